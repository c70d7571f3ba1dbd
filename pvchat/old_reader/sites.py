"""Finds the places in a message where something is asked, and what may be asked at each."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from pvchat.core.quantities import ZERO
from pvchat.old_reader.facts import Fact, Seen
from pvchat.old_reader.message import Message, Piece
from pvchat.old_reader.neighbours import adjacent, nearby
from pvchat.old_reader.scoring import anywhere, weigh
from pvchat.old_reader.stretches import find_questions, split_asks

CLEAR_ASK = 3.0  # the score from which a message plainly says what it wants
_SECOND_ASK, _BESIDE_ANOTHER = 2.4, 1.2  # what a further ask needs, and what one in the same sentence needs
# How much a tag counts: in the name asked for, outside the main clause, and outside the question.
_FOCUS, _ASIDE, _ELSEWHERE = 1.2, 0.55, 0.4
_UNFOCUSED, _PASSING = 0.85, 0.6  # a name that does not follow the question word, and one that comes before it
_CONDITIONS = ("if", "when")
_SUBORDINATORS = (*_CONDITIONS, "given", "assuming", "where", "so", "that", "with", "using", "whose", "provided")
_GOVERNORS = ("these", "those", "with", "repaid", "payable")  # a frequency after one of these is given
_NEVER_IN_PASSING = ("?NPV", "?MIRR", "?INDEX", "?ANNUAL_COST", "?ANNUAL_WORTH")
_ARTICLES = ("a", "an", "the")


class Site(NamedTuple):
    scores: dict[str, float]
    tags: frozenset[str]
    place: Fact  # where an unknown payment stands among the facts
    seen: Seen
    fitted: dict[str, float]  # what fitted.txt adds to each score

    @property
    def strength(self) -> float:
        return max(self.scores.values())

    @property
    def likeliest(self) -> str:
        return max(self.scores, key=self.scores.__getitem__)


def find_sites(message: Message) -> tuple[list[Site], set[str]]:
    """The sites, and the tags of the whole message once its names are sorted into asked and not asked."""
    questions = find_questions(message)
    stretches = [part for pieces in questions or [message.pieces] for part in split_asks(pieces)]
    asking = [piece for stretch in stretches for piece in stretch]
    inside = set(asking)
    _tag_loose_ends(message)
    outside = (piece for piece in message.pieces if piece not in inside and not piece.has("PLURAL", "INTEREST"))
    elsewhere = {tag for piece in outside for tag in _asked_tags(piece)}
    tags = message.tags() - elsewhere | {tag for piece in inside for tag in piece.tags}
    if "@rate" not in tags:
        tags.add("NO_RATE")
    sites = [_site(message, stretch, tags, set()) for stretch in stretches]
    if len(sites) > 1:
        enough = _BESIDE_ANOTHER if len(questions) == 1 else _SECOND_ASK
        sites = _distinct(sites, enough) or [_site(message, asking, tags, set())]
    if elsewhere and len(sites) == 1 and sites[0].strength < 2 * CLEAR_ASK:
        sites = [_site(message, asking, tags, elsewhere)]
    for piece in message.pieces:
        if "NAME" in piece.tags:
            asked = _asked_tags(piece)
            piece.tags -= {tag[1:] for tag in asked} if piece in inside else asked
    return sites, tags


def _asked_tags(piece: Piece) -> set[str]:
    return {tag for tag in piece.tags if tag[0] == "?"}


def _distinct(sites: list[Site], enough: float) -> list[Site]:
    """Of the sites that are strong enough, the first to ask for each thing."""
    firsts: dict[str, Site] = {}
    for site in sites:
        if site.strength >= enough:
            firsts.setdefault(site.likeliest, site)
    return list(firsts.values())


def _tag_loose_ends(message: Message) -> None:
    """A `today` or a frequency that describes no figure may describe what is asked for."""
    pieces = message.pieces
    past = any(fact.has("ago") for fact in message.facts)
    for fact in message.facts:
        is_loose = fact.kind in ("now", "frequency") and not fact.has("attached", "owned", "edge", "released")
        if is_loose and adjacent(pieces, fact.first, -1).word not in _GOVERNORS:
            pieces[fact.first].tags.add("?@past" if past and fact.kind == "now" else f"?@{fact.kind}")
            if _is_the_unknown_payments(fact, pieces):
                # It then makes no payment of an amount near it.
                for piece in pieces[fact.first : fact.last + 1]:
                    piece.tags = piece.tags - {"@each", "@per", "each"} | {"ASKED_FREQUENCY"}
    for piece in pieces if past else ():
        if piece.has("?WORTH_NOW"):
            piece.tags = piece.tags - {"?PV", "PV"} | {"?FV"}


def _is_the_unknown_payments(fact: Fact, pieces: list[Piece]) -> bool:
    """The frequency of `how much must I save each month`."""
    if fact.kind != "frequency" or not fact.has("each", "per") or fact.has("after_rate"):
        return False
    for piece in nearby(pieces, fact.first, -1, 9):
        if piece.figure or piece.has("WH", ",", ".", "if"):
            return piece.has("WH")
    return False


def _site(message: Message, pieces: list[Piece], tags: set[str], elsewhere: set[str]) -> Site:
    weights = dict.fromkeys(elsewhere, _ELSEWHERE)
    pairs: dict[str, float] = {}
    previous = ""
    for piece, weight in _weighted(pieces):
        for tag in piece.tags if not piece.owner else ():
            weights[tag] = max(weight, weights.get(tag, 0))
        if piece.word not in _ARTICLES:
            pairs[f"{previous} {piece.word}"], previous = weight, piece.word
    near: Seen = {"=": weights | pairs}
    scores, fitted = weigh("ask", near, frozenset(tags))
    place = _place(message, pieces)
    place.scores["~withdrawn"] = scores.pop("~withdrawn", 0)
    return Site(scores, frozenset(weights), place, near | anywhere(tags), fitted)


def _weighted(pieces: list[Piece]) -> Iterator[tuple[Piece, float]]:
    """Each piece, with how much it counts. The central ones are in a question word's clause, before any condition."""
    asking = {piece.clause for piece in pieces if "WH" in piece.tags}
    subordinators = _SUBORDINATORS if asking else _CONDITIONS
    opened, central, clause = not asking, True, -1
    for index, piece in enumerate(pieces):
        if piece.clause != clause or "WH" in piece.tags:
            clause, central = piece.clause, not asking or piece.clause in asking
        if "WH" in piece.tags:
            opened = True
        elif opened and piece.has(*subordinators) and not _is_a_pronoun(pieces, index):
            central = False
        weight = _FOCUS if "FOCUS" in piece.tags else 1 if central else _ASIDE
        if "NAME" in piece.tags and "FOCUS" not in piece.tags:
            passing = "PLURAL" in piece.tags or not central or not opened
            weight *= _PASSING if passing else _UNFOCUSED if asking else 1
            weight = max(weight, _PASSING) if piece.has(*_NEVER_IN_PASSING) else weight
        yield piece, weight


