"""Parses with a table that Lark built, so that a start need not import Lark, which would double its time."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import chain, compress
from typing import Any, NamedTuple

from pvchat.formulas.tokens import Token
from pvchat.system.grammar_cache import compiled

Build = Callable[[str, list[Any]], Any]  # from a rule's name or alias and its children, to what stands for it
# A rule's name, its alias, which of its symbols are kept, and whether a lone child stands for it (`?rule`).
_Rule = tuple[str, str, tuple[bool, ...], bool]
_END = "$END"


class Unexpected(Exception):
    def __init__(self, position: int) -> None:
        super().__init__(position)
        self.position = position


class Grammar(NamedTuple):
    actions: dict[int, dict[str, int | _Rule]]  # the state to shift to, or the rule to reduce by
    first: int
    accepting: int
    terminals: str  # a pattern with a group for each
    ignored: frozenset[str]

    def scan(self, text: str) -> Iterator[Token]:
        for match in re.finditer(f"{self.terminals}|(?s:.)", text):
            if match.lastgroup not in self.ignored:
                yield Token(match.lastgroup or "", match[0], *match.span())

    def parse(self, tokens: Iterable[Token], build: Build) -> Any:
        """Shapes the tree as Lark does: punctuation is dropped, and a `_rule` hands its children to its parent."""
        states = [self.first]
        values: list[list[Any]] = [[]]
        position = 0
        for token in chain(tokens, [None]):
            kind, position = (token.kind, token.start) if token else (_END, position)
            while isinstance(action := self.actions[states[-1]].get(kind), tuple):
                self._reduce(action, states, values, build)
                if kind == _END and states[-1] == self.accepting:
                    return values[-1][0]
            if action is None:
                break
            states.append(action)
            values.append([token])
        raise Unexpected(position)

    def _reduce(self, rule: _Rule, states: list[int], values: list[list[Any]], build: Build) -> None:
        name, alias, kept, gives_way = rule
        depth = len(states) - len(kept)
        children, *others = [*compress(values[depth:], kept)] or [[]]
        for other in others:
            children += other  # in place, so that a long repetition takes linear time
        inline = name.startswith("_") or (gives_way and len(children) == 1)
        target = self.actions[states[depth - 1]][name]
        assert isinstance(target, int)
        states[depth:], values[depth:] = [target], [children if inline else [build(alias, children)]]


@cache
def grammar(name: str) -> Grammar:
    return Grammar(**compiled(name, [f"{name}.lark"], "formulas.compiling"))
