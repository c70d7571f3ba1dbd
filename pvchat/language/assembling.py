"""From a message's labels to its frame."""

from dataclasses import replace
from decimal import Decimal
from itertools import pairwise, product

from pvchat.core.frame import Act, Case, Earlier, Flows, Frame, Join, Kind, Literal, Value
from pvchat.core.quantities import Quote
from pvchat.families.building import forms, slot_types
from pvchat.families.facts import Misfit
from pvchat.families.slots import Measure
from pvchat.language import editing
from pvchat.language.editing import Memory
from pvchat.language.filling import Item, filled, is_listed
from pvchat.language.labels import ALTERNATIVE, CASES, OWN_FIGURE, Labels, Mark, Part
from pvchat.language.scanning import Message, Phrase

_JOINS = {"diff": Join.DIFFERENCE, "sum": Join.SUM}
_SCALES = {"thousands": 10**3, "millions": 10**6}
_LARGEST_SCALED = 100_000
_NUMERIC = (Kind.MONEY, Kind.NUMBER, Kind.PERCENT, Kind.FRACTION)
_KINDS = {
    Measure.MONEY: (*_NUMERIC, Kind.TIME, None),
    Measure.RATE: _NUMERIC,
    Measure.TIME: (Kind.PERCENT, Kind.TIME, Kind.NUMBER, Kind.AGE, Kind.DATE, Kind.PERIOD, Kind.FRACTION, Kind.MONEY),
    Measure.NUMBER: (*_NUMERIC, Kind.TIME, Kind.AGE, Kind.DATE),
    Measure.PERIOD: (Kind.PERIOD, Kind.TIME, Kind.NUMBER),
    Measure.BASIS: (Kind.PERIOD, Kind.BASIS, Kind.TIME, Kind.NUMBER),
    Measure.FLAG: (),
}
_QUARTERLY = Literal(Kind.PERIOD, per_year=4)
_CARRIED_ON = ("rate", "comp", "per")


def may_take(role: str, phrase: Phrase) -> bool:
    if role not in slot_types():
        return phrase.kind not in (Kind.BASIS, None)
    measure = slot_types()[role].measure
    if phrase.kind is None:
        return is_listed(role) and measure is Measure.MONEY
    return phrase.kind in _KINDS[measure] or (phrase.value == _QUARTERLY and measure in (Measure.MONEY, Measure.NUMBER))


def assemble(labels: Labels, message: Message, memory: Memory | None = None) -> Frame:
    """Raises `Misfit` where the labels make no frame."""
    act, _, topic = labels.act.partition(" ")
    scale = next((size for flag, size in _SCALES.items() if flag in labels.flags), 1)
    marked = [(phrase, mark) for phrase, mark in zip(message.phrases, labels.marks, strict=True) if mark]
    if act != "new" or "newborn" in labels.flags or any(mark.role == "now" for _, mark in marked):
        marked = [(each, mark._replace(manner="age") if each.kind is Kind.AGE else mark) for each, mark in marked]
    items = [Item(mark, _value(phrase, mark, scale), phrase.anchor, phrase.span) for phrase, mark in marked]
    own = next((item.value for item in items if item.role == OWN_FIGURE and isinstance(item.value, Literal)), None)
    items = [item for item in items if item.role != OWN_FIGURE and not _says_nothing(item)]
    items += [_flag_item(flag) for flag in sorted(labels.flags - _SCALES.keys())]
    unmarked = (phrase for phrase, mark in zip(message.phrases, labels.marks, strict=True) if not mark)
    left_out = [phrase for phrase in unmarked if is_a_figure(message, phrase)]
    frame = Frame(
        style=message.style,
        attempt=own.number if own else None,
        background=tuple(phrase.span for phrase in left_out),
        spare=tuple(phrase.value for phrase in left_out if phrase.is_clear),
    )
    if act == "new":
        frame = replace(frame, cases=_cases(labels, items, ()), join=_JOINS.get(labels.join, Join.EACH))
        return _with_remarks(frame, message)
    if act in ("edit", "recall", "next") and memory:
        return _followed_up(labels, items, memory, frame)
    if act in ("edit", "recall", "next") or (act == "check" and own is None):
        raise Misfit
    return replace(frame, act=Act[act.upper()], topic=topic, names=labels.names)


