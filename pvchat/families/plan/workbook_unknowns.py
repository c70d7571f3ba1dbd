"""Solves a plan in cells: with a time-value function where one fits, else by its equation of value."""

from dataclasses import dataclass, replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.flows import Series
from pvchat.core.quantities import NOW, ONE, ZERO, Rate
from pvchat.core.reply import Figure
from pvchat.families.plan.request import Plan
from pvchat.families.plan.term import open_series
from pvchat.families.plan.timeline import focal_date, is_simple
from pvchat.families.shared.spreadsheet import call, quoted_rate
from pvchat.families.shared.workbook import flows
from pvchat.families.shared.workbook.flows import LiveFlow, LiveSeries, LiveSum
from pvchat.families.shared.workbook.quantities import TODAY, Curve, LiveRate, Time, rate_range, years_of
from pvchat.families.shared.workbook.sheet import Format, Sheet, group, inline, product, total
from pvchat.finance import timeline
from pvchat.finance.rates import after_tax


@dataclass(frozen=True)
class Account:
    """A plan's figures as cells. While they are unknown, the opening and closing sums are 0, and a payment is 1."""

    plan: Plan
    opening: str
    closing: str
    flows: list[LiveFlow]
    curve: Curve
    term: Time | None
    tax: str

    @property
    def entries(self) -> list[LiveFlow]:
        ends = LiveSum("Sum today", self.opening, False, TODAY), LiveSum("Final sum", self.closing, True, self.end)
        return [flow for flow in (ends[0], *self.flows, ends[1]) if flow.amount != "0" or isinstance(flow, LiveSeries)]

    @property
    def end(self) -> Time:
        return self.term or TODAY

    @property
    def focal(self) -> Time:
        """Where values are compared. Only under simple interest does the choice change the answer."""
        plan = self.plan
        return self.end if plan.term is None or (not plan.term.endless and focal_date(plan) == plan.term) else TODAY


def amount_format(plan: Plan) -> Format:
    return "number" if plan.relative else "money"


def solve(sheet: Sheet, account: Account, unknown: Ask, found: Figure) -> tuple[Account, str]:
    """The account with its unknown filled in, and the cell that holds it. `found` is pvchat's own figure."""
    label = found.label.capitalize()
    if unknown is Ask.RATE:
        figure = sheet.working(label, _rate(sheet, account, found.value), "rate")
        return _at_rate(account, LiveRate(_after_tax(account, figure), account.plan.basis, sheet.working)), figure
    if unknown is Ask.TERM:
        years = sheet.working("Term (years)", _term(sheet, account, found).years, "number")
        return _ending(account, Time(years)), Time(years).in_unit(found.unit)
    amount = sheet.working(label, _amount(sheet, account, unknown), amount_format(account.plan))
    if unknown is Ask.PAYMENT:
        paired = zip(account.flows, account.plan.flows, strict=True)
        return replace(
            account, flows=[f._replace(amount=amount) if own.amount is None else f for f, own in paired]
        ), amount
    return replace(account, opening=amount) if unknown is Ask.PRESENT_VALUE else replace(
        account, closing=amount
    ), amount


def _amount(sheet: Sheet, account: Account, unknown: Ask) -> str:
    if series := _as_annuity(account):
        i = account.curve.rates[0].periodic(series.shape.per_year, series.shape.every)
        n = sheet.working("Number of periods", series.intervals(account.end), "number")
        payment, present, future, due = _signed(account, series)
        if unknown is Ask.PRESENT_VALUE:
            return "-" + call("PV", i, n, payment, future, due)
        if unknown is Ask.FUTURE_VALUE:
            return call("FV", i, n, payment, present, due)
        return "-" * (not series.outgoing) + call("PMT", i, n, present, future, due)
    curve, at = account.curve, account.focal
    open_flows = [live for live, own in zip(account.flows, account.plan.flows, strict=True) if own.amount is None]
    # With an unknown first payment, a gradient is still a known part of the flows.
    known = [flow._replace(amount="0") if flow in open_flows else flow for flow in account.entries]
    values: dict[bool, list[str]] = {False: [], True: []}
    for flow in known:
        if flow.amount != "0" or (isinstance(flow, LiveSeries) and flow.gradient != "0"):
            label = f"{flow.name}: worth {'today' if at == TODAY else 'at the end'}"
            values[flow.outgoing].append(sheet.working(label, flows.value(flow, curve, at), "money"))
    if unknown is Ask.FUTURE_VALUE:
        return total(values[False], values[True])
    units = [flow._replace(gradient="0") if isinstance(flow, LiveSeries) else flow for flow in open_flows]
    factor = flows.net_value(units or [LiveSum("", "1", False, TODAY)], curve, at)
    shortfall = total(values[True], values[False])
    return shortfall if factor == "1" else f"{group(shortfall)}/{sheet.working('Worth of 1', factor, 'factor')}"


