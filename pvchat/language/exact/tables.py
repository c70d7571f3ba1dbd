"""The compiled grammar of sentences."""

from functools import cache
from typing import NamedTuple

from pvchat.families.building import forms
from pvchat.system.grammar_cache import compiled

Marks = tuple[tuple[str, ...], ...]
Move = tuple[int, Marks, Marks, int]  # its rank, the marks before and after the terminal, and the next state

ACCEPTED = -1


class Tables(NamedTuple):
    states: list[dict[str, tuple[Move, ...]]]  # by terminal or word; the first state is the start
    classes: dict[str, tuple[str, ...]]  # the terminals that the grammar lists a word under
    ignored: frozenset[str]


@cache
def tables() -> Tables:
    files = ("sentences.lark", *(f"sentences/{family}.lark" for family in forms()))
    return Tables(**compiled("sentences", files, "language.exact.compiling"))
