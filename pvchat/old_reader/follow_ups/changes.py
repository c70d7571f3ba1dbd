"""Edits that work from an old figure: `double the payment`, `1% higher`, `take 5 years off`."""

from decimal import Decimal

from pvchat.core.figures import exact_percent, percent, term_words
from pvchat.core.problems import Unclear
from pvchat.old_reader.facts import AMOUNTS, Fact
from pvchat.old_reader.message import Piece
from pvchat.old_reader.neighbours import adjacent, beside, nearby
from pvchat.old_reader.scene import Scene

_CLAUSE_JOINS = (",", ";", ".", "?", "and", "but", "so")
_NEW_LEVEL = frozenset({"to", "only", "from"})
# Tags that name an old fact, and the roles that it may have. The first role that is held counts.
_NAMES = {
    "GROWTH": ("growth", "rate"), "INFLATION": ("inflation",), "COUPON": ("coupon",), "FIRST": ("first_at",),
    "RATE": ("rate", "equity_cost", "growth"), "YTM": ("rate",), "WACC": ("rate",),
    "TERM": ("term",), "time": ("term",), "long": ("term",), "MATURES": ("term",),
    "DOWN": ("down",), "GOAL": ("closing",), "SELL": ("closing",), "SALVAGE": ("closing",), "FV": ("closing",),
    "EXTRA": ("extra",), "PAYMENT": ("payment", "extra"), "spending": ("payment",), "@frequency": ("payment", "extra"),
    "WITHDRAW": ("payment",), "maintenance": ("payment",), "INFLOW": ("flows", "payment"),
    "PRICE": ("price", "opening"), "COST": ("opening", "price"), "cheaper": ("price", "opening"),
    **dict.fromkeys(("OUTLAY", "LOAN", "ASSET", "BALANCE", "PRINCIPAL", "LOAN_AMOUNT", "STARTING_SUM"), ("opening",)),
    "PAY": ("payment", "extra"), "ADD": ("payment",), "invested": ("opening", "payment"),
    "investment": ("opening", "payment"), "AMOUNT": ("opening", "closing", "payment"),
}  # fmt: skip
_MAY_CHANGE = {"rate": ("rate",), "time": ("term",), "amount": ("opening", "closing", "payment", "price", "extra")}
_RATES = ("rate", "equity_cost", "growth", "inflation", "coupon")
_VERBS = ("add", "take")  # In `take 1% off the rate` they name nothing.
_NAMED_OUTRIGHT, _LIKELY_A_PAYMENT = 8, 3  # scores for a role
_MOST_POINTS = Decimal("0.1")  # `20% higher`, of a rate of 5%, may not mean 25%


def with_changes(scene: Scene, old: list[Fact]) -> Scene:
    """The scene with each change replaced by the old fact, changed."""
    changed = {fact: twin for fact in scene.facts if (twin := _changed_by(fact, old, scene))}
    if not changed:
        return scene
    clauses = {piece for fact in changed for piece in _clause(fact, scene)}
    # The `a month` of `$20 a month less` only says which amount is meant.
    kept = (fact for fact in scene.facts if fact.kind != "frequency" or scene.message.pieces[fact.first] not in clauses)
    return scene._replace(facts=[changed.get(fact, fact) for fact in kept])


def reverted(scene: Scene, old: list[Fact]) -> Scene:
    """`go back to the original rate`: the scene with the figure that was replaced."""
    named = (_first(old, *roles) for piece in scene.message.pieces for tag, roles in _NAMES.items() if piece.has(tag))
    target = next(filter(None, named), None)
    if target is None or target.replaces is None or target.kind == "list":
        raise Unclear("I cannot tell which figures you want now. Give them, or type /undo to take back a message.")
    earlier = target.replaces
    while earlier.replaces and not {"original", "first"}.isdisjoint(scene.message.words):
        earlier = earlier.replaces
    twin = earlier.twin()
    twin.held, twin.replaces, twin.span, twin.scores = None, target, (0, 0), target.scores
    twin.marks.add("relative")
    return scene._replace(facts=[twin, *scene.facts])


