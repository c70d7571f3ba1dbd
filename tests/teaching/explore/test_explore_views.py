from dataclasses import replace
from datetime import date
from decimal import Decimal
from math import exp

import numpy_financial as npf
import pytest

from pvchat.core.asks import Ask
from pvchat.core.context import Answered, Context
from pvchat.core.figures import Style
from pvchat.core.flows import Listed, Series, Stretch, Sum
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.core.quantities import FOREVER, NOW, ZERO, Basis, Rate, Term
from pvchat.core.question import Question
from pvchat.families.bond.request import Bond
from pvchat.families.capital.request import Capm
from pvchat.families.choice.request import Choice
from pvchat.families.combined.request import Several
from pvchat.families.loan.request import Loan
from pvchat.families.plan.request import Plan
from pvchat.families.project.request import DatedFlows, Project
from pvchat.families.registry import solve
from pvchat.families.share.request import Stock
from pvchat.formulas.request import Formula
from pvchat.teaching.explore import views

D = Decimal
MONTHLY = Basis(per_year=12)
SIX = Rate(D("0.06"), MONTHLY)
FIVE = Term(D(5))
SUM = Plan(Ask.PRESENT_VALUE, None, D(10000), FIVE, (Stretch(SIX),))
SAVING = Plan(Ask.FUTURE_VALUE, D(1000), None, FIVE, (Stretch(SIX),), (Series(D(200), 12, FIVE),))
LOAN = Loan(Ask.PAYMENT, D(200000), SIX, Term(D(30)))
FLOWS = (-1000, 300, 400, 500, 200)
PROJECT = Project(Ask.NPV, (Listed(tuple(map(D, FLOWS))),), Rate(D("0.1")))
TWO_RETURNS = Project(Ask.IRR, (Listed((D(-100), D(230), D(-132))),))
BOND = Bond(Ask.YIELD, D(1000), D("0.05"), 2, FIVE, price=D(950))
CAPM = Capm(Ask.RATE, D("0.04"), D("1.2"), market=D("0.09"))


def after(request):
    return Context(Answered(Question(request, Style("$")), solve(request, Style("$"))))


def column(table, name):
    return [float(row[table.columns.index(name)]) for row in table.rows]


def close(expected):
    return pytest.approx(list(expected), abs=1e-6)


def test_the_grid_lies_about_the_users_own_case():
    reply = views.sensitivity("", after(SUM))
    [table] = reply.tables
    rates = [0.04, 0.05, 0.06, 0.07, 0.08]
    assert column(table, "rate") == rates
    for years in range(3, 8):
        assert column(table, f"{years} years") == close(10000 / (1 + r / 12) ** (12 * years) for r in rates)
    assert table.marked == ((2, 3),)
    assert f"lowers the present value by ${10000 / 1.005**60 - 10000 / (1 + 0.07 / 12) ** 60:.2f}" in reply.message


@pytest.mark.parametrize(
    ("argument", "percents"),
    [
        ("from 4% to 10%", range(4, 11)),
        ("10 to 4", range(4, 11)),
        ("between 4 and 10 percent in steps of 2%", (4, 6, 8, 10)),
        ("4%-5% by 0.4", (4, 4.4, 4.8, 5)),
        ("from 5% to 5%", (5,)),
    ],
)
def test_a_named_range_of_rates(argument, percents):
    [table] = views.sensitivity(argument, after(LOAN)).tables
    assert column(table, "30 years") == close(-npf.pmt(p / 1200, 360, 200000) for p in percents)


def test_a_named_range_of_terms_moves_the_payments_too():
    [table] = views.sensitivity("from 10 to 30 years", after(SAVING)).tables
    assert [row[0] for row in table.rows] == [f"{years} years" for years in (10, 15, 20, 25, 30)]
    assert column(table, "6%") == close(npf.fv(0.005, 12 * years, -200, -1000) for years in (10, 15, 20, 25, 30))


def test_a_case_with_no_answer_leaves_a_gap():
    payoff = Loan(Ask.TERM, D(10000), Rate(D("0.12"), MONTHLY), None, D(150))
    [table] = views.sensitivity("from 12% to 24% by 12", after(payoff)).tables
    place = table.columns.index("$150")
    assert float(table.rows[0][place]) == pytest.approx(float(npf.nper(0.01, -150, 10000)))
    assert table.rows[1][place] == "—"


