"""A follow-up's changes to the last frame. It changes what it names, and whatever that rules out."""

from dataclasses import replace
from typing import NamedTuple

from pvchat.core.frame import SET, Case, Derived, Earlier, Flows, Frame, Kind, Literal, Slot, Value
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.core.quantities import ZERO
from pvchat.families.building import build, forms, slot_types
from pvchat.families.facts import Misfit, Missing
from pvchat.language.filling import Item, filled, is_listed, is_staged
from pvchat.language.labels import CASES, DROP, MOVE, Mark, Part

CARRIED_GROUP = 98  # of a rate that comes from an earlier case
LOOSE_GROUP = 99  # of what is said of no stream in particular
_TODAY = Literal(Kind.TIME, ZERO, 1)
_OF_ANY_STREAM = ("comp", "per", "freq")


class Memory(NamedTuple):
    """What a follow-up may lean on."""

    frame: Frame
    answer: Literal | None = None  # to the frame, where it has one
    original: Frame | None = None  # the frame before any edit
    pending: str = ""  # the slot that was asked for
    name: str = ""  # that the asker gave it
    words: frozenset[str] = frozenset()  # of the question that it began as, by which it may be recalled


def edited(memory: Memory, items: list[Item], part: Part | None) -> tuple[Case, ...]:
    """Scenarios all take an edit. In a chain it goes to the last case with such a slot, and to those that share it."""
    cases = [replace(case, slots=tuple(replace(slot, span=None) for slot in case.slots)) for case in memory.frame.cases]
    is_chain = any(not case.shown or case.asks != cases[0].asks for case in cases)
    changed = []
    for index, case in enumerate(cases):
        own = [item for item in items if not is_chain or index in _holders(cases, item)]
        changed.append(_edited(case, own, part if not is_chain or index == len(cases) - 1 else None, memory))
    if not is_chain and len({case.slots for case in changed}) == 1:
        return (replace(changed[0], name=""),)
    return tuple(changed)


def with_groups(case: Case, items: list[Item]) -> list[Item]:
    """An item with no group goes where the case has such a slot, or else with the amount beside it."""

    def holder(*names: str) -> int | None:
        return next((slot.group for slot in case.slots if slot.name in names and slot.group != LOOSE_GROUP), None)

    fresh = 1 + max((slot.group for slot in case.slots if slot.group < CARRIED_GROUP), default=0)
    amounts = [item for item in items if item.role in ("pay", "get") and item.mark.group is None]
    stream = holder("pay", "get", "freq", "for", "count", "grow")
    if amounts:
        is_second = holder("pay", "get") is not None and holder(amounts[0].role) is None
        stream = fresh if is_second else _first(holder(amounts[0].role), stream, fresh)
    rate = _first(holder("rate", "comp", "per"), fresh + 1)

    def group(item: Item) -> int:
        if item.role in ("rate", "comp", "per"):
            return rate
        return _first(None if amounts else holder(item.role), stream, fresh)

    return [
        item._replace(mark=item.mark._replace(group=group(item)))
        if item.mark.group is None and is_staged(item.role, case.family)
        else item
        for item in items
    ]


def _first(*groups: int | None) -> int:
    """Group 0, where the exact grammar puts a lone stream and its rate, counts like any other."""
    return next((group for group in groups if group is not None), 0)


def _holders(cases: list[Case], item: Item) -> list[int]:
    last = len(cases) - 1
    held = [[slot for slot in case.slots if slot.name == item.role] for case in cases]
    if any(isinstance(slot.value, Earlier) for slot in held[last]) and item.is_plain:
        return [last - 1]
    if not held[last] and any(held) and item.is_plain and item.role == "pv":
        return [last]  # `We have 4,000 saved already` starts the last stage.
    latest = next((slots for slots in reversed(held) if slots), None)
    return [index for index, slots in enumerate(held) if slots == latest] if latest else [last]


def _edited(case: Case, items: list[Item], part: Part | None, memory: Memory) -> Case:
    case, items = _with_removals(case, items, memory)
    given = {item.role for item in items}
    if part is None or (part.family, part.asks) == (case.family, case.asks):
        return _with_items(case, items)
    form, was = forms()[part.family], forms()[case.family].solved_by(case.asks[0])
    asked = {each for ask in part.asks for each in (form.solved_by(ask), *form.rivals_of(form.solved_by(ask)))}
    new = _with_items(_asking(case, part, asked - given), items)
    lacking = _lacking(new)
    if lacking in asked:  # as the term of a loan is, to find how much sooner it ends
        return _with_items(_asking(case, part, set()), items)
    if lacking and memory.answer and was in slot_types(part.family) and was not in given | asked:
        held = filled(new, with_groups(new, [Item(Mark(was), memory.answer)]))
        return new if _lacking(held) == lacking or not any(slot.name in asked for slot in case.slots) else held
    return new


