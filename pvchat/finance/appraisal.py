"""Internal rates of return and payback, for cash flows that may go on for ever."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from pvchat.core.flows import Series, Stretch
from pvchat.core.quantities import NOW, ZERO, Basis, Quote, Rate, Term
from pvchat.finance import timeline
from pvchat.finance.cashflows import Flows, Row, is_endless, last_time, net_rows, valued
from pvchat.finance.roots import bracketed_root, rate_from_force, rates_of_return

_ROUNDING = Decimal("1e-22")  # what Decimal arithmetic leaves of two amounts that cancel, as a share of them
_CLEAR_OF_GROWTH = Decimal("1e-9")


class Recovery(NamedTuple):
    """The row that first lifts a running total back to zero, and what was still owed just before it."""

    row: int
    shortfall: Decimal
    relapses: bool


def internal_rates(flows: Flows, per_year: int) -> list[Decimal]:
    """Every rate, for one of `per_year` periods, at which the flows are worth nothing; lowest first."""
    endless = [flow for flow in flows if isinstance(flow, Series) and is_endless([flow])]
    cycles = sorted({cycle for series in endless for cycle in _cycles(series)})
    rows = _folded(flows, cycles) if endless else net_rows(flows)
    rates = rates_of_return([time.periods(per_year) for time, _ in rows], [amount for _, amount in rows])
    for length, growth, _ in cycles:  # a perpetuity has a value only at rates above its growth
        least = (1 + growth) ** (1 / length.periods(per_year)) - 1
        rates = [rate for rate in rates if rate > least + _CLEAR_OF_GROWTH]
    if any(isinstance(flow, Series) and flow not in endless and timeline.payment_count(flow) % 1 for flow in flows):
        return [_by_formula(flows, rate, per_year) for rate in rates]
    return rates


def net_worth(flows: Flows, rate: Rate, at: Term) -> tuple[Decimal, Decimal]:
    """What the inflows and what the outflows are worth at the time `at`. Series stay in closed form."""
    values = valued(net_rows([flow for flow in flows if not isinstance(flow, Series)]), rate, at)
    values += [timeline.net_value([flow], (Stretch(rate),), at) for flow in flows if isinstance(flow, Series)]
    return sum((value for value in values if value > 0), ZERO), sum((-value for value in values if value < 0), ZERO)


def recovery(amounts: Sequence[Decimal]) -> Recovery | None:
    total, found = ZERO, None
    for row, amount in enumerate(amounts):
        shortfall, total = -total, total + amount
        if abs(total) < _ROUNDING * abs(amount):
            total = ZERO
        if found and total < 0:
            return found._replace(relapses=True)
        if not found and shortfall > 0 and total >= 0:
            found = Recovery(row, shortfall, False)
    return found


def _cycles(series: Series) -> list[tuple[Term, Decimal, int]]:
    """After how long a perpetuity repeats itself, and grown by how much. A gradient needs two such cycles."""
    length, growth = Term(Decimal(series.every), series.per_year), series.growth
    if timeline.steps_yearly(series):
        length = Term(Decimal(1))
    elif series.steps_yearly:
        growth = (1 + growth) ** length.years - 1
    return [(length, growth, order) for order in range(2 if series.gradient else 1)]


def _folded(flows: Flows, cycles: Sequence[tuple[Term, Decimal, int]]) -> list[Row]:
    """Finite flows with the same rates of return.

    Taking from the flows a copy of themselves, one cycle later and grown by one step, cancels that perpetuity's
    tail. It multiplies the net present value by a factor that is positive at any rate above the growth.
    """
    horizon = last_time(flows)
    for length, _, _ in cycles:
        horizon = horizon.plus(length)
    rows = net_rows(flows, horizon)
    unit = rows[0].time.per_year
    net = {time.length: amount for time, amount in rows}
    for length, growth, _ in cycles:
        for time, amount in list(net.items()):
            later = time + length.periods(unit)
            left = net.get(later, ZERO) - amount * (1 + growth)
            net[later] = left if abs(left) > _ROUNDING * abs(amount) else ZERO
    return [Row(Term(time, unit), amount) for time, amount in net.items() if time <= horizon.periods(unit)]


def _by_formula(flows: Flows, near: Decimal, per_year: int) -> Decimal:
    """A broken last period goes into the annuity formula as a fraction, which moves a root a little."""

    def worth(force: float) -> float:
        rate = Rate(rate_from_force(force), Basis(Quote.PERIODIC, per_year))
        inflows, outflows = net_worth(flows, rate, NOW)
        return float((inflows - outflows) / (inflows + outflows))

    force = float((1 + near).ln())
    for share in (1e-3, 1e-2, 1e-1, 0.9):
        low, high = force * (1 - share), force * (1 + share)
        if worth(low) * worth(high) < 0:
            return rate_from_force(bracketed_root(worth, low, high))
    return near
