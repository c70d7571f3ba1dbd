"""Every way to label a message that its scores allow, the likeliest first."""

import heapq
import math
from collections.abc import Iterator
from typing import Any

from pvchat.families.building import slot_types
from pvchat.families.slots import REMARKS
from pvchat.language.editing import CARRIED_GROUP, LOOSE_GROUP, Memory
from pvchat.language.filling import is_staged
from pvchat.language.labels import FRAME_ACTS, Labels, Mark
from pvchat.language.tagger.scores import Likely, Scores

# They only bear on warnings, so doubt about them is no doubt about the figure.
_REMARKS = frozenset({"end", *(slot.name for slot in REMARKS)}) - {"realrate", "aftertax"}
_GROUPINGS_KEPT = 3
_UNLIKELY_GROUPING = 0.01


def labellings(scores: Scores, memory: Memory | None) -> Iterator[tuple[Labels, float]]:
    """Of the acts that make a frame. Each comes with its probability."""
    headers = [
        ((act, parts), p * q)
        for act, p in scores.acts
        for parts, q in scores.parts
        if act.split()[0] in FRAME_ACTS and (memory or act == "new")
    ]
    remarks = {flag for flag, p in scores.flags.items() if flag in _REMARKS and p > 0.5}
    flags = [_ranked([(flag, p), ("", 1 - p)]) for flag, p in scores.flags.items() if flag not in _REMARKS]
    if not headers:
        return
    for choice, probability in _combinations([_ranked(headers), scores.joins, *flags, *scores.marks]):
        (act, parts), join = choice[:2]
        chosen = frozenset(filter(None, (*remarks, *choice[2 : 2 + len(flags)])))
        families = [part.family for part in parts] or ([memory.frame.cases[-1].family] if memory else [])
        for marks, share in _groupings(choice[2 + len(flags) :], families, scores, follows=act.startswith("edit")):
            yield Labels(act, parts, join, chosen, marks, scores.names), probability * share


def _ranked(options: Likely[Any]) -> Likely[Any]:
    return sorted((option for option in options if option[1] > 0), key=lambda option: -option[1])


def _combinations(variables: list[Likely[Any]]) -> Iterator[tuple[list[Any], float]]:
    """Best first. A combination is reached only from the one that lacks its last change, so none comes twice."""
    doubtful = [index for index, options in enumerate(variables) if len(options) > 1]
    heap: list[tuple[float, tuple[tuple[int, int], ...]]] = [(-math.prod(each[0][1] for each in variables), ())]
    while heap:
        score, changes = heapq.heappop(heap)
        ranks = dict(changes)
        yield [options[ranks.get(index, 0)][0] for index, options in enumerate(variables)], -score
        for index in doubtful:
            rank, options = ranks.get(index, 0), variables[index]
            if (not changes or index >= changes[-1][0]) and rank + 1 < len(options):
                following = (*(change for change in changes if change[0] != index), (index, rank + 1))
                heapq.heappush(heap, (score * options[rank + 1][1] / options[rank][1], following))


def _groupings(
    marks: list[Mark | None], families: list[str], scores: Scores, *, follows: bool
) -> Likely[tuple[Mark | None, ...]]:
    """Each phrase of a stream or a stage joins the group of an earlier one, or opens its own."""
    staged = [index for index, mark in enumerate(marks) if mark and any(is_staged(mark.role, x) for x in families)]
    remembered = {
        -1 - place: slot.group
        for place, slot in enumerate(scores.slots if follows else ())
        if slot.name in slot_types() and slot.group < LOOSE_GROUP and any(is_staged(slot.name, x) for x in families)
    }
    beam: Likely[dict[int, int]] = [(remembered, 1.0)]
    for index in staged:
        others = [*remembered, *(other for other in staged if other < index)][-40:]
        logits = {other: scores.affinity(index, other) for other in (*others, index)}
        highest = max(logits.values())
        weights = {other: math.exp(logit - highest) for other, logit in logits.items()}
        total, extended = sum(weights.values()), []
        for groups, probability in beam:
            shares: dict[int, float] = {}
            for other, weight in weights.items():
                group = groups.get(other) if other != index else _fresh(groups)
                shares[group or 0] = shares.get(group or 0, 0) + weight / total
            extended += [(groups | {index: group}, probability * share) for group, share in shares.items()]
        best = _ranked(extended)[:_GROUPINGS_KEPT]
        beam = [option for option in best if option[1] > _UNLIKELY_GROUPING * best[0][1]]
    return [
        (tuple(mark and mark._replace(group=groups.get(index)) for index, mark in enumerate(marks)), probability)
        for groups, probability in beam
    ]


def _fresh(groups: dict[int, int]) -> int:
    return 1 + max((group for group in groups.values() if group < CARRIED_GROUP), default=0)