def _is_a_pronoun(pieces: list[Piece], index: int) -> bool:
    """The `that` of `what will that be worth` opens no clause."""
    return pieces[index].word == "that" and adjacent(pieces, index, -1).has("AUXILIARY", "whats", "is", "of")


def _second_stage(message: Message, anchor: Piece) -> Piece | None:
    """In `yearly withdrawal: save $900 a year for 9 years, then spend it over 5`, the ask belongs to the last time."""
    if not anchor.has("?@frequency", "?PAYMENT") or any(
        piece.figure for piece in message.pieces if piece.start < anchor.start
    ):
        return None
    figures = [fact for fact in message.facts if fact.kind in ("amount", "number", "time") and not fact.has("small")]
    if [fact.kind == "time" for fact in figures] != [False, True, True] or not figures[2].has("span", "bare"):
        return None
    recurs = adjacent(message.pieces, figures[0].last, 1).has("@frequency")
    return message.pieces[figures[2].first] if recurs else None


def _place(message: Message, pieces: list[Piece]) -> Fact:
    """A stand-in for the unknown payment: at the frequency or the name that asks for it, else at the question word."""
    anchors = (piece for tag in ("?@frequency", "?PAYMENT", "WH") for piece in pieces if tag in piece.tags)
    anchor = next(anchors, pieces[0] if pieces else None)
    place = Fact("amount", ZERO, "unknown")
    if anchor:
        anchor = _second_stage(message, anchor) or anchor
        place.first = place.last = bisect_left(message.pieces, anchor.start, key=lambda piece: piece.start)
        place.sentence, place.start = anchor.sentence, anchor.start
        place.left, place.right, place.stage, place.side = anchor.edges
    return place
