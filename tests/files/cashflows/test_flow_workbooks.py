"""Cash flows in xlsx workbooks."""

import zipfile
from datetime import date, datetime
from decimal import Decimal

import pytest
from openpyxl import Workbook

from pvchat.core.problems import Unclear, Unsolvable
from pvchat.files.cashflows import workbook
from pvchat.files.cashflows.attachments import find_attachment

YEARLY = [("Year", "Amount"), (0, -100), (1, 1.125), (2, 70)]
SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "flows.xlsx"


def save(path, number_format="General", **sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for cell in sheet["B"]:
            cell.number_format = number_format
    book.save(path)


def edit(path, old, new, part=SHEET):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts[part]
    parts[part] = parts[part].replace(old, new)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)


def read(path, message="IRR of flows.xlsx"):
    return find_attachment(message, path.parent)


def test_numbers_dates_and_currency_come_from_the_cells(path):
    rows = [("Date", "Amount"), (datetime(2024, 1, 2, 9, 30), -1.125), (date(2024, 3, 4), 0.1 + 0.2)]
    save(path, "#,##0.00\\ [$€-407]", Flows=rows)
    found = read(path)
    assert found.amounts == (Decimal("-1.125"), Decimal("0.3"))
    assert (found.dates, found.currency) == ((date(2024, 1, 2), date(2024, 3, 4)), "€")


def test_a_sheet_of_notes_is_left_out(path):
    save(path, Notes=[("Read me",), ("Version", 2)], Flows=YEARLY)
    found = read(path)
    assert found.amounts == (-100, 1.125, 70)
    assert found.notes[-1] == "Left out sheet “Notes”."


def test_two_sheets_of_flows_get_a_question(path):
    save(path, Base=YEARLY, **{"Low case": [(-5,), (6,)]})
    with pytest.raises(Unclear) as asked:
        read(path)
    assert [read(path, choice).amounts[0] for choice in asked.value.choices] == [-100, -5]
    assert read(path, asked.value.choices[1]).source == '"flows.xlsx" sheet "Low case"'
    with pytest.raises(Unsolvable, match="no sheet “High”"):
        read(path, "IRR of flows.xlsx sheet High")


def test_formulas_need_their_saved_results(path):
    save(path, Flows=[*YEARLY, (3, "=B4*2")])
    with pytest.raises(Unsolvable, match="row 5, column B is a formula with no saved result"):
        read(path)
    edit(path, b"</f><v />", b"</f><v>0</v>")
    with pytest.raises(Unsolvable, match="no saved result"):
        read(path)
    edit(path, b"</f><v>0</v>", b"</f><v>140</v>")
    assert read(path).amounts[-1] == 140


def test_a_column_of_uncalculated_formulas_is_not_passed_over(path):
    save(path, Flows=[("Year", "Sales", "Costs", "Net"), (0, 0, 9, "=B2-C2-1"), (1, 20, 5, "=B3-C3-1")])
    with pytest.raises(Unsolvable, match="no saved result"):
        read(path)


def test_rows_past_the_declared_size_are_read(path):
    save(path, Flows=YEARLY)
    edit(path, b'ref="A1:B4"', b'ref="A1:B2"')
    assert len(read(path).amounts) == 3


def test_limit_on_cells(path):
    save(path, Flows=YEARLY)
    edit(path, b'ref="A1:B4"', b'ref="A1:E1000000"')
    assert len(read(path).amounts) == 3
    edit(path, b"E1000000", b"E1000001")
    with pytest.raises(Unsolvable, match="limit of 5,000,000"):
        read(path)


def test_limit_on_unpacked_size(path, monkeypatch):
    save(path, Flows=YEARLY)
    with zipfile.ZipFile(path) as archive:
        size = sum(part.file_size for part in archive.infolist())
    monkeypatch.setattr(workbook, "MOST_UNPACKED_BYTES", size)
    assert len(read(path).amounts) == 3
    monkeypatch.setattr(workbook, "MOST_UNPACKED_BYTES", size - 1)
    with pytest.raises(Unsolvable, match="unpacks to more than"):
        read(path)


def test_limit_on_packing(path):
    save(path, Flows=YEARLY)
    edit(path, b"</sheetData>", b" " * 1_000_000 + b"</sheetData>")
    assert len(read(path).amounts) == 3
    edit(path, b"</sheetData>", b" " * 2_000_000 + b"</sheetData>")
    with pytest.raises(Unsolvable, match="100 times its size"):
        read(path)


def test_damage_is_named(path):
    save(path, Flows=YEARLY)
    whole = path.read_bytes()
    edit(path, b"</sheetData>", b"")
    for data in (path.read_bytes(), whole[:2000]):
        path.write_bytes(data)
        with pytest.raises(Unsolvable, match="damaged"):
            read(path)
