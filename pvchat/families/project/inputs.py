"""The rate, flows and life of a project, and the rate of dated flows."""

from dataclasses import replace

from pvchat.core.flows import Listed, Series
from pvchat.core.quantities import Basis, Quote, Rate, Term
from pvchat.core.request import Request
from pvchat.families.hooks.inputs import AnyFlow, Inputs, RateChange, SeriesChange, changed_series, moved_end
from pvchat.families.project.request import DatedFlows, Project


class ProjectInputs(Inputs[Project]):
    def rates(self) -> tuple[Rate, ...]:
        return (self.request.rate,) if self.request.rate else ()

    def with_rates(self, change: RateChange) -> Request:
        return replace(self.request, rate=self.request.rate and change(self.request.rate))

    def flows(self) -> tuple[AnyFlow, ...]:
        return self.request.flows

    def with_series(self, change: SeriesChange) -> Request:
        return replace(self.request, flows=changed_series(self.request.flows, change))

    def term(self) -> Term | None:
        flows = self.request.flows
        if any(isinstance(flow, Listed) for flow in flows):
            return None
        ends = [flow.start.plus(flow.length) for flow in flows if isinstance(flow, Series) and flow.length]
        return max(ends, key=lambda end: end.years, default=None)

    def with_term(self, old: Term, new: Term) -> Request:
        return replace(self.request, flows=moved_end(self.request.flows, old, new))


class DatedInputs(Inputs[DatedFlows]):
    def rates(self) -> tuple[Rate, ...]:
        return () if self.request.rate is None else (Rate(self.request.rate, Basis(Quote.EFFECTIVE)),)

    def with_rates(self, change: RateChange) -> Request:
        return replace(self.request, rate=change(rates[0]).effective) if (rates := self.rates()) else self.request
