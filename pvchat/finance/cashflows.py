"""Cash flows of any shape as plain rows: one net amount for each time, earliest first."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cache
from math import ceil, floor, lcm
from typing import NamedTuple

from pvchat.core import limits
from pvchat.core.flows import Listed, Series, Stretch, Sum
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import NOW, ZERO, Quote, Rate, Term
from pvchat.finance import timeline

Flows = Sequence[Sum | Series | Listed]

DAYS_IN_A_YEAR = 365


class Row(NamedTuple):
    """Money in is positive. The times of one list of rows are all in the same unit."""

    time: Term
    amount: Decimal


def net_rows(flows: Flows, until: Term | None = None) -> list[Row]:
    """Flows at the same time are added together. Series that never end are cut off at `until`.

    Raises `Unsolvable`, before any work, where the flows are too many or never end.
    """
    if until is not None:
        flows = [_cut(flow, until) if isinstance(flow, Series) and is_endless([flow]) else flow for flow in flows]
    if is_endless(flows):
        raise Unsolvable("These cash flows go on for ever, so they cannot be listed one by one.")
    check_count(flow_count(flows))
    unit = lcm(*{per_year for flow in flows for per_year in _units(flow)})
    net: dict[Decimal, Decimal] = {}
    for flow in flows:
        for time, amount in _signed(flow, unit):
            net[time] = net.get(time, ZERO) + amount
    return [Row(Term(time, unit), net[time]) for time in sorted(net)]


def flow_count(flows: Flows) -> int:
    """How many single flows a finite set holds."""
    return sum(
        1
        if isinstance(flow, Sum)
        else len(flow.amounts)
        if isinstance(flow, Listed)
        else ceil(timeline.payment_count(flow))
        for flow in flows
    )


def check_count(count: int) -> None:
    if count > limits.FLOWS:
        raise Unsolvable(f"That is {count:,} cash flows, and the limit is {limits.FLOWS:,}.")


def is_endless(flows: Flows) -> bool:
    return any(isinstance(flow, Series) and timeline.ends(flow).endless for flow in flows)


def frequency(flows: Flows) -> int:
    """How many times a year the most frequent regular flows fall; 1 where there are only single sums."""
    regular = [
        (flow.per_year, flow.every if isinstance(flow, Series) else 1) for flow in flows if not isinstance(flow, Sum)
    ]
    return max((per_year // every for per_year, every in regular if not per_year % every), default=1)


def last_time(flows: Flows) -> Term:
    """When the last flow falls. A series that never ends counts only its first."""

    def last(flow: Sum | Series | Listed) -> Term:
        if isinstance(flow, Listed):
            return Term(Decimal(flow.first + len(flow.amounts) - 1), flow.per_year)
        return timeline.first_date(flow) if timeline.ends(flow).endless else timeline.last_date(flow)

    return max(map(last, flows), key=lambda time: time.years, default=NOW)


def valued(rows: Sequence[Row], rate: Rate, at: Term = NOW) -> list[Decimal]:
    """What each row is worth at the time `at`."""
    rates = (Stretch(rate),)
    if rate.basis.quote is Quote.SIMPLE or not rows:
        return [amount * timeline.growth(rates, time, at) for time, amount in rows]
    previous, unit = rows[0].time
    # Powers are slow, and the gaps between flows repeat.
    growth_over = cache(lambda gap: timeline.compounded(rate, Term(gap, unit)))
    growth, values = timeline.growth(rates, at, rows[0].time), []
    for (length, _), amount in rows:
        growth *= growth_over(length - previous)
        values.append(amount / growth)
        previous = length
    return values


def _cut(series: Series, until: Term) -> Series:
    count = floor(until.minus(timeline.first_date(series)).periods(series.per_year) / series.every) + 1
    return series._replace(length=Term(Decimal(max(count, 0) * series.every), series.per_year))


def _units(flow: Sum | Series | Listed) -> tuple[int, ...]:
    if isinstance(flow, Listed):
        return (flow.per_year,)
    return (flow.at.per_year,) if isinstance(flow, Sum) else (flow.per_year, flow.start.per_year)


def _signed(flow: Sum | Series | Listed, unit: int) -> Iterable[tuple[Decimal, Decimal]]:
    if isinstance(flow, Listed):
        stride = unit // flow.per_year
        return ((Decimal(period * stride), amount) for period, amount in enumerate(flow.amounts, flow.first))
    sums: Iterator[Sum] = timeline.payments(flow) if isinstance(flow, Series) else iter((flow,))
    return ((each.at.periods(unit), timeline.amount_of(each) * (-1 if each.outgoing else 1)) for each in sums)