def test_where_no_rate_was_given_another_input_varies():
    [table] = views.sensitivity("", after(BOND)).tables
    assert column(table, "5 years") == close(2 * npf.rate(10, 25, -price, 1000) for price in column(table, "price"))
    [table] = views.sensitivity("", after(CAPM)).tables
    assert column(table, "9%") == close(0.04 + beta * 0.05 for beta in column(table, "beta"))


def test_npv_against_the_rate_marks_every_irr():
    reply = views.sensitivity("", after(TWO_RETURNS))
    [table] = reply.tables
    assert column(table, "NPV") == close(npf.npv(rate, (-100, 230, -132)) for rate in column(table, "rate"))
    assert [float(row[0]) for row in table.rows if row[2] == "IRR"] == close((0.1, 0.2))
    assert list(reply.chart.marks) == close((10, 20))


@pytest.mark.parametrize(
    ("request_", "argument", "words"),
    [
        (SUM, "from 1% to 90% by 0.01", "at most 200"),
        (SUM, "from 1% to 9% by 0", "above zero"),
        (SUM, "from 4% to 10 years", "over a range"),
        (SUM, "from $100 to $200", "over a range"),
        (SUM, "1% to 2%, 3% to 4%", "at most one range"),
        (PROJECT, "from 5 to 10 years", "no term"),
        (BOND, "from 4% to 10%", "no rate"),
        (Formula("=2+2"), "", "no rate, term or amount"),
    ],
)
def test_a_range_that_cannot_be_used_is_queried(request_, argument, words):
    with pytest.raises(Unclear, match=words):
        views.sensitivity(argument, after(request_))


def test_compounding_from_annual_to_continuous():
    [table] = views.compounding("", after(SUM)).tables
    growth = [*((1 + 0.06 / m) ** m for m in (1, 2, 4, 12, 52, 365)), exp(0.06)]
    assert column(table, "effective rate") == close(g - 1 for g in growth)
    assert column(table, "present value") == close(10000 / g**5 for g in growth)
    assert table.rows[table.marked[0][0]][0] == "monthly"


def test_a_solved_rate_is_quoted_each_way():
    [table] = views.compounding("", after(Plan(Ask.RATE, D(1000), D(2000), FIVE, ()))).tables
    assert column(table, "yearly rate")[:4] == close(m * (2 ** (1 / (5 * m)) - 1) for m in (1, 2, 4, 12))
    assert column(table, "effective rate") == close([2**0.2 - 1] * 7)


@pytest.mark.parametrize("due", [False, True])
def test_savings_year_by_year(due):
    plan = replace(SAVING, flows=(Series(D(200), 12, FIVE, due=due),))
    [table] = views.schedule("", after(plan)).tables
    assert column(table, "balance") == close(npf.fv(0.005, 12 * year, -200, -1000, int(due)) for year in range(6))
    assert column(table, "paid in") == [1000, *[2400] * 5]
    assert sum(column(table, "interest")) == pytest.approx(column(table, "balance")[-1] - 13000)
    assert len(views.schedule("by payment", after(plan)).tables[0].rows) == 61


def test_saving_then_spending_ends_at_nothing():
    flows = (Series(None, 1, FIVE), Series(D(1000), 1, Term(D(3)), True, FIVE))
    table = views.full_table(after(Plan(Ask.PAYMENT, ZERO, ZERO, Term(D(8)), (Stretch(Rate(D("0.05"))),), flows)).last)
    assert column(table, "balance")[5:] == close(npf.pv(0.05, left, -1000) for left in (3, 2, 1, 0))
    assert column(table, "taken out") == [0] * 6 + [1000] * 3


def test_a_loan_by_year_adds_up_its_payments():
    [years], payments = views.schedule("", after(LOAN)).tables, views.full_table(after(LOAN).last)
    assert (len(years.rows), len(payments.rows)) == (30, 360)
    assert payments.rows[0] == (1, D("1199.10"), 1000, D("199.10"), D("199800.90"))
    assert column(years, "interest")[0] == pytest.approx(sum(column(payments, "interest")[:12]))
    assert sum(row[3] for row in years.rows) == 200000
    assert years.rows[-1][-1] == 0


def test_flows_with_their_discount_factors():
    table = views.full_table(after(PROJECT).last)
    assert column(table, "discount factor") == close(1.1**-year for year in range(5))
    assert column(table, "running total") == close(npf.npv(0.1, FLOWS[: year + 1]) for year in range(5))


