"""The value of cash flows at any date, under rates that hold over stretches of time.

Series stay in closed form, so a century of daily payments costs what one year does. Values are signed as the
amounts are: `outgoing` is read only by `net_value`.
"""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import groupby
from math import ceil, floor
from typing import NamedTuple, TypeGuard

from pvchat.core.flows import Listed, Series, Stretch, Sum
from pvchat.core.quantities import FOREVER, NOW, ONE, ZERO, Quote, Rate, Term
from pvchat.finance.factors import ACCUMULATION, GROWING_ANNUITY

Flow = Sum | Series
Rates = tuple[Stretch, ...]

NO_INTEREST: Rates = (Stretch(Rate(ZERO)),)
# Two rates this close are the same: the general formula would divide one rounding error by another.
NEGLIGIBLE = Decimal("1e-11")
# Simple interest has no closed form, and a search values every payment some fifty times.
MOST_SIMPLE_PAYMENTS = 2_000


class Spell(NamedTuple):
    """A rate, with the dates between which it holds."""

    rate: Rate
    start: Term
    end: Term

    def nearest(self, date: Term) -> Term:
        return earlier(later(date, self.start), self.end)


def earlier(first: Term, second: Term) -> Term:
    return first if first.years <= second.years else second


def later(first: Term, second: Term) -> Term:
    return first if first.years >= second.years else second


def spells(rates: Rates) -> Iterator[Spell]:
    start = NOW
    for rate, length in rates[:-1]:
        end = start.plus(length or NOW)
        yield Spell(rate, start, end)
        start = end
    yield Spell(rates[-1].rate, start, FOREVER)


def rates_between(rates: Rates, start: Term, end: Term) -> list[tuple[Rate, Term]]:
    """Each rate that holds between the two dates, and for how long."""
    held = ((spell.rate, spell.nearest(end).minus(spell.nearest(start))) for spell in spells(rates))
    return [(rate, time) for rate, time in held if time.length > 0]


def is_simple(rates: Rates) -> bool:
    return any(stretch.rate.basis.quote is Quote.SIMPLE for stretch in rates)


def compounded(rate: Rate, time: Term) -> Decimal:
    """What 1 grows to in `time` at a compound rate."""
    quote, per_year = rate.basis
    if quote is Quote.CONTINUOUS:
        return (rate.value * time.years).exp()
    return (1 + rate.per_period(per_year)) ** time.periods(per_year)


def growth(rates: Rates, start: Term, end: Term) -> Decimal:
    """What 1 at `start` is worth at `end`, which may be the earlier date."""
    if end.years < start.years:
        return 1 / growth(rates, end, start)
    factor = ONE
    for simple, run in groupby(rates_between(rates, start, end), lambda held: held[0].basis.quote is Quote.SIMPLE):
        if simple:
            factor *= 1 + sum(rate.value * time.years for rate, time in run)
        else:
            for rate, time in run:
                factor *= compounded(rate, time)
    return factor


def amount_of(flow: Flow) -> Decimal:
    """An amount that is still unknown counts as 1, which makes the flow's value its factor."""
    return ONE if flow.amount is None else flow.amount


def signed_amount(flow: Flow) -> Decimal:
    return -amount_of(flow) if flow.outgoing else amount_of(flow)


def payment_count(series: Series) -> Decimal:
    return (series.length or FOREVER).periods(series.per_year) / series.every


def is_level(flow: Flow) -> TypeGuard[Series]:
    """Whether this is a plain annuity: equal payments that come to an end."""
    if not isinstance(flow, Series) or flow.growth or flow.gradient:
        return False
    return payment_count(flow).is_finite() and payment_count(flow) > 0


def begins(flow: Flow) -> Term:
    return flow.at if isinstance(flow, Sum) else flow.start


def ends(flow: Flow) -> Term:
    return flow.at if isinstance(flow, Sum) else flow.start.plus(flow.length or FOREVER)


def first_date(flow: Flow) -> Term:
    return begins(flow) if isinstance(flow, Sum) or flow.due else flow.start.plus(_intervals(flow, ONE))


def last_date(flow: Flow) -> Term:
    return ends(flow).minus(_intervals(flow, ONE)) if isinstance(flow, Series) and flow.due else ends(flow)


def until(flows: Iterable[Flow], date: Term) -> tuple[Flow, ...]:
    """The flows cut off at `date`, which may leave a series with a fraction of a payment."""
    kept: list[Flow] = []
    for flow in flows:
        if ends(flow).years <= date.years:
            kept.append(flow)
        elif isinstance(flow, Series) and flow.start.years < date.years:
            kept.append(flow._replace(length=date.minus(flow.start)))
    return tuple(kept)


def steps_yearly(series: Series) -> bool:
    """Whether several level payments fall between one rise and the next."""
    return series.steps_yearly and series.per_year > series.every and bool(series.growth or series.gradient)


def payment(series: Series, index: int) -> Decimal:
    """The payment that has `index` others before it."""
    rises = index * series.every // series.per_year if series.steps_yearly else index
    return amount_of(series) * (1 + series.growth) ** rises + series.gradient * rises


