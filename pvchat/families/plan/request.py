"""A question about an account on a timeline."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from pvchat.core.asks import Ask
from pvchat.core.flows import Series, Stretch, Sum
from pvchat.core.quantities import ZERO, Basis, Rate, Term
from pvchat.core.request import Request


@dataclass(frozen=True)
class Plan(Request):
    """An account on a timeline: `opening`, plus what is paid in, less what goes out, comes to `closing` at `term`.

    Single sums, annuities, perpetuities, savings goals, inflation and plans in several stages are all this.
    Asks: PRESENT_VALUE, FUTURE_VALUE, PAYMENT (the flows whose amount is None, all equal), RATE, TERM,
    REAL_VALUE, INTEREST, TOTAL_PAID.
    """

    ask: Ask
    opening: Decimal | None
    closing: Decimal | None
    term: Term | None
    rates: tuple[Stretch, ...]  # empty where the rate is the unknown
    flows: tuple[Sum | Series, ...] = ()
    basis: Basis = Basis()  # of a solved rate
    inflation: Decimal | None = None  # deflates the closing sum for REAL_VALUE; else it is only a detail
    tax: Decimal = ZERO  # on returns
    relative: bool = False  # `opening` is 1 and `closing` a multiple of it, as in doubling
    prices: bool = False  # the rate is inflation: a future cost, or buying power
    said: "InTodaysMoney | None" = field(default=None, compare=False, repr=False)  # what it was worked out from


class InTodaysMoney(NamedTuple):
    """A plan as it was put, before inflation was applied to it."""

    plan: Plan
    inflation: Decimal
    indexed: bool  # its payments were said to rise with inflation


@dataclass(frozen=True)
class Earning(Request):
    """A single sum that is known only by the interest that it earns. Asks: PRESENT_VALUE, FUTURE_VALUE."""

    ask: Ask
    interest: Decimal  # after any tax
    rate: Rate
    term: Term
    tax: Decimal = ZERO