def _rate(sheet: Sheet, account: Account, near: Decimal) -> str:
    plan, series = account.plan, _as_annuity(account)
    figure = None
    if is_simple(plan) and not plan.flows:
        figure = f"({account.closing}/{account.opening}-1)/{group(account.end.years)}"
    elif series and not plan.flows:
        growth = f"(({account.closing}/{account.opening})^(1/{group(series.intervals(account.end))})-1)"
        figure = quoted_rate(growth, series.shape.per_year, plan.basis)
    elif series and plan.term and series.shape.every == 1 and not plan.term.periods(series.shape.per_year) % 1:
        guess = Rate(after_tax(near, plan.tax), plan.basis).per_period(series.shape.per_year)
        search = call("RATE", series.intervals(account.end), *_signed(account, series), round(guess, 4) or "1E-4")
        figure = quoted_rate(search, series.shape.per_year, plan.basis)
    if figure:
        return figure if account.tax == "0" else f"({figure})/(1-{account.tax})"

    def gap(figure: str) -> str:
        tried = _at_rate(account, LiveRate(_after_tax(account, figure), plan.basis, inline))
        return flows.net_value(tried.entries, tried.curve, tried.focal if is_simple(plan) else TODAY)

    ends = [time.years for time in (plan.term or NOW, *map(timeline.ends, plan.flows)) if not time.endless]
    low, high = rate_range(near, plan.basis, max(ends, default=ONE))
    return sheet.search(gap, low, high, "rate")


def _term(sheet: Sheet, account: Account, found: Figure) -> Time:
    plan, rate = account.plan, account.curve.rates[0]
    if series := _as_annuity(account):
        i = rate.periodic(series.shape.per_year, series.shape.every)
        count = call("NPER", i, *_signed(account, series))
        count = count if plan.flows else f"LN({account.closing}/{account.opening})/LN(1+{i})"
        return Time(product(count, str(series.shape.every)), series.shape.per_year)
    if not plan.flows and len(plan.rates) == 1:
        return Time(f"({account.closing}/{account.opening}-1)/{rate.figure}")
    curve = account.curve._replace(rates=[rate._replace(hold=inline) for rate in account.curve.rates])

    def gap(years: str) -> str:
        return flows.net_value(_ending(account, Time(years)).entries, curve, Time(years))

    years, running = years_of(found.value, found.unit), open_series(plan)
    since = running.start.years if running and running.start.years < years else ZERO
    return Time(sheet.search(gap, since + (years - since) / 1000, years * 2 + 10, "number"))


def _as_annuity(account: Account) -> LiveSeries | None:
    """The level payments that fill the term, if the plan is no more than that. A single sum has payments of 0."""
    plan = account.plan
    if len(plan.rates) > 1 or is_simple(plan) or (plan.term and (plan.term.endless or not plan.term.length)):
        return None
    match account.flows:
        case []:
            per_year = (plan.rates[0].rate.basis if plan.rates else plan.basis).per_year
            return LiveSeries("", "0", True, Series(ZERO, per_year, None))
        case [LiveSeries() as series] if series.is_level and series.start == TODAY and series.length == account.term:
            return series
    return None


def _signed(account: Account, series: LiveSeries) -> tuple[str, str, str, str]:
    """The payment, present value, future value and timing as a spreadsheet's functions take them."""
    payment = series.amount if series.outgoing else total([], [series.amount])
    return payment, total([], [account.opening]), account.closing, str(int(series.shape.due))


def _after_tax(account: Account, figure: str) -> str:
    return figure if account.tax == "0" else f"({figure}*(1-{account.tax}))"


def _at_rate(account: Account, rate: LiveRate) -> Account:
    return replace(account, curve=Curve([rate]))


def _ending(account: Account, term: Time) -> Account:
    return replace(account, term=term, flows=[flows.cut(flow, term) for flow in account.flows])
