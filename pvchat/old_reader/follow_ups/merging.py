"""Reads a fragment against the last request: as an edit, a new ask of the same facts, or the fact that was missing."""

from pvchat.old_reader.facts import AMOUNTS, Fact
from pvchat.old_reader.follow_ups.changes import reverted, with_changes
from pvchat.old_reader.follow_ups.frame import COMPOUND, DENIED, Frame, names_an_ask
from pvchat.old_reader.follow_ups.leanings import carried_over, rescored
from pvchat.old_reader.follow_ups.lists import as_alternatives, with_list_edited
from pvchat.old_reader.follow_ups.recasting import recast_extras, recast_inflation
from pvchat.old_reader.follow_ups.settling import settle
from pvchat.old_reader.scene import Scene
from pvchat.old_reader.scoring import weigh
from pvchat.old_reader.search import Attempt, search
from pvchat.old_reader.sheet import Entry
from pvchat.old_reader.sites import Site

_SOLVED = ("pv", "fv", "payment", "term", "rate")  # A later `total interest` keeps the same unknown.
_OF_A_VALUE = ("fv", "pv", "real_value", "real_rate", "inflation", "effective")
_SAME_ASK, _SAME_FAMILY = 3.3, 2.0
_PENDING_ASK, _OTHER_UNKNOWN = 4, -0.5


def follow_up(frame: Frame, scene: Scene) -> tuple[Scene, list[Attempt]]:
    old = carried_over(_still_standing(frame, scene), frame)
    scene, old = _without_the_struck_out(scene, old)
    scene = as_alternatives(scene, old)
    recast_extras(scene, old, frame)
    recast_inflation(scene, old, frame)
    if "REVERT" in scene.tags and len(scene.facts) < 2:
        scene = reverted(scene, old)
    scene = with_list_edited(with_changes(without_echoes(scene, old), old), old)
    new = rescored(scene, old, frame)
    tags = _tags(frame, scene)
    families = weigh("family", {}, tags).scores
    families[frame.attempt.family] = max(families.values()) + _SAME_FAMILY
    restyled = {name: value for name, value in scene.style._asdict().items() if value not in ("", "western", None)}
    style = frame.scene.style._replace(**restyled)
    merged = scene._replace(
        facts=[*old, *new], sites=_sites(frame, scene), families=families, tags=tags, style=style, whole=False
    )
    several = len(frame.attempt.sheets) > 1
    return merged, search(merged, lambda entries: settle(entries, scene.rejected, several))


def _still_standing(frame: Frame, scene: Scene) -> list[Entry]:
    """The old facts, without those that were unused and those that the message takes back, as `no balloon` does."""
    denied = {"claimed", *(role for tag, roles in DENIED.items() if tag in scene.tags for role in roles)}
    stray = set() if frame.pending else set(frame.attempt.unused)
    if not scene.tags.isdisjoint(COMPOUND):
        stray |= {fact for fact, _ in frame.attempt.entries if fact.has("simple")}
    return [(fact, role) for fact, role in frame.attempt.entries if role not in denied and fact not in stray]


def _without_the_struck_out(scene: Scene, old: list[Fact]) -> tuple[Scene, list[Fact]]:
    """`scratch the $5,000` takes that amount away."""
    named = (fact for fact in scene.facts if fact.kind in AMOUNTS and "STRIKE_OUT" in fact.seen.get("<<", ()))
    values = {fact.value for fact in named} & {fact.value for fact in old if fact.kind in AMOUNTS}
    if not values:
        return scene, old
    new, kept = ([f for f in facts if f.kind not in AMOUNTS or f.value not in values] for facts in (scene.facts, old))
    return scene._replace(facts=new), kept


def _tags(frame: Frame, scene: Scene) -> frozenset[str]:
    """Those of both messages. A new ask puts out the old one, and a `WAS_` tag keeps what was last solved for."""
    denied = {tag[1:] for tag in scene.tags if tag[0] == "!"}
    tags = (frame.scene.tags - denied) | (scene.tags - {"OR", "NO_AMOUNT"})
    if any(map(names_an_ask, scene.sites)):
        tags -= {tag for tag in tags - scene.tags if tag[0] == "?" or tag in ("COMPARE", "SOONER")}
    if solved := {f"WAS_{ask}" for ask in frame.attempt.asks if ask in _SOLVED}:
        return frozenset(tag for tag in tags if not tag.startswith("WAS_")) | solved
    return tags


def without_echoes(scene: Scene, old: list[Fact]) -> Scene:
    """In `15% is too high, take 12%`, the 15% only names what is replaced."""
    figures = [fact for fact in scene.facts if fact.kind in (*AMOUNTS, "rate", "time")]
    if len(figures) != 2 or len({fact.kind for fact in figures} - {"number"}) > 1:
        return scene
    kind = next((fact.kind for fact in figures if fact.kind != "number"), "number")
    values = {other.value for other in old if other.kind == kind}
    echoes = [fact for fact in figures if (fact.share if kind == "rate" else fact.value) in values]
    if len(echoes) != 1 or not scene.tags.isdisjoint({"OR", "COMPARE", "CHOICE", "and"}):
        return scene
    facts = [fact for fact in scene.facts if echoes[0] not in (fact, fact.owner)]
    return scene._replace(facts=facts, rejected=[*scene.rejected, *echoes])


def _brings_inflation_in(frame: Frame, scene: Scene) -> bool:
    """Whoever adds inflation to a future value wants it in today's money."""
    if frame.attempt.asks != ("fv",) or frame.pending or "INDEXED" in scene.tags:
        return False
    held = {role for _, role in frame.attempt.entries}
    is_new = "inflation" not in held and any(fact.likeliest == "inflation" for fact in scene.facts)
    return is_new and all(site.likeliest in _OF_A_VALUE or not names_an_ask(site) for site in scene.sites)


def _sites(frame: Frame, scene: Scene) -> list[Site]:
    earlier = [
        site._replace(
            scores={ask: site.scores[ask] + _PENDING_ASK}
            if frame.pending
            else dict.fromkeys(("term", "rate", "payment", "pv"), _OTHER_UNKNOWN) | {ask: _SAME_ASK},
            fitted={},
        )
        for site, ask in zip(frame.scene.sites, frame.attempt.asks, strict=True)
    ]
    if _brings_inflation_in(frame, scene):
        return [earlier[0]._replace(scores={"real_value": _SAME_ASK})]
    if not any(map(names_an_ask, scene.sites)):
        return earlier
    same = frame.attempt.asks[0]
    place = earlier[0].place
    return [
        site._replace(
            scores=site.scores | {same: max(site.scores.get(same, 0), 0) + _SAME_ASK / 2},
            place=site.place.placed_as(place),
            fitted={},
        )
        for site in scene.sites
    ]
