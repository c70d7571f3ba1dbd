"""A choice's rate, and the flows of its options."""

from dataclasses import replace

from pvchat.core.quantities import Rate
from pvchat.core.request import Request
from pvchat.families.choice.request import Choice
from pvchat.families.hooks.inputs import AnyFlow, Inputs, RateChange, SeriesChange, changed_series


class ChoiceInputs(Inputs[Choice]):
    def rates(self) -> tuple[Rate, ...]:
        return (self.request.rate,) if self.request.rate else ()

    def with_rates(self, change: RateChange) -> Request:
        return replace(self.request, rate=self.request.rate and change(self.request.rate))

    def flows(self) -> tuple[AnyFlow, ...]:
        return tuple(flow for option in self.request.options for flow in option)

    def with_series(self, change: SeriesChange) -> Request:
        return replace(self.request, options=tuple(changed_series(option, change) for option in self.request.options))
