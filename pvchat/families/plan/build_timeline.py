"""Puts a plan's streams, one-off amounts and rates on one timeline, and finds where it ends."""

from decimal import Decimal
from typing import NamedTuple

from pvchat.core.figures import exact_percent
from pvchat.core.flows import Series, Stretch, Sum
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import NOW, ONE, ZERO, Term
from pvchat.families.facts import Facts, Misfit, latest
from pvchat.families.shared import quoting
from pvchat.families.shared.one_offs import one_offs_of, timed
from pvchat.families.shared.streams import Stream, streams_of


class Layout(NamedTuple):
    term: Term | None
    flows: tuple[Sum | Series, ...]
    rates: tuple[Stretch, ...]


class _Stage(NamedTuple):
    group: int
    start: Term
    end: Term | None


def lay_out(facts: Facts, unknown: str) -> Layout:
    streams = streams_of(facts, unknown if unknown in ("pay", "get") else None)
    per_year = streams[0].series.per_year if streams else quoting.compounding_period(facts) or 1
    term = _stated_term(facts, per_year, has_streams=bool(streams))
    if unknown == "term" and term and len(streams) < 2:
        raise Misfit
    streams, term = _in_sequence(facts, streams, term, unknown)
    sums = _sums(facts, unknown, per_year if streams else 1)
    stages = _stages(facts, streams, term)
    if unknown == "term":
        term = None
    else:
        term = _horizon(facts, term, streams, sums, stages)
        streams = [_filled(facts, stream, term) for stream in streams]
        if term and not any(each.series.outgoing and each.placed for each in streams):
            term = term.plus(facts.time("idle") or NOW)
    streams = _with_total(facts, streams, unknown)
    flows: tuple[Sum | Series, ...] = (*sums, *(stream.series for stream in streams))
    rates = _stretches(facts, stages, streams)
    return _from_the_earliest(Layout(term, tuple(sorted(flows, key=lambda flow: _start(flow).years)), rates))


def _stated_term(facts: Facts, per_year: int, *, has_streams: bool) -> Term | None:
    term = facts.time("term", period=per_year)
    if not has_streams and len(facts.groups("rate")) < 2:
        for name in ("count", "for", "until"):
            other = facts.time(name, period=per_year, bare=per_year if name == "count" else 1)
            if term and other:
                facts.same_time("term", term, other, facts.slots(name))
            term = term or other
        if (
            term is None
            and facts.asks == ("interest",)
            and (period := quoting.period_of(facts, facts.literals("freq")))
        ):
            term = Term(period.number, period.per_year)  # Interest that is paid out is that of one period.
    if term and term.length < 0:
        raise Unsolvable("That term is negative, or ends before it starts.")
    return term


def _in_sequence(
    facts: Facts, streams: list[Stream], term: Term | None, unknown: str
) -> tuple[list[Stream], Term | None]:
    """Withdrawals follow the saving. Where the term is only the time until they start, it is used up."""
    saving = [stream for stream in streams if not stream.series.outgoing]
    drawing = [stream for stream in streams if stream.series.outgoing]
    if len(streams) == 1 and term:
        only = streams[0]
        if only.series.length is None and only.placed and not facts.has("fv") and unknown != "fv":
            return [only.lasting(term)], None
        if facts.has("count") and only.end and not only.placed and (only.end.years > term.years or unknown == "pv"):
            facts.same_time("term", term, only.end, facts.slots("count"))
    if not drawing:
        return streams, term
    first = drawing[0]
    if first.placed:
        return streams, None if term and term.years == first.series.start.years else term
    ends = [stream.end for stream in saving if stream.end and not stream.end.endless]
    has_own_end = first.series.length is not None or unknown == "term"
    waits = term and has_own_end and (saving or (first.end and first.end.years != term.years))
    if term and waits and (not ends or term.years < latest(ends).plus(first.series.length or term).years):
        switch, term = latest([term, *ends]), None
    elif ends and (has_own_end or term is None or term.years > latest(ends).years):
        switch = latest(ends).plus(facts.time("idle") or NOW)
    else:
        return streams, term
    saving = [stream if stream.end else stream.lasting(switch.minus(stream.series.start)) for stream in saving]
    moved = [_put_off(facts, stream, switch) for stream in drawing]
    if any(stream.series.length and stream.series.length.length <= 0 for stream in (*saving, *moved)):
        raise Misfit
    return [*saving, *moved], term


def _put_off(facts: Facts, stream: Stream, switch: Term) -> Stream:
    if facts.has("first", "wait", group=stream.group):
        return stream
    return stream.starting(switch.plus(stream.series.start))


def _sums(facts: Facts, unknown: str, per_year: int) -> list[Sum]:
    one_offs = one_offs_of(facts, per_year)
    if len(one_offs) == 1 and one_offs[0].at is None:
        raise facts.missing("when", group=facts.groups("put", "flow")[0])
    first = NOW if one_offs and facts.flag("due") else Term(ONE, per_year)
    sums = [Sum(abs(amount), at, amount > 0) for amount, at in timed(one_offs, first, per_year) if amount]
    if unknown == "put":
        times = [facts.time("settle", group) for group in facts.groups("settle")]
        sums += [Sum(None, facts.need("settle", time)) for time in times or [None]]
    return sums


