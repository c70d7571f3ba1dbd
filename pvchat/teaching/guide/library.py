"""The guide's data files, read on first use."""

import re
import tomllib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from pvchat.families import registry

Words = tuple[str, ...]

_NOT_PLURALS = frozenset({"is", "as", "its", "this", "does", "less", "vs", "whats", "minus", "versus", "continuous"})


class Entry(NamedTuple):
    title: str
    text: str
    example: str
    formula: str = ""
    names: Sequence[str] = ()
    asked: Sequence[str] = ()
    askable: bool = False
    opens: str = ""


class Topic(NamedTuple):
    summary: str
    names: Sequence[str]
    examples: Sequence[str]
    follow_ups: Sequence[str]


def words_of(text: str) -> Words:
    """In lower case and in the singular, with no punctuation."""
    return tuple(map(_singular, re.findall(r"[^\W_]+", re.sub("['’]", "", text.lower()))))


@cache
def glossary() -> dict[str, Entry]:
    return {key: Entry(**fields) for key, fields in _read("glossary").items()}


@cache
def topics() -> dict[str, Topic]:
    tables = [*map(tomllib.loads, registry.help_texts()), _read("topics")]
    return {key: Topic(**fields) for table in tables for key, fields in table.items()}


@cache
def phrases(kind: str) -> frozenset[Words]:
    """One of the lists in wordings.toml."""
    return frozenset(map(words_of, _read("wordings")[kind]))


@cache
def synonyms() -> dict[str, str]:
    return {_singular(word): head for head, words in _read("wordings")["synonyms"].items() for word in words}


def _singular(word: str) -> str:
    if word in _NOT_PLURALS or word.endswith("ss"):
        return word
    return f"{word[:-3]}y" if word.endswith("ies") else word.removesuffix("s") or word


@cache
def _read(name: str) -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath(f"{name}.toml").read_text(encoding="utf-8"))
