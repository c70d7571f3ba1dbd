"""Finds the sentences of a message that ask, and cuts them into one stretch for each thing asked."""

from itertools import groupby

from pvchat.old_reader.message import Message, Piece
from pvchat.old_reader.neighbours import EDGE, adjacent, nearby

_BEFORE_A_QUESTION = ("", ",", ";", ":", ")", "and", "so", "then", "also", "please", "now", "hence", "i", "to")
_NO_QUESTION = ("thats", "is", "was", "of", "than", "about", "like", "with", "from")
_BETWEEN_NAMES = ("@frequency", "@basis", "DESCRIBER", "then", "also", "alternatively", ",", "and", "&")
_REACH = 40


def find_questions(message: Message) -> list[list[Piece]]:
    sentences = [list(group) for _, group in groupby(message.pieces, lambda piece: piece.sentence)]
    questions = [pieces for pieces in sentences if pieces[-1].word == "?" or _has_question_word(pieces)]
    questions = [pieces for pieces in questions if _plainly_asks(pieces)] or questions
    questions = [pieces for pieces in questions if not _only_supposes(pieces)] or questions
    if not questions and len(sentences) > 1 and _is_left_open(sentences[-1]):
        return sentences[-1:]
    if any(pieces[-1].word == "?" for pieces in questions):
        return [pieces for pieces in questions if pieces[-1].word == "?" or _opens_a_clause_with_wh(pieces)]
    return questions


def _only_supposes(pieces: list[Piece]) -> bool:
    """`What if I pay more?` leads up to the question."""
    return pieces[0].word.startswith("what if") and not _has_question_word(pieces)


def _is_left_open(pieces: list[Piece]) -> bool:
    """An exam's `The deposit is closest to:` asks by breaking off."""
    words = [piece.word for piece in pieces if piece.word not in (":", ".")]
    return words[-2:] == ["closest", "to"] or words[-1:] in (["is"], ["will be"], ["would be"])


def _has_question_word(pieces: list[Piece]) -> bool:
    return any("WH" in piece.tags for piece in pieces)


def _plainly_asks(pieces: list[Piece]) -> bool:
    """`That's what my bank pays` has a question word, and asks nothing."""
    before = ["", *(piece.word for piece in pieces)]
    return pieces[-1].word == "?" or any(
        "WH" in piece.tags and word not in _NO_QUESTION and (piece.word != "which" or not word)
        for piece, word in zip(pieces, before, strict=False)
    )


def _opens_a_clause_with_wh(pieces: list[Piece]) -> bool:
    return any(
        "WH" in piece.tags and adjacent(pieces, index, -1).word in _BEFORE_A_QUESTION
        for index, piece in enumerate(pieces)
    )


def split_asks(pieces: list[Piece]) -> list[list[Piece]]:
    """`the payment and the total interest` is two asks, and so is `how long, and how much`."""
    parts, start = [], 0
    terse = not _has_question_word(pieces)
    for index, piece in enumerate(pieces):
        if (
            piece.word in ("and", ",", "&", ";", "+")
            and index > start
            and _joins_asks(pieces, start, index, terse=terse)
        ):
            parts.append(pieces[start:index])
            start = index + 1
    return [part for part in (*parts, pieces[start:]) if part] or [pieces]


def _joins_asks(pieces: list[Piece], start: int, index: int, *, terse: bool) -> bool:
    """Whether the joint at `index` ends the ask that began at `start`. A terse question has no question word."""
    before, after = (_name_beside(pieces, index, step) for step in (-1, 1))
    if EDGE in (before, after):
        return False
    earlier = pieces[max(start, index - _REACH) : index]
    if (_is_asked(before) and _is_asked(after)) or (after.has("WH") and _has_question_word(earlier)):
        return True
    if pieces[index].word != "and" or not _is_asked(after):
        return False
    return any(map(_is_asked, earlier)) if terse else _opens_with_wh(earlier)


def _name_beside(pieces: list[Piece], index: int, step: int) -> Piece:
    for piece in nearby(pieces, index, step):
        if _is_asked(piece) or piece.figure or not piece.has("GLUE", *_BETWEEN_NAMES):
            return piece
    return EDGE


def _opens_with_wh(pieces: list[Piece]) -> bool:
    """Whether the clause that ends here is a question, with no condition since its question word."""
    for piece in reversed(pieces):
        if piece.has("WH", "if", "when", "given", "assuming", "where"):
            return piece.has("WH")
    return False


def _is_asked(piece: Piece) -> bool:
    return "NAME" in piece.tags and "PLURAL" not in piece.tags and any(tag[0] == "?" for tag in piece.tags)
