"""What stands around an answer: its label, its totals, its verdict and the notation of its steps."""

from dataclasses import replace
from decimal import Decimal
from math import ceil, log

import numpy_financial as npf
import pytest

from pvchat.core.asks import Ask
from pvchat.core.figures import Style, rounded
from pvchat.core.flows import Listed, Series, Stretch, Sum
from pvchat.core.quantities import ZERO, Basis, Quote, Rate, Term
from pvchat.families.choice.request import Choice
from pvchat.families.combined.request import Several
from pvchat.families.loan.request import Loan
from pvchat.families.plan.request import Plan
from pvchat.families.project.request import Project
from pvchat.families.rates.request import Conversion
from pvchat.families.registry import solve
from pvchat.families.share.request import Stock
from pvchat.formulas.request import Formula

D = Decimal
MONTHLY = Basis(per_year=12)
TEN, SIX = (Stretch(Rate(D("0.1"))),), (Stretch(Rate(D("0.06"), MONTHLY)),)
YEAR, TWO, DECADE = Term(D(1)), Term(D(2)), Term(D(10))
PROJECT = Project(Ask.NPV, (Listed((D(-1000), D(400), D(500), D(600))),), Rate(D("0.1")))


def details(request):
    return {figure.label: pytest.approx(float(figure.value)) for figure in solve(request).details}


def at_rates(request, *percents):
    return solve(Several(tuple(replace(request, rate=Rate(D(percent) / 100)) for percent in percents)))


def test_the_total_of_amounts_being_valued_includes_the_last():
    sums = Plan(Ask.PRESENT_VALUE, None, D(500), TWO, TEN, (Sum(D(300), YEAR, True),))
    assert details(sums) == {"total of the payments": 800, "discount (interest earned)": 800 - 300 / 1.1 - 500 / 1.21}
    assert solve(replace(sums, ask=Ask.TOTAL_PAID)).answers[0].value == 800
    lease = replace(sums, flows=(Series(D(100), 12, TWO, True),))
    assert details(lease)["total of the payments and final sum"] == 2900


def test_a_balance_that_is_left_over_is_no_payment():
    drawn = Plan(Ask.FUTURE_VALUE, D(5000), None, TWO, SIX, (Series(D(100), 12, TWO, True),))
    assert details(drawn)["total of the payments"] == 2400


@pytest.mark.parametrize("due", [False, True])
def test_the_totals_of_a_solved_term_are_of_whole_deposits(due):
    count = ceil(npf.nper(0.005, -200, 0, 20000, int(due)))
    balance = float(npf.fv(0.005, count, -200, 0, int(due)))
    assert details(Plan(Ask.TERM, ZERO, D(20000), None, SIX, (Series(D(200), 12, None, due=due),))) == {
        f"balance after {count} deposits": balance,
        "total paid in": 200 * count,
        "total interest": balance - 200 * count,
    }


@pytest.mark.parametrize("due", [False, True])
def test_the_last_withdrawal_is_what_is_left(due):
    balance, taken = 10000 * (1 if due else 1.005), 0
    while balance > 700:
        balance, taken = (balance - 700) * 1.005, taken + 700
    assert details(Plan(Ask.TERM, D(10000), ZERO, None, SIX, (Series(D(700), 12, None, True, due=due),))) == {
        "last payment": balance,
        "total of the payments": taken + balance,
        "total interest": taken + balance - 10000,
    }


SAVED, DRAWN = Series(D(100), 12, TWO), Series(None, 12, None, True, TWO)


@pytest.mark.parametrize(
    ("asked", "label"),
    [
        (Plan(Ask.PAYMENT, ZERO, D(9000), DECADE, SIX, (Series(None, 12, DECADE),)), "monthly deposit"),
        (Plan(Ask.PAYMENT, ZERO, ZERO, DECADE, SIX, (SAVED, DRAWN)), "monthly withdrawal"),
        (Plan(Ask.PAYMENT, D(9000), ZERO, DECADE, SIX, (DRAWN,)), "monthly withdrawal or payment"),
        (Plan(Ask.RATE, D(220), D(270), TWO, ()), "yearly return or interest rate"),
        (Conversion(SIX[0].rate, Basis(Quote.EFFECTIVE)), "effective annual rate (APY)"),
        (Conversion(Rate(D("0.07"), Basis(Quote.EFFECTIVE)), MONTHLY), "nominal rate (APR) compounded monthly"),
    ],
)
def test_an_answer_has_its_everyday_name(asked, label):
    assert solve(asked).answers[0].label == label


