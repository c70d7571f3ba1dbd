"""Tables as analysts lay them out: their scale, their periods, and several projects in one."""

from datetime import date

import pytest

from pvchat.core.problems import Unclear, Unsolvable
from pvchat.files.cashflows.attachments import find_attachment

DOWN = "Year,Cash flow\n0,-40\n1,25\n2,30\n"
ACROSS = "Year,2031,2032,2033\nCash flow,-40,25,30\n"


@pytest.mark.parametrize(
    ("table", "factor"),
    [
        ("Kiln (in thousands)\n" + ACROSS, 10**3),
        ("Kiln,,£m\n\n" + ACROSS, 10**6),
        ("Kiln\nUSD millions\n" + ACROSS, 10**6),
        (ACROSS.replace("Year", "£m"), 10**6),
        (ACROSS.replace("Year", "$'000"), 10**3),
        (ACROSS + "\nAll amounts in € million.", 10**6),
        ("Item,Unit,2031,2032,2033\nCash flow,$000,-40,25,30", 10**3),
        ("Item,2031,2032,2033,Notes\nCash flow,-40,25,30,in thousands", 10**3),
        (DOWN + "* Figures are in thousands of dollars. The plant cost $5 million.", 10**3),
        (DOWN + "\nAngaben in Tsd. EUR", 10**3),
        (DOWN + "000s omitted", 10**3),
        (DOWN + ",(in thousands)", 10**3),
        (DOWN.replace("Year", "($000)"), 10**3),
        (DOWN + "Note: amounts in $000s", 10**3),
        (DOWN.replace("Year", "Year (₹ in lakhs)"), 10**5),
        ("Year,Cash flow,,in millions\n0,-40\n1,25\n2,30", 10**6),
        ("Year,Cash flow,Unit\n0,-40,kEUR\n1,25,kEUR\n2,30,kEUR", 10**3),
        ("Year,Cash flow,Customers (millions)\n0,-40,1\n1,25,2\n2,30,4", 1),
        ("Year,Cash flow ($k)\n0,-40k\n1,25k\n2,30k", 10**3),
        ("Item,2031,2032,2033,Comment\nCash flow,-40,25,30,see plan 2", 1),
        ("Item,Notes,2031,2032,2033\nCash flow,after tax,-40,25,30", 1),
        ("Year,Note,0,1,2,Basis\nCash flow,4,-40,25,30,audited", 1),
    ],
)
def test_scales_and_remarks(read, table, factor):
    found = read(table)
    assert (found.amounts, found.periods) == ((-40 * factor, 25 * factor, 30 * factor), (0, 1, 2))


@pytest.mark.parametrize("table", ["Thousand Oaks depot\n" + DOWN, DOWN + "Shares in thousands"])
def test_a_scale_that_may_be_of_something_else_is_asked_about(read, table):
    with pytest.raises(Unclear) as asked:
        read(table)
    assert [read(table, choice).amounts[0] for choice in asked.value.choices] == [-40, -40_000]


@pytest.mark.parametrize(
    ("times", "periods", "per_year"),
    [
        ("Quarter|Q3|Q4|Q1", (0, 1, 2), 4),
        ("Quarter|4|1|2", (0, 1, 2), 4),
        ("Quarter|Q2|Q3|Q4", (0, 1, 2), 4),
        ("Quarter|1|2|3", (1, 2, 3), 4),
        ("Period|3Q29|4Q29|1Q30E", (0, 1, 2), 4),
        ("Period|FY29 Q4|FY30 Q1|FY30 Q3", (0, 1, 3), 4),
        ("Period|2H29|1H30|H2 2030", (0, 1, 2), 2),
        ("Month|11|12|1", (0, 1, 2), 12),
        ("Month|11|1|2", (0, 2, 3), 12),
        ("Week|51|52|1", (0, 1, 2), 52),
        ("月|2029年12月|2030年1月|2030年2月", (0, 1, 2), 12),
        ("年度|令和5年度|令和6年度|令和7年度", (0, 1, 2), 1),
    ],
)
@pytest.mark.parametrize("order", [1, -1])
def test_periods_of_the_calendar(read, times, periods, per_year, order):
    heading, *rows = (f"{a},{b}" for a, b in zip(times.split("|"), ("Amount", -40, 25, 30), strict=True))
    found = read("\n".join([heading, *rows[::order]]))
    assert (found.amounts, found.periods, found.per_year) == ((-40, 25, 30), periods, per_year)


@pytest.mark.parametrize(
    "written",
    ["2023年4月5日", "2023年04月05日(水)", "2023년 4월 5일", "2023. 4. 5.", "令和5年4月5日", "R5.4.5",
     "民國112年4月5日",
     "２０２３／４／５", "2023-04-05T23:30:00-08:00", "2023-04-05 23:30:00 +0900", "2023-04-05 09:30:00 EST",
     "2023-04-05 09:30 GMT+2", "2023-04-05 as of 2023-04-03"],
)  # fmt: skip
def test_dates(read, written):
    assert read(f"날짜,금액\n{written},-40\n2024-01-02,50").dates[0] == date(2023, 4, 5)


