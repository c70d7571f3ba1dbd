"""Tables of cash flows as people save them: the same figures, a question, or an error that names the cell."""

from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pvchat.core import limits
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.files.cashflows.attachments import find_attachment

FLOWS = (Decimal("-10000.5"), 3000, Decimal("4200.25"))
YEARLY = "Year,Note,Amount\n0,Café,-10000.50\n1,Sales,3000\n2,Sales,4200.25\n"
DATES = (date(2024, 1, 15), date(2024, 3, 1), date(2025, 2, 10))


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings_and_line_ends(read, encoding, end):
    found = read(YEARLY.replace("3000", "€3000").replace("\n", end).encode(encoding))
    assert (found.amounts, found.periods, found.currency) == (FLOWS, (0, 1, 2), "€")


def test_cyrillic_code_page(read):
    assert read("Месяц;Сумма\n0;-100\n1;60\n".encode("cp1251")).per_year == 12


@pytest.mark.parametrize(
    "table",
    [
        "0,-10000.5\n1,3000\n2,4200.25",
        "0 -10000.5\n1 3000\n2 4200.25",
        '0,"-10,000.50"\n1,"3,000"\n2,"4,200.25"',
        "0, -10,000.50\n1, 3,000\n2, 4,200.25",
        "-10000.5\t0\n3000\t1\n4200.25\t2",
        "sep=;\nJahr;Betrag\n0;-10.000,50 €\n1;3.000 €\n2;4.200,25 €",
        "Année;Montant\n2026;−10\u202f000,50\n2027;3\u00a0000\n2028;4 200,25",
        "CASH FLOW\tYEAR\n($10,000.50)\t0\n$3,000\t1\n$4,200.25\t2",
        "Year;Amount\nYear 0;10'000.50-\nYear 1;3'000\nYear 2;4'200.25",
        "Year,Amount\nFY26,-1.00005E+04\nFY27,3k\nFY28,４２００.２５",
        "Year,Amount\n2010-11,-10000.5\n2011-12,3000\n2012-13,4200.25",
        "Year,Amount\n2028,4200.25\n2027,3000\n2026,-10000.5",
        "Plant, second draft\nDiscount rate,8%\nAccount,1234\n\nYear,Amount\n0,-10000.5\n\n1,3000\n2,4200.25\n,,\n",
        "Year,Amount\n0,-10000.5\n1,3000\n2,4200.25\nTotal,-2800.25\nNPV at 8%,-3621\n\nSource: finance",
        "Year,Amount\n0,-10000.5\n1,3000\n2,4200.25\n,-2800.25",
        "Year,Amount,,Rate,8%\n0,-10000.5,,Growth,3\n1,3000\n2,4200.25",
        "Year,Amount\nInitial investment,10000.5\n1,3000\n2,4200.25",
        "Year,Investment\n0,-10000.5\n1,3000\n2,4200.25",
        "Year,Cash flow to date,Amount\n0,1,-10000.5\n1,5,3000\n2,9,4200.25",
        "Year,Amount\n,-\n0,-10000.5\n1,3000\n2,4200.25",
        "Year,Amount\n(years),USD\n0,-10000.5\n1,3000\n2,4200.25",
        "Year,Note,Amount\n,,kg\n0,a,-10000.5\n1,b,3000\n2,c,4200.25",
        "Year,Inflows,Outflows\n0,,10000.5\n1,3500,500\n2,4200.25,-",
        "Year,Cash in,Cash out\n0,0,(10000.5)\n1,3500,(500)\n2,4200.25,0",
        "Year,Revenue,Costs,Tax,Net cash flow,Cumulative\n0,0,1,0,-10000.5,1\n1,5,1,1,3000,2\n2,6,1,1,4200.25,3",
        "Year,Type,Amount\n0,Debit,10000.5\n1,Credit,3000\n2,Credit,4200.25",
        "Year,Cash flow ($000)\n0,-10.0005\n1,3\n2,4.20025",
        "Year,0,1,2,Total\nCash flow,-10000.5,3000,4200.25,-2800.25",
        "Plant\n\n,2026,2027,2028\nInflow,0,3500,4200.25\nOutflow,10000.5,500,0",
        "Year 0,Year 1,Year 2\n-10000.5,3000,4200.25",
        "| Year | Amount |\n|---|---:|\n| 0 | -10,000.50 |\n| 1 | 3,000 |\n| 2 | 4,200.25 |",
        "Year   Cash flow\n   0   -10,000.50\n   1   3,000\n   2   4,200.25",
    ],
)
def test_yearly_tables(read, table):
    found = read(table)
    assert (found.amounts, found.periods, found.per_year, found.dates) == (FLOWS, (0, 1, 2), 1, None)