def _changed_by(fact: Fact, old: list[Fact], scene: Scene) -> Fact | None:
    if fact.kind == "multiple":
        is_goal = any(other.held == "multiple" for other in old) or "HOW_LONG" in scene.tags
        target = None if is_goal else _named(fact, old, scene) or _first(old, "opening", "payment", "closing")
        return _scaled(fact, target, fact.value) if target else None
    if fact.has("relative") or _is_an_overpayment(fact, old) or "LIST_END" in scene.tags:
        return None
    if (
        fact.kind not in ("amount", "number", "rate", "time")
        or fact.has("range")
        or not (sign := direction(fact, old, scene))
    ):
        return None
    if (target := _target(fact, old, scene)) is None:
        return None
    is_a_rate = target.kind == "rate" or target.held in _RATES
    if fact.kind == "rate" and target.kind in AMOUNTS and not is_a_rate:
        return _scaled(fact, target, 1 + sign * abs(fact.value))  # `the price is 10% higher`
    if is_a_rate:
        if target.kind != "rate":
            target.kind, target.value = "rate", target.share  # It was given with no percent sign.
        points = abs(fact.value if fact.kind == "rate" else fact.value / 100)
        if points > abs(target.value) > 0 and points >= _MOST_POINTS:
            raise Unclear(f"What changes by “{fact.text}”? Give the new figure for it.")
        return _changed(fact, target, target.value + sign * points)
    change = fact.term().periods(target.per or 1) if fact.kind == "time" and fact.per else abs(fact.value)
    return _changed(fact, target, target.value + sign * change)


def _is_an_overpayment(fact: Fact, old: list[Fact]) -> bool:
    """Where no payment was given, `$50 a month on top` cannot change one."""
    recurs = fact.leaning("regular") > 0 or "EXTRA" in fact.seen.get("<<", ())
    return "extra" in fact.scores and recurs and _first(old, "payment", "extra") is None


def _clause(fact: Fact, scene: Scene) -> list[Piece]:
    """The other pieces of the fact's clause, nearest first."""
    found = []
    for step in (-1, 1):
        for distance, piece in enumerate(nearby(scene.message.pieces, fact.first, step)):
            if piece.word.partition(" ")[0] in _CLAUSE_JOINS and (step > 0 or " " not in piece.word):
                break
            found.append((distance, piece))
    return [piece for _, piece in sorted(found, key=lambda entry: entry[0])]


def direction(fact: Fact, old: list[Fact], scene: Scene) -> int:
    """1 for `up by`, -1 for `less`, and 0 where the figure is a new level or a rate of growth."""
    pieces = scene.message.pieces
    before, after = beside(pieces, fact.first, -1), beside(pieces, fact.last, 1, "@frequency")
    if _is_growth(fact, before, scene) or _is_a_level(fact, before, after):
        return 0
    if after.has("COMPARATIVE") and not (after.word == "later" and fact.kind != "time"):
        return -1 if after.has("LESSER") else 1
    if after.word in ("cut", "drop", "fall", "rise", "hike", "increase") and fact.kind == "rate":
        return -1 if after.has("FALL") else 1
    if fact.has("order_more", "plus", "later") or adjacent(pieces, fact.first, -1).word == "another":
        return 1
    verb = _verb_of_change(fact, scene)
    if verb and _moves_by(verb, fact, before):
        return -1 if verb.has("FALL", "LESSER") else 1
    if before.has("by") and fact.kind != "time":
        raise Unclear(f"Is that up or down by “{fact.text}”? Give the new figure.")
    return -1 if before.word == "down" and fact.kind == "rate" and not _first(old, "down", "deposit") else 0


def _is_growth(fact: Fact, before: Piece, scene: Scene) -> bool:
    """As in `up 3% a year`, `growing 3%` and `3% growth`."""
    return fact.kind == "rate" and (
        any(other.owner is fact and other.kind == "frequency" and not other.has("names_rate") for other in scene.facts)
        or before.has("GROW")
        or any(piece.has("GROWTH") for piece in nearby(scene.message.pieces, fact.last, 1, 2))
    )


def _is_a_level(fact: Fact, before: Piece, after: Piece) -> bool:
    """As in `down to 5%`, `until year 8` and `only $200`."""
    if before.has("changes to") or before.word.split()[-1:] == ["to"] or fact.has("from") or _is_an_ordinal(fact):
        return True
    return (fact.has("until") and "by" not in fact.text) or ("only" in fact.lead and not after.has("COMPARATIVE"))


