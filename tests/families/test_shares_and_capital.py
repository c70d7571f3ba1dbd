"""Shares against their dividends added up one by one, and the cost of capital."""

import random
from dataclasses import replace
from decimal import Decimal

import pytest
from audit import assert_formulas_hold, assert_steps_hold, needs_gnumeric

from pvchat.core.asks import Ask
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import Term
from pvchat.families.capital.request import Capital, Capm, Wacc
from pvchat.families.registry import solve
from pvchat.families.share.request import Stock

CASES = 25
SHARE = Stock(Ask.PRICE, Decimal(2), True, Decimal("0.05"), Decimal("0.1"))
FREE, BETA, REQUIRED, PREMIUM, MARKET = map(Decimal, ("0.03", "1.2", "0.102", "0.06", "0.09"))
EQUITY, DEBT = Capital(Decimal(600), REQUIRED), Capital(Decimal(400), Decimal("0.05"))
TAX = Decimal("0.2")
COSTS_OF_CAPITAL = [
    (Capm(Ask.RATE, FREE, BETA, premium=PREMIUM), REQUIRED),
    (Capm(Ask.RATE, FREE, BETA, market=MARKET), REQUIRED),
    (Capm(Ask.RATE, None, BETA, premium=PREMIUM, market=MARKET), REQUIRED),
    (Capm(Ask.BETA, FREE, None, REQUIRED, PREMIUM), BETA),
    (Capm(Ask.BETA, FREE, None, REQUIRED, market=MARKET), BETA),
    (Capm(Ask.RISK_FREE, None, BETA, REQUIRED, PREMIUM), FREE),
    (Capm(Ask.RISK_FREE, None, BETA, REQUIRED, market=MARKET), FREE),
    (Capm(Ask.RISK_PREMIUM, FREE, BETA, REQUIRED), PREMIUM),
    (Capm(Ask.RISK_PREMIUM, FREE, None, market=MARKET), PREMIUM),
    (Capm(Ask.RISK_PREMIUM, None, BETA, REQUIRED, market=MARKET), PREMIUM),
    (Capm(Ask.MARKET_RETURN, FREE, BETA, REQUIRED), MARKET),
    (Capm(Ask.MARKET_RETURN, None, BETA, REQUIRED, PREMIUM), MARKET),
    (Wacc(EQUITY, DEBT, TAX), 0.6 * 0.102 + 0.4 * 0.04),
    (Wacc(EQUITY._replace(cost=Capm(Ask.RATE, FREE, BETA, premium=PREMIUM)), DEBT, TAX), 0.6 * 0.102 + 0.4 * 0.04),
    (Wacc(EQUITY, DEBT, TAX, Capital(Decimal(250), Decimal("0.07"))), (600 * 0.102 + 400 * 0.04 + 250 * 0.07) / 1250),
]


def dividends_of(stock):
    """From year 1, for so long that the rest are worth nothing."""
    dividends = [float(stock.dividend)]
    for growth, years in (*stock.stages, (stock.growth, 900)):
        dividends += [dividends[-1] * float(1 + growth) ** year for year in range(1, years + 1)]
    return dividends[stock.just_paid :]


def worth(dividends, required):
    return sum(dividend / float(1 + required) ** year for year, dividend in enumerate(dividends, 1))


def random_shares():
    """Every figure of random shares, each with its value."""
    rng = random.Random(7)
    for _ in range(CASES):
        growth, required = Decimal(rng.choice((-3, 0, 2, 5))) / 100, Decimal(rng.randint(9, 18)) / 100
        stages = tuple((Decimal(rng.randint(-1, 3)) / 10, rng.randint(1, 8)) for _ in range(rng.randint(0, 2)))
        stock = Stock(
            Ask.PRICE, Decimal(rng.randint(20, 600)) / 100, rng.random() < 0.5, growth, required, None, stages
        )
        dividends, year = dividends_of(stock), rng.randint(1, 12)
        priced = replace(stock, price=Decimal(repr(worth(dividends, required))))
        yield stock, priced.price
        yield replace(stock, later=Term(Decimal(year))), worth(dividends[year:], required)
        yield replace(priced, required=None, later=Term(Decimal(year))), worth(dividends[year:], required)
        yield replace(priced, ask=Ask.RATE, required=None), required
        yield replace(priced, ask=Ask.GROWTH, growth=None), growth
        yield replace(priced, ask=Ask.DIVIDEND, dividend=None), dividends[0]


def test_every_figure_of_a_share_and_of_the_cost_of_capital():
    for request, expected in [*random_shares(), *COSTS_OF_CAPITAL]:
        solution = solve(request)
        assert_steps_hold(solution)
        assert float(solution.answers[0].value) == pytest.approx(float(expected), rel=1e-7, abs=1e-9), request


@needs_gnumeric
def test_formulas_recalculate(tmp_path):
    assert_formulas_hold([solve(request) for request, _ in [*random_shares(), *COSTS_OF_CAPITAL]], tmp_path)


@pytest.mark.parametrize(("price", "verdict"), [(41, "undervalued"), (42, "fairly priced"), (43, "overvalued")])
def test_a_quoted_price_gets_a_verdict(price, verdict):
    assert verdict in solve(replace(SHARE, price=Decimal(price))).message


@pytest.mark.parametrize(
    ("case", "cause"),
    [
        (replace(SHARE, growth=Decimal("0.1")), "not below the required return"),
        (replace(SHARE, stages=((Decimal("0.1"), 1001),)), "1,000 years"),
        (replace(SHARE, ask=Ask.RATE, price=Decimal(40)), "both given and asked"),
        (Capm(Ask.RISK_FREE, None, Decimal(1), REQUIRED, market=MARKET), "beta of 1"),
        (Capm(Ask.RATE, FREE, BETA, premium=MARKET, market=MARKET), "Leave one out"),
        (Wacc(EQUITY, DEBT, Decimal("1.01")), "between 0% and 100%"),
    ],
)
def test_what_has_no_answer_says_why(case, cause):
    with pytest.raises(Unsolvable, match=cause):
        solve(case)
