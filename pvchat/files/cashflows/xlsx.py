"""Takes the sheets and cells out of an xlsx file.

openpyxl is no help here: it refuses Strict Open XML, hides which rows are hidden, takes East Asian dates for numbers,
and walks every empty cell up to the furthest formatted one. Names are matched without their namespaces, which are
all that sets the strict form apart.
"""

import posixpath
import re
from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from pvchat.files.cashflows.grid import MOST_CELLS, UNCALCULATED, Cell, Format, Grid, Row, check_size, too_many_cells
from pvchat.files.cashflows.number_formats import BUILT_IN, read_format

_MOST_COLUMNS = 16_384
_LAST_SERIAL_DAY = 2_950_000
_TRUE = ("1", "true")
_PLAIN = Format()


class Sheet(NamedTuple):
    title: str
    visible: bool
    part: str


class Book:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        main = next(part for kind, part in self._links("").values() if kind == "officeDocument")
        links = self._links(main)
        elements = list(self._elements(main, "sheet", "workbookPr", "calcPr"))
        settings = {key: value for element in elements for key, value in element.items()}
        self._epoch = date(1904, 1, 1) if settings.get("date1904") in _TRUE else date(1899, 12, 30)
        # Libraries that cannot calculate save 0 for each formula, and ask the spreadsheet to do it on opening.
        self._zero_is_placeholder = settings.get("fullCalcOnLoad") in _TRUE
        self.sheets = [
            Sheet(element.attrib["name"], element.get("state", "visible") == "visible", links[value][1])
            for element in elements
            for key, value in element.items()
            if key.endswith("}id") and links[value][0] == "worksheet"
        ]
        parts = dict(links.values())
        strings = self._elements(parts["sharedStrings"], "si") if "sharedStrings" in parts else ()
        self._strings = [_text(string) for string in strings]
        self._formats = self._read_formats(parts["styles"]) if "styles" in parts else {}

    def grid(self, sheet: Sheet, name: str) -> Grid:
        rows: list[Row] = []
        formats: dict[tuple[int, int], Format] = {}
        hidden_rows: set[int] = set()
        hidden_columns: set[int] = set()
        position, width, seen = -1, 0, 0
        for element in self._elements(sheet.part, "row", "col"):
            hidden = element.get("hidden") in _TRUE
            if _name(element) == "col":
                first, last = (min(int(element.attrib[end]), _MOST_COLUMNS) for end in ("min", "max"))
                hidden_columns.update(range(first - 1, last) if hidden else ())
                continue
            position, seen = int(element.get("r", position + 2)) - 1, seen + len(element)
            if seen > MOST_CELLS:
                raise too_many_cells(name)
            if cells := self._cells(element, position, formats):
                rows.append(Row(position, cells))
                hidden_rows.update([position] * hidden)
                width = max(width, len(cells))
                check_size(name, len(rows), len(rows) * width)
            element.clear()
        rows.sort(key=lambda row: row.position)
        return Grid(name, rows, "", formats, frozenset(hidden_rows), frozenset(hidden_columns))

    def _cells(self, row: Element, position: int, formats: dict[tuple[int, int], Format]) -> list[Cell]:
        """Up to the last that holds something."""
        cells: dict[int, Cell] = {}
        column = -1
        for element in row:
            column = _column(place) if (place := element.get("r")) else column + 1
            shown_as = self._formats.get(element.get("s", "0"), _PLAIN)
            if len(element) and (cell := self._cell(element, shown_as)) != "":
                cells[column] = cell
                if shown_as.currency or shown_as.power:
                    formats[position, column] = shown_as
        return [cells.get(at, "") for at in range(max(cells, default=-1) + 1)]

    def _cell(self, element: Element, shown_as: Format) -> Cell:
        children = {_name(child): child for child in element}
        kind, value = element.get("t", "n"), (children["v"].text or "").strip() if "v" in children else ""
        if "is" in children:
            return _text(children["is"])
        if "f" in children and kind == "n" and (not value or (self._zero_is_placeholder and not float(value))):
            return UNCALCULATED
        match kind if value else "":
            case "s":
                return self._strings[int(value)]
            case "b":
                return str(value in _TRUE)
            case "d" if value[4:5] == "-":
                return date.fromisoformat(value[:10])
            case "n":
                return self._number(float(value), shown_as)
        return value

    def _number(self, value: float, shown_as: Format) -> Cell:
        if shown_as.is_date and 1 <= value < _LAST_SERIAL_DAY:
            return self._epoch + timedelta(int(value + 1e-8))
        if shown_as.is_clock and 0 <= value < 1:
            return str(timedelta(seconds=round(value * 86_400)))
        number = Decimal(f"{value:.15g}")  # the digits that a spreadsheet keeps; the rest is binary noise
        if not number.is_finite():
            return str(value)
        return f"{(number * 100).normalize():f}%" if shown_as.is_percentage else number

    def _read_formats(self, part: str) -> dict[str, Format]:
        """By the number of the style, as a cell gives it."""
        lists = {_name(element): element for element in self._elements(part, "numFmts", "cellXfs")}
        own = {int(each.attrib["numFmtId"]): each.get("formatCode", "") for each in lists.get("numFmts", ())}
        codes, styles = BUILT_IN | own, enumerate(lists.get("cellXfs", ()))
        return {str(at): read_format(codes.get(int(style.get("numFmtId", 0)), "0")) for at, style in styles}

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that `part` refers to."""
        folder, name = posixpath.split(part)
        return {
            link.attrib["Id"]: (
                posixpath.basename(link.attrib["Type"]),
                posixpath.normpath(posixpath.join("/", folder, link.attrib["Target"].replace("\\", "/"))).lstrip("/"),
            )
            for link in self._elements(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship")
        }

    def _elements(self, part: str, *names: str) -> Iterator[Element]:
        stored = next(each for each in self._archive.namelist() if each.replace("\\", "/").lower() == part.lower())
        endings = tuple(f"}}{name}" for name in names)
        with self._archive.open(stored) as file:
            yield from (element for _, element in iterparse(file) if element.tag.endswith(endings))


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _text(string: Element) -> str:
    """Without the phonetic guide that Japanese text may carry."""
    runs = (run for run in string if _name(run) != "rPh")
    text = "".join(piece.text or "" for run in runs for piece in run.iter() if _name(piece) == "t")
    return re.sub("_x00[01][0-9A-F]_", " ", text).strip()


def _column(place: str) -> int:
    number = 0
    for letter in place.rstrip("0123456789").upper()[:4]:
        number = number * 26 + ord(letter) - ord("A") + 1
    if not 0 < number <= _MOST_COLUMNS:
        raise ValueError(place)
    return number - 1
