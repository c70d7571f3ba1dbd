"""Each family's workbook, recalculated in Gnumeric: as exported, and after one input has been changed."""

import csv
import os
import subprocess
from dataclasses import replace
from datetime import date
from decimal import Decimal as D
from io import BytesIO

import numpy_financial as npf
import pytest
from audit import needs_gnumeric
from openpyxl import load_workbook

from pvchat.core.asks import Ask
from pvchat.core.figures import Style
from pvchat.core.flows import Listed, Series, Stretch, Sum
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import FOREVER, NOW, ZERO, Basis, Quote, Rate, Term
from pvchat.families import registry
from pvchat.families.bond.request import Bond
from pvchat.families.capital.request import Capital, Capm, Wacc
from pvchat.families.choice.request import Choice
from pvchat.families.combined.request import Difference, Several
from pvchat.families.loan.request import Extra, Loan
from pvchat.families.plan.request import Plan
from pvchat.families.project.request import DatedFlows, Project
from pvchat.families.rates.request import Conversion, Fisher
from pvchat.families.refinance.request import Refinance
from pvchat.families.share.request import Stock
from pvchat.files.workbooks.drawing import draw
from pvchat.files.workbooks.layout import workbook_bytes
from pvchat.formulas.request import Formula, Keys

pytestmark = needs_gnumeric

BEFORE, AFTER = D("0.06"), D("0.075")
MONTHLY, SIMPLE = Basis(Quote.NOMINAL, 12), Basis(Quote.SIMPLE)
FLOWS = (Listed((D(-1000), D(400), D(500), D(600))),)
DATED = ((date(2026, 1, 5), D(-1000)), (date(2026, 9, 1), D(400)), (date(2028, 2, 29), D(900)))
MACHINE = (Sum(D(9000), NOW, True), Series(D(700), 1, Term(D(8)), True, gradient=D(50)), Sum(D(1000), Term(D(8))))


def years(count):
    return Term(D(count))


def at(r, basis=MONTHLY):
    return (Stretch(Rate(r, basis)),)


def loan(ask, r, **fields):
    return replace(Loan(ask, D(20_000), Rate(r, MONTHLY), years(5)), **fields)


def bond(ask, r, **fields):
    return replace(Bond(ask, D(1000), D("0.05"), 2, years(10), Rate(r, Basis(Quote.NOMINAL, 2))), **fields)


def saving(r, amount=D(200), **fields):
    return Plan(Ask.FUTURE_VALUE, D(1000), None, years(10), at(r), (Series(amount, 12, years(10), **fields),))


