"""How long a project takes to return its outlay, with or without discounting."""

from collections.abc import Iterator
from decimal import Decimal

from pvchat.core import limits
from pvchat.core.asks import Ask
from pvchat.core.expressions import Expr, number
from pvchat.core.flows import Series, Sum
from pvchat.core.problems import Never, Unsolvable
from pvchat.core.quantities import ONE, ZERO, Term
from pvchat.core.solution import Solution
from pvchat.families.project.worth import Appraisal
from pvchat.families.shared.discounting import add_up
from pvchat.families.shared.spreadsheet import arithmetic
from pvchat.finance import cashflows
from pvchat.finance.appraisal import Recovery, recovery
from pvchat.finance.cashflows import DAYS_IN_A_YEAR, Flows, Row

_MOST_SHOWN = 10
_FIRST_LOOK_YEARS = 30


def payback(appraisal: Appraisal) -> Solution:
    work, discounted = appraisal.work, appraisal.project.ask is Ask.DISCOUNTED_PAYBACK
    flows = (*appraisal.flows, *appraisal.continuation())
    for rows in _ever_longer(flows):
        amounts = cashflows.valued(rows, appraisal.rate) if discounted else [amount for _, amount in rows]
        if found := recovery(amounts):
            break
    else:
        raise (Never if sum(amounts) < 0 else Unsolvable)(_why_never(appraisal, flows, rows, amounts))
    if appraisal.project.rate is not None and not discounted:
        work.assumptions.append("Ordinary payback uses no discount rate. For that, ask for the discounted payback.")
    time = rows[found.row].time
    if discounted:
        for at, amount in rows[0 if found.row <= _MOST_SHOWN else found.row : found.row + 1]:
            if amount:
                appraisal.value(work, Sum(abs(amount), at), appraisal.rate)
    shortfall = _shortfall(appraisal, amounts, found, time)
    if appraisal.origin:
        written, years = f"days / {DAYS_IN_A_YEAR}", number(time.length) / DAYS_IN_A_YEAR
        why = f"The flow on {appraisal.when(time)} covers the rest."
    else:
        written, years = _interpolated(
            appraisal.per_year, rows[found.row - 1].time, time, shortfall / amounts[found.row]
        )
        why = f"The flow of {appraisal.when(time)} is taken to come in evenly, so only a part of that period is needed."
    work.answer(appraisal.project.ask.value, work.step("Payback", written, years, "years", why).value, "years")
    if appraisal.per_year > 1:
        work.detail("in months", years.value * 12, "months")
    relapse = "Later outflows take the running total below zero again, which payback does not count."
    return work.solution(arithmetic(years), relapse * found.relapses)


def _ever_longer(flows: Flows) -> Iterator[list[Row]]:
    """All the rows or, where they never end, first a few decades of them and then as many as the limits allow."""
    if not cashflows.is_endless(flows):
        yield cashflows.net_rows(flows)
        return
    a_year = sum(flow.per_year / flow.every for flow in flows if isinstance(flow, Series))
    most = min(limits.TERM_YEARS, int(limits.FLOWS / 2 / a_year))
    for years in (min(_FIRST_LOOK_YEARS, most), most):
        yield cashflows.net_rows(flows, cashflows.last_time(flows).plus(Term(Decimal(years))))


def _shortfall(appraisal: Appraisal, amounts: list[Decimal], found: Recovery, time: Term) -> Expr:
    title, written = f"Still owed before {appraisal.when(time)}", "outflows − inflows so far"
    why = "This is the last time that the running total is below zero."
    before = [amount for amount in amounts[: found.row] if amount]
    if len(before) == 1:
        return number(found.shortfall)
    if len(before) > _MOST_SHOWN + 1:
        return appraisal.work.found(title, written, found.shortfall, "money", why)
    owed = add_up(
        [number(-amount) for amount in before if amount < 0], [number(amount) for amount in before if amount > 0]
    )
    return appraisal.work.step(title, written, owed, "money", why)


def _interpolated(per_year: int, previous: Term, time: Term, share: Expr) -> tuple[str, Expr]:
    width = min(ONE, time.minus(previous).periods(per_year))
    periods = number(time.periods(per_year) - width) + (share if width == 1 else share * width)
    if per_year == 1:
        return "full years + still owed / next flow", periods
    return "(full periods + still owed / next flow) / m", periods / per_year


def _why_never(appraisal: Appraisal, flows: Flows, rows: list[Row], amounts: list[Decimal]) -> str:
    total = sum(amounts, ZERO)
    if total >= 0:
        return "There is no outlay to pay back: the running total of these flows is never below zero."
    discounted = " once its flows are discounted" * (appraisal.project.ask is Ask.DISCOUNTED_PAYBACK)
    short = appraisal.work.style.money(-total)
    if cashflows.is_endless(flows):
        years = rows[-1].time.years
        return f"The project does not pay back{discounted}: after {years:,.0f} years it is still {short} short."
    return f"The project never pays back{discounted}: it ends {short} short of its outlay."
