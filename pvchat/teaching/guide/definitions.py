"""Which glossary entries a question asks for."""

from difflib import get_close_matches
from functools import cache
from itertools import pairwise

from pvchat.core.reply import Reply
from pvchat.teaching.guide.library import Entry, Words, glossary, synonyms, words_of
from pvchat.teaching.guide.phrasing import chunks, has, without

_KNOWN = ("explaining", "asking", "wondering", "pointing", "filler")
_MOST_ENTRIES = 2
_MOST_STRAY_WORDS = 5
_SHORTEST_TYPO = 6


def entries_asked_for(words: Words, after_answer: bool) -> list[Entry]:
    """Empty for a follow-up, a sum to be worked out, or a subject outside the glossary."""
    if has(words, "doing"):
        return []
    parts = list(chunks(tuple(map(_respelt, words)), _names()))
    keys = list(dict.fromkeys(_names()[part] for part in parts if part in _names()))
    others = tuple(word for part in parts if part not in _names() for word in part)
    common = _common_question({*keys, *others, *(synonyms().get(word, word) for word in others)})
    entries = [common] if common else [glossary()[key] for key in keys[:_MOST_ENTRIES]]
    strays = [word for word in without(others, *_KNOWN) if not (common and _is_topical(word, common))]
    if (
        has(others, "explaining")
        and len(strays) > _MOST_STRAY_WORDS
        and any(len(part) > 1 for part in parts if part in _names())
    ):
        return entries  # a question with a story around it
    if has(others, "explaining") or (common and has(others, "wondering")):
        is_on_subject = len(strays) <= _MOST_STRAY_WORDS and (common or not _touches_a_name(parts, strays))
        return entries if is_on_subject else []
    is_a_question = has(others, "asking") or has(others, "wondering")
    if strays or "my" in others or (others and not is_a_question):
        return []
    is_about_last = not others or has(others, "pointing")
    return [] if after_answer and is_about_last and any(glossary()[key].askable for key in keys) else entries


def definition(entries: list[Entry]) -> Reply:
    texts = [f"{entry.title}. {entry.text}" + f"\n{entry.formula}" * bool(entry.formula) for entry in entries]
    examples = tuple(dict.fromkeys(entry.example for entry in entries))
    return Reply("", "info", "\n\n".join([*texts, "To try it:"]), choices=examples)


@cache
def _names() -> dict[Words, str]:
    return {words_of(name): key for key, entry in glossary().items() for name in entry.names}


@cache
def _vocabulary() -> list[str]:
    return sorted({word for name in _names() for word in name})


def _respelt(word: str) -> str:
    if len(word) < _SHORTEST_TYPO or word in _vocabulary() or not without((word,), *_KNOWN):
        return word
    return next(iter(get_close_matches(word, _vocabulary(), 1, 0.86)), word)


def _common_question(said: set[str]) -> Entry | None:
    """The entry whose `asked` line takes in the most of what was said."""
    lines = [(line.split(), entry) for entry in glossary().values() for line in entry.asked]
    fitting = [(line, entry) for line, entry in lines if said.issuperset(line)]
    return max(fitting, key=lambda fit: len(fit[0]))[1] if fitting else None


def _is_topical(word: str, entry: Entry) -> bool:
    return word in synonyms() or word in synonyms().values() or any(word in line.split() for line in entry.asked)


def _touches_a_name(parts: list[Words], strays: list[str]) -> bool:
    """An unknown word beside a name makes it another thing, as in "interest rate swap"."""
    pairs = [*pairwise(parts), *pairwise(reversed(parts))]
    return any(name in _names() and neighbour[0] in strays and neighbour not in _names() for name, neighbour in pairs)
