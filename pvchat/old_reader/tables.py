"""The compiled grammar of phrases, words and cues."""

from functools import cache
from typing import NamedTuple

from pvchat.system.grammar_cache import compiled

_SOURCES = (
    "phrases.lark",
    "words.txt",
    "concepts.txt",
    "cues.txt",
    "fitted.txt",
    "keywords.txt",
    "lookalikes.txt",
    "respellings.txt",
)


Cue = tuple[str, float]  # a role, and the weight for it
Weights = dict[str, tuple[Cue, ...]]  # by tag
Cues = dict[str, Weights]  # by place


class Tables(NamedTuple):
    actions: dict[int, dict[str, int | tuple[str, int]]]  # LALR: the state to shift to, or a rule and its length
    starts: tuple[tuple[str, int, int], ...]  # each phrase rule, with its first and its accepting state
    words: dict[str, tuple[tuple[str, str], ...]]  # a wording's terminals, each with its value
    concepts: dict[str, frozenset[str]]
    openings: frozenset[str]  # the beginnings of wordings of several words
    bases: dict[str, dict[str, float]]  # kind of fact, role: the score before any cue
    cues: dict[str, Cues]  # by kind of fact
    fitted: dict[str, Cues]
    families: dict[str, dict[str, frozenset[str]]]  # the roles and the asks that each family takes
    near_keywords: dict[str, str]
    respellings: dict[str, str]
    ordinary: frozenset[str]


@cache
def tables() -> Tables:
    sources = [f"old_reader/{name}" for name in _SOURCES]
    return Tables(**compiled("phrases", sources, "old_reader.compiling", "language.spelling"))