def _stages(facts: Facts, streams: list[Stream], term: Term | None) -> list[_Stage]:
    """When each rate holds. One with no start of its own follows the rate written before it."""
    groups = facts.groups("rate")
    if len(groups) < 2:
        return [_Stage(group, NOW, None) for group in groups]
    if term and term.years == len(groups) and not facts.has("for", "until", "count", "wait", "first"):
        return [_Stage(group, Term(Decimal(year)), Term(Decimal(year + 1))) for year, group in enumerate(groups)]
    of_streams = {stream.group: stream for stream in streams}
    stages: list[_Stage] = []
    for group in groups:
        if stream := of_streams.get(group):
            stages.append(_Stage(group, stream.series.start, stream.end))
            continue
        length = facts.time("for", group) or facts.time("count", group)
        start = facts.time("wait", group) or facts.time("first", group) or (stages[-1].end if stages else NOW)
        if start is None and length and term:
            start = term.minus(length)
        if start is None:
            held = exact_percent(facts.rate("rate", stages[-1].group) or ZERO)
            raise facts.missing("for", f"For how long does the rate of {held} hold?", stages[-1].group)
        stages.append(_Stage(group, start, start.plus(length) if length else facts.time("until", group)))
    stages.sort(key=lambda stage: stage.start.years)
    if len({stage.start.years for stage in stages}) < len(stages):
        raise Misfit
    return stages


def _horizon(
    facts: Facts, term: Term | None, streams: list[Stream], sums: list[Sum], stages: list[_Stage]
) -> Term | None:
    ends = [end for end in (*(each.end for each in streams), *(each.end for each in stages)) if end]
    outlasts = len(stages) > 1 and stages[-1].end is None and stages[-1].start.years >= latest(ends).years
    is_open = outlasts or any(stream.end is None for stream in streams)
    if term is None:
        if is_open and not (stages and stages[-1].end) and not (sums and not streams):
            return None
        if sums and facts.has("fv") and not ends:
            return None
        looks_back = any(each.at.length < 0 for each in sums)
        term = latest([*ends, *(each.at for each in sums), *[NOW] * looks_back]) if ends or sums else None
    elif any(each.at.years > term.years for each in sums):
        raise Misfit
    return term


def _filled(facts: Facts, stream: Stream, term: Term | None) -> Stream:
    if stream.end or term is None:
        return stream
    if term.years <= stream.series.start.years:
        raise facts.missing("for", group=stream.group)
    return stream.lasting(term.minus(stream.series.start))


def _with_total(facts: Facts, streams: list[Stream], unknown: str) -> list[Stream]:
    """A total is shared out among payments that have no amount, and otherwise must agree with them."""
    if not facts.has("total") or not streams or any(each.length is None for each in (s.series for s in streams)):
        facts.ignore("total")
        return streams
    counts = [(each.series.length or NOW).periods(each.series.per_year) / each.series.every for each in streams]
    if unknown in ("pay", "get") or any(each.series.growth or each.series.gradient for each in streams):
        facts.ignore("total")
        return streams
    if streams[0].series.amount is None:
        return [streams[0]._replace(series=streams[0].series._replace(amount=_total(facts) / counts[0]))]
    totals = [(each.series.amount or 0) * count for each, count in zip(streams, counts, strict=True)]
    candidates = (sum(totals, ZERO), sum(totals, facts.money("pv") or ZERO), *totals)
    nearest = min(candidates, key=lambda total: abs(total - _total(facts)))
    facts.check("total", nearest, "The payments come to", source="pay" if facts.has("pay") else "get")
    return streams


def _total(facts: Facts) -> Decimal:
    return facts.need("total", facts.money("total"))


def _stretches(facts: Facts, stages: list[_Stage], streams: list[Stream]) -> tuple[Stretch, ...]:
    """A rate compounds as often as the first payments that it applies to."""
    stretches: list[Stretch] = []
    for stage, following in zip(stages, [*stages[1:], None], strict=False):
        start = stage.start if stretches else NOW
        running = (
            each.series
            for each in streams
            if each.series.every == 1
            and (each.end is None or each.end.years > start.years)
            and (following is None or each.series.start.years < following.start.years)
        )
        per_year = next((series.per_year for series in running), None)
        rate = quoting.given_rate(facts, per_year, stage.group if len(stages) > 1 else None)
        stretches.append(Stretch(facts.need("rate", rate), following and following.start.minus(start)))
    return tuple(stretches)


def _start(flow: Sum | Series) -> Term:
    return flow.at if isinstance(flow, Sum) else flow.start


def _from_the_earliest(layout: Layout) -> Layout:
    """A timeline starts at its first flow, even where that is in the past."""
    if not layout.flows or (earliest := _start(layout.flows[0])).length >= 0:
        return layout
    moved = (
        flow._replace(at=flow.at.minus(earliest))
        if isinstance(flow, Sum)
        else flow._replace(start=flow.start.minus(earliest))
        for flow in layout.flows
    )
    return layout._replace(term=layout.term and layout.term.minus(earliest), flows=tuple(moved))
