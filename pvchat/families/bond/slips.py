"""The slips that people make with bonds."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.flows import Sum
from pvchat.core.request import Request
from pvchat.families.bond.request import Bond
from pvchat.families.hooks.slips import Slip, Slips, Valued, mixed_up


class BondSlips(Slips[Bond]):
    def wrong_formula(self) -> Iterator[Slip]:
        return mixed_up(self.request.ask, lambda other: replace(self.request, ask=other))

    def in_whole_years(self) -> Request:
        return replace(self.request, per_year=1)

    def amounts(self) -> list[Decimal | None]:
        bond = self.request
        return [bond.redemption or bond.face] if bond.ask is Ask.PRICE and not bond.coupon else []

    def valued(self) -> Valued | None:
        bond = self.request
        if bond.ask is not Ask.PRICE or not bond.term or bond.term.endless or bond.later.length:
            return None
        return Valued((Sum(bond.redemption or bond.face, bond.term), *self.inputs.flows()))
