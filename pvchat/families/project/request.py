"""Questions about cash flows, by period or by date."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.flows import Listed, Series, Sum
from pvchat.core.quantities import ZERO, Rate
from pvchat.core.request import Request


@dataclass(frozen=True)
class Project(Request):
    """Cash flows in and out, appraised.

    Asks: NPV, PRESENT_VALUE, FUTURE_VALUE (at the last flow), IRR, MIRR, PAYBACK, DISCOUNTED_PAYBACK,
    PROFITABILITY_INDEX, PRESENT_COST, ANNUAL_WORTH, ANNUAL_COST, CAPITALIZED_COST, TERMINAL_VALUE, ENTERPRISE_VALUE,
    EQUITY_VALUE, SHARE_VALUE. No amount is None.
    """

    ask: Ask
    flows: tuple[Sum | Series | Listed, ...]
    rate: Rate | None = None
    reinvestment: Rate | None = None
    terminal_growth: Decimal | None = None  # the final flow grows at this for ever
    debt: Decimal = ZERO
    cash: Decimal = ZERO
    shares: Decimal | None = None


@dataclass(frozen=True)
class DatedFlows(Request):
    """Signed flows on calendar dates, at an effective annual rate. Asks: as `Project`, from NPV to the index."""

    ask: Ask
    flows: tuple[tuple[date, Decimal], ...]
    rate: Decimal | None = None
    reinvestment: Decimal | None = None
