"""The questions to fit to, each with its possible readings and which of them give the reply that is expected."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from itertools import islice
from math import isclose
from pathlib import Path
from random import Random
from typing import NamedTuple

from pvchat.core.figures import Style
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.core.reply import Figure, Status
from pvchat.core.request import Request
from pvchat.families import registry
from pvchat.families.combined.request import Several
from pvchat.families.registry import reading
from pvchat.files.transcripts.expectations import ExpectedFigure, ExpectedStatus
from pvchat.files.transcripts.format import read_transcript
from pvchat.formulas.recognise import recognise
from pvchat.old_reader.facts import Seen
from pvchat.old_reader.reader import understand
from pvchat.old_reader.scene import Scene, read_scene
from pvchat.old_reader.scoring import anywhere
from pvchat.old_reader.search import Attempt, combinations, traits, try_reading
from tests import labelled_forms
from tests.random_requests import FAMILIES, Requests

_DRAWN = 60  # random requests of each family
_LABELLED = 1200
_MOST_TRIED, _WIDEST_GAP = 100, 11

Judge = Callable[[Status, Sequence[Figure]], bool]


class Decision(NamedTuple):
    """One part of a reading, such as a role for a fact, with all that was in sight when it was chosen."""

    kind: str
    role: str
    seen: Seen


class Reading(NamedTuple):
    score: float  # from cues.txt alone
    decisions: list[int]
    right: bool
    doubts: float


class Example(NamedTuple):
    text: str
    decisions: list[Decision]
    readings: list[Reading]
    restated: list[tuple[str, Request]]  # each part of the right reading, as pvchat words it


def opening_questions(paths: Iterable[Path]) -> Iterator[tuple[str, Judge]]:
    """Each message that opens a conversation in a transcript, and has a figure or a status to check."""
    for path in sorted(paths):
        opens = True
        for exchange in read_transcript(path):
            expected = [each for _, each in exchange.expectations if isinstance(each, ExpectedFigure | ExpectedStatus)]
            if opens and expected:
                yield exchange.message, partial(_agrees, expected)
            opens = exchange.message == "/new"


def _agrees(expected: list[ExpectedFigure | ExpectedStatus], status: Status, answers: Sequence[Figure]) -> bool:
    figures = [each for each in expected if isinstance(each, ExpectedFigure)]
    if not figures:
        return ExpectedStatus(status) in expected
    return len(figures) == len(answers) and all(map(ExpectedFigure.agrees_with, figures, answers))


def examples(questions: Iterable[tuple[str, Judge]]) -> list[Example]:
    """The questions, some labelled forms, and one of each shape of pvchat's own readings, which must read back."""
    asked = [each for text, judge in questions if (each := read_example(text, judge))]
    requests = Requests(Random("fitting"))
    drawn = (getattr(requests, family)() for family in FAMILIES for _ in range(_DRAWN))
    lines = [
        *(line for each in asked for line in each.restated),
        *((reading(each, Style("$")), each) for each in drawn),
    ]
    forms = {re.sub(r"\S*\d\S*|(?<=compounded )\w+", "", line): (line, request) for line, request in lines}
    restated = (read_example(line, partial(_gives, _solved(request)[1])) for line, request in forms.values())
    random = Random("fitting")
    labelled = (labelled_forms.draw(random) for _ in range(_LABELLED))
    filled_in = (read_example(text, partial(_is_about, figure)) for text, figure in labelled)
    return [each for each in (*asked, *restated, *filled_in) if each and each.readings]


def _is_about(expected: float, _: Status, answers: Sequence[Figure]) -> bool:
    return len(answers) == 1 and isclose(answers[0].value, expected, rel_tol=1e-7)


def _gives(expected: Sequence[Figure], _: Status, answers: Sequence[Figure]) -> bool:
    return bool(answers) and [round(each.value, 6) for each in answers] == [round(each.value, 6) for each in expected]


def read_example(text: str, judge: Judge) -> Example | None:
    """None where there is no choice to make, as for a formula."""
    with suppress(Unclear, Unsolvable):
        if not recognise(text, None) and (frame := understand(read_scene(text)).frame):
            return _example(text, frame.scene, judge)
    return None


def _example(text: str, scene: Scene, judge: Judge) -> Example:
    numbers: dict[tuple[object, str], int] = {}
    decisions: list[Decision] = []

    def number(subject: object, kind: str, role: str, seen: Seen) -> int:
        if (subject, role) not in numbers:
            numbers[subject, role] = len(decisions)
            decisions.append(Decision("amount" if kind == "number" else kind, role, seen))
        return numbers[subject, role]

    readings, restated = [], []
    for attempt in _attempts(scene):
        found = traits(attempt)
        made = [
            number("family", "family", attempt.family, anywhere(scene.tags)),
            number(tuple(found), "reading", attempt.family, {"=": dict.fromkeys(found, 1.0)}),
            *(number(index, "ask", ask, scene.sites[index].seen) for index, ask in enumerate(attempt.asks)),
            *(number(fact, fact.kind, role, fact.seen) for fact, role in attempt.entries if len(fact.scores) > 1),
        ]
        readings.append(Reading(attempt.score, made, judge(*_outcome(attempt)), attempt.doubts))
        if readings[-1].right and attempt.complete and attempt.request and not restated:
            restated = _restated(attempt.request, scene.style)
    # Of the readings that come to the right figure, the least doubtful are the ones to favour.
    least = min((each.doubts for each in readings if each.right), default=0)
    return Example(text, decisions, [each for each in readings if not each.right or each.doubts == least], restated)


def _restated(request: Request, style: Style) -> list[tuple[str, Request]]:
    parts = request.parts if isinstance(request, Several) else ()
    return [(reading(part, style), part) for part in (request, *parts)]


def _attempts(scene: Scene) -> Iterator[Attempt]:
    best, sites = float("-inf"), len(scene.sites)
    for bound, family, picks in islice(combinations(scene), _MOST_TRIED):
        if bound < best - _WIDEST_GAP:
            return
        entries = list(zip(scene.facts, picks[sites:], strict=True))
        if attempt := try_reading(scene, bound, family, tuple(picks[:sites]), entries):
            best = max(best, attempt.score)
            yield attempt


def _outcome(attempt: Attempt) -> tuple[Status, Sequence[Figure]]:
    if attempt.request is None or attempt.unused:
        return "question", ()
    return _solved(attempt.request)


@lru_cache(maxsize=_MOST_TRIED)
def _solved(request: Request) -> tuple[Status, Sequence[Figure]]:
    try:
        return "answer", registry.solve(request).answers
    except Unsolvable:
        return "error", ()
