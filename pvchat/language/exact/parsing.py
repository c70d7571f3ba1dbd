"""Runs the automaton over a message. No state is tried twice at one token, so the time is linear in its length."""

from collections.abc import Iterator
from typing import NamedTuple

from pvchat.language.exact.edges import Edge, Edges
from pvchat.language.exact.tables import ACCEPTED, Marks, Move, tables

_Trail = tuple["_Trail", Move, Edge] | None


class Node(NamedTuple):
    """A marker of the grammar, with what it matched. Words that lie in no marker are left out."""

    marker: str
    label: str
    children: list["Node"]
    edges: list[Edge]  # its own, and not its children's

    @property
    def edge(self) -> Edge:
        """The phrase that it holds."""
        return self.children[0].edge if self.children else self.edges[0]


def parse(edges: Edges, opening: int, part: range) -> list[Node] | None:
    """The best reading of the tokens before `opening`, followed by those of `part`."""
    states, _, ignored = tables()
    words, end = edges.message.words, [Edge("END", part.stop, "", (0, 0))]
    pending: list[tuple[int, int, _Trail]] = [(0, 0, None)]
    tried = set()
    while pending:
        state, index, trail = pending.pop()
        if state == ACCEPTED:
            return _tree(trail)
        index = part.start if index == opening else index
        if (state, index) in tried:
            continue
        tried.add((state, index))
        if index < part.stop and words[index] in ignored:
            pending.append((state, index + 1, trail))
        moves, limit = states[state], opening if index < opening else part.stop
        possible = [
            (move, edge)
            for edge in (edges.at(index) if index < part.stop else end)
            if edge.terminal in moves and edge.end <= limit
            for move in moves[edge.terminal]
        ]
        if len(possible) > 1:
            possible.sort(key=lambda each: -each[0][0])
        pending += [(move[3], edge.end, (trail, move, edge)) for move, edge in possible]
    return None


def _tree(trail: _Trail) -> list[Node]:
    nesting = [Node("", "", [], [])]

    def follow(marks: Marks) -> None:
        for mark in marks:
            if mark:
                node = Node(mark[0], "".join(mark[1:]), [], [])
                nesting[-1].children.append(node)
                nesting.append(node)
            else:
                nesting.pop()

    for (_, before, after, _), edge in reversed(list(_backwards(trail))):
        follow(before)
        nesting[-1].edges.append(edge)
        follow(after)
    return nesting[0].children


def _backwards(trail: _Trail) -> Iterator[tuple[Move, Edge]]:
    while trail:
        trail, move, edge = trail
        yield move, edge
