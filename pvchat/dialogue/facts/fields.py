"""A frame as a list of named fields: one for each slot that it has, and a blank one for each that it could have."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pvchat.core.figures import Style
from pvchat.core.frame import Case, Frame, Slot
from pvchat.core.periods import frequency_name, period_name
from pvchat.core.question import Question
from pvchat.core.reply import Fact, Source
from pvchat.dialogue.facts.showing import letter, list_words, value_words
from pvchat.families.building import forms, slot_types
from pvchat.families.slots import FREQ, QUOTING, REMARKS, Measure, Placing, SlotType
from pvchat.language.editing import CARRIED_GROUP

TIMING = SlotType("due", Measure.FLAG, "the timing")  # one field for the flags `due` and `end`
OF_A_RATE = ("rate", "comp", "per")
_AMOUNTS = ("pay", "get")
_NO_FIELD = ("when", "replaces", "follows", "apr", "whether", "schedule")  # part of another field, or of no sum
_PERIODS = {frequency_name(per_year): period_name(per_year) for per_year in (1, 2, 4, 12, 26, 52, 365)}
_SHARED_BY_OFFERS = {*(slot.name for slot in QUOTING), "due"}


class Place(NamedTuple):
    case: int
    group: int = 0
    option: int = 0


class Field(NamedTuple):
    name: str
    slot: SlotType
    places: tuple[Place, ...]  # several where the cases share it
    value: str = ""
    source: Source | None = None  # None where it is blank
    stage: int = 1


def facts_of(frame: Frame, question: Question | None = None, reading: str = "") -> tuple[Fact, ...]:
    """`question` is what the frame built, if it did. A figure with no role is its own name."""
    facts = [Fact(field.name, field.value, field.source) for field in fields_of(frame, question) if field.source]
    spare = (value_words(value, frame.style) for value in frame.spare)
    return (*_in_the_order_of(reading, facts), *(Fact(words, words, "left out") for words in spare))


def fields_of(frame: Frame, question: Question | None = None) -> list[Field]:
    """Those that have a value come first. A field that the cases do not share has its case's letter."""
    by_name: dict[str, list[Field]] = defaultdict(list)
    for index, case in enumerate(frame.cases):
        own = _Case(index, case, frame.style, question.unused if question else frozenset()).fields()
        for field in _with_defaults(own, question.defaults[index] if question else (), frame.style):
            by_name[field.name].append(field)
    are_alike = len({(case.family, case.shown) for case in frame.cases}) == 1
    fields = []
    for name, each in by_name.items():
        is_same = len({(field.slot.name, field.value) for field in each}) == 1 and len(each) == len(frame.cases)
        if is_same and (each[0].source or are_alike):
            fields.append(each[0]._replace(places=tuple(field.places[0] for field in each)))
        else:
            fields += [field._replace(name=f"{name} {letter(field.places[0].case)}") for field in each]
    return sorted(fields, key=lambda field: field.source is None)


def stages_of(case: Case, option: int = 0) -> list[int]:
    """The groups that are streams, or stretches of time at one rate. There is always one."""
    types = slot_types(case.family)
    staged = [s for s in case.slots if s.option == option and types[s.name].placing is Placing.STAGED]
    rates = list(dict.fromkeys(slot.group for slot in staged if slot.name == "rate"))
    groups = (s.group for s in staged if s.name not in OF_A_RATE or (len(rates) > 1 and s.group in rates))
    found = [group for group in dict.fromkeys(groups) if group < CARRIED_GROUP]
    return (found or rates or [0]) if forms()[case.family].staged else [0]


