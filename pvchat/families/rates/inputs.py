"""The rate that is restated."""

from dataclasses import replace

from pvchat.core.quantities import Rate
from pvchat.core.request import Request
from pvchat.families.hooks.inputs import Inputs, RateChange
from pvchat.families.rates.request import Conversion, Fisher


class ConversionInputs(Inputs[Conversion]):
    def rates(self) -> tuple[Rate, ...]:
        return (self.request.rate,)

    def with_rates(self, change: RateChange) -> Request:
        return replace(self.request, rate=change(self.request.rate))


class FisherInputs(Inputs[Fisher]):
    def rates(self) -> tuple[Rate, ...]:
        return (self.request.nominal,) if self.request.nominal else ()

    def with_rates(self, change: RateChange) -> Request:
        return replace(self.request, nominal=self.request.nominal and change(self.request.nominal))
