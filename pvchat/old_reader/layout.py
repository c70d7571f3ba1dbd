"""Lays several amounts out on the timeline, by the times that stand beside them."""

from collections.abc import Callable
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from pvchat.core.flows import Series, Sum
from pvchat.core.quantities import FOREVER, NOW, ONE, Term
from pvchat.old_reader import clock
from pvchat.old_reader.doubt_levels import SERIOUS
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.pairing import pair
from pvchat.old_reader.series import shapes
from pvchat.old_reader.sheet import Misfit, Sheet

FOLLOWS_ON = ("order_next", "order_more", "order_last", "later")  # marks of a time that starts where another ends
_INSTANTS = ("point", "hence", "from_now", "after", "ago", "later", "absolute", "next")
_MOST_STEPS = Decimal(1000)


class Layout(NamedTuple):
    series: dict[Fact, Series]  # one with no time of its own has no length yet
    sums: dict[Fact, Sum]
    undated: list[Fact]
    spare: list[Fact]  # the times that belong to no amount
    ends: dict[Fact, Term]  # where each of the other times ends
    today: Term  # later than the start where something happened `3 years ago`

    @property
    def end(self) -> Term:
        return latest([*self.ends.values(), self.today])


def latest(terms: list[Term]) -> Term:
    return max(terms, key=lambda term: term.years, default=NOW)


def lay_out(
    sheet: Sheet,
    payments: list[Fact],
    lumps: list[Fact],
    growths: list[Fact],
    outgoing: Callable[[Fact], bool],
    *,
    saving_first: bool = False,
) -> Layout:
    shaped = shapes(sheet, payments, growths)
    if any(fact.has("labelled") for fact in payments):
        sheet.doubt(SERIOUS)  # `year 2: $500` is one sum.
    times = _times(sheet, shaped)
    sheet.used.update(lumps)
    pairs = _paired_with_times(sheet, payments, lumps, times)
    today = latest([time.term() for time in times if time.has("ago")])
    order = sorted(payments, key=lambda fact: (saving_first and outgoing(fact), fact.left))
    directed = {fact: shaped[fact]._replace(outgoing=outgoing(fact)) for fact in order}
    layout = Layout({}, {}, [], [], {}, today)
    _place_series(layout, directed, pairs, turns=saving_first)
    _place_sums(sheet, layout, lumps, pairs, outgoing)
    _repeat_sums(layout, pairs, times)
    _start_after_earlier_sums(layout, pairs)
    _drop_restated(layout)
    return layout._replace(
        undated=[fact for fact in lumps if fact not in pairs and fact not in layout.sums],
        spare=[time for time in times if time not in layout.ends],
    )


def refuse_a_later_today(sheet: Sheet, layout: Layout) -> None:
    """A present value is at the start of the timeline, which is not today where something happened years ago."""
    if layout.today.length and sheet.asks_with("@now", "?@past"):
        raise Misfit


def _times(sheet: Sheet, shaped: dict[Fact, Series]) -> list[Fact]:
    times = clock.times(sheet, next((series.per_year for series in shaped.values()), 1))
    if shaped:
        times += [Fact("time", FOREVER.length, "span").placed_as(fact) for fact in sheet.every("forever")]
    return sorted(times, key=lambda fact: fact.left)


def _paired_with_times(sheet: Sheet, payments: list[Fact], lumps: list[Fact], times: list[Fact]) -> dict[Fact, Fact]:
    amounts, runs = [*payments, *lumps], set(payments)
    first = min((fact.left for fact in amounts), default=0)
    may_be_later = sheet.says("?NPV", "?IRR")
    openings = {
        fact for fact in sheet.peek("opening") if fact.left == first or _is_the_outlay(fact) or not may_be_later
    }

    def affinity(owner: Fact, time: Fact) -> float:
        return _series_affinity(owner, time) if owner in runs else _sum_affinity(owner, time, owner in openings)

    return pair(amounts, times, affinity)


def _is_the_outlay(amount: Fact) -> bool:
    return not amount.has("by_point", "by_time") and any("OUTLAY" in amount.seen.get(side, ()) for side in ("<<", ">>"))


def _series_affinity(payment: Fact, time: Fact) -> float:
    """A run of payments goes best with a stretch of time in its own stage."""
    if payment.has("unknown") and time.has("absolute") and time.sentence != payment.sentence:
        return 0
    fit = 8 if time.has("span", "count", "range", "until") else 3 if time.has(*_INSTANTS) else 6
    elsewhere = time.sentence != payment.sentence and not payment.has("unknown")
    return fit - 3 * (time.stage != payment.stage) - 2 * elsewhere


def _sum_affinity(lump: Fact, time: Fact, is_opening: bool) -> float:
    """One sum goes best with an instant, and never with a stretch."""
    if lump.has("by_now") or (time.has("absolute") and time.sentence != lump.sentence):
        return 0
    if is_opening:
        return 1.5 if time.has("point", "ago", "later", "from_now") and not time.has("until") else 0
    if time.has("range", "count", "span", "order_first", "order_last") and not time.has("point"):
        return 0
    fit = 4.5 if time.has(*_INSTANTS) else 1.5
    return fit + 2 if lump.has("labelled") else fit