@pytest.mark.parametrize(
    "lines",
    [
        "date: 2021-05-06, cf: -700\ndate: 2022-07-08, cf: 1,200",
        "date: 2021-05-06, cf: -700; date: 2022-07-08, cf: 1200",
        "amount=-700 date=2021-05-06\namount=1200 date=2022-07-08",
        "- Date: May 6, 2021\n  Amount: -$700\n- Date: 8 July 2022\n  Amount: $1,200",
        '[{"date": "2021-05-06T00:00:00+02:00", "amount": -700},\n {"date": "2022-07-08T00:00:00Z", "amount": 1200}]',
        "{amount: -700, when: new Date('2021-05-06')}, {amount: 1_200, when: new Date('2022-07-08')}",
        "date: 2021-05-06, type: buy, amount: 700\ndate: 2022-07-08, type: sell, amount: 1200",
        "2021-05-06T10:00:00+05:30, -700\n2022-07-08T10:00:00+05:30, 1200",
        "2021-05-06 00:00:00-05:00 -700\n2022-07-08 00:00:00-05:00 1200",
        "2021-05-06 10:00:00 +0100: -700\n2022-07-08 10:00:00 +0100: 1200",
        "2021-05-06 10:00 -700\n2022-07-08 10:00 +1200",
        "Date,Amount\n2021-05-06T10:00:00+01:00,-700\n2022-07-08T10:00:00+01:00,1200",
    ],
)
def test_pasted_records(lines):
    found = find_attachment(f"XNPV of\n{lines}\nat 8%", None)
    assert (found.amounts, found.dates) == ((-700, 1200), (date(2021, 5, 6), date(2022, 7, 8)))
    assert found.rest.split() == ["XNPV", "of", "at", "8%"]


def test_the_facts_of_two_loans_are_no_records():
    assert find_attachment("amount: 900, years: 5, rate: 4%\namount: 800, years: 6, rate: 5%", None) is None


@pytest.mark.parametrize(
    "table",
    [
        "Option,Year,Amount\nKiln,0,-40\nKiln,1,25\nKiln,2,30\nPress,0,-9\nPress,1,12",
        "Year,Project,Amount\n0,Kiln,-40\n0,Press,-9\n1,Kiln,25\n1,Press,12\n2,Kiln,30",
        "Project,Year,Amount\nKiln,0,-40\n,1,25\n,2,30\nPress,0,-9\n,1,12",
        "Year,Kiln,Press\n0,-40,-9\n1,25,12\n2,30,",
        "Year,Plan Kiln,Plan Press,Total\n0,-40,-9,-49\n1,25,12,37\n2,30,,30",
        "Year,0,1,2\nKiln,-40,25,30\nPress,-9,12",
        "Year,Amount\nProject Kiln\n0,-40\n1,25\n2,30\nProject Press\n0,-9\n1,12",
        "Project Kiln\nYear,Amount\n0,-40\n1,25\n2,30\n\nProject Press\nYear,Amount\n0,-9\n1,12",
    ],
)
def test_two_projects_are_two_cases(read, table):
    cases = read(table).cases
    assert [(case.name.split()[-1], case.amounts, case.periods) for case in cases] == [
        ("Kiln", (-40, 25, 30), (0, 1, 2)),
        ("Press", (-9, 12), (0, 1)),
    ]
    assert read(table, f"IRR of {cases[1].source}").amounts == (-9, 12)
    named = read(table, "IRR of project Press in flows.csv")
    assert (named.amounts, named.rest.split()) == ((-9, 12), ["IRR", "of"])


@pytest.mark.parametrize(
    "table",
    ["Site,Year,Amount\nYork,0,-40\nYork,1,50\nHull,0,-9\nHull,1,12", "Year,Amount\n0,-40\n1,50\n0,-9\n1,12"],
)
def test_parts_that_may_be_projects_are_asked_about(read, table):
    with pytest.raises(Unclear) as asked:
        read(table)
    apart, together = (read(table, choice) for choice in asked.value.choices)
    assert [case.amounts for case in apart.cases] == [(-40, 50), (-9, 12)]
    assert sum(together.amounts) == 13


def test_a_running_total_is_no_second_project(read):
    with pytest.raises(Unclear, match="Which column"):
        read("Jahr,Reihe,Kumuliert\n0,-40,-40\n1,25,-15\n2,30,15")


def test_periods_that_start_again_need_their_unit(read):
    with pytest.raises(Unsolvable, match="Month or Quarter"):
        read("Period,Amount\n12,-40\n1,25\n2,30")


def test_the_lines_of_one_project_are_added_up(read):
    found = read("Year,Item,Amount\n0,Kiln,-40\n1,Tiles,30\n1,Gas,-5\n2,Tiles,35\n2,Gas,-5")
    assert (found.cases, sum(found.amounts)) == ((), 15)


def test_limit_on_projects(read):
    def table(count):
        return "Project,Year,Amount\n" + "".join(f"P{n},0,-5\nP{n},1,6\n" for n in range(count))

    assert len(read(table(12)).cases) == 12
    with pytest.raises(Unsolvable, match="limit of 12"):
        read(table(13))