def test_a_change_in_value_is_a_gain_or_a_loss():
    assert details(Plan(Ask.RATE, D(220), D(270), TWO, ())) == {"gain or interest": 50}
    assert details(Plan(Ask.RATE, D(270), D(220), TWO, ())) == {"loss": 50}


def test_each_verdict_is_given_once():
    accept = "The NPV is positive, so the project adds value: accept it."
    assert at_rates(PROJECT, 8, 10, 12).message.splitlines()[1] == f"In each case: {accept}"
    _, first, second = at_rates(PROJECT, 8, 30, 10).message.splitlines()
    assert first == f"At 8% and at 10%: {accept}"
    assert second.startswith("At 30%: The NPV is negative")
    assert at_rates(replace(PROJECT, ask=Ask.IRR), 8, 10).message.count("accept") == 1


def test_a_remark_that_holds_for_every_case_follows_their_verdicts():
    choice = Choice(Ask.PRESENT_VALUE, ((Sum(D(100), Term(ZERO)),), (Sum(D(110), YEAR),)), None)
    _, first, second, remark = at_rates(choice, 2, 3).message.splitlines()
    assert (first[:6], second[:6]) == ("At 2%:", "At 3%:")
    assert remark == "At a rate above 10%, 100 today would win."


def test_the_details_of_scenarios_are_in_columns_and_shared_steps_come_once():
    loans = Several(tuple(Loan(Ask.INTEREST, D(100000), SIX[0].rate, Term(D(years))) for years in (15, 30)))
    solution = solve(loans, Style("$"))
    [table] = solution.tables
    assert table.columns[1:] == ("over 15 years", "over 30 years", "Difference")
    payments = (f"${npf.pmt(0.005, n, -100000):,.2f}" for n in (180, 360))
    assert ("Monthly payment", *payments) in [row[:3] for row in table.rows]
    assert not solution.details
    assert [step.title for step in solution.steps if "Rate per" in step.title] == ["Rate per month"]


def test_the_npv_is_worked_in_the_order_of_its_formula():
    assert solve(PROJECT).steps[-1].lines[0] == f"{400 / 1.1:.2f} + {500 / 1.1**2:.2f} + {600 / 1.1**3:.2f} − 1,000"


@pytest.mark.parametrize(
    "asked",
    [
        replace(PROJECT, ask=Ask.TERMINAL_VALUE, terminal_growth=D("0.05")),
        Stock(Ask.PRICE, D(2), True, D("0.05"), D("0.1"), stages=((D("0.2"), 2),)),
    ],
)
def test_a_step_writes_its_rates_one_way(asked):
    assert any("× (1 + 0.05) / (0.1 − 0.05)" in step.lines[0] for step in solve(asked).steps)


def test_a_loan_too_long_for_a_schedule_names_the_limit():
    solution = solve(Loan(Ask.PAYMENT, D(10**6), Rate(D("0.05"), Basis(per_year=365)), Term(D(300)), per_year=365))
    assert float(solution.answers[0].value) == pytest.approx(npf.pmt(0.05 / 365, 300 * 365, -(10**6)))
    assert "109,500 rows, past the limit of 100,000" in solution.message


@pytest.mark.parametrize("digits", [90, 97, 98, 99, 100, 119, 5000])
def test_a_figure_of_any_size_can_be_rounded(digits):
    assert rounded(D(f"9.5e{digits}"), 6) == rounded(D(f"9.5e{digits}")) == D(f"9.5e{digits}")


@pytest.mark.parametrize(
    ("grouping", "lines"),
    [
        ("indian", ("4,00,000 × (1 + 0.1)^2", "4,00,000 × 1.21", "4,84,000.00")),
        ("european", ("400.000 × (1 + 0,1)^2", "400.000 × 1,21", "484.000,00")),
    ],
)
def test_the_steps_group_digits_as_the_user_does(grouping, lines):
    assert solve(Plan(Ask.FUTURE_VALUE, D(400000), None, TWO, TEN), Style(grouping=grouping)).steps[-1].lines == lines


def test_nper_counts_periods():
    solution = solve(Formula("=NPER(10%,0,-500,1500)"))
    assert solution.answers[0].display == f"{log(3) / log(1.1):.2f} periods"
    assert "payment" not in solution.steps[-1].lines[-1]
