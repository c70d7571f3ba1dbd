"""A plan's rates, flows and term."""

from dataclasses import replace

from pvchat.core.flows import Series, Sum
from pvchat.core.quantities import Basis, Rate, Term
from pvchat.core.request import Request
from pvchat.families.hooks.inputs import Inputs, RateChange, SeriesChange, changed_series, moved_end
from pvchat.families.plan.request import Earning, Plan


class PlanInputs(Inputs[Plan]):
    def rates(self) -> tuple[Rate, ...]:
        return tuple(stretch.rate for stretch in self.request.rates)

    def with_rates(self, change: RateChange) -> Request:
        return replace(self.request, rates=tuple(each._replace(rate=change(each.rate)) for each in self.request.rates))

    def solved_basis(self) -> Basis:
        return self.request.basis

    def with_solved_basis(self, basis: Basis) -> Request:
        return replace(self.request, basis=basis)

    def flows(self) -> tuple[Sum | Series, ...]:
        """Its open series run to its term."""
        return tuple(_fitted(flow, self.request.term) for flow in self.request.flows)

    def with_series(self, change: SeriesChange) -> Request:
        return replace(self.request, flows=changed_series(self.flows(), change))

    def term(self) -> Term | None:
        return self.request.term

    def with_term(self, old: Term, new: Term) -> Request:
        return replace(self.request, term=new, flows=moved_end(self.request.flows, old, new))


class EarningInputs(Inputs[Earning]):
    def rates(self) -> tuple[Rate, ...]:
        return (self.request.rate,)

    def with_rates(self, change: RateChange) -> Request:
        return replace(self.request, rate=change(self.request.rate))

    def term(self) -> Term:
        return self.request.term

    def with_term(self, old: Term, new: Term) -> Request:
        return replace(self.request, term=new)


def _fitted(flow: Sum | Series, term: Term | None) -> Sum | Series:
    if isinstance(flow, Series) and not flow.length and term:
        return flow._replace(length=term.minus(flow.start))
    return flow
