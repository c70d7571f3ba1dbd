"""Cuts a problem about named cases, such as `Machine A` and `Machine B`, into one question for each."""

import re
from typing import NamedTuple

from pvchat.old_reader.message import Message
from pvchat.old_reader.variants import MOST_VARIANTS

_NUMBERED = "option|offer|plan|project|proposal|alternative|machine|model|loan|bond|investment|scenario|case|design"
_NAME = re.compile(
    rf"\b(?P<noun>[a-z]{{3,}}(?= [a-z])|{_NUMBERED}) #?(?P<label>[a-dlsx-z1-4])(?:'s)?(?![\w%/=]|[.,]\d| ?=)",
    re.IGNORECASE,
)
_PROPER_NAME = re.compile(
    rf"\b(?P<noun>(?i:{_NUMBERED})) (?P<label>[A-Z][a-z]+|(?i:alpha|beta|gamma|one|two|three))(?:'s)?\b"
)
_SEQUENCES = ("abcd", "xyz", "sl", "1234")
_SENTENCE = re.compile(r"(?:[^.?!\n]|\.(?=\S))+[.?!\n]*")
_ASKS = re.compile(r"\?|\b(?:what|which|how|find|calculate|compute|determine|compare)\b", re.IGNORECASE)
_ASKS_OF_EACH = re.compile(r"\b(?:will|does|would|did) each (?:one |person |of them )?(?:have|get|pay|owe|end)", re.I)
_FIGURE = re.compile(r"\d[\d,.]*")
_WORDS_IN_A_NAME = 3


class Case(NamedTuple):
    name: str
    text: str  # the message with spaces for the other cases, so that spans still point true


class _Passage(NamedTuple):
    label: str
    start: int
    end: int


def split_cases(message: Message) -> list[Case]:
    text, nouns = message.typed, [word for word in message.words if len(word) > 2]
    names = _names(text) if len(set(nouns)) < len(nouns) else []  # Names say their noun twice.
    if not names:
        return _by_sentence(text) if "each" in nouns else []
    unnamed = _blanked(text, [name.span() for name in names])
    passages = _passages(unnamed, names)
    called = {_label(name): name[0].removesuffix("'s") for name in reversed(names)}
    labels = list(dict.fromkeys(passage.label for passage in passages))
    if not 1 < len(labels) <= MOST_VARIANTS:
        return []
    others = ([(start, end) for own, start, end in passages if own != label] for label in labels)
    return [Case(called[label], _blanked(unnamed, spans)) for label, spans in zip(labels, others, strict=True)]


def _by_sentence(text: str) -> list[Case]:
    """`Ann saves … Ben saves … How much will each have?` has a sentence for each case."""
    if not _ASKS_OF_EACH.search(text):
        return []
    stating = [match for match in _SENTENCE.finditer(text) if not _ASKS.search(match[0])]
    own = [match for match in stating if len(_FIGURE.findall(match[0])) > 1]
    cases = [
        Case(
            " ".join(match[0].split()[:_WORDS_IN_A_NAME]) + "…",
            _blanked(text, [other.span() for other in own if other is not match]),
        )
        for match in own[: MOST_VARIANTS + 1]
    ]
    return cases if 1 < len(cases) <= MOST_VARIANTS else []


def _label(name: re.Match[str]) -> str:
    return name["label"].lower()


def _names(text: str) -> list[re.Match[str]]:
    """Each mention of the first noun that comes with the start of a sequence of labels, or with two proper names."""
    for names in _by_noun(_NAME, text):
        labels = set(map(_label, names))
        if sequence := next((each for each in _SEQUENCES if labels.issuperset(each[:2])), None):
            return [name for name in names if _label(name) in sequence]
    return next((names for names in _by_noun(_PROPER_NAME, text) if len(set(map(_label, names))) > 1), [])


def _by_noun(pattern: re.Pattern[str], text: str) -> list[list[re.Match[str]]]:
    by_noun: dict[str, list[re.Match[str]]] = {}
    for name in pattern.finditer(text):
        by_noun.setdefault(name["noun"].lower(), []).append(name)
    return list(by_noun.values())


def _passages(text: str, names: list[re.Match[str]]) -> list[_Passage]:
    """What follows each name, up to the next. The last case has as many sentences as the one before it."""
    passages: list[_Passage] = []
    length = 1
    for name, following in zip(names, [*names[1:], None], strict=True):
        sentences = list(_SENTENCE.finditer(text, name.end(), following.start() if following else len(text)))
        own = _before_a_question(sentences) if following else _before_a_question(sentences)[:length]
        if own and _FIGURE.search(text, name.end(), own[-1].end()):
            passages.append(_Passage(_label(name), name.end(), own[-1].end()))
            length = len(own)
    return passages


def _before_a_question(sentences: list[re.Match[str]]) -> list[re.Match[str]]:
    stating = [sentence for sentence in sentences if sentence[0].strip()]
    asking = (index for index, sentence in enumerate(stating) if index and _ASKS.search(sentence[0]))
    return stating[: next(asking, None)]


def _blanked(text: str, spans: list[tuple[int, int]]) -> str:
    characters = list(text)
    for start, end in spans:
        characters[start:end] = " " * (end - start)
    return "".join(characters)
