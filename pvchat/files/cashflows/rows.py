"""Tells the rows that are flows from totals and notes. A row that is in doubt counts as a flow, and must read."""

import re

from pvchat.core.problems import Unsolvable
from pvchat.files.cashflows.cells import Kind, kind, read_amount
from pvchat.files.cashflows.columns import Selection
from pvchat.files.cashflows.grid import Row
from pvchat.files.cashflows.headings import is_summary
from pvchat.files.cashflows.layout import FIGURES, Layout

_NOTE = re.compile(r"(?i)[*#]|(?:notes?|source|prepared|exported|generated)\b|(?:\S+ ){4}")
_MOST_FOOTNOTES = 20


def split_rows(layout: Layout, selection: Selection) -> tuple[list[Row], list[Row]]:
    """The flows, and the other rows below the headings."""
    amounts = [column.position for column, _ in selection.amounts]
    time = selection.times[-1].position if selection.times else None
    body = layout.body
    end = len(body) if time is not None else _end_of_flows(body, amounts)
    flows: list[Row] = []
    others: list[Row] = []
    for row in body[:end]:
        timed = time is not None and row.at(time) != "" and _is_time(row, time)
        if not timed and layout.header and row.filled == layout.header.filled:
            raise Unsolvable(f"In {layout.grid.line(row)} starts a second table. Keep one table in a file or sheet.")
        (flows if timed or not _is_aside(row, amounts, time) else others).append(row)
    if time is not None and len(flows) > 2 and flows[-1].at(time) == "" and _adds_up(flows, amounts):
        others.append(flows.pop())
    return flows, sorted(others + body[end:], key=lambda row: row.position)


def _is_time(row: Row, column: int) -> bool:
    cell = row.at(column)
    return not isinstance(cell, str) or cell[0].isdigit() or kind(cell) in FIGURES


def _is_aside(row: Row, amounts: list[int], time: int | None) -> bool:
    """Whether a row with no time of its own is a total, or words alone."""
    if any(isinstance(cell, str) and cell[:1].isalpha() and is_summary(cell) for cell in row.cells):
        return True
    return time is not None and kind(row.at(time)) is not Kind.SPOILT and all(row.at(c) == "" for c in amounts)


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
