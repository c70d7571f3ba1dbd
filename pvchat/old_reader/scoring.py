"""Weighs the evidence. This is the one place where roles, asks, families and whole readings get their scores.

cues.txt decides what is possible and gives each a score. fitted.txt adds to that score when readings are ranked.
Scores depend on tags alone, and never on figures. The parts of a problem, the live preview and a batch of like
questions meet the same tags again and again, so the latest scores are remembered.
"""

from collections.abc import Iterable
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from pvchat.old_reader.facts import AMOUNTS, Fact, Seen
from pvchat.old_reader.message import Message, Piece
from pvchat.old_reader.surroundings import surroundings
from pvchat.old_reader.tables import Cue, Weights, tables

Scores = dict[str, float]
Tags = frozenset[str]

_ENOUGH, _ENOUGH_TO_ASK = 0.9, 2.2  # what a role, or an ask, needs in cues where it has no base score
_IN_THE_RUNNING = 0.7  # the least that one cue must give a role, before those of the whole message count for it
_BY_THE_LABEL = 4  # how far a role trails, when a label rules it out
_SUMS = ("opening", "closing", "payment")
_PLAIN_LABELS = ("PV", "FV", "STARTING_SUM", "OUTLAY", "SALVAGE")
_JOINERS = frozenset({",", "and", "or", "vs"})
_UNCUED = frozenset({"timing", "compounding", "forever", "date", "aside", "rounding", "day_count"})
_NO_TAGS: Tags = frozenset()
_remembered = lru_cache(maxsize=256)

_Near = tuple[tuple[str, tuple[str, ...], tuple[float, ...]], ...]  # each place, with its tags and their strengths


class Weighed(NamedTuple):
    scores: Scores
    fitted: Scores  # what fitted.txt adds to each


class _Background(NamedTuple):
    """What the tags of the whole message count for. It is the same for every fact of a kind."""

    raising: list[Cue]  # these may put a role in the running
    backing: list[Cue]  # these count only for a role that is in it
    fitted: list[Cue]


def score_facts(message: Message, tags: Tags) -> None:
    everywhere = anywhere(tags)
    labels = {
        piece.owner: piece for piece in reversed(message.pieces) if piece.owner and "@frequency" not in piece.tags
    }
    earlier = None
    for fact in message.facts:
        if fact.kind not in _UNCUED:
            fact.seen = surroundings(message.pieces, fact, labels.get(fact))
        if fact.kind == "rate":
            if earlier and _continues_list(fact, earlier) and fact not in labels:
                fact.seen["<<"] = earlier.seen["<<"]  # `inflation of 2% and 4%`
            earlier = fact
        scores, added = weigh(fact.kind, fact.seen, tags if fact.seen else _NO_TAGS)
        fact.scores, fact.fitted = scores, added if len(scores) > 1 else {}
        if fact.kind in AMOUNTS and (fact.has("named_regular") or _has_a_plain_label(fact, labels)):
            fact.fitted = _within_the_label(scores, fact.fitted)
        fact.likeliest = max([role for role in scores if role[0] != "~"], key=scores.__getitem__, default="")
        if fact.seen:
            fact.seen |= everywhere


def _has_a_plain_label(fact: Fact, labels: dict[Fact, Piece]) -> bool:
    """A name that opens the message may be the ask instead."""
    label = labels.get(fact)
    return bool(label and label.start and label.has(*_PLAIN_LABELS) and not label.has("TERMINAL_VALUE"))


def _within_the_label(scores: Scores, fitted: Scores) -> Scores:
    """No fitted weight may favour a role that an amount's own label speaks against."""
    best = max(_SUMS, key=lambda role: scores.get(role, 0))
    ruled_out = (role for role in _SUMS if scores.get(role, 0) < scores.get(best, 0) - _BY_THE_LABEL)
    return fitted | {role: min(fitted.get(role, 0), fitted.get(best, 0)) for role in ruled_out}


def _continues_list(rate: Fact, earlier: Fact) -> bool:
    return rate.order == earlier.order + 1 and {","} < rate.lead | {","} <= _JOINERS


def anywhere(tags: Iterable[str]) -> Seen:
    return {"*": dict.fromkeys(tags, 1.0)}


def weigh(kind: str, near: Seen, tags: Tags) -> Weighed:
    """The score of each role that is possible, from the tags `near` a fact or an ask and those of the whole message."""
    frozen = tuple([(place, tuple(seen), tuple(seen.values())) for place, seen in near.items()])
    scores, added = _weighed(kind, frozen, tags)
    return Weighed(scores.copy(), added)


def evidence(kind: str, seen: Seen, role: str) -> list[tuple[str, float]]:
    """Each tag that counts for or against a role, with its weight."""
    known = tables()
    sources = (known.cues.get(kind, {}), {**seen, "**": seen.get("*", {})}), (known.fitted.get(kind, {}), seen)
    return [
        (tag, weight * tags[tag])
        for cues, places in sources
        for place, tags in places.items()
        for tag in sorted(filter(cues.get(place, {}).__contains__, tags))
        for cued, weight in cues[place][tag]
        if cued == role
    ]


@_remembered
def _weighed(kind: str, near: _Near, tags: Tags) -> Weighed:
    known, background = tables(), _background(kind, tags)
    bases = known.bases.get(kind, {})
    totals, running = dict(bases), set(bases)
    for role, weight in _near_cues(known.cues.get(kind, {}), near) + background.raising:
        totals[role] = totals.get(role, 0.0) + weight
        if weight >= _IN_THE_RUNNING:
            running.add(role)
    for role, weight in background.backing:
        if role in running or role[0] == "~":
            totals[role] = totals.get(role, 0.0) + weight
    enough = _ENOUGH_TO_ASK if kind == "ask" else _ENOUGH
    scores = {role: total for role, total in totals.items() if total >= enough or role in bases or role[0] == "~"}
    added: Scores = {}
    for role, weight in _near_cues(known.fitted.get(kind, {}), near) + background.fitted:
        added[role] = added.get(role, 0.0) + weight
    return Weighed(scores, added)


def _near_cues(by_place: dict[str, Weights], near: _Near) -> list[Cue]:
    # Sorted, so that sums do not depend on the order of a set.
    return [
        (role, weight * strength)
        for place, tags, strengths in near
        if (weights := by_place.get(place))
        for tag, strength in sorted([each for each in zip(tags, strengths, strict=True) if each[0] in weights])
        for role, weight in weights[tag]
    ]


@_remembered
def _background(kind: str, tags: Tags) -> _Background:
    known, in_order = tables(), sorted(tags)
    cues, fitted = known.cues.get(kind, {}), known.fitted.get(kind, {})
    return _Background(*(_cued(weights, in_order) for weights in (cues.get("**"), cues.get("*"), fitted.get("*"))))


def _cued(weights: Weights | None, tags: list[str]) -> list[Cue]:
    return list(chain.from_iterable(filter(None, map(weights.get, tags)))) if weights else []
