"""A question about a share."""

from dataclasses import dataclass
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.quantities import NOW, Term
from pvchat.core.request import Request


@dataclass(frozen=True)
class Stock(Request):
    """A share valued by its yearly dividends. Asks: PRICE, RATE (the required return), GROWTH, DIVIDEND (the next)."""

    ask: Ask
    dividend: Decimal | None
    just_paid: bool  # else it is next year's
    growth: Decimal | None  # for ever, after the stages
    required: Decimal | None
    price: Decimal | None = None
    stages: tuple[tuple[Decimal, int], ...] = ()  # a growth rate, and how many times it applies to `dividend`
    later: Term = NOW  # PRICE this long from now
