"""Rates and lengths of time that know their own period, so that one cannot be mistaken for another."""

from decimal import Decimal
from enum import Enum, auto
from math import lcm
from typing import NamedTuple

ZERO = Decimal(0)
ONE = Decimal(1)


class Term(NamedTuple):
    """A length of time in the unit it was given in: 18 months is `Term(18, 12)`."""

    length: Decimal
    per_year: int = 1

    @property
    def years(self) -> Decimal:
        return self.length / self.per_year

    @property
    def endless(self) -> bool:
        return self.length.is_infinite()

    def periods(self, per_year: int) -> Decimal:
        return self.length * per_year / self.per_year

    def plus(self, other: "Term") -> "Term":
        if not self.length or not other.length:
            return self if self.length else other
        unit = lcm(self.per_year, other.per_year)
        return Term(self.periods(unit) + other.periods(unit), unit)

    def minus(self, other: "Term") -> "Term":
        return self.plus(Term(-other.length, other.per_year))


NOW = Term(ZERO)
FOREVER = Term(Decimal("Infinity"))


class Quote(Enum):
    """How a rate's figure is to be read."""

    NOMINAL = auto()  # a yearly figure, compounded `per_year` times
    PERIODIC = auto()  # that much in each of `per_year` periods
    EFFECTIVE = auto()
    CONTINUOUS = auto()
    SIMPLE = auto()


class Basis(NamedTuple):
    quote: Quote = Quote.NOMINAL
    per_year: int = 1


class Rate(NamedTuple):
    """6% compounded monthly is `Rate(0.06, Basis(NOMINAL, 12))`; 0.5% a month is `Rate(0.005, Basis(PERIODIC, 12))`."""

    value: Decimal
    basis: Basis = Basis()

    @property
    def yearly(self) -> Decimal:
        """The figure for a year, without any compounding added."""
        return self.value * self.basis.per_year if self.basis.quote is Quote.PERIODIC else self.value

    def per_period(self, per_year: int) -> Decimal:
        """The equivalent compound rate for one of `per_year` periods. Simple interest is shared out pro rata."""
        quote, own = self.basis
        if quote is Quote.CONTINUOUS:
            return (self.value / per_year).exp() - 1
        if quote is Quote.SIMPLE or own == per_year:
            return self.yearly / per_year
        return (1 + self.yearly / own) ** (Decimal(own) / per_year) - 1

    @property
    def effective(self) -> Decimal:
        return self.per_period(1)

    @classmethod
    def from_periodic(cls, periodic: Decimal, per_year: int, basis: Basis) -> "Rate":
        """The rate on `basis` that equals `periodic` in each of `per_year` periods."""
        if basis.quote is Quote.CONTINUOUS:
            return cls((1 + periodic).ln() * per_year, basis)
        if basis.quote is Quote.SIMPLE:
            return cls(periodic * per_year, basis)
        own = periodic if basis.per_year == per_year else (1 + periodic) ** (Decimal(per_year) / basis.per_year) - 1
        return cls(own if basis.quote is Quote.PERIODIC else own * basis.per_year, basis)
