"""Cash flows, against numpy-financial, pyxirr and plain sums over every flow."""

import random
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

import numpy_financial as npf
import pytest
import pyxirr
from audit import assert_formulas_hold, assert_steps_hold, needs_gnumeric

from pvchat.core import limits
from pvchat.core.asks import Ask
from pvchat.core.flows import Listed, Series, Sum
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import FOREVER, NOW, Basis, Quote, Rate, Term
from pvchat.families.project.request import DatedFlows, Project
from pvchat.families.registry import solve

CASES = 25
TEN = Rate(Decimal("0.1"))
SIMPLE = Basis(Quote.SIMPLE)
RATES = ("-0.05", "0", "0.0004", "0.035", "0.08", "0.125", "1.5")
WORTHS = (Ask.NPV, Ask.PRESENT_VALUE, Ask.FUTURE_VALUE, Ask.ANNUAL_WORTH, Ask.ANNUAL_COST, Ask.PROFITABILITY_INDEX)


def listed(*amounts, **placing):
    return (Listed(tuple(map(Decimal, amounts)), **placing),)


def years(count):
    return Term(Decimal(count))


def outlay(amount):
    return Sum(Decimal(amount), NOW, outgoing=True)


def answers(request):
    solution = solve(request)
    assert_steps_hold(solution)
    return [float(answer.value) for answer in solution.answers]


def random_projects():
    """Each with its net flow in every period, laid out without pvchat."""
    rng = random.Random(4)
    for _ in range(CASES):
        per_year, count, start = rng.choice((1, 1, 4, 12)), rng.randint(1, 20), rng.choice((0, 0, 3))
        first, due = rng.randint(100, 900), start > 0 and rng.random() < 0.5
        growth, gradient = rng.choice(((0, 0), (0, 0), (Decimal("0.035"), 0), (0, 25)))
        others = [rng.randint(-300, 900) for _ in range(rng.choice((0, 3, 16)))]
        length, delay = Term(Decimal(count), per_year), Term(Decimal(start), per_year)
        series = Series(Decimal(first), per_year, length, False, delay, due, Decimal(growth), False, Decimal(gradient))
        amounts = [-rng.randint(500, 5000)] + [0] * max(start + count - due, len(others))
        for k in range(count):
            amounts[start + k + 1 - due] += float(first * (1 + growth) ** k + gradient * k)
        for period, amount in enumerate(others, 1):
            amounts[period] += amount
        flows = (outlay(-amounts[0]), series, *listed(*others, first=1, per_year=per_year) * bool(others))
        rate = Rate(Decimal(rng.choice(RATES)), Basis(Quote.NOMINAL, per_year))
        yield Project(Ask.NPV, flows, rate), amounts, per_year


def random_dated_flows():
    rng = random.Random(5)
    for _ in range(CASES):
        days = [0, *sorted(rng.sample(range(200, 4000), rng.choice((1, 4, 20))))]
        dates = [date(2020, 2, 29) + timedelta(day) for day in days]
        amounts = [-400 * len(days), *(rng.randint(300, 1200) for _ in days[1:])]
        flows = rng.sample(list(zip(dates, map(Decimal, amounts), strict=True)), len(days))
        yield DatedFlows(Ask.NPV, tuple(flows), Decimal(rng.choice(RATES))), dates, amounts


def test_worths_agree_with_numpy_financial():
    for project, amounts, per_year in random_projects():
        rate, last = float(project.rate.value) / per_year, len(amounts) - 1
        npv, effective = npf.npv(rate, amounts), (1 + rate) ** per_year - 1
        annual = -npf.pmt(effective, last / per_year, npv)
        expected = (npv, npv, npv * (1 + rate) ** last, annual, -annual, 1 - npv / amounts[0])
        for ask, figure in zip(WORTHS, expected, strict=True):
            assert answers(replace(project, ask=ask)) == pytest.approx([figure], rel=1e-7), (ask, project)


def test_the_npv_is_zero_at_each_irr():
    for project, amounts, per_year in random_projects():
        if amounts[-1] > 0:
            for rate in answers(replace(project, ask=Ask.IRR)):
                gross = npf.npv(rate / per_year, list(map(abs, amounts)))
                assert npf.npv(rate / per_year, amounts) / gross == pytest.approx(0, abs=1e-10), project


