"""The likeliest frames that build. Labellings that come to the same reply pool their probability."""

from collections.abc import Hashable
from dataclasses import dataclass
from decimal import Decimal, DecimalException

from pvchat.core.figures import plain
from pvchat.core.frame import Act, Frame
from pvchat.core.periods import PERIODS_IN_A_YEAR
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.core.request import Request
from pvchat.families import registry
from pvchat.families.building import build
from pvchat.families.facts import Conflict, Misfit, Missing
from pvchat.language.assembling import assemble
from pvchat.language.labels import FRAME_ACTS, OWN_FIGURE, Labels
from pvchat.language.recalling import Recall
from pvchat.language.scanning import Message
from pvchat.language.tagger.labellings import labellings
from pvchat.language.tagger.scores import Scores

_MOST_TRIES = 40
_MOST_WORK = 2000  # tries times phrases
_NEGLIGIBLE = 0.002  # beside the likeliest reading so far
# People seldom leave a fact out, contradict themselves or ask the impossible, so such a reading counts for less.
_WEIGHTS = {"answer": 1.0, "missing": 0.5, "conflict": 0.15, "error": 0.15, "misfit": 0.1, "untried": 0.4}


@dataclass
class Candidate:
    frame: Frame
    labels: Labels
    outcome: str  # a key of `_WEIGHTS`, or `remark` where the frame has no case
    probability: float


def candidates(scores: Scores, message: Message, recall: Recall) -> list[Candidate]:
    """The likeliest first. `recall` gives what an act follows up on."""
    found: dict[Hashable, Candidate] = {}
    outcomes: dict[Request, Hashable] = {}
    left = sum(p for act, p in scores.acts if act.split()[0] in FRAME_ACTS)
    of_frames, misfits = left, 0.0
    tries = max(min(_MOST_TRIES, _MOST_WORK // (len(message.phrases) + 1)), 2)
    for attempt, (labels, probability) in enumerate(labellings(scores, recall("edit", ()))):
        best = max((each.probability for each in found.values()), default=0)
        if attempt >= tries or left < 5 * _NEGLIGIBLE * best:
            break
        left -= probability
        if probability < _NEGLIGIBLE * best:
            continue
        try:
            frame = assemble(labels, message, before := recall(labels.act, labels.names))
            if (
                frame.act is Act.EDIT
                and before
                and (frame.cases, frame.style) == (before.frame.cases, before.frame.style)
            ):
                raise Misfit  # Whoever asks for a change means one.
            outcome, key = _outcome(frame, outcomes)
        except Unsolvable:
            if attempt == 0:
                raise  # The likeliest reading is past a limit.
            continue
        except (Misfit, DecimalException):
            misfits += probability
            continue
        found.setdefault(key, Candidate(frame, labels, outcome, 0)).probability += probability * _WEIGHTS[outcome]
    total = sum(each.probability for each in found.values())
    total += _WEIGHTS["misfit"] * misfits + _WEIGHTS["untried"] * max(left, 0)
    for each in found.values():
        each.probability *= of_frames / total
    return sorted([*found.values(), *_remarks(scores, message)], key=lambda each: -each.probability)


def _outcome(frame: Frame, known: dict[Request, Hashable]) -> tuple[str, Hashable]:
    try:
        request = build(frame).request
        if request not in known:
            known[request] = _figures(request)
    except Missing as missing:
        return "missing", missing.slot
    except (Conflict, Unclear) as conflict:
        return "conflict", conflict.message
    except Unsolvable as error:
        return "error", error.message
    return "answer" if known[request] else "error", known[request] or request


def _figures(request: Request) -> tuple[Decimal, ...]:
    """To five digits, since a schedule and a formula differ by their rounding. Empty where nothing solves it."""
    try:
        answers = registry.solve(request).answers
    except Unsolvable:
        return ()
    return tuple(Decimal(plain(figure.value / PERIODS_IN_A_YEAR.get(figure.unit, 1), 5)) for figure in answers)


def _remarks(scores: Scores, message: Message) -> list[Candidate]:
    """The acts that ask for no new sum."""
    own = [sum(p for mark, p in options if mark and mark.role == OWN_FIGURE) for options in scores.marks]
    marks = tuple(
        next(mark for mark, _ in options if mark and mark.role == OWN_FIGURE) if p and p == max(own) else None
        for options, p in zip(scores.marks, own, strict=True)
    )
    remarks = []
    for act, probability in scores.acts:
        if act.split()[0] not in FRAME_ACTS and (act != "check" or any(marks)):
            labels = Labels(act, marks=marks, names=scores.names)
            remarks.append(Candidate(assemble(labels, message), labels, "remark", probability))
    return remarks
