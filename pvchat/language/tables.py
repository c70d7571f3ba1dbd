"""The compiled grammar of phrases and words."""

from functools import cache
from typing import NamedTuple

from pvchat.system.grammar_cache import compiled

_SOURCES = ("phrases.lark", "words.txt", "keywords.txt", "lookalikes.txt", "respellings.txt")


class Tables(NamedTuple):
    actions: dict[int, dict[str, int | tuple[str, int]]]  # LALR: the state to shift to, or a rule and its length
    starts: tuple[tuple[str, int, int], ...]  # each phrase rule, with its first and its accepting state
    words: dict[str, tuple[tuple[str, str], ...]]  # a wording's terminals, each with its value
    openings: frozenset[str]  # the beginnings of wordings of several words
    near_keywords: dict[str, str]
    respellings: dict[str, str]
    ordinary: frozenset[str]


@cache
def tables() -> Tables:
    return Tables(**compiled("values", _SOURCES, "language.compiling", "language.spelling"))
