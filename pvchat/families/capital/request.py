"""Questions about the cost of capital."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from pvchat.core.asks import Ask
from pvchat.core.request import Request


@dataclass(frozen=True)
class Capm(Request):
    """Asks: RATE (the required return), BETA, RISK_FREE, MARKET_RETURN, RISK_PREMIUM."""

    ask: Ask
    risk_free: Decimal | None
    beta: Decimal | None
    required: Decimal | None = None
    premium: Decimal | None = None
    market: Decimal | None = None  # given in place of the premium


class Capital(NamedTuple):
    """A source of capital. Its size is an amount or a share; only the proportions matter."""

    size: Decimal
    cost: Decimal | Capm


@dataclass(frozen=True)
class Wacc(Request):
    equity: Capital
    debt: Capital
    tax: Decimal
    preferred: Capital | None = None
