"""Chooses the chart for an answer, and draws its cases together where it has several."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import capitalised
from pvchat.core.problems import Unclear
from pvchat.core.question import Question
from pvchat.core.reply import Chart
from pvchat.families import registry
from pvchat.families.hooks.views import Case, Course, Subject
from pvchat.families.inputs import ask_of
from pvchat.families.shared.ranges import Range
from pvchat.teaching.explore.diagrams import diagram_of
from pvchat.teaching.explore.subjects import subject_of

_Named = list[tuple[str, Subject]]
_OF_FLOWS = "Arrows up are money received, and arrows down money paid."
_FIGURES = "For the figures, say “year by year”."
_TIMELINE = "For the cash flows, say “timeline”."


def picture(question: Question, wanted: str) -> tuple[Chart, str]:
    """The chart, and a sentence to go with it."""
    cases = [(name, subject_of(part, question)) for name, part in _cases(question, own=False)]
    first = cases[0][1]
    views = registry.views(first.request)
    if "payment" in wanted and len(cases) == 1 and (split := views.split_of_payments(first)):
        return split, views.table_note or _FIGURES
    if not re.search("flow|timeline|payment|diagram", wanted):
        of_npv = re.search("npv|rate|irr|profile", wanted) or ask_of(first.request) is Ask.IRR
        if of_npv and (profiles := _profiles(cases)):
            return profiles
        compared = [(name, subject_of(part, question)) for name, part in _cases(question, own=True)]
        if drawn := _courses(compared) if compared[1:] else views.chart(first):
            return drawn, _TIMELINE if compared[1:] else f"{_FIGURES} {_TIMELINE}"
    timelines = [(name, each) for name, case in cases for each in registry.views(case.request).timelines(case)]
    if not timelines:
        raise Unclear("The last answer has no balance or cash flows to draw.", choices=("/sensitivity",))
    named = [each._replace(name=f"{each.name} {name}".strip()) for name, each in timelines]
    return diagram_of(named, first), f"{views.table_note} {_OF_FLOWS}".strip()


def _cases(question: Question, *, own: bool) -> list[Case]:
    """With `own`, a lone case gives way to what its family sets side by side, as a loan with and without extras."""
    cases = registry.views(question.request).cases(question.style)
    if own and len(cases) == 1:
        return registry.views(cases[0].request).rivals() or cases
    return cases


def _profiles(cases: _Named) -> tuple[Chart, str] | None:
    found = [(name, registry.views(case.request).profile(case)) for name, case in cases]
    profiles = [(name, profile) for name, profile in found if profile]
    if len(profiles) < len(cases):
        return None
    charts = [profile.chart(None) for _, profile in profiles]
    if len(charts) == 1:
        return charts[0], profiles[0][1].summary()
    rates = [Decimal(rate) / 100 for chart in charts for rate in chart.x]
    charts = [profile.chart(Range(min(rates), max(rates), None, None)) for _, profile in profiles]
    curves = [(name, chart.x, chart.series[0][1]) for (name, _), chart in zip(profiles, charts, strict=True)]
    summaries = "\n".join(f"{capitalised(name)}: {profile.summary()}" for name, profile in profiles)
    return _together(charts[0].title, charts[0].x_label, curves), summaries


def _courses(cases: _Named) -> Chart | None:
    found = [(name, registry.views(case.request).course(case)) for name, case in cases]
    courses: list[tuple[str, Course]] = [(name, course) for name, course in found if course]
    if len(courses) < len(cases):
        return None
    title = " and ".join(dict.fromkeys(course.title for _, course in courses))
    return _together(title, cases[0][1].period(), [(name, course.years, course.figures) for name, course in courses])


def _together(title: str, x_label: str, curves: Sequence[tuple[str, Sequence[float], Sequence[float]]]) -> Chart:
    """Curves on one axis. Each stops where its own figures do."""
    x = tuple(sorted({place for _, places, _ in curves for place in places}))
    series = tuple(
        (name, tuple(_between(places, figures, place) for place in x if place <= places[-1]))
        for name, places, figures in curves
    )
    return Chart(title, "line", x_label, x, series)


def _between(places: Sequence[float], figures: Sequence[float], place: float) -> float:
    after = bisect_left(places, place)
    if not after or places[after] == place:
        return figures[after]
    share = (place - places[after - 1]) / (places[after] - places[after - 1])
    return figures[after - 1] + share * (figures[after] - figures[after - 1])