def _lacking(case: Case) -> str:
    try:
        build(Frame((case,)))
    except Missing as missing:
        return missing.slot
    except (Misfit, Unclear, Unsolvable):
        pass
    return ""


def _with_items(case: Case, items: list[Item]) -> Case:
    given = {item.role for item in items}
    if items:
        case = _without_restatements(case)
    if "pv" in given:
        case = _with_its_outlay_apart(case)
    items = [_retargeted(case, item) for item in with_groups(case, items)]
    for item in items:
        case = _without_rivals(case, item, given)
    if not forms()[case.family].compares:
        return filled(case, items)
    for item in items:
        options = [slot.option for slot in case.slots if slot.name == item.role]
        case = filled(case, [item], CASES.index(item.mark.case) or (options[-1] if options else 0))
    return case


def _with_removals(case: Case, items: list[Item], memory: Memory) -> tuple[Case, list[Item]]:
    kept = []
    for item in items:
        verb, _, rest = item.role.partition(":")
        if verb == "no":
            case = _without(case, rest)
        elif verb == "back":
            original = (memory.original or memory.frame).cases[-1]
            case = case.without(rest).having(*(slot for slot in original.slots if slot.name == rest))
        elif verb == "swap":
            case = _swapped(case, *rest.split(":"))
        elif item.role != DROP:
            moves = item.mark.operation == MOVE and not (is_listed(item.role) and any(x.role == "when" for x in items))
            moved = _dropped(case, item.value, strictly=False) if moves else case
            alike = [slot for slot in case.slots if slot.name == item.role]
            if moves and moved is case and alike and is_listed(item.role):  # `the last one should be 700`
                new = replace(alike[-1], value=item.value, span=item.span)
                case = replace(case, slots=tuple(new if slot is alike[-1] else slot for slot in case.slots))
                continue
            case = moved
            kept.append(item)
    for item in (item for item in items if item.role == DROP):
        old = next((slot for slot in case.slots if _holds(slot.value, item.value)), None)
        successor = next((x for x in kept if old and x.role == old.name and x.is_plain and is_listed(x.role)), None)
        if old and successor:
            kept.remove(successor)
            new = replace(old, value=_signed_as(old.value, successor.value), span=successor.span)
            case = replace(case, slots=tuple(new if slot is old else slot for slot in case.slots))
        else:
            case = _dropped(case, item.value, strictly=not kept)
    return case, kept


def _signed_as(old: Value, new: Value) -> Value:
    if isinstance(old, Literal) and isinstance(new, Literal) and old.number < 0 < new.number:
        return replace(new, number=-new.number)
    return new


def _without(case: Case, name: str) -> Case:
    """A one-off amount goes with its time, and a stream with all that describes it."""
    has_another = name not in ("pay", "get") or len({s.group for s in case.slots if s.name in ("pay", "get")}) > 1
    whole = is_listed(name) or (name in ("pay", "get") and has_another and forms()[case.family].staged)
    groups = {slot.group for slot in case.slots if slot.name == name and whole}
    gone = (name, *forms()[case.family].goes_with.get(name, ()))
    kept = (s for s in case.slots if s.name not in gone and (s.group not in groups or s.name == "rate"))
    return replace(case, slots=tuple(kept))


def _swapped(case: Case, one: str, other: str) -> Case:
    values = {slot.name: slot.value for slot in case.slots}
    if one not in values or other not in values:
        raise Misfit
    exchanged = {one: _in_place_of(values[one], values[other]), other: _in_place_of(values[other], values[one])}
    return replace(case, slots=tuple(replace(s, value=exchanged.get(s.name, s.value)) for s in case.slots))


def _in_place_of(old: Value, new: Value) -> Value:
    """Between a rate and a term, only the digits change places."""
    if not (isinstance(old, Literal) and isinstance(new, Literal)) or {old.kind, new.kind} != {Kind.PERCENT, Kind.TIME}:
        return new
    return replace(old, number=new.number / 100 if old.kind is Kind.PERCENT else new.number * 100)


def _holds(value: Value, figure: Value) -> bool:
    if not (isinstance(value, Literal) and isinstance(figure, Literal)) or value.kind in (Kind.FLAG, Kind.PERIOD):
        return False
    is_bare_rate = value.kind is Kind.PERCENT and figure.kind is Kind.NUMBER
    return abs(value.number) * (100 if is_bare_rate else 1) == abs(figure.number)


