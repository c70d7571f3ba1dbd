from dataclasses import replace
from decimal import Decimal
from math import exp, log

import numpy_financial as npf
import pytest

from pvchat.core.asks import Ask
from pvchat.core.figures import Style
from pvchat.core.flows import Listed, Series, Stretch
from pvchat.core.quantities import ZERO, Basis, Quote, Rate, Term
from pvchat.core.question import Question
from pvchat.families.bond.request import Bond
from pvchat.families.capital.request import Capital, Capm, Wacc
from pvchat.families.combined.request import Difference, Several
from pvchat.families.loan.request import Loan
from pvchat.families.plan.request import Plan
from pvchat.families.project.request import Project
from pvchat.families.rates.request import Conversion, Fisher
from pvchat.families.registry import solve
from pvchat.families.share.request import Stock
from pvchat.formulas.request import Formula, Keys
from pvchat.teaching.checks.diagnosis import diagnose

D = Decimal
MONTHLY = Basis(per_year=12)
SIX_MONTHLY = Rate(D("0.06"), MONTHLY)
FIVE, TEN = Term(D(5)), Term(D(10))

SUM = Plan(Ask.PRESENT_VALUE, None, D(10000), FIVE, (Stretch(SIX_MONTHLY),))
ANNUITY = Plan(Ask.PRESENT_VALUE, None, ZERO, TEN, (Stretch(Rate(D("0.06"))),), (Series(D(3000), 1, TEN, True),))
SAVING = Plan(Ask.FUTURE_VALUE, ZERO, None, TEN, (Stretch(SIX_MONTHLY),), (Series(D(200), 12, TEN),))
GROWTH = Plan(Ask.RATE, D(1000), D(2000), TEN, (), basis=MONTHLY)
WAIT = Plan(Ask.TERM, D(1000), D(2000), None, (Stretch(SIX_MONTHLY),))
LOAN = Loan(Ask.PAYMENT, D(200000), Rate(D("0.07"), MONTHLY), Term(D(30)), down=D(50000))
FLOWS = (-100000, 30000, 40000, 50000, 20000)
PROJECT = Project(Ask.NPV, (Listed(tuple(map(D, FLOWS))),), Rate(D("0.1")))
BOND = Bond(Ask.PRICE, D(1000), D("0.05"), 2, TEN, Rate(D("0.08"), Basis(per_year=2)))
YIELD = replace(BOND, ask=Ask.YIELD, yield_rate=None, price=D(950))
MISMATCH, COUNT, COMPOUNDING, TIMING = "rate-period-mismatch", "period-count", "compounding-ignored", "payment-timing"


def check(request, typed):
    return diagnose(D(typed), Question(request, Style("$")), solve(request, Style("$")))


def cents(amount):
    return f"{amount:.2f}"