@pytest.mark.parametrize(
    ("request_", "total"),
    [
        (BOND, 950),
        (Stock(Ask.PRICE, D(2), True, D("0.04"), D("0.1")), 2.08 / 0.06),
        (replace(PROJECT, terminal_growth=D("0.02")), npf.npv(0.1, FLOWS) + 204 / 0.08 / 1.1**4),
        (Project(Ask.NPV, (Sum(D(500), NOW, True), Series(D(80), 1, FOREVER)), Rate(D("0.1"))), 300),
        (DatedFlows(Ask.IRR, ((date(2020, 1, 1), D(-100)), (date(2021, 3, 1), D(120)))), 0),
        (Choice(Ask.PRESENT_VALUE, ((Sum(D(90), NOW),), (Sum(D(121), Term(D(2))),)), Rate(D("0.1"))), 100),
        (Formula("=NPV(10%,300,400,500,200)-1000"), npf.npv(0.1, FLOWS)),
        (Formula("=-FV(5%,4,100)"), npf.fv(0.05, 4, -100, 0)),
    ],
)
def test_a_table_ends_at_the_answer(request_, total):
    assert float(views.full_table(after(request_).last).rows[-1][-1]) == pytest.approx(total, abs=1e-6)


def test_a_table_is_refused_past_the_limit_and_where_there_is_none():
    centuries = replace(SUM, term=Term(D(900)), rates=(Stretch(Rate(D("0.01"), Basis(per_year=365))),))
    with pytest.raises(Unsolvable, match="100,000"):
        views.schedule("by day", after(centuries))
    assert views.full_table(after(CAPM).last) is None


def test_an_enormous_balance_is_still_listed():
    runaway = Plan(Ask.FUTURE_VALUE, D(1), None, Term(D(999)), (Stretch(Rate(D("0.5"))),))
    assert float(views.full_table(after(runaway).last).rows[-1][-1]) == pytest.approx(1.5**999)


def test_of_several_scenarios_the_one_shown_is_named():
    assert "first" in views.schedule("", after(Several((SUM, replace(SUM, term=Term(D(9))))))).message


def test_a_balance_is_drawn_as_principal_and_interest():
    principal, interest = dict(views.chart("", after(SAVING)).chart.series).values()
    assert list(principal) == close(1000 + 2400 * year for year in range(6))
    assert principal[-1] + interest[-1] == pytest.approx(npf.fv(0.005, 60, -200, -1000))
    owed, to_come = dict(views.chart("", after(LOAN)).chart.series).values()
    assert owed[0] + to_come[0] == pytest.approx(348 * 1199.10, abs=2)


def test_cash_flows_are_drawn_on_a_timeline_or_against_the_rate():
    timeline = views.chart("", after(PROJECT)).chart
    assert (timeline.x, timeline.series[0][1]) == ((0, 1, 2, 3, 4), FLOWS)
    assert list(views.chart("npv", after(PROJECT)).chart.marks) == close([npf.irr(FLOWS) * 100])


def test_a_step_is_explained():
    context = after(SUM)
    steps = context.last.solution.steps
    assert [step.why in views.explain("step 2", context).message for step in steps] == [False, True, False]
    assert "Step 3" in views.explain("last", context).message
    assert all(step.why in views.explain("", context).message for step in steps)
    assert "rate at which" in views.explain("IRR", Context()).message
    with pytest.raises(Unclear, match="has 3 steps"):
        views.explain("4", context)


@pytest.mark.parametrize("view", [views.sensitivity, views.compounding, views.schedule, views.chart, views.explain])
def test_with_no_answer_yet_a_view_asks_for_a_question(view):
    with pytest.raises(Unclear, match="Ask a question first"):
        view("", Context())


def test_nearby_scenarios_lie_either_side_of_the_users_own_rate():
    [table] = views.nearby_scenarios(after(SUM)).tables
    assert table.columns[1:] == ("5%", "6%", "7%")
    assert table.rows[0][1:] == tuple(f"${10000 / (1 + rate / 1200) ** 60:,.2f}" for rate in (5, 6, 7))
    assert table.marked == ((0, 2),)


def test_nearby_scenarios_vary_another_input_where_no_rate_was_given():
    assert "price" in views.nearby_scenarios(after(BOND)).message
    with pytest.raises(Unclear, match="no rate, term or amount"):
        views.nearby_scenarios(after(TWO_RETURNS))


def test_a_grid_of_times_names_its_unit_once():
    [table] = views.sensitivity("", after(Loan(Ask.TERM, D(10000), SIX, None, D(200)))).tables
    [(row, place)] = table.marked
    cells = table.shown(table.rows[row])
    assert table.title.endswith(", in months")
    assert (cells[0], cells[place]) == ("6%", f"{npf.nper(0.005, -200, 10000):.2f}")
