"""The tags around a fact, for each place that cues.txt knows, and how strongly each counts."""

from pvchat.old_reader.facts import AMOUNTS, Fact, Seen
from pvchat.old_reader.message import Piece
from pvchat.old_reader.neighbours import adjacent, nearby

_FAINTEST = 0.12
_REACH = 24
_SEE_THROUGH = frozenset({"GLUE", "@frequency", "@timing", "@basis"})
_NEW_CLAUSE = frozenset({"and", "plus", "THEN", "OR", "but", "if"})


def surroundings(pieces: list[Piece], fact: Fact, label: Piece | None) -> Seen:
    before, leading = _walk(pieces, fact, -1)
    after, trailing = _walk(pieces, fact, 1)
    if label and label.start < fact.start:
        before.update(dict.fromkeys(label.tags, 1.0))
    far_left, left = adjacent(pieces, fact.first, -2).word, adjacent(pieces, fact.first, -1).word
    right, far_right = adjacent(pieces, fact.last, 1).word, adjacent(pieces, fact.last, 2).word
    own = [fact.kind, *fact.marks, f"{left} _", f"_ {right}", f"{far_left} {left} _", f"_ {right} {far_right}"]
    return {"=": dict.fromkeys(own, 1.0), "<<": before, "<": leading, ">>": after, ">": trailing}


def _walk(pieces: list[Piece], fact: Fact, step: int) -> tuple[dict[str, float], dict[str, float]]:
    """The tags on one side of a fact: those that touch it, and all within reach. Each counts where it is nearest."""
    touching: dict[str, float] = {}
    fading: dict[str, float] = {}
    strength, touches = 1.0, True
    for piece in nearby(pieces, fact.first if step < 0 else fact.last, step, _REACH):
        if piece.sentence != fact.sentence or strength < _FAINTEST:
            break
        if (piece.owner in (None, fact) or (fact.kind in ("now", "time") and "FIRST" in piece.tags)) and (
            piece.figure or piece.within in (None, fact)
        ):
            for tag in piece.tags:
                if tag not in fading:
                    fading[tag] = strength
                if touches:
                    touching[tag] = strength
        if step > 0 and touches and piece.figure and "bare" in piece.figure.marks and fact.kind in AMOUNTS:
            continue  # `a $200,000 30-year mortgage`
        if piece.figure or (
            piece.within is not fact
            and _SEE_THROUGH.isdisjoint(piece.tags)
            and not (piece.word == "by" and fact.kind == "rate")
        ):
            touches = False
            strength *= _fading(piece, fact)
        elif step > 0 and piece.word in ("at", "@"):
            touches = False
    return touching, fading


def _fading(piece: Piece, fact: Fact) -> float:
    if other := piece.figure:
        return 0.2 if other.kind == fact.kind or {other.kind, fact.kind} <= AMOUNTS else 0.75
    if piece.within or "@compounding" in piece.tags:
        return 1
    return 0.5 if piece.word in (",", ";") else 0.87 if _NEW_CLAUSE.isdisjoint(piece.tags) else 0.6
