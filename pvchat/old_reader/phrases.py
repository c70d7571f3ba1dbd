"""Finds phrases by running Lark's LALR table from each word, and keeping the longest phrase that it accepts.

A word may be several terminals (`first` is an ordinal and an order), so each is tried. Parser stacks are immutable,
which makes that backtracking free, and each step is worked out once and remembered.
"""

import re
from decimal import Decimal
from functools import cache

from pvchat.old_reader.tables import tables
from pvchat.language.tokens import Token

_DATE = re.compile(r"\d+[-/.]\d+[-/.]\d+")
_LONGEST_PHRASE = 64
_FREQUENCY_OPENERS = frozenset({"FREQUENCY", "PAID", "CONTINUOUS", "EVERY", "TIMES"})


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
    """For each token, the terminals that begin there."""
    known = tables().words
    found: list[list[Leaf]] = [[] for _ in range(len(tokens) + 1)]
    for index in reversed(range(len(tokens))):
        leaves, word = found[index], runs[index][0]
        if numeral := tokens[index].numeral:
            leaves += [Leaf(name, "", index, index + 1) for name in _number_terminals(numeral.value, numeral.marks)]
        elif word[0].isdigit() and _DATE.fullmatch(word):
            leaves.append(Leaf("DATE", "", index, index + 1))
        for end, wording in enumerate(runs[index], index + 1):
            for name, value in known.get(wording, ()):
                describes = name == "FREQUENCY" and _describes_next(found, end, _may_be_the_amounts(tokens, index, end))
                leaves.append(Leaf("PAID" if describes else name, value, index, end))
        if not leaves and _is_counted(tokens, runs, index):
            leaves.append(Leaf("PAYMENTS", "", index, index + 1))
        if not leaves and word.isalpha() and "PAYMENTS" in [leaf.terminal for leaf in found[index + 1]]:
            leaves.append(Leaf("LEVEL", "", index, index + 1))  # `20 annual lottery payments`
    return found


def _is_counted(tokens: list[Token], runs: list[Wordings], index: int) -> bool:
    """Whatever the plural in `12 yearly grants of` is, it is paid 12 times."""
    if index < 2 or not (runs[index][0].endswith("s") and tokens[index - 2].numeral):
        return False
    is_regular = any(name == "FREQUENCY" for name, _ in tables().words.get(runs[index - 1][0], ()))
    return is_regular and index + 1 < len(runs) and runs[index + 1][0] == "of"


def _may_be_the_amounts(tokens: list[Token], start: int, end: int) -> bool:
    """`$200 monthly compounded at 5%` is paid monthly, and `$9,000 daily compounding` is one sum."""
    return bool(tokens[start - 1].numeral) and not (end < len(tokens) and tokens[end].word == "compounding")


def _describes_next(found: list[list[Leaf]], end: int, may_be_the_amounts: bool) -> bool:
    """In `6% monthly payment` the frequency is the payment's, and no rule may take it for the rate's."""
    for leaf in found[end]:
        if leaf.terminal in ("PAYMENT", "PAYMENTS"):
            return True
        if leaf.terminal == "COMPOUNDED" and not may_be_the_amounts:
            return _FREQUENCY_OPENERS.isdisjoint(following.terminal for following in found[leaf.end])
    return False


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
