"""What the words beside a time show about it."""

from itertools import pairwise

from pvchat.core.quantities import ONE
from pvchat.old_reader.facts import VALUES, Fact
from pvchat.old_reader.meanings.frequencies import USUAL_FREQUENCIES
from pvchat.old_reader.message import Piece
from pvchat.old_reader.neighbours import EDGE, adjacent, is_near, nearby

_BEFORE_UP_FRONT = (",", "FEE", "paid", "admin")


def mark_time(fact: Fact, pieces: list[Piece]) -> None:
    following = adjacent(pieces, fact.last, 1)
    if fact.value == 1 and fact.has("hence", "from_now", "point", "after", "order_first") and not fact.has("range"):
        fact.marks.add("one_period")
    if fact.marks >= {"point", "bare", "in_story"} and following.unknown:
        fact.marks.add("thing")  # `her Year 10 homework`
    if fact.value > 1 and fact.has("bare") and following.has("after"):
        # `5 years after the deposit` is from the start, and `5 years after the change` is not.
        fact.marks ^= {"bare", "later" if is_near(pieces, fact.last, 1, 3, "RESETS", "last", "final") else "hence"}
    if fact.has("after") and (is_near(pieces, fact.last, 1, 3, "STOPS") or is_near(pieces, fact.first, -1, 3, "STOPS")):
        fact.marks ^= {"after", "until"}  # `after 3 years she stops`
    if fact.has("bare") and [piece.word for piece in nearby(pieces, fact.first, -1, 4)] == [
        "of",
        "total",
        "a",
        "after",
    ]:
        fact.marks ^= {"bare", "until"}  # counted from the start
    if _is_a_wait(fact, pieces):
        fact.marks = fact.marks - {"until", "span", "rejected"} | {"hence", "not_until"}
    if _says_the_usual(fact, pieces):
        fact.marks.add("offset")


def _is_a_wait(fact: Fact, pieces: list[Piece]) -> bool:
    """`does not start until year 5`."""
    not_at_first = fact.marks >= {"span", "rejected"} and is_near(pieces, fact.first, -1, 4, "FIRST")
    return (fact.has("until") or not_at_first) and is_near(pieces, fact.first, -1, 4, "NEGATED", "@zero")


def _says_the_usual(fact: Fact, pieces: list[Piece]) -> bool:
    """`one month after the last deposit` and `rising from year 2` are true of any series."""
    if fact.value == 1 and adjacent(pieces, fact.last, 1).has("after", "before", "prior"):
        return not is_near(pieces, fact.last, 1, 3, "BUY", "LOAN", "signing")
    from_the_second = fact.value == 2 and fact.marks >= {"point", "from"}
    return from_the_second and is_near(pieces, fact.first, -1, 8, "GROW", "RISE", "FALL")


def mark_false_perpetuity(fact: Fact, pieces: list[Piece]) -> None:
    """Neither `then stops paying forever` nor `sold at a 6% cap rate` is a perpetuity."""
    piece = pieces[fact.first]
    if "cap" in fact.text.lower() and (piece.has("EXIT_CAP") or is_near(pieces, fact.first, -1, 9, "SELL")):
        fact.kind, piece.tags = "aside", {piece.word, "LABEL", "EXIT_CAP"}
    if is_near(pieces, fact.first, -1, 3, "STOPS") and not is_near(pieces, fact.first, -1, 5, "NOT", "NEGATED"):
        fact.kind = "aside"


def mark_up_front(fact: Fact, pieces: list[Piece]) -> None:
    """In `a $300 fee, paid upfront` one sum is paid now, and the regular payments do not fall in advance."""
    if not fact.text.lower().replace("-", " ").endswith(("upfront", "up front")):
        return
    earlier = (piece for piece in nearby(pieces, fact.first, -1, 4) if piece.figure or not piece.has(*_BEFORE_UP_FRONT))
    if (figure := next(earlier, EDGE).figure) and figure.kind in VALUES:
        if fact.kind == "timing":
            fact.kind, fact.marks = "now", set()
            for piece in pieces[fact.first : fact.last + 1]:
                piece.tags = piece.tags - {"@timing"} | {"@now"}
        if figure.kind == "rate" or fact.text.lower().startswith("pa"):
            fact.marks |= {"attached"} if is_near(pieces, fact.first, -1, 5, "FEE") else {"attached", "up_front"}


def quieten_timing(fact: Fact, pieces: list[Piece]) -> None:
    """The words of `at the start of each month` are no cue for an opening or a closing sum."""
    for piece in pieces[fact.first : fact.last + 1]:
        piece.tags -= {"FIRST", "START", "END_UP", "AT_THE_END", "AT_AGE", "NEXT"}


def mark_life(fact: Fact, pieces: list[Piece]) -> bool:
    """Turns the frequency of `replaced every 10 years` into a life. False for any other fact."""
    if fact.kind != "frequency" or fact.value == 1 or not is_near(pieces, fact.first, -1, 5, "REPLACED", "@multiple"):
        return False
    fact.kind, fact.marks = "time", {"bare"}
    for piece in pieces[fact.first : fact.last + 1]:
        piece.tags = {"@time"}
    return True


def follow_on(times: list[Fact]) -> None:
    """`the following year` counts on from the date before it, and `for 4 more` is in the unit before it."""
    for earlier, fact in pairwise(times):
        if fact.has("unitless"):
            fact.per = earlier.per or 1
        elif fact.has("next") and _counts_on_from(fact, earlier):
            fact.value = earlier.value + 1
            fact.marks -= {"next", "order_next", "one_period", "opens_trend"}


def _counts_on_from(fact: Fact, earlier: Fact) -> bool:
    is_a_date = earlier.has("point", "later", "from_now", "hence") and not earlier.has("this", "last_one")
    one_figure_between = fact.order - earlier.order == 2
    return is_a_date and earlier.per in (0, fact.per) and one_figure_between


def mark_compounding_count(facts: list[Fact]) -> None:
    """Beside `t = 5`, the `n = 12` of A = P(1 + r/n)^(nt) is the compounding."""
    times = (fact for fact in facts if fact.kind == "time" and (not fact.has("point") or fact.text[:1] in "tT"))
    if any(times) or any(fact.lead >= {"t", "="} for fact in facts):
        for fact in facts:
            if fact.kind == "number" and fact.lead >= {"n", "="} and fact.value in USUAL_FREQUENCIES:
                fact.kind, fact.per, fact.value, fact.marks = "compounding", int(fact.value), ONE, set()
