"""Pairs amounts or rates with the times and frequencies that belong to them."""

from bisect import bisect
from collections.abc import Callable

from pvchat.old_reader.facts import Fact

_WINDOW = 3
_Chain = tuple[Fact, Fact, "_Chain"] | None


def pair(owners: list[Fact], others: list[Fact], affinity: Callable[[Fact, Fact], float]) -> dict[Fact, Fact]:
    """The pairs, in the order written and never crossing, whose affinities less their gaps sum highest."""
    places = [other.left for other in others]
    best: dict[int, tuple[float, _Chain]] = {-1: (0, None)}  # by the last of `others` that is taken
    for owner in sorted(owners, key=lambda fact: fact.left):
        middle, grown = bisect(places, owner.left), dict(best)
        for index in range(max(middle - _WINDOW, 0), min(middle + _WINDOW, len(others))):
            other = others[index]
            gain = (fit := affinity(owner, other)) and fit - 0.6 * owner.gap(other) + 0.3 * (index >= middle)
            score, chain = max((state for last, state in best.items() if last < index), key=lambda state: state[0])
            if gain > 0 and score + gain > grown.get(index, (0, None))[0]:
                grown[index] = score + gain, (owner, other, chain)
        behind = [last for last in grown if last < middle - _WINDOW]
        best = {last: state for last, state in grown.items() if last >= middle - _WINDOW}
        if behind:
            best[-1] = max((grown[last] for last in behind), key=lambda state: state[0])
    pairs = {}
    link = max(best.values(), key=lambda state: state[0])[1]
    while link:
        owner, other, link = link
        pairs[owner] = other
    return pairs


def pair_nearest(owners: list[Fact], others: list[Fact], reach: float = 30) -> dict[Fact, Fact]:
    if len(owners) == len(others) == 1:
        return {owners[0]: others[0]}
    return pair(owners, others, lambda *_: reach) if others else {}
