"""Reads cash flows from an xlsx workbook, after making sure that it is safe to unpack."""

import io
import re
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from typing import Any

from pvchat.core.problems import Unsolvable
from pvchat.files.cashflows.cells import Kind, kind
from pvchat.files.cashflows.choices import Ambiguous, Choices
from pvchat.files.cashflows.flows import Flows, read_flows
from pvchat.files.cashflows.grid import (
    MOST_CELLS,
    SHEET_ROWS,
    UNCALCULATED,
    Cell,
    Grid,
    gather_rows,
    shown,
    too_many_cells,
)
from pvchat.files.cashflows.headings import currency_in
from pvchat.files.cashflows.layout import has_numbers
from pvchat.files.paths import quoted

MOST_UNPACKED_BYTES = 100_000_000
_MOST_PACKING = 100  # real sheets pack about ten to one
_SMALL_PART = 1_000_000
# openpyxl has no error of its own for a damaged file: it lets through whatever its parsers raise.
_DAMAGE = (
    zipfile.BadZipFile, zlib.error, EOFError, OSError, LookupError, ValueError, TypeError, AttributeError,
    ArithmeticError, SyntaxError, RuntimeError,
)  # fmt: skip


def read_workbook(data: bytes, name: str, choices: Choices) -> Flows:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
            _check_archive(data, name)
            titles, grids = _read_sheets(data, name, choices.sheet)
    except _DAMAGE as error:
        raise Unsolvable(f"{name} is damaged, or is not an xlsx workbook. Try saving it again.") from error
    if not grids:
        raise Unsolvable(f"There are no cash flows in {name}: it has no sheet that can be seen.")
    title = _sheet_with_flows(grids, name)
    flows = read_flows(grids[title], choices)
    others = ", ".join(f"sheet “{shown(other)}”" for other in titles if other != title)
    return flows._replace(notes=(*flows.notes, f"Left out {others}.")) if others else flows


def _check_archive(data: bytes, name: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        unpacked = sum(part.file_size for part in parts)
        if unpacked > MOST_UNPACKED_BYTES:
            raise Unsolvable(f"{name} unpacks to more than the limit of {MOST_UNPACKED_BYTES // 1_000_000} MB.")
        if unpacked > _SMALL_PART + _MOST_PACKING * len(data):
            raise Unsolvable(f"{name} unpacks to more than the limit of {_MOST_PACKING} times its size.")
        # Testing reads in small pieces, and so finds a part that understates its size without unpacking it whole.
        if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts) or (
            archive.testzip() is not None
        ):
            raise zipfile.BadZipFile


def _read_sheets(data: bytes, name: str, wanted: str | None) -> tuple[list[str], dict[str, Grid]]:
    """Every sheet's title, and the cells of the one wanted or else of all that are not hidden."""
    sheets = _open(data, formulas=False).worksheets
    titles = [sheet.title for sheet in sheets]
    if wanted is None:
        sheets = [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    else:
        sheets = [sheet for sheet in sheets if sheet.title.strip().casefold() == wanted.casefold()]
        if not sheets:
            known = ", ".join(f"“{shown(title)}”" for title in titles)
            raise Unsolvable(f"There is no sheet “{shown(wanted)}” in {name}. It has {known}.")
    if sum((sheet.max_row or 0) * (sheet.max_column or 0) for sheet in sheets) > MOST_CELLS:
        raise too_many_cells(name)
    return titles, {
        sheet.title: _grid(data, sheet, f"sheet “{shown(sheet.title)}” of {name}" if len(titles) > 1 else name)
        for sheet in sheets
    }


def _open(data: bytes, *, formulas: bool) -> Any:
    from openpyxl import load_workbook

    return load_workbook(io.BytesIO(data), read_only=True, data_only=not formulas, keep_links=False)


def _grid(data: bytes, sheet: Any, name: str) -> Grid:
    from openpyxl.cell.read_only import EMPTY_CELL

    currencies: list[tuple[int, int, str]] = []
    unsure: set[tuple[int, int]] = set()
    zero_is_placeholder = _awaits_calculation(data)
    lines: list[list[Cell]] = []
    for row, cells in enumerate(_rows(sheet, name)):
        line: list[Cell] = [""] * len(cells)
        for column, cell in enumerate(cells):
            if cell is EMPTY_CELL:
                continue
            if cell.data_type == "n" and (cell.value is None or (zero_is_placeholder and cell.value == 0)):
                unsure.add((row, column))
            line[column] = _cell(cell.value, cell.number_format)
            if sign := _format_currency(cell.number_format):
                currencies.append((row, column, sign))
        lines.append(line)
    if unsure:  # only a second reading, for formulas, tells a missing result from an empty cell
        for row, cells in enumerate(_rows(_open(data, formulas=True)[sheet.title], name)):
            for column, cell in enumerate(cells):
                if cell.data_type == "f" and (row, column) in unsure:
                    lines[row][column] = UNCALCULATED
    return Grid(name, gather_rows(name, lines), currencies=tuple(currencies))


def _rows(sheet: Any, name: str) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # some programs declare too few rows, and the rest would be lost
    seen = 0
    for count, cells in enumerate(sheet.iter_rows()):
        seen += len(cells)
        if seen > MOST_CELLS or count >= SHEET_ROWS:
            raise too_many_cells(name)
        yield cells


def _awaits_calculation(data: bytes) -> bool:
    """Libraries that cannot calculate save 0 for each formula, and ask the spreadsheet to do it on opening."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return "xl/workbook.xml" in archive.namelist() and b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")


def _cell(value: object, number_format: str) -> Cell:
    if isinstance(value, datetime):
        return value.date()
    if isinstance(value, date):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool):
        number = Decimal(f"{value:.15g}")  # the digits that a spreadsheet keeps; the rest is binary noise
        if number.is_finite():
            return f"{(number * 100).normalize():f}%" if number_format.endswith("%") else number
    return "" if value is None else str(value).strip()


@lru_cache(maxsize=256)
def _format_currency(number_format: str) -> str:
    # In [$€-407] the first sign only opens the bracket.
    return currency_in(re.sub(r'\[\$|_.|["\\]', " ", number_format))


def _sheet_with_flows(grids: dict[str, Grid], name: str) -> str:
    """The only sheet with data. One with errors in its data counts: passing over it would hide them."""
    numeric = [title for title, grid in grids.items() if _count_figures(grid) > 1]
    found = numeric or [title for title, grid in grids.items() if has_numbers(grid.rows)][:1] or [next(iter(grids))]
    if len(found) > 1:
        raise Ambiguous(f"Which sheet of {name} holds the cash flows?", *(f"sheet {quoted(title)}" for title in found))
    return found[0]


def _count_figures(grid: Grid) -> int:
    cells = (cell for row in grid.rows[:100] for cell in row.cells[:100])
    return sum(cell == UNCALCULATED or kind(cell) is Kind.NUMBER for cell in cells)
