"""The value of each rule of phrases.lark. None turns a match down, so that a shorter one is tried."""

import re
from collections.abc import Callable
from datetime import date as Date
from decimal import Decimal
from typing import NamedTuple

from pvchat.core.frame import Kind, Literal
from pvchat.core.quantities import ONE, ZERO, Quote
from pvchat.language.matching import Leaf
from pvchat.language.tokens import Token

_NUMBERS = ("MONEY", "SIGNED", "NUMBER", "WHOLE", "SMALL", "YEAR")
_OLDEST = 120
_LARGEST_DENOMINATOR = 12
_MOST_PLACES = 12


class Match(NamedTuple):
    leaves: tuple[Leaf, ...]
    tokens: list[Token]
    following: list[Leaf]  # what could begin at the next word

    def value(self, *terminals: str) -> str | None:
        return next((leaf.value for leaf in self.leaves if leaf.terminal in terminals), None)

    def units(self) -> list[int]:
        return [int(leaf.value) for leaf in self.leaves if leaf.terminal in ("UNIT", "UNITS", "FREQUENCY", "PER_UNIT")]

    def numbers(self) -> list[Decimal]:
        numerals = (self.tokens[leaf.index].numeral for leaf in self.leaves if leaf.terminal in _NUMBERS)
        return [numeral.value for numeral in numerals if numeral]

    def ordinal(self) -> Decimal:
        return Decimal(self.value("ORDINAL") or self.numbers()[0])

    def runs_on(self) -> bool:
        """In `year 6%` or `age 5 years`, the last number belongs to what follows."""
        takers = ("UNITS", "PERCENT_SIGN") if any(self.units()) else ("UNIT", "UNITS", "PERCENT_SIGN")
        takes_it = any(leaf.terminal in takers for leaf in self.following)
        return takes_it and self.leaves[-1].terminal in _NUMBERS


def amount(match: Match) -> Literal:
    numeral = match.tokens[match.leaves[0].index].numeral
    if numeral is None:
        return Literal(Kind.MONEY, Decimal(match.leaves[0].value))
    return Literal(Kind.MONEY if "money" in numeral.marks else Kind.NUMBER, numeral.value)


def percent(match: Match) -> Literal | None:
    if (numeral := match.tokens[match.leaves[0].index].numeral) and (numeral.currency or "scaled" in numeral.marks):
        return None
    if points := match.value("POINT"):
        return Literal(Kind.PERCENT, Decimal(points) / 100)
    return Literal(Kind.PERCENT, match.numbers()[0] / int(match.value("PERCENT_SIGN") or 100))


def fraction(match: Match) -> Literal | None:
    if worded := match.value("FRACTION"):
        if any(leaf.terminal == "UNIT" for leaf in match.following):
            return None  # `a fifth year`
        top, _, bottom = worded.partition("/")
        return Literal(Kind.FRACTION, Decimal(top) / Decimal(bottom or 1))
    part, whole = match.numbers()
    is_meant = 0 < part < whole <= _LARGEST_DENOMINATOR or (whole and match.value("times") is not None)
    return Literal(Kind.FRACTION, part / whole) if is_meant else None


def duration(match: Match) -> Literal | None:
    if span := match.value("SPAN"):
        return Literal(Kind.TIME, Decimal(span), 1)
    numbers, units = match.numbers(), match.units()
    numeral = match.tokens[match.leaves[0].index].numeral
    if match.value("DECADES") is not None:
        return Literal(Kind.TIME, 10 * numbers[0], 1)
    if not units:
        return Literal(Kind.TIME, numbers[0])
    if numeral and (numeral.currency or "scaled" in numeral.marks):
        return None  # `$500 month`
    if len(units) == 1:
        return Literal(Kind.TIME, numbers[0] + Decimal("0.5") * (match.value("half") is not None), units[0])
    if units[0] != 1 or units[1] <= 1 or numbers[1] >= units[1]:
        return None
    return Literal(Kind.TIME, numbers[0] * units[1] + numbers[1], units[1])


def point(match: Match) -> Literal | None:
    if match.value("NOW") is not None:
        return Literal(Kind.TIME, ZERO, 1)
    if match.runs_on():
        return None
    number = ONE if match.value("NEXT") is not None else match.ordinal()
    kind = Kind.TIME if match.units() or match.value("PAYMENT") is not None else Kind.NUMBER
    return Literal(kind, number, next(iter(match.units()), 0), ordinal=True)


def period(match: Match) -> Literal | None:
    unit, numbers = match.units()[0], match.numbers()
    if match.value("every") is not None and numbers:
        return Literal(Kind.PERIOD, numbers[0], unit)
    times = int(match.value("TIMES") or (numbers[0] if numbers else 1))
    return Literal(Kind.PERIOD, ONE, unit * times) if times else None


def basis(match: Match) -> Literal:
    return Literal(Kind.BASIS, quote=Quote[match.leaves[0].value])


def age(match: Match) -> Literal | None:
    return None if match.ordinal() > _OLDEST or match.runs_on() else Literal(Kind.AGE, match.ordinal())


def date(match: Match) -> Literal | None:
    """Digits that could be either way round are taken month first. `scanning` settles that for the whole message."""
    if match.value("DATE") is not None:
        orders = date_orders(match.tokens[match.leaves[0].index].word)
        return next(filter(None, orders), None)
    numbers = match.numbers()
    return _day(int(numbers[-1]), int(match.value("MONTH") or 1), int(numbers[0]) if numbers[1:] else 1)


def date_orders(digits: str) -> tuple[Literal | None, Literal | None]:
    """As month first, and as day first."""
    first, second, third = map(int, re.split(r"[-/.]", digits))
    if first > 1000:
        return _day(first, second, third), _day(first, second, third)
    year = third if third > 1000 else third + 2000
    return _day(year, first, second), _day(year, second, first)


def _day(year: int, month: int, day: int) -> Literal | None:
    try:
        return Literal(Kind.DATE, Decimal(Date(year, month, day).toordinal()))
    except ValueError:
        return None


def rounding(match: Match) -> Literal:
    return Literal(Kind.NUMBER, min(Decimal(match.value("NEAREST") or match.ordinal()), Decimal(_MOST_PLACES)))


MEANINGS: dict[str, Callable[[Match], Literal | None]] = {
    meaning.__name__: meaning
    for meaning in (amount, percent, fraction, duration, point, period, basis, age, date, rounding)
}