class _Case:
    def __init__(self, index: int, case: Case, style: Style, unused: frozenset[Slot]) -> None:
        self._index, self._case, self._style, self._unused = index, case, style, unused
        self._form = forms()[case.family]
        self._types = slot_types(case.family) | dict.fromkeys({"due", "end"} & slot_types(case.family).keys(), TIMING)
        offers = max([2, *(slot.option for slot in case.slots)]) if self._form.compares else 0
        self._stages = {option: stages_of(case, option) for option in range(offers + 1)}

    def fields(self) -> list[Field]:
        fields: dict[str, Field] = {}
        for (slot, place), slots in self._held().items():
            stage = self._stage(slot, place)
            while self._name(slot, place, stage) in fields:
                stage += 1
            field = self._field(slot, place, stage)
            is_unused = self._unused.issuperset(slots) and (slot.measure is not Measure.FLAG or slot is TIMING)
            source: Source = "left out" if is_unused else "said"
            fields[field.name] = field._replace(value=self._words(slot, place, slots), source=source)
        for field in self._blanks():
            fields.setdefault(field.name, field)
        return list(fields.values())

    def _held(self) -> dict[tuple[SlotType, Place], list[Slot]]:
        held = defaultdict(list)
        for slot in self._case.slots:
            if _has_a_field(slot.name):
                kind = self._types[slot.name]
                group = slot.group if kind.placing is Placing.STAGED else 0
                held[kind, Place(self._index, group, slot.option)].append(slot)
        return held

    def _blanks(self) -> Iterator[Field]:
        """In a family with stages, they reach one stage past the last."""
        slots = [
            slot for slot in dict.fromkeys(self._types.values()) if slot not in REMARKS and _has_a_field(slot.name)
        ]
        fresh = 1 + max([0, *(slot.group for slot in self._case.slots if slot.group < CARRIED_GROUP)])
        for option, stages in self._stages.items():
            further = [fresh] if self._form.staged and not self._form.compares else []
            for stage, group in enumerate([*stages, *further], 1):
                place = Place(self._index, group, option)
                for slot in slots:
                    if slot.placing is Placing.STAGED and self._form.staged:
                        is_taken = self._has(*(_AMOUNTS if slot.name in _AMOUNTS else (slot.name,)), place=place)
                        if self._belongs(slot, option) and not is_taken:
                            yield self._field(slot, place, stage)
                    elif stage == 1 and self._belongs(slot, option):
                        yield self._field(slot, place._replace(group=0), 1)

    def _belongs(self, slot: SlotType, option: int) -> bool:
        return not self._form.compares or (slot.name in _SHARED_BY_OFFERS) == (option == 0)

    def _has(self, *names: str, place: Place) -> bool:
        return any(s.name in names and (s.group, s.option) == (place.group, place.option) for s in self._case.slots)

    def _stage(self, slot: SlotType, place: Place) -> int:
        stages = self._stages.get(place.option, [])
        has_one_rate = len({each.group for each in self._case.slots if each.name == "rate"}) < 2
        if slot.placing is not Placing.STAGED or place.group not in stages or (slot.name in OF_A_RATE and has_one_rate):
            return 1
        return stages.index(place.group) + 1

    def _field(self, slot: SlotType, place: Place, stage: int) -> Field:
        return Field(self._name(slot, place, stage), slot, (place,), stage=stage)

    def _name(self, slot: SlotType, place: Place, stage: int) -> str:
        is_alone = slot.name == "for" and len(self._stages[place.option]) == 1 and self._has("for", place=place)
        is_the_term = is_alone and "term" in self._types and not self._has("term", place=place._replace(group=0))
        label = "term" if is_the_term else slot.label
        return label + f" #{stage}" * (stage > 1) + (f" {letter(place.option - 1)}" if place.option else "")

    def _words(self, slot: SlotType, place: Place, slots: Sequence[Slot]) -> str:
        if slot.placing is Placing.LISTED:
            return list_words(slot.name, [s for s in self._case.slots if s.option == place.option], self._style)
        return " and ".join(dict.fromkeys(_slot_words(each, self._style) for each in slots))


def _has_a_field(name: str) -> bool:
    return name not in _NO_FIELD and not name.startswith("finds:")


def _slot_words(slot: Slot, style: Style) -> str:
    return {"due": "start", "end": "end"}.get(slot.name) or value_words(slot.value, style)


def _with_defaults(fields: list[Field], defaults: Sequence[Slot], style: Style) -> list[Field]:
    """Each goes in the first blank field that it could stand for. A frequency is that of an amount, if there is one."""
    streams = {field.places for field in fields if field.slot.name in _AMOUNTS and field.source}
    for default in {slot.name: slot for slot in reversed(defaults)}.values():
        name = TIMING.name if default.name == "end" else default.name
        blanks = [index for index, field in enumerate(fields) if field.slot.name == name and not field.source]
        if blanks:
            index = next((each for each in blanks if name == "freq" and fields[each].places in streams), blanks[0])
            fields[index] = fields[index]._replace(value=_slot_words(default, style), source="assumed")
    return fields


def _in_the_order_of(reading: str, facts: list[Fact]) -> list[Fact]:
    """By where each value's first word stands. One that the reading puts another way follows the fact before it."""
    words = [word.strip(",;:()").removesuffix("-year") for word in reading.split()]
    bare = [word.lstrip("$£€₹¥") for word in words]
    places: dict[Fact, int] = {}
    place = -1
    for fact in facts:
        first = fact.value.split()[0].rstrip(",")
        wordings = {first, _PERIODS.get(first, first)} if fact.name.startswith(FREQ.label) else {first}
        found = [at for at, word in enumerate(words) if wordings & {word, bare[at]} and at not in places.values()]
        place = places[fact] = found[0] if found else place if fact.source == "said" else len(words)
    return sorted(facts, key=places.__getitem__)
