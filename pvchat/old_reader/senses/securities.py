"""Words that mean one thing for a bond or a share, and another elsewhere."""

from pvchat.old_reader.message import Piece
from pvchat.old_reader.neighbours import adjacent, is_near

_REACH = 200  # the whole of any likely question


def _is_about(pieces: list[Piece], index: int, *tags: str) -> bool:
    return any(is_near(pieces, index, step, _REACH, *tags) for step in (-1, 1))


def yield_as_a_verb(pieces: list[Piece], index: int) -> None:
    """`Treasury bills yield 4%`."""
    if pieces[index].word.endswith("s") and (verb := adjacent(pieces, index, 1)).word in ("yield", "return"):
        verb.tags = {verb.word, "RUNS_AT"}


def duration(pieces: list[Piece], index: int) -> None:
    """With no bond, a `duration` is a term."""
    if not _is_about(pieces, index, "BOND", "COUPON", "YTM", "ZERO"):
        pieces[index].tags = {"duration", "NAME", "TERM", "?TERM", "OF_TIME"}


def rupees(pieces: list[Piece], index: int) -> None:
    """The `Rs` of `the amount is Rs ___` is no cost of equity."""
    if not _is_about(pieces, index, "BETA", "WACC", "DIVIDEND"):
        pieces[index].tags = {"rs"}


def stated_rate(pieces: list[Piece], index: int) -> None:
    if "BOND" in pieces[index].tags or _is_about(pieces, index, "BOND"):
        pieces[index].tags = {pieces[index].word, "LABEL", "COUPON"}


def face_value(pieces: list[Piece], index: int) -> None:
    if _is_about(pieces, index, "BOND"):
        pieces[index].tags = {"fv", "LABEL", "FACE"}


def accrued_interest(pieces: list[Piece], index: int) -> None:
    if _is_about(pieces, index, "COUPON", "bond"):
        pieces[index].tags.add("UNSUPPORTED")
