"""A figure that the user typed, and whether a value is that figure to the precision typed."""

from decimal import Decimal
from typing import NamedTuple

from pvchat.core.figures import Unit

_HALF = Decimal("0.500001")  # a hair over, for values that a search leaves just short of the half


class Claim(NamedTuple):
    """Signs are not compared: calculators and spreadsheets use them to show which way money goes."""

    typed: Decimal

    def is_rounding_of(self, value: Decimal, unit: Unit, least_digits: int = 1) -> bool:
        """With `least_digits`, a shorter figure counts as padded with zeros, so that it cannot match by chance."""
        return any(
            abs(abs(value) - figure) <= _HALF * min(_last_place(figure), _place(figure, least_digits))
            for figure in self._meanings(unit)
        )

    def is_short_for(self, value: Decimal, unit: Unit) -> bool:
        """Whether it is the value to its own last digit, rounded or cut off."""
        is_cut = any(_is_cut_from(figure, abs(value)) for figure in self._meanings(unit))
        return is_cut or self.is_rounding_of(value, unit)

    def is_roughly(self, value: Decimal, unit: Unit) -> bool:
        """Whether it is the value rounded to tens, hundreds or more."""
        return any(_is_round(figure, abs(value)) for figure in self._meanings(unit))

    def meaning(self, unit: Unit, near: Decimal) -> Decimal:
        """What the figure most likely means, beside the value `near`."""
        return min(self._meanings(unit), key=lambda figure: abs(figure - abs(near))).copy_sign(self.typed)

    def _meanings(self, unit: Unit) -> tuple[Decimal, ...]:
        size = self.typed.copy_abs()
        return (size, size.scaleb(-2)) if unit == "rate" else (size,)


def _last_place(figure: Decimal) -> Decimal:
    return Decimal(1).scaleb(int(figure.as_tuple().exponent))


def _place(figure: Decimal, digit: int) -> Decimal:
    """What a unit in that significant digit is worth."""
    return Decimal(1).scaleb(figure.adjusted() - digit + 1)


def _is_cut_from(figure: Decimal, size: Decimal) -> bool:
    return 0 <= size - figure < min(_last_place(figure), _place(figure, 3))


def _is_round(figure: Decimal, size: Decimal) -> bool:
    last_digit = min(_last_place(figure.normalize()), _place(figure, 2))
    return _last_place(figure) >= 1 and abs(size - figure) <= _HALF * last_digit
