"""Money on a timeline, and the rates that hold over it."""

from decimal import Decimal
from typing import NamedTuple

from pvchat.core.quantities import NOW, ZERO, Rate, Term


class Sum(NamedTuple):
    """One amount at one time."""

    amount: Decimal | None
    at: Term
    outgoing: bool = False


class Series(NamedTuple):
    """Regular payments. The first period opens at `start`; a payment falls at its end, or at its start if `due`."""

    amount: Decimal | None  # the first payment
    per_year: int
    length: Term | None  # None where the term is the unknown; may be FOREVER
    outgoing: bool = False
    start: Term = NOW
    due: bool = False
    growth: Decimal = ZERO  # from one payment to the next
    steps_yearly: bool = False  # `growth` applies once a year, and payments are level within a year
    gradient: Decimal = ZERO  # added to each payment after the first
    every: int = 1  # one payment in this many periods: every 3 years is per_year=1, every=3


class Listed(NamedTuple):
    """Signed amounts, one a period, the first of them at period `first`."""

    amounts: tuple[Decimal, ...]
    first: int = 0
    per_year: int = 1


class Stretch(NamedTuple):
    """A rate and how long it holds. The last stretch has no length: it holds to the end."""

    rate: Rate
    length: Term | None = None


class Extra(NamedTuple):
    """An overpayment made with payment number `first` and, if `regular`, with every `every`-th one after it."""

    amount: Decimal
    first: int = 1
    regular: bool = True
    every: int = 1
