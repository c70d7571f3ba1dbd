"""A question about a bond."""

from dataclasses import dataclass
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.quantities import NOW, Rate, Term
from pvchat.core.request import Request


@dataclass(frozen=True)
class Bond(Request):
    """Asks: PRICE, YIELD, YIELD_TO_CALL, CURRENT_YIELD, COUPON, TERM and the two durations.

    One of `price` and `yield_rate` is enough for any figure but COUPON and TERM, which need both.
    """

    ask: Ask
    face: Decimal
    coupon: Decimal | None  # a yearly rate on the face; 0 for a zero
    per_year: int
    term: Term | None
    yield_rate: Rate | None = None
    price: Decimal | None = None
    redemption: Decimal | None = None  # where it is not the face
    call_price: Decimal | None = None
    call_term: Term | None = None
    later: Term = NOW  # PRICE this long from now, at an unchanged yield
