"""Reads a message that is only a value: the answer to a question back, or a new rate or term for the last question.

Like the exact grammar, it accounts for every word, and takes a value only where it can have just one role.
"""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

from pvchat.core.frame import Case, Derived, Frame, Kind, Literal, Slot, Value
from pvchat.families.building import forms, slot_types
from pvchat.families.facts import Conflict, Misfit, Missing
from pvchat.families.settling import as_follow_up, doubt_in, doubtful_case, settlements
from pvchat.families.slots import Measure
from pvchat.language.assembling import assemble
from pvchat.language.editing import Memory, with_groups
from pvchat.language.filling import Item, is_listed
from pvchat.language.labels import ALTERNATIVE, Labels, Mark
from pvchat.language.scanning import Message, Phrase

_OPENINGS = {
    (*lead, *preposition)
    for lead in ((), ("and",), ("try",), ("what", "about"), ("how", "about"))
    for preposition in ((), ("at",), ("in",), ("over",), ("for",))
}
_ENDINGS = {"?", ".", "!"}
_HELD_AS = {"rate": ("rate",), "term": ("term", "for")}
_KINDS: dict[Measure, tuple[Kind | None, ...]] = {
    Measure.MONEY: (Kind.MONEY, Kind.NUMBER, Kind.PERCENT, None),
    Measure.RATE: (Kind.PERCENT, Kind.NUMBER),
    Measure.TIME: (Kind.TIME, Kind.NUMBER, Kind.AGE, Kind.DATE),
    Measure.NUMBER: (Kind.NUMBER, Kind.AGE, Kind.DATE),
    Measure.PERIOD: (Kind.PERIOD,),
    Measure.BASIS: (Kind.PERIOD, Kind.BASIS),
    Measure.FLAG: (),
}


def read_bare(message: Message, memory: Memory) -> Frame | None:
    """None unless the message is values alone, and it is plain what they are for."""
    with suppress(Misfit):
        doubt = (doubt_in(memory.frame) or Missing(memory.pending, "")) if memory.pending else None
        if doubt and (picked := _way_named(message, memory.frame, doubt)):
            return picked
        if not _is_bare(message):
            return None
        if doubt and _suit(message.phrases, doubt.slot):
            return _supplied(message, memory, doubt)
        if (role := _plain_role(message.phrases, memory.frame)) and not _has_rivals(role, memory.frame):
            return _varied(message, memory, role)
    return None


def as_scenarios(message: Message, memory: Memory) -> Frame | None:
    """For /scenarios, where percentages are the rate and times are the term whatever else the question has."""
    if _is_bare(message) and (role := _plain_role(message.phrases, memory.frame)):
        with suppress(Misfit):
            return _varied(message, memory, role)
    return None


def _is_bare(message: Message) -> bool:
    phrases, words = message.phrases, message.words
    if not phrases or tuple(words[: phrases[0].start]) not in _OPENINGS or set(words[phrases[-1].end :]) - _ENDINGS:
        return False
    return all(message.gap_is(one, other, "LIST_GAP") for one, other in pairwise(phrases))


def _way_named(message: Message, frame: Frame, doubt: Missing | Conflict) -> Frame | None:
    """The one way on offer that has all the message's words, as `1% per month` has those of `per month`."""
    said = _terms(message)
    if len(said) < 2 and not any(token.numeral for token in message.tokens):
        return None  # A lone `monthly` is as doubtful as it was the first time.
    fitting = [settled for words, settled in settlements(frame, doubt).items() if said <= _terms(Message(words))]
    return fitting[0] if len(fitting) == 1 else None


def _terms(message: Message) -> set[Decimal | str]:
    return {token.numeral.value if token.numeral else token.word for token in message.tokens} - _ENDINGS


def _suit(phrases: Sequence[Phrase], role: str) -> bool:
    kinds = _KINDS[slot_types()[role].measure]
    return (len(phrases) == 1 or is_listed(role)) and all(phrase.kind in kinds for phrase in phrases)


def _supplied(message: Message, memory: Memory, doubt: Missing | Conflict) -> Frame | None:
    """The first way to take the values in that gets past the doubt."""
    for frame in _attempts(message, memory, doubt):
        with suppress(Misfit):
            left = doubt_in(frame)
            if not left or _identity(left) != _identity(doubt) or doubtful_case(frame) > doubtful_case(memory.frame):
                return frame
    return None