@pytest.mark.parametrize(
    "table",
    [
        "-10000.5\n3000\n4200.25",
        "Amount\n-10,000.50\n3,000\n4,200.25",
        "Betrag\n-10000,5\n3000\n4200,25",
        "Plant, second draft\n-10,000.50\n3,000\n4,200.25",
        "-10000.5,3000,4200.25",
        "-10,000.50, 3,000, 4,200.25",
        "Cash flow;-10000,5;3000;4200,25",
        "Buy,-10000.5\nSales,3000\nSales,4200.25\nTotal,-2800.25",
        "No,Amount\n1,-10000.5\n2,3000\n3,4200.25",
        "Amount\n-10000.5\n3000\n4200.25\n\nPrepared by Ann",
    ],
)
def test_amounts_alone(read, table):
    found = read(table)
    assert (found.amounts, found.periods, found.dates) == (FLOWS, None, None)


@pytest.mark.parametrize(
    "spelling",
    ["%Y-%m-%d", "%Y/%m/%d", "%d/%m/%Y", "%m/%d/%y", "%d.%m.%Y", "%d %b %Y", "%d-%b-%y", "%B %d, %Y", "%Y%m%d",
     "%Y-%m-%dT09:30:00Z", "%m/%d/%Y 12:00 AM", "%A, %d %B %Y"],
)  # fmt: skip
def test_date_spellings(read, spelling):
    rows = (f'"{day.strftime(spelling)}",{amount}' for day, amount in zip(DATES, FLOWS, strict=True))
    found = read("Date,Amount\n" + "\n".join(rows))
    assert (found.amounts, found.dates, found.periods) == (FLOWS, DATES, None)


@pytest.mark.parametrize(
    ("times", "periods", "per_year"),
    [
        ("Month|0|1|5", (0, 1, 5), 12),
        ("Quarter|1|1|2", (1, 1, 2), 4),
        ("Period|Q4 2026|Q1 2027|Q3 2027", (0, 1, 3), 4),
        ("Month|Nov|Dec|Feb", (0, 1, 3), 12),
        ("Month|2026-12|2027-01|2027-02", (0, 1, 2), 12),
        ("Year,Month|2026,12|2027,1|2028,1", (0, 1, 13), 12),
        ("Year|Now|1|2", (0, 1, 2), 1),
    ],
)
def test_periods(read, times, periods, per_year):
    found = read("\n".join(f"{a},{b}" for a, b in zip(times.split("|"), ("Amount", *FLOWS), strict=True)))
    assert (found.amounts, found.periods, found.per_year) == (FLOWS, periods, per_year)


def test_notes_account_for_every_row_and_column(read):
    assert read("Plant\n" + YEARLY + "Total,,-2800.25").notes == (
        "Read 3 rows (3 to 5) of “flows.csv”: amounts from column “Amount”, years from column “Year”.",
        "Left out column “Note”.",
        "Left out row 1 (“Plant”), row 6 (“Total, -2800.25”).",
    )
    assert "Skipped empty row 2" in read("-100\n\n60\n70").notes[-1]


