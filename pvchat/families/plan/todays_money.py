"""A plan whose amounts are given in today's money, as one that can be solved."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.flows import Series, Stretch, Sum
from pvchat.core.quantities import ONE, ZERO, Basis, Quote, Rate, Term
from pvchat.families.plan.request import InTodaysMoney, Plan


def applied(said: InTodaysMoney) -> Plan:
    """A goal, or an income that follows saving, is inflated. Any other plan is worked at the real rate."""
    plan, inflation, _ = said
    if plan.term and has_a_goal(plan):
        goal = round((plan.closing or ZERO) * (1 + inflation) ** plan.term.years, 6)
        return replace(plan, closing=goal, inflation=inflation)
    if has_an_income(said):
        return replace(plan, flows=tuple(_inflated(flow, inflation) if flow.outgoing else flow for flow in plan.flows))
    real = tuple(
        Stretch(Rate((1 + rate.effective) / (1 + inflation) - 1, Basis(Quote.EFFECTIVE)), length)
        for rate, length in plan.rates
    )
    return replace(plan, rates=real)


def has_a_goal(plan: Plan) -> bool:
    return bool(plan.closing and plan.term) and not any(flow.outgoing for flow in plan.flows)


def has_an_income(said: InTodaysMoney) -> bool:
    drawn = [flow for flow in said.plan.flows if flow.outgoing]
    return bool(drawn) and (len(drawn) < len(said.plan.flows) or said.indexed) and all(flow.amount for flow in drawn)


def _inflated(flow: Sum | Series, inflation: Decimal) -> Sum | Series:
    def grown(time: Term) -> Decimal:
        return round((flow.amount or ONE) * (1 + inflation) ** time.years, 6)

    if isinstance(flow, Sum):
        return flow._replace(amount=grown(flow.at))
    gap = Term(Decimal(flow.every), flow.per_year)
    growth = round((1 + inflation) ** gap.years - 1, 14).normalize()
    first = flow.start if flow.due else flow.start.plus(gap)
    return flow._replace(amount=grown(first), growth=growth, steps_yearly=False)