@pytest.mark.parametrize(
    ("request_", "typed", "codes", "words"),
    [
        (SUM, cents(10000 / 1.06**5), [COMPOUNDING], "once a year"),
        (SUM, "7473", [COMPOUNDING], "once a year"),
        (SUM, cents(-10000 / 1.3), [COMPOUNDING], "simple interest"),
        (SUM, cents(10000 / 1.06**60), [MISMATCH], "without dividing it by 12"),
        (SUM, cents(10000 / 1.005**5), [COUNT], "5 years are used"),
        (SUM, cents(10000 / 1.005**59), [COUNT], "one too few"),
        (SUM, cents(10000 * 1.005**60), [], "future value in place"),
        (SUM, cents(10000 / exp(0.3)), [], "continuously"),
        (SUM, cents(10000 / 1.3489), [], "rounded early, to 4 decimals"),
        (SUM, cents(10000 * 1.06**5), [COMPOUNDING], "future value in place"),
        (SUM, cents(10000 / 1.00005**60), ["rate-scale"], "0.06%"),
        (ANNUITY, cents(npf.pv(0.06, 10, 3000, when=1)), [TIMING], "start of each year"),
        (ANNUITY, cents(npf.pv(0.06, 11, 3000, when=1)), [TIMING, COUNT], "one too many"),
        (ANNUITY, cents(npf.pv(0.005, 10, 3000)), [MISMATCH], "P/Y = 12"),
        (ANNUITY, cents(3000 * 7.3601), [], "rounded early"),
        (SAVING, cents(npf.fv(0.06, 10, 2400, 0)), [COMPOUNDING], "whole years"),
        (SAVING, cents(npf.fv(0.06, 10, 200, 0)), [MISMATCH, COUNT], "and the 10 years"),
        (SAVING, cents(200 * (1.819 - 1) / 0.005), [], "power of (1 + i) is rounded early"),
        (GROWTH, f"{(2**0.1 - 1) * 100:.2f}", [COMPOUNDING], "once a year"),
        (GROWTH, f"{2 ** (1 / 120) - 1:.5f}", [MISMATCH], "rate per month"),
        (GROWTH, "0.10", [COMPOUNDING], "simple interest"),
        (WAIT, cents(log(2) / log(1.06)), [COMPOUNDING], "once a year"),
        (LOAN, "14000", [MISMATCH], "every month"),
        (LOAN, cents(npf.pmt(0.0058, 360, 200000)), [], "rounded early, from 0.00583333333 to 0.0058"),
        (LOAN, cents(npf.pmt(0.07, 30, 200000) / 12), [COMPOUNDING], "whole years"),
        (LOAN, cents(200000 * 3.1 / 360), [COMPOUNDING], "whole loan"),
        (LOAN, cents(npf.pmt(0.07 / 12, 360, 0, 200000)), [], "as the future value"),
        (LOAN, cents(npf.pmt(0.07 / 12, 360, 250000)), [], "down payment"),
        (PROJECT, cents(npf.npv(0.1, (0, *FLOWS))), ["outlay-discounted"], "NPV()"),
        (PROJECT, cents(npf.npv(0.1, (0, *FLOWS[1:]))), [], "outlay is not taken off"),
        (PROJECT, cents(sum(flow * round(1.1**-n, 3) for n, flow in enumerate(FLOWS))), [], "rounded early, to 3"),
        (BOND, cents(npf.pv(0.08, 10, 50, 1000)), [COMPOUNDING], "whole years"),
        (BOND, cents(npf.pv(0.08, 20, 25, 1000)), [MISMATCH], "every half-year"),
        (BOND, cents(npf.pv(0.04, 10, 25, 1000)), [COUNT], "10 years are used"),
        (YIELD, f"{npf.rate(20, 25, -950, 1000):.4f}", [MISMATCH], "rate per half-year"),
        (YIELD, "5.26", [], "current yield"),
        (Stock(Ask.PRICE, D(2), True, D("0.04"), D("0.1")), "33.33", [], "next year's"),
        (Capm(Ask.RATE, D("0.04"), D("1.2"), market=D("0.09")), "0.148", [], "risk premium"),
        (Wacc(Capital(D(60), D("0.1")), Capital(D(40), D("0.06")), D("0.25")), "8.4", [], "tax is left out"),
        (Conversion(SIX_MONTHLY, Basis(Quote.EFFECTIVE)), "0.06", [COMPOUNDING], "once a year"),
        (Fisher(Ask.REAL_RATE, Rate(D("0.1")), None, D("0.05")), "0.050", [], "subtracting"),
        (Formula("=PMT(6%/12,360,-200000)"), cents(npf.pmt(0.005, 360, 200000, when=1)), [TIMING], "start"),
        (Formula("=PMT(6%,360,-200000)"), "1199.10", [MISMATCH], "=PMT(6%/12,360,-200000)"),
        (Formula("=NPV(10%,600,700)-1000"), cents(npf.npv(0.1, (0, -1000, 600, 700))), ["outlay-discounted"], "NPV()"),
        (Keys(D(60), D(6), D(-1000), ZERO, None, 12, 12), cents(1000 * 1.005**5), [COUNT], "5 years are used"),
        (Several((SUM, ANNUITY)), cents(npf.pv(0.06, 10, 3000, when=1)), [TIMING], "start"),
        (Difference(SUM, replace(SUM, term=TEN)), cents(10000 / 1.06**5 - 10000 / 1.06**10), [COMPOUNDING], "once"),
    ],
)
def test_the_slips_that_give_a_figure_are_named(request_, typed, codes, words):
    diagnosis = check(request_, typed)
    assert words in diagnosis.message
    assert [caution.code for caution in diagnosis.warnings] == codes


