"""Everything that a message offers as evidence, scored and ready for the search."""

from typing import NamedTuple

from pvchat.core.figures import Style
from pvchat.old_reader.facts import AMOUNTS, Fact
from pvchat.old_reader.marks import mark_facts
from pvchat.old_reader.message import Message, Piece
from pvchat.old_reader.names import bind_names
from pvchat.old_reader.options import with_ors
from pvchat.old_reader.scoring import score_facts, weigh
from pvchat.old_reader.senses import settle_senses
from pvchat.old_reader.sites import Site, find_sites
from pvchat.old_reader.workings import without_algebra

_SIZES = frozenset(
    {"EQUITY", "DEBT", "PREFERRED", "FIRST"}
)  # `40% equity at 10%`: the labelled figure is a cue for the next


class Scene(NamedTuple):
    message: Message
    facts: list[Fact]
    sites: list[Site]
    families: dict[str, float]
    tags: frozenset[str]  # those that stand anywhere in the message, and are not denied
    style: Style
    rejected: list[Fact]  # the 5% of `6%, not 5%`
    doubtful: list[Piece]  # labels that could be what is asked for
    whole: bool = True  # False where a fragment has been merged with the last request


def read_scene(text: str, asked: Piece | None = None) -> Scene:
    """`asked` is a doubtful label from an earlier reading of the same text, to be taken as the ask this time."""
    message = Message(with_ors(without_algebra(text)))
    message.typed = text
    mark_facts(message)
    settle_senses(message)
    doubtful = bind_names(message, asked)
    sites, tags = find_sites(message)
    for piece in message.pieces:
        if piece.owner:
            message.pieces[piece.owner.first].tags.update(f"@{tag}" for tag in piece.tags & _SIZES)
            if f"!{piece.word}" in tags:
                piece.owner.marks.add("waived")
    if not any(fact.kind in AMOUNTS and not fact.has("small", "year") for fact in message.facts):
        tags.add("NO_AMOUNT")
    score_facts(message, frozenset(tags))
    if any(
        "HOW_MUCH" in site.tags and site.tags & {"RISE", "FALL", "change"} and "from" in site.tags for site in sites
    ):
        tags.add("COMPARE")
    compares = "COMPARE" in tags
    rejected = (
        [] if compares else [f for f in message.facts if f.has("rejected") or (f.owner and f.owner.has("rejected"))]
    )
    left_out = set(rejected)
    facts = [fact for fact in message.facts if fact not in left_out] if rejected else message.facts
    scores, added = weigh("family", {}, frozenset(tags))
    families = {family: score + added.get(family, 0) for family, score in scores.items()}
    return Scene(message, facts, sites, families, frozenset(tags), _style(message), rejected, doubtful)


def _style(message: Message) -> Style:
    numerals = [token.numeral for token in message.tokens if token.numeral]
    currency = next((numeral.currency for numeral in numerals if numeral.currency), "")
    groupings = (numeral.grouping for numeral in numerals if numeral.grouping and numeral.grouping != "western")
    places = next((int(fact.value) for fact in message.facts if fact.kind == "rounding"), None)
    return Style(currency, next(groupings, "western"), places)
