"""Gives one field a new value, or none, and takes out whatever that rules out."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from pvchat.core.frame import Case, Frame, Kind, Literal, Slot, Value
from pvchat.core.problems import Unclear
from pvchat.dialogue.facts.fields import OF_A_RATE, TIMING, Field, Place, stages_of
from pvchat.dialogue.facts.names import NOTHING, key
from pvchat.dialogue.facts.values import quoted, read_value, with_its_unit
from pvchat.families.building import forms, slot_types
from pvchat.families.slots import Measure, Placing
from pvchat.language.filling import FIRST_LISTED_GROUP, in_the_unit_of
from pvchat.language.scanning import Message

_TIMINGS = {"start": "due", "beginning": "due", "begin": "due", "due": "due", "inadvance": "due", "end": "end"}
_TIMING_FLAGS = ("due", "end", "due:pay", "due:get")
_YEARLY = Literal(Kind.PERIOD, per_year=1)
_FIGURES = (Kind.MONEY, Kind.NUMBER, Kind.PERCENT, Kind.FRACTION, Kind.TIME, Kind.AGE, Kind.DATE)


def with_value(frame: Frame, field: Field, text: str, alongside: Collection[str] = ()) -> Frame:
    """`alongside` names the slots that are set in the same breath, and so are never ruled out."""
    if text.lower() in NOTHING:
        dropped = _changed(frame, field, lambda case, place: _without(case, field, place))
        return replace(dropped, spare=(*frame.spare, *figures_lost(frame, dropped)))
    if text == field.value and field.source == "said":  # It may stand for a figure that is worked out from others.
        return frame
    message = Message(text)
    slots = _slots(message, field, frame)
    frame = _in_its_currency(frame, message, field)
    spare = list(frame.spare)
    for slot in slots:
        if taken := next((each for each in spare if is_same_figure(each, slot.value)), None):
            spare.remove(taken)
    changed = _changed(frame, field, lambda case, place: _with(case, field, place, slots, alongside))
    return replace(changed, spare=tuple(spare))


def figures_lost(before: Frame, after: Frame) -> list[Value]:
    kept = {slot for case in after.cases for slot in case.slots}
    lost = dict.fromkeys(slot for case in before.cases for slot in case.slots if slot not in kept)
    return [slot.value for slot in lost if is_figure(slot.value)]


def is_figure(value: Value) -> bool:
    return isinstance(value, Literal) and value.kind in _FIGURES and bool(value.number)


def is_same_figure(one: Value, other: Value) -> bool:
    """With or without its currency."""
    if not (isinstance(one, Literal) and isinstance(other, Literal)):
        return one == other
    is_alike = one.kind is other.kind or Kind.NUMBER in (one.kind, other.kind)
    return is_alike and one.number == other.number and is_figure(one) and is_figure(other)


def _changed(frame: Frame, field: Field, change: Callable[[Case, Place], Case]) -> Frame:
    cases = list(frame.cases)
    for place in field.places:
        cases[place.case] = change(cases[place.case], place)
    return replace(frame, cases=tuple(cases))


def _slots(message: Message, field: Field, frame: Frame) -> list[Slot]:
    types, word = slot_types(frame.cases[field.places[0].case].family), key(message.text)
    if field.slot is TIMING:
        if word not in _TIMINGS:
            raise Unclear(f"Payments fall at the start or the end of each period, and not “{quoted(message.text)}”.")
        return [Slot(_TIMINGS[word])]
    if field.slot.measure is Measure.FLAG and word in ("yes", "on"):
        return [Slot(field.slot.name)]
    if field.slot.name in ("term", "for") and word == "forever" and "forever" in types:
        return [Slot("forever")]
    slots = read_value(message, field.slot)
    if any(slot.name not in types for slot in slots):
        raise Unclear(f"Here {field.slot.title} is a figure alone, with no period or time.")
    return slots


def _in_its_currency(frame: Frame, message: Message, field: Field) -> Frame:
    old, new = frame.style.currency, message.style.currency
    if old and new and old != new:
        raise Unclear(f"The question is in {old}, and I have no exchange rates. Give {field.slot.title} in {old} too.")
    return replace(frame, style=frame.style._replace(currency=old or new))


def _own(case: Case, field: Field, place: Place) -> list[Slot]:
    """The slots that the field shows."""
    slots = [slot for slot in case.slots if slot.option == place.option]
    if field.slot is TIMING:
        return [slot for slot in slots if slot.name in _TIMING_FLAGS]
    named = [slot for slot in slots if slot.name == field.slot.name]
    if field.slot.placing is Placing.LISTED:
        groups = {slot.group for slot in named}
        return [s for s in slots if s.name in (field.slot.name, "when", "replaces") and s.group in groups]
    return [slot for slot in named if slot.group == place.group or field.slot.placing is Placing.SINGLE]


def _without(case: Case, field: Field, place: Place) -> Case:
    """One of several streams goes with all that describes it."""
    form, name, gone = forms()[case.family], field.slot.name, set(_own(case, field, place))
    if gone and name in ("pay", "get") and len(stages_of(case, place.option)) > 1:
        gone |= {s for s in case.slots if (s.group, s.option) == place[1:] and _is_of_a_stream(s, case)}
    describing = form.goes_with.get(name, ()) if gone else ()
    return replace(case, slots=tuple(s for s in case.slots if s not in gone and s.name not in describing))


def _is_of_a_stream(slot: Slot, case: Case) -> bool:
    return slot_types(case.family)[slot.name].placing is Placing.STAGED and slot.name not in OF_A_RATE


def _with(case: Case, field: Field, place: Place, slots: Sequence[Slot], alongside: Collection[str]) -> Case:
    """The new slots stand where the old ones did, since the order of the slots is that of the stages."""
    case = _renamed(case, field.slot.name, alongside)
    old = _own(case, field, place)
    if field.slot.placing is Placing.LISTED:
        first = max([FIRST_LISTED_GROUP, *(slot.group + 1 for slot in case.slots)])
        new = [replace(slot, group=first + slot.group, option=place.option) for slot in slots]
    else:
        new = [replace(slot, group=place.group, option=place.option) for slot in slots]
        new[0] = replace(new[0], value=in_the_unit_of(old[0].value if old else None, new[0].value))
    new = [
        replace(slot, value=with_its_unit(slot.value, field.slot)) if slot.name == field.slot.name else slot
        for slot in new
    ]
    gone = {*old, *_ruled_out(case, new, alongside)}
    new = [slot for slot in new if (slot.name, slot.value) != ("per", _YEARLY)]  # as every rate is, unless it says
    position = case.slots.index(old[0]) if old else len(case.slots)
    before, after = ([s for s in part if s not in gone] for part in (case.slots[:position], case.slots[position:]))
    return replace(case, slots=(*before, *new, *after))


def _renamed(case: Case, name: str, alongside: Collection[str]) -> Case:
    """A first down payment makes the amount borrowed the price."""
    was, becomes = forms()[case.family].renames.get(name, ("", ""))
    if not was or {was, becomes} & set(alongside) or any(slot.name in (name, becomes) for slot in case.slots):
        return case
    return replace(case, slots=tuple(replace(s, name=becomes) if s.name == was else s for s in case.slots))


def _ruled_out(case: Case, new: Sequence[Slot], alongside: Collection[str]) -> list[Slot]:
    """Other ways to say the same, what the new value says again, and restatements of the old figures."""
    form, main, names = forms()[case.family], new[0], {slot.name for slot in case.slots}
    rivals = set(form.rivals_of(main.name)) - {*_TIMING_FLAGS, *alongside}
    if main.name in _TIMING_FLAGS:
        rivals &= {"first"} if _starts_today(case) else set()
    rivals |= {slot.name for slot in new[1:]} - {"when", "replaces", main.name}
    stale = {name for name, sources in form.restating.items() if names.issuperset(sources)} - {*alongside, main.name}
    stages, types = stages_of(case, main.option), slot_types(case.family)
    is_staged = types[main.name].placing is Placing.STAGED
    is_one_stage = len(stages) == 1 and (main.group in stages or main.name in OF_A_RATE or not is_staged)

    def is_about_the_same(slot: Slot) -> bool:
        is_loose = slot.group not in stages
        is_in_its_stage = is_staged and types[slot.name].placing is Placing.STAGED and slot.group == main.group
        return is_one_stage or is_in_its_stage or (is_loose and slot.name in OF_A_RATE)

    return [
        slot
        for slot in case.slots
        if slot.name in stale or (slot.name in rivals and slot.option == main.option and is_about_the_same(slot))
    ]


def _starts_today(case: Case) -> bool:
    return all(isinstance(slot.value, Literal) and not slot.value.number for slot in case.slots if slot.name == "first")
