"""The slips that people make in restating a rate."""

from collections.abc import Iterator
from dataclasses import replace

from pvchat.core.quantities import ZERO
from pvchat.families.hooks.slips import Slip, Slips, tax_left_out
from pvchat.families.rates.request import Conversion, Fisher


class RateSlips(Slips[Conversion | Fisher]):
    def fact_left_out(self) -> Iterator[Slip]:
        yield tax_left_out(replace(self.request, tax=ZERO))
