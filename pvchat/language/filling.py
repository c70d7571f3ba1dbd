"""Puts marked phrases into a case's slots. A new question fills an empty case, and a follow-up the last one."""

from collections import defaultdict
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from pvchat.core import limits
from pvchat.core.frame import SET, Case, Derived, Flows, Kind, Literal, Operation, Slot, Value
from pvchat.core.problems import Span, Unsolvable
from pvchat.core.quantities import ZERO
from pvchat.families.building import forms, slot_types
from pvchat.families.facts import Misfit
from pvchat.families.slots import Measure, Placing
from pvchat.language.labels import ALTERNATIVE, MOVE, REPEAT, Mark

_PLAIN = ("", ALTERNATIVE, MOVE)
_NOTHING = Literal(Kind.NUMBER, ZERO)
FIRST_LISTED_GROUP = 100
_SHORTEST_NEW_LIST = 3


class Item(NamedTuple):
    """A phrase with its mark. A flag, and an earlier answer, are items with no place."""

    mark: Mark
    value: Value = SET
    position: int = -1
    span: Span | None = None

    @property
    def role(self) -> str:
        return self.mark.role

    @property
    def is_plain(self) -> bool:
        return self.mark.operation in _PLAIN


def is_listed(role: str) -> bool:
    return role == REPEAT or (role in slot_types() and slot_types()[role].placing is Placing.LISTED)


def is_staged(role: str, family: str) -> bool:
    return forms()[family].staged and role in slot_types() and slot_types()[role].placing is Placing.STAGED


def filled(case: Case, items: list[Item], option: int = 0) -> Case:
    places: dict[tuple[str, int], list[Item]] = defaultdict(list)
    for item in items:
        if not is_listed(item.role):
            group = (item.mark.group or 0) if is_staged(item.role, case.family) else 0
            places[item.role, group].append(item)
            if item.mark.manner == "then":
                places["then", group].append(Item(Mark("then")))
    for (name, group), given in places.items():
        old = [slot for slot in case.slots if (slot.name, slot.group, slot.option) == (name, group, option)]
        if name == "rate" and not old and all(item.mark.operation in ("+", "*") for item in given):
            continue  # `prime plus 2`, where prime is not given
        new = [Slot(name, value, group, option, span) for value, span in _values(given, old[0].value if old else None)]
        case = _in_place_of(case, old, new)
    return _with_listed(case, [item for item in items if is_listed(item.role)], option)


def _in_place_of(case: Case, old: list[Slot], new: list[Slot]) -> Case:
    """The order of the slots is that of the stages, so an edit must keep it."""
    position = case.slots.index(old[0]) if old else len(case.slots)
    rest = [slot for slot in case.slots[position:] if slot not in old]
    return replace(case, slots=(*case.slots[:position], *new, *rest))


def _values(items: list[Item], old: Value | None) -> list[tuple[Value, Span | None]]:
    """The slot's value, and then any that restate it."""
    plain, altering = [item for item in items if item.is_plain], [item for item in items if not item.is_plain]
    if altering:
        plain.sort(key=lambda item: abs(item.position - altering[0].position))
    value = in_the_unit_of(old, plain[0].value) if plain else old
    for item in _with_shares_added(altering):
        value = _altered(value, Operation(item.mark.operation), item.value)
    assert value is not None
    restating = {item.value: item.span for item in plain[1:] if item.value != plain[0].value}
    return [(value, (plain or altering)[0].span), *restating.items()]


def _altered(value: Value | None, operation: Operation, by: Value) -> Value:
    if operation is Operation.SUBTRACT and isinstance(by, Literal):
        by = replace(by, number=abs(by.number))  # `-250bp` has its sign twice
    if value is not None:
        is_a_fall = isinstance(value, Literal) and value.kind is Kind.PERCENT and value.number < 0
        if is_a_fall and operation is Operation.SUBTRACT:
            return _altered(None, operation, by)  # After `loses 25%`, `loses 18%` is the new fall.
        return Derived(operation, value, by)
    if operation is Operation.ADD or (operation is Operation.MULTIPLY and _kind(by) in (Kind.PERCENT, Kind.FRACTION)):
        return by
    if operation is not Operation.SUBTRACT:
        raise Misfit
    if isinstance(by, Literal):
        return replace(by, number=-abs(by.number))
    return Derived(operation, _NOTHING, by)


def _with_shares_added(items: list[Item]) -> list[Item]:
    """Two percentages of one amount add up, as a saver's share of a salary and the employer's do."""
    shares = [item for item in items if item.mark.operation == "*" and _kind(item.value) is Kind.PERCENT]
    if len(shares) != 2:
        return items
    both = shares[0]._replace(value=Derived(Operation.ADD, shares[0].value, shares[1].value))
    return [both if item is shares[0] else item for item in items if item is not shares[1]]


def _kind(value: Value | None) -> Kind | None:
    return value.kind if isinstance(value, Literal) else None


def in_the_unit_of(old: Value | None, new: Value) -> Value:
    """`Try 48` after 60 months is months, and `try 0.9` after 1.2% is a percentage."""
    while isinstance(old, Derived):
        old = old.left
    if not (isinstance(old, Literal) and isinstance(new, Literal)) or new.kind is not Kind.NUMBER or new.per_year:
        return new
    if old.kind is Kind.AGE or (old.kind is Kind.TIME and old.number):
        return replace(old, number=new.number)
    if old.kind is Kind.PERCENT and Decimal("0.2") <= new.number <= 100:
        return replace(old, number=new.number / 100)
    return new


