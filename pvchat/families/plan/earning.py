"""The sum that earns a given amount of interest."""

from pvchat.core.asks import Ask
from pvchat.core.expressions import Expr, number
from pvchat.core.figures import Style, percent, time_words
from pvchat.core.flows import Stretch
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import NOW, ONE
from pvchat.core.solution import Solution, Working
from pvchat.families.plan.request import Earning, Plan
from pvchat.families.plan.timeline import prepared
from pvchat.families.shared.compounding import growth_factor
from pvchat.families.shared.givens import positive
from pvchat.families.shared.spreadsheet import Unreduced


def solve(request: Earning, style: Style) -> Solution:
    work, page = Working(style), Unreduced(Style())
    opening, closing = _sums(work, request)
    figures = {Ask.PRESENT_VALUE: opening, Ask.FUTURE_VALUE: closing}
    work.answer(request.ask.value, figures.pop(request.ask).value, "money")
    for ask, figure in figures.items():
        work.detail(ask.value, figure.value, "money")
    return work.solution(page.formula(_sums(page, request)[request.ask is Ask.FUTURE_VALUE]))


def as_plan(request: Earning) -> Plan:
    """The same account, with the sum that is not asked for filled in."""
    opening, closing = _sums(Working(Style()), request)
    start, end = (None, closing.value) if request.ask is Ask.PRESENT_VALUE else (opening.value, None)
    return Plan(request.ask, start, end, request.term, (Stretch(request.rate),), tax=request.tax)


def _sums(work: Working, request: Earning) -> tuple[Expr, Expr]:
    """At the start, and at the end."""
    interest, term = number(positive(request.interest, "the interest")), request.term
    unit = prepared(work, Plan(Ask.FUTURE_VALUE, ONE, None, term, (Stretch(request.rate),), tax=request.tax))
    if request.rate.value <= 0 or not term.length:
        raise Unsolvable(f"No sum earns interest at {percent(request.rate.value)} in {time_words(term)}.")
    formula, growth = growth_factor(work, unit.rates, NOW, term)
    why = "This is what 1 grows to, less the 1 itself."
    earned = work.step("Interest on 1", f"f = {formula} − 1", growth - 1, "number", why)
    why = "Each 1 of the sum earns f, so the sum is the interest divided by f."
    opening = work.step("Sum that earns it", "PV = interest / f", interest / earned, "money", why)
    if request.ask is Ask.PRESENT_VALUE:
        return opening, opening + interest
    why = "The final amount is the sum and its interest."
    return opening, work.step("Final amount", "FV = PV + interest", opening + interest, "money", why)