def _dropped(case: Case, figure: Value, *, strictly: bool) -> Case:
    for slot in case.slots:
        if isinstance(value := slot.value, Derived) and (_holds(value.right, figure) or _holds(value.left, figure)):
            rest = value.left if _holds(value.right, figure) else value.right
            return replace(case, slots=tuple(replace(s, value=rest) if s is slot else s for s in case.slots))
        if _holds(value, figure):
            group = slot.group if is_listed(slot.name) and slot.name != "when" else None
            return replace(case, slots=tuple(s for s in case.slots if s is not slot and s.group != group))
    if strictly:
        raise Misfit
    return case


def _asking(case: Case, part: Part, no_longer_given: set[str]) -> Case:
    kept = [slot for slot in case.slots if slot.name not in no_longer_given and slot.name in slot_types(part.family)]
    if not forms()[part.family].staged:
        kept = [slot if is_listed(slot.name) else replace(slot, group=0) for slot in kept]
    return replace(case, family=part.family, asks=part.asks, slots=tuple(kept))


def _without_restatements(case: Case) -> Case:
    """They were true of the old figures."""
    names = {slot.name for slot in case.slots}
    stale = {name for name, sources in forms()[case.family].restating.items() if names.issuperset(sources)}
    places: dict[tuple[str, int, int], Slot] = {}
    for slot in case.slots:
        if slot.name not in stale:
            place = (slot.name, slot.group, slot.option)
            places.setdefault((slot.name, -len(places), 0) if slot.name == "comp" else place, slot)
    return replace(case, slots=tuple(places.values()))


def _with_its_outlay_apart(case: Case) -> Case:
    """So that `the cost is 500 more` finds the first flow of a signed list."""
    first = next((slot for slot in case.slots if slot.name in ("pv", "flow")), None)
    if first is None or first.name == "pv":
        return case
    rest = [slot for slot in case.slots if slot.group != first.group]
    if isinstance(value := first.value, Flows) and value.amounts[0] < 0 and not value.dates and not value.first:
        later = replace(first, value=replace(value, amounts=value.amounts[1:], first=1))
        return replace(case, slots=(Slot("pv", Literal(Kind.MONEY, -value.amounts[0])), later, *rest))
    is_timed = any(s.group == first.group and s.name == "when" and s.value != _TODAY for s in case.slots)
    if isinstance(value, Literal) and value.number < 0 and not is_timed:
        return replace(case, slots=(Slot("pv", replace(value, number=-value.number)), *rest))
    return case


def _retargeted(case: Case, item: Item) -> Item:
    """`Borrow 35k less` alters the price, where the loan was given as a price less a down payment."""
    names = {slot.name: slot.group for slot in reversed(case.slots)}
    if item.role in names:
        return item
    for rival in forms()[case.family].rivals_of(item.role):
        is_alike = rival in names and slot_types()[rival].measure is slot_types()[item.role].measure
        if is_alike and (not item.is_plain or (item.role, rival) == ("term", "for")):
            return item._replace(mark=item.mark._replace(role=rival, group=names[rival]))
    return item


def _without_rivals(case: Case, item: Item, given: set[str]) -> Case:
    form, names = forms()[case.family], {slot.name for slot in case.slots}
    if (renaming := form.renames.get(item.role)) and renaming[0] not in given and renaming[1] not in names | given:
        case = replace(
            case, slots=tuple(replace(s, name=renaming[1]) if s.name == renaming[0] else s for s in case.slots)
        )
    if not item.is_plain:
        return case
    rivals = set(form.rivals_of(item.role)) - given
    stages = {slot.group for slot in case.slots if slot.name in ("pay", "get", "for")}
    several = len(stages | ({item.mark.group} if is_staged(item.role, case.family) else set())) > 1
    is_yearly = item.role == "rate" and isinstance(item.value, Literal) and item.value.per_year == 1

    def is_ruled_out(slot: Slot) -> bool:
        if slot.name == item.role and slot.value == SET != item.value:
            return True  # It was mentioned without a figure.
        if slot.name == item.role and slot.name in _OF_ANY_STREAM:
            return LOOSE_GROUP in (slot.group, item.mark.group) and slot.group != item.mark.group
        if slot.name in ("pay", "get") and item.role in ("pay", "get") and form.staged:
            return slot.name != item.role and slot.group == item.mark.group
        if slot.name in rivals:
            is_of_a_stage = is_staged(slot.name, case.family) or is_staged(item.role, case.family)
            return not (several and is_of_a_stage and slot.group != item.mark.group)
        return slot.name == "per" and is_yearly and "per" not in given

    slots = (slot for slot in case.slots if not is_ruled_out(slot))
    return replace(case, slots=tuple(_settled(slot) if item.role == "rate" else slot for slot in slots))


def _settled(slot: Slot) -> Slot:
    """Once `6% monthly` has been read, a new rate does not reopen the question of what `monthly` meant."""
    if isinstance(slot.value, Literal) and slot.value.after_rate:
        return replace(slot, value=replace(slot.value, after_rate=False))
    return slot
