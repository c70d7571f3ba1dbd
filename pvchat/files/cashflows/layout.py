"""Finds the table in a grid: which way it runs, where its headings are, and what stands above them."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from pvchat.core.problems import Unsolvable
from pvchat.files.cashflows.cells import Kind, kind, whole_number
from pvchat.files.cashflows.grid import Cell, Grid, Row, shown
from pvchat.files.cashflows.headings import Role, is_unit, role_of
from pvchat.files.cashflows.vocabulary import labels_row, words_of

FIGURES = (Kind.NUMBER, Kind.DATE, Kind.PERIOD)
CALENDAR_YEARS = range(1900, 3000)
_REMARKS = ("note", "notes", "comment", "comments", "description", "memo", "remarks")
_LAST_GROUP = re.compile(r"\d{3}(?:\.\d+)?\)?")
_NOT_AN_OUTLAY = re.compile("cost of capital|cost cent|rate|horizon|period|debits|withdrawals|(?:money|paid) out")
_CORNER = 60  # the rows and columns that are looked at to find the table's shape


class Layout(NamedTuple):
    grid: Grid
    above: list[Row]
    header: Row | None
    units: Row | None
    body: list[Row]

    def heading(self, column: int) -> str:
        return str(self.header.at(column)) if self.header else ""

    def labels(self, column: int) -> str:
        """Its heading and its unit."""
        return f"{self.heading(column)} {self.units.at(column) if self.units else ''}".strip()


def find_layout(grid: Grid) -> Layout:
    if not has_numbers(grid.rows):
        for row in grid.rows[:_CORNER]:
            for column, cell in enumerate(row.cells[:_CORNER]):
                if kind(cell) is Kind.SPOILT:
                    raise grid.bad_cell(row, column, "is not an amount")
        raise Unsolvable(f"There are no cash flows in {grid.name}: {'no numbers' if grid.rows else 'it is empty'}.")
    if _runs_across(grid.rows):
        grid = grid.turn()
    rows = grid.rows
    kinds = [[kind(cell) for cell in row.cells[:_CORNER]] for row in rows[:_CORNER]]
    top = _header_index(rows, kinds)
    if top is None:
        start = next((i for i, line in enumerate(kinds) if not _is_words(line)), 0)
        return _checked(Layout(grid, rows[:start], None, None, rows[start:]))
    body = rows[top + 1 :]
    units = body[0] if _is_units(body[0], kinds[top + 1]) or _has_no_time(body[0], rows[top]) else None
    return _checked(Layout(grid, rows[:top], rows[top], units, body[1:] if units else body))


def has_numbers(rows: list[Row]) -> bool:
    return any(kind(cell) is Kind.NUMBER for row in rows[: 10 * _CORNER] for cell in row.cells[:_CORNER])


def counts_periods(cells: Sequence[Cell], *, gaps: bool = False) -> bool:
    """Whether bare numbers run 0, 1, 2 or 1, 2, 3 or through calendar years."""
    counts = [whole_number(cell) for cell in cells]
    known = [count for count in counts if count is not None]
    if len(known) < max(len(counts), 2):
        return False
    if known[0] > known[-1]:
        known.reverse()
    steps = {later - earlier for earlier, later in pairwise(known)}
    regular = steps <= set(range(31)) and steps != {0} if gaps else steps == {1}
    return regular and (known[0] <= 1 or known[0] in CALENDAR_YEARS)


def _runs_across(rows: list[Row]) -> bool:
    corner = rows[:_CORNER]
    width = min(max(len(row.cells) for row in corner), _CORNER)
    along = [row.cells[:_CORNER] for row in corner]
    down = [[row.at(column) for row in corner] for column in range(width)]
    times_along, times_down = (max(map(_time_evidence, lines)) for lines in (along, down))
    if max(times_along, times_down) > 1:
        return times_along > times_down
    numbers_along, numbers_down = (max(map(_count_numbers, lines)) for lines in (along, down))
    first = next((i for i, line in enumerate(along) if _count_numbers(line)), 0)
    headed = first > 0 and len(corner[first - 1].filled) > 1
    return numbers_along > numbers_down and not headed


def _count_numbers(line: list[Cell]) -> int:
    return sum(kind(cell) is Kind.NUMBER for cell in line)


def _time_evidence(line: list[Cell]) -> int:
    """How much a row or column looks like the time axis: its length as one, and more under a heading that says so."""
    filled = [(cell, kind(cell)) for cell in line if cell != ""]
    figures = [cell for cell, found in filled if found in FIGURES]
    for (cell, found), (_, following) in pairwise(filled):
        if found is Kind.TEXT and following in FIGURES and len(figures) > 1 and role_of(cell) is Role.TIME:
            return len(figures) + 1
    labels = sum(found in (Kind.DATE, Kind.PERIOD) for _, found in filled)
    return len(figures) if counts_periods(figures) else labels


def _header_index(rows: list[Row], kinds: list[list[Kind]]) -> int | None:
    """The row of words that best names the figures below it."""
    best, best_score, figures_above = None, 0, False
    for index, line in enumerate(kinds):
        if not _is_words(line) and not _names_both(rows[index], kinds[index + 1 : index + 2]):
            first = next((found for found in line if found is not Kind.EMPTY), Kind.TEXT)
            lone = len(rows[index].filled) == 1 and (first is not Kind.NUMBER or _is_year(rows[index].filled[0]))
            if first is not Kind.TEXT and not lone:
                break  # no title or “Exported: …” line starts so: the flows have begun
            figures_above = True
            continue
        if best is not None and labels_row(rows[index].filled[0], "remark") and index == best + 1:
            continue  # the Notes of a table that runs across
        below = [later for later in kinds[index + 1 :] if not _is_words(later)][:5]
        columns = {c for later in below for c, found in enumerate(later) if found not in (Kind.EMPTY, Kind.TEXT)}
        named = [cell for column in columns if (cell := rows[index].at(column)) != ""]
        known = sum(role_of(cell) is not Role.UNKNOWN for cell in named)
        score = len(named) + known
        if figures_above and (score < 2 or score <= best_score + 1 or best_score > 2):
            continue
        if score > best_score or (score == best_score > 0 and not _is_units(rows[index], line)):
            best, best_score = index, score
    return best


def _names_both(row: Row, following: list[list[Kind]]) -> bool:
    """Whether a row heads both times and amounts, whatever figures stand beside the table."""
    roles = {role_of(row.at(column)) for line in following for column, found in enumerate(line) if found in FIGURES}
    return Role.TIME in roles and not roles.isdisjoint((Role.AMOUNT, Role.INFLOW, Role.OUTFLOW))


def _is_year(cell: Cell) -> bool:
    return (whole_number(cell) or 0) in CALENDAR_YEARS


def _is_words(line: list[Kind]) -> bool:
    return all(found in (Kind.TEXT, Kind.EMPTY) for found in line)


def _is_units(row: Row, line: list[Kind]) -> bool:
    return _is_words(line) and 2 * sum(map(is_unit, row.filled)) >= len(row.filled)


def _has_no_time(row: Row, header: Row) -> bool:
    """Whether a row has only words or dashes, and nothing under the heading of the times."""
    times = [column for column, cell in enumerate(header.cells[:_CORNER]) if role_of(cell) is Role.TIME]
    words = all(cell == "-" or kind(cell) is Kind.TEXT for cell in row.filled)
    return words and bool(times) and all(row.at(column) == "" for column in times)


def _checked(layout: Layout) -> Layout:
    _refuse_outlay_above(layout)
    if layout.grid.separator in (",", " ") and not layout.grid.turned:
        _refuse_split_numbers(layout)
    return layout


def _refuse_split_numbers(layout: Layout) -> None:
    """An unquoted `1,250` among commas becomes two cells: its row grows longer, or spills into the remarks."""
    headings = layout.header.cells if layout.header else []
    usual = len(headings) or min((len(row.cells) for row in layout.body if len(row.cells) > 1), default=1)
    named = max((column + 1 for column, cell in enumerate(headings) if cell != ""), default=usual)
    remarks = [column for column, cell in enumerate(headings) if column and words_of(cell) in _REMARKS]
    advice = 'Put quotes around any cell with a comma or space in it, as in "1,250".'
    for row in layout.body:
        if len(row.cells) > usual and any(row.cells[named:]) and any(map(_ends_in_digit, row.cells)):
            raise Unsolvable(f"In {layout.grid.line(row)} has {len(row.cells)} cells, not {usual}. {advice}")
        for column in remarks:
            if _LAST_GROUP.fullmatch(str(row.at(column))) and _ends_in_digit(row.at(column - 1)):
                raise Unsolvable(f"In {layout.grid.line(row)} has a number split over two cells. {advice}")


def _ends_in_digit(cell: Cell) -> bool:
    return str(cell)[-1:].isdigit()


def _refuse_outlay_above(layout: Layout) -> None:
    for row in layout.above:
        label, *others = row.filled
        outlay = role_of(label) is Role.OUTFLOW and not _NOT_AN_OUTLAY.search(words_of(label))
        if outlay and any(kind(cell) is Kind.NUMBER for cell in others):
            raise Unsolvable(
                f"In {layout.grid.line(row)} (“{shown(label)}”) looks like a cash flow, but stands outside the table. "
                "Move it into the table, or remove it."
            )
