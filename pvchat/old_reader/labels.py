"""Finds the figure that a name labels: to its right (`rate of 6%`), to its left (`$500 payment`) or further on."""

from itertools import pairwise
from typing import NamedTuple

from pvchat.old_reader.facts import AMOUNTS, VALUES, Fact
from pvchat.old_reader.message import CLAUSE_ENDS, Piece
from pvchat.old_reader.neighbours import EDGE, adjacent, beside, is_near, nearby

DESCRIBERS = ("@frequency", "@basis", "@timing", "@compounding", "DESCRIBER")
_VERB_LINKS = frozenset(
    {"is", "are", "was", "were", "be", "being", "will be", "would be", "is now", "is currently"}
    | {"is actually", "was actually", "is really", "was really"}
    | {"comes to", "came to", "amounts to", "to be"}
)
_FIRM_LINKS = _VERB_LINKS | {"=", ":", "-"}
_LEFT_LINKS = frozenset({"of", "in", "as", "(", "a", "an", "net", "total"})
_CHANGES = frozenset({"to", "goes", "went", "moves", "changes", "jumps", "falls", "now", "currently"})
_ARTICLES = frozenset({"a", "an", "the", "my", "our", "his", "her", "their", "your"})
_BEFORE_A_GIVEN = ("have", "has", "had", "with", "to", "and")  # `has a present value of $500`
_OF_AMOUNTS = ("LOAN", "OUTLAY", "FACE", "COST", "INFLOW", "SALVAGE", "STARTING_SUM", "BUY")
_NEW_SUBJECT = ("WH", "if", "when", "that", "which", "and", "where", "given", "whose")


class Label(NamedTuple):
    figure: Fact | None
    firm: bool  # beyond doubt


def label_at(pieces: list[Piece], index: int) -> Label:
    name = pieces[index]
    left, left_links = _value_beside(pieces, index, -1)
    right, right_links = _value_beside(pieces, index, 1)
    if right and not _takes_right(pieces, index, right, right_links):
        right = None
    if left and not left_links <= ({"in"} if name.has("OF_WHOLE") else _LEFT_LINKS):
        left = None
    if left and not right and name.has("OFTEN_ASKED") and _has_a_name(pieces, left):
        left = None  # `inflation 4% real rate?`
    if left and adjacent(pieces, index, 1).word == "?" and _is_labelled(pieces, left):
        left = None  # `goal 5000 monthly deposit?`
    if right and (not left or _leans_right(pieces, name, left, right, right_links)):
        return Label(right, _is_firmly_linked(right, right_links) or _is_series(pieces, right))
    if left:
        return Label(left, left.kind == "rate" or name.has("PAYMENTS") or "a" in left_links)
    return Label(_predicate(pieces, index), True)


def _takes_right(pieces: list[Piece], index: int, figure: Fact, links: set[str]) -> bool:
    name, before, earlier = pieces[index], adjacent(pieces, index, -1), adjacent(pieces, index, -2)
    is_given = before.word in ("a", "an") and earlier.word in _BEFORE_A_GIVEN
    if name.has("OF_WHOLE") and not is_given and ("of" in links or _is_series(pieces, figure)):
        return False  # `PV of $500`
    if name.has("PAYMENT") and links <= {":", "-"} and index < 2 and is_near(pieces, figure.last, 1, 2, "LOAN"):
        return adjacent(pieces, figure.last, 1).word in CLAUSE_ENDS or is_near(pieces, figure.last, 1, 3, "@amount")
    if links == {":"} and before.word in ("and", "to") and earlier.has("NAME"):
        return False  # `amount and interest: $8,400, …`
    if links >= {"of", "at"} or (name.has("LOAN_AMOUNT") and _is_series(pieces, figure)):
        return False  # `IRR of flows.csv at 8%` without its path, `max mortgage £1,350 a month`
    return bool(links) or not (name.has("OFTEN_ASKED") and _is_named_after(pieces, figure, name))


def _is_firmly_linked(figure: Fact, links: set[str]) -> bool:
    linked = not _FIRM_LINKS.isdisjoint(links - {":"}) or ("of" in links and _ARTICLES.isdisjoint(links))
    return "=" in links or (linked and figure.kind != "rate")


def _is_named_after(pieces: list[Piece], fact: Fact, name: Piece) -> bool:
    """In `current yield 7% coupon bond`, the word after the figure is its name."""
    after, further = adjacent(pieces, fact.last, 1), adjacent(pieces, fact.last, 2).figure
    if after.has("LOAN") and name.has("INTEREST") and fact.kind != "rate":
        return True
    has_its_own = further is not None and further.kind == fact.kind
    return after.has("COUPON", "DIVIDEND") and name.has("CURRENT_YIELD", "YTM", "PRICE") and not has_its_own


def _has_a_name(pieces: list[Piece], fact: Fact) -> bool:
    """Whether the word before a rate has already named it, and as something else."""
    names = (piece for piece in nearby(pieces, fact.first, -1, 3) if piece.owner is fact)
    return fact.kind == "rate" and any(piece.has("INFLATION", "TAX") for piece in names)


