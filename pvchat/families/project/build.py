"""Cash flows in and out: NPV, IRR, payback, engineering worths and the value of a firm."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.flows import Sum
from pvchat.core.frame import Flows, Kind
from pvchat.core.quantities import ZERO, Rate
from pvchat.families.capital.build import required_return
from pvchat.families.facts import Facts, Misfit
from pvchat.families.project.build_flows import OF_A_FIRM, flows_of
from pvchat.families.project.request import DatedFlows, Project
from pvchat.families.shared import quoting

_ASKS = {
    "npv": Ask.NPV, "pv": Ask.PRESENT_VALUE, "fv": Ask.FUTURE_VALUE, "irr": Ask.IRR, "mirr": Ask.MIRR,
    "payback": Ask.PAYBACK, "dpayback": Ask.DISCOUNTED_PAYBACK, "pi": Ask.PROFITABILITY_INDEX,
    "cost": Ask.PRESENT_COST, "aw": Ask.ANNUAL_WORTH, "eac": Ask.ANNUAL_COST, "capcost": Ask.CAPITALIZED_COST,
    "tv": Ask.TERMINAL_VALUE, "ev": Ask.ENTERPRISE_VALUE, "equity": Ask.EQUITY_VALUE, "share": Ask.SHARE_VALUE,
}  # fmt: skip


def build(facts: Facts, ask: str) -> Project | DatedFlows:
    asked = _ASKS[ask]
    if facts.has("aftertax") and facts.flag("tax"):
        facts.assume("The cash flows are already after tax, so the tax rate is not used.")
    if dated := _dated_flows(facts):
        rate, reinvestment = _rates(facts, asked, 1)
        return DatedFlows(asked, dated, rate and rate.effective, reinvestment and reinvestment.effective)
    flows = flows_of(facts, asked)
    per_year = next((flow.per_year for flow in flows if not isinstance(flow, Sum)), 1)
    project = Project(asked, flows, *_rates(facts, asked, per_year), facts.rate("terminal"))
    if asked is Ask.TERMINAL_VALUE:
        facts.need("terminal", project.terminal_growth)
    if asked not in OF_A_FIRM:
        return project
    shares = facts.number("shares")
    if asked is Ask.SHARE_VALUE:
        facts.need("shares", shares)
    return replace(project, debt=facts.money("debt") or ZERO, cash=facts.money("cash") or ZERO, shares=shares)


def _rates(facts: Facts, asked: Ask, per_year: int) -> tuple[Rate | None, Rate | None]:
    is_a_hurdle = facts.has("whether") and facts.has("rate")
    if asked in (Ask.IRR, Ask.PAYBACK) and not is_a_hurdle:
        facts.ignore("rate", "reinvest", "comp", "per")
        return None, None
    if facts.has("beta") and not facts.has("rate"):
        return Rate(required_return(facts)), None
    reinvestment = quoting.given_rate(facts, per_year, name="reinvest")
    rate = quoting.given_rate(facts, per_year) or reinvestment
    return facts.need("rate", rate, "At what discount rate?"), reinvestment


def _dated_flows(facts: Facts) -> tuple[tuple[date, Decimal], ...]:
    """Empty unless the flows fall on calendar dates."""
    flows: list[tuple[date, Decimal]] = []
    undated = []
    for group in facts.groups("flow", "put"):
        name = "put" if facts.has("put", group=group) else "flow"
        listed, when = facts.slots(name, group)[0].value, facts.literal("when", group)
        if isinstance(listed, Flows) and listed.dates:
            flows += zip(listed.dates, listed.amounts, strict=True)
        elif when and when.kind is Kind.DATE:
            amount = facts.need(name, facts.money(name, group))
            flows.append((date.fromordinal(int(when.number)), -abs(amount) if name == "put" else amount))
        else:
            undated.append(group)
    if not flows:
        return ()
    if undated:
        raise facts.missing("when", "On what date does the first undated amount fall?", undated[0])
    facts.ignore("flow", "put", "when")
    for amount_name, date_name, sign in (("pv", "now", -1), ("fv", "term", 1), ("salvage", "term", 1)):
        if (given := facts.money(amount_name)) is not None:
            dates = [each for each in facts.literals(date_name) if each.kind is Kind.DATE]
            if len(dates) != 1:
                raise Misfit
            flows.append((date.fromordinal(int(dates[0].number)), sign * abs(given)))
    return tuple(sorted(flows, key=lambda flow: flow[0]))
