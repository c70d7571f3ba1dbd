"""Questions about rates alone."""

from dataclasses import dataclass
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.quantities import ZERO, Basis, Rate
from pvchat.core.request import Request


@dataclass(frozen=True)
class Conversion(Request):
    """A rate on another basis, after any tax."""

    rate: Rate
    basis: Basis
    tax: Decimal = ZERO


@dataclass(frozen=True)
class Fisher(Request):
    """Asks: REAL_RATE, RATE (the nominal one, before any tax), INFLATION."""

    ask: Ask
    nominal: Rate | None
    real: Decimal | None
    inflation: Decimal | None
    tax: Decimal = ZERO


@dataclass(frozen=True)
class Factor(Request):
    """An interest factor asked for by name, as in `annuity factor at 8% for 10 years`."""

    notation: str  # P/A, F/P…
    periodic: Decimal
    periods: Decimal
