"""Reads cash flows from an xlsx workbook, after making sure that it is safe to unpack."""

import io
import zipfile
import zlib

from pvchat.core.problems import Unsolvable
from pvchat.files.cashflows.cells import Kind, kind
from pvchat.files.cashflows.choices import Ambiguous, Choices
from pvchat.files.cashflows.flows import Flows, read_flows
from pvchat.files.cashflows.grid import UNCALCULATED, Grid, shown
from pvchat.files.cashflows.layout import has_numbers
from pvchat.files.cashflows.xlsx import Book
from pvchat.files.paths import quoted

MOST_UNPACKED_BYTES = 100_000_000
_MOST_PACKING = 100  # real sheets pack about ten to one
_SMALL_PART = 1_000_000
# What unpacking, parsing or looking up the parts of a damaged file may raise.
_DAMAGE = (
    zipfile.BadZipFile, zlib.error, EOFError, OSError, LookupError, ValueError, ArithmeticError, SyntaxError,
    RuntimeError, StopIteration,
)  # fmt: skip


def read_workbook(data: bytes, name: str, choices: Choices) -> list[Flows]:
    try:
        _check_archive(data, name)
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            titles, grids = _read_sheets(Book(archive), name, choices.sheet)
    except _DAMAGE as error:
        raise Unsolvable(f"{name} is damaged, or is not an xlsx workbook. Try saving it again.") from error
    if not grids:
        raise Unsolvable(f"There are no cash flows in {name}: it has no sheet that can be seen.")
    title = _sheet_with_flows(grids, name)
    others = ", ".join(f"sheet “{shown(other)}”" for other in titles if other != title)
    left_out = [f"Left out {others}."] if others else []
    return [flows._replace(notes=(*flows.notes, *left_out)) for flows in read_flows(grids[title], choices)]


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


def _read_sheets(book: Book, name: str, wanted: str | None) -> tuple[list[str], dict[str, Grid]]:
    """Every sheet's title, and the cells of the one wanted or else of all that are not hidden."""
    sheets = book.sheets
    titles = [sheet.title for sheet in sheets]
    if wanted is None:
        sheets = [sheet for sheet in sheets if sheet.visible]
    else:
        sheets = [sheet for sheet in sheets if sheet.title.strip().casefold() == wanted.casefold()]
        if not sheets:
            known = ", ".join(f"“{shown(title)}”" for title in titles)
            raise Unsolvable(f"There is no sheet “{shown(wanted)}” in {name}. It has {known}.")
    return titles, {
        sheet.title: book.grid(sheet, f"sheet “{shown(sheet.title)}” of {name}" if len(titles) > 1 else name)
        for sheet in sheets
    }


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
