"""A project's internal rates of return, and the modified one."""

from decimal import Decimal

from pvchat.core.expressions import number, percentage
from pvchat.core.figures import percent
from pvchat.core.flows import Listed, Sum
from pvchat.core.periods import period_name
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import NOW, ONE, Basis, Quote, Rate
from pvchat.core.solution import Solution
from pvchat.families.project import formulas as project_formulas
from pvchat.families.project.worth import Appraisal, directions, textbook_parts
from pvchat.families.shared.compounding import check_rate
from pvchat.families.shared.discounting import add_up
from pvchat.families.shared.givens import needed
from pvchat.families.shared.spreadsheet import Unreduced
from pvchat.finance import cashflows
from pvchat.finance.appraisal import internal_rates, net_worth
from pvchat.finance.cashflows import DAYS_IN_A_YEAR, Flows, Row
from pvchat.finance.rates import steady_growth

_MOST_CHECKED = 3
_EXTREME = Decimal(10) ** 6  # a year's growth or shrinkage past which a calculator needs a daily rate


def irr(appraisal: Appraisal) -> Solution:
    work, per_year = appraisal.work, appraisal.per_year
    flows = (*appraisal.flows, *appraisal.continuation())
    rates = internal_rates(flows, per_year)
    if not rates:
        raise Unsolvable(_why_no_rate(flows))
    for place, rate in enumerate(rates, 1):
        name = "IRR" + f" {place}" * (len(rates) > 1)
        why = "No formula gives the rate at which the flows are worth nothing, so it is found by search."
        title = name if per_year == 1 else f"{name} per {period_name(per_year)}"
        work.found(title, "the i at which the NPV is zero", rate, "rate", why)
        if place <= _MOST_CHECKED:
            _check(appraisal, flows, rate)
        label = "internal rate of return" + f" {place}" * (len(rates) > 1)
        _answer(appraisal, label, name, rate)
    formula = project_formulas.internal_rate(appraisal, rates[0], len(rates) == 1)
    if len(rates) > 1:
        return work.solution(
            formula, f"The NPV is zero at {len(rates)} rates, so judge the project by its NPV instead."
        )
    _period_details(appraisal, rates[0])
    return work.solution(formula, _verdict(appraisal, flows, rates[0]))


def mirr(appraisal: Appraisal) -> Solution:
    work, project, per_year = appraisal.work, appraisal.project, appraisal.per_year
    finance = needed(project.rate or project.reinvestment, "a rate for financing and reinvestment")
    reinvestment = project.reinvestment or finance
    check_rate(finance)
    check_rate(reinvestment)
    if cashflows.is_endless(appraisal.flows):
        raise Unsolvable("The MIRR carries the inflows to the project's end, and these flows never end.")
    flows = appraisal.with_terminal_value()
    rows = cashflows.net_rows(flows)
    if len({amount > 0 for _, amount in rows if amount}) < 2:
        raise Unsolvable("A rate of return needs money both out and in, and these flows all go one way.")
    start, end = rows[0].time, rows[-1].time
    appraisal.sides = ("outflows", "inflows")
    outflows = appraisal.worth(_one_side(rows, -1, per_year), start, finance)
    why = "The outflows are discounted to the start at the finance rate."
    outflows = work.step("Value of the outflows", "PV = sum of the outflows' values", outflows, "money", why)
    appraisal.sides = ("inflows", "outflows")
    inflows = appraisal.worth(_one_side(rows, 1, per_year), end, reinvestment)
    why = "The inflows are carried to the end at the reinvestment rate."
    inflows = work.step("Value of the inflows", "FV = sum of the inflows' values", inflows, "money", why)
    growth = steady_growth(inflows / outflows, number(end.minus(start).periods(per_year)).called("n"))
    title = "MIRR" if per_year == 1 else f"MIRR per {period_name(per_year)}"
    why = "The MIRR is the steady rate that grows the one value into the other."
    rate = work.step(title, "MIRR = (FV / PV)^(1 / n) − 1", growth, "rate", why).value
    _answer(appraisal, project.ask.value, "MIRR", rate)
    _period_details(appraisal, rate)
    return work.solution(project_formulas.modified_rate(appraisal, flows, finance, reinvestment))