def _value(phrase: Phrase, mark: Mark, scale: int) -> Value:
    value = phrase.value
    if not may_take(mark.role, phrase):
        raise Misfit
    measure = slot_types()[mark.role].measure if mark.role in slot_types() else None
    if isinstance(value, Flows):
        return replace(value, amounts=tuple(amount * scale for amount in value.amounts))
    if phrase.bracketed and mark.role != "flow":
        value = replace(value, number=abs(value.number), kind=Kind.MONEY if measure is Measure.MONEY else Kind.NUMBER)
    if value == _QUARTERLY and measure in (Measure.MONEY, Measure.NUMBER):
        return Literal(Kind.FRACTION, Decimal("0.25"))
    if measure is Measure.MONEY and value.kind in (Kind.MONEY, Kind.NUMBER, Kind.TIME):
        is_scaled = not phrase.scaled and abs(value.number) < _LARGEST_SCALED and mark.operation not in ("*", "/")
        return Literal(
            value.kind if value.kind is Kind.MONEY else Kind.NUMBER, value.number * (scale if is_scaled else 1)
        )
    if mark.manner == "age" and value.kind in (Kind.NUMBER, Kind.TIME):
        return Literal(Kind.AGE, value.number)
    if mark.manner != "age" and value.kind is Kind.AGE and measure is Measure.TIME:
        return Literal(Kind.TIME, value.number, 1)  # `a car that is 5 years old`
    if mark.manner == "months" and value.kind in (Kind.NUMBER, Kind.MONEY):
        return Literal(Kind.TIME, value.number.scaleb(-6).normalize() if phrase.scaled else value.number, 12)
    if measure is Measure.TIME and value.kind is Kind.PERIOD:
        return Literal(Kind.TIME, value.number, value.per_year)
    return value


def _says_nothing(item: Item) -> bool:
    return (
        item.role == "now"
        and isinstance(item.value, Literal)
        and item.value.kind is Kind.TIME
        and not item.value.number
    )


def _flag_item(flag: str) -> Item:
    """As `due`, `due@b`, `comp=12` or `no:balloon`."""
    flag, _, case = flag.partition("@")
    name, _, constant = flag.partition("=")
    mark = Mark(name, case=case, group=editing.LOOSE_GROUP)
    if not constant:
        return Item(mark)
    if constant.isdigit():
        return Item(mark, Literal(Kind.PERIOD, per_year=int(constant)))
    return Item(mark, Literal(Kind.BASIS, quote=Quote[constant.upper()]))


def is_a_figure(message: Message, phrase: Phrase) -> bool:
    return phrase.kind not in (Kind.PERIOD, Kind.BASIS) and any(map(str.isdigit, message.quote(phrase.span)))


def _with_remarks(frame: Frame, message: Message) -> Frame:
    if not any(message.is_a("APR", index) for index in range(len(message.tokens))):
        return frame
    return replace(frame, cases=tuple(filled(case, [Item(Mark("apr"))]) for case in frame.cases))


def _cases(labels: Labels, items: list[Item], earlier: tuple[Case, ...]) -> tuple[Case, ...]:
    if not labels.parts:
        raise Misfit
    count = max([len(labels.parts), *(CASES.index(item.mark.case) for item in items)])
    if labels.join == "diff" and not any(item.mark.operation == ALTERNATIVE for item in items) and not earlier:
        count = max(count, 2)  # What only the first case has, the second lacks.
    parts = [*labels.parts, *[labels.parts[-1]] * (count - len(labels.parts))]
    if forms()[parts[0].family].compares:
        return (_choice(parts[0], items, count),)
    cases = list(earlier)
    for part, letter in zip(parts, CASES[1:], strict=False):
        given = _of_case(items, letter, part if count > 1 else None)
        if part.fed:
            if not cases:
                raise Misfit
            given = _fed(given, part.fed, letter if count > 1 else "", Earlier(len(cases) - 1))
            cases[-1] = replace(cases[-1], shown=cases[-1].shown and not labels.join)
        cases += [filled(Case(part.family, part.asks), each) for each in _alternatives(given)]
    if len(labels.names) == len(cases) > 1:
        cases = [replace(case, name=name) for case, name in zip(cases, labels.names, strict=True)]
    return tuple(cases)


def _choice(part: Part, items: list[Item], count: int) -> Case:
    case = filled(Case(part.family, part.asks), [item for item in items if not item.mark.case])
    for option in range(1, count + 1):
        case = filled(case, [item for item in items if item.mark.case == CASES[option]], option)
    return case


def _of_case(items: list[Item], letter: str, part: Part | None) -> list[Item]:
    """Its own items, and those of the shared ones that it does not override, ask for or lack a slot for."""
    own = {_place(item) for item in items if item.mark.case == letter and item.is_plain}
    unwanted = {forms()[part.family].solved_by(ask) for ask in part.asks} if part else set()
    return [
        item
        for item in items
        if item.mark.case == letter
        or not (
            item.mark.case
            or (item.is_plain and _place(item) in own)
            or item.role in unwanted
            or (part and item.role in slot_types() and item.role not in slot_types(part.family))
        )
    ]


def _place(item: Item) -> tuple[str, int | None]:
    return item.role, item.mark.group if item.role in ("pay", "get", "for", "until") else None