@pytest.mark.parametrize(
    ("table", "outcomes"),
    [
        ("Year,Gross,Net\n0,-9,-8\n1,5,4", {'column "Gross"': (-9, 5), 'column "Net"': (-8, 4)}),
        ("-9,-8\n5,4\n7,6", {"column A": (-9, 5, 7), "column B": (-8, 4, 6)}),
        ("Year,0,1\nGross,-9,5\nNet,-8,4", {'row "Gross"': (-9, 5), 'row "Net"': (-8, 4)}),
        (
            "Year,Investment,Cash flow\n0,9,0\n1,0,5",
            {
                'column "Cash flow" minus column "Investment"': (-9, 5),
                'column "Cash flow"': (0, 5),
                'column "Investment"': (-9, 0),
            },
        ),
        ("Amount\n-1.250\n500", {"decimal point": (-1.25, 500), "decimal comma": (-1250, 500)}),
        ("0;-1,250\n1;500", {"decimal point": (-1250, 500), "decimal comma": (-1.25, 500)}),
        ("01/02/2024,-9\n02/01/2024,5", {"day first": (5, -9), "month first": (-9, 5)}),
        ("1,500\n2,600", {"one column": (1500, 2600), "two columns": (500, 600)}),
        ("-9\n4\n7\n2", {"last row is a total": (-9, 4, 7), "last row is a flow": (-9, 4, 7, 2)}),
    ],
)
def test_each_choice_settles_its_question(read, table, outcomes):
    with pytest.raises(Unclear) as asked:
        read(table)
    assert asked.value.choices == tuple(f"NPV of flows.csv at 8% {words}" for words in outcomes)
    for choice, amounts in zip(asked.value.choices, outcomes.values(), strict=True):
        found = read(table, choice)
        assert found.amounts == amounts
        assert found.rest.split() == ["NPV", "of", "at", "8%"]
        assert read(table, f"IRR of {found.source}").amounts == amounts


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("Year,Amount\n0,-100\n1,\n2,60", "row 3, column B is empty"),
        ("Year,Amount\n0,-100\n,50\n2,60", "row 3, column A is empty"),
        ("Year,Amount\n0,-100\n1,50\n2,lots", "row 4, column B holds “lots”"),
        ("Year,Amount\n0,-100\n1.5,50", "row 3, column A holds “1.5”"),
        ("Year,Amount\n0,-100\n2026,50", "row 3, column A holds “2026”"),
        ("Year,0,1,2\nAmount,-100,n/a,60", "row 2, column C holds “n/a”"),
        ("Year,In,Out\n0,,100\n1,,\n2,60,", "row 3, column B is empty"),
        ("Year,In,Out\n0,,100\n1,5,-3", "row 3, column C holds “-3”"),
        ("Item,Amount\nBuy,-100\nSale,50\nSalvage,", "row 4, column B is empty"),
        ("-1O0\n50\n60", "row 1, column A holds “-1O0”"),
        ("Amount\nn/a\n50\n60", "row 2, column A"),
        ("Amount\nlots\n50\n60", "row 2, column A"),
        ("Amount\n-100\n50\npending", "row 4, column A"),
        ("0,\n1,50\n2,60", "row 1, column B is empty"),
        ("Amount\n-100\n50²", "row 3, column A"),
        ("Amount\n-$100\n€50", "is in €"),
        ("Year;Amount\n0;-100.5\n1;50,5", "row 3, column B holds “50,5”"),
        ("Date,Amount\n2024-01-15,-100\n2024-02-30,50", "row 3, column A holds “2024-02-30”"),
        ("Date,Amount\n15/01/2024,-100\n02/20/2024,50", "row 3, column A holds “02/20/2024”"),
        ("Year,Amount\n0,-1,000\n1,500", "row 2 has 3 cells"),
        ("Year,Amount,Note\n0,-1,000\n1,500,rent\n2,600,rent", "row 2"),
        ("0,-1,000\n1,500\n2,600", "row 1 has 3 cells"),
        ('Year,Amount,Note\n0,-100,"pipe\n1,50,a\n2,60,b', "never closed"),
        ("Year,Amount\n0,-100\n1,60\n\nYear,Amount\n0,-200\n1,90", "row 5 starts a second table"),
        ("Initial investment,1000\n\nYear,Amount\n1,600\n2,700", "outside the table"),
        ("Year,Amount\n", "no cash flows"),
        ("", "it is empty"),
    ],
)
def test_bad_tables_name_the_cause(read, table, words):
    with pytest.raises(Unsolvable, match=words):
        read(table)


