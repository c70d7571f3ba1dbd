"""From a message to its frame: its lettered parts, their names, and the answers that one takes from another."""

from dataclasses import replace
from string import ascii_lowercase

from pvchat.core.frame import Case, Derived, Earlier, Frame, Join, Operation, Slot, Value
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.families.building import build
from pvchat.families.facts import Misfit, Missing
from pvchat.language.exact.cases import cases_of, value_of
from pvchat.language.exact.edges import Edges
from pvchat.language.exact.parsing import Node, parse
from pvchat.language.scanning import Message

_OPERATIONS = ("left", "right")


def read_exactly(message: Message) -> Frame | None:
    """None unless the grammar accounts for every word."""
    edges = Edges(message)
    opening, parts = _lettered(edges)
    cases: list[Case] = []
    answers: list[Earlier | None] = []  # of each part, where it has just one
    join = Join.EACH
    for part in parts:
        if (nodes := parse(edges, opening, part)) is None:
            return None
        join = next((Join[node.label.upper()] for node in nodes if node.marker == "join"), join)
        try:
            shown = _Part(cases, answers).read(nodes)
        except Misfit:
            return None
        answers.append(Earlier(len(cases)) if len(shown) == len(shown[0].asks) == 1 else None)
        cases += shown
    if (join is not Join.EACH and len(parts) < 2) or (len(parts) > 1 and _leans_on_others(cases)):
        return None
    return Frame(tuple(cases), join, style=message.style)


def _lettered(edges: Edges) -> tuple[int, list[range]]:
    """Where "(a)" stands, and the tokens of each part. A letter out of its turn refers to an earlier part."""
    words = edges.message.words
    quoted = {index for first, name in edges.names.items() for index in range(first, name.end)}
    starts: list[int] = []
    for index, word in enumerate(words):
        letter = ascii_lowercase[len(starts) % len(ascii_lowercase)]
        if word == "(" and words[index + 1 : index + 3] == [letter, ")"] and index not in quoted:
            starts.append(index)
    if len(starts) < 2:
        return 0, [range(len(words))]
    return starts[0], [range(start + 3, end) for start, end in zip(starts, [*starts[1:], len(words)], strict=True)]


def _leans_on_others(cases: list[Case]) -> bool:
    """In `(a) for 5 years (b) for 10 years at 6%`, the rate is meant for both, and is not missing from the first."""
    try:
        build(Frame(tuple(cases)))
    except (Unclear, Unsolvable, Misfit) as problem:
        return isinstance(problem, Missing)
    return False


class _Part:
    """A question, then a clause for each answer that it takes. Those are read last first, and added to `cases`."""

    def __init__(self, cases: list[Case], answers: list[Earlier | None]) -> None:
        self._cases, self._answers = cases, answers
        self._unknowns: dict[str, Value] = {}
        self._unused: set[str] = set()
        self._followed: list[Slot] = []

    def read(self, nodes: list[Node]) -> list[Case]:
        clauses: list[list[Node]] = [[]]
        for node in nodes:
            if node.marker == "where":
                clauses.append([])
            clauses[-1].append(node)
        for clause in reversed(clauses[1:]):
            self._define(clause)
        shown = self._question(clauses[0])
        if self._unused:
            raise Misfit
        name = next((str(node.edge.value) for node in nodes[:1] if node.label == "name"), "")
        return [replace(case, name=name, slots=(*case.slots, *self._followed)) for case in shown]

    def _question(self, nodes: list[Node]) -> list[Case]:
        starts = [index for index, node in enumerate(nodes) if node.marker == "family"]
        if len(starts) != 1:
            raise Misfit
        return cases_of(nodes[starts[0]].label, nodes[starts[0] + 1 :], self._lookup)

    def _define(self, clause: list[Node]) -> None:
        value: Value = self._answer(clause)
        for node in reversed([node for node in clause if node.marker in _OPERATIONS]):
            other = value_of(node, self._lookup)
            value = Derived(Operation(node.label), *((other, value) if node.marker == "left" else (value, other)))
        unknown = clause[0].edge
        if unknown.terminal != "UNKNOWN":
            self._followed.append(Slot("follows", value))
        elif unknown.value in self._unknowns:
            raise Misfit
        else:
            self._unknowns[str(unknown.value)] = value
            self._unused.add(str(unknown.value))

    def _answer(self, clause: list[Node]) -> Earlier:
        if clause[-1].marker == "part":
            place = ascii_lowercase.index(str(clause[-1].edge.value))
            if place >= len(self._answers) or not (answer := self._answers[place]):
                raise Misfit
            return answer
        case, *others = self._question(clause)
        if others or len(case.asks) > 1:
            raise Misfit
        step = replace(case, shown=False)
        if step not in self._cases:
            self._cases.append(step)
        return Earlier(self._cases.index(step))

    def _lookup(self, unknown: str) -> Value:
        if unknown not in self._unknowns:
            raise Misfit
        self._unused.discard(unknown)
        return self._unknowns[unknown]
