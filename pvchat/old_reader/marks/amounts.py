"""What the words beside an amount, or a bare number, show about it."""

from itertools import pairwise

from pvchat.old_reader.facts import AMOUNTS, Fact
from pvchat.old_reader.message import Piece
from pvchat.old_reader.neighbours import EDGE, adjacent, beside, is_near, nearby

_DETERMINERS = ("the", "that", "this", "those", "same", "my", "her", "his", "our", "their", "your")
_BEFORE_A_MODEL_YEAR = ("a", "an", "my", "our", "the", "his", "her", "new", "used")
_BEFORE_A_STEP = ("a", "constant", "fixed", "steady", "uniform", "about")
_BEFORE_TODAY = ("paid", "payable", "due", "received")
_TODAY = ("now", "today", "immediately", "upfront", "right away")


def mark_amount(fact: Fact, pieces: list[Piece], *, repeats: bool) -> None:
    """`repeats` says that the message has had this figure before."""
    previous, following = adjacent(pieces, fact.first, -1), adjacent(pieces, fact.last, 1)
    if repeats and is_near(pieces, fact.first, -1, 1 + previous.has("DESCRIBER"), *_DETERMINERS):
        fact.marks.add("restated")
    if fact.has("name") and previous.word in (*_DETERMINERS, "a", "into", "in") and not following.has("ASSET", "LOAN"):
        fact.kind, pieces[fact.first].tags = "aside", {"@aside", "HAVE"}  # `my 401k`
        return
    if (
        not fact.value
        and previous.word in ("a", "extra")
        and not fact.has("currency")
        and following.word in ("", ",", ".")
    ):
        fact.kind, pieces[fact.first].tags = "aside", {"@aside"}  # `I left off a 0`
        return
    if _counts_a_thing(fact, previous, following):
        fact.marks.add("thing")
    if fact.has("year") and previous.word in _BEFORE_A_MODEL_YEAR:
        fact.marks.add("model_year")
    when = adjacent(pieces, fact.last, 2) if following.word in _BEFORE_TODAY else following
    if when.has("@now") and when.word in _TODAY:
        fact.marks.add("by_now")
    if fact.has("adult"):
        _mark_age(fact, pieces)
    _mark_step(fact, pieces)
    _mark_journey(fact, pieces)
    for step in (-1, 1):
        _mark_time_beside(fact, pieces, step)


def _counts_a_thing(fact: Fact, previous: Piece, following: Piece) -> bool:
    """`3 kids`, `2019 Civic`, `200 shares`."""
    if fact.has("currency") or previous.word == "=":
        return False
    if following.unknown and fact.kind == "number" and (fact.value < 500 or fact.has("year")):
        return True
    securities = following.has("BOND", "STOCK") and following.word.endswith("s")
    return following.has("MEASURE") or (fact.has("no_currency") and (following.unknown or securities))


def _mark_age(fact: Fact, pieces: list[Piece]) -> None:
    """`we are 58 and 56`, `Thandi, 34, saves`."""
    previous, earlier = adjacent(pieces, fact.first, -1), adjacent(pieces, fact.first, -2)
    if previous.word == "and" and earlier.figure and earlier.figure.has("adult"):
        fact.marks.add("second_age")
    if previous.word in (",", "(") and adjacent(pieces, fact.last, 1).word in (",", ")") and earlier.unknown:
        fact.marks.add("appositive")


def _mark_step(fact: Fact, pieces: list[Piece]) -> None:
    """A step in a series reads `by $30` or `$30 a year`, and is not the first amount."""
    before = next((piece for piece in nearby(pieces, fact.first, -1, 3) if piece.word not in _BEFORE_A_STEP), EDGE)
    if before.has("by") and not fact.has("first_amount"):
        fact.marks.add("after_by")
    elif fact.has("first_amount") or not _recurs(fact, pieces):
        fact.marks.add("no_step")


def _recurs(fact: Fact, pieces: list[Piece]) -> bool:
    """`$30 more` is a step only where something says that it comes again."""
    if is_near(pieces, fact.last, 1, 2, "@frequency", "PER_PAYMENT"):
        return True
    around = (piece for step in (-1, 1) for piece in nearby(pieces, fact.last, step) if piece.sentence == fact.sentence)
    again = any(piece.has("@frequency", "PER_PAYMENT", "each", "than") for piece in around)
    return is_near(pieces, fact.last, 1, 2, "more", "less", "RISE", "FALL") and again


def _mark_journey(fact: Fact, pieces: list[Piece]) -> None:
    """`5000 to 8000`, `falls to $659 from $711`."""
    other = adjacent(pieces, fact.last, 2).figure
    joined = adjacent(pieces, fact.last, 1).word in ("to", "->")
    if joined and other and other.kind in AMOUNTS and not fact.has("year", "adult", "petty"):
        fact.marks.add("from_figure")
        other.marks.add("to_figure")
    follows_to = adjacent(pieces, fact.first, -1).word.rpartition(" ")[2] == "to"
    backwards = follows_to and adjacent(pieces, fact.last, 1).word == "from"
    if backwards and other and other.kind == fact.kind == "amount":
        fact.marks.add("to_figure")
        other.marks.add("from_figure")


def _mark_time_beside(fact: Fact, pieces: list[Piece], step: int) -> None:
    time = beside(
        pieces, fact.first, step, "on", "as", "as on", *(("DUE", "INFLOW") if step > 0 else ("cash flow", "noi"))
    ).figure
    if time is None:
        return
    if time.has("dividend") and (step < 0 or not adjacent(pieces, time.last, 1).has("@amount", "@number", "=", ":")):
        fact.marks |= {"dividend", "next_dividend" if time.value else "just_paid"}
    elif time.kind == "date":
        fact.marks.add("by_date")
    elif time.has("point", "range") or (step > 0 and time.has("hence", "from_now", "ago", "later")):
        is_its_range = time.has("range") and (step > 0 or adjacent(pieces, fact.first, -1).has(":", "="))
        fact.marks.add("ranged" if is_its_range else "by_point" if time.has("point") else "by_time")
        if time.value == 1 and time.per <= 1 and not time.has("ago", "from") and _trend_follows(fact, pieces):
            fact.marks.add("trend_start")
            time.marks.add("opens_trend")


def _trend_follows(fact: Fact, pieces: list[Piece]) -> bool:
    """`$120 in year 1, rising by $30 a year` opens a series. In a list, other amounts come before any growth."""
    amounts = 0
    for previous, piece in pairwise(pieces[fact.last : fact.last + 23]):
        amounts += bool(piece.figure and piece.figure.kind in AMOUNTS)
        signed_rate = piece.figure and piece.figure.kind == "rate" and piece.figure.has("plus")
        if (
            signed_rate
            or piece.has("RISE", "FALL", "GROW", "GROWTH", "up")
            or (piece.word == "more" and previous.has("@rate"))
        ):
            if amounts != 1:
                return not amounts
            return piece.sentence == fact.sentence and not is_near(pieces, fact.last, 1, 60, "@forever", "TERMINAL")
    return False
