"""Tells `the book says 7,472.58`, a figure to be checked, from `make it 7,500`, an edit."""

from collections.abc import Sequence
from decimal import Decimal

from pvchat.core.reply import Figure
from pvchat.old_reader.facts import VALUES, Fact
from pvchat.old_reader.follow_ups.frame import Frame
from pvchat.old_reader.scene import Scene

_EDITS = frozenset({"if", "what if", "instead", "make it", "make that", "what about", "how about"})
_ROUGHLY = Decimal(2)


def claimed_figure(scene: Scene, answers: Sequence[Figure], frame: Frame | None) -> Fact | None:
    """The one figure of the message, where it is offered as a rival to the last answer."""
    figures = [fact for fact in scene.facts if fact.kind in (*VALUES, "time", "age")]
    if len(figures) != 1 or not _EDITS.isdisjoint(scene.tags):
        return None
    fact = figures[0]
    before = fact.seen.get("<", {})
    if "CLAIM" in before:
        return fact
    alike = [answer.value for answer in answers if (answer.unit == "rate") == (fact.kind == "rate")]
    asks_more = any("FOCUS" in piece.tags or piece.owner is fact for piece in scene.message.pieces)
    if asks_more or not (alike or fact.kind == "number"):
        return None
    if "CLAIM_OR_FACT" in fact.seen.get("<<", ()) and "@per" not in scene.tags:
        return fact
    if not alike or fact.kind in ("list", "age") or (fact.kind == "time" and answers[0].unit == "money"):
        return None
    near = any(abs(value) / _ROUGHLY < abs(fact.value) < abs(value) * _ROUGHLY for value in alike)
    given = [other.value for other, _ in frame.attempt.entries if other.kind == fact.kind] if frame else []
    if "SAYS" in before:
        return fact if _is_worked_out(fact) or (near and not given) or _is_nearest(fact, alike, given) else None
    labelled = any(piece.owner for piece in scene.message.pieces) or "FOLLOW_UP" in scene.tags
    return fact if _is_worked_out(fact) and near and not labelled and _is_nearest(fact, alike, given) else None


def _is_worked_out(fact: Fact) -> bool:
    """People choose round figures, and get ragged ones."""
    return len(fact.value.normalize().as_tuple().digits) > 3


def _is_nearest(fact: Fact, answers: list[Decimal], given: list[Decimal]) -> bool:
    """Whether it is much nearer to an answer than to any figure of the question."""
    gap = min(abs(abs(value) - abs(fact.value)) for value in answers)
    return gap < abs(fact.value) / 4 and all(gap < abs(abs(value) - abs(fact.value)) for value in given)
