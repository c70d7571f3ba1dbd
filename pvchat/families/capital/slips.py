"""The slips that people make with the cost of capital."""

from collections.abc import Iterator
from dataclasses import replace

from pvchat.core.quantities import ZERO
from pvchat.families.capital.request import Capm, Wacc
from pvchat.families.hooks.slips import Slip, Slips, tax_left_out


class CapmSlips(Slips[Capm]):
    def wrong_formula(self) -> Iterator[Slip]:
        capm = self.request
        if capm.market is not None:
            words = "the market return is used as the risk premium, without taking off the risk-free rate"
            yield Slip(words, replace(capm, premium=capm.market, market=None))
        elif capm.premium is not None:
            words = "the risk premium is used as the market return, so the risk-free rate comes off twice"
            yield Slip(words, replace(capm, market=capm.premium, premium=None))


class WaccSlips(Slips[Wacc]):
    def fact_left_out(self) -> Iterator[Slip]:
        yield tax_left_out(replace(self.request, tax=ZERO))