def _fed(items: list[Item], role: str, letter: str, answer: Earlier) -> list[Item]:
    """The answer takes the place of a shared figure, and adds to the case's own."""
    kept = [item for item in items if item.role != role or item.mark.case == letter or not item.is_plain]
    groups = (item.mark.group for item in kept if item.role in (role, "freq", "for", "count"))
    mark = Mark(role, group=editing.CARRIED_GROUP if role == "rate" else next(groups, 1))
    added = [
        item._replace(mark=item.mark._replace(operation="+")) if item.role == role and item.is_plain else item
        for item in kept
    ]
    return [Item(mark, answer), *(kept if is_listed(role) else added)]


def _alternatives(items: list[Item]) -> list[list[Item]]:
    """One list of items for each scenario. Values that alternate in the text go in pairs; others make a grid."""
    others: dict[tuple[str, int | None], list[Item | None]] = {}
    for item in items:
        if item.mark.operation == ALTERNATIVE:
            others.setdefault(_place(item), [])
    if not others:
        return [items]
    for place, values in others.items():
        found = [item for item in items if _place(item) == place and item.is_plain]
        bases = [item for item in found if item.mark.operation != ALTERNATIVE]
        seen = {item.value: item for item in reversed(found)}
        values += [None] * (not bases) + [item for item in found if seen[item.value] is item]
    rest = [item for item in items if not (_place(item) in others and item.is_plain)]
    rows = list(others.values())
    ranges = sorted((min(at), max(at)) for at in ([item.position for item in row if item] for row in rows))
    in_pairs = len({len(row) for row in rows}) == 1 and all(one[1] > other[0] for one, other in pairwise(ranges))
    scenarios = zip(*rows, strict=True) if in_pairs else product(*rows)
    return [sorted([*rest, *filter(None, each)], key=lambda item: item.position) for each in scenarios]


def _followed_up(labels: Labels, items: list[Item], memory: Memory, said: Frame) -> Frame:
    last = memory.frame
    style = last.style._replace(
        currency=last.style.currency or said.style.currency,
        places=last.style.places if said.style.places is None else said.style.places,
    )
    frame = replace(said, act=Act.RECALL if labels.act.startswith("recall") else Act.EDIT, style=style)
    taken = {item.value for item in items}
    frame = replace(frame, spare=(*(value for value in last.spare if value not in taken), *said.spare))
    join = _JOINS.get(labels.join, Join.EACH)
    if labels.act == "next":
        if not labels.parts or not labels.parts[0].fed:
            raise Misfit
        earlier = tuple(replace(case, shown=False) for case in last.cases)
        carried = [] if labels.parts[0].fed == "rate" else _carried_on(last.cases[-1], items)
        cases = _cases(labels, [*items, *carried], earlier)
        return replace(frame, cases=cases, join=join)
    part = labels.parts[0] if labels.parts else None
    sides = [item for item in items if item.mark.operation == ALTERNATIVE or item.mark.case]
    if not sides or forms()[last.cases[-1].family].compares:
        cases = editing.edited(memory, items, part)
        if join is Join.DIFFERENCE and len(cases) == 1:
            cases = (*editing.edited(memory, [], part), *cases)
        return replace(frame, cases=cases, join=last.join if join is Join.EACH and len(cases) > 1 else join)
    letters = CASES[1 : 1 + max(1, *(CASES.index(item.mark.case) for item in items))]
    if len(last.cases) > 1 and len(letters) <= len(last.cases) and all(item.mark.case for item in sides):
        own = [Memory(replace(last, cases=(case,))) for case in last.cases]
        cases = tuple(
            editing.edited(each, _of_case(items, x, None), part)[0] for each, x in zip(own, CASES[1:], strict=False)
        )
        return replace(frame, cases=cases, join=last.join if join is Join.EACH else join)
    scenarios = [each for letter in letters for each in _alternatives(_of_case(items, letter, None))]
    versions = [editing.edited(memory, each, part) for each in scenarios]
    shown = dict.fromkeys(case for version in versions for case in version if case.shown)
    return replace(frame, cases=(*(case for case in versions[0] if not case.shown), *shown), join=join)


def _carried_on(case: Case, items: list[Item]) -> list[Item]:
    """A next stage keeps the last rate, unless it gives its own."""
    rates = [slot for slot in case.slots if slot.name == "rate"]
    if not rates or any(item.role in ("rate", "inflation") and item.is_plain for item in items):
        return []
    said = {item.role for item in items if item.is_plain}
    kept = (slot for slot in case.slots if slot.name in _CARRIED_ON and slot.name not in said)
    group = next((item.mark.group for item in items if item.role in _CARRIED_ON), editing.CARRIED_GROUP)
    carried = [Item(Mark(s.name, group=group), s.value) for s in kept if s.name != "rate" or s is rates[-1]]
    if len(carried) == 1 and said.isdisjoint(("freq", "comp", "pay", "get")):  # It goes on compounding as it did.
        carried += [Item(Mark("comp", group=group), slot.value) for slot in case.slots if slot.name == "freq"][:1]
    return carried