# Each request takes a rate that appears in just one of its input cells.
CASES = {
    "single sum": lambda r: Plan(Ask.PRESENT_VALUE, None, D(10_000), years(5), at(r)),
    "savings": lambda r: saving(r, due=True),
    "stepped savings": lambda r: saving(r, growth=D("0.03"), steps_yearly=True),
    "interest earned": lambda r: replace(saving(r), ask=Ask.INTEREST, tax=D("0.2")),
    "real value": lambda r: replace(saving(r), ask=Ask.REAL_VALUE, inflation=D("0.02")),
    "two rates": lambda r: replace(saving(r), rates=(Stretch(Rate(D("0.04")), years(3)), *at(r))),
    "simple interest": lambda r: replace(saving(r), rates=at(r, SIMPLE)),
    "goal": lambda r: replace(saving(r, None), ask=Ask.PAYMENT, closing=D(50_000)),
    "doubling": lambda r: Plan(Ask.TERM, D(1), D(2), None, at(r), relative=True),
    "searched term": lambda r: Plan(Ask.TERM, D(9000), ZERO, None, at(r), (Series(D(900), 1, None, True, years(2)),)),
    "perpetuity": lambda r: Plan(Ask.PRESENT_VALUE, None, ZERO, FOREVER, at(r), (Series(D(5), 1, FOREVER, True),)),
    "searched rate": lambda r: Plan(Ask.RATE, D(90), ZERO, FOREVER, (), (Series(D(5), 1, FOREVER, True, growth=r),)),
    "payment": lambda r: loan(Ask.PAYMENT, r, balloon=D(4000), due=True),
    "total interest": lambda r: loan(Ask.INTEREST, r, principal=D(200_000), term=years(30)),
    "price": lambda r: loan(Ask.PRICE, r, principal=None, payment=D(400), down=D(3000)),
    "payoff": lambda r: loan(Ask.TERM, r, term=None, payment=D(300)),
    "balance": lambda r: loan(Ask.BALANCE, r, window=(1, 24), interest_only=years(1)),
    "principal": lambda r: loan(Ask.PRINCIPAL, r, window=(13, 24)),
    "apr": lambda r: loan(Ask.APR, r, fees=D(500)),
    "reset": lambda r: loan(Ask.PAYMENT, r, reset=Stretch(Rate(D("0.09"), MONTHLY), years(2))),
    "interest saved": lambda r: loan(Ask.INTEREST_SAVED, r, extras=(Extra(D(50)),)),
    "time saved": lambda r: loan(Ask.TIME_SAVED, r, extras=(Extra(D(3000), 6, regular=False),)),
    "extra payment": lambda r: loan(Ask.EXTRA_PAYMENT, r, target=years(3)),
    "refinance": lambda r: Refinance(D(450), loan(Ask.PAYMENT, r), D(900)),
    **{
        ask.name: lambda r, ask=ask: Project(ask, FLOWS, Rate(r))
        for ask in (Ask.NPV, Ask.MIRR, Ask.DISCOUNTED_PAYBACK, Ask.PROFITABILITY_INDEX, Ask.FUTURE_VALUE)
    },
    "late outlay": lambda r: Project(Ask.PROFITABILITY_INDEX, (FLOWS[0]._replace(first=1),), Rate(r)),
    "irr": lambda r: Project(Ask.IRR, (Sum(D(900), NOW, True), Series(D(200), 1, years(6), growth=r))),
    "annual cost": lambda r: Project(Ask.ANNUAL_COST, MACHINE, Rate(r)),
    "capitalized cost": lambda r: Project(Ask.CAPITALIZED_COST, MACHINE, Rate(r)),
    "firm": lambda r: Project(Ask.SHARE_VALUE, FLOWS, Rate(r), None, D("0.02"), D(500), D(80), D(40)),
    "dated": lambda r: DatedFlows(Ask.NPV, DATED, r),
    "dated mirr": lambda r: DatedFlows(Ask.MIRR, DATED, r),
    "bond price": lambda r: bond(Ask.PRICE, r),
    "bond yield": lambda r: bond(Ask.YIELD, r, coupon=r, yield_rate=None, price=D(950)),
    "duration": lambda r: bond(Ask.MODIFIED_DURATION, r),
    "share": lambda r: Stock(Ask.PRICE, D(2), True, D("0.03"), r, stages=((D("0.15"), 3),)),
    "share's return": lambda r: Stock(Ask.RATE, D(2), False, r, None, D(80), ((D("0.15"), 3),)),
    "capm": lambda r: Capm(Ask.RATE, D("0.03"), D("1.2"), premium=r),
    "wacc": lambda r: Wacc(Capital(D(600), D("0.11")), Capital(D(400), r), D("0.25")),
    "conversion": lambda r: Conversion(Rate(r, MONTHLY), Basis(Quote.CONTINUOUS)),
    "real rate": lambda r: Fisher(Ask.REAL_RATE, Rate(r), None, D("0.02")),
    "choice": lambda r: Choice(Ask.PRESENT_VALUE, ((Sum(D(900), NOW),), (Series(D(200), 1, years(6)),)), Rate(r)),
    "formula": lambda r: Formula(f"=PMT({r * 100:.1f}%/12,30*12,-200000)+MIRR({{-9,5,6}},8%,9%)"),
    "keys": lambda r: Keys(D(60), r * 100, D(-1000), D(-10), None, 12, 2),
}
UNCHANGING = {
    "two rates of return": Project(Ask.IRR, (Listed((D(-100), D(230), D(-132))),)),
    "pasted rates of return": Formula("=IRR({-100,230,-132})"),
    "xirr": DatedFlows(Ask.IRR, DATED),
    "broken period": Keys(D("30.5"), None, D(-1000), D(-10), D(2650)),
    "payback": Project(Ask.PAYBACK, FLOWS),
    "loan rate": loan(Ask.RATE, ZERO, rate=None, payment=D(400)),
    "break-even": Choice(Ask.RATE, ((Sum(D(900), NOW),), (Sum(D(1500), years(6)),)), None),
}


def sheets_of(request):
    return draw(request, registry.solve(request), Style())


