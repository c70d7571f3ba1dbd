"""Cash flows in and out: NPV, IRR, payback, engineering worths and the value of a firm."""

from dataclasses import replace

from pvchat.core.asks import Ask
from pvchat.core.flows import Series, Sum
from pvchat.core.quantities import NOW, Rate
from pvchat.families.project.request import DatedFlows, Project
from pvchat.old_reader import clock, quoting
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.families import capm
from pvchat.old_reader.families.project import doubts
from pvchat.old_reader.families.project.asks import OF_A_FIRM, figure_asked, is_another_familys
from pvchat.old_reader.families.project.directions import Directions
from pvchat.old_reader.families.project.flows import flows_of, merged
from pvchat.old_reader.pairing import pair_nearest
from pvchat.old_reader.sheet import Misfit, Missing, Sheet


def build(sheet: Sheet, ask: str) -> Project | DatedFlows:
    if is_another_familys(sheet, ask):
        raise Misfit
    _take_a_lone_fee_as_the_outlay(sheet)
    if ask in ("rate", "break_even"):
        sheet.refuse("rate")
    doubts.of_the_ask(sheet, ask)
    asked = figure_asked(sheet, ask)
    if any(fact.has("dated", "attached_dates") for fact in sheet.peek("flow", "flows")):
        return _dated(sheet, asked)
    terminal = _terminal_growth(sheet, asked)
    growths = [fact for fact in sheet.peek("growth") if fact is not terminal]
    flows = flows_of(sheet, asked, growths, has_terminal=bool(terminal))
    per_year = next((flow.per_year for flow in flows if not isinstance(flow, Sum)), 1)
    rate, reinvestment = _rates(sheet, asked, per_year)
    if sheet.says("AFTER_TAX", "FLOWS_AFTER_TAX") and not sheet.says("PRE_TAX") and sheet.every("tax"):
        sheet.assume("The cash flows are already after tax, so the tax rate is not used.")
    doubts.of_the_flows(sheet, asked, flows)
    project = Project(asked, merged(flows), rate, reinvestment)
    if terminal:
        project = _with_terminal_growth(sheet, project, terminal)
    elif asked is Ask.TERMINAL_VALUE:
        raise Missing("growth")
    return _as_a_firm(sheet, project) if asked in OF_A_FIRM else project


def _take_a_lone_fee_as_the_outlay(sheet: Sheet) -> None:
    fees = sheet.peek("fee")
    if len(fees) == 1 and fees[0].kind != "rate" and not sheet.peek("opening"):
        is_of_the_sale = sheet.says("SELL") and any(sale.left < fees[0].left for sale in sheet.peek("closing"))
        if not is_of_the_sale:
            sheet.recast(fees[0], "opening")


def _terminal_growth(sheet: Sheet, asked: Ask) -> Fact | None:
    """The growth that goes on for ever after the last flow."""
    growths = sheet.peek("growth")
    if not growths:
        return None
    if asked in OF_A_FIRM:
        return growths[-1]
    has_forecast = sheet.peek("flows") or len(sheet.peek("flow", "closing")) > 1
    return growths[-1] if has_forecast and not sheet.peek("payment") and growths[-1].leaning("endless") > 0 else None


def _with_terminal_growth(sheet: Sheet, project: Project, growth: Fact) -> Project:
    if any(isinstance(flow, Series) and (flow.length or NOW).endless for flow in project.flows):
        raise Misfit
    sheet.used.add(growth)
    sheet.every("forever", "first_at")
    return replace(project, terminal_growth=quoting.signed_share(sheet, growth))


def _as_a_firm(sheet: Sheet, project: Project) -> Project:
    firm = replace(project, debt=sheet.total("debt"), cash=sheet.total("cash"), shares=sheet.amount("shares"))
    sheet.every("price")
    if firm.ask is not Ask.SHARE_VALUE or firm.shares is not None:
        return firm
    if not sheet.says("DIVIDEND"):
        raise Missing("shares")
    return replace(firm, ask=Ask.PRESENT_VALUE)  # Dividends are already for one share.


def _rates(sheet: Sheet, asked: Ask, per_year: int) -> tuple[Rate | None, Rate | None]:
    if sheet.peek("beta") and not sheet.peek("rate", "real") and asked not in (Ask.IRR, Ask.PAYBACK):
        return Rate(capm.required_return(sheet)), None
    reinvest = sheet.take("reinvest")
    fact = sheet.take("rate", "real") or reinvest
    if asked in (Ask.IRR, Ask.PAYBACK):
        return None, None
    if fact is None:
        raise Missing("rate", "At what discount rate?")
    return quoting.rate_of(sheet, fact, per_year), quoting.rate_of(sheet, reinvest, per_year) if reinvest else None


def _dated(sheet: Sheet, asked: Ask) -> DatedFlows:
    if asked is Ask.FUTURE_VALUE and len(sheet.peek("date")) > len(sheet.peek("flow", "opening", "closing")):
        raise Misfit  # The balance of dated deposits on a later date is a plan.
    if attached := next((fact for fact in sheet.every("flows") if fact.dates), None):
        flows = list(zip(attached.dates, attached.items, strict=True))
    else:
        amounts = sheet.every("flow", "opening", "closing")
        pairs = pair_nearest(amounts, sheet.peek("date"))
        if lone := next((fact for fact in amounts if fact not in pairs), None):
            raise Missing("date", f"On what date does the “{lone.text}” fall?", (lone.span,))
        dates = clock.calendar_dates(sheet, [pairs[fact] for fact in amounts])
        signed, outgoing = any(fact.value < 0 for fact in amounts), Directions(sheet, asked).is_outgoing
        values = [fact.value if signed or not outgoing(fact) else -fact.value for fact in amounts]
        flows = sorted(zip(dates, values, strict=True), key=lambda flow: flow[0])
    rate, reinvestment = _rates(sheet, asked, 1)
    return DatedFlows(asked, tuple(flows), rate and rate.effective, reinvestment and reinvestment.effective)
