"""The rows that head a table of cases side by side: the inputs in which they differ."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from pvchat.core.figures import Style, capitalised, exact_percent, plain, rounded, term_words
from pvchat.core.frame import Case, Derived, Flows, Frame, Join, Kind, Literal, Slot
from pvchat.core.problems import Unclear
from pvchat.core.quantities import ZERO
from pvchat.core.reply import NO_FIGURE, Reply
from pvchat.dialogue.facts.showing import letter
from pvchat.families.building import slot_types, sources_of
from pvchat.families.combined.comparison import DIFFERENCE
from pvchat.families.combined.scenarios import TITLE
from pvchat.families.facts import Facts, Misfit, literal_words
from pvchat.families.slots import REMARKS, Measure

_MOST_LISTED = 4
_LONGEST_HEADING = 18
_NO_INPUTS = frozenset({"end", "replaces", "then", *(slot.name for slot in REMARKS)})


def with_differing_inputs(reply: Reply, frame: Frame) -> Reply:
    shown = [place for place, case in enumerate(frame.cases) if case.shown]
    table = next((table for table in reply.tables if table.title == TITLE), None)
    if table is None or frame.join is not Join.EACH or len(shown) < 2:
        return reply
    spare = len(table.columns) - 1 - len(shown)  # the column of differences
    if spare not in (0, 1) or (spare and table.columns[-1] != DIFFERENCE):
        return reply
    inputs = [_inputs(frame, place) for place in shown]
    figures = {row[0] for row in table.rows}
    rows = [
        (label, *cells, *[NO_FIGURE] * spare)
        for label in dict.fromkeys(label for each in inputs for label in each)
        if len(set(cells := [each.get(label, NO_FIGURE) for each in inputs])) > 1 and label not in figures
    ]
    headed = table._replace(rows=(*rows, *table.rows))
    if rows and _may_be_lettered([frame.cases[place] for place in shown], table.columns):
        headed = headed._replace(columns=("", *map(letter, range(len(shown))), *[DIFFERENCE] * spare))
    return replace(reply, tables=tuple(headed if each is table else each for each in reply.tables))


def _may_be_lettered(cases: list[Case], headings: tuple[str, ...]) -> bool:
    """Long headings only repeat the inputs below them, so the reading's letters serve. The asker's own names stay."""
    return max(map(len, headings)) > _LONGEST_HEADING and not any(case.name or case.asks[1:] for case in cases)


def _inputs(frame: Frame, place: int) -> dict[str, str]:
    """By label: those of that case, after those of the stages that lead to it."""
    stages = sorted(set(_stages(frame, place)))
    found: dict[str, list[str]] = {}
    for number, stage in enumerate(stages, 1):
        case = frame.cases[stage]
        for slot in case.slots:
            if slot.name not in _NO_INPUTS and not sources_of(slot.value):
                label = capitalised(slot_types(case.family)[slot.name].label)
                label += f", stage {number}" * (len(stages) > 1)
                found.setdefault(label, []).extend(_words(slot, case, frame.style))
    return {label: _listed(values) for label, values in found.items()}


def _stages(frame: Frame, place: int) -> Iterator[int]:
    yield place
    for source in {source for slot in frame.cases[place].slots for source in sources_of(slot.value)}:
        yield from _stages(frame, source)


def _listed(values: list[str]) -> str:
    return "; ".join(values) if len(values) <= _MOST_LISTED else f"{values[0]} … {values[-1]} ({len(values):,})"


def _words(slot: Slot, case: Case, style: Style) -> list[str]:
    value, measure = slot.value, slot_types(case.family)[slot.name].measure
    if isinstance(value, Flows):
        return [style.given(amount) for amount in value.amounts]
    if measure is Measure.FLAG:
        return ["yes"]
    if isinstance(value, Literal) and (value.kind is Kind.AGE or value.kind is Kind.DATE):
        return ["age " * (value.kind is Kind.AGE) + literal_words(value, style)]
    has_a_unit = isinstance(value, Derived) or (isinstance(value, Literal) and value.per_year > 0)
    alone = replace(case, slots=(slot, *(other for other in case.slots if other.name in ("now", "newborn"))))
    facts = Facts(alone, slot_types(case.family), style, _no_answer)
    with suppress(Misfit, Unclear):
        if measure is Measure.RATE or (measure is Measure.MONEY and facts.is_share(slot.name)):
            return [exact_percent(facts.rate(slot.name) or ZERO)]
        if measure is Measure.MONEY:
            return [style.given(rounded(facts.money(slot.name) or ZERO, 4))]
        if measure is Measure.TIME and has_a_unit and (time := facts.time(slot.name)):
            return [term_words(time)]
        if measure is Measure.NUMBER:
            return [plain(facts.number(slot.name) or ZERO, 9)]
    return [literal_words(value, style) if isinstance(value, Literal) else "worked out"]


def _no_answer(_case: int) -> Literal:
    raise Misfit
