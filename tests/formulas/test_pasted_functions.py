"""What pasted formulas and factors come to, against Gnumeric, numpy-financial and 50-digit arithmetic."""

import math
import random

import mpmath
import numpy_financial as npf
import pytest
from audit import assert_formulas_hold, needs_gnumeric, recalculate
from pasting import solution_of, value_of

from pvchat.core.problems import Unsolvable
from pvchat.families.rates.factors import FACTOR_LABELS

CASES = 12


def random_formulas():
    rng = random.Random(8)
    for _ in range(CASES):
        i, n, due = rng.choice(("0.4%", "7%/12", "0.03", "11%")), rng.randint(3, 120), rng.randint(0, 1)
        pv, fv, per = rng.randint(5000, 90_000), rng.choice((0, -2500)), rng.randint(2, n)
        pmt = -round(pv * rng.uniform(0.12, 0.2) + pv / n, 2)
        flows = ",".join(str(rng.randint(300, 900)) for _ in range(rng.choice((3, 20))))
        yield from (f"={name}({i},{n},{pmt},{fv},{due})" for name in ("PV", "FV", "PMT"))
        yield from (f"={name}({i},{per},{n},{pv},{fv},{due})" for name in ("IPMT", "PPMT"))
        yield from (f"={name}({i},{n},{pv},{rng.randint(1, per)},{per},0)" for name in ("CUMIPMT", "CUMPRINC"))
        yield from (f"={name}({i},{n})" for name in ("EFFECT", "NOMINAL"))
        yield f"=NPER({i},{pmt},{pv},{fv},{due})"
        yield f"=RATE({n},{pmt},{pv},0,{due},{-pmt / (pv + pmt * due):.3f})"
        yield f"=NPV({i},{flows})-{pv}"
        yield f"=IRR({{-1500,{flows}}})"
        yield f"=MIRR({{-1500,-200,{flows}}},{i},8%)"
        yield f"=RRI({n},{pv},{pv + per * 100})"
        yield f"=FVSCHEDULE({pv},{{0.05,-0.02}})"
        yield f"=ROUND(-PMT({i},{n},{pv},,{due}),2)*{n}-SUM({flows})+LN({pv})*SQRT({n})/EXP({i})^2"


def factor_by_sums(symbol, rate, count):
    """The worth of one kind of flow over that of another, each added up payment by payment."""
    discounts = [(1 + rate) ** -period for period in range(1, count + 1)]
    worth = {"P": 1, "F": discounts[-1], "A": sum(discounts), "G": sum(k * each for k, each in enumerate(discounts))}
    return worth[symbol[-1]] / worth[symbol[0]]


FACTORS = [(symbol, rate, count) for symbol in FACTOR_LABELS for rate, count in ((6, 10), (0, 7), (-2, 30), (150, 1))]


@needs_gnumeric
def test_formulas_give_what_gnumeric_gives(tmp_path):
    formulas = list(random_formulas())
    for formula, cell in zip(formulas, recalculate(formulas, tmp_path), strict=True):
        assert value_of(formula) == pytest.approx(float(cell), rel=1e-7, abs=1e-6), formula


@needs_gnumeric
def test_the_formulas_offered_recalculate(tmp_path):
    factors = [f"100({symbol},{rate}%,{count})" for symbol, rate, count in FACTORS]
    texts = [*random_formulas(), *factors, *(text for text, _ in HARD_CASES)]
    assert_formulas_hold([solution_of(text) for text in texts], tmp_path)


@pytest.mark.parametrize(("symbol", "rate", "count"), FACTORS)
def test_factors(symbol, rate, count):
    assert value_of(f"({symbol}, {rate}%, {count})") == pytest.approx(factor_by_sums(symbol, rate / 100, count))


def precise_future_value(rate, count):
    with mpmath.workdps(50):
        return float(((1 + mpmath.mpf(rate)) ** count - 1) / mpmath.mpf(rate))


HARD_CASES = [
    ("=RATE(8,263175,-440000,25500)", 0.583877911024822),
    ("=RATE(10,-100,1000)", 0),
    ("=RATE(2.5,0,-100,200)", 2**0.4 - 1),
    ("=RATE(1,0,-100,100000)", 999),
    ("=RATE(10,-50,1000)", npf.irr([1000, *[-50] * 10])),
    ("=PV(0,10,-100,-50)", 1050),
    ("=NPER(0,-100,1000)", 10),
    ("=PMT(-1%,12,1000)", npf.pmt(-0.01, 12, 1000)),
    ("=FV(0.000001%,1200,-1)", precise_future_value("1e-8", 1200)),
    ("=FV(5%/365,36500,-1)", precise_future_value(0.05 / 365, 36500)),
    ("=PDURATION(7%,1,2)", math.log(2, 1.07)),
    ("=CUMIPMT(1%,12,1000,1,5,1)", npf.ipmt(0.01, range(1, 6), 12, 1000, when=1).sum()),
    ("=PPMT(1%,1,12,1000,0,1)", npf.pmt(0.01, 12, 1000, when=1)),
    ("=ROUND(2.675,2)+ROUNDUP(1.01,0)+ROUNDDOWN(-199,-2)", 2.68 + 2 - 100),
    (f"=1.{'1' * 19_000}^0.5", math.sqrt(10 / 9)),
    ("(P/A, 4%, 8%, 10)", sum(1.04**k / 1.08 ** (k + 1) for k in range(10))),
    ("(F/A, 8%, 8%, 10)", 10 * 1.08**9),
]


@pytest.mark.parametrize(("text", "expected"), HARD_CASES, ids=lambda value: str(value)[:40])
def test_hard_cases(text, expected):
    assert value_of(text) == pytest.approx(expected, rel=1e-10)


def test_irr_gives_every_root_and_checks_both_sides():
    solution = solution_of("=IRR({-100,230,-132})")
    assert [float(answer.value) for answer in solution.answers] == pytest.approx([0.1, 0.2])
    sides = [float(step.value) for step in solution.steps if step.expression]
    assert sides == pytest.approx([230 / 1.1] * 2 + [230 / 1.2] * 2)


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("=RATE(360,-1199.1,200000)*12", "rate"),
        ("=PMT(1%,12,-100)*12", "money"),
        ("=NPER(1%,-10,100)", "payments"),
        ("500(P/A,6%,10)", "money"),
        ("(P/A,6%,10)", "number"),
    ],
)
def test_units(text, unit):
    assert solution_of(text).answers[0].unit == unit


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("=NPER(2%,-100,10000)", "200.00 of interest"),
        ("=RATE(12,400,10000)", "same sign"),
        ("=IRR({100,50})", "one negative flow"),
        ("=PV(-100%,10,1)", "above -100%"),
        ("=PV(5%,9^9^9,1)", "1,000 years"),
        ("=PV(0.01%,365001,1)", "1,000 years"),
        ("9^9^9", "too large"),
        (f"=PV(5%,10,{'9' * 400})", "below 10"),
        ("=IPMT(1%,13,12,1000)", "no payment 13"),
        ("=FV(5%,10,0,-1,500)", "thousands separators"),
        ("=1/(2-2)", "divides by zero"),
    ],
)
def test_what_has_no_answer_says_why(text, cause):
    with pytest.raises(Unsolvable, match=cause):
        solution_of(text)
