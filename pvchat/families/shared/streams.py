"""Regular payments from their slots: how much, how often, when they start and for how long."""

from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from pvchat.core.flows import Series
from pvchat.core.frame import Kind, Literal
from pvchat.core.periods import frequency_name, period_name
from pvchat.core.quantities import FOREVER, NOW, ZERO, Term
from pvchat.families.facts import Facts, Misfit
from pvchat.families.shared import quoting

_SIDES = ("pay", "get")
_OWN_TIMES = ("for", "until", "count", "first", "wait")
_DESCRIBING = ("freq", "quoted", "grow", "growper", "step", "then", *_OWN_TIMES)
_NO_GROUP = -9


class Stream(NamedTuple):
    """`series.length` is None until something says when it ends. `get` is outgoing."""

    group: int
    series: Series
    placed: bool  # its start was said
    until: Term | None

    @property
    def end(self) -> Term | None:
        return self.series.length and self.series.start.plus(self.series.length)

    def starting(self, start: Term) -> "Stream":
        length = self.until.minus(start) if self.until else self.series.length
        return self._replace(series=self.series._replace(start=start, length=length), placed=True)

    def lasting(self, length: Term | None) -> "Stream":
        return self._replace(series=self.series._replace(length=length))


def streams_of(facts: Facts, unknown: str | None = None) -> list[Stream]:
    """`unknown` is the side of a stream whose amount is asked for."""
    sides = {group: _side(facts, group) for group in facts.groups(*_SIDES)}
    loose = [group for group in facts.groups(*_DESCRIBING) if group not in sides]
    if unknown or (not sides and facts.has("total") and loose):
        asked = _asked_groups(facts, loose, has_others=bool(sides))
        sides |= dict.fromkeys(asked, unknown or "get")
        loose = [group for group in loose if group not in asked]
    loose = [group for group in loose if not facts.has("rate", group=group) or len(facts.groups("rate")) == 1]
    written = facts.groups(*_SIDES, *_DESCRIBING)
    order = sorted(sides, key=lambda group: written.index(group) if group in written else len(written))
    streams: list[Stream] = []
    for group in order:
        stream = _Slots(facts, group, loose, order).stream(sides[group])
        if facts.flag("then", group=group) and streams and not stream.placed:
            stream = stream.starting(facts.need("for", streams[-1].end, group=streams[-1].group))
        streams.append(stream)
    return _with_endless(facts, _ended_by_successors(streams))


def payments_a_year(facts: Facts, default: int) -> int:
    """For a family with one stream."""
    period = quoting.period_of(facts, facts.literals("freq"))
    if period and period.number != 1:
        raise Misfit
    return period.per_year if period else default


def is_due(facts: Facts, per_year: int, side: str = "pay") -> bool:
    if not facts.has("due", "end", "due:pay", "due:get"):
        facts.assume(f"Payments fall at the end of each {period_name(per_year)}.")
        facts.default("end")
    facts.ignore("end")
    return facts.flag("due", f"due:{side}")


def _side(facts: Facts, group: int) -> str:
    sides = [side for side in _SIDES if facts.has(side, group=group)]
    if len(sides) > 1:
        raise Misfit
    return sides[0]


def _asked_groups(facts: Facts, loose: list[int], *, has_others: bool) -> list[int]:
    """The unknown stream is the one that is described and has no amount."""
    tests: tuple[Callable[[int], bool], ...] = (
        lambda group: facts.has("freq", "count", "first", group=group),
        lambda group: not facts.has("rate", group=group),
        lambda group: has_others or len(facts.groups("rate")) == 1,
    )
    for test in tests:
        if found := [group for group in loose if test(group)]:
            timed = [group for group in found if facts.has(*_OWN_TIMES, group=group)]
            return timed or found[:1]
    return [_NO_GROUP]


def _ended_by_successors(streams: list[Stream]) -> list[Stream]:
    """Deposits with no end run until the withdrawals start."""
    starts = [stream.series.start for stream in streams if stream.series.outgoing and stream.series.start.length]
    if not starts:
        return streams
    switch = min(starts, key=lambda start: start.years)
    return [
        stream.lasting(switch.minus(stream.series.start))
        if not stream.series.outgoing and stream.series.length is None and stream.series.start.years < switch.years
        else stream
        for stream in streams
    ]


def _with_endless(facts: Facts, streams: list[Stream]) -> list[Stream]:
    open_ended = [stream for stream in streams if stream.series.length is None]
    if not open_ended or not facts.flag("forever"):
        return streams
    endless = [stream for stream in open_ended if stream.series.outgoing] or open_ended
    return [stream.lasting(FOREVER) if stream in endless else stream for stream in streams]


