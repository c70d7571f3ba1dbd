"""Answers that follow from a solved plan: its totals, its interest, and its worth in today's money."""

from collections.abc import Sequence

from pvchat.core.asks import Ask
from pvchat.core.expressions import Expr, number
from pvchat.core.figures import exact_percent
from pvchat.core.flows import Series, Sum
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import NOW, ZERO
from pvchat.core.solution import Working
from pvchat.families.plan.request import Plan
from pvchat.families.plan.timeline import is_simple
from pvchat.families.shared.compounding import period_count
from pvchat.families.shared.discounting import add_up
from pvchat.families.shared.spreadsheet import arithmetic, literal, periods
from pvchat.families.shared.time_spans import answer_count
from pvchat.finance import timeline
from pvchat.finance.timeline import NO_INTEREST, Flow


def answer(work: Working, plan: Plan, unknown: Ask, closing_formula: str | None) -> str | None:
    """Answer with the figure asked for, and give its spreadsheet formula."""
    if plan.ask is Ask.REAL_VALUE:
        return _real_value(work, plan, closing_formula)
    if is_endless(plan):
        raise Unsolvable("Payments that never end have no total. Give a term.")
    if plan.ask is Ask.PAYMENT_COUNT:
        _payment_count(work, plan)
        return None
    paid_in, outgoing = sides(plan)
    if plan.ask is Ask.TOTAL_PAID:
        if not plan.flows:
            raise Unsolvable("There are no payments to add up. Ask for the future value, or for the interest.")
        is_saving = any(not flow.outgoing for flow in plan.flows)
        label = "total paid in" if is_saving else "total paid"
        paid_out = outgoing if ends_with_a_payment(plan, unknown) else plan.flows
        total = _total(work, label.capitalize(), paid_in if is_saving else paid_out)
        work.answer(label, total.value, "money")
        return arithmetic(total)
    went_in, came_out = _total(work, "Total paid in", paid_in), _total(work, "Total that comes out", outgoing)
    formula, why = (
        "I = out − in" if plan.flows else "I = FV − PV",
        "Whatever comes out beyond what went in is interest.",
    )
    expr = number(came_out.value) - number(went_in.value)
    if is_simple(plan) and len(plan.rates) == 1 and not plan.flows:
        formula, why = "I = PV × r × t", "Simple interest is the same each year, and earned on the first sum alone."
        expr = went_in * plan.rates[0].rate.value * period_count(work, plan.term or NOW, 1, symbol="t")
    label = gain_label(plan)
    work.answer(label, work.step(label.capitalize(), formula, expr, "money", why).value, "money")
    if closing_formula and len(outgoing) == 1:
        return f"{closing_formula}-{literal(went_in.value)}"
    return None


def _payment_count(work: Working, plan: Plan) -> None:
    """Of the series that runs last, where there are several."""
    series = [flow for flow in plan.flows if isinstance(flow, Series)]
    if not series:
        raise Unsolvable("There are no regular payments to count. Ask how long it takes.")
    answer_count(work, timeline.payment_count(max(series, key=lambda flow: timeline.ends(flow).years)))


def is_endless(plan: Plan) -> bool:
    return any(timeline.ends(flow).endless for flow in plan.flows)


def sides(plan: Plan) -> tuple[list[Flow], list[Flow]]:
    flows: list[Flow] = [Sum(plan.opening, NOW), *plan.flows, Sum(plan.closing, NOW, outgoing=True)]
    flows = [flow for flow in flows if flow.amount or isinstance(flow, Series)]
    return [flow for flow in flows if not flow.outgoing], [flow for flow in flows if flow.outgoing]


def ends_with_a_payment(plan: Plan, unknown: Ask) -> bool:
    """Whether the closing sum is one of the amounts being valued, and not a balance that is left over."""
    return bool(plan.closing) and unknown in (Ask.PRESENT_VALUE, Ask.RATE)


def gain_label(plan: Plan) -> str:
    if plan.prices:
        return "buying power lost" if plan.ask is Ask.PRESENT_VALUE else "rise in cost"
    if plan.ask is Ask.PRESENT_VALUE and all(flow.outgoing for flow in plan.flows):
        return "discount (interest earned)"
    if plan.ask is Ask.RATE and not plan.tax:
        return "gain or interest"
    return "interest after tax" if plan.tax else "total interest" if plan.flows else "interest"


def _total(work: Working, title: str, flows: Sequence[Flow]) -> Expr:
    expr = add_up(map(_face_value, flows))
    if expr.plain != number(expr.value).plain:
        formula = " + ".join(dict.fromkeys("PMT × n" if isinstance(flow, Series) else "sums" for flow in flows))
        work.step(title, formula, expr, "money", "The amounts are added as they are, with no interest.")
    return expr


def _face_value(flow: Flow) -> Expr:
    if isinstance(flow, Series) and not flow.growth and not flow.gradient:
        return number(timeline.amount_of(flow)) * timeline.payment_count(flow)
    return number(timeline.value(flow, NO_INTEREST))


def _real_value(work: Working, plan: Plan, closing_formula: str | None) -> str | None:
    if plan.inflation is None:
        raise Unsolvable("A value in today's money needs an inflation rate. Add one, such as “with 3% inflation”.")
    if plan.term is None or plan.term.endless:
        raise Unsolvable("Something that goes on for ever has no final value to put in today's money.")
    closing = plan.closing or ZERO
    expr = number(closing) / (1 + number(plan.inflation)) ** period_count(work, plan.term, 1, symbol="t")
    why = "Dividing by the rise in prices leaves what the sum would buy today."
    real = work.step("In today's money", "real value = FV / (1 + inflation)^t", expr, "money", why)
    work.answer(Ask.REAL_VALUE.value, real.value, "money")
    nominal = closing_formula[1:] if closing_formula else literal(closing)
    return f"=({nominal})/(1+{exact_percent(plan.inflation)})^({periods(plan.term, 1)})"
