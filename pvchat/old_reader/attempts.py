"""Tries one reading: a family builds its request from facts with roles, and what is left over is counted."""

from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import NamedTuple

from pvchat.core.request import Request
from pvchat.families.combined.request import Difference, Several
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.scene import Scene
from pvchat.old_reader.sheet import Entry, Misfit, Missing, Sheet
from pvchat.old_reader.tables import tables
from pvchat.old_reader.variants import variants

# What a reading loses for a fact that it does not use, for one that it lacks, and for one of the last request's.
UNUSED, _MISSING, _DROPPED = 4.0, 4.0, 1.5
_ASKED_TWICE, _AGE_AS_MONEY, _WAIT_IGNORED = 3, 4, 6  # doubts
_LEAST_LEAD = 1.8  # readings nearer to each other than this are both offered
_LEAD_PER_STRAIN, _LEAD_PER_DOUBT, _LEAD_PER_CUE_OVERRULED = 0.2, 0.6, 0.25
_LEAD_PER_CUE_LACKING, _LEAD_PER_WORD, _MOST_LEAD_FOR_LENGTH, _LEAD_IF_VAGUE = 0.6, 0.03, 1.5, 1.0
_SHORT_MESSAGE = 25  # words
_VAGUE_ASK, _PLAIN_ASK = 2.5, 3.5
_LIKELY_A_START = 2  # as the score of a role
_MOST_COMPARED = 50
_FIGURES = frozenset({"amount", "number", "rate", "time"})
# Roles in which a fact may go unused.
QUIET = frozenset(
    {"aside", "age", "other_age", "calendar", "date", "timing", "due", "rounding", "claimed", "day_count", "quoted"}
    | {"basis", "rate_period"}
)
MAIN_ROLES = frozenset({"opening", "closing", "payment", "flow", "flows", "pays"})


class Attempt(NamedTuple):
    score: float
    family: str
    asks: tuple[str, ...]
    entries: list[Entry]
    sheets: list[Sheet]
    request: Request | None
    missing: Missing | None
    unused: list[Fact]
    strain: float = 0  # how far its score is below the best that the evidence alone would give

    @property
    def complete(self) -> bool:
        return self.request is not None and not self.unused

    @property
    def lead_needed(self) -> float:
        """How far ahead of other readings it must be to be answered."""
        return self.lead_for_contrary_evidence + self._lead_for_thin_evidence

    @property
    def lead_for_contrary_evidence(self) -> float:
        sites = zip(self.sheets[0].scene.sites, self.asks, strict=True)
        asks = max(site.strength - site.scores.get(ask, 0) for site, ask in sites)
        roles = max(
            (
                fact.scores[fact.likeliest] - fact.scores[role]
                for fact, role in self.entries
                if fact.kind in _FIGURES and fact.likeliest in fact.scores and role in fact.scores
            ),
            default=0,
        )
        lead = _LEAST_LEAD + _LEAD_PER_STRAIN * self.strain + _LEAD_PER_DOUBT * self.doubts
        return lead + _LEAD_PER_CUE_OVERRULED * (asks + roles)

    @property
    def _lead_for_thin_evidence(self) -> float:
        """Misreadings gather in long messages, and where no word speaks for an amount's role or for the ask."""
        scene = self.sheets[0].scene
        amounts = (fact.scores.get(role, 0) for fact, role in self.entries if role in MAIN_ROLES)
        lead = _LEAD_PER_CUE_LACKING * max(1 - min(amounts, default=1), 0)
        if (extra_words := len(scene.message.pieces) - _SHORT_MESSAGE) <= 0:
            return lead
        is_vague = any(site.scores.get(ask, 0) < _VAGUE_ASK for site, ask in zip(scene.sites, self.asks, strict=True))
        return lead + min(_LEAD_PER_WORD * extra_words, _MOST_LEAD_FOR_LENGTH) + _LEAD_IF_VAGUE * is_vague

    @property
    def doubts(self) -> float:
        return _doubts(self.sheets)