def test_mirr_agrees_with_pyxirr():
    for project, amounts, per_year in random_projects():
        request = replace(project, ask=Ask.MIRR, reinvestment=project.rate._replace(value=Decimal("0.06")))
        expected = pyxirr.mirr(amounts, float(project.rate.value) / per_year, 0.06 / per_year) * per_year
        assert answers(request) == pytest.approx([expected]), project


def test_dated_flows_in_any_order_agree_with_pyxirr():
    for request, dates, amounts in random_dated_flows():
        npv = pyxirr.xnpv(float(request.rate), dates, amounts)
        assert answers(request) == pytest.approx([npv])
        assert answers(replace(request, ask=Ask.PROFITABILITY_INDEX)) == pytest.approx([1 - npv / amounts[0]])
        assert answers(replace(request, ask=Ask.IRR)) == pytest.approx([pyxirr.xirr(dates, amounts)], abs=1e-7)


@needs_gnumeric
def test_formulas_recalculate(tmp_path):
    projects = [project for project, amounts, _ in random_projects() if amounts[-1] > 0]
    requests = [replace(project, ask=ask) for project in projects for ask in (*WORTHS, Ask.IRR, Ask.MIRR)]
    requests += [replace(dated, ask=ask) for dated, _, _ in random_dated_flows() for ask in (Ask.NPV, Ask.IRR)]
    assert_formulas_hold([solve(request) for request in [*requests, *(case for case, _ in WORKED)]], tmp_path)


FIRM = Project(
    Ask.ENTERPRISE_VALUE, listed(100, 120, first=1), TEN, None, Decimal("0.03"), Decimal(300), Decimal(50), Decimal(8)
)
FIRM_VALUE = 100 / 1.1 + (120 + 120 * 1.03 / 0.07) / 1.21
UPKEEP = Series(Decimal(400), 1, FOREVER, outgoing=True)
MACHINE = (outlay(5000), UPKEEP._replace(length=years(8)), Sum(Decimal(600), years(8)))
MACHINE_A_YEAR = npf.pmt(0.1, 8, -5000, 600) + 400
DATED = ((date(2023, 1, 1), Decimal(-1000)), (date(2024, 1, 1), Decimal(1050)), (date(2024, 12, 31), Decimal(500)))
WORKED = [
    (Project(Ask.IRR, listed(-50, -100, 600, 300, -100)), [-0.7688954707, 1.8544178285]),
    (Project(Ask.IRR, listed(-100, 50, 50)), [0]),
    (Project(Ask.IRR, listed(-1, 1_000_000)), [999_999]),
    (Project(Ask.IRR, listed(-1_000_000, 1)), [-0.999999]),
    (Project(Ask.IRR, (outlay(1000), Series(Decimal(80), 1, FOREVER, growth=Decimal("0.02")))), [0.1]),
    (Project(Ask.IRR, listed(-1000, 80), terminal_growth=Decimal("0.02")), [0.1]),
    (Project(Ask.PAYBACK, listed(-1000, 400, 500, 600)), [2 + 100 / 600]),
    (Project(Ask.PAYBACK, listed(-1000, 400, 600)), [2]),
    (Project(Ask.PAYBACK, (outlay(1000), Series(Decimal(3), 1, FOREVER))), [1000 / 3]),
    (Project(Ask.PAYBACK, (outlay(1000), Series(Decimal(30), 12, years(5)))), [1000 / 360]),
    (Project(Ask.DISCOUNTED_PAYBACK, listed(-1000, 550, 1210), TEN), [1.5]),
    (Project(Ask.NPV, listed(-100, 60, 60), TEN._replace(basis=SIMPLE)), [60 / 1.1 + 60 / 1.2 - 100]),
    (Project(Ask.NPV, (UPKEEP._replace(length=years("2.5"), due=True),), TEN), [npf.pv(0.1, 2.5, 400, when=1)]),
    (Project(Ask.NPV, (UPKEEP._replace(length=years("0.5"), due=True),), TEN._replace(basis=SIMPLE)), [-200]),
    (Project(Ask.PRESENT_VALUE, listed(-100, -110), TEN), [200]),
    (Project(Ask.ANNUAL_COST, MACHINE, TEN), [MACHINE_A_YEAR]),
    (Project(Ask.ANNUAL_COST, (outlay(5000), UPKEEP), TEN), [900]),
    (Project(Ask.CAPITALIZED_COST, MACHINE, TEN), [MACHINE_A_YEAR / 0.1]),
    (Project(Ask.CAPITALIZED_COST, (outlay(5000), UPKEEP._replace(every=5)), TEN), [5000 + 400 / (1.1**5 - 1)]),
    (FIRM, [FIRM_VALUE]),
    (replace(FIRM, ask=Ask.TERMINAL_VALUE), [120 * 1.03 / 0.07]),
    (replace(FIRM, ask=Ask.EQUITY_VALUE), [FIRM_VALUE - 250]),
    (replace(FIRM, ask=Ask.SHARE_VALUE), [(FIRM_VALUE - 250) / 8]),
    (DatedFlows(Ask.PAYBACK, DATED), [1]),
    (DatedFlows(Ask.DISCOUNTED_PAYBACK, DATED, Decimal("0.1")), [2]),
    (DatedFlows(Ask.MIRR, DATED, Decimal("0.1"), Decimal("0.2")), [((1050 * 1.2 + 500) / 1000) ** 0.5 - 1]),
]


