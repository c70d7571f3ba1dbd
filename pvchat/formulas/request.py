"""A pasted formula, or the keys of a calculator."""

from dataclasses import dataclass
from decimal import Decimal

from pvchat.core.request import Request
from pvchat.families.hooks.keys import CONTINUOUSLY


@dataclass(frozen=True)
class Formula(Request):
    """A spreadsheet formula, interest factors or plain arithmetic, as text that `formulas` has already parsed once."""

    text: str


@dataclass(frozen=True)
class Keys(Request):
    """The time-value keys of a BA II Plus. The one to compute is None."""

    n: Decimal | None
    iy: Decimal | None  # in percent
    pv: Decimal | None
    pmt: Decimal | None
    fv: Decimal | None
    py: int = 1
    cy: int = 1
    begin: bool = False

    @property
    def is_continuous(self) -> bool:
        """So large a C/Y gives the same cents, and its own formula is past a spreadsheet's precision."""
        return self.cy * 10 >= CONTINUOUSLY
