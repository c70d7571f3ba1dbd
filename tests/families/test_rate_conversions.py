"""Rates on every basis, and Fisher's equation: equivalent rates grow money alike."""

import math
from decimal import Decimal
from itertools import product

import pytest
from audit import assert_formulas_hold, assert_steps_hold, needs_gnumeric

from pvchat.core.asks import Ask
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import Basis, Quote, Rate
from pvchat.families.rates.request import Conversion, Fisher
from pvchat.families.registry import solve

BASES = [
    *(Basis(Quote.NOMINAL, per_year) for per_year in (1, 2, 12, 365)),
    *(Basis(Quote.PERIODIC, per_year) for per_year in (4, 12)),
    Basis(Quote.EFFECTIVE),
    Basis(Quote.CONTINUOUS),
]
FIGURES = [("0.06", "0"), ("0", "0"), ("-0.005", "0"), ("0.9", "0.3")]
CONVERSIONS = [
    Conversion(Rate(Decimal(figure), given), wanted, Decimal(tax))
    for (figure, tax), given, wanted in product(FIGURES, BASES, BASES)
]
SIX, THREE, TAX = Rate(Decimal("0.06")), Decimal("0.03"), Decimal("0.25")
MONTHLY, SIMPLE = Basis(Quote.PERIODIC, 12), Basis(Quote.SIMPLE)
WORKED = [
    (Conversion(SIX._replace(basis=SIMPLE), MONTHLY), 0.005),
    (Conversion(SIX._replace(basis=MONTHLY), SIMPLE), 0.72),
    (Fisher(Ask.REAL_RATE, SIX, None, THREE), 1.06 / 1.03 - 1),
    (Fisher(Ask.REAL_RATE, SIX._replace(basis=Basis(per_year=12)), None, THREE, TAX), 1.00375**12 / 1.03 - 1),
    (Fisher(Ask.INFLATION, SIX, -THREE, None), 1.06 / 0.97 - 1),
    (Fisher(Ask.RATE, None, THREE, THREE), 0.0609),
    (Fisher(Ask.RATE, None, THREE, THREE, TAX), 0.0609 / 0.75),
]


def growth_in_a_year(figure, basis):
    if basis.quote is Quote.CONTINUOUS:
        return math.exp(figure)
    return (1 + float(figure) / (basis.per_year if basis.quote is Quote.NOMINAL else 1)) ** basis.per_year


def answer(request):
    solution = solve(request)
    assert_steps_hold(solution)
    return float(solution.answers[0].value)


def test_a_converted_rate_grows_money_as_much():
    for request in CONVERSIONS:
        expected = growth_in_a_year(request.rate.value * (1 - request.tax), request.rate.basis)
        assert growth_in_a_year(answer(request), request.basis) == pytest.approx(expected, rel=1e-11), request


@pytest.mark.parametrize(("case", "expected"), WORKED)
def test_worked_examples(case, expected):
    assert answer(case) == pytest.approx(expected)


@needs_gnumeric
def test_formulas_recalculate(tmp_path):
    assert_formulas_hold([solve(request) for request in [*CONVERSIONS, *(case for case, _ in WORKED)]], tmp_path)


@pytest.mark.parametrize(
    "case", [Conversion(Rate(Decimal(-1)), MONTHLY), Fisher(Ask.REAL_RATE, SIX, None, Decimal(-1))]
)
def test_a_total_loss_is_refused(case):
    with pytest.raises(Unsolvable, match="above -100%"):
        solve(case)
