"""The yes or no that a question asked for: its answer set against the asker's own limit, or its family's decision."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from pvchat.core.figures import Style, capitalised, exact_percent, plain, points, rounded, term_words, trimmed
from pvchat.core.frame import Case, Frame, Join, Kind, Literal
from pvchat.core.periods import PERIODS_IN_A_YEAR
from pvchat.core.problems import Never, Unsolvable
from pvchat.core.reply import Figure
from pvchat.core.request import Request
from pvchat.core.solution import Solution
from pvchat.families import registry
from pvchat.families.building import slot_types
from pvchat.families.combined.request import Several
from pvchat.families.combined.scenario_names import scenario_names
from pvchat.families.facts import Facts, Misfit, is_calendar_year, literal_words
from pvchat.families.inputs import periods_in_a_year, reported_parts

_LIMITS = ("atleast", "atmost")
_ASKING = (*_LIMITS, "whether")
_TIMES = (Kind.TIME, Kind.AGE, Kind.DATE, Kind.NUMBER)


class _Gap(NamedTuple):
    excess: Decimal  # of the answer over the limit, rounded as it is shown
    words: str


def asks_yes_or_no(frame: Frame) -> bool:
    return any(slot.name in _ASKING for case in frame.cases if case.shown for slot in case.slots)


def without_old_limits(frame: Frame, before: Frame) -> Frame:
    """A limit on one figure says nothing of the next figure that is asked for."""
    if frame.cases[-1].asks == before.cases[-1].asks:
        return frame
    kept = (replace(c, slots=tuple(s for s in c.slots if s.span or s.name not in _LIMITS)) for c in frame.cases)
    return replace(frame, cases=tuple(kept))


def yes_or_no(frame: Frame, request: Request) -> str:
    """A line for each case. Raises `Missing` where a limit is an age or a date, and the present one is not given."""
    cases = list(_requests_by_case(frame, request))
    verdicts = [_verdict(case, parts, frame.style) for case, parts in cases]
    if len(cases) == 1:
        return verdicts[0]
    names = [case.name for case, _ in cases]
    names = names if all(names) else scenario_names([parts[0] for _, parts in cases], frame.style)
    return "\n".join(f"{capitalised(name)}. {each}" for name, each in zip(names, verdicts, strict=True) if each)


def _requests_by_case(frame: Frame, request: Request) -> Iterator[tuple[Case, list[Request]]]:
    shown = [case for case in frame.cases if case.shown]
    if frame.join is not Join.EACH or not isinstance(request, Several):
        yield shown[-1], [request]
        return
    parts = iter(request.parts)
    for case in shown:
        yield case, [next(parts) for _ in case.asks]


def _verdict(case: Case, parts: list[Request], style: Style) -> str:
    names = {slot.name for slot in case.slots}
    if names.isdisjoint(_LIMITS):
        return _decision(parts[0], style) if "whether" in names else ""
    facts = Facts(case, slot_types(case.family), style, _no_earlier_answer)
    limits = [name for name in _LIMITS if name in names]
    for part in parts:
        try:
            solution = registry.solve(part, style)
            gaps = {name: gap for name in limits if (gap := _gap(facts, name, part, solution))}
        except Never:
            if all((given := facts.literal(name)) and given.kind in _TIMES for name in limits):
                return "No." if "atmost" in names else "Yes."
        except (Unsolvable, Misfit):
            continue
        else:
            failed = [gap for name, gap in gaps.items() if (gap.excess < 0 if name == "atleast" else gap.excess > 0)]
            if len(gaps) == len(limits):
                return f"No: {failed[0].words}." if failed else f"Yes: {gaps[limits[0]].words}."
    return ""


def _decision(request: Request, style: Style) -> str:
    part, *others = reported_parts(request)
    decide = None if others else registry.part(part, "decide")
    try:
        return str(decide(part, style)) if decide else ""
    except Unsolvable:
        return ""


def _gap(facts: Facts, name: str, part: Request, solution: Solution) -> _Gap | None:
    """None where the limit and the answer are not the same kind of figure."""
    given, (figure, *others) = facts.literal(name), solution.answers
    if given is None or others:
        return None
    if figure.unit == "money" and given.kind in (Kind.MONEY, Kind.NUMBER):
        limit = facts.money(name) or Decimal(0)
        excess = rounded(figure.value) - limit
        return _worded(excess, facts.style.money(abs(excess)), facts.style.given(limit))
    if figure.unit == "rate" and given.kind in (Kind.PERCENT, Kind.NUMBER):
        limit = facts.rate(name) or Decimal(0)
        excess = rounded(figure.value - limit, 6)
        return _worded(excess, points(excess), exact_percent(limit))
    if figure.unit == "number" and given.kind is Kind.NUMBER:
        excess = rounded(figure.value - given.number, 6)
        return _worded(excess, trimmed(abs(excess)), plain(given.number))
    if figure.unit in (*PERIODS_IN_A_YEAR, "payments") and given.kind in _TIMES:
        return _gap_in_time(facts, name, given, periods_in_a_year(next(reported_parts(part))), solution)
    return None


def _gap_in_time(facts: Facts, name: str, given: Literal, payments_a_year: int, solution: Solution) -> _Gap | None:
    figure, now = solution.answers[0], facts.literal("now")
    per_year = PERIODS_IN_A_YEAR.get(figure.unit, payments_a_year)
    limit = facts.time(name, period=payments_a_year, bare=per_year if figure.unit == "payments" else 1)
    if limit is None:
        return None
    is_bare = given.kind is Kind.NUMBER and not given.per_year and not is_calendar_year(given)
    is_age = given.kind is Kind.AGE or bool(is_bare and now and now.kind is not Kind.DATE and given.number > now.number)
    if is_age:
        start = now.number if now else Decimal(0)
        age = rounded(start + figure.value / per_year)
        side = "exactly" if age == given.number else _years(age - given.number, "after", "before")
        return _Gap(age - given.number, f"that is at age {trimmed(age, 2)}, {side} {plain(given.number)}")
    if given.kind is Kind.DATE or is_calendar_year(given):
        excess = rounded(figure.value / per_year - limit.years)
        side = _years(excess, "after", "before") if excess else "in"
        return _Gap(excess, f"that is {side} {literal_words(given, facts.style)}")
    figure = _running_time(solution)
    per_year = PERIODS_IN_A_YEAR.get(figure.unit, payments_a_year)
    excess = rounded(figure.value - limit.years * per_year)
    size = Style().show(abs(excess), figure.unit)
    gap = _worded(excess, size, term_words(limit))
    return gap if figure is solution.answers[0] else gap._replace(words=f"from the first withdrawal, {gap.words}")


def _running_time(solution: Solution) -> Figure:
    """`Will it last 25 years?` counts from when the withdrawals start, though the answer counts from today."""
    return next((figure for figure in solution.details if figure.label == "withdrawals last"), solution.answers[0])


def _years(gap: Decimal, later: str, earlier: str) -> str:
    return f"{Style().show(abs(gap), 'years')} {later if gap > 0 else earlier}"


def _worded(excess: Decimal, size: str, limit: str) -> _Gap:
    side = f"{size} {'over' if excess > 0 else 'under'}" if excess else "exactly"
    return _Gap(excess, f"it is {side} {limit}")


def _no_earlier_answer(_case: int) -> Literal:
    raise Misfit
