"""Loans against numpy-financial, pyxirr and a schedule kept in exact fractions."""

import random
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal as D
from fractions import Fraction
from math import floor

import numpy_financial as npf
import pytest
import pyxirr
from audit import assert_formulas_hold, assert_steps_hold, needs_gnumeric

from pvchat.core.asks import Ask
from pvchat.core.figures import Style
from pvchat.core.flows import Stretch
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import FOREVER, Basis, Quote, Rate, Term
from pvchat.core.solution import Working
from pvchat.families.loan.request import Extra, Loan
from pvchat.families.loan.solve import schedule_rows
from pvchat.families.loan.terms import settle
from pvchat.families.refinance.request import Refinance
from pvchat.families.registry import solve
from pvchat.finance.schedule import amortise


def nominal(rate, per_year=12):
    return Rate(D(rate), Basis(Quote.NOMINAL, per_year))


def years(length):
    return Term(D(length))


MORTGAGE = Loan(Ask.PAYMENT, D(200_000), nominal("0.06"), years(30))


def figure(loan, **changes):
    solution = solve(replace(loan, **changes))
    assert_steps_hold(solution)
    return float(solution.answers[0].value)


def cents(amount):
    return Fraction(floor(abs(Fraction(amount)) * 100 + Fraction(1, 2)), 100) * (-1 if amount < 0 else 1)


def ledger(loan):
    """Payment, interest and balance for each period of a loan in arrears."""
    count, balance = int(loan.term.periods(loan.per_year)), Fraction(loan.principal + loan.fees * loan.fees_rolled_in)
    i, rows = Fraction(loan.rate.value) / loan.per_year, []
    waiting = int(loan.interest_only.periods(loan.per_year)) if loan.interest_only else 0
    change = int(loan.reset.length.periods(loan.per_year)) if loan.reset else None

    def level(owed, left):
        balloon = Fraction(loan.balloon)
        return cents((owed * (1 + i) ** left - balloon) * i / ((1 + i) ** left - 1) if i else (owed - balloon) / left)

    payment = level(balance, count - waiting)
    for k in range(1, count + 1):
        if k - 1 == change:
            i = Fraction(loan.reset.rate.value) / loan.per_year
        if change is not None and k - 1 == max(change, waiting):
            payment = max(level(balance, count - k + 1), 0)
        interest = cents(balance * i)
        extras = [
            e for e in loan.extras if k == e.first or (e.regular and k > e.first and (k - e.first) % e.every == 0)
        ]
        paid = (interest if k <= waiting else payment) + sum(Fraction(extra.amount) for extra in extras)
        paid = balance + interest if k == count else min(paid, balance + interest)
        balance += interest - paid
        rows.append((paid, interest, balance))
        if not balance:
            break
    return rows


