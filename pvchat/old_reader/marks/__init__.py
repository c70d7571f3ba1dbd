"""Marks that a fact earns from its neighbours, such as an amount beside its year or a figure after `not`.

A mark only describes. What it is evidence for is in the `=` rows of cues.txt.
"""

from itertools import pairwise

from pvchat.old_reader.facts import Fact
from pvchat.old_reader.marks import amounts, company, distances, frequencies, times
from pvchat.old_reader.message import Message, Piece
from pvchat.old_reader.neighbours import beside

_PREPOSITIONS = ("over", "for", "in", "by", "on", "with", "every")


def mark_facts(message: Message) -> None:
    """The order matters: each step reads marks that the earlier ones leave."""
    pieces, facts = message.pieces, message.facts
    distances.measure(message)
    company.mark_notation(facts)
    company.mark_ranks(facts)
    company.mark_backstory(message)
    _mark_each(facts, pieces)
    for earlier, fact in pairwise(facts):
        frequencies.inherit(fact, earlier, pieces)
    times.follow_on([fact for fact in facts if fact.kind == "time"])
    times.mark_compounding_count(facts)
    company.mark_totals(facts)
    company.unfold_repeats(message)
    company.mark_order(message)
    for fact in facts:
        if fact.kind == "frequency" and not fact.has("owned", "attached", "after_rate", "edge"):
            frequencies.mark_paid_amount(fact, pieces)
    company.mark_spread(message)
    company.mark_labelled(message)
    # `nothing` is a figure only in a list of flows.
    message.facts = [fact for fact in facts if not fact.marks >= {"zero", "worded"} or fact.has("labelled", "by_point")]


def _mark_each(facts: list[Fact], pieces: list[Piece]) -> None:
    """The marks that a fact earns from the words beside it, amounts first."""
    seen = set()
    for fact in facts:
        deniable = not fact.owner and fact.kind not in ("now", "forever")
        if deniable and beside(pieces, fact.first, -1, *_PREPOSITIONS).has("NOT"):
            fact.marks.add("rejected")
        if fact.kind in ("amount", "number"):
            amounts.mark_amount(fact, pieces, repeats=fact.value in seen)
            seen.add(fact.value)
    for fact in facts:
        if fact.kind in ("timing", "now"):
            times.mark_up_front(fact, pieces)
        if fact.kind == "time":
            times.mark_time(fact, pieces)
        elif fact.kind == "forever":
            times.mark_false_perpetuity(fact, pieces)
        elif fact.kind == "timing":
            times.quieten_timing(fact, pieces)
        elif fact.kind in ("now", "frequency") and not times.mark_life(fact, pieces):
            frequencies.mark_attachment(fact, pieces)