def _place_series(layout: Layout, runs: dict[Fact, Series], pairs: dict[Fact, Fact], *, turns: bool) -> None:
    """With `turns`, a run that goes the other way starts when the one before it ends."""
    previous: Fact | None = None
    for fact, series in runs.items():
        time = pairs.get(fact)
        if previous and not series.start.length:
            before = layout.series[previous]
            follows = _is_said_to_follow(fact, previous, pairs) or (turns and before.outgoing != series.outgoing)
            if follows and before.length is not None:
                series = series._replace(start=before.start.plus(before.length))
        if time:
            series = _during(series, time)
            if _ends_before_it_grows(series):
                raise Misfit
            layout.ends[time] = series.start.plus(series.length or NOW)
        layout.series[fact], previous = series, fact


def _is_said_to_follow(fact: Fact, previous: Fact, pairs: dict[Fact, Fact]) -> bool:
    if fact.side != previous.side:
        return False  # It is another offer.
    is_next = fact in pairs and pairs[fact].has(*FOLLOWS_ON)
    return fact.stage > previous.stage or is_next or (previous in pairs and pairs[previous].has("order_first"))


def _ends_before_it_grows(series: Series) -> bool:
    level_payments = series.per_year if series.steps_yearly else 1
    return bool(series.growth or series.gradient) and (series.length or NOW).years * series.per_year <= level_payments


def _during(series: Series, time: Fact) -> Series:
    if time.has("count") and not time.has("point"):
        return series._replace(length=Term(time.value * series.every, series.per_year))
    if time.since is not None:
        if time.since < 1:
            return series._replace(length=clock.length_of(time), due=True)
        return series._replace(start=_opening_of(time.since, time.per), length=clock.length_of(time))
    if time.has("point") and not time.has("until", "after") and time.per < series.per_year:
        return series._replace(start=_opening_of(time.value, time.per), length=Term(ONE, time.per))
    term = time.term().minus(series.start) if time.has("until", "point") else time.term()
    if term.length <= 0:
        raise Misfit
    return series._replace(length=term)


def _opening_of(period: Decimal, per_year: int) -> Term:
    return Term(period - 1, per_year) if period > 1 else NOW


def _place_sums(
    sheet: Sheet, layout: Layout, lumps: list[Fact], pairs: dict[Fact, Fact], outgoing: Callable[[Fact], bool]
) -> None:
    today, previous = layout.today, NOW
    for fact in lumps:
        if fact.has("by_now") and fact in sheet.peek("flow", "closing"):
            layout.sums[fact] = Sum(abs(fact.value), today, outgoing(fact))
        elif time := pairs.get(fact):
            origin = previous if time.has("later") else today
            at = today.minus(time.term()) if time.has("ago") else origin.plus(time.term())
            layout.sums[fact] = Sum(abs(fact.value), at if at.length else NOW, outgoing(fact))
            previous = layout.ends[time] = at


def _repeat_sums(layout: Layout, pairs: dict[Fact, Fact], times: list[Fact]) -> None:
    """`$900 in year 4, and again in year 8`."""
    for earlier, time in pairwise(times):
        if "again" in time.lead and time not in layout.ends:
            lump = next((fact for fact in layout.sums if pairs.get(fact) is earlier), None)
            if lump is None or not time.has("point", "hence", "from_now"):
                raise clock.conflict([time])
            twin, at = lump.twin(), layout.today.plus(time.term())
            layout.sums[twin], layout.ends[time], pairs[twin] = layout.sums[lump]._replace(at=at), at, time


def _start_after_earlier_sums(layout: Layout, pairs: dict[Fact, Fact]) -> None:
    """In `$900 in year 2, then $100 a year for 5 years`, the run starts after year 2."""
    for fact, series in layout.series.items():
        earlier = [lump.at for other, lump in layout.sums.items() if other.stage < fact.stage]
        if earlier and not series.start.length and fact in pairs and not pairs[fact].has("range", "until", "point"):
            layout.series[fact] = series._replace(start=latest(earlier))
            layout.ends[pairs[fact]] = latest(earlier).plus(series.length or NOW)


def _drop_restated(layout: Layout) -> None:
    """`rising 3%, so $5,150 in year 2` adds no flow of its own."""
    for trend in layout.series.values():
        if trend.amount is not None and (trend.growth or trend.gradient):
            for fact, lump in list(layout.sums.items()):
                steps = lump.at.minus(trend.start).periods(trend.per_year) - 1
                expected = trend.amount * (1 + trend.growth) ** min(steps, _MOST_STEPS) + trend.gradient * steps
                if steps > 0 and abs(expected - (lump.amount or 0)) < 1:
                    del layout.sums[fact]
