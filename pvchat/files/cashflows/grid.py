"""Rows of cells, from whatever source, that remember where in it they were."""

from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from itertools import zip_longest
from types import MappingProxyType
from typing import NamedTuple

from pvchat.core import limits
from pvchat.core.problems import Unsolvable

# A workbook's numbers and dates arrive as such. All else is text, and an empty cell is "".
Cell = str | Decimal | date

MOST_CELLS = 5_000_000
MOST_LINES = limits.FLOWS + 1_000  # room for titles, headings and totals
SHEET_ROWS = 1_048_576  # as many as a spreadsheet has, empty or not
UNCALCULATED = "#UNCALCULATED"  # a formula whose result the workbook does not hold
_LONGEST_SHOWN = 40


class Row(NamedTuple):
    position: int  # from 0, empty rows counted
    cells: list[Cell]

    def at(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells if cell != ""]


class Format(NamedTuple):
    """How a workbook shows a cell."""

    currency: str = ""
    power: int = 0  # 3 where 5,000 is shown as 5
    is_date: bool = False
    is_clock: bool = False
    is_percentage: bool = False


_PLAIN = Format()


class Grid(NamedTuple):
    """A table that runs across is turned to run down; its places are still named as the user sees them."""

    name: str
    rows: list[Row]  # none is empty
    separator: str = ""
    formats: Mapping[tuple[int, int], Format] = MappingProxyType({})  # by row and column
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    turned: bool = False

    def turn(self) -> "Grid":
        height = self.rows[-1].position + 1
        check_size(self.name, 0, height * max(len(row.cells) for row in self.rows))
        by_position = dict(self.rows)
        columns = zip_longest(*(by_position.get(position, ()) for position in range(height)), fillvalue="")
        rows = gather_rows(self.name, map(list, columns))
        formats = {(column, row): shown_as for (row, column), shown_as in self.formats.items()}
        return Grid(self.name, rows, self.separator, formats, self.hidden_columns, self.hidden_rows, turned=True)

    def format_at(self, row: Row, column: int) -> Format:
        return self.formats.get((row.position, column), _PLAIN)

    @property
    def row_word(self) -> str:
        return "column" if self.turned else "row"

    @property
    def column_word(self) -> str:
        return "row" if self.turned else "column"

    def row_label(self, position: int) -> str:
        return _letters(position) if self.turned else str(position + 1)

    def column_label(self, column: int) -> str:
        return str(column + 1) if self.turned else _letters(column)

    def line(self, row: Row) -> str:
        return f"{self.name}, {self.row_word} {self.row_label(row.position)}"

    def place(self, row: Row, column: int) -> str:
        down, along = (column, row.position) if self.turned else (row.position, column)
        return f"row {down + 1}, column {_letters(along)}"

    def bad_cell(self, row: Row, column: int, problem: str) -> Unsolvable:
        """The error for a cell. `problem` completes a sentence about what it holds."""
        cell, where = row.at(column), f"In {self.name}, {self.place(row, column)}"
        if cell == "":
            return Unsolvable(f"{where} is empty. Fill it in, or remove the {self.row_word}.")
        if cell == UNCALCULATED:
            return Unsolvable(f"{where} is a formula with no saved result. Open it in a spreadsheet and save it again.")
        return Unsolvable(f"{where} holds “{shown(cell)}”, which {problem}.")


def gather_rows(name: str, lines: Iterable[list[Cell]]) -> list[Row]:
    """The lines that are not empty. Stops at the first one that takes the table past a limit."""
    rows: list[Row] = []
    width = 0
    for position, cells in enumerate(lines):
        if cells.count("") < len(cells):
            rows.append(Row(position, cells))
            width = max(width, len(cells))
            check_size(name, len(rows), len(rows) * width)
    return rows


def too_many_flows(name: str) -> Unsolvable:
    return Unsolvable(f"There are more cash flows in {name} than the limit of {limits.FLOWS:,}.")


def too_many_cells(name: str) -> Unsolvable:
    return Unsolvable(f"There are more cells in {name} than the limit of {MOST_CELLS:,}. Copy the flows to a new file.")


def shown(cell: Cell) -> str:
    """A cell as it is quoted in a reply: short, on one line, and with nothing that could steer a terminal."""
    whole = str(cell)
    text = " ".join("".join(c if c.isprintable() else " " for c in whole[:_LONGEST_SHOWN]).split())
    return text + "…" * (len(whole) > _LONGEST_SHOWN)


def check_size(name: str, lines: int, cells: int) -> None:
    if lines > MOST_LINES:
        raise too_many_flows(name)
    if cells > MOST_CELLS:
        raise too_many_cells(name)


def _letters(column: int) -> str:
    higher, letter = divmod(column, 26)
    return (_letters(higher - 1) if higher else "") + chr(ord("A") + letter)
