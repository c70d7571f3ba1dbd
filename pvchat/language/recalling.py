"""Finds the earlier answer that a message points at: by its place, its name, or the words that it was asked in."""

from collections.abc import Callable, Iterable, Sequence

from pvchat.core.frame import Kind, Literal
from pvchat.language.editing import Memory
from pvchat.language.scanning import Message

Recall = Callable[[str, tuple[str, ...]], Memory | None]  # from an act and its names to what it follows up on


def recalled(act: str, names: Sequence[str], answered: Sequence[Memory]) -> Memory | None:
    """`answered` is oldest first."""
    if act == "recall named":
        return named(names[0], answered) if len(names) == 1 else None
    return next(iter(answered if act == "recall first" else answered[-2:]), None)


def named(name: str, answered: Sequence[Memory]) -> Memory | None:
    """None where no answer fits, or those to several questions fit equally."""
    places = places_of(name, answered)
    return answered[places[0]] if len(places) == 1 else None


def places_of(name: str, answered: Sequence[Memory]) -> list[int]:
    """Where the answers that fit best stand, the latest first. Of a question and its edits, only the latest counts."""
    message = Message(name)
    words = _stems(message.words)
    given = {place: _stems(Message(memory.name).words) for place, memory in enumerate(answered) if memory.name}
    if called := [(len(own), place) for place, own in given.items() if own and own <= words]:
        return [max(called)[1]]
    values = (phrase.value for phrase in message.phrases if not message.is_a("GLUE", phrase.anchor))  # `the second one`
    figures = [value for value in values if isinstance(value, Literal) and value.kind not in (Kind.PERIOD, Kind.BASIS)]
    if len(figures) == 1 and figures[0].kind is Kind.NUMBER and figures[0].number in range(1, len(answered) + 1):
        return [int(figures[0].number) - 1]
    if figures:
        scores = [int(all(_has(memory, each) for each in figures)) for memory in answered]
    else:
        telling = words - _common(answered)
        scores = [len(telling & memory.words) for memory in answered]
    best = max(scores, default=0)
    latest = {answered[place].words: place for place, score in enumerate(scores) if score == best > 0}
    return sorted(latest.values(), reverse=True)


def words_of(message: Message) -> frozenset[str]:
    """Those that could tell one question from another."""
    telling = (word for index, word in enumerate(message.words) if not message.is_a("GLUE", index))
    return _stems(word for word in telling if word.isalpha() and len(word) > 1)


def _stems(words: Iterable[str]) -> frozenset[str]:
    """So that a plural or a possessive finds its word."""
    return frozenset(word.removesuffix("s") if len(word) > 3 else word for word in words)


def _common(answered: Sequence[Memory]) -> frozenset[str]:
    """The words of every question, which tell none from another."""
    questions = {memory.words for memory in answered}
    return frozenset.intersection(*questions) if len(questions) > 1 else frozenset()


def _has(memory: Memory, figure: Literal) -> bool:
    values = (slot.value for case in memory.frame.cases for slot in case.slots)
    return any(isinstance(value, Literal) and value.number == figure.number for value in values)
