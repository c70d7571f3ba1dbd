"""A share's required return."""

from dataclasses import replace

from pvchat.core.quantities import Rate
from pvchat.core.request import Request
from pvchat.families.hooks.inputs import Inputs, RateChange
from pvchat.families.share.request import Stock


class StockInputs(Inputs[Stock]):
    def rates(self) -> tuple[Rate, ...]:
        return () if self.request.required is None else (Rate(self.request.required),)

    def with_rates(self, change: RateChange) -> Request:
        return replace(self.request, required=change(rates[0]).effective) if (rates := self.rates()) else self.request
