"""Words that take others out of the evidence."""

from pvchat.old_reader.message import Piece
from pvchat.old_reader.neighbours import adjacent, nearby

_BETWEEN_DENIED = ("GLUE", "any", "and", "or", "DESCRIBER", "for", "default", "more", "further", "other")


def deny_what_follows(pieces: list[Piece], index: int) -> None:
    """`no fees or points`, `ignore inflation`. In `before inflation, and inflation is 3%`, only the first is denied."""
    following = nearby(pieces, index, 1, 5)
    _deny(following[:2] if pieces[index].word == "before" else following, _BETWEEN_DENIED)
    for piece in following[:2]:
        if piece.word == "deposit":
            piece.tags = {piece.word, "!DEPOSIT"}


def deny_what_precedes(pieces: list[Piece], index: int) -> None:
    """`with the salvage left out`."""
    _deny(nearby(pieces, index, -1, 5), (*_BETWEEN_DENIED, ","))


def _deny(outwards: list[Piece], between: tuple[str, ...]) -> None:
    for piece in outwards:
        if piece.has("DENIABLE"):
            piece.tags = {f"!{tag}" for tag in piece.tags} | {piece.word}
        elif not piece.has(*between):
            break


def deny_a_name(pieces: list[Piece], index: int) -> None:
    """`FV, not PV`."""
    if (name := adjacent(pieces, index, 1)).has("PV", "FV", "NPV", "IRR"):
        name.tags = {name.word}


def skip_a_time(pieces: list[Piece], index: int) -> None:
    """`except year 3` leaves a gap in a series."""
    if pieces[index].word.startswith(("skip", "except")) and adjacent(pieces, index, 1).has("@time"):
        pieces[index].tags.add("UNSUPPORTED")
