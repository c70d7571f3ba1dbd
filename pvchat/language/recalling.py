"""Finds the earlier answer that a message points at: by its place, its name, or the words that it was asked in."""

from collections.abc import Callable, Sequence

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
    message = Message(name)
    words = set(message.words)
    given = [(len(own), memory) for memory in answered if (own := set(Message(memory.name).words)) and own <= words]
    if given:
        return max(reversed(given), key=lambda pair: pair[0])[1]
    figures = [phrase.value for phrase in message.phrases if isinstance(phrase.value, Literal)]
    if len(figures) == 1 and figures[0].kind is Kind.NUMBER and 1 <= figures[0].number <= len(answered):
        return answered[int(figures[0].number) - 1]
    if sized := [figure for figure in figures if figure.kind in (Kind.MONEY, Kind.PERCENT, Kind.TIME)]:
        return next((memory for memory in reversed(answered) if all(_has(memory, each) for each in sized)), None)
    shared = {memory.words: len(words & memory.words - _common(answered)) for memory in answered}
    best = [asked for asked, count in shared.items() if count == max(shared.values()) > 0]
    return next(memory for memory in reversed(answered) if memory.words == best[0]) if len(best) == 1 else None


def words_of(message: Message) -> frozenset[str]:
    """Those that could tell one question from another."""
    telling = (word for index, word in enumerate(message.words) if not message.is_a("GLUE", index))
    return frozenset(word for word in telling if word.isalpha() and len(word) > 2)


def _common(answered: Sequence[Memory]) -> frozenset[str]:
    questions = {memory.words for memory in answered}
    return frozenset.intersection(*questions) if len(questions) > 1 else frozenset()


def _has(memory: Memory, figure: Literal) -> bool:
    values = (slot.value for case in memory.frame.cases for slot in case.slots)
    return any(isinstance(value, Literal) and value.number == figure.number for value in values)
