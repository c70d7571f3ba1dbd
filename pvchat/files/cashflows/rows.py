"""Tells the rows that are flows from totals and notes. A row that is in doubt counts as a flow, and must read."""

import re

from pvchat.core.problems import Unsolvable
from pvchat.files.cashflows.cells import Kind, kind, read_amount
from pvchat.files.cashflows.choices import Ambiguous, Choices, listing
from pvchat.files.cashflows.columns import Selection
from pvchat.files.cashflows.grid import Cell, Row, shown
from pvchat.files.cashflows.headings import is_summary, power_of_ten, speaks_of_total
from pvchat.files.cashflows.layout import FIGURES, Layout
from pvchat.files.cashflows.vocabulary import heads, holds_word, labels_row

_NOTE = re.compile(r"(?i)[*#]|(?:notes?|source|prepared|exported|generated)\b|(?:\S+ ){4}")
_MOST_FOOTNOTES = 20
_LAST_ROWS = 4


def split_rows(layout: Layout, selection: Selection, choices: Choices) -> tuple[list[Row], list[Row]]:
    """The flows, and the other rows below the headings."""
    amounts = [column.position for column, _ in selection.amounts]
    time = selection.times[-1].position if selection.times else None
    body = layout.body
    end = len(body) if time is not None else _end_of_flows(body, amounts)
    flows: list[Row] = []
    others: list[Row] = []
    sieve = _Sieve(layout, selection, choices)
    for row in body[:end]:
        timed = time is not None and row.at(time) != "" and _is_time(row, time)
        if not timed and layout.header and row.filled == layout.header.filled:
            if not (others and len(others[-1].filled) == 1 and heads(others[-1].filled[0], "case")):
                raise Unsolvable(
                    f"In {layout.grid.line(row)} starts a second table. Keep one table in a file or sheet."
                )
            others.append(row)
        elif (not timed and _is_aside(row, amounts, time, layout.grid.turned)) or sieve.stops(row, flows):
            others.append(row)
        else:
            flows.append(row)
    sieve.check_all_found()
    if time is not None and len(flows) > 2 and flows[-1].at(time) == "" and _adds_up(flows, amounts):
        others.append(flows.pop())
    return flows, sorted(others + body[end:], key=lambda row: row.position)


def is_balance(cell: Cell) -> bool:
    return labels_row(cell, "opening") or labels_row(cell, "closing")


class _Sieve:
    """Stops the rows that have the shape of a flow, but whose words say that they are none."""

    def __init__(self, layout: Layout, selection: Selection, choices: Choices) -> None:
        self._grid, self._choices = layout.grid, choices
        self._amounts = [column.position for column, _ in selection.amounts]
        worded = [column for column in selection.others if column.kinds[Kind.TEXT] or not column.kinds[Kind.NUMBER]]
        # Cells under no heading belong to something beside the table.
        self._labels = [c.position for c in worded if c.heading or not layout.header or c.position < self._amounts[0]]
        self._statuses = {column.position for column in worded if heads(column.heading, "status")}
        self._without = {label.casefold() for label in choices.without}
        self._keeping = {label.casefold() for label in choices.keeping}
        self._unseen = set(self._without)
        self._subtotalled = 0
        self._at_the_ends = {row.position for row in (*layout.body[:1], *layout.body[-_LAST_ROWS:])}

    def stops(self, row: Row, flows: list[Row]) -> bool:
        if self._choices.visible_only and row.position in self._grid.hidden_rows:
            return True
        return any(self._stops(row, column, flows) for column in self._labels if row.at(column) != "")

    def check_all_found(self) -> None:
        if self._unseen:
            raise Unsolvable(f"No {self._grid.row_word} of {self._grid.name} is labelled “{min(self._unseen)}”.")

    def _stops(self, row: Row, column: int, flows: list[Row]) -> bool:
        cell = row.at(column)
        if (self._without or self._keeping) and (label := shown(cell).casefold()) in self._without | self._keeping:
            self._unseen.discard(label)
            return label in self._without
        if labels_row(cell, "total"):
            return self._is_total(row, shown(cell), flows)
        if labels_row(cell, "cashless"):
            return all(row.at(position) == "" for position in self._amounts)
        if is_balance(cell) or (column in self._statuses and labels_row(cell, "void")):
            return True
        return row.position in self._at_the_ends and self._sums_up(row, cell, flows)

    def _sums_up(self, row: Row, label: Cell, flows: list[Row]) -> bool:
        """For a label that only hints at it, as `Net change` and `Closing balance, savings` do."""
        is_hinted = heads(label, "balance") or holds_word(label, "summing")
        if is_hinted and len(flows) > 1 and _adds_up([*flows, row], self._amounts):
            return True
        if heads(label, "balance"):
            raise self._doubt(row, shown(label), "may be a balance")
        return False

    def _doubt(self, row: Row, label: str, reason: str) -> Ambiguous:
        question = f"In {self._grid.line(row)} says “{label}”, and {reason}. Is it a flow?"
        return Ambiguous(question, listing("without", [label]), listing("keeping", [label]))

    def _is_total(self, row: Row, label: str, flows: list[Row]) -> bool:
        """With a time of its own, `Total` could also be a payee."""
        recent, self._subtotalled = flows[self._subtotalled :], len(flows)
        if any(earlier and _adds_up([*earlier, row], self._amounts) for earlier in (recent, flows)):
            return True
        raise self._doubt(row, label, "is not the sum of those before it")


