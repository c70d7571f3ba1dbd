"""Once the new facts have their roles, each takes the place of the old ones in that role."""

from pvchat.core.problems import Unclear
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.sheet import Entry, distinct

_DESCRIBE_A_RATE = ("rate_period", "compounds", "basis")
_ALSO_REPLACES = {
    "term": ("age", "forever", "calendar"), "forever": ("term",), "timing": ("due",), "due": ("timing", "first_at"),
    "down": ("deposit",), "deposit": ("down",), "first_at": ("deferred", "due"), "multiple": ("closing",),
    "closing": ("multiple",), "real": ("rate",),
}  # fmt: skip
_ANY_LEANING, _PLAIN_LEANING = 1, 2.4  # what overrides an old leaning, where the figure is the same or is new


def settle(entries: list[Entry], rejected: list[Fact], several: bool) -> list[Entry]:
    """Each new fact takes the place of the old ones in its role."""
    old, new = [(fact, role) for fact, role in entries if fact.held], _copies_of_the_new(entries)
    for fact, role in new:
        if role in ("aside", "flow", "claimed") or (fact.owner and role in _DESCRIBE_A_RATE):
            continue
        target = _target(fact, [other for other, held in old if held == role], rejected, several)
        gone = _displaced(role, None if several else target, old)
        if role in _DESCRIBE_A_RATE:
            rate = next((other for other, held in (*new, *old) if held == "rate"), None)
            fact.owner = rate if role == "rate_period" else None
        is_alone = sum(other_role == role for _, other_role in new) == 1
        if target and is_alone:
            _take_over(fact, target)
        redescribed = {other_role for other, other_role in new if other.owner is fact}
        old = _without(old, gone, fact if is_alone else None, redescribed)
    return sorted([*old, *new], key=lambda entry: entry[0].left)


def _copies_of_the_new(entries: list[Entry]) -> list[Entry]:
    """Other readings share these facts, so each is copied before it is changed."""
    new = [(fact if fact.owner else fact.twin(), role) for fact, role in entries if not fact.held]
    twins = {fact: twin for (fact, _), (twin, _) in zip(entries[len(entries) - len(new) :], new, strict=True)}
    return [(_owned_by(fact, twins[fact.owner]) if fact.owner in twins else fact, role) for fact, role in new]


def _displaced(role: str, target: Fact | None, old: list[Entry]) -> set[Fact]:
    """The old facts that a new one in this role puts out. With no `target`, that is all those in the role."""
    rivals = [fact for fact, held in old if held == role]
    gone = {fact for fact in rivals if target is None or fact.same_as(target) or len(distinct(rivals)) == 1}
    if not rivals:
        gone = {fact for fact, held in old if held in _ALSO_REPLACES.get(role, ())}
    if role in _DESCRIBE_A_RATE:
        gone |= {fact for fact, _ in old if fact.has("small_rate")}
    if role == "rate_period":
        gone |= {fact for fact, held in old if fact.kind == "frequency" and held == "compounds"}
    return gone


def _without(old: list[Entry], gone: set[Fact], heir: Fact | None, redescribed: set[str]) -> list[Entry]:
    """The `monthly` of a replaced rate passes to its `heir`, unless the new rate has a description of its own."""
    kept = []
    for fact, held in old:
        if fact in gone:
            continue
        if fact.owner not in gone:
            kept.append((fact, held))
        elif not redescribed or (fact.kind == "compounding" and held not in redescribed):
            kept.append((_owned_by(fact, heir), held))
    return kept


def _owned_by(fact: Fact, owner: Fact | None) -> Fact:
    twin = fact.twin()
    twin.owner = owner
    return twin


def _take_over(fact: Fact, target: Fact) -> None:
    fact.placed_as(target)
    fact.replaces = target
    if fact.kind == "number" and target.kind == "time":
        fact.kind, fact.per = "time", target.per
    if fact.kind == "time":
        fact.marks |= target.marks - {"listed", "count", "point", "range", *("after", "until") * fact.has("point")}
    enough = _ANY_LEANING if fact.value == target.value else _PLAIN_LEANING
    inherited = {name: score for name, score in target.scores.items() if name[0] == "~"}
    fact.scores = inherited | {
        name: score for name, score in fact.scores.items() if name[0] != "~" or abs(score) > enough
    }


def _target(fact: Fact, rivals: list[Fact], rejected: list[Fact], several: bool) -> Fact | None:
    if fact.replaces in rivals:
        return fact.replaces
    if named := [other for other in rivals if any(other.value == gone.value for gone in rejected)]:
        return named[0]
    if len(distinct(rivals)) < 2 or several or fact.kind in ("frequency", "compounding", "timing"):
        return rivals[0] if rivals else None
    if any(other.held in ("age", "calendar") for other in rivals):
        return min(rivals, key=lambda other: abs(other.value - fact.value))
    quoted = " or ".join(f"“{other.text}”" for other in distinct(rivals)[:4])
    raise Unclear(
        f"Which does “{fact.text}” replace: {quoted}? Say, for example, “{fact.text} instead of {rivals[0].text}”."
    )