def _identity(doubt: Missing | Conflict) -> Hashable:
    return (doubt.slot, doubt.group, doubt.option) if isinstance(doubt, Missing) else doubt.message


def _attempts(message: Message, memory: Memory, doubt: Missing | Conflict) -> Iterator[Frame]:
    frame, first = as_follow_up(memory.frame), message.phrases[0]
    if isinstance(doubt, Missing) and (doubt.group is not None or doubt.option or len(frame.cases) > 1):
        yield _placed(frame, message.phrases, doubt)
        if len(frame.cases) > 1:
            return  # An edit would reach the cases that have a figure of their own.
    with suppress(Misfit):
        yield assemble(Labels("edit", marks=(Mark(doubt.slot),) * len(message.phrases)), message, memory)
    if is_listed(doubt.slot) and len(message.phrases) == 1:  # one more for a list that is too short
        case = frame.cases[-1]
        added = Slot(doubt.slot, first.value, 1 + max((slot.group for slot in case.slots), default=0), span=first.span)
        yield replace(frame, cases=(*frame.cases[:-1], case.having(added)))


def _placed(frame: Frame, phrases: Sequence[Phrase], missing: Missing) -> Frame:
    """Each value goes where the builder then misses one: in that case, and in the later ones that lack it too."""
    for phrase in phrases:
        doubt = doubt_in(frame)
        if not isinstance(doubt, Missing) or doubt.slot != missing.slot:
            raise Misfit
        start, cases = doubtful_case(frame), list(frame.cases)
        for place, case in enumerate(cases[start:], start):
            is_alike = (case.family, case.asks) == (cases[start].family, cases[start].asks)
            if place == start or (is_alike and all(slot.name != doubt.slot for slot in case.slots)):
                group = _group_for(case, doubt.slot) if doubt.group is None else doubt.group
                cases[place] = case.having(Slot(doubt.slot, phrase.value, group, doubt.option, phrase.span))
        frame = replace(frame, cases=tuple(cases))
    return frame


def _group_for(case: Case, role: str) -> int:
    (item,) = with_groups(case, [Item(Mark(role))])
    return item.mark.group or 0


def _plain_role(phrases: Sequence[Phrase], frame: Frame) -> str | None:
    """The rate for percentages and the term for lengths of time, where the question gives one of those."""
    values = [phrase.value for phrase in phrases if isinstance(phrase.value, Literal) and phrase.is_clear]
    if len(values) < len(phrases):
        return None
    role = (
        "rate"
        if all(each.kind is Kind.PERCENT for each in values)
        else "term"
        if all(map(_is_a_length, values))
        else ""
    )
    held = [slot for slot in frame.cases[-1].slots if slot.name in _HELD_AS.get(role, ())]
    return role if len(held) == 1 and _kind(held[0].value) in (Kind.PERCENT, Kind.TIME, Kind.NUMBER) else None


def _is_a_length(value: Literal) -> bool:
    """The 15 of `15 or 30 years` is a number with a unit."""
    return value.kind in (Kind.TIME, Kind.NUMBER) and value.per_year > 0 and value.number > 0 and not value.ordinal


def _has_rivals(role: str, frame: Frame) -> bool:
    """Whether the question has another such figure, as a bond has its coupon beside its yield."""
    measure, kind = slot_types()[role].measure, Kind.PERCENT if role == "rate" else Kind.TIME
    for case in frame.cases:
        alike = [slot for slot in case.slots if slot_types()[slot.name].measure is measure or _kind(slot.value) is kind]
        if len(alike) != 1 or not case.shown or case.asks != frame.cases[0].asks:
            return True
    return role == "term" and forms()[frame.cases[0].family].compares


def _kind(value: Value) -> Kind | None:
    if isinstance(value, Derived):
        return _kind(value.left)
    return value.kind if isinstance(value, Literal) else None


def _varied(message: Message, memory: Memory, role: str) -> Frame:
    """One value replaces the old, and several are set side by side. Raises `Misfit` where that makes no question."""
    marks = (Mark(role), *[Mark(role, ALTERNATIVE)] * (len(message.phrases) - 1))
    frame = assemble(Labels("edit", marks=marks), message, memory)
    doubt_in(frame)
    return frame
