"""A bond's yield, coupons and term."""

from dataclasses import replace

from pvchat.core.flows import Series
from pvchat.core.quantities import Rate, Term
from pvchat.core.request import Request
from pvchat.families.bond.request import Bond
from pvchat.families.hooks.inputs import Inputs, RateChange, SeriesChange


class BondInputs(Inputs[Bond]):
    def rates(self) -> tuple[Rate, ...]:
        return (self.request.yield_rate,) if self.request.yield_rate else ()

    def with_rates(self, change: RateChange) -> Request:
        return replace(self.request, yield_rate=self.request.yield_rate and change(self.request.yield_rate))

    def flows(self) -> tuple[Series, ...]:
        bond = self.request
        if bond.coupon == 0:
            return ()
        return (Series(bond.coupon and bond.face * bond.coupon / bond.per_year, bond.per_year, bond.term),)

    def with_series(self, change: SeriesChange) -> Request:
        """A bond takes only a new length."""
        return replace(self.request, term=change(coupons[0]).length) if (coupons := self.flows()) else self.request

    def term(self) -> Term | None:
        return self.request.term

    def with_term(self, old: Term, new: Term) -> Request:
        return replace(self.request, term=new)

    def periods_in_a_year(self) -> int:
        return super().periods_in_a_year() if self.request.yield_rate else self.request.per_year