def _one_side(rows: list[Row], sign: int, per_year: int) -> Flows:
    """The inflows or the outflows, as positive amounts; in a list where they can be, so that equal ones group."""
    kept = [(time, max(amount * sign, Decimal(0))) for time, amount in rows]
    first = kept[0][0].periods(per_year)
    if not first % 1 and all(time.periods(per_year) == first + k for k, (time, _) in enumerate(kept)):
        return [Listed(tuple(amount for _, amount in kept), int(first), per_year)]
    return [Sum(amount, time) for time, amount in kept if amount]


def _answer(appraisal: Appraisal, label: str, name: str, periodic: Decimal) -> None:
    per_year = appraisal.per_year
    if per_year > 1:
        why = "A rate is quoted for a year, as the rate per period times the periods in a year."
        appraisal.work.step(f"Yearly {name}", "r = i × m", percentage(periodic) * per_year, "rate", why)
    nearly_all_lost = per_year == 1 and percent(periodic) == "-100%"
    appraisal.work.answer(
        label, periodic * per_year if per_year > 1 else periodic, "rate", "just above -100%" * nearly_all_lost
    )


def _period_details(appraisal: Appraisal, periodic: Decimal) -> None:
    if appraisal.per_year > 1:
        appraisal.work.detail(f"rate per {period_name(appraisal.per_year)}", periodic, "rate")
        appraisal.work.detail("effective annual rate", (1 + periodic) ** appraisal.per_year - 1, "rate")


def _check(appraisal: Appraisal, flows: Flows, periodic: Decimal) -> None:
    """Put the rate back in: the inflows are then worth what the outflows are."""
    work, rate = appraisal.work, Rate(periodic, Basis(Quote.PERIODIC, appraisal.per_year))
    if appraisal.origin and not 1 / _EXTREME < 1 + periodic < _EXTREME:
        rate = Rate((1 + periodic) ** (ONE / DAYS_IN_A_YEAR) - 1, Basis(Quote.PERIODIC, DAYS_IN_A_YEAR))
    parts = textbook_parts(flows)
    if parts is None:
        inflows, outflows = appraisal.totals(flows, rate)
        why = "At this rate the inflows are worth just what the outflows are."
        work.step("Check", "PV of inflows / PV of outflows", inflows / outflows, "number", why)
        return
    page = Unreduced(work.style)
    outgoing = [part for part in parts if part.outgoing]
    at_once = all(isinstance(part, Sum) and not part.at.length for part in outgoing)
    if not at_once:
        total = add_up(appraisal.value(page, part, rate) for part in outgoing)
        why = f"The outflows are discounted at {percent(periodic)}."
        work.step("Check the outflows", "PV = Σ CF / (1 + i)^n", total, "money", why)
    total = add_up(appraisal.value(page, part, rate) for part in parts if not part.outgoing)
    why = (
        f"At {percent(periodic)} the inflows are worth just the {'outlay' if at_once else 'same'}, so the NPV is zero."
    )
    work.step("Check the inflows", "PV = Σ CF / (1 + i)^n", total, "money", why)


def _verdict(appraisal: Appraisal, flows: Flows, periodic: Decimal) -> str:
    """Going by the NPV keeps the verdict right where the money comes in first, and a high rate is a cost."""
    if appraisal.project.rate is None:
        return ""
    hurdle = appraisal.rate
    if hurdle.basis.quote is Quote.SIMPLE:
        return f"The IRR does not depend on the rate of {percent(hurdle.yearly)}."
    gap = periodic - hurdle.per_period(appraisal.per_year)
    if abs(gap) < Decimal("1e-12"):
        return "The IRR equals the required return, so the project just breaks even."
    inflows, outflows = net_worth(flows, hurdle, NOW)
    side, good = "above" if gap > 0 else "below", inflows > outflows
    if good == (gap > 0):
        return f"The IRR is {side} the required return, so {'accept' if good else 'reject'} the project."
    return (
        f"The IRR is {side} the required return, but the flows are not those of a plain investment: "
        f"the NPV is {'positive, so accept' if good else 'negative, so reject'} the project."
    )


def _why_no_rate(flows: Flows) -> str:
    if cashflows.is_endless(flows):
        ways = directions(flows)
    else:
        ways = {amount > 0 for _, amount in cashflows.net_rows(flows) if amount}
    if not ways:
        return "These cash flows come to nothing at every date, so they have no rate of return."
    if len(ways) == 1:
        way = "come in" if True in ways else "go out"
        return f"A rate of return needs money both out and in, and these flows all {way}."
    return "These cash flows have no IRR: their NPV is not zero at any rate. Judge them by the NPV at your own rate."