def level_loan(seed):
    rng = random.Random(seed)
    per_year, principal = rng.choice([12, 12, 12, 1, 4, 26]), rng.randint(5_000, 900_000)
    rate = nominal(D(rng.choice([0, -50, *(rng.randint(50, 2400) for _ in range(8))])) / 10_000, per_year)
    balloon, due = D(rng.choice([0, 0, principal // 5])), rng.random() < 0.25
    return Loan(Ask.PAYMENT, D(principal), rate, years(rng.randint(4, 20)), None, per_year, due, balloon=balloon)


def awkward_loan(seed):
    rng, loan = random.Random(-seed), level_loan(seed)
    small = loan.principal // 400
    extras = [Extra(small), Extra(small, 3), Extra(small * 5, 2, every=3), Extra(small * 30, 2, regular=False)]
    reset = Stretch(nominal(D(rng.randint(0, 1200)) / 10_000, loan.per_year), years(rng.randint(1, 3)))
    return replace(
        loan,
        due=False,
        down=D(rng.choice([0, 5000])),
        fees=D(rng.choice([0, 150])),
        fees_rolled_in=rng.random() < 0.5,
        extras=tuple(rng.sample(extras, rng.choice([0, 1, 1, 2]))),
        interest_only=rng.choice([None, None, years(2)]),
        reset=rng.choice([None, None, reset]),
    )


def turned_round(loan):
    """The loan with each other figure left out, and that figure."""
    known = settle(Working(Style()), loan).loan
    yield replace(known, ask=Ask.LOAN_AMOUNT, principal=None), loan.principal
    yield replace(known, ask=Ask.PRICE, principal=None), loan.principal + loan.down
    yield replace(known, ask=Ask.RATE, rate=None), loan.rate.value
    yield replace(known, ask=Ask.PAYMENT_COUNT, term=None), loan.term.periods(loan.per_year)
    yield replace(known, ask=Ask.TERM, term=None), loan.term.periods(1 if loan.per_year == 26 else loan.per_year)


@pytest.mark.parametrize("seed", range(60))
def test_any_figure_of_a_loan_follows_from_the_others(seed):
    loan = level_loan(seed)
    i, n = float(loan.rate.value) / loan.per_year, int(loan.term.periods(loan.per_year))
    assert figure(loan) == pytest.approx(-npf.pmt(i, n, float(loan.principal), -float(loan.balloon), int(loan.due)))
    for whole in (loan, replace(awkward_loan(seed), extras=(), reset=None)):
        for question, expected in turned_round(whole):
            assert figure(question) == pytest.approx(float(expected), rel=1e-9, abs=1e-11), question


@pytest.mark.parametrize("seed", range(60))
def test_schedule_figures_match_a_ledger_to_the_cent(seed):
    loan = awkward_loan(seed)
    rows = ledger(loan)
    assert [(row.payment, row.interest, row.balance) for row in schedule_rows(loan)] == rows
    paid, interest, balances = zip(*rows, strict=True)
    expected = [
        (Ask.INTEREST, None, sum(interest)),
        (Ask.TOTAL_PAID, None, sum(paid)),
        (Ask.LAST_PAYMENT, None, paid[-1]),
        (Ask.BALANCE, (1, 3), balances[2]),
        (Ask.INTEREST, (2, 3), interest[1] + interest[2]),
        (Ask.PRINCIPAL, (3, 3), paid[2] - interest[2]),
        (Ask.TOTAL_PAID, (1, 2), paid[0] + paid[1]),
    ]
    plain = ledger(replace(loan, extras=()))
    if loan.extras:
        expected.append((Ask.INTEREST_SAVED, None, sum(row[1] for row in plain) - sum(interest)))
        assert len(rows) - 1.02 < figure(loan, ask=Ask.PAYMENT_COUNT) < len(rows) + 0.02
    for ask, window, value in expected:
        assert figure(loan, ask=ask, window=window) == float(value), ask
    if loan.fees:
        received = float(loan.principal - loan.fees * (not loan.fees_rolled_in))
        apr = pyxirr.irr([-received, *(float(row[0]) for row in plain)], guess=0.001) * loan.per_year
        assert figure(loan, ask=Ask.APR) == pytest.approx(apr, abs=2e-5)


@pytest.mark.parametrize("seed", range(40))
def test_a_schedule_adds_up_and_ends_at_zero(seed):
    loan = level_loan(seed)
    rows = schedule_rows(loan)
    assert sum(row.principal for row in rows) == loan.principal
    assert all(row.payment == row.interest + row.principal for row in rows)
    assert str(rows[-1].balance) == "0.00"
    assert len({row.payment for row in rows[:-1]}) == 1


@pytest.mark.parametrize("seed", range(25))
def test_the_extra_payment_is_the_least_that_meets_the_target(seed):
    loan = awkward_loan(seed)
    extra = solve(replace(loan, ask=Ask.EXTRA_PAYMENT, target=years(3))).answers[0].value
    enough, too_little = (ledger(replace(loan, extras=(*loan.extras, Extra(extra + D(d))))) for d in ("0.01", "-0.02"))
    assert len(enough) <= 3 * loan.per_year < len(too_little)


@needs_gnumeric
def test_loan_formulas_recalculate(tmp_path):
    asked = []
    for seed in range(30):
        level, awkward = level_loan(seed), awkward_loan(seed)
        asked += [level, awkward, *(question for question, _ in turned_round(level))]
        asked += [question for question, _ in turned_round(replace(awkward, extras=(), reset=None))]
        asked += [replace(level, ask=Ask.APR, fees=D(fees), basis=Basis(Quote.EFFECTIVE)) for fees in (0, 300)]
        asked += [replace(level, ask=ask, extras=(Extra(D(90)),)) for ask in (Ask.TERM, Ask.TIME_SAVED)]
        asked.append(replace(level, ask=Ask.EXTRA_PAYMENT, target=years(3)))
    asked.append(Refinance(MORTGAGE, replace(MORTGAGE, rate=nominal("0.05")), D(4000)))
    assert_formulas_hold(map(solve, asked), tmp_path)


@pytest.mark.parametrize("seed", range(150))
def test_every_mix_of_terms_gets_an_answer_or_a_reason(seed):
    rng = random.Random(seed)
    loan = replace(awkward_loan(seed), due=rng.random() < 0.2, target=rng.choice([None, None, years(3)]))
    loan = replace(loan, payment=loan.principal // rng.choice([3, 30, 120]), window=rng.choice([None, (2, 4), (4, 99)]))
    loan = replace(loan, interest_only=rng.choice([None, None, None, years(2), loan.term]))
    loan = replace(loan, **{rng.choice(["principal", "rate", "term", "payment", "target"]): None})
    for ask in rng.sample(list(Ask)[:18], 6):
        with suppress(Unsolvable):
            solution = solve(replace(loan, ask=ask))
            assert_steps_hold(solution)
            assert len(solution.answers) == 1


@pytest.mark.parametrize(
    ("rate", "per_year", "term"),
    [("0", 12, 5), ("-0.02", 12, 5), ("0.000001", 12, 5), ("4", 12, 2), ("0.05", 1, 1), ("0.05", 365, 100)],
)
def test_extreme_loans(rate, per_year, term):
    loan = Loan(Ask.PAYMENT, D(200_000), nominal(rate, per_year), years(term), per_year=per_year)
    assert figure(loan) == pytest.approx(-npf.pmt(float(rate) / per_year, term * per_year, 200_000))
    for question, expected in turned_round(loan):
        assert figure(question) == pytest.approx(float(expected), rel=1e-7, abs=1e-12), question.ask
    assert schedule_rows(loan)[-1].balance == 0


def test_half_a_cent_of_interest_rounds_up():
    assert schedule_rows(replace(MORTGAGE, principal=D("1501.50"), rate=nominal("0.04")))[0].interest == D("5.01")


def test_compounding_at_another_frequency():
    assert figure(MORTGAGE, rate=nominal("0.05", 2)) == pytest.approx(-npf.pmt(1.025 ** (1 / 6) - 1, 360, 200_000))


def test_the_time_saved_by_a_regular_extra():
    loan = Loan(Ask.TIME_SAVED, D(7000), nominal("0.03"), None, D(200), extras=(Extra(D(65)),))
    assert figure(loan) == pytest.approx(float(npf.nper(0.0025, -200, 7000) - npf.nper(0.0025, -265, 7000)))


def test_a_lump_sum_today_comes_straight_off_the_loan():
    loan = replace(MORTGAGE, ask=Ask.TERM, extras=(Extra(D(20_000), 0, regular=False),))
    assert figure(loan) == pytest.approx(float(npf.nper(0.005, -1199.10, 180_000)), abs=0.01)


@pytest.mark.parametrize("term", [None, years(5)])
@pytest.mark.parametrize("payment", [900, 1100])
def test_a_given_payment_leaves_a_balance(term, payment):
    left = figure(MORTGAGE, ask=Ask.BALANCE, term=term, payment=D(payment), window=(1, 60))
    assert left == pytest.approx(-npf.fv(0.005, 60, -payment, 200_000), abs=0.4)


def test_a_new_rate_changes_the_payment_or_else_the_term():
    reset = Stretch(nominal("0.08"), years(5))
    owed = -npf.fv(0.005, 60, -1199.10, 200_000)
    assert figure(MORTGAGE, reset=reset) == pytest.approx(-npf.pmt(0.08 / 12, 300, owed), abs=0.01)
    months = 60 + npf.nper(0.08 / 12, -1500, -npf.fv(0.005, 60, -1500, 200_000))
    assert figure(MORTGAGE, ask=Ask.TERM, term=None, payment=D(1500), reset=reset) == pytest.approx(months, abs=0.01)


def test_a_loan_that_is_all_interest():
    loan = replace(MORTGAGE, interest_only=years(30))
    assert figure(loan) == 1000
    assert figure(loan, ask=Ask.INTEREST) == 360_000
    assert figure(loan, ask=Ask.BALANCE) == 200_000
    assert figure(loan, ask=Ask.RATE, rate=None, payment=D(1000)) == 0.06
    reset = Stretch(nominal("0.09"), years(5))
    assert figure(loan, reset=reset) == 1500
    assert figure(loan, ask=Ask.BALANCE, reset=reset) == 200_000


def test_one_schedule_serves_a_question():
    amortise.cache_clear()
    solve(replace(MORTGAGE, ask=Ask.INTEREST))
    assert amortise.cache_info().misses == 1


def test_the_table_limit_stops_only_what_needs_the_schedule():
    loan = Loan(Ask.PAYMENT, D(10**6), nominal("0.01", 365), years(300), per_year=365)
    assert figure(loan) == pytest.approx(-npf.pmt(0.01 / 365, 109_500, 10**6))
    with pytest.raises(Unsolvable, match="100,000"):
        schedule_rows(loan)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"ask": Ask.TERM, "term": None, "payment": D(900)}, "below the first month's interest of 1,000.00"),
        ({"ask": Ask.TERM, "term": None, "payment": D(1000)}, "only covers"),
        ({"ask": Ask.BALANCE, "window": (1, 361)}, "no payment 361"),
        ({"ask": Ask.BALANCE}, "after how many"),
        ({"ask": Ask.INTEREST_SAVED}, "without an extra"),
        ({"ask": Ask.EXTRA_PAYMENT, "target": years(35)}, "already paid off"),
        ({"ask": Ask.APR, "fees": D(200_000)}, "fees use up"),
        ({"ask": Ask.RATE}, "both given and asked"),
        ({"balloon": D(10**7)}, "balloon"),
        ({"term": FOREVER}, "has to end"),
        ({"term": years(0)}, "none falls"),
        ({"principal": D(0)}, "above zero"),
        ({"rate": None}, "missing"),
        ({"interest_only": years(31)}, "longer than the loan"),
        ({"reset": Stretch(nominal("0.07"), years(30))}, "before the rate changes"),
    ],
)
def test_a_loan_with_no_answer_says_why(changes, reason):
    with pytest.raises(Unsolvable, match=reason):
        solve(replace(MORTGAGE, **changes))


def test_a_refinance_breaks_even_when_the_savings_meet_the_costs():
    assert figure(Refinance(D(1500), D(1300), D(3000))) == 15
    saving = round(npf.pmt(0.05 / 12, 360, 200_000), 2) - round(npf.pmt(0.005, 240, 200_000), 2)
    longer = Refinance(replace(MORTGAGE, term=years(20)), replace(MORTGAGE, rate=nominal("0.05")), D(4000))
    assert figure(longer) == pytest.approx(4000 / saving)
    assert "over the whole term the new loan costs" in solve(longer).message


@pytest.mark.parametrize(("new", "reason"), [(D(1200), "never won back"), (D(1199), "ends before")])
def test_a_refinance_that_never_pays_says_why(new, reason):
    with pytest.raises(Unsolvable, match=reason):
        solve(Refinance(MORTGAGE, new, D(4000)))