@pytest.mark.parametrize(("case", "expected"), WORKED)
def test_worked_examples(case, expected):
    assert answers(case) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("case", "cause"),
    [
        (Project(Ask.IRR, listed(100, 50)), "all come in"),
        (Project(Ask.IRR, listed(100, -300, 250)), "no IRR"),
        (Project(Ask.MIRR, listed(-100, -50), TEN), "one way"),
        (Project(Ask.PAYBACK, listed(-100, 30, 30)), "40.00 short"),
        (Project(Ask.DISCOUNTED_PAYBACK, (outlay(1000), Series(Decimal(90), 1, FOREVER)), TEN), "does not pay back"),
        (Project(Ask.NPV, listed(-100, 60)), "discount rate"),
        (Project(Ask.NPV, listed(-100, 60), Rate(Decimal(-1))), "above -100%"),
        (Project(Ask.PROFITABILITY_INDEX, listed(100, -60), TEN), "outlay"),
        (Project(Ask.FUTURE_VALUE, (UPKEEP,), TEN), "never end"),
        (Project(Ask.NPV, (*listed(*range(20)), UPKEEP._replace(growth=Decimal("0.1"))), TEN), "(?i)grow"),
        (replace(FIRM, terminal_growth=Decimal("0.1")), "not below the discount rate"),
        (Project(Ask.IRR, (outlay(100), Series(Decimal(5), 365, years(1000)))), "limit is 100,000"),
        (Project(Ask.NPV, listed(*[1] * (limits.FLOWS + 1)), TEN), "limit is 100,000"),
    ],
)
def test_what_has_no_answer_says_why(case, cause):
    with pytest.raises(Unsolvable, match=cause):
        solve(case)


def test_the_longest_list_is_answered():
    flows = listed(-100_000, *[5] * (limits.FLOWS - 1))
    [rate] = answers(Project(Ask.IRR, flows))
    assert npf.pv(rate, limits.FLOWS - 1, -5) == pytest.approx(100_000)


@pytest.mark.parametrize(
    ("case", "title"),
    [
        (Project(Ask.ANNUAL_COST, MACHINE, TEN), "Present value of the costs"),
        (Project(Ask.MIRR, listed(-9, -5, -5, -5, -5, 90), TEN), "Present value of the outflows"),
        (FIRM, "Discount the terminal value"),
    ],
)
def test_steps_call_the_flows_what_they_are(case, title):
    assert title in [step.title for step in solve(case).steps]


def test_a_high_rate_is_no_reason_to_accept_a_borrowing():
    assert "reject" in solve(Project(Ask.IRR, listed(100, -150), TEN)).message
    assert "accept" in solve(Project(Ask.IRR, listed(-100, 150), TEN)).message
