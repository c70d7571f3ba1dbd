"""Scores the old facts and the new ones of a follow-up, so that each leans to the role that it had or replaces."""

from collections.abc import Collection
from math import log

from pvchat.old_reader.facts import Fact
from pvchat.old_reader.follow_ups.frame import Frame, names_an_ask
from pvchat.old_reader.scene import Scene
from pvchat.old_reader.sheet import Entry
from pvchat.old_reader.tables import tables

# Points for a role.
_HELD, _REVERSED = 6.0, 3.0  # for an old fact: the role that it had, and its opposite
_PENDING = 8.0  # for the role that the last reply asked for
_ECHO, _RECENT, _NAMED = 3.5, 1.5, 6  # for that of an old figure like it; one just edited; one that it says it replaces
_LOOSE_FREQUENCY, _ASIDE = 1.5, 0.5
_WEAK_CUE_DIVISOR = 3
_CALLED_A_RATE = 3.9
_SELDOM_ADDED = dict.fromkeys(("flow", "equity", "debt", "face"), 3.5) | dict.fromkeys(
    ("age", "other_age", "calendar"), 8
)
_REVERSIBLE = {"opening": "closing", "closing": "opening"}
_MONEY = (*_REVERSIBLE, "payment")

# Distances between two figures.
_NEAR, _FAR, _FARTHEST = 0.8, 2.4, 3.4
_TOO_SMALL_BY, _MOST_LIKELY_COUNT, _MOST_LIKELY_YEARS = 20, 120, 100


def carried_over(entries: list[Entry], frame: Frame) -> list[Fact]:
    twins = {fact: fact.twin() for fact, _ in entries}
    for fact, role in entries:
        twin = twins[fact]
        twin.held, twin.owner, twin.span = role, twins.get(fact.owner) if fact.owner else None, (0, 0)
        twin.marks -= {"owned_adverb", "relative", "recent"}
        if not (fact.held or frame.scene.whole):
            twin.marks.add("recent")
        if frame.pending:  # Nothing was answered, so the roles are still open.
            twin.scores = fact.scores | {role: fact.scores.get(role, 0) + 1}
            continue
        twin.scores = {name: score for name, score in fact.scores.items() if name[0] == "~"} | {role: _HELD}
        twin.fitted = {}
        if role in _REVERSIBLE:
            twin.scores[_REVERSIBLE[role]] = _REVERSED
    return list(twins.values())


def rescored(scene: Scene, old: list[Fact], frame: Frame) -> list[Fact]:
    """A new figure leans to the role that was asked for, or to the role of an old figure like it."""
    offset = max((fact.right for fact in old), default=0) + 2
    asks, adds_a_sum = any(map(names_an_ask, scene.sites)), not scene.tags.isdisjoint({"already", "ON_TOP"})
    for fact in scene.facts:
        fact.left, fact.right = fact.left + offset, fact.right + offset
        own, fact.fitted = dict(fact.scores), {}  # The weights are fitted to whole questions.
        if not fact.has("relative"):
            if fact.kind in ("amount", "number") and not (frame.pending or asks or adds_a_sum):
                _weaken_lump_sums(fact)
            if _comes_on_top(fact, scene, frame) or (asks and _is_a_window(fact, frame)):
                _shun_old_roles(fact, old)
            else:
                _lean_to_old_roles(fact, own, old, scene)
        if not frame.pending:
            _drop_roles_out_of_scale(fact, old, scene)
        _reword(fact, old)
        if frame.pending and _may_take(fact, frame.pending):
            fact.lead |= {"x"} if "them" in scene.message.words else set()  # `36 of them` counts payments
            fact.scores[frame.pending] = max(own.get(frame.pending, 0), 0) + _PENDING
        elif not frame.pending and fact.kind != "age":
            _drop(
                fact, [role for role, score in fact.scores.items() if _is_far_fetched(role, score, old, scene, frame)]
            )
        if fact.kind == "frequency" and not fact.owner and frame.pending != "compounds" and not asks:
            _aim_frequency(fact, old, frame)
    return list(scene.facts)


def _comes_on_top(fact: Fact, scene: Scene, frame: Frame) -> bool:
    """`I also have $3,800`, `add a 10% deposit`: it replaces nothing."""
    is_one_of_a_kind = fact.kind in ("amount", "number", "rate") and not frame.pending and not scene.rejected
    return is_one_of_a_kind and "ON_TOP" in scene.tags and scene.tags.isdisjoint({"instead", "NEGATED"})


def _is_a_window(fact: Fact, frame: Frame) -> bool:
    """In `the interest in year 3`, the time is a part of the loan and no new term."""
    return (
        frame.attempt.family == "loan"
        and "elapsed" in fact.scores
        and fact.has("point", "range", "order_first", "count")
    )


def _shun_old_roles(fact: Fact, old: list[Fact]) -> None:
    held = {other.held for other in old} - {"aside", "elapsed", "flow", "extra", "fee"}
    fact.scores = {role: score - _ECHO * (role in held) for role, score in fact.scores.items()}


def _drop(fact: Fact, roles: Collection[str]) -> None:
    fact.scores = {role: score for role, score in fact.scores.items() if role not in roles}


def _weaken_lump_sums(fact: Fact) -> None:
    """A fragment has too few words to tell an opening sum from a closing one."""
    weak = [role for role in _REVERSIBLE if 0 < fact.scores.get(role, 0) < _HELD]
    fact.scores |= {role: fact.scores[role] / _WEAK_CUE_DIVISOR for role in weak}


