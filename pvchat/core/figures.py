"""Figures as people read them. Rounding is half up, and happens only here and in schedules."""

import re
from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, Context, Decimal, InvalidOperation
from functools import cache
from typing import Literal, NamedTuple

from pvchat.core.periods import frequency_name, period_name
from pvchat.core.quantities import Quote, Rate, Term

Unit = Literal["money", "rate", "years", "months", "quarters", "weeks", "days", "payments", "number"]
Grouping = Literal["western", "indian", "european", "spaced"]

# Rounding and traps are spelt out, or they would come from the defaults of a program that imports pvchat.
_ROUNDING = Context(prec=100, rounding=ROUND_HALF_UP, traps=[InvalidOperation])
_SEPARATORS = {"european": str.maketrans(",.", ".,"), "spaced": str.maketrans(",", " ")}
_LARGEST_IN_FULL = 24
_DIGITS = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?")


def rounded(value: Decimal, places: int = 2) -> Decimal:
    if value.adjusted() + places >= _ROUNDING.prec - 1:  # no digit of such a figure lies past the point
        return value or Decimal(0)
    return _ROUNDING.quantize(value, _last_place(places)) or Decimal(0).scaleb(-places)


@cache
def _last_place(places: int) -> Decimal:
    return Decimal(1).scaleb(-places)


@cache
def _precision(digits: int) -> Context:
    return Context(prec=digits, rounding=ROUND_HALF_EVEN, traps=[InvalidOperation])


def plain(value: Decimal, digits: int = 20) -> str:
    """A decimal string to `digits` significant digits, with no grouping and no trailing zeros."""
    value = _precision(digits).normalize(value) or Decimal(0)
    return f"{value:f}" if abs(value.adjusted()) < 30 else f"{value:e}"


def trimmed(value: Decimal, places: int = 6) -> str:
    """Grouped in thousands, to at most `places` decimals, or more where a small figure needs them."""
    magnitude = value.adjusted()
    if magnitude > _LARGEST_IN_FULL or (value and magnitude < -12):
        return f"{value:.6e}"
    text = f"{rounded(value, max(places, 2 - magnitude)):,f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def percent(value: Decimal, places: int = 4) -> str:
    return f"{trimmed(value * 100, places)}%"


def exact_percent(value: Decimal) -> str:
    return f"{plain(value * 100, 14)}%"


def points(gap: Decimal, places: int = 4) -> str:
    """How far apart two rates are."""
    return f"{trimmed(abs(gap) * 100, places)} percentage points"


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def term_words(term: Term) -> str:
    if term.endless:
        return "ever"
    if period_name(term.per_year) == "period":
        term = Term(term.years)
    return f"{plain(term.length, 12)} {period_name(term.per_year)}{'' if term.length == 1 else 's'}"


def time_words(term: Term) -> str:
    """For a sentence. Only a reading needs every digit."""
    return term_words(term if term.endless else term._replace(length=rounded(term.length)))


def rate_words(rate: Rate) -> str:
    """The rate with its basis spelt out, in words that read back as the same rate."""
    figure, (quote, per_year) = exact_percent(rate.value), rate.basis
    match quote:
        case Quote.PERIODIC if period_name(per_year) == "period":
            return f"{figure} per period, {frequency_name(per_year)}"
        case Quote.PERIODIC:
            return f"{figure} per {period_name(per_year)}"
        case Quote.EFFECTIVE:
            return f"{figure} effective"
        case Quote.CONTINUOUS:
            return f"{figure} a year compounded continuously"
        case Quote.SIMPLE:
            return f"{figure} a year simple interest"
    return f"{figure} a year compounded {'360 times a year' if per_year == 360 else frequency_name(per_year)}"


class Style(NamedTuple):
    """The user's own currency sign and digit grouping, and any rounding that they asked for."""

    currency: str = ""
    grouping: Grouping = "western"
    places: int | None = None

    def money(self, value: Decimal, places: int = 2) -> str:
        if value.adjusted() > _LARGEST_IN_FULL:
            return f"{self.currency}{value:.6e}"
        return self._signed(rounded(value, places))

    def given(self, value: Decimal) -> str:
        """An amount in full, as a user would type it: no cents where there are none."""
        value = Decimal(plain(value, 22))
        if value.as_tuple().exponent == -3:
            value = rounded(value, 4)  # `1.250` could be read as thousands
        return self._signed(value if value == value.to_integral() or rounded(value) != value else rounded(value))

    def show(self, value: Decimal, unit: Unit) -> str:
        if unit == "money":
            return self.money(value, 2 if self.places is None else self.places)
        if self.places is not None and value.adjusted() < _LARGEST_IN_FULL:
            figure = f"{rounded(value * 100 if unit == 'rate' else value, self.places):,f}"
        else:
            figure = trimmed(value * 100, 4) if unit == "rate" else trimmed(value, 6 if unit == "number" else 2)
        if unit in ("rate", "number"):
            return figure + "%" * (unit == "rate")
        return f"{figure} {unit.removesuffix('s') if figure == '1' else unit}"

    def regrouped(self, text: str) -> str:
        """`text` with each of its figures grouped the user's way."""
        return text if self.grouping == "western" else _DIGITS.sub(lambda match: self._grouped(match[0]), text)

    def _signed(self, value: Decimal) -> str:
        return f"{'-' * (value < 0)}{self.currency}{self._grouped(f'{value.copy_abs():,f}')}"

    def _grouped(self, digits: str) -> str:
        if self.grouping == "indian":
            whole, point, cents = digits.replace(",", "").partition(".")
            pairs = [whole[max(end - 2, 0) : end] for end in range(len(whole) - 3, 0, -2)]
            digits = ",".join([*reversed(pairs), whole[-3:]]) + point + cents
        elif self.grouping in _SEPARATORS:
            digits = digits.translate(_SEPARATORS[self.grouping])
        return digits
