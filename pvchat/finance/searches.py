"""The rate or the date at which flows on a timeline balance, where no formula gives it."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from itertools import pairwise
from math import expm1, log1p

from pvchat.core.flows import Series, Stretch, Sum
from pvchat.core.quantities import NOW, ZERO, Basis, Quote, Rate, Term
from pvchat.finance import timeline
from pvchat.finance.roots import bracketed_root
from pvchat.finance.timeline import Flow, Rates

# Yearly forces of interest, close together where real rates lie.
_GAINS = (0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.5, 0.75, 1, 1.5, 2, 3, 5, 8, 15, 30, 100, 300, 700)
_LOSSES = (-0.03, -0.1, -0.2, -0.5, -1, -2, -5, -12, -25)
_YEARS = (1, 2, 5, 10, 15, 20, 30, 40, 50, 75, 100, 200, 500)
_SAME_DATE = 1e-9


def balancing_rates(flows: Sequence[Flow], per_year: int, simple_at: Term | None = None) -> list[Rate]:
    """The rates per period at which what is paid in is worth what goes out, lowest first.

    Simple interest is searched for where `simple_at` is given, since its answer depends on the date of valuation.
    """
    basis = Basis(Quote.PERIODIC, per_year) if simple_at is None else Basis(Quote.SIMPLE)
    horizon = float(max(timeline.ends(flow).years for flow in flows))

    def rate_of(force: float) -> Rate:
        if simple_at is None:
            return Rate(Decimal(repr(expm1(force / per_year))), basis)
        return Rate(Decimal(repr(expm1(force) / max(horizon, 1))), basis)  # never loses more than the whole sum

    def gap(force: float) -> float:
        return _imbalance(flows, (Stretch(rate_of(force)),), simple_at or NOW)

    floors = [_force_of_growth(flow) for flow in flows if isinstance(flow, Series) and timeline.ends(flow).endless]
    ladders = [[max(floors) + step for step in (1e-8, 1e-4, *_GAINS[:-1])]] if floors else [[0, *_GAINS], [0, *_LOSSES]]
    forces: set[float] = set()
    for ladder in ladders:
        for force in _crossings(gap, ladder):
            if _one_side_first(flows):  # Descartes' rule of signs allows no second root
                return [rate_of(force)]
            forces.add(force)
    return [rate_of(force) for force in sorted(forces)]


def date_of_balance(flows: Sequence[Flow], rates: Rates, goal: Decimal, since: Term, limit: Term) -> Term | None:
    """When the balance first gets to `goal` after `since`, if it does by `limit`. A single sum may carry it past."""

    def gap(years: float) -> float:
        date = events.get(years) or Term(Decimal(repr(years)))
        return _imbalance([*timeline.until(flows, date), Sum(goal, date, outgoing=True)], rates, date)

    dates = [since, limit, *map(timeline.begins, flows), *map(timeline.ends, flows)]
    dates += [spell.end for spell in timeline.spells(rates)] + [since.plus(Term(Decimal(years))) for years in _YEARS]
    events = {float(date.years): date for date in dates if since.years <= date.years <= limit.years}
    # A look just before each single sum catches a goal that is met, and then lost again to that sum.
    eves = {float(flow.at.years) - _SAME_DATE for flow in flows if isinstance(flow, Sum)}
    ladder = sorted({*events, *(eve for eve in eves if since.years < eve < limit.years)})
    for years in _crossings(gap, ladder):
        nearest = min(events, key=lambda event: abs(event - years))
        return events[nearest] if abs(nearest - years) <= _SAME_DATE else Term(Decimal(repr(years)))
    return None


def _crossings(f: Callable[[float], float], ladder: Sequence[float]) -> Iterator[float]:
    for (low, f_low), (high, f_high) in pairwise((rung, f(rung)) for rung in ladder):
        if not f_low or not f_high:
            yield high if f_low else low
        elif (f_low > 0) != (f_high > 0):
            yield bracketed_root(f, low, high)


def _imbalance(flows: Sequence[Flow], rates: Rates, at: Term) -> float:
    """The net value as a share of the gross, which no rate can make too large for a float."""
    values = [timeline.net_value((flow,), rates, at) for flow in flows]
    gross = sum(map(abs, values), ZERO)
    return float(sum(values, ZERO) / gross) if gross else 0.0


def _force_of_growth(series: Series) -> float:
    return log1p(series.growth) * (1 if series.steps_yearly else series.per_year / series.every)


def _one_side_first(flows: Sequence[Flow]) -> bool:
    """Whether all that is paid in comes before all that goes out, or the other way about."""
    if any(isinstance(flow, Series) and flow.gradient < 0 for flow in flows):
        return False
    paid_in, outgoing = ([flow for flow in flows if flow.outgoing is side] for side in (False, True))
    return any(
        all(timeline.last_date(early).years <= timeline.first_date(late).years for early in first for late in second)
        for first, second in ((paid_in, outgoing), (outgoing, paid_in))
    )
