"""Lists the ways to choose a family, its asks and a role for every fact, from the highest total score down."""

import heapq
from collections.abc import Iterator

from pvchat.old_reader.attempts import QUIET, UNUSED
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.scene import Scene
from pvchat.old_reader.sites import Site
from pvchat.old_reader.tables import tables

_NAMED, _WIDEST_GAP_IF_NAMED = 7.5, 6  # the score of an ask that is named outright, and how far others may trail it
_WIDEST_GAP, _WIDEST_GAP_AMONG_SEVERAL = 7.5, 3  # how far any ask may trail the best
_UNOPENED = ((-1, 0),)  # A family's options are worked out only once its ceiling is the best that is left.

Options = list[tuple[float, str]]  # best first
_Changes = tuple[tuple[int, int], ...]  # each slot that does not take its best option, with the rank that it takes


def combinations(scene: Scene) -> Iterator[tuple[float, str, list[str]]]:
    """Each total, with its family, and an ask for every site followed by a role for every fact."""
    families = tables().families
    asks = [_ask_options(site, several=len(scene.sites) > 1) for site in scene.sites]
    roles = [_best_first(ranked(fact)) for fact in scene.facts]
    heap = _ceilings(scene, asks, sum([options[0][0] for options in roles if options]))
    opened: dict[str, list[Options]] = {}
    while heap:
        cost, family, changes = heapq.heappop(heap)
        if changes is _UNOPENED:
            takes = families[family]
            slots = opened[family] = [[each for each in options if each[1] in takes["asks"]] for options in asks]
            slots += [_role_options(options, takes["roles"]) for options in roles]
            heapq.heappush(heap, (-scene.families[family] - sum([slot[0][0] for slot in slots]), family, ()))
            continue
        slots, chosen = opened[family], dict(changes)
        yield -cost, family, [slot[chosen.get(index, 0)][1] for index, slot in enumerate(slots)]
        for index in range(changes[-1][0] if changes else 0, len(slots)):
            rank = chosen.get(index, 0)
            if rank + 1 < len(slots[index]):
                loss = slots[index][rank][0] - slots[index][rank + 1][0]
                heapq.heappush(heap, (cost + loss, family, (*changes, (index, rank + 1))))


def ranked(scored: Fact | Site) -> dict[str, float]:
    """The scores by which roles, or asks, are ranked."""
    return {name: score + scored.fitted.get(name, 0) for name, score in scored.scores.items() if name[0] != "~"}


def _ceilings(scene: Scene, asks: list[Options], best_roles: float) -> list[tuple[float, str, _Changes]]:
    """A heap of the families that take an ask at every site, each with the most that it could score."""
    families = tables().families
    heap: list[tuple[float, str, _Changes]] = []
    for family, score in scene.families.items():
        if (best_asks := _best_total(asks, families[family]["asks"])) is not None:
            heapq.heappush(heap, (-score - best_roles - best_asks, family, _UNOPENED))
    return heap


def _best_total(asks: list[Options], taken: frozenset[str]) -> float | None:
    total = 0.0
    for options in asks:
        for score, ask in options:
            if ask in taken:
                total += score
                break
        else:
            return None
    return total


def _ask_options(site: Site, *, several: bool) -> Options:
    options, strength = _best_first(ranked(site)), site.strength
    if strength >= _NAMED:  # No fitted weight may outvote a figure that is asked for by name.
        options = [(score, ask) for score, ask in options if site.scores[ask] > strength - _WIDEST_GAP_IF_NAMED]
    floor = options[0][0] - (_WIDEST_GAP_AMONG_SEVERAL if several else _WIDEST_GAP)
    return [option for option in options if option[0] > floor]


def _role_options(options: Options, taken: frozenset[str]) -> Options:
    """Those that a family takes, and the best of the others, at the price of going unused."""
    kept, foreign = [], False
    for score, role in options:
        if role in taken or role in QUIET:
            kept.append((score, role))
        elif not foreign:
            kept.append((score - UNUSED, role))
            foreign = True
    return sorted(kept, reverse=True) or [(-UNUSED, "unplaced")]


def _best_first(scores: dict[str, float]) -> Options:
    return sorted(zip(scores.values(), scores, strict=True), reverse=True)
