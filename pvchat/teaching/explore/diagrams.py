"""The cash flows of one or more cases, as a chart of arrows."""

from collections import defaultdict
from collections.abc import Sequence

from pvchat.core.figures import rounded
from pvchat.core.reply import Chart
from pvchat.families.hooks.views import Subject, Timeline


def diagram_of(timelines: Sequence[Timeline], subject: Subject) -> Chart:
    """Cases with the same flows share one diagram."""
    per_year = max(timeline.per_year for timeline in timelines)
    names: dict[tuple[tuple[tuple[float, int], float], ...], list[str]] = {}
    for timeline in timelines:
        names.setdefault(tuple(_arrows(timeline, per_year).items()), []).append(timeline.name)
    drawn = [(", ".join(filter(None, own)) or "cash flow", dict(arrows)) for arrows, own in names.items()]
    places = sorted({place for _, arrows in drawn for place in arrows})
    series = tuple((name, tuple(arrows.get(place, 0) for place in places)) for name, arrows in drawn)
    x, goes_on = tuple(time for time, _ in places), all(timeline.goes_on for timeline in timelines)
    return Chart("cash flows", "arrows", subject.period(per_year), x, series, (), subject.style, goes_on)


def _arrows(timeline: Timeline, per_year: int) -> dict[tuple[float, int], float]:
    """By time and direction: what comes in and what goes out at one time are an arrow each."""
    totals: defaultdict[tuple[float, int], float] = defaultdict(float)
    for time, amount in timeline.rows:
        if rounded(amount, 6):
            totals[round(float(time.periods(per_year)), 6), amount > 0] += float(amount)
    return totals
