"""Root finding, against polynomials whose roots are known and against 50-digit arithmetic."""

import math
import random
from decimal import Decimal

import mpmath
import pytest

from pvchat.core.flows import Series, Stretch, Sum
from pvchat.core.quantities import FOREVER, NOW, Rate, Term
from pvchat.finance import roots
from pvchat.finance.annuity_rates import annuity_rates
from pvchat.finance.searches import balancing_rates, date_of_balance

CASES = 40


def found(amounts):
    return [float(rate) for rate in roots.rates_of_return(range(len(amounts)), amounts)]


def polynomial_rates(amounts):
    with mpmath.workdps(50):
        growths = mpmath.polyroots(amounts[::-1], maxsteps=500, extraprec=200, asc=True)
        return sorted(float(growth.real - 1) for growth in growths if abs(growth.imag) < 1e-30 and growth.real > 0)


def flows_with_rates(percents):
    """The coefficients of the product of (growth − (1 + rate))."""
    amounts = [Decimal(1)]
    for percent in percents:
        growth = 1 + Decimal(percent) / 100
        amounts = [now - growth * before for now, before in zip([*amounts, 0], [0, *amounts], strict=True)]
    return amounts


def test_every_root_of_random_flows_is_found():
    rng = random.Random(1)
    for _ in range(CASES):
        amounts = [rng.choice((-1, 1)) * rng.randint(1, 1000) for _ in range(rng.randint(2, 8))]
        assert found(amounts) == pytest.approx(polynomial_rates(amounts), rel=1e-9, abs=1e-11), amounts


@pytest.mark.parametrize(
    "percents",
    [(10, 20), (10, 11, 12), (-99, 0, 5000), (5, 10, 15, 20, 25, 30), ("10", "10.001"), (10, 10), (0, 0), (10, 10, 30)],
)
def test_close_far_and_double_roots(percents):
    expected = sorted({float(percent) / 100 for percent in percents})
    assert found(flows_with_rates(percents)) == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize("amounts", [[100, 50], [-100, -50], [0, 0], [-100], [100, -300, 250]])
def test_flows_without_a_root(amounts):
    assert found(amounts) == []


def test_annuity_rates_are_those_of_the_listed_flows():
    rng = random.Random(2)
    for _ in range(CASES):
        count, due = rng.randint(2, 7), rng.random() < 0.5
        payment, present, future = (rng.choice((-1, 1)) * rng.randint(1, 2000) for _ in range(3))
        amounts = [present + payment * due, *[payment] * (count - 1), future + payment * (not due)]
        rates = annuity_rates(*map(Decimal, (count, payment, present, future)), due)
        assert list(map(float, rates)) == pytest.approx(polynomial_rates(amounts), rel=1e-9, abs=1e-11), amounts


def test_work_grows_in_step_with_the_flows(monkeypatch):
    def discount_factors_used(count):
        rng, used = random.Random(3), []
        monkeypatch.setattr(roots, "exp", lambda power: used.append(power) or math.exp(power))
        assert found([-10.0 * count, *(rng.uniform(-100, 160) for _ in range(count))])
        return len(used)

    assert discount_factors_used(10_000) < 20 * discount_factors_used(1_000)


def test_a_growing_perpetuity_balances_at_its_yield_plus_growth():
    income = Series(Decimal(50), 1, FOREVER, outgoing=True, growth=Decimal("0.02"))
    [rate] = balancing_rates([Sum(Decimal(1000), NOW), income], 1)
    assert float(rate.value) == pytest.approx(0.07)


def test_the_date_at_which_a_sum_has_doubled():
    def doubled(limit):
        rates = (Stretch(Rate(Decimal("0.07"))),)
        return date_of_balance([Sum(Decimal(1), NOW)], rates, Decimal(2), NOW, Term(Decimal(limit)))

    assert float(doubled(11).years) == pytest.approx(math.log(2) / math.log(1.07))
    assert doubled(10) is None