def payments(series: Series) -> Iterator[Sum]:
    """A finite series as single sums. A fraction of a period at the end brings that fraction of a payment."""
    count = payment_count(series)
    for index in range(ceil(count)):
        share = min(count - index, ONE)
        date = series.start.plus(_intervals(series, index + (ZERO if series.due else share)))
        yield Sum(payment(series, index) * share, date, series.outgoing)


def pieces(series: Series, rates: Rates) -> Iterator[tuple[Series, Spell]]:
    """The series cut into parts that each have one rate and one textbook formula."""
    if series.steps_yearly and not steps_yearly(series):
        years = Decimal(series.every) / series.per_year
        series = series._replace(
            steps_yearly=False, growth=(1 + series.growth) ** years - 1, gradient=series.gradient * years
        )
    waiting = [series]
    for spell in spells(rates):
        current, waiting = waiting, []
        for part in current:
            if not spell.end.endless:
                elapsed = spell.end.minus(part.start).periods(part.per_year) / part.every
                inside = max(ceil(elapsed) if part.due else floor(elapsed), 0)
                if inside < payment_count(part):
                    waiting += _after(part, inside)
                    part = part._replace(length=_intervals(part, Decimal(inside)))
            yield from ((piece, spell) for piece in _whole_years(part) if payment_count(piece))


def value(flow: Flow | Listed, rates: Rates, at: Term = NOW) -> Decimal:
    """The flow's worth at the date `at`. A perpetuity that grows as fast as it is discounted is worth infinity."""
    if isinstance(flow, Sum):
        return amount_of(flow) * growth(rates, flow.at, at)
    if isinstance(flow, Listed):
        dated = enumerate(flow.amounts, flow.first)
        return sum((amount * growth(rates, Term(Decimal(k), flow.per_year), at) for k, amount in dated), ZERO)
    if is_simple(rates):
        return sum((value(single, rates, at) for single in payments(flow)), ZERO)
    total = ZERO
    for piece, spell in pieces(flow, rates):
        anchor = spell.nearest(at)
        at_anchor = _value_at_start(piece, spell.rate) * compounded(spell.rate, anchor.minus(piece.start))
        total += at_anchor * growth(rates, anchor, at)
    return total


def net_value(flows: Iterable[Flow], rates: Rates, at: Term = NOW) -> Decimal:
    """What is paid in less what goes out, valued at `at`."""
    return sum((value(flow, rates, at) * (-1 if flow.outgoing else 1) for flow in flows), ZERO)


def _intervals(series: Series, count: Decimal) -> Term:
    return Term(count * series.every, series.per_year)


def _after(series: Series, skipped: int) -> list[Series]:
    """What is left of a series after its first payments."""
    gone = _intervals(series, Decimal(skipped))
    length = (series.length or FOREVER).minus(gone)
    rest = series._replace(amount=payment(series, skipped), start=series.start.plus(gone), length=length)
    to_next_rise = -skipped % (series.per_year // series.every) if steps_yearly(series) else 0
    if not to_next_rise:
        return [rest]
    level = _level(rest)._replace(length=earlier(length, _intervals(series, Decimal(to_next_rise))))
    return [level, *_after(series, skipped + to_next_rise)] if to_next_rise < payment_count(rest) else [level]


def _whole_years(series: Series) -> list[Series]:
    """A series that rises yearly, with any broken last year set apart as a level one."""
    if not steps_yearly(series) or series.length is None or series.length.endless:
        return [series]
    years = floor(series.length.years)
    last_year = _after(series, years * series.per_year // series.every)[0]
    return [series._replace(length=Term(Decimal(years))), _level(last_year)]


def _level(series: Series) -> Series:
    return series._replace(growth=ZERO, gradient=ZERO, steps_yearly=False)


def _value_at_start(series: Series, rate: Rate) -> Decimal:
    i = compounded(rate, _intervals(series, ONE)) - 1
    timing = 1 + i if series.due else ONE
    if not steps_yearly(series):
        return timing * _annuity(series, i, payment_count(series))
    in_a_year = series.per_year // series.every
    year_end = ACCUMULATION.at(i, in_a_year) if i else in_a_year
    return timing * year_end * _annuity(series, (1 + i) ** in_a_year - 1, payment_count(series) / in_a_year)


def _annuity(series: Series, i: Decimal, n: Decimal) -> Decimal:
    """The present value of `n` payments in arrears that start and rise as those of `series` do."""
    first, g, gradient = amount_of(series), series.growth, series.gradient
    if n.is_infinite():
        return first / (i - g) + (gradient / i**2 if gradient else 0) if i > g else n
    if abs(i - g) < NEGLIGIBLE:
        return (first * n + gradient * n * (n - 1) / 2) / (1 + i)
    factor = GROWING_ANNUITY.at(i, g, n)
    return first * factor + (gradient * (factor - n / (1 + i) ** n) / i if gradient else 0)
