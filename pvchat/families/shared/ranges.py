"""The values along one side of a table: round ones about the user's own, or a range that they name."""

from decimal import Decimal
from math import floor
from typing import NamedTuple

from pvchat.core.problems import Unclear

_MOST_VALUES = 200


class Range(NamedTuple):
    """Of rates, as fractions, where `per_year` is None; else of terms, in that unit."""

    low: Decimal
    high: Decimal
    step: Decimal | None
    per_year: int | None

    def values(self) -> list[Decimal]:
        step = round_step((self.high - self.low) / 5) if self.step is None else self.step
        if self.step is None and self.per_year:
            step = _time_step((self.high - self.low) / 4, self.per_year)
        if self.low == self.high:
            return [self.low]
        if step <= 0 or (self.high - self.low) / step > _MOST_VALUES:
            raise Unclear(f"A range can have at most {_MOST_VALUES} steps, each above zero. Give a larger step.")
        return sorted({self.high, *(self.low + step * k for k in range(floor((self.high - self.low) / step) + 1))})


def round_step(rough: Decimal) -> Decimal:
    """The largest of 1, 2, 5, 10, 20 and so on, or of their tenths, that is not above `rough`."""
    digit = rough.scaleb(-rough.adjusted())
    return Decimal(5 if digit >= 5 else 2 if digit >= 2 else 1).scaleb(rough.adjusted())


def rates_around(own: Decimal, reach: int) -> list[Decimal]:
    step = round_step(abs(own) / 5) if own else Decimal("0.01")
    return [own + step * k for k in range(-reach, reach + 1) if own < 0 or own + step * k >= 0]


def amounts_around(own: Decimal, reach: int) -> list[Decimal]:
    step = round_step(abs(own) / 15) if own else Decimal(1)
    return [own + step * k for k in range(-reach, reach + 1)]


def terms_around(own: Decimal, per_year: int, reach: int) -> list[Decimal]:
    step = _time_step(own / 4, per_year)
    return [own + step * k for k in range(-reach, reach + 1) if own + step * k > 0 or not k]


def _time_step(rough: Decimal, per_year: int) -> Decimal:
    """Whole years where the term is long enough, and else whole periods."""
    return round_step(rough / per_year) * per_year if rough >= per_year else max(round_step(rough), Decimal(1))
