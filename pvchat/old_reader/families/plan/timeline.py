"""The times that a plan in stages leaves unsaid: when saving gives way to spending, and when it all ends."""

from functools import reduce

from pvchat.core.asks import Ask
from pvchat.core.flows import Series
from pvchat.core.quantities import NOW, Term
from pvchat.old_reader import clock
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.layout import FOLLOWS_ON, Layout, latest
from pvchat.old_reader.sheet import Misfit, Missing, Sheet, distinct


def with_saving_time(layout: Layout, unknown: Ask) -> Layout:
    """In `retire in 30 years, and draw for 25`, deposits with no time of their own run until the spending starts."""
    saving = [fact for fact, series in layout.series.items() if not series.outgoing and series.length is None]
    spending = {fact: series for fact, series in layout.series.items() if series.outgoing}
    only_spends = len(spending) == len(layout.series)
    if not spending or not (saving or only_spends):
        return layout
    start = next(iter(spending.values())).start
    wait = next((time for time in layout.spare if saving or time.has("hence", "from_now", "until", "after")), None)
    if not start.length and wait:
        if only_spends and unknown is not Ask.PRESENT_VALUE and _is_the_horizon(wait, layout):
            return layout
        apart = wait.sentence not in {fact.sentence for fact in (*spending, *layout.undated)}
        if only_spends and apart and wait.has("after"):
            raise Misfit
        layout, start = _put_off(layout, spending, wait), wait.term()
    if not start.length and saving:
        raise Missing("term", "For how long do the deposits run?")
    series = layout.series | {fact: layout.series[fact]._replace(length=start) for fact in saving}
    return layout._replace(series=series, spare=[time for time in layout.spare if time not in layout.ends])


def _is_the_horizon(time: Fact, layout: Layout) -> bool:
    return not time.has("absolute") and time.term().years >= layout.end.years and not layout.undated


def _put_off(layout: Layout, spending: dict[Fact, Series], wait: Fact) -> Layout:
    """The spending starts after the wait. An end such as `until age 90` stays put, so the run is shorter."""
    start = wait.term()
    fixed = {time: end for time, end in layout.ends.items() if time.has("absolute")}
    ends = {time: fixed.get(time, end.plus(start)) for time, end in layout.ends.items()} | {wait: start}
    if fixed and any(run.length is None or run.length.years <= start.years for run in spending.values()):
        raise Misfit
    cut = start if fixed else NOW
    moved = {
        fact: run._replace(start=run.start.plus(start), length=run.length and run.length.minus(cut))
        for fact, run in spending.items()
    }
    return layout._replace(series=layout.series | moved, ends=ends)


def horizon(sheet: Sheet, layout: Layout, spare: list[Fact], covered: Term) -> Term:
    """The term of the whole plan. `covered` is how far the rates' own times reach."""
    end = latest([layout.end, covered])
    others = [time for time in distinct(spare) if time.has(*FOLLOWS_ON) or time.term().years != end.years]
    if not others:
        only_rates_are_timed = covered.length and not spare and not layout.ends
        if not end.length or (only_rates_are_timed and _lacks_last_time(sheet)):
            raise Missing("term")
        return end
    added = [time for time in others if time.has(*FOLLOWS_ON)]
    total = end.years + sum(time.term().years for time in added)
    if added and all(time in added or time.term().years == total for time in others):
        return reduce(Term.plus, (time.term() for time in added), end)
    if len(others) == 1 and (term := _horizon_by(sheet, layout, others[0], end)):
        return term
    raise clock.conflict(sorted([*layout.ends, *others], key=lambda fact: fact.left))


def _horizon_by(sheet: Sheet, layout: Layout, time: Fact, end: Term) -> Term | None:
    """The one time that is left is an idle stretch after the rest, or else the whole term."""
    idles = sheet.says("IDLE") or time.stage > max((fact.stage for fact in layout.ends), default=time.stage)
    if idles and time.has("span", "bare") and not sheet.says("in total"):
        return end.plus(time.term())
    may_be_the_whole = idles or not layout.series or not time.has("span", "count", "bare")
    return layout.today.plus(time.term()) if may_be_the_whole and time.term().years > end.years else None


def _lacks_last_time(sheet: Sheet) -> bool:
    """`5% for 3 years, then 7%` has no end."""
    return len(sheet.peek("term")) < len(sheet.peek("rate", "real")) and not sheet.says("SUCCESSIVE")
