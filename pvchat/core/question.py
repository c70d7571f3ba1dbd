"""A request together with what else its wording said."""

from decimal import Decimal
from enum import Enum, auto
from typing import NamedTuple

from pvchat.core.figures import Style
from pvchat.core.frame import Slot
from pvchat.core.request import Request


class Mention(Enum):
    """Things that a question said which leave the sum alone, but may show a mistake."""

    USUALLY_IN_ADVANCE = auto()  # rent, a lease, tuition or premiums
    TIMING = auto()  # it said when payments fall
    INFLATION = auto()  # any word of inflation, real terms or today's money
    REAL_AMOUNTS = auto()
    NOMINAL_AMOUNTS = auto()
    REAL_RATE = auto()
    NOMINAL_RATE = auto()
    RISKY = auto()
    RISK_FREE_RATE = auto()
    APR_IN_POUNDS = auto()
    TAXABLE = auto()  # a taxable account or a pre-tax return


class Question(NamedTuple):
    request: Request
    style: Style = Style()
    assumptions: tuple[str, ...] = ()
    mentions: frozenset[Mention] = frozenset()
    unapplied_inflation: Decimal | None = None  # given beside a real rate, and so left out of the request
    claimed: Decimal | None = None  # the user's own figure, with the decimals typed; a percentage is divided by 100
    source: str | None = None  # the file that the flows came from, as typed
    defaults: tuple[tuple[Slot, ...], ...] = ()  # for each case of its frame, what stood in for the slots that it lacks
    unused: frozenset[Slot] = frozenset()  # the slots that no builder wanted
