"""The interest factors, at a rate `i` that is not zero, over `n` periods. Each has its symbols beside it."""

from collections.abc import Callable
from typing import Any, NamedTuple

from pvchat.core.expressions import Number


class Factor(NamedTuple):
    symbols: str
    numerator: Callable[[Any, Any], Any]
    denominator: Callable[[Any, Any], Any] | None = None

    def at(self, i: Number, n: Number | int) -> Number:
        return self._divided(self.numerator(i, n), i, n)

    def times(self, amount: Number, i: Number, n: Number | int) -> Number:
        """The division comes last, so that an exact half cent stays exact."""
        return self._divided(amount * self.numerator(i, n), i, n)

    def _divided(self, top: Number, i: Number, n: Number | int) -> Number:
        return top / self.denominator(i, n) if self.denominator else top


class GrowingFactor(NamedTuple):
    """For payments that start at 1 and grow by `g`."""

    symbols: str
    value: Callable[[Any, Any, Any], Any]

    def at(self, i: Number, g: Number, n: Number) -> Number:
        value: Number = self.value(i, g, n)
        return value


def _rate(i: Number, _n: Number) -> Number:
    return i


def _interest(i: Number, n: Number) -> Number:
    return (1 + i) ** n - 1


def _discount(i: Number, n: Number) -> Number:
    return 1 - (1 + i) ** -n


def _gradient_discount(i: Number, n: Number) -> Number:
    return i**2 * (1 + i) ** n


def _gradient_interest(i: Number, n: Number) -> Number:
    return (1 + i) ** n - i * n - 1


COMPOUND_AMOUNT = Factor("(1 + i)^n", lambda i, n: (1 + i) ** n)
PRESENT_WORTH = Factor("(1 + i)^−n", lambda i, n: (1 + i) ** -n)
ANNUITY = Factor("(1 − (1 + i)^−n) / i", _discount, _rate)
CAPITAL_RECOVERY = Factor("i / (1 − (1 + i)^−n)", _rate, _discount)
ACCUMULATION = Factor("((1 + i)^n − 1) / i", _interest, _rate)
SINKING_FUND = Factor("i / ((1 + i)^n − 1)", _rate, _interest)

# For payments of 1, 2, 3 and so on.
INCREASING_ANNUITY = Factor(
    "((1 + i) × (1 − (1 + i)^−n) / i − n / (1 + i)^n) / i",
    lambda i, n: ANNUITY.times(1 + i, i, n) - n / (1 + i) ** n,
    _rate,
)
# For payments of 0, 1, 2 and so on.
GRADIENT = Factor("((1 + i)^n − i × n − 1) / (i^2 × (1 + i)^n)", _gradient_interest, _gradient_discount)
GRADIENT_ACCUMULATION = Factor("((1 + i)^n − i × n − 1) / i^2", _gradient_interest, lambda i, n: i**2)
GRADIENT_AT_NO_INTEREST = Factor("n × (n − 1) / 2", lambda i, n: n * (n - 1) / 2)
# P/G, F/G and A/G, as the tables of engineering economy print them.
TABLE_GRADIENT = Factor(
    "((1 + i)^n − 1 − i × n) / (i^2 × (1 + i)^n)", lambda i, n: _interest(i, n) - i * n, _gradient_discount
)
TABLE_GRADIENT_ACCUMULATION = Factor("(((1 + i)^n − 1) / i − n) / i", lambda i, n: ACCUMULATION.at(i, n) - n, _rate)
TABLE_GRADIENT_PAYMENT = Factor("1 / i − n / ((1 + i)^n − 1)", lambda i, n: 1 / i - n / _interest(i, n))

GROWING_ANNUITY = GrowingFactor(
    "(1 − ((1 + g) / (1 + i))^n) / (i − g)", lambda i, g, n: (1 - ((1 + g) / (1 + i)) ** n) / (i - g)
)
GROWING_ACCUMULATION = GrowingFactor(
    "((1 + i)^n − (1 + g)^n) / (i − g)", lambda i, g, n: ((1 + i) ** n - (1 + g) ** n) / (i - g)
)
_ANNUITY_AT_ITS_GROWTH = GrowingFactor("n / (1 + i)", lambda i, g, n: n / (1 + i))
_ACCUMULATION_AT_ITS_GROWTH = GrowingFactor("n × (1 + i)^(n − 1)", lambda i, g, n: n * (1 + i) ** (n - 1))


def growing(*, at_end: bool, keeps_pace: bool) -> GrowingFactor:
    """`keeps_pace` says that `g` is `i`, where the general formula would divide by zero."""
    if keeps_pace:
        return _ACCUMULATION_AT_ITS_GROWTH if at_end else _ANNUITY_AT_ITS_GROWTH
    return GROWING_ACCUMULATION if at_end else GROWING_ANNUITY