def _is_time(row: Row, column: int) -> bool:
    cell = row.at(column)
    if not isinstance(cell, str):
        return True
    if cell[0].isdigit():
        return not (cell[-1].isalpha() and (speaks_of_total(cell) or _is_scale(cell)))
    return kind(cell) in FIGURES


def _is_scale(cell: Cell) -> bool:
    return isinstance(cell, str) and not re.search("[1-9]", cell) and power_of_ten(cell) > 0


def _is_aside(row: Row, amounts: list[int], time: int | None, turned: bool) -> bool:
    """Whether a row with no time of its own is a total, a balance, or words alone."""
    words = [cell for cell in row.cells if isinstance(cell, str) and any(map(str.isalpha, cell))]
    if any(is_summary(cell) or is_balance(cell) for cell in words):
        return True
    if len(row.filled) == 1 and _is_scale(row.filled[0]):
        return True
    if time is None:
        return False
    if any(map(speaks_of_total, words)) or labels_row(row.at(time), "remark"):
        return True
    wordy = (Kind.EMPTY, Kind.TEXT) if turned else (Kind.EMPTY,)  # a column of remarks, whatever its heading
    return kind(row.at(time)) is not Kind.SPOILT and all(kind(row.at(column)) in wordy for column in amounts)


def _end_of_flows(body: list[Row], amounts: list[int]) -> int:
    """Where footnotes begin, in a table with no times to show it."""
    end = len(body)
    for index in range(len(body) - 1, max(len(body) - _MOST_FOOTNOTES, 0), -1):
        row = body[index]
        if any(kind(row.at(column)) not in (Kind.EMPTY, Kind.TEXT) for column in amounts):
            break
        if row.position > body[index - 1].position + 1 or _NOTE.match(str(row.filled[0])):
            end = index
    return end


def _adds_up(rows: list[Row], amounts: list[int]) -> bool:
    """Whether the last row is the sum of the others, with either decimal mark."""

    def with_mark(mark: int) -> bool:
        for column in amounts:
            read = [read_amount(row.at(column) or "0") for row in rows]
            values = [(amount.with_point, amount.with_comma)[mark] if amount else None for amount in read]
            known = [value for value in values if value is not None and value.adjusted() < 20]
            if len(known) < len(values) or round(sum(known[:-1]) - known[-1], 2):
                return False
        return True

    return with_mark(0) or with_mark(1)
