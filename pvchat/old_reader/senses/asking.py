"""Words that ask for something in some company, and not in other."""

from pvchat.old_reader.message import Piece
from pvchat.old_reader.neighbours import adjacent, is_near

LETTERS = {
    "p": ["?PV"], "f": ["?FV"], "s": ["?FV"], "m": ["?PAYMENT"], "n": ["?TERM"], "t": ["?TERM"], "i": ["?RATE"],
    "j": ["?RATE"], "r": ["?RATE", "?LETTER_R"], "a": ["?LETTER_A"], "g": ["?GROWTH"],
}  # fmt: skip
PAYMENT_NAME = frozenset({"NAME", "PAYMENT", "?PAYMENT", "OF_AMOUNT"})
_QUESTION_TAGS = frozenset({"WH", "HOW_LONG", "CHOICE"})
_COMPARING = ("CHOICE", "CHEAPER", "more", "higher", "larger", "greater", "bigger", "lower")


def sought_letter(pieces: list[Piece], index: int) -> None:
    """`find P`, `F = ?`, `F given A`."""
    if _is_sought(pieces, index):
        pieces[index].tags = {pieces[index].word, "NAME", *LETTERS[pieces[index].word]}


def _is_sought(pieces: list[Piece], index: int) -> bool:
    before, after, further = (adjacent(pieces, index, step).word for step in (-1, 1, 2))
    if before == "of" and adjacent(pieces, index, -2).word == "value":
        return after in ("", ".", "?")
    if (after, further) == ("=", "?"):
        return True
    if before in ("find", "solve for", "calculate", "compute", "determine"):
        return after in ("?", "given", "", ".", ",", ":", "if", "when", "for", "in", "such", "so")
    return after in ("?", "given") if before == "," else after == "given" and not index


def relative_clause(pieces: list[Piece], index: int) -> None:
    """`$100, which is due in May` offers no choice."""
    if not is_near(pieces, index, 1, 3, *_COMPARING):
        pieces[index].tags -= _QUESTION_TAGS


def frequency_that_looks_asked(pieces: list[Piece], index: int) -> None:
    """`every six months to` asks for no `months to`."""
    if "@frequency" in pieces[index].tags:
        pieces[index].tags -= _QUESTION_TAGS


def need(pieces: list[Piece], index: int) -> None:
    """`I need the rate` asks, and `I need the account to grow` gives a goal."""
    if "WH" in pieces[index].tags and not is_near(pieces, index, 1, 3, "NAME"):
        pieces[index].tags = {pieces[index].word, "GOAL"}


def regular_income(pieces: list[Piece], index: int) -> None:
    """`what monthly income` asks for a withdrawal."""
    if adjacent(pieces, index, -1).has("@frequency") and is_near(pieces, index, -1, 4, "WH"):
        pieces[index].tags |= PAYMENT_NAME | {"WITHDRAW"}