def try_reading(scene: Scene, score: float, family: str, asks: tuple[str, ...], entries: list[Entry]) -> Attempt | None:
    """None where these roles make no request of this family. One that lacks a fact can only become a question."""
    takes = tables().families[family]["roles"]
    alternatives = variants(entries, scene, family)
    sheets = [Sheet(alternative, scene, tuple(dict.fromkeys(asks))) for alternative in alternatives]
    entries = alternatives[0] if len(alternatives) == 1 else entries
    foreign = [fact for fact, role in entries if role not in takes and _must_be_used(fact, role)]
    try:
        requests = [_build(family, sheet, ask, site) for sheet in sheets for site, ask in enumerate(asks)]
    except (Misfit, ArithmeticError):  # such as a rate of -100% in a reading that nobody meant
        return None
    except Missing as missing:
        return Attempt(score - _MISSING - _doubts(sheets), family, asks, entries, sheets, None, missing, foreign)
    repeated = [site for index, site in enumerate(scene.sites) if asks[index] in asks[:index]]
    if any(site.strength > _PLAIN_ASK for site in repeated):
        return None
    sheets[0].doubt(_ASKED_TWICE if repeated else 0)
    _doubt_odd_roles(sheets[0], entries)
    left_over = _left_over(entries, sheets)
    dropped = {fact for fact in left_over if _may_be_dropped(fact, asks)}
    paid_for = set(foreign)  # Their roles were ranked with the loss already taken.
    score -= sum([_DROPPED if fact in dropped else UNUSED for fact in left_over if fact not in paid_for])
    distinct = list(dict.fromkeys(requests)) if len(requests) > 1 else requests
    request = combined(distinct, compares="COMPARE" in scene.tags)
    unused = [fact for fact in left_over if fact not in dropped]
    return Attempt(score - _doubts(sheets), family, asks, entries, sheets, request, None, unused)


def _doubts(sheets: list[Sheet]) -> float:
    return max([sheet.doubts for sheet in sheets])


def _doubt_odd_roles(sheet: Sheet, entries: list[Entry]) -> None:
    ignores_a_wait = False
    for fact, role in entries:
        if fact.likeliest == "age" and role in MAIN_ROLES:
            sheet.doubt(_AGE_AS_MONEY)
        is_a_late_start = fact.scores.get("first_at", 0) > _LIKELY_A_START and not fact.has(
            "one_period", "offset", "from"
        )
        ignores_a_wait |= role == "aside" and ("deferred" in fact.scores or is_a_late_start)
    # A wait matters, unless the payments' own dates say it again.
    if ignores_a_wait and not any(role == "first_at" or fact.has("range") for fact, role in entries):
        sheet.doubt(_WAIT_IGNORED)


def _left_over(entries: list[Entry], sheets: list[Sheet]) -> list[Fact]:
    used = set().union(*[sheet.used for sheet in sheets])
    idle = [(fact, role) for fact, role in entries if fact not in used and _must_be_used(fact, role)]
    if idle and any(fact.has("copy") for fact in used):  # The alternatives share one compounding.
        idle = [(fact, role) for fact, role in idle if role != "compounds"]
    return [fact for fact, role in idle if not _is_restated(fact, role, entries, used)]


def _may_be_dropped(fact: Fact, asks: tuple[str, ...]) -> bool:
    """A follow-up need not use the last request's facts, except for its rates where no rate is asked for."""
    if fact.kind == "rate" and fact.held in ("rate", "growth"):
        return not {"rate", "ytm", "irr"}.isdisjoint(asks)
    return bool(fact.held)


def _is_restated(fact: Fact, role: str, entries: list[Entry], used: set[Fact]) -> bool:
    """Whether the fact only says again what another, which was used, has said."""
    if fact.kind == "rate" or fact.has("attached", "each"):
        return False
    alike = (other for other, its_role in entries[:_MOST_COMPARED] if its_role == role or fact.kind != "time")
    return any(other in used and other.kind == fact.kind and fact.same_as(other) for other in alike)


def _must_be_used(fact: Fact, role: str) -> bool:
    yearly = (
        fact.per == 1
        and fact.value == 1
        and not (fact.kind == "compounding" and "compounded" in fact.text)
        and not fact.has("attached", "each", "per", "simple", "continuous")
    )
    return role not in QUIET and not (role in ("pays", "compounds") and (yearly or fact.has("edge")))


def combined(requests: list[Request], *, compares: bool) -> Request:
    if len(requests) == 1 and not isinstance(requests[0], Several):
        return requests[0]
    if differences := [request for request in requests if isinstance(request, Difference)]:
        return differences[0]
    if compares and len(requests) == 2:
        return Difference(*requests)
    parts = [part for request in requests for part in (request.parts if isinstance(request, Several) else [request])]
    return parts[0] if len(parts) == 1 else Several(tuple(parts))


def _build(family: str, sheet: Sheet, ask: str, site: int) -> Request:
    sheet.site = sheet.scene.sites[site]
    return _builder(family)(sheet, ask)


@cache
def _builder(family: str) -> Callable[[Sheet, str], Request]:
    builder: Callable[[Sheet, str], Request] = import_module(f"pvchat.old_reader.families.{family}").build
    return builder
