"""What a message came to: a question, or the reason that there is none."""

from itertools import pairwise
from typing import NamedTuple

from pvchat.core.problems import Unclear
from pvchat.core.question import Question
from pvchat.core.request import Request
from pvchat.old_reader import guards, prompts
from pvchat.old_reader.afresh import OUTRIGHT_ASK, strongest_ask
from pvchat.old_reader.doubt_levels import MOST_DOUBT
from pvchat.old_reader.facts import VALUES
from pvchat.old_reader.follow_ups.frame import Frame
from pvchat.old_reader.neighbours import beside
from pvchat.old_reader.questions import question_of
from pvchat.old_reader.scene import Scene
from pvchat.old_reader.search import MOST_LEAD, Attempt

_COMMANDS = ("find", "solve for", "determine")
_NO_CUE = 1.3  # as the score of an ask
_MOST_MARKED = 8
MOST_RIVALS = 3


class Understanding(NamedTuple):
    scene: Scene
    frame: Frame | None = None
    question: Question | None = None
    problem: Unclear | None = None  # why there is no question
    rivals: tuple[Request, ...] = ()  # other readings, about as likely
    unsure: bool = False  # the reading is the best there is, and still goes against some of the evidence
    edits: bool = False  # it follows up on the last request


def concluded(scene: Scene, attempts: list[Attempt]) -> Understanding:
    has_figures = any(fact.kind in (*VALUES, "multiple") for fact in scene.facts)
    if not attempts or not (has_figures or strongest_ask(scene) > OUTRIGHT_ASK):
        return Understanding(scene, problem=_not_understood(scene, has_figures))
    best = attempts[0]
    if best.complete and (missing := guards.unaccounted(best, scene)):
        best = best._replace(request=None, missing=missing)
    frame = Frame(scene, best, best.missing.role if best.missing else None)
    if not best.complete:
        return Understanding(scene, frame, problem=prompts.shortfall(best))
    rivals = tuple(rival.request for rival in attempts[1 : 1 + MOST_RIVALS] if rival.request is not None)
    is_strained = best.lead_for_contrary_evidence > MOST_LEAD or _asks_for_something_unknown(scene)
    unsure = best.doubts > MOST_DOUBT or (scene.whole and is_strained)
    return Understanding(scene, frame, question_of(best, scene), rivals=rivals, unsure=unsure)


def _asks_for_something_unknown(scene: Scene) -> bool:
    """`find the zorp`, `zorp = ?`: something is named as the ask, and no cue knows it."""
    if strongest_ask(scene) > _NO_CUE:
        return False
    pieces = scene.message.pieces
    named = (beside(pieces, index, 1) for index, piece in enumerate(pieces) if piece.word in _COMMANDS)
    sought = (pieces[index - 1] for index, pair in enumerate(pairwise(pieces)) if [p.word for p in pair] == ["=", "?"])
    return any(piece.unknown and len(piece.word) > 1 for piece in (*named, *sought))


def _not_understood(scene: Scene, has_figures: bool) -> Unclear:
    unknown = [piece for piece in scene.message.pieces if piece.unknown][:_MOST_MARKED]
    family = max(scene.families, key=scene.families.__getitem__)
    opening = (
        "I cannot tell what to work out from these figures."
        if has_figures
        else "I did not find a question about money in that."
    )
    spans = tuple(scene.message.span(piece.start, piece.end) for piece in unknown)
    return Unclear(f"{opening} {prompts.not_understood(family)}", spans=spans)