def _lean_to_old_roles(fact: Fact, own: dict[str, float], old: list[Fact], scene: Scene) -> None:
    """`own` are the scores that its words gave it."""
    for other in old:
        if not other.held or other.held == "aside" or not _can_replace(fact, other):
            continue
        cued = max(own.get(other.held, 0), 0)
        echo = (cued if cued > _HELD else cued / _WEAK_CUE_DIVISOR) + _ECHO - _distance(fact, other)
        goes_back = other.replaces is not None and other.replaces.value == fact.value
        if goes_back or any(rejected.value == other.value for rejected in scene.rejected):
            echo += _NAMED
        if other.has("recent") and fact.kind == "number" and not (fact.has("decimal") and other.kind == "time"):
            echo += _RECENT
        if fact.likeliest not in _REVERSIBLE and other.likeliest == fact.likeliest != other.held:
            echo = max(echo, max(own.values()) + 1)  # `4% growth` was the rate, so `3% growth` is too
        fact.scores[other.held] = max(echo, fact.scores.get(other.held, echo))


def _drop_roles_out_of_scale(fact: Fact, old: list[Fact], scene: Scene) -> None:
    smallest = min((abs(other.value) for other in old if other.held in _MONEY), default=0)
    if fact.kind == "number" and fact.value * _TOO_SMALL_BY < smallest and fact.value < _MOST_LIKELY_COUNT:
        _drop(fact, _MONEY)  # Beside $20,000, a bare `15` is no amount.
        fact.scores.setdefault("aside", _ASIDE)
    if not fact.has("relative"):
        _drop(fact, _out_of_scale(fact, old, scene))


def _out_of_scale(fact: Fact, old: list[Fact], scene: Scene) -> set[str]:
    """Beside a payment of $950, `£1,200` is no new figure for a loan of £148,000, unless it is called that."""
    if fact.kind not in ("amount", "number") or any(piece.owner is fact for piece in scene.message.pieces):
        return set()
    distances = {other.held: _distance(fact, other) for other in old if other.held in _MONEY}
    near = any(distance < _NEAR for distance in distances.values())
    far = {role for role, distance in distances.items() if role and near and distance > _FAR}
    if fact.value > _MOST_LIKELY_YEARS and any(other.held == "term" and other.per == 1 for other in old):
        far.add("term")
    return far


def _reword(fact: Fact, old: list[Fact]) -> None:
    """Words that mean something else in a follow-up."""
    if "to" in fact.lead:
        fact.scores.pop("~falls", None)  # `cut to 3%` is no fall of 3%
    held = {other.held for other in old}
    if "extra" in held and "payment" not in held and "payment" in fact.scores:
        fact.scores["extra"] = max(fact.scores.get("extra", 0), fact.scores.pop("payment"))


def _is_far_fetched(role: str, score: float, old: list[Fact], scene: Scene, frame: Frame) -> bool:
    """A fragment adds a new kind of fact only where its words say so."""
    if any(fact.held == role for fact in old):
        return False
    if role == "payment":
        was_one_sum = frame.attempt.family == "plan" and "payment" not in frame.attempt.asks
        return was_one_sum and scene.tags.isdisjoint({"@frequency", "@time", "PAYMENTS"})
    if role == "rate" and any(fact.held == "inflation" for fact in old):
        return score < _CALLED_A_RATE and not any(map(names_an_ask, scene.sites))  # `at 5%` is the one rate there is
    return role in _SELDOM_ADDED and score < _SELDOM_ADDED[role]


def _aim_frequency(fact: Fact, old: list[Fact], frame: Frame) -> None:
    """Where nothing is paid regularly, a lone `monthly` is about the rate."""
    pays = frame.attempt.family in ("loan", "bond") or "payment" in (*frame.attempt.asks, *(each.held for each in old))
    if frame.pending == "rate_period":
        fact.scores = {"rate_period" if fact.has("per", "each") else "compounds": _PENDING}
    elif not pays and not fact.has("attached", "edge") and "quoted" not in fact.scores:
        compounds = fact.has("adverb") or "COMPOUNDS" in fact.seen.get("*", ())
        fact.scores["compounds" if compounds else "rate_period"] = _LOOSE_FREQUENCY


def _may_take(fact: Fact, role: str) -> bool:
    places = tables().cues.get(fact.kind, {}).values()
    cued = {name for tags in places for weights in tags.values() for name, _ in weights}
    if role in cued or role in tables().bases.get(fact.kind, {}):
        return True
    return fact.kind == "number" and role not in ("compounds", "rate_period", "flows", "date")


def _can_replace(fact: Fact, other: Fact) -> bool:
    if fact.kind == "number":
        return other.kind in ("amount", "number", "time", "age") or (other.kind == "rate" and fact.value <= 100)
    return fact.kind in ("amount", "rate", "time", "age", "multiple") and (
        fact.kind == other.kind or (other.kind == "number" and _may_take(fact, other.held or ""))
    )


def _distance(fact: Fact, other: Fact) -> float:
    """About 1 for each threefold difference. Size counts for more in a bare number, which has nothing else."""
    new, old = (each.share if "rate" in (fact.kind, other.kind) else each.value for each in (fact, other))
    if fact.kind == other.kind == "time" and fact.per and other.per:
        new, old = fact.term().years, other.term().years
    weight = 1.2 if fact.kind == "number" else 0.9
    return min(abs(log(abs(new / old))) * weight, _FARTHEST) if new and old else 1
