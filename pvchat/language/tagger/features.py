"""What the model sees of a message: each word, with what the grammar knows of it. Figures appear only by their size."""

import math
from decimal import Decimal
from itertools import combinations
from typing import NamedTuple

from pvchat.core.frame import Derived, Flows, Kind, Literal, Slot, Value
from pvchat.language.editing import Memory
from pvchat.language.scanning import Message

MOST_FEATURES = 9
_SPELT_OUT = frozenset({100, 120, 180, 240, 360, 365, 401, 529})  # numbers that mean something of their own
_STAND_INS = {Kind.MONEY: "$", Kind.DATE: "date", Kind.FLAG: "yes", Kind.BASIS: "rate", Kind.PERIOD: "each"}
_LONGEST_SEEN_WHOLE, _NEAR = 220, 24  # in words
_MOST_RELATED = 24
_MOST_REMEMBERED = 20
_PAYMENTS_A_YEAR = (1, 2, 4, 12, 26, 52)


class Word(NamedTuple):
    text: str
    features: tuple[str, ...] = ()
    token: int = -1  # its place in the message


class Seen(NamedTuple):
    context: list[Word]  # the last frame
    slots: list[tuple[int, Slot]]  # the slots among `context`, each with its place
    words: list[Word]
    anchors: list[int]  # the place in `words` of each phrase


def seen(message: Message, memory: Memory | None) -> Seen:
    slots = _remembered(memory)
    earlier = [_figure(slot.value) for slot in slots] + ([memory.answer] if memory and memory.answer else [])
    relations = _relations([phrase.value for phrase in message.phrases], earlier)
    phrases = {phrase.anchor: index for index, phrase in enumerate(message.phrases)}
    lists = (phrase for phrase in message.phrases if phrase.kind is None)
    hidden = {index for phrase in lists for index in range(phrase.start, phrase.end) if index != phrase.anchor}
    hidden |= _far_from_any_figure(message)
    words: list[Word] = []
    anchors = []
    for index, (token, text) in enumerate(zip(message.tokens, message.words, strict=True)):
        if index in phrases:
            value = message.phrases[phrases[index]].value
            numeral = token.numeral
            shown = _stand_in(value) if numeral or text[0].isdigit() or isinstance(value, Flows) else text
            marks = ["currency"] * bool(numeral and numeral.currency) + ["401k"] * (text == "401k")
            anchors.append(len(words))
            words.append(Word(shown, (*_features(value), *relations[phrases[index]], *marks)[:MOST_FEATURES], index))
        elif index not in hidden:
            classes = tuple(f"word {leaf.terminal}" for leaf in message.leaves[index][:2] if _is_a_class(leaf.terminal))
            words.append(Word(";" if text == "\n" else text, ("line",) if text == "\n" else classes, index))
    if memory is None:
        return Seen([], [], words, anchors)
    case = memory.frame.cases[-1]
    context = [Word(_stand_in(_figure(s.value)), (f"slot {s.name}", *_features(_figure(s.value)))) for s in slots]
    context += [Word("what", (f"ask {case.family} {ask}",)) for ask in case.asks]
    context += [Word("what", ("pending", f"slot {memory.pending}"))] * bool(memory.pending)
    context += [Word("or", ("cases",))] * (len(memory.frame.cases) > 1)
    context += [Word(_stand_in(answer), ("answer", *_features(answer))) for answer in [memory.answer] if answer]
    context = [word._replace(features=("earlier", *word.features)) for word in context]
    return Seen(context, list(enumerate(slots)), words, anchors)


def _far_from_any_figure(message: Message) -> set[int]:
    """In a message too long for one look, the words that are neither at its ends nor near a phrase or a question."""
    count = len(message.words)
    if count <= _LONGEST_SEEN_WHOLE:
        return set()
    questions = (index for index, word in enumerate(message.words) if word == "?")
    centres = (0, count, *(phrase.anchor for phrase in message.phrases), *questions)
    return set(range(count)) - {index for centre in centres for index in range(centre - _NEAR, centre + _NEAR)}


def _remembered(memory: Memory | None) -> list[Slot]:
    slots = memory.frame.cases[-1].slots if memory else ()
    half = _MOST_REMEMBERED // 2
    return list(slots if len(slots) <= _MOST_REMEMBERED else (*slots[:half], *slots[-half:]))


def _figure(value: Value) -> Literal | Flows:
    while isinstance(value, Derived):
        value = value.left
    return value if isinstance(value, Literal | Flows) else Literal(Kind.MONEY, Decimal(10_000))


def _stand_in(value: Literal | Flows) -> str:
    if isinstance(value, Flows):
        return "flows"
    number = abs(value.number) * (100 if value.kind is Kind.PERCENT else 1)
    if value.kind in _STAND_INS:
        return _STAND_INS[value.kind]
    if number < 100 or number in _SPELT_OUT:
        return str(int(number))
    return "2010" if 1900 <= number <= 2100 and number % 1 == 0 else "1000"


def _features(value: Literal | Flows) -> tuple[str, ...]:
    if isinstance(value, Flows):
        return ("list", *["negative"] * (value.amounts[0] < 0), *["dated"] * bool(value.dates))
    found = [f"kind {value.kind.name}"]
    if value.kind in (Kind.MONEY, Kind.NUMBER, Kind.PERCENT, Kind.FRACTION):
        size = round(2 * math.log10(abs(value.number))) if value.number and value.number.adjusted() < 20 else "none"
        found.append(f"size {size}")
    if value.kind is Kind.NUMBER and value.number % 1:
        found.append("decimal")
    found += ["negative"] * (value.number < 0) + ["ordinal"] * value.ordinal
    if value.per_year or value.quote:
        found.append(f"unit {value.quote.name if value.quote else value.per_year}")
    return tuple(found)


def _relations(values: list[Literal | Flows], earlier: list[Literal | Flows]) -> list[list[str]]:
    """Arithmetic is evidence: a figure that is the sum or the product of two others probably restates them."""
    numbers = {index: number for index, value in enumerate(values) if (number := _number(value))}
    found: list[list[str]] = [[] for _ in values]
    known = {_number(value) for value in earlier}
    amounts = sorted((number, index) for index, number in numbers.items() if number >= 100)
    if len(amounts) > 1:
        found[amounts[0][1]].append("smallest")
        found[amounts[-1][1]].append("largest")
    first: dict[float, int] = {}
    for index, number in numbers.items():
        found[index] += ["remembered"] * (number in known or _rounded(number / 100) in known)
        found[index] += ["repeated"] * (first.setdefault(number, index) != index)
    if len(numbers) > _MOST_RELATED:
        return found
    for (one, x), (other, y) in combinations(numbers.items(), 2):
        results = [("sum", x + y), *(("product", x * y * count) for count in _PAYMENTS_A_YEAR)]
        for name, result in results:
            whole = first.get(_rounded(result))
            if whole is not None and whole not in (one, other) and result >= 100 and 1 not in (x, y):
                for each, feature in ((whole, name), (one, f"in {name}"), (other, f"in {name}")):
                    found[each] += [feature] * (feature not in found[each])
    return found


def _number(value: Literal | Flows) -> float:
    is_figure = isinstance(value, Literal) and value.kind not in (Kind.PERIOD, Kind.BASIS, Kind.FLAG, Kind.DATE)
    return _rounded(abs(float(value.number))) if isinstance(value, Literal) and is_figure else 0


def _rounded(number: float) -> float:
    return round(number, 6)


def _is_a_class(terminal: str) -> bool:
    return terminal.isupper() and terminal != "GLUE"
