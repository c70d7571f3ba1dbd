"""Readings as a bond that are possible, but that people seldom mean."""

from decimal import Decimal

from pvchat.old_reader.doubt_levels import GRAVE, SERIOUS
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.sheet import Sheet

_HIGHEST_COUPON = Decimal("0.5")
_DEAREST_ZERO = Decimal("1.1")  # as a multiple of the face value


def of_swapped_amounts(sheet: Sheet, price: Decimal, face: Decimal) -> None:
    if face % 100 != 0 and price % 100 == 0:
        sheet.doubt(SERIOUS)  # A face value is a round sum.
    if sheet.says("ZERO") and price > face * _DEAREST_ZERO:
        sheet.doubt(SERIOUS)


def of_a_price_far_from_par(sheet: Sheet, price: Decimal, face: Decimal, *, per_hundred: bool) -> None:
    if price < face / 10 and not per_hundred and not sheet.says("ZERO"):
        sheet.doubt(SERIOUS)
    if price > 3 * face:
        sheet.doubt(GRAVE)


def of_a_call_at_maturity(sheet: Sheet, call: Fact | None) -> None:
    """With no time for the call, the term is taken for it. Any other time is more likely to be the call's."""
    if call is None and any(fact.kind == "time" for fact in sheet.peek("elapsed", "aside")):
        sheet.doubt(SERIOUS)


def of_a_coupon(sheet: Sheet, rate: Decimal) -> None:
    if rate > _HIGHEST_COUPON:
        sheet.doubt(GRAVE)