def changed(content, old, new):
    book = load_workbook(BytesIO(content))
    for sheet in book:
        for cell in sheet["B"]:
            if cell.value == float(old):
                assert cell.font.color.rgb.endswith("0000FF"), "an input is blue"
                cell.value = float(new)
    book.save(saved := BytesIO())
    return saved.getvalue()


def recalculated(content, folder):
    (folder / "book.xlsx").write_bytes(content)
    command = [
        "ssconvert",
        "--recalc",
        "-S",
        "-T",
        "Gnumeric_stf:stf_assistant",
        "-O",
        "format=raw",
        "book.xlsx",
        "%s.csv",
    ]
    environment = {**os.environ, "LC_ALL": "C.UTF-8", "HOME": str(folder)}
    subprocess.run(command, check=True, capture_output=True, cwd=folder, env=environment)
    return {path.stem: list(csv.reader(path.read_text("utf-8").splitlines())) for path in folder.glob("*.csv")}


def assert_agrees(rows, request):
    expected = [float(answer.value) for answer in registry.solve(request).answers]
    assert [float(row[1]) for row in rows[3 : 3 + len(expected)]] == pytest.approx(expected, rel=1e-9, abs=1e-9)
    assert not [cell for row in rows for cell in row if cell.startswith("#")]


def column(rows, heading):
    position = rows[2].index(heading, 4)
    return [float(row[position]) for row in rows[3:] if row[position]]


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    """All cases as sheets of one workbook, as Gnumeric is slow to start."""
    sheets = []
    for name, request in ({name: case(BEFORE) for name, case in CASES.items()} | UNCHANGING).items():
        (sheet,) = sheets_of(request)
        sheet.name = name
        sheets.append(sheet)
    content = workbook_bytes(sheets, "A title", [], Style("$"))
    versions = {BEFORE: content, AFTER: changed(content, BEFORE, AFTER)}
    return {rate: recalculated(version, tmp_path_factory.mktemp("book")) for rate, version in versions.items()}


@pytest.mark.parametrize("rate", [BEFORE, AFTER], ids=["as exported", "changed"])
@pytest.mark.parametrize("name", CASES)
def test_a_workbook_follows_its_rate(books, name, rate):
    assert_agrees(books[rate][name], CASES[name](rate))


@pytest.mark.parametrize("name", UNCHANGING)
def test_a_workbook_that_has_no_rate_to_change(books, name):
    assert_agrees(books[BEFORE][name], UNCHANGING[name])


def test_the_tables_follow_the_rate_too(books):
    sheets = books[AFTER]
    payments = column(sheets["total interest"], "Payment")
    assert (len(payments), payments[1]) == (361, round(float(npf.pmt(0.075 / 12, 360, -200_000)), 2))
    assert column(sheets["total interest"], "Balance")[-1] == 0
    assert len(column(sheets["payoff"], "No.")) - 2 == int(npf.nper(0.075 / 12, -300, 20_000))
    balances = [npf.fv(0.075 / 12, 12 * year, -200, -1000, "begin") for year in range(11)]
    assert column(sheets["savings"], "Balance") == pytest.approx(balances)
    assert sum(column(sheets["bond price"], "Present value")) == pytest.approx(-npf.pv(0.0375, 20, 25, 1000))


@pytest.mark.parametrize("combine", [Several, lambda parts: Difference(*parts)], ids=["several", "difference"])
def test_a_question_in_parts_has_a_sheet_for_each(tmp_path, combine):
    def request(r):
        return combine((loan(Ask.PAYMENT, r), loan(Ask.PAYMENT, D("0.04"))))

    content = changed(workbook_bytes(sheets_of(request(BEFORE)), "A title", [], Style()), BEFORE, AFTER)
    assert_agrees(recalculated(content, tmp_path)["Calculation"], request(AFTER))


def test_a_total_is_withheld_once_the_loan_outruns_its_rows(tmp_path):
    content = workbook_bytes(sheets_of(loan(Ask.INTEREST, BEFORE)), "A title", [], Style())
    assert recalculated(changed(content, 5, 60), tmp_path)["Calculation"][3][1] == "#N/A"


def test_what_no_formula_repeats_is_refused():
    with pytest.raises(Unsolvable, match=r"Export it as \.csv"):
        sheets_of(loan(Ask.EXTRA_PAYMENT, BEFORE, target=years(3), interest_only=years(1)))
