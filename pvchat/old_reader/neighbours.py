"""Looks left (a `step` of -1) or right (1) from a piece of a message."""

from pvchat.old_reader.message import Piece

EDGE = Piece("", 0, 0, frozenset())  # stands for what is past either end, and has no tags to speak of


def nearby(pieces: list[Piece], index: int, step: int, reach: int = 8) -> list[Piece]:
    """Nearest first."""
    return pieces[index + 1 : index + 1 + reach] if step > 0 else pieces[max(index - reach, 0) : index][::-1]


def adjacent(pieces: list[Piece], index: int, step: int) -> Piece:
    return pieces[index + step] if 0 <= index + step < len(pieces) else EDGE


def beside(pieces: list[Piece], index: int, step: int, *through: str) -> Piece:
    """The first piece that is not glue, or one of `through`."""
    for piece in nearby(pieces, index, step):
        if piece.figure or ("GLUE" not in piece.tags and piece.tags.isdisjoint(through)):
            return piece
    return EDGE


def is_near(pieces: list[Piece], index: int, step: int, reach: int, *tags: str) -> bool:
    return any(not piece.tags.isdisjoint(tags) for piece in nearby(pieces, index, step, reach))
