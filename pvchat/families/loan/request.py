"""A question about a loan."""

from dataclasses import dataclass
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.flows import Extra, Stretch
from pvchat.core.quantities import ZERO, Basis, Rate, Term
from pvchat.core.request import Request

__all__ = ["Extra", "Loan"]


@dataclass(frozen=True)
class Loan(Request):
    """An amortising loan. One of principal, rate, term and payment is None.

    Asks: PAYMENT, LOAN_AMOUNT, PRICE, DOWN_PAYMENT (on `price`), RATE, TERM, APR, TOTAL_PAID, LAST_PAYMENT,
    INTEREST_SAVED, TIME_SAVED, EXTRA_PAYMENT (to finish in `target`), and over `window`: BALANCE (after its last
    payment), INTEREST, PRINCIPAL.
    With `extras`, TERM is the time to pay off with them, and then the payment may be None beside a known term.
    All four may be known for BALANCE, INTEREST and PRINCIPAL: the payment given is then the one used.
    """

    ask: Ask
    principal: Decimal | None  # after the down payment
    rate: Rate | None
    term: Term | None
    payment: Decimal | None = None
    per_year: int = 12
    due: bool = False
    down: Decimal = ZERO
    balloon: Decimal = ZERO
    fees: Decimal = ZERO
    fees_rolled_in: bool = False
    extras: tuple[Extra, ...] = ()
    interest_only: Term | None = None  # the first part of `term`; PAYMENT is the one after it, unless it is all of it
    reset: Stretch | None = None  # the new rate, and the time after which it applies; PAYMENT is the new payment
    window: tuple[int, int] | None = None  # first and last payment numbers; None is the whole loan
    target: Term | None = None
    basis: Basis | None = None  # of a solved rate; None is nominal at the payment frequency
    price: Decimal = ZERO  # given only where the down payment is asked for
