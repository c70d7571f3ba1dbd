"""Gives the cells of each sheet their addresses, formats and widths, and writes the workbook."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from functools import cache
from io import BytesIO
from itertools import zip_longest
from textwrap import wrap
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.styles import Alignment, Font, NamedStyle, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.formula import ArrayFormula

from pvchat.core.figures import Style, capitalised
from pvchat.families.shared.workbook.sheet import FIRST_ANSWER_ROW, HEADING_ROW, Content, Format, Section, Sheet
from pvchat.render.safety import safe_line

_SECTIONS: tuple[Section, ...] = ("Answer", "Inputs", "Working", "Search")
_FIRST_TABLE_COLUMN = 5
_LONGEST_TEXT = 1_000
_REFERENCE = re.compile(r"«(\d+)»|\[([^\]]+?)(?: (above|first|last|all))?\]")
# Excel shows #NAME? for a function newer than 2007 that a file names without this prefix.
_NEWER_FUNCTIONS = re.compile(r"(?<![\w.])(?=(?:RRI|PDURATION)\()")
_FORMATS = {"rate": "0.0000%", "date": "yyyy-mm-dd", "whole": "0", "factor": "0.000000", "number": "General"}
_LOOKS: dict[str, dict[str, Any]] = {
    "title": {"font": Font(name="Calibri", size=13, bold=True)},
    "note": {"font": Font(name="Calibri", size=10, italic=True, color="595959"), "alignment": Alignment(indent=1)},
    "section": {"font": Font(name="Calibri", bold=True, color="FFFFFF"), "fill": PatternFill("solid", "1F3864")},
    "answer": {"font": Font(name="Calibri", bold=True), "fill": PatternFill("solid", "E2EFDA")},
    "input": {"font": Font(name="Calibri", color="0000FF"), "fill": PatternFill("solid", "FFF9E5")},
    "plain": {"font": Font(name="Calibri")},
}
_LOOKS["heading"] = _LOOKS["section"] | {"alignment": Alignment(horizontal="right")}


def workbook_bytes(sheets: Sequence[Sheet], title: str, notes: Sequence[str], style: Style) -> bytes:
    book = Workbook(write_only=True)
    book.security = None  # an empty one makes Gnumeric complain
    book.properties.creator = "pvchat"
    try:
        for number, sheet in enumerate(sheets):
            _Page(book, sheet, style).write(title, () if number else notes)
        book.save(content := BytesIO())
    except OSError:
        _abandon(book)
        raise
    return content.getvalue()


def _abandon(book: Workbook) -> None:
    """Ends the temporary files. Left to the garbage collector, each would fail again and print a traceback."""
    for page in book.worksheets:
        for unfinished in (getattr(page, "_rows", None), getattr(page, "_writer", None)):
            with suppress(OSError, ValueError):
                if unfinished:
                    unfinished.close()


class _Page:
    def __init__(self, book: Workbook, sheet: Sheet, style: Style) -> None:
        self._book, self._sheet, self._style = book, sheet, style
        self._page = book.create_sheet(sheet.name)
        self._letters = {c.heading: get_column_letter(n) for n, c in enumerate(sheet.columns, _FIRST_TABLE_COLUMN)}
        self._table_rows = len(sheet.columns[0].cells) if sheet.columns else 0
        self._template = cache(self._resolved)
        self._named_style = cache(self._registered)
        self._rows: dict[int, int] = {}
        row = HEADING_ROW
        for section in _SECTIONS:
            if members := self._members(section):
                self._rows.update(zip(members, range(row + 1, row + 1 + len(members)), strict=True))
                row += len(members) + 2

    def write(self, title: str, notes: Sequence[str]) -> None:
        page, sheet = self._page, self._sheet
        widths = [
            max(len(entry.label) for entry in sheet.entries) + 2,
            20,
            max(len(e.note) for e in sheet.entries) + 2,
            2,
        ]
        widths += [max(len(column.heading) + 2, 18 if column.format == "money" else 11) for column in sheet.columns]
        for number, width in enumerate(widths, 1):
            page.column_dimensions[get_column_letter(number)].width = min(width, 70)
        page.freeze_panes = f"A{FIRST_ANSWER_ROW}"
        page.row_dimensions[1].height = 22
        page.append([self._text(capitalised(title), "title")])
        page.append([self._text("Change the blue cells, and the rest follows.", "note")])
        for left, right in zip_longest(self._labelled_rows(notes), self._table(), fillvalue=()):
            page.append([*left, *[None] * (_FIRST_TABLE_COLUMN - 1 - len(left)), *right])

    def _members(self, section: Section) -> list[int]:
        return [index for index, entry in enumerate(self._sheet.entries) if entry.section == section]

    def _labelled_rows(self, notes: Sequence[str]) -> Iterator[Sequence[Cell]]:
        for section in _SECTIONS:
            if members := self._members(section):
                yield [self._text(section, "section"), self._text("", "section")]
                look = {"Answer": "answer", "Inputs": "input"}.get(section, "plain")
                for index in members:
                    _, label, content, format, note = self._sheet.entries[index]
                    own = "input" if section == "Search" and not isinstance(content, str) else look
                    figure = self._figure(content, format, own, "B", self._rows[index])
                    yield [self._text(label), figure, self._text(note, "note")]
                yield []
        if notes:
            yield [self._text("Notes", "section"), self._text("", "section")]
            lines = [line for note in notes for line in wrap(note, 70, subsequent_indent="  ", max_lines=12)]
            yield from ([self._text(line)] for line in lines)

    def _table(self) -> Iterator[Sequence[Cell]]:
        columns = self._sheet.columns
        yield [self._text(column.heading, "heading") for column in columns]
        for row, contents in enumerate(zip(*(column.cells for column in columns), strict=True), HEADING_ROW + 1):
            yield [
                self._figure(content, format, "input" if editable else "plain", self._letters[heading], row)
                for content, (heading, format, _, editable) in zip(contents, columns, strict=True)
            ]

    def _text(self, text: str, look: str = "plain") -> Cell:
        cell = WriteOnlyCell(self._page)
        if text:
            cell.value = safe_line(text[:_LONGEST_TEXT]).replace("\ufffe", "").replace("\uffff", "")
            cell.data_type = "s"  # or a leading = would make it a formula
        cell.style = self._named_style(look, "number")
        cell.quotePrefix = text.startswith(("=", "+", "-", "@"))
        return cell

    def _figure(self, content: Content, format: Format, look: str, letter: str, row: int) -> Cell:
        cell = WriteOnlyCell(self._page)
        cell.style = self._named_style(look, format)
        if isinstance(content, str):
            formula = "=" + self._template(content).format(row, row - 1)
            # Outside an array formula, Gnumeric applies ROW and ABS to the first of their values only.
            cell.value = ArrayFormula(f"{letter}{row}", formula) if "INDIRECT(" in formula else formula
        else:
            cell.value = float(content) if isinstance(content, Decimal) else content
        return cell

    def _resolved(self, formula: str) -> str:
        """The formula with addresses, and with `{0}` and `{1}` for its own row and the one above."""

        def address(reference: re.Match[str]) -> str:
            if reference[1]:
                return f"$B${self._rows[int(reference[1])]}"
            letter = self._letters[reference[2]]
            first, last = f"${letter}${HEADING_ROW + 1}", f"${letter}${HEADING_ROW + self._table_rows}"
            places = {None: f"{letter}{{0}}", "above": f"{letter}{{1}}", "first": first, "last": last}
            return places.get(reference[3], f"{first}:{last}")

        return _NEWER_FUNCTIONS.sub("_xlfn.", _REFERENCE.sub(address, formula))

    def _registered(self, look: str, format: Format) -> str:
        name = f"pvchat {look} {format}"
        if name not in self._book.named_styles:
            self._book.add_named_style(NamedStyle(name, number_format=self._number_format(format), **_LOOKS[look]))
        return name

    def _number_format(self, format: Format) -> str:
        if format == "money":
            sign = "".join(letter for letter in self._style.currency if letter.isprintable() and letter != '"')
            return f'"{sign}"#,##0.00' if sign else "#,##0.00"
        return _FORMATS.get(format, f'#,##0.00" {format}"')
