"""Finds phrases by running Lark's LALR table from each word, and keeping the longest phrase that it accepts.

A word may be several terminals (`first` is an ordinal and an order), so each is tried. Parser stacks are immutable,
which makes that backtracking free, and each step is worked out once and remembered.
"""

import re
from decimal import Decimal
from functools import cache

from pvchat.language.tables import tables
from pvchat.language.tokens import Token

_DATE = re.compile(r"\d+[-/.]\d+[-/.]\d+")
_LONGEST_PHRASE = 64
_TENS = range(20, 100, 10)  # as in `sixty-seventh`


class Leaf:
    """A terminal, with its value from words.txt, on the tokens from `index` to `end`."""

    __slots__ = ("end", "index", "terminal", "value")

    def __init__(self, terminal: str, value: str, index: int, end: int) -> None:
        self.terminal, self.value, self.index, self.end = terminal, value, index, end


Stack = tuple[int, ...]
Wordings = list[str]  # of one word, of two, and so on


class _Position:
    """Where the parser stands in each phrase rule that is still possible."""

    def __init__(self, stacks: tuple[tuple[str, int, Stack], ...]) -> None:
        self._stacks = stacks
        self._next: dict[str, _Position | None] = {}
        self.complete = [rule for rule, accepting, stack in stacks if _feed(stack, "$END", accepting)]

    def after(self, terminal: str) -> "_Position | None":
        if terminal not in self._next:
            fed = [(rule, accepting, _feed(stack, terminal, accepting)) for rule, accepting, stack in self._stacks]
            alive = tuple(entry for entry in fed if entry[2])
            self._next[terminal] = _position(alive) if alive else None
        return self._next[terminal]


_position = cache(_Position)


def _feed(stack: Stack, terminal: str, accepting: int) -> Stack:
    """The stack after `terminal`, or an empty one where it does not fit."""
    actions = tables().actions
    while (action := actions[stack[-1]].get(terminal)) is not None:
        if isinstance(action, int):
            return (*stack, action)
        rule, length = action
        stack = stack[: len(stack) - length]
        target = actions[stack[-1]][rule]
        assert isinstance(target, int)
        stack = (*stack, target)
        if target == accepting and terminal == "$END":
            return stack
    return ()


@cache
def _start() -> _Position:
    return _position(tuple((rule, accepting, (first,)) for rule, first, accepting in tables().starts))


def wordings(words: list[str]) -> list[Wordings]:
    """From each word, the runs of words that could be in a word list."""
    openings, found = tables().openings, []
    for end, wording in enumerate(words, 1):
        runs = [wording]
        while wording in openings and end < len(words):
            wording, end = f"{wording} {words[end]}", end + 1
            runs.append(wording)
        found.append(runs)
    return found


def terminals(tokens: list[Token], runs: list[Wordings]) -> list[list[Leaf]]:
    """All that could begin at each token, and nothing at the end."""
    known = tables().words
    found: list[list[Leaf]] = []
    for index, token in enumerate(tokens):
        leaves = []
        if numeral := token.numeral:
            leaves += [Leaf(name, "", index, index + 1) for name in _number_terminals(numeral.value, numeral.marks)]
        elif _DATE.fullmatch(token.word):
            leaves.append(Leaf("DATE", "", index, index + 1))
        for end, wording in enumerate(runs[index], index + 1):
            leaves += [Leaf(name, value, index, end) for name, value in known.get(wording, ())]
        found.append(leaves)
    found.append([])
    for index, token in enumerate(tokens):
        if token.numeral and "worded" in token.numeral.marks and token.numeral.value in _TENS:
            units = (leaf for leaf in found[index + 1] if leaf.terminal == "ORDINAL" and len(leaf.value) == 1)
            found[index] += [Leaf("ORDINAL", str(token.numeral.value + int(x.value)), index, x.end) for x in units]
    return found


def _number_terminals(value: Decimal, marks: frozenset[str]) -> tuple[str, ...]:
    if "money" in marks:
        return ("MONEY", "SIGNED") if "signed" in marks and "scaled" not in marks else ("MONEY",)
    if "signed" in marks:
        return ("SIGNED",)
    if value != value.to_integral():
        return ("NUMBER",)
    if value < 100:
        return ("NUMBER", "WHOLE", "SMALL")
    return ("NUMBER", "YEAR") if 1900 <= value <= 2100 else ("NUMBER", "WHOLE") if value <= 1200 else ("NUMBER",)


def phrases_at(found: list[list[Leaf]], index: int) -> list[tuple[str, tuple[Leaf, ...]]]:
    """Every phrase that begins at `index`, longest first."""
    accepted = []
    paths: list[tuple[_Position, tuple[Leaf, ...], int]] = [(_start(), (), index)]
    for position, leaves, end in paths:
        for leaf in found[end] if len(leaves) < _LONGEST_PHRASE else ():
            if following := position.after(leaf.terminal):
                path = (*leaves, leaf)
                paths.append((following, path, leaf.end))
                for rule in following.complete:
                    accepted.append((rule, path))
    if len(accepted) > 1:
        accepted.sort(key=lambda phrase: (-phrase[1][-1].end, len(phrase[1])))
    return accepted