@pytest.mark.parametrize(
    ("request_", "typed"),
    [
        (SUM, "7413.72"),
        (SUM, "-7413.7"),
        (SUM, "7414"),
        (SAVING, "32776"),
        (GROWTH, "7"),
        (GROWTH, "6.95"),
        (GROWTH, "0.0695"),
        (WAIT, cents(log(2) / log(1.005))),
        (Several((SUM, ANNUITY)), "22080.26"),
    ],
)
def test_a_right_figure_is_agreed_with(request_, typed):
    diagnosis = check(request_, typed)
    assert diagnosis.message.startswith("Yes")
    assert not diagnosis.warnings


def test_the_sign_of_an_npv_matters():
    assert "sign is not" in check(PROJECT, cents(-npf.npv(0.1, FLOWS))).message


def test_a_figure_from_the_details_is_told_apart_from_the_answer():
    assert "is the discount" in check(SUM, cents(10000 - 10000 / 1.005**60)).message


@pytest.mark.parametrize(
    ("request_", "typed"),
    [(SUM, "5123.45"), (SUM, "7472.50"), (SUM, "1"), (SUM, "1E+17"), (GROWTH, "8"), (LOAN, "1500")],
)
def test_nothing_is_guessed(request_, typed):
    diagnosis = check(request_, typed)
    assert "none of the usual mistakes" in diagnosis.message
    assert not diagnosis.warnings


def test_the_mistaken_working_stands_beside_the_right_one():
    diagnosis = check(SUM, "303.14")
    assert diagnosis.tables[0].rows == (
        ("Rate per period", "6%", "0.5%"),
        ("Periods", "60", "60"),
        ("Present value", "$303.14", "$7,413.72"),
    )
    assert [step.expression for step in diagnosis.steps[-2:]] == ["10000 / (1 + 0.06)^60", "10000 / (1 + 0.005)^60"]


def test_a_detail_of_one_scenario_is_recognised():
    loans = Several(tuple(Loan(Ask.INTEREST, D(100000), SIX_MONTHLY, Term(D(years))) for years in (15, 30)))
    payment = 100000 * 0.005 / (1 - 1.005**-180)
    assert "is the monthly payment over 15 years" in check(loans, cents(payment)).message


def test_a_round_figure_is_not_called_right():
    total = 5134.13
    request = replace(SUM, closing=D(f"{total * 1.005**60:.4f}"))
    assert check(request, "5100").message.startswith("Not quite")
    assert "$34.13 too low" in check(request, "5100").message
    assert check(request, "5134").message.startswith("Yes")


@pytest.mark.parametrize(("years", "how"), [(6, "many"), (4, "few")])
def test_a_deferred_annuity_discounted_for_the_wrong_time(years, how):
    request = replace(ANNUITY, term=Term(D(15)), flows=(ANNUITY.flows[0]._replace(start=FIVE),))
    found = check(request, f"{npf.pv(0.06, 10, -3000) / 1.06**years:.2f}")
    assert f"for {years} years and not 5, one too {how}" in found.message
    assert [(warning.code, "before the first payment" in warning.message) for warning in found.warnings] == [
        (TIMING, True)
    ]