def _is_labelled(pieces: list[Piece], fact: Fact) -> bool:
    return fact.kind in AMOUNTS and any(piece.owner is fact for piece in nearby(pieces, fact.first, -1, 2))


def _value_beside(pieces: list[Piece], index: int, step: int) -> tuple[Fact | None, set[str]]:
    """The nearest figure on one side, if the name fits it, and the words that link the two."""
    name, rightwards = pieces[index], step > 0
    links: set[str] = set()
    for other in nearby(pieces, index, step, 6):
        if other.figure:
            return (other.figure if not other.figure.has("dividend") and fits(name, other.figure) else None), links
        if other.has("@frequency", "@basis", "@timing") or (other.within and not other.has("GLUE")):
            continue
        if rightwards and other.has("RUNS_AT") and name.has("INFLATION", "RISK_FREE", "MARKET"):
            continue
        if rightwards and other.has("RISE", "by") and name.word.startswith(("cpi", "cost of living", "prices")):
            continue
        if rightwards and _sets_anew(name, other):
            links.add("is")
            continue
        is_an_amount = not name.has("OF_RATE") or (
            name.word == "interest" and adjacent(pieces, index, -2).has("@amount")
        )
        names_a_part = not rightwards and other.word in ("in", "as") and is_an_amount  # `$500 in fees`
        if not other.has("GLUE") and not names_a_part:
            break
        if rightwards or not other.within:
            links.add(other.word)
    return None, links


def _sets_anew(name: Piece, verb: Piece) -> bool:
    """`the rate goes to 7%`."""
    if name.has("OF_WHOLE", "LOAN", "PAYMENTS"):
        return False
    return verb.word in _CHANGES or verb.has("changes to") or (verb.has("GROW_TO") and name.has("OF_RATE"))


def fits(piece: Piece, fact: Fact) -> bool:
    if "NAME" not in piece.tags:
        if piece.has("GROW", "INFLATION", "REINVEST", "AFTER_TAX") and not piece.has("GRADIENT"):
            return fact.kind == "rate" or fact.has("small")
        return fact.kind in (AMOUNTS if piece.has(*_OF_AMOUNTS) else VALUES)
    if fact.kind == "number":
        small = fact.value <= 100 and not fact.has("from_figure", "to_figure")
        return piece.has("OF_AMOUNT") or (piece.has("OF_RATE", "OF_TIME") and (small or piece.has("OF_TIME")))
    if fact.kind == "list":
        return piece.has("PAYMENTS", "DIVIDEND")
    if fact.has("periodic") and piece.has("EFFECTIVE", "NOMINAL", "APR"):
        return False
    return piece.has({"amount": "OF_AMOUNT", "rate": "OF_RATE", "time": "OF_TIME"}.get(fact.kind, ""))


def _is_series(pieces: list[Piece], fact: Fact) -> bool:
    return fact.kind in AMOUNTS and is_near(pieces, fact.last, 1, 1, "@per", "@each", "@adverb")


def _leans_right(pieces: list[Piece], piece: Piece, left: Fact, right: Fact, right_links: set[str]) -> bool:
    """Whose is the word between two figures? The one that has no label on its other side."""
    if right.kind == "rate" != left.kind and piece.has("GROW", "INFLATION"):
        return True
    if right_links:
        return not right_links.isdisjoint(_FIRM_LINKS | {"of"})
    before, after = adjacent(pieces, left.first, -1), _label_after(pieces, right)
    follows_a_verb = before.has("EARN", "COST", "INFLOW", "GROW", "FINANCE") and not after.has("NAME", "LABEL")
    follows_at = before.has("at", "@") and left.kind == "rate" and "NAME" in piece.tags
    if before.owner is left or before.word == "=" or follows_a_verb or follows_at:
        return not (after.has("NAME") and piece.has("COUPON"))
    if after.has("NAME", "LABEL"):
        return False
    if left.kind == right.kind == "rate":
        return piece.has("INFLATION", "TAX", "GROWTH", "REINVEST") and not after.has("RISE", "GROW", "EARN", "DISCOUNT")
    return "NAME" in piece.tags and left.kind != "rate" and (right.kind != "rate" or not piece.has("BALLOON"))


def _label_after(pieces: list[Piece], fact: Fact) -> Piece:
    """The word after a figure, unless it opens the next field, as the `n` of `5000 n = 3` does."""
    after = beside(pieces, fact.last, 1, *DESCRIBERS)
    opens_a_field = any(
        piece is after and then.word in (":", "=") for piece, then in pairwise(nearby(pieces, fact.last, 1))
    )
    return EDGE if opens_a_field else after


def _predicate(pieces: list[Piece], index: int) -> Fact | None:
    """The figure in `the present value of the annuity is $1,000`."""
    name, previous = pieces[index], ""
    for other in nearby(pieces, index, 1, 10):
        if other.word in CLAUSE_ENDS or other.has(*_NEW_SUBJECT) or (other.has("NAME") and not name.has("OF_WHOLE")):
            break
        if other.figure and previous in _VERB_LINKS and fits(name, other.figure):
            return other.figure
        if other.word in _FIRM_LINKS or not other.has("GLUE", "now", "currently", "still"):
            previous = other.word
    return None