def test_limit_on_amounts(read):
    assert read("-1\n" + "9" * 18).amounts == (-1, 10**18 - 1)
    for amount in (str(10**18), "9" * 400, "1e999"):
        with pytest.raises(Unsolvable, match=r"10\^18"):
            read(f"-1\n{amount}")


def test_limit_on_flows(read):
    table = "Amount\n-1\n" + "5\n" * (limits.FLOWS - 1)
    assert len(read(table).amounts) == limits.FLOWS
    for more in (1, limits.FLOWS):
        with pytest.raises(Unsolvable, match="limit of 100,000"):
            read(table + "5\n" * more)


def test_limit_on_lines(read):
    def table(lines):
        return "-1" + "\n" * (lines - 1) + "5"

    assert read(table(1_048_576)).amounts == (-1, 5)
    with pytest.raises(Unsolvable, match="limit"):
        read(table(1_048_577))


def test_limit_on_periods(read):
    assert read("Month,Amount\n0,-1\n100000,5").periods == (0, 100_000)
    with pytest.raises(Unsolvable, match="limit of 100,000 periods"):
        read("Month,Amount\n0,-1\n100001,5")


def test_limit_on_columns(read):
    def table(columns):
        return "Year,Amount" + ",x" * (columns - 2) + "\n0,-1\n1,5"

    assert read(table(1000)).amounts == (-1, 5)
    with pytest.raises(Unsolvable, match="limit of 1,000"):
        read(table(1001))


PIECES = st.sampled_from(
    [*'\n\n\n,,;\t" -().0', "1", "2", "500", "1.250", "2026", "Year", "Date", "Amount", "In", "Out", "Total", "€",
     "n/a", "01/02/2024", "Q1", "Jan", "sep=", "e9", "\0", "|"]
)  # fmt: skip


@settings(max_examples=300)
@given(st.lists(PIECES, max_size=40).map("".join))
def test_any_table_gives_flows_or_a_message(tmp_path_factory, table):
    folder = tmp_path_factory.getbasetemp()
    (folder / "any.csv").write_bytes(table.encode())
    for message in ("IRR of any.csv", f"IRR of\n{table}"):
        try:
            found = find_attachment(message, folder)
        except (Unclear, Unsolvable):
            continue
        if found:
            assert len(found.rest) == len(message)
            assert len(found.amounts) == len(found.periods or found.dates or found.amounts) > 0


@settings(max_examples=100)
@given(
    cents=st.lists(st.integers(-(10**9), 10**9), min_size=2, max_size=8),
    marks=st.sampled_from([",.", ".,", " ,", "'."]),
    separator=st.sampled_from(",;\t"),
    negative=st.sampled_from(["-{}", "({})", "{}-", "−{}"]),
    first=st.sampled_from([0, 2026]),
    across=st.booleans(),
)
def test_any_spelling_gives_back_the_amounts(tmp_path_factory, cents, marks, separator, negative, first, across):
    def spelt(value):
        digits = f"{abs(value) // 100:,}.{abs(value) % 100:02}".translate(str.maketrans(",.", marks))
        return negative.format(digits) if value < 0 else digits

    rows = [("Year", "Amount"), *((first + year, spelt(value)) for year, value in enumerate(cents))]
    lines = (separator.join(f'"{cell}"' for cell in row) for row in (zip(*rows, strict=True) if across else rows))
    folder = tmp_path_factory.getbasetemp()
    (folder / "spelt.csv").write_bytes("\n".join(lines).encode())
    found = find_attachment("IRR of spelt.csv", folder)
    assert [amount * 100 for amount in found.amounts] == cents
    assert found.periods == tuple(range(len(cents)))
