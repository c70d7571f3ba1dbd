"""What a family says of working a request on a BA II Plus: one or more runs of its keys, each ending in CPT."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from pvchat.core.quantities import ZERO, Quote, Rate
from pvchat.core.request import Request
from pvchat.finance import cashflows
from pvchat.finance.cashflows import Flows

CONTINUOUSLY = 10**9  # the C/Y that stands for continuous compounding on the calculator
_MOST_GROUPS, _MOST_IN_A_GROUP = 24, 9_999  # what its cash-flow worksheet holds after CF0
_PERIODS = (1, 2, 4, 12)


class TimeValue(NamedTuple):
    """The time-value keys, signed as the calculator takes them. The one to compute is None."""

    n: Decimal | None
    iy: Decimal | None  # in percent
    pv: Decimal | None
    pmt: Decimal | None
    fv: Decimal | None
    py: int = 1
    cy: int = 1
    begin: bool = False
    gives: str = ""  # what the computed figure is, unless it is the answer itself
    note: str = ""


class CashFlows(NamedTuple):
    """The cash-flow worksheet. With a rate it computes the NPV, and without one the IRR."""

    amounts: tuple[Decimal, ...]  # one a period, from today
    rate: Decimal | None  # for a period, in percent
    per_year: int = 1
    gives: str = ""
    note: str = ""


Run = TimeValue | CashFlows
KeysHook = Callable[[Request], Sequence[Run]]  # gives none where the keys cannot do it


def at_rate(rate: Rate, per_year: int, every: int = 1) -> TimeValue:
    """The keys with only a compound rate set, for a payment in every `every` of `per_year` periods."""
    quote, compounding = rate.basis
    blank = TimeValue(ZERO, rate.yearly * 100, ZERO, ZERO, ZERO, per_year, compounding)
    if every > 1 or (quote is Quote.PERIODIC and compounding == per_year):
        return blank._replace(iy=((1 + rate.per_period(per_year)) ** every - 1) * 100, py=1, cy=1)
    return blank._replace(cy=CONTINUOUSLY) if quote is Quote.CONTINUOUS else blank


def worksheet(flows: Flows, rate: Rate | None, gives: str = "") -> list[Run]:
    """None where the flows do not fall whole periods apart, or are more than the worksheet holds."""
    if cashflows.is_endless(flows) or (rate and rate.basis.quote is Quote.SIMPLE):
        return []
    rows, finest = cashflows.net_rows(flows), cashflows.frequency(flows)
    periods = (each for each in (finest, *_PERIODS) if all(time.periods(each) % 1 == 0 for time, _ in rows))
    if not (per_year := next(periods, None)) or not rows or rows[0].time.length < 0:
        return []
    at = {int(time.periods(per_year)): amount for time, amount in rows}
    amounts = tuple(at.get(period, ZERO) for period in range(max(at) + 1))
    counts = [count for _, count in groups(amounts)]
    if not counts or len(counts) > _MOST_GROUPS or max(counts) > _MOST_IN_A_GROUP:
        return []
    return [CashFlows(amounts, rate and rate.per_period(per_year) * 100, per_year, gives)]


def groups(amounts: Sequence[Decimal]) -> list[tuple[Decimal, int]]:
    """Each run of equal flows after today's, and how many are in it."""
    return [(amount, len(list(run))) for amount, run in groupby(amounts[1:])]
