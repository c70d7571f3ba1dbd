"""The slips that people make with sums and annuities."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.flows import Series, Sum
from pvchat.core.quantities import NOW, ZERO
from pvchat.families.hooks.slips import Slip, Slips, Valued, swap_words, tax_left_out
from pvchat.families.plan.inputs import PlanInputs
from pvchat.families.plan.request import Plan


class PlanSlips(Slips[Plan]):
    def wrong_formula(self) -> Iterator[Slip]:
        plan, turned = self.request, replace(self.request, flows=_turned_round(self.request.flows))
        if plan.ask is Ask.PRESENT_VALUE and not (plan.closing and plan.flows):
            grown = replace(turned, ask=Ask.FUTURE_VALUE, opening=plan.closing, closing=None)
            yield Slip("you work out the future value in place of the present value", grown)
        elif plan.ask is Ask.FUTURE_VALUE and not (plan.opening and plan.flows):
            discounted = replace(turned, ask=Ask.PRESENT_VALUE, opening=None, closing=plan.opening)
            yield Slip("you work out the present value in place of the future value", discounted)
        elif plan.ask is Ask.PAYMENT and bool(plan.opening) != bool(plan.closing):
            swapped = replace(turned, opening=plan.closing, closing=plan.opening)
            yield Slip(swap_words(is_future=bool(plan.opening)), swapped)

    def fact_left_out(self) -> Iterator[Slip]:
        plan = self.request
        yield tax_left_out(replace(plan, tax=ZERO))
        if plan.flows and plan.opening:
            yield Slip("the starting sum is left out", replace(plan, opening=ZERO))
        if plan.flows and plan.closing:
            yield Slip("the final sum is left out", replace(plan, closing=ZERO))

    def amounts(self) -> list[Decimal | None]:
        return [self.request.opening, self.request.closing, *(flow.amount for flow in self.request.flows)]

    def valued(self) -> Valued | None:
        plan, flows = self.request, PlanInputs(self.request).flows()
        if plan.tax or not plan.term:
            return None
        if plan.ask is Ask.FUTURE_VALUE:
            return Valued((Sum(plan.opening, NOW), *flows), plan.term, plan.rates)
        if plan.ask is Ask.PRESENT_VALUE and not plan.term.endless:
            return Valued((Sum(plan.closing, plan.term), *_turned_round(flows)), NOW, plan.rates)
        return None


def _turned_round(flows: tuple[Sum | Series, ...]) -> tuple[Sum | Series, ...]:
    return tuple(flow._replace(outgoing=not flow.outgoing) for flow in flows)