def _with_listed(case: Case, items: list[Item], option: int) -> Case:
    times = [item for item in items if item.role == "when"]
    entries = _entries([item for item in items if item.role not in ("when", REPEAT)], items)
    if len(entries) == 1 and not times and not entries[0][0].is_plain and _last_of(case, entries[0][0].role):
        return _with_listed_altered(case, entries[0])
    if times and not entries:
        if not (retimed := _last_of(case, "when")):
            raise Misfit
        return _in_place_of(case, [retimed], [replace(retimed, value=_values(times, retimed.value)[0][0])])
    case, group = _making_room(case, entries, timed=bool(times))
    added, earlier = [], None
    for entry, time in _paired(entries, _entries(times, [])):
        added.append(Slot(entry[0].role, _values(entry, None)[0][0], group, option, entry[0].span))
        if time:
            earlier = _moment(time, earlier)
            added.append(Slot("when", earlier, group, option, time[0].span))
        if entry[0].mark.operation == MOVE and time:
            added.append(Slot("replaces", SET, group, option))
        group += 1
    return replace(case, slots=(*case.slots, *added))


def _entries(items: list[Item], every: list[Item]) -> list[list[Item]]:
    """Each figure of a list, with those that alter it."""
    entries: list[list[Item]] = []
    for item in items:
        alters = entries and entries[-1][0].role == item.role and (not item.is_plain or not _has_base(entries[-1]))
        if alters and not (item.mark.operation == "-" and slot_types()[item.role].measure is Measure.RATE):
            entries[-1].append(item)
        else:
            entries.append([item])
    for repeat in (item for item in every if item.role == REPEAT):
        if not entries or not isinstance(repeat.value, Literal):
            raise Misfit
        entry = min(entries, key=lambda each: abs(each[0].position - repeat.position))
        if not isinstance(amount := entry[0].value, Literal) or repeat.value.number % 1 or repeat.value.number < 1:
            raise Misfit
        if repeat.value.number > limits.FLOWS:
            raise Unsolvable(f"That is past the limit of {limits.FLOWS:,} cash flows.")
        entry[0] = entry[0]._replace(value=Flows((amount.number,) * int(repeat.value.number)))
    return entries


def _has_base(entry: list[Item]) -> bool:
    return any(item.mark.operation not in ("*", "/") for item in entry)


def _last_of(case: Case, name: str) -> Slot | None:
    return next((slot for slot in reversed(case.slots) if slot.name == name), None)


def _with_listed_altered(case: Case, entry: list[Item]) -> Case:
    """A share applies to every amount of the list, and an amount to its last."""
    scales = entry[0].mark.operation in "*/" or _kind(entry[0].value) is Kind.PERCENT
    named = [slot for slot in case.slots if slot.name == entry[0].role]
    inflows = [slot for slot in named if not (isinstance(slot.value, Literal) and slot.value.number < 0)]
    for slot in inflows if scales else named[-1:]:
        case = _in_place_of(case, [slot], [replace(slot, value=_values(entry, slot.value)[0][0])])
    return case


def _making_room(case: Case, entries: list[list[Item]], *, timed: bool) -> tuple[Case, int]:
    """A whole new list replaces the old one, and one amount with no time replaces the only one of its kind."""
    old = [slot for slot in case.slots if entries and slot.name == entries[0][0].role and not slot.option]
    if len(entries) == len(old) == 1 and not timed:
        return replace(case, slots=tuple(slot for slot in case.slots if slot is not old[0])), old[0].group
    if len(entries) >= _SHORTEST_NEW_LIST:
        starts_with_outlay = isinstance(first := entries[0][0].value, Literal) and first.number < 0
        outlays = [slot for slot in old[:1] if isinstance(slot.value, Literal) and slot.value.number < 0]
        gone = {slot.group for slot in old if starts_with_outlay or slot not in outlays}
        case = replace(case, slots=tuple(slot for slot in case.slots if slot.group not in gone))
    return case, max([FIRST_LISTED_GROUP, *(slot.group + 1 for slot in case.slots)])


def _paired(entries: list[list[Item]], times: list[list[Item]]) -> list[tuple[list[Item], list[Item] | None]]:
    """In the order written where there are as many of each, and else each time with the amount nearest to it."""
    if len(times) > len(entries):
        times = [time for time in times if not (isinstance(time[0].value, Literal) and not time[0].value.number)]
    if len(times) == len(entries):
        return list(zip(entries, times, strict=True))
    if len(times) > len(entries):
        return [(min(entries, key=lambda entry: abs(entry[0].position - time[0].position)), time) for time in times]
    ends = [time[0].value.number for time in times if isinstance(time[0].value, Literal)]
    dated: dict[int, list[Item]] = {}
    if len(ends) == 2 and ends[1] - ends[0] + 1 == len(entries) and times[1][0].position - times[0][0].position < 4:
        dated[0], times = times[0], []  # `years 1 to 5`
    index = 0
    for left, time in zip(range(len(times), 0, -1), times, strict=True):
        free = range(index, len(entries) - left + 1)
        index = min(free, key=lambda each: abs(entries[each][0].position - time[0].position + 0.5)) + 1
        dated[index - 1] = time
    return [(entry, dated.get(index)) for index, entry in enumerate(entries)]


def _moment(time: list[Item], earlier: Value | None) -> Value:
    value, manner = _values(time, None)[0][0], time[0].mark.manner
    if manner == "ago":
        return Derived(Operation.SUBTRACT, _NOTHING, value)
    return Derived(Operation.ADD, earlier, value) if manner == "later" and earlier else value
