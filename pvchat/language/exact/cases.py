"""What the markers of one question mean: its family, its asks and its slots."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import count

from pvchat.core import limits
from pvchat.core.frame import SET, Case, Derived, Flows, Kind, Literal, Operation, Slot, Value
from pvchat.core.quantities import FOREVER, ZERO
from pvchat.families.building import slot_types
from pvchat.families.facts import Misfit
from pvchat.families.slots import Placing
from pvchat.language.exact.parsing import Node

Lookup = Callable[[str], Value]  # what an unknown, such as X, stands for

_CONSTANTS = {"flag": SET, "at_once": Literal(Kind.TIME, ZERO, 1), "endless": Literal(Kind.TIME, FOREVER.length, 1)}
_FIRST_LISTED_GROUP = 100
_MOST_LISTED_APART = 8  # a follow-up can change one amount of a short list


def cases_of(family: str, nodes: list[Node], lookup: Lookup) -> list[Case]:
    """One case, unless an ask has slots of its own or a slot has several values."""
    sheet = _Sheet(family, lookup)
    sheet.fill(nodes)
    asks = tuple(dict.fromkeys(ask for ask, _ in sheet.asks))
    if any(own for _, own in sheet.asks):
        cases = [Case(family, (ask,), (*own, *sheet.slots)) for ask, own in sheet.asks]
    else:
        cases = [Case(family, asks, tuple(sheet.slots))]
    if sheet.others and sum(slot.name == sheet.others[0].name for slot in sheet.slots) > 1:
        raise Misfit
    return cases + [case.having(other) for other in sheet.others for case in cases]


def value_of(node: Node, lookup: Lookup) -> Value:
    value = node.edge.value
    return lookup(value) if isinstance(value, str) else value


class _Sheet:
    def __init__(self, family: str, lookup: Lookup) -> None:
        self.asks: list[tuple[str, list[Slot]]] = []
        self.slots: list[Slot] = []
        self.others: list[Slot] = []
        self._types, self._lookup = slot_types(family), lookup
        self._options, self._groups = count(1), {Placing.STAGED: count(1), Placing.LISTED: count(_FIRST_LISTED_GROUP)}

    def fill(self, nodes: list[Node]) -> None:
        for node in nodes:
            if node.marker == "ask":
                self.asks.append((node.label, []))
            elif node.marker == "own":
                self.asks[-1][1].extend(self._slots(node))
            else:
                (self.others if node.marker == "other" else self.slots).extend(self._slots(node))

    def _slots(self, node: Node) -> list[Slot]:
        if node.marker in _CONSTANTS:
            return [Slot(node.label, _CONSTANTS[node.marker])]
        if node.marker == "listed":
            return list(self._listed(node.children))
        inner = [slot for child in node.children for slot in self._slots(child)]
        match node.marker:
            case "slot":
                return [*inner, Slot(node.label, value_of(node, self._lookup), span=node.edge.span)]
            case "negative":
                return [replace(slot, value=_negated(slot.value)) for slot in inner]
            case "group":
                return self._grouped(inner)
            case "option":
                option = next(self._options)
                return [replace(slot, option=option) for slot in inner]
        return inner

    def _grouped(self, slots: list[Slot]) -> list[Slot]:
        placings = (self._types[slot.name].placing for slot in slots)
        if not (placing := next((each for each in placings if each in self._groups), None)):
            return slots
        group = next(self._groups[placing])
        return [replace(slot, group=group) if self._types[slot.name].placing is placing else slot for slot in slots]

    def _listed(self, nodes: list[Node]) -> Iterator[Slot]:
        cells: list[Slot] = []
        start, repeated = None, ZERO
        for slot in (slot for node in nodes for slot in self._slots(node)):
            number = slot.value.number if isinstance(slot.value, Literal) else ZERO
            if slot.name == "times":
                if (repeated := repeated + number) > limits.FLOWS:
                    raise Misfit  # before it is spelt out
                cells[-1] = _repeated(cells[-1], number)
            elif slot.name == "when":
                start = slot
            elif slot.name != "last":
                cells.append(slot)
            elif not (start and isinstance(start.value, Literal)) or start.value.number + _size(cells) != number + 1:
                raise Misfit
        if start and isinstance(start.value, Literal):
            first, per_year = int(start.value.number), start.value.per_year
            if (per_year > 1 or len(cells) > _MOST_LISTED_APART) and (whole := _as_one(cells, first, per_year)):
                cells, start = [whole], None
            elif per_year > 1:
                yield Slot("freq", Literal(Kind.PERIOD, per_year=per_year))
        elif len(cells) > _MOST_LISTED_APART and (whole := _as_one(cells, None, 0)):
            cells = [whole]
        for cell in cells:
            yield from self._grouped([cell, start] if start and cell is cells[0] else [cell])


def _negated(value: Value) -> Value:
    if isinstance(value, Literal):
        return replace(value, number=-value.number)
    return Derived(Operation.SUBTRACT, Literal(Kind.NUMBER, ZERO), value)


def _repeated(cell: Slot, times: Decimal) -> Slot:
    if not isinstance(cell.value, Literal) or not times:
        raise Misfit
    return replace(cell, value=Flows((cell.value.number,) * int(times)))


def _size(cells: list[Slot]) -> int:
    return sum(len(cell.value.amounts) if isinstance(cell.value, Flows) else 1 for cell in cells)


def _as_one(cells: list[Slot], first: int | None, per_year: int) -> Slot | None:
    """None where one of them is not a plain amount."""
    amounts: list[Decimal] = []
    for cell in cells:
        if isinstance(cell.value, Literal):
            amounts.append(cell.value.number)
        elif isinstance(cell.value, Flows) and not cell.value.dates:
            amounts += cell.value.amounts
        else:
            return None
    span = cells[0].span and cells[-1].span and (cells[0].span[0], cells[-1].span[1])
    return Slot(cells[0].name, Flows(tuple(amounts), first, per_year), span=span)