class _Slots:
    """One stream's slots. What it lacks comes from a group with no amount of its own."""

    def __init__(self, facts: Facts, group: int, loose: list[int], streams: list[int]) -> None:
        self.facts, self.group, self.loose, self.streams = facts, group, loose, streams

    def stream(self, side: str) -> Stream:
        period = self._period()
        per_year, every = period.per_year, int(period.number)
        first, wait = self._time("first", per_year), self._time("wait", per_year)
        if first and wait and first.years < wait.years:
            raise Misfit
        gap = Term(Decimal(every), per_year)
        if first:
            due = first.years < gap.years or (wait is not None and wait.years == first.years)
            start = first if due else first.minus(gap)
        else:
            due, start = is_due(self.facts, per_year, side), wait or NOW
        until = self._time("until", per_year)
        if until and first and due:
            until = until.plus(gap)
        length = self._length(per_year, every, until and until.minus(start))
        series = Series(self._amount(side, period), per_year, length, side == "get", start, due, every=every)
        return Stream(self.group, self._growing(series), bool(first or wait), until)

    def _holder(self, name: str) -> int:
        return next((group for group in (self.group, *self.loose) if self.facts.has(name, group=group)), _NO_GROUP)

    def _time(self, name: str, per_year: int) -> Term | None:
        return self.facts.time(name, self._holder(name), period=per_year, bare=per_year if name == "count" else 1)

    def _period(self) -> Literal:
        position = self.streams.index(self.group)
        others = sorted(self.streams, key=lambda group: abs(self.streams.index(group) - position + 0.1))
        for group in (self._holder("freq"), self._holder("quoted"), *others):
            named = self.facts.literals("freq", group) or self.facts.literals("quoted", group)
            if period := quoting.period_of(self.facts, named):
                return period
        return Literal(Kind.PERIOD, per_year=self._implied_frequency())

    def _implied_frequency(self) -> int:
        """A rate per period, a term in months or a count of compounding periods still shows it."""
        facts = self.facts
        rate_period = quoting.compounding_period(facts)
        counts = facts.has("count", "freq") or any(not each.per_year for each in facts.literals("freq"))
        times = (facts.literal(name) for name in ("term", "for", "count"))
        hints = [
            rate_period if facts.has("per") else None,
            *(time.per_year for time in times if time and time.kind is Kind.TIME and time.per_year < 365),
            rate_period if counts and rate_period != 365 else None,
        ]
        per_year = next((hint for hint in hints if hint and hint > 1), 1)
        if facts.has("due", "end", "first"):  # Else the note on timing names the period.
            facts.assume(f"Payments are made {frequency_name(per_year)}.")
        facts.default("freq", Literal(Kind.PERIOD, per_year=per_year))
        return per_year

    def _length(self, per_year: int, every: int, to_until: Term | None) -> Term | None:
        count = self._time("count", per_year)
        lengths = [self._time("for", per_year), count and Term(count.length * every, count.per_year), to_until]
        said = [length for length in lengths if length]
        if any(length.length <= 0 for length in said):
            raise Misfit
        if len(said) > 1 and not to_until:
            counts = self.facts.slots("count", self._holder("count"))
            self.facts.same_time("for", said[0], said[1], counts, self._holder("for"))
        return said[0] if said else None

    def _amount(self, side: str, period: Literal) -> Decimal | None:
        amount = self.facts.money(side, self.group)
        if amount is None:
            return None
        if quoted := quoting.period_of(self.facts, self.facts.literals("quoted", self._holder("quoted"))):
            amount = amount * quoted.per_year * period.number / (quoted.number * period.per_year)
        return abs(amount)

    def _growing(self, series: Series) -> Series:
        facts = self.facts
        growth = facts.rate("grow", self._holder("grow"))
        others_are_drawn = facts.has("get") or "get" in facts.asks
        if growth is None and (series.outgoing or not others_are_drawn) and facts.flag("indexed"):
            growth = facts.need("inflation", facts.rate("inflation"))
        period = quoting.period_of(facts, facts.literals("growper", self._holder("growper")))
        if growth and period and period.per_year not in (1, series.per_year):
            raise Misfit
        if period and period.number not in (1, series.every):
            raise Misfit
        yearly = bool(growth) and series.per_year > 1 and (period is None or period.per_year == 1)
        if growth and series.every > 1 and series.per_year == 1 and not (period and period.number > 1):
            growth = (1 + growth) ** series.every - 1
        step = facts.money("step", self._holder("step")) or ZERO
        if step and period and period.per_year != series.per_year:
            raise Misfit
        return series._replace(growth=growth or ZERO, steps_yearly=yearly, gradient=step)
