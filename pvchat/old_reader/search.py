"""Finds the best way to give every fact a role and make a request of them.

Each family, ask and role has a score. Combinations are tried from the highest total down, until none that is left
could come close to the best reading so far.
"""

from collections.abc import Callable
from itertools import islice

from pvchat.old_reader.attempts import MAIN_ROLES, QUIET, Attempt, combined, try_reading
from pvchat.old_reader.combinations import combinations, ranked
from pvchat.old_reader.scene import Scene
from pvchat.old_reader.scoring import weigh
from pvchat.old_reader.sheet import Entry

__all__ = ["MOST_LEAD", "Attempt", "combined", "ranked", "search"]

MOST_LEAD = 7.5  # a reading that needs more is offered, and not answered
_LEAD_IN_A_FOLLOW_UP = 0.35
_FEWEST_TRIES, _MOST_TRIES = 3, 250
_MOST_WORK = 6000  # tries times facts

Settle = Callable[[list[Entry]], list[Entry]]


def search(scene: Scene, settle: Settle | None = None) -> list[Attempt]:
    """The best attempt, and then any complete ones that are close to it and differ. `settle` applies a follow-up."""
    attempts: list[Attempt] = []
    best = highest = float("-inf")
    close = _LEAD_IN_A_FOLLOW_UP
    tries = min(_MOST_TRIES, max(_MOST_WORK // (len(scene.facts) + 1), _FEWEST_TRIES))
    for bound, family, picks in islice(combinations(scene), tries):
        if bound < best - close:
            break
        highest = max(highest, bound)
        asks, roles = picks[: len(scene.sites)], picks[len(scene.sites) :]
        entries = list(zip(scene.facts, roles, strict=True))
        if attempt := try_reading(scene, bound, family, tuple(asks), settle(entries) if settle else entries):
            score = attempt.score + _score_of_traits(attempt) if scene.whole else attempt.score
            attempt = attempt._replace(score=score, strain=highest - score)
            attempts.append(attempt)
            if score > best:
                best = score
                close = (
                    min(attempt.lead_needed, MOST_LEAD) if scene.whole and attempt.complete else _LEAD_IN_A_FOLLOW_UP
                )
    return _best_and_rivals(attempts, best - close) if len(attempts) > 1 else attempts


def _best_and_rivals(attempts: list[Attempt], floor: float) -> list[Attempt]:
    attempts.sort(key=lambda attempt: (-round(attempt.score, 6), not attempt.complete))
    rivals = {a.request: a for a in reversed(attempts) if a.complete and a.score > floor}
    return attempts[:1] + [rival for request, rival in reversed(rivals.items()) if request != attempts[0].request]


def traits(attempt: Attempt) -> list[str]:
    """What fitted.txt may hold against a reading as a whole: figures that seldom go together, or with that ask."""
    ask, unused = attempt.asks[0], set(attempt.unused)
    roles = [role for fact, role in attempt.entries if role not in QUIET and not fact.owner]
    distinct = sorted(set(roles))
    found = [f"{ask}/{role}" for role in distinct]
    found += [f"two/{role}" for role in distinct if roles.count(role) > 1]
    found += [f"unused/{role}" for fact, role in attempt.entries if fact in unused]
    found += [f"{ask}/lacks/{attempt.missing.role}"] if attempt.missing else []
    return [*found, f"{ask}/of/{'/'.join(sorted(MAIN_ROLES.intersection(roles)))}"]


def _score_of_traits(attempt: Attempt) -> float:
    return weigh("reading", {"=": dict.fromkeys(traits(attempt), 1.0)}, frozenset()).fitted.get(attempt.family, 0)
