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


def test_a_large_declared_size_with_few_values_is_read(path):
    save(path, Flows=YEARLY)
    edit(path, b'ref="A1:B4"', b'ref="A1:XFD1048576"')
    far = b"".join(b'<row r="%d"><c r="XFD%d" s="0"/></row>' % (row, row) for row in range(1_048_000, 1_048_577))
    edit(path, b"</sheetData>", far + b"</sheetData>")
    assert len(read(path).amounts) == 3


def test_limit_on_cells(path):
    save(path, Flows=YEARLY)
    far = b"".join(b'<row r="%d"><c r="XFD%d"><v>1</v></c></row>' % (row, row) for row in range(5, 400))
    edit(path, b"</sheetData>", far + b"</sheetData>")
    with pytest.raises(Unsolvable, match="limit of 5,000,000"):
        read(path)


def test_strict_open_xml_with_its_dates_as_text(path):
    save(path, Flows=[("Date", "Amount"), (1, -100), (2, 120)])
    main = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    links = b"http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    for part in (SHEET, "xl/workbook.xml", "xl/styles.xml"):
        edit(path, main, b"http://purl.oclc.org/ooxml/spreadsheetml/main", part)
    for part in ("xl/workbook.xml", "_rels/.rels", "xl/_rels/workbook.xml.rels"):
        edit(path, links, b"http://purl.oclc.org/ooxml/officeDocument/relationships", part)
    edit(path, b't="n"><v>1</v>', b't="d"><v>2025-03-04</v>')
    edit(path, b't="n"><v>2</v>', b't="d"><v>2026-05-06T00:00:00</v>')
    found = read(path)
    assert (found.amounts, found.dates) == ((-100, 120), (date(2025, 3, 4), date(2026, 5, 6)))


@pytest.mark.parametrize(
    ("heading", "number_format", "factor"),
    [
        ("Amount ($000)", "#,##0,", 1),
        ("Amount (£m)", '0.0,,"m";(0.0,,"m")', 1),
        ("Amount (£m)", "#,##0.0,_)", 1000),
        ("Amount", '#,##0,"K"', 1),
        ("Amount ($000)", "#,##0", 1000),
    ],
)
def test_a_format_that_shows_thousands_is_not_applied_twice(path, heading, number_format, factor):
    save(path, number_format, Flows=[("Year", heading), (0, -4_000_000), (1, 5_000_000)])
    assert read(path).amounts == (-4_000_000 * factor, 5_000_000 * factor)


@pytest.mark.parametrize("number", [14, 27, 31, 36, 57, 58])
def test_dates_in_formats_that_have_only_a_number(path, number):
    save(path, "mm-dd-yy", Flows=[("Amount", "いつ"), (-100, 45_000), (120, 45_365)])
    edit(path, b'numFmtId="14"', b'numFmtId="%d"' % number, "xl/styles.xml")
    assert read(path).dates == (date(2023, 3, 15), date(2024, 3, 14))


def test_dates_counted_from_1904_in_a_japanese_format(path):
    save(path, '[$-411]ggge"年"m"月"d"日"', Flows=[("Amount", "When"), (-100, 43_538), (120, 43_903)])
    edit(path, b"<workbookPr ", b'<workbookPr date1904="1" ', "xl/workbook.xml")
    assert read(path).dates == (date(2023, 3, 15), date(2024, 3, 14))


def test_hidden_rows_are_named_and_can_be_left_out(path):
    save(path, Flows=YEARLY)
    edit(path, b'<row r="3"', b'<row r="3" hidden="1"')
    found = read(path)
    assert found.amounts == (-100, 1.125, 70)
    assert "hidden or filtered row 3" in " ".join(found.notes)
    assert read(path, "IRR of flows.xlsx, visible rows only").periods == (0, 2)


def test_hidden_columns_are_named_where_the_flows_run_across(path):
    save(path, Flows=list(zip(*YEARLY, strict=True)))
    edit(path, b"<sheetData>", b'<cols><col min="3" max="3" hidden="true"/></cols><sheetData>')
    assert "hidden or filtered column C" in " ".join(read(path).notes)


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
