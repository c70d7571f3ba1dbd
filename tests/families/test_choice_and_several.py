"""Choices between offers, several figures in one reply, and differences."""

from dataclasses import replace
from decimal import Decimal as D
from math import log

import numpy_financial as npf
import pytest
import pyxirr
from audit import assert_formulas_hold, assert_steps_hold, needs_gnumeric

from pvchat.core.asks import Ask
from pvchat.core.figures import Style
from pvchat.core.flows import Series, Stretch, Sum
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import FOREVER, NOW, Basis, Quote, Rate, Term
from pvchat.families.choice.request import Choice
from pvchat.families.combined.request import Difference, Several
from pvchat.families.loan.request import Extra, Loan
from pvchat.families.plan.request import Plan
from pvchat.families.registry import solve

MONTHLY = Basis(Quote.NOMINAL, 12)
LUMP, PENSION = (Sum(D(10**6), NOW),), (Series(D(80_000), 1, Term(D(30))),)
CHOICE = Choice(Ask.PRESENT_VALUE, (PENSION, LUMP), Rate(D("0.08")))
LOAN = Loan(Ask.PAYMENT, D(200_000), Rate(D("0.06"), MONTHLY), Term(D(30)))
DEARER = replace(LOAN, rate=Rate(D("0.07"), MONTHLY))
CARD = Loan(Ask.TERM, D(10_000), Rate(D("0.24"), MONTHLY), None, D(300))


def figures(request):
    solution = solve(request)
    assert_steps_hold(solution)
    return [float(answer.value) for answer in solution.answers]


def test_each_option_is_valued_in_the_order_given():
    assert figures(CHOICE) == pytest.approx([-npf.pv(0.08, 30, 80_000), 10**6])
    later = [-npf.fv(0.08, 30, 80_000, 0), 10**6 * 1.08**30]
    assert figures(replace(CHOICE, ask=Ask.FUTURE_VALUE)) == pytest.approx(later)


@pytest.mark.parametrize(
    ("rate", "costs", "verdict"),
    [
        ("0.08", False, "$1,000,000 today is better"),
        ("0.05", False, "$80,000 a year for 30 years is better"),
        ("0.08", True, "$80,000 a year for 30 years is cheaper"),
    ],
)
def test_the_verdict_names_the_winner_and_the_rate_that_turns_it(rate, costs, verdict):
    message = solve(replace(CHOICE, rate=Rate(D(rate)), costs=costs), Style("$")).message
    assert message.startswith(verdict)
    assert f"{'below' if rate == '0.08' else 'above'} {pyxirr.rate(30, 80_000, -(10**6)):.2%}" in message


def test_a_tie_has_no_winner():
    assert "the same" in solve(replace(CHOICE, options=(LUMP, (Series(D(80_000), 1, FOREVER),)))).message


def test_the_break_even_rate():
    even = replace(CHOICE, ask=Ask.RATE, rate=None)
    assert figures(even) == pytest.approx([pyxirr.rate(30, 80_000, -(10**6))])
    assert "1,000,000 today is better; below it" in solve(even).message
    mixed = (Sum(D(300_000), NOW), Sum(D(900_000), Term(D(4))))
    assert figures(replace(even, options=(LUMP, mixed))) == pytest.approx([(9 / 7) ** 0.25 - 1])
    with pytest.raises(Unsolvable, match="at every rate"):
        solve(replace(even, options=(LUMP, (Sum(D(5), NOW),))))


def test_parts_of_one_problem_share_their_steps():
    solution = solve(Several((LOAN, replace(LOAN, ask=Ask.INTEREST))))
    labels = [figure.label for figure in solution.answers + solution.details]
    assert labels[:2] == ["monthly payment", "total interest"]
    assert len(set(labels)) == len(labels)
    assert [step.title for step in solution.steps].count("Monthly payment") == 1


@pytest.mark.parametrize(
    ("other", "names"),
    [
        (DEARER, ["at 6%", "at 7%"]),
        (replace(LOAN, term=Term(D(15))), ["over 30 years", "over 15 years"]),
        (replace(LOAN, principal=D(180_000), down=D(20_000)), ["with $0 down", "with $20,000 down"]),
        (replace(LOAN, extras=(Extra(D(100)),)), ["with nothing extra", "with $100 extra"]),
        (replace(LOAN, fees_rolled_in=True), ["in case 1", "in case 2"]),
    ],
)
def test_scenarios_are_named_by_what_differs(other, names):
    answers = solve(Several((LOAN, other)), Style("$")).answers
    assert [answer.label for answer in answers] == [f"monthly payment {name}" for name in names]


def test_a_scenario_with_no_answer_is_named_and_the_rest_are_kept():
    with pytest.raises(Unsolvable, match=r"no answer paying 100\..*never paid off.*paying 300: 4 years 8 months"):
        solve(Several((CARD, replace(CARD, payment=D(100)))))


def test_loan_payments_differ_by_whole_cents():
    gap = round(npf.pmt(0.005, 360, 200_000), 2) - round(npf.pmt(0.07 / 12, 360, 200_000), 2)
    assert figures(Difference(LOAN, DEARER)) == figures(Difference(DEARER, LOAN)) == pytest.approx([gap])
    assert solve(Difference(LOAN, DEARER)).message.startswith("The monthly payment at 7% is 131.50 more")


def test_times_are_compared_in_one_unit_and_other_kinds_not_at_all():
    doubling = Plan(Ask.TERM, D(1), D(2), None, (Stretch(Rate(D("0.08"))),), relative=True)
    months = log(2, 1.08) * 12 - npf.nper(0.02, -300, 10_000)
    assert figures(Difference(CARD, doubling)) == pytest.approx([months])
    with pytest.raises(Unsolvable, match="not the same kind"):
        solve(Difference(CARD, LOAN))


@needs_gnumeric
def test_choice_and_difference_formulas_recalculate(tmp_path):
    later = (Sum(D(2 * 10**6), Term(D(8))),)
    pairs = [(PENSION, LUMP), (LUMP, later), (later + PENSION, LUMP)]
    asks = (Ask.PRESENT_VALUE, Ask.FUTURE_VALUE, Ask.RATE)
    asked = [replace(CHOICE, ask=ask, options=options) for ask in asks for options in pairs]
    asked += [Difference(LOAN, DEARER), Difference(CARD, replace(CARD, payment=D(400))), Several((DEARER, LOAN))]
    assert_formulas_hold(map(solve, asked), tmp_path)
