"""Turns the sentence grammar into a finite automaton. Only a cold start pays for this, and for importing Lark.

An LALR table would not do: facts come in any order, and which slot a figure fills may show only many words later.
"""

import sys
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from lark import Tree
from lark.grammar import Symbol
from lark.load_grammar import load_grammar

Marks = tuple[tuple[str, ...], ...]  # a marker with its labels opens a node, and an empty tuple closes one
Arguments = tuple[tuple[str, Any], ...]  # a template's parameters, each with its expression and that one's arguments

_ACCEPTED = 0
_CLOSE: Marks = ((),)


class _Step(NamedTuple):
    terminal: str  # empty where it takes no word
    marks: Marks
    target: int


def compile_tables(sources: dict[str, str]) -> dict[str, Any]:
    shared, *families = sources.values()
    # `%extend` puts its alternative first, so this gives the earlier family the first try.
    text = "\n".join([shared, *reversed(families)])
    grammar, _ = load_grammar(text, "sentences.lark", [], False)  # type: ignore[no-untyped-call]
    automaton = _Automaton({str(name): (params, tree) for name, params, tree, _ in grammar.rule_defs})
    classes: dict[str, tuple[str, ...]] = defaultdict(tuple)
    for name, (tree, _) in grammar.term_defs:
        for literal in tree.find_data("literal") if tree else ():
            classes[_text(literal)] += ("" if name in grammar.ignore else str(name),)
    return {
        "states": automaton.table(automaton.rule("start", (), _ACCEPTED)),
        "classes": {word: names for word, names in classes.items() if all(names)},
        "ignored": frozenset(word for word, names in classes.items() if not all(names)),
    }


class _Automaton:
    """Built from the end: each method gives the state that matches its expression and then goes on to `then`."""

    def __init__(self, rules: dict[str, Any]) -> None:
        self._rules = rules
        self._steps: list[list[_Step]] = [[]]
        self._known: dict[object, int] = {}
        self._open: list[tuple[str, Arguments]] = []

    def rule(self, name: str, arguments: Arguments, then: int) -> int:
        if (name, arguments, then) not in self._known:
            if (name, arguments) in self._open:
                raise ValueError(f"The rule {name} contains itself.")
            self._open.append((name, arguments))
            self._known[name, arguments, then] = self._rule(name, arguments, then)
            self._open.pop()
        return self._known[name, arguments, then]

    def table(self, start: int) -> list[dict[str, Any]]:
        """For each state, from the start on, each terminal's moves: rank, marks before, marks after, next state."""
        numbers, queue, states = {start: 0}, [start], []
        shared: dict[object, Any] = {}
        for state in queue:
            moves: dict[str, Any] = defaultdict(tuple)
            for rank, (terminal, before, target) in enumerate(self._reachable(state, (), set())):
                after: Marks = ()
                while len(steps := self._steps[target]) == 1 and not steps[0].terminal:
                    after, target = after + steps[0].marks, steps[0].target
                if target not in numbers:
                    numbers[target] = len(queue)
                    queue.append(target)
                before, after = shared.setdefault(before, before), shared.setdefault(after, after)
                moves[terminal] += ((rank, before, after, -1 if target == _ACCEPTED else numbers[target]),)
            states.append({terminal: shared.setdefault(each, each) for terminal, each in moves.items()})
        return states

    def _reachable(self, state: int, marks: Marks, seen: set[int]) -> Iterator[_Step]:
        if state not in seen:
            seen.add(state)
            for step in self._steps[state]:
                if step.terminal:
                    yield step._replace(marks=marks)
                else:
                    yield from self._reachable(step.target, marks + step.marks, seen)

    def _rule(self, name: str, arguments: Arguments, then: int) -> int:
        params, body = self._rules[name]
        if name.startswith("_") or name == "start":
            return self._matching(body, arguments, then)
        used = {symbol.name for symbol in body.scan_values(lambda value: isinstance(value, Symbol))}
        labels = tuple(_text(given[0]) for param, given in arguments if param not in used)
        inside = self._matching(body, arguments, self._state(_Step("", _CLOSE, then)))
        return self._state(_Step("", ((name, *labels) if params else ("slot", name),), inside))

    def _matching(self, expression: Any, arguments: Arguments, then: int) -> int:
        expression, arguments = _resolved(expression, arguments)
        if isinstance(expression, Symbol):
            name = sys.intern(str(expression.name))
            return self._state(_Step(name, (), then)) if expression.is_term else self.rule(name, (), then)
        parts = expression.children
        match expression.data:
            case "literal":
                for word in reversed(_text(expression).split()):
                    then = self._state(_Step(sys.intern(word), (), then))
                return then
            case "expansion":
                for part in reversed(parts):
                    then = self._matching(part, arguments, then)
                return then
            case "expansions":
                return self._either(*(self._matching(part, arguments, then) for part in parts))
            case "template_usage":
                given = (_resolved(part, arguments) for part in parts[1:])
                params = map(str, self._rules[parts[0].name][0])
                return self.rule(str(parts[0].name), tuple(zip(params, given, strict=True)), then)
            case "expr" if parts[1] == "?":
                return self._either(self._matching(parts[0], arguments, then), then)
            case "expr" if parts[1] in ("*", "+"):
                loop = len(self._steps)
                self._steps.append([])
                again = self._matching(parts[0], arguments, loop)
                self._steps[loop] += [_Step("", (), again), _Step("", (), then)]
                return loop if parts[1] == "*" else again
        raise ValueError(f"The sentence grammar cannot use this: {expression}")

    def _either(self, *states: int) -> int:
        return self._state(*(_Step("", (), state) for state in states)) if states[1:] else states[0]

    def _state(self, *steps: _Step) -> int:
        if steps not in self._known:
            self._known[steps] = len(self._steps)
            self._steps.append(list(steps))
        return self._known[steps]


def _resolved(expression: Any, arguments: Arguments) -> tuple[Any, Arguments]:
    """What a parameter stands for. Any other expression stands for itself."""
    while isinstance(expression, Tree) and expression.data == "value":
        (expression,) = expression.children
    if isinstance(expression, Symbol):
        found: tuple[Any, Arguments] = dict(arguments).get(expression.name, (expression, ()))
        return found
    return expression, () if expression.data == "literal" else arguments


def _text(literal: Any) -> str:
    return sys.intern(str(literal.children[0])[1:-1])