def _is_an_ordinal(fact: Fact) -> bool:
    return fact.has("point") and not fact.has("order_more", "later")


def _verb_of_change(fact: Fact, scene: Scene) -> Piece | None:
    """The nearest before it. In `the increase`, the word is a noun."""
    pieces = scene.message.pieces
    earlier = (piece for piece in _clause(fact, scene) if piece.start < fact.start)
    words = (piece for piece in earlier if piece.has("RISE", "FALL", "up", "add", "LESSER"))
    return next((word for word in words if not adjacent(pieces, pieces.index(word), -1).has("the", "@frequency")), None)


def _moves_by(verb: Piece, fact: Fact, before: Piece) -> bool:
    """`raise it 1%` does, and `a higher rate of 7%` does not."""
    if before.has("by") or (fact.kind == "time" and fact.text.lower().startswith("by")):
        return True
    return not verb.has("COMPARATIVE") and fact.lead.isdisjoint({*_NEW_LEVEL, "of", "at"})


def _target(fact: Fact, old: list[Fact], scene: Scene) -> Fact | None:
    if fact.scores.get("extra", 0) > _NAMED_OUTRIGHT and "extra" in scene.message.words and fact.kind != "rate":
        return None
    named = _named(fact, old, scene) or (_first(old, "elapsed") if fact.has("later") else None)
    if named and (fact.kind in ("rate", "number") or (named.kind == "time") == (fact.kind == "time")):
        return None if named.kind == "list" and fact.kind != "rate" else named
    if fact.kind != "rate" and _first(old, "flows") and not scene.tags.isdisjoint({"OUTLAY", "COST"}):
        return None  # It is the first item of the list.
    is_labelled = any(piece.owner is fact for piece in scene.message.pieces)
    if fact.kind in ("amount", "number") and (is_labelled or _has_a_role_of_its_own(fact)):
        return None
    roles = _MAY_CHANGE.get(fact.kind) or (*_MAY_CHANGE["amount"], "term")
    options = [other for other in old if other.held in roles and (fact.kind not in AMOUNTS or _in_scale(fact, other))]
    options = [other for other in options if other.has("recent")] or options
    if len(options) > 1:
        quoted = " or ".join(f"“{other.text}”" for other in options[:4])
        raise Unclear(f"Which does “{fact.text}” change: {quoted}? Give the new figure for it.")
    return options[0] if options else None


def _has_a_role_of_its_own(fact: Fact) -> bool:
    is_named = any(fact.scores.get(role, 0) > _NAMED_OUTRIGHT for role in ("extra", "down", "fee"))
    return is_named or fact.scores.get("payment", 0) > _LIKELY_A_PAYMENT


def _in_scale(change: Fact, old: Fact) -> bool:
    return old.kind in (*AMOUNTS, "time") and abs(old.value) / 200 <= abs(change.value) <= abs(old.value) * 2


def _named(fact: Fact, old: list[Fact], scene: Scene) -> Fact | None:
    tags = [
        tag
        for piece in _clause(fact, scene)
        for tag in _NAMES
        if piece.has(tag, f"?{tag}") and piece.word not in _VERBS
    ]
    found = [target for tag in tags if (target := _first(old, *_NAMES[tag]))]
    if fact.kind == "rate" and "RATE" in tags:
        found.sort(key=lambda target: target.held not in _RATES)
    return next((target for target in found if fact.kind != "amount" or target.kind in AMOUNTS), None)


def _first(old: list[Fact], *roles: str) -> Fact | None:
    return next((fact for role in roles for fact in old if fact.held == role), None)


def _scaled(fact: Fact, target: Fact, factor: Decimal) -> Fact:
    twin = _changed(fact, target, round(target.value * factor, 10))
    twin.items = tuple(item * factor if item > 0 else item for item in target.items)
    return twin


def _changed(fact: Fact, target: Fact, value: Decimal) -> Fact:
    twin = target.twin()
    twin.value, twin.held, twin.span = value, None, fact.span
    twin.marks.add("relative")
    if target.kind == "list":
        twin.text = f"inflows at {percent(value / target.value)} of that"
    elif target.kind == "time" and target.per:
        twin.text = term_words(twin.term())
    else:
        twin.text = exact_percent(value) if target.kind == "rate" else f"{round(value, 4).normalize():,f}"
    twin.replaces = target
    return twin
