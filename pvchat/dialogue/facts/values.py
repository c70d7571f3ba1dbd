"""Reads the value given for one slot. Every word must be accounted for, so that nothing is guessed."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from pvchat.core.frame import Flows, Frame, Kind, Literal, Slot, Value
from pvchat.core.problems import Unclear
from pvchat.families.slots import Measure, Placing, SlotType
from pvchat.language.guards import check_figures
from pvchat.language.scanning import Message, Phrase

_FILLERS = frozenset({",", "and", "at", "in", "on", "after", "compounded", "interest", "apr", "instead"})
_TIMES = (Kind.TIME, Kind.AGE, Kind.DATE)
_KINDS = {
    Measure.MONEY: (Kind.MONEY, Kind.NUMBER, Kind.PERCENT),
    Measure.RATE: (Kind.PERCENT, Kind.NUMBER),
    Measure.TIME: (*_TIMES, Kind.NUMBER),
    Measure.NUMBER: (Kind.NUMBER, Kind.FRACTION, Kind.PERCENT, Kind.MONEY, *_TIMES),
    Measure.PERIOD: (Kind.PERIOD, Kind.NUMBER),
    Measure.BASIS: (Kind.PERIOD, Kind.BASIS, Kind.NUMBER),
    Measure.FLAG: (),
}
_WANTED = {
    Measure.MONEY: "an amount, such as 25,000 or 25k",
    Measure.RATE: "a percentage, such as 5%",
    Measure.TIME: "a time, such as 10 years or 18 months",
    Measure.NUMBER: "a number",
    Measure.PERIOD: "a period, such as monthly or annually",
    Measure.BASIS: "monthly, annually or the like, or continuous, simple or effective",
    Measure.FLAG: "yes or no",
}
_WANTED_IN_A_LIST = {
    "flow": "amounts, such as -1000, 400, 500 or 900 at year 3",
    "put": "amounts and their times, such as 5,000 at year 3",
    "return": "percentages, such as 10%, -5%, 8%",
}
_PERIOD_BESIDE = {"pay": "freq", "get": "freq", "extra": "extrafreq", "grow": "growper", "rate": "per"}
_QUOTED_PER_HUNDRED, _HIGHEST_QUOTE = ("price", "coupon", "callprice", "redeem"), 200  # as a bond's are
_LONGEST_QUOTE = 40


def wanted(slot: SlotType) -> str:
    return _WANTED_IN_A_LIST.get(slot.name, _WANTED[slot.measure])


def fits(value: Value, slot: SlotType) -> bool:
    if isinstance(value, Flows):
        return slot.name in ("flow", "put")
    return isinstance(value, Literal) and value.kind in _KINDS[slot.measure]


def read_value(message: Message, slot: SlotType) -> list[Slot]:
    """The slot, then any that its words also give, as `500 a month` gives the frequency. A list's groups are from 0."""
    _check_figures(message)
    covered = {index for phrase in message.phrases for index in range(phrase.start, phrase.end)}
    is_whole = all(index in covered or word in _FILLERS for index, word in enumerate(message.words))
    is_listed = slot.placing is Placing.LISTED
    is_a_change = message.text.startswith("+") and not is_listed  # `+1%` is not 1%
    slots = (_listed if is_listed else _single)(message, slot) if message.phrases else []
    if not slots or not is_whole or is_a_change:
        raise Unclear(f"For {slot.title}, give {wanted(slot)}. I cannot read “{quoted(message.text)}” as that.")
    return slots


def with_its_unit(value: Value, slot: SlotType) -> Value:
    """A bare number as an amount or a percentage, where it can be nothing else."""
    if not isinstance(value, Literal) or value.kind is not Kind.NUMBER:
        return value
    if slot.measure is Measure.RATE and abs(value.number) >= 1:
        return Literal(Kind.PERCENT, value.number / 100)
    may_be_a_quote = slot.name in _QUOTED_PER_HUNDRED and value.number < _HIGHEST_QUOTE
    return Literal(Kind.MONEY, value.number) if slot.measure is Measure.MONEY and not may_be_a_quote else value


def quoted(text: str) -> str:
    return text if len(text) <= _LONGEST_QUOTE else text[: _LONGEST_QUOTE - 1] + "…"


def _check_figures(message: Message) -> None:
    try:
        check_figures(message, Frame())
    except Unclear as problem:  # Its spans and its choices are of the value, and not of the whole message.
        ways = f" Write {' or '.join(map(quoted, problem.choices))}." * bool(problem.choices)
        raise Unclear(problem.message + ways) from None


def _single(message: Message, slot: SlotType) -> list[Slot]:
    first, *others = message.phrases
    if not fits(first.value, slot):
        return []
    slots = [Slot(slot.name, first.value)]
    for phrase in others:
        if not (name := _role_beside(message, phrase, slot)):
            return []
        slots.append(Slot(name, phrase.value))
    return slots


def _role_beside(message: Message, phrase: Phrase, slot: SlotType) -> str | None:
    if phrase.kind not in (Kind.PERIOD, Kind.BASIS) or not isinstance(phrase.value, Literal):
        return None
    if slot.measure is Measure.BASIS:
        return slot.name
    compounds = phrase.kind is Kind.BASIS or phrase.value.after_rate or message.is_a("COMPOUNDED", phrase.start - 1)
    if compounds:
        return "comp" if slot.name == "rate" else None
    return _PERIOD_BESIDE.get(slot.name)


def _one_by_one(flows: Flows, name: str, first_group: int) -> Iterator[Slot]:
    """Kept whole, they would pass for those of the file that the question named."""
    for index, amount in enumerate(flows.amounts):
        yield Slot(name, Literal(Kind.NUMBER, amount), first_group + index)
        if flows.dates:
            yield Slot("when", Literal(Kind.DATE, Decimal(flows.dates[index].toordinal())), first_group + index)


def _listed(message: Message, slot: SlotType) -> list[Slot]:
    slots: list[Slot] = []
    group = -1
    for phrase in message.phrases:
        value = phrase.value
        if isinstance(value, Literal) and value.kind is Kind.NUMBER:
            value = replace(value, per_year=0, ordinal=False)  # what `year 3, 400` lent it
        is_timed = message.words[phrase.start - 1] in ("at", "in", "on", "after") and phrase.start > 0
        if slots and slot.measure is Measure.MONEY and (phrase.kind in _TIMES or is_timed):
            if slots[-1].name != slot.name or phrase.kind not in (*_TIMES, Kind.NUMBER):
                return []
            slots.append(Slot("when", value, group))
            if message.words[phrase.start - 2] == "instead":
                slots.append(Slot("replaces", group=group))
        elif isinstance(value, Flows) and fits(value, slot):
            slots += _one_by_one(value, slot.name, group + 1)
            group += len(value.amounts)
        elif fits(value, slot):
            group += 1
            slots.append(Slot(slot.name, value, group))
        else:
            return []
    return slots
