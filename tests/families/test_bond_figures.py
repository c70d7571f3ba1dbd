"""Bonds, against QuantLib."""

import random
from dataclasses import replace
from decimal import Decimal

import pytest
import QuantLib as ql
from audit import assert_formulas_hold, assert_steps_hold, needs_gnumeric

from pvchat.core.asks import Ask
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import FOREVER, Basis, Quote, Rate, Term
from pvchat.families.bond.request import Bond
from pvchat.families.registry import solve

CASES = 30
TODAY = ql.Date(15, 1, 2001)
DAY_COUNT = ql.Thirty360(ql.Thirty360.BondBasis)
BOND = Bond(Ask.PRICE, Decimal(1000), Decimal("0.06"), 2, Term(Decimal(10)), Rate(Decimal("0.08"), Basis(per_year=2)))


def answer(bond):
    solution = solve(bond)
    assert_steps_hold(solution)
    return float(solution.answers[0].value)


def reference(bond):
    """The price and the two durations."""
    step, end = ql.Period(12 // bond.per_year, ql.Months), TODAY + ql.Period(int(bond.term.periods(12)), ql.Months)
    dates = ql.Schedule(TODAY, end, step, ql.NullCalendar(), ql.Unadjusted, ql.Unadjusted, 0, False)
    final = float((bond.redemption or bond.face) / bond.face * 100)
    theirs = ql.FixedRateBond(0, 100, dates, [float(bond.coupon)], DAY_COUNT, ql.Unadjusted, final)
    rate = ql.InterestRate(float(bond.yield_rate.value), DAY_COUNT, ql.Compounded, bond.per_year)
    kinds = ql.Duration.Macaulay, ql.Duration.Modified
    durations = (ql.BondFunctions.duration(theirs, rate, kind, TODAY) for kind in kinds)
    return ql.BondFunctions.cleanPrice(theirs, rate, TODAY) * float(bond.face) / 100, *durations


def random_cases():
    """Every figure of random bonds, each with its value."""
    rng = random.Random(6)
    for _ in range(CASES):
        per_year = rng.choice((1, 2, 2, 4, 12))
        term = Term(Decimal(rng.choice((1, 5, rng.randint(2, 40 * per_year)))), per_year)
        coupon = Decimal(rng.choice(("0", "0.0125", "0.05", "0.11")))
        rate = Decimal(rng.choice(("-0.004", "0", "0.00001", "0.03", "0.0725", "0.25")))
        redemption, quoted = rng.choice((None, Decimal(1040))), Rate(rate, Basis(per_year=per_year))
        bond = Bond(Ask.PRICE, Decimal(1000), coupon, per_year, term, quoted, redemption=redemption)
        price, macaulay, modified = reference(bond)
        both = replace(bond, price=Decimal(repr(price)))
        priced = replace(both, yield_rate=None)
        yield bond, price
        yield replace(bond, term=term.plus(Term(Decimal(3))), later=Term(Decimal(3))), price
        yield replace(bond, ask=Ask.MACAULAY_DURATION), macaulay
        yield replace(priced, ask=Ask.MODIFIED_DURATION), modified
        yield replace(priced, ask=Ask.YIELD), rate
        yield replace(priced, ask=Ask.YIELD_TO_CALL, term=None, call_term=term, call_price=redemption), rate
        yield replace(bond, ask=Ask.CURRENT_YIELD), float(coupon) * 1000 / price
        yield replace(both, ask=Ask.COUPON, coupon=None), coupon
        if coupon or rate:
            yield replace(both, ask=Ask.TERM, term=None), term.years


def test_every_figure_agrees_with_quantlib():
    for bond, expected in random_cases():
        assert answer(bond) == pytest.approx(float(expected), rel=1e-7, abs=1e-10), bond


@needs_gnumeric
def test_formulas_recalculate(tmp_path):
    between_coupons = replace(BOND, ask=Ask.YIELD, term=Term(Decimal("2.25")))
    assert_formulas_hold([solve(between_coupons), *(solve(bond) for bond, _ in random_cases())], tmp_path)


def test_a_bond_that_never_matures():
    consol = replace(BOND, term=FOREVER)
    assert answer(consol) == pytest.approx(750)
    assert answer(replace(consol, ask=Ask.MACAULAY_DURATION)) == pytest.approx(1.04 / 0.08)
    assert answer(replace(consol, ask=Ask.YIELD, yield_rate=None, price=Decimal(600))) == pytest.approx(0.1)


def test_an_effective_yield_is_converted_to_the_coupon_period():
    assert answer(replace(BOND, yield_rate=Rate(Decimal("0.0609"), Basis(Quote.EFFECTIVE)))) == pytest.approx(1000)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"yield_rate": None}, "the yield"),
        ({"ask": Ask.YIELD, "yield_rate": None, "price": Decimal(0)}, "above zero"),
        ({"ask": Ask.MACAULAY_DURATION, "price": Decimal(1200)}, "not both"),
        ({"ask": Ask.YIELD_TO_CALL, "call_term": Term(Decimal(11))}, "after the bond matures"),
        ({"ask": Ask.TERM, "term": None, "price": Decimal(1100)}, "No term"),
        ({"ask": Ask.TERM, "term": None, "price": Decimal(1000), "coupon": Decimal("0.08")}, "whatever its term"),
        ({"ask": Ask.COUPON, "coupon": None, "price": Decimal(400)}, "no coupon fits"),
        ({"later": Term(Decimal(11))}, "within the bond's life"),
        ({"term": Term(Decimal(1001))}, "1,000 years"),
    ],
)
def test_what_has_no_answer_says_why(changes, cause):
    with pytest.raises(Unsolvable, match=cause):
        solve(replace(BOND, **changes))
