"""Splits a question that gives alternatives (`at 4%, 6% and 8%`, `15 years vs 30 years`) into one for each."""

from itertools import pairwise

from pvchat.old_reader.facts import Fact
from pvchat.old_reader.scene import Scene
from pvchat.old_reader.sheet import Entry, distinct

MOST_VARIANTS = 12
_LISTS = frozenset({"rate", "term", "compounds", "multiple", "inflation"})  # `and` between amounts adds them instead
_MAY_VARY = _LISTS | {"opening", "closing", "payment", "flows", "down", "extra", "timing", "pays"}
_FILLERS = frozenset(
    {",", "at", "@", "for", "over", "in", "after", "again", "a", "an", "with", "also", "(", ")", "/", "then", "to", "?"}
)
_ALTERNATIVE = frozenset({"or", "vs", "versus"})


def variants(entries: list[Entry], scene: Scene, family: str) -> list[list[Entry]]:
    groups = _groups(entries)
    if family in ("choice", "refinance"):  # These set one thing against another themselves.
        one_side = family == "choice" and len({fact.side for fact in groups.get("rate", ())}) == 1
        groups = {"rate": groups["rate"]} if one_side else {}
    if not groups or "SUCCESSIVE" in scene.tags:
        return [entries]
    is_new_loan = (
        "REFINANCE" in scene.tags and "new" in scene.sites[0].tags and scene.tags.isdisjoint({"COMPARE", "@after"})
    )
    if "rate" in groups and is_new_loan:
        # The terms of the loan that is being replaced are history.
        old = {fact for facts in groups.values() for fact in facts[:-1]}
        return [[(fact, "aside" if fact in old else role) for fact, role in entries if fact.owner not in old]]
    varied = [facts for role, facts in groups.items() if _are_alternatives(role, facts, scene)]
    if not varied or len({len(facts) for facts in varied}) > 1 or len(varied[0]) > MOST_VARIANTS:
        return [entries]
    return [_variant(entries, varied, index) for index in range(len(varied[0]))]


def _variant(entries: list[Entry], varied: list[list[Fact]], index: int) -> list[Entry]:
    dropped = {fact for facts in varied for fact in facts if fact is not facts[index]}
    shared = len(varied) == 1 and _compounding_is_shared(entries, varied[0])
    kept = []
    for fact, role in entries:
        if fact in dropped:
            continue
        if shared and role == "compounds":
            kept.append((_unowned(fact), role))
        elif fact.owner not in dropped:
            kept.append((fact, role))
    return kept


def _groups(entries: list[Entry]) -> dict[str, list[Fact]]:
    by_role: dict[str, list[Fact]] = {}
    for fact, role in entries:
        if role in _MAY_VARY:
            by_role.setdefault(role, []).append(fact)
    return {role: different for role, facts in by_role.items() if len(different := distinct(facts)) > 1}


def _are_alternatives(role: str, facts: list[Fact], scene: Scene) -> bool:
    owners = [fact.owner for fact in facts if fact.owner]
    if role == "compounds" and "COMPOUND_INTEREST" in scene.tags and sum(fact.has("simple") for fact in facts) == 1:
        return False  # The plan sets compound interest beside simple interest itself.
    if role == "compounds" and len(set(owners)) > 1 and not ("COMPARE" in scene.tags and len(distinct(owners)) == 1):
        return False
    if all(fact.has("listed") for fact in facts) or ("COMPARE" in scene.tags and len(facts) == 2):
        return True
    if role == "rate" and ("again" in facts[1].lead or scene.tags >= {"FOR_EACH", "NO_AMOUNT"}):
        return True
    if all(earlier.side < later.side for earlier, later in pairwise(facts)):
        return True
    last = facts[-1].lead
    closed = not _ALTERNATIVE.isdisjoint(last) or "?" in last or (role in _LISTS and ("and" in last or len(facts) > 2))
    joined = all(b.lead <= _FILLERS | _ALTERNATIVE | {"and"} and b.order - a.order <= 1 for a, b in pairwise(facts))
    return closed and joined and not (role == "term" and any(fact.has("point", "order_first") for fact in facts))


def _compounding_is_shared(entries: list[Entry], varied: list[Fact]) -> bool:
    """In `4% or 6% compounded monthly`, both compound monthly."""
    owners = [fact.owner for fact, role in entries if role == "compounds"]
    return owners == [varied[-1]]


def _unowned(fact: Fact) -> Fact:
    twin = fact.twin()
    twin.owner = None
    twin.marks = twin.marks - {"owned_adverb"} | {"copy"}
    return twin
