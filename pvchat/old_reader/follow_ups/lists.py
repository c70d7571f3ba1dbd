"""Lists in a follow-up: an edit to one cash flow, or several amounts to be tried in turn."""

from decimal import Decimal

from pvchat.core.problems import Unclear
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.follow_ups.changes import direction
from pvchat.old_reader.scene import Scene
from pvchat.old_reader.variants import MOST_VARIANTS

_AMOUNTS = ("amount", "number")
_PLAIN_ASK = 6  # as the score of an ask


def as_alternatives(scene: Scene, old: list[Fact]) -> Scene:
    """Where the last question had no cash flows, `$10k, $20k and $30k` are three versions of one amount."""
    if any(fact.held in ("flow", "flows") for fact in old) or any(site.strength > _PLAIN_ASK for site in scene.sites):
        return scene
    amounts = [fact for fact in scene.facts if fact.kind == "amount"]
    if len(amounts) == 2 and amounts[1].lead == {"and"} and amounts[0].last + 2 == amounts[1].first:
        for fact in amounts:
            fact.marks.add("listed")
    return scene._replace(facts=[each for fact in scene.facts for each in _unlisted(fact)])


def _unlisted(fact: Fact) -> list[Fact]:
    if fact.kind != "list" or len(fact.items) > MOST_VARIANTS or min(fact.items) <= 0:
        return [fact]
    amounts = [Fact("amount", item, "listed").placed_as(fact) for item in fact.items]
    for amount in amounts:
        amount.first, amount.last, amount.start, amount.end = fact.first, fact.last, fact.start, fact.end
    return amounts


def with_list_edited(scene: Scene, old: list[Fact]) -> Scene:
    """`year 3 should be 26000`, `drop the last one`: the scene with the whole new list in the place of the item."""
    lists = [fact for fact in old if fact.kind == "list" and not fact.dates]
    if len(lists) != 1 or not scene.tags.isdisjoint({"SALVAGE", "SELL"}):
        return scene
    scene = _with_the_item_named(scene, lists[0])
    amounts = [fact for fact in scene.facts if fact.kind in _AMOUNTS and not fact.has("relative")]
    points = [fact for fact in scene.facts if fact.has("point")]
    items = list(lists[0].items)
    places = _places(items, points, scene)
    if not amounts and places == [len(items) - 1] and not scene.tags.isdisjoint({"WITHOUT", "NOT"}):
        items.pop()
    elif len(amounts) != 1 or not (places or _may_be_an_item(amounts[0], old)):
        return scene
    else:
        _edit(items, places, amounts[0], direction(amounts[0], old, scene), scene)
    edited = lists[0].twin()
    edited.items, edited.held, edited.span = tuple(items), None, amounts[0].span if amounts else (0, 0)
    edited.marks.add("relative")
    return scene._replace(facts=[edited, *(fact for fact in scene.facts if fact not in (*amounts, *points))])


def _may_be_an_item(amount: Fact, old: list[Fact]) -> bool:
    return not amount.has("small", "medium") and all(fact.held != "opening" for fact in old)


def _with_the_item_named(scene: Scene, flows: Fact) -> Scene:
    """In `the 15000 should be 21000`, the first amount only says which item is meant."""
    amounts = [fact for fact in scene.facts if fact.kind in _AMOUNTS]
    if len(amounts) != 2 or abs(amounts[0].value) not in map(abs, flows.items) or "OR" in scene.tags:
        return scene
    facts = [fact for fact in scene.facts if fact is not amounts[0]]
    return scene._replace(facts=facts, rejected=[*scene.rejected, amounts[0]])


def _edit(items: list[Decimal], places: list[int], amount: Fact, sign: int, scene: Scene) -> None:
    adds = not scene.tags.isdisjoint({"MORE", "EXTRA"})
    if places == [len(items)] or (adds and not places and "year" in scene.message.words):
        items.append(amount.value)
    elif len(places) == 1 and 0 <= places[0] < len(items) and (sign or not adds):
        is_the_outlay = places == [0] and items[0] < 0
        change = -abs(amount.value) if is_the_outlay else amount.value
        items[places[0]] = items[places[0]] + sign * change if sign else change
    else:
        raise Unclear(f"Which cash flow is “{amount.text}”? Say, for example, “year 2 should be {amount.text}”.")


def _places(items: list[Decimal], points: list[Fact], scene: Scene) -> list[int]:
    if "LIST_END" in scene.tags:
        return [len(items)]
    if "last" in scene.message.words or "final" in scene.message.words:
        return [len(items) - 1]
    if points:
        return [int(point.value) - (items[0] >= 0) for point in points]
    if named := {abs(fact.value) for fact in scene.rejected}:
        return [index for index, item in enumerate(items) if abs(item) in named]
    return [0] if items[0] < 0 and not scene.tags.isdisjoint({"OUTLAY", "COST", "INVEST"}) else []
