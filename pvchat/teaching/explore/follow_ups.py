"""Matches a message against the follow-ups in wordings.toml."""

import re
import tomllib
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from typing import Any

from pvchat.teaching.explore.ranges import find_ranges
from pvchat.teaching.explore.steps import steps_named
from pvchat.teaching.guide.library import Words, words_of
from pvchat.teaching.guide.phrasing import plain_words

_ASKS_WHAT_ONE_IS = re.compile(r"\bwhat(['’]?s| is) an? ")
_STEP_NUMBER = re.compile(r"\d+(st|nd|rd|th)?")
_FIGURE = re.compile(r"\d")
_HAS_A_UNIT = re.compile(r"%|per ?cent|year|yr|month|sensitiv")


def command_in(text: str) -> str | None:
    """`text` is in lower case."""
    if _ASKS_WHAT_ONE_IS.search(text):
        return None
    ranges, rest = find_ranges(text)
    if ranges and "step" not in rest:
        is_alone = set(plain_words(rest)) <= {*_words("anywhere"), *_words("beside_a_range")}
        return (
            f"/sensitivity {text.strip()}"
            if is_alone and _HAS_A_UNIT.search(text) and not _FIGURE.search(rest)
            else None
        )
    said = set(plain_words(text))
    if "step" in said:
        said = {word for word in said if not _STEP_NUMBER.fullmatch(word)}
    for name, command in _data()["commands"].items():
        if said <= _vocabulary(name) and _is_cued(command["cues"], said):
            return " ".join([f"/{name}", *_arguments(name, text, said)])
    return None


def _arguments(name: str, text: str, said: set[str]) -> list[str]:
    if name == "explain":
        return [str(place) if place > 0 else "last" for place in steps_named(text) if "step" in said]
    offered = _data()["commands"][name].get("arguments", {})
    return [argument for argument, cues in offered.items() if _is_cued(cues, said)][:1]


def _is_cued(cues: Iterable[str], said: set[str]) -> bool:
    return any(said.issuperset(words_of(cue)) for cue in cues)


@cache
def _vocabulary(name: str) -> frozenset[str]:
    command = _data()["commands"][name]
    arguments = (cue for cues in command.get("arguments", {}).values() for cue in cues)
    return frozenset((*_words("anywhere"), *words_of(" ".join((command["words"], *command["cues"], *arguments)))))


@cache
def _words(key: str) -> Words:
    return words_of(_data()[key])


@cache
def _data() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("wordings.toml").read_text(encoding="utf-8"))
