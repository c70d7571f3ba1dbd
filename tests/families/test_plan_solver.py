"""Plans against payment-by-payment arithmetic in 50 digits, and against themselves with another figure unknown."""

import random
from dataclasses import replace
from decimal import Decimal as D
from itertools import pairwise

import mpmath
import numpy_financial as npf
import pytest
from audit import assert_formulas_hold, assert_steps_hold, needs_gnumeric

from pvchat.core.asks import Ask
from pvchat.core.flows import Series, Stretch, Sum
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import FOREVER, NOW, Basis, Quote, Rate, Term
from pvchat.families.plan.request import Plan
from pvchat.families.plan.solve import solved_plan
from pvchat.families.registry import solve

mp = mpmath.mp.clone()
mp.dps = 50

BASES = [Basis(Quote.NOMINAL, m) for m in (1, 2, 4, 12, 365)] + [Basis(Quote.EFFECTIVE), Basis(Quote.CONTINUOUS)]


def years(length):
    return Term(D(length))


def at(rate, per_year=1, quote=Quote.NOMINAL):
    return (Stretch(Rate(D(rate), Basis(quote, per_year))),)


def figure(plan):
    return float(solve(plan).answers[0].value)


def exact(value):
    return mp.mpf(str(value))


def force(rate):
    quote, m = rate.basis
    if quote is Quote.CONTINUOUS:
        return exact(rate.value)
    return m * mp.log(1 + exact(rate.value) / (1 if quote is Quote.PERIODIC else m))


def dated_amounts(flow):
    sign = -1 if flow.outgoing else 1
    if isinstance(flow, Sum):
        yield exact(flow.at.years), sign * exact(flow.amount)
        return
    for k in range(int(flow.length.periods(flow.per_year) / flow.every)):
        rises = k * flow.every // flow.per_year if flow.steps_yearly else k
        amount = exact(flow.amount) * (1 + exact(flow.growth)) ** rises + exact(flow.gradient) * rises
        yield exact(flow.start.years) + mp.mpf((k + (not flow.due)) * flow.every) / flow.per_year, sign * amount


def closing_balance(plan):
    """Every amount grown on its own to the end of the term."""
    changes = [mp.mpf(0)]
    for stretch in plan.rates[:-1]:
        changes.append(changes[-1] + exact(stretch.length.years))
    end = exact(plan.term.years)
    spells = list(zip([force(stretch.rate) for stretch in plan.rates], pairwise([*changes, end]), strict=True))
    amounts = [(0, exact(plan.opening)), *(one for flow in plan.flows for one in dated_amounts(flow))]
    return sum(
        amount * mp.exp(sum(delta * max(min(stop, end) - max(start, date), 0) for delta, (start, stop) in spells))
        for date, amount in amounts
    )


def random_rate(rng):
    return Rate(D(rng.choice([0, -150, *(rng.randint(20, 1800) for _ in range(8))])) / 10_000, rng.choice(BASES))


def random_series(rng, term):
    start = rng.choice([0, 0, rng.randrange(term)])
    shape = rng.choice([{}, {}, {"growth": D("0.01")}, {"growth": D("0.03"), "steps_yearly": True}, {"gradient": D(5)}])
    amount, per_year = D(rng.randint(50, 900)), rng.choice([1, 2, 4, 12])
    return Series(amount, per_year, years(term - start), start=years(start), due=rng.random() < 0.3, **shape)


def random_plan(seed):
    """Saving in up to three ways, at up to three rates, with the closing sum from the oracle."""
    rng = random.Random(seed)
    term = rng.randint(2, 15)
    flows = [random_series(rng, term) for _ in range(rng.choice([0, 1, 1, 1, 2]))]
    if rng.random() < 0.25:
        flows.append(Sum(D(rng.randint(100, 900)), years(rng.randint(1, term - 1)), outgoing=rng.random() < 0.5))
    early = [Stretch(random_rate(rng), Term(D(rng.randint(1, 11)), 12)) for _ in range(rng.choice([0, 0, 0, 1, 2]))]
    rates = (*early, Stretch(random_rate(rng)))
    plan = Plan(Ask.FUTURE_VALUE, D(rng.randint(2_000, 90_000)), None, years(term), rates, tuple(flows))
    return replace(plan, closing=D(mp.nstr(closing_balance(plan), 25)), basis=rates[0].rate.basis)


def questions(plan):
    """The plan with each figure in turn left out, and that figure."""
    yield replace(plan, closing=None), plan.closing
    yield replace(plan, ask=Ask.PRESENT_VALUE, opening=None), plan.opening
    if plan.flows:
        first, *rest = plan.flows
        yield replace(plan, ask=Ask.PAYMENT, flows=(first._replace(amount=None), *rest)), first.amount
    if len(plan.rates) == 1:
        yield replace(plan, ask=Ask.RATE, rates=()), plan.rates[0].rate.value
    if all(stretch.rate.value > 0 for stretch in plan.rates) and not any(flow.outgoing for flow in plan.flows):
        running = tuple(flow._replace(length=None) if isinstance(flow, Series) else flow for flow in plan.flows)
        yield replace(plan, ask=Ask.TERM, term=None, flows=running), plan.term.years


@pytest.mark.parametrize("seed", range(150))
def test_any_figure_of_a_plan_follows_from_the_others(seed):
    for question, expected in questions(random_plan(seed)):
        solution = solve(question)
        answer = solution.answers[0]
        got = answer.value / {"months": 12, "quarters": 4}.get(answer.unit, 1)
        assert float(got) == pytest.approx(float(expected), rel=1e-8, abs=1e-10), question
        assert_steps_hold(solution)


@needs_gnumeric
def test_plan_formulas_recalculate(tmp_path):
    plans = [random_plan(seed) for seed in range(80)]
    asked = [question for plan in plans for question, _ in questions(plan)]
    for ask in (Ask.INTEREST, Ask.REAL_VALUE):
        asked += [replace(plan, ask=ask, closing=None, inflation=D("0.025"), tax=D("0.2")) for plan in plans[:30]]
    assert_formulas_hold(map(solve, asked), tmp_path)


@pytest.mark.parametrize("seed", range(30))
def test_withdrawals_agree_with_numpy_financial(seed):
    rng = random.Random(seed)
    rate, count, due = D(rng.randint(1, 1500)) / 10_000, rng.randint(2, 480), rng.random() < 0.5
    fund, i, when = rng.randint(10_000, 900_000), float(rate) / 12, "begin" if due else "end"
    series = Series(None, 12, Term(D(count), 12), outgoing=True, due=due)
    plan = Plan(Ask.PAYMENT, D(fund), D(0), series.length, at(rate, 12), (series,))
    payment = -npf.pmt(i, count, fund, 0, when)
    assert figure(plan) == pytest.approx(payment, rel=1e-9)
    more = series._replace(amount=D(round(payment * 1.2)), length=None)
    lasts = replace(plan, ask=Ask.TERM, term=None, flows=(more,))
    assert figure(lasts) == pytest.approx(float(npf.nper(i, -round(payment * 1.2), fund, 0, when)), rel=1e-9)
    assert figure(replace(lasts, ask=Ask.PAYMENT_COUNT)) == pytest.approx(figure(lasts))


@pytest.mark.parametrize(
    ("rate", "per_year", "term"),
    [("0", 12, 5), ("-0.02", 12, 5), ("0.000001", 12, 5), ("9", 12, 3), ("0.05", 1, 1), ("0.05", 365, 100)],
)
@pytest.mark.parametrize("due", [False, True])
def test_extreme_plans_solve_for_every_figure(rate, per_year, term, due):
    i, n = exact(rate) / per_year, per_year * term
    closing = 1000 * (1 + i) ** n + 10 * (((1 + i) ** n - 1) / i * (1 + i * due) if i else n)
    flows = (Series(D(10), per_year, years(term), due=due),)
    basis = Basis(Quote.NOMINAL, per_year)
    plan = Plan(Ask.FUTURE_VALUE, D(1000), D(mp.nstr(closing, 27)), years(term), at(rate, per_year), flows, basis)
    for question, expected in questions(plan):
        scale = per_year if question.ask is Ask.TERM else 1
        assert figure(question) == pytest.approx(float(expected) * scale, rel=1e-7, abs=1e-12), question.ask
        assert_steps_hold(solve(question))


@pytest.mark.parametrize("rate", ["1e-9", "1e-12", "1e-25", "1e-40"])
def test_a_vanishing_rate_adds_next_to_nothing(rate):
    plan = Plan(Ask.FUTURE_VALUE, D(0), None, years(10), at(rate, 12), (Series(D(100), 12, years(10)),))
    assert figure(plan) == pytest.approx(12_000, abs=1e-3)


def test_a_rate_does_not_depend_on_a_guess():
    flows = (Series(D(263175), 1, years(8), outgoing=True),)
    expected = mp.findroot(lambda i: 263175 * (1 - (1 + i) ** -8) / i + 25500 / (1 + i) ** 8 - 440000, 0.6)
    assert figure(Plan(Ask.RATE, D(440000), D(25500), years(8), (), flows)) == pytest.approx(float(expected))


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        ({}, 100 / 0.08),
        ({"due": True}, 100 / 0.08 + 100),
        ({"growth": D("0.03")}, 100 / 0.05),
        ({"start": years(4)}, 100 / 0.08 / 1.08**4),
        ({"gradient": D(10)}, 100 / 0.08 + 10 / 0.08**2),
        ({"every": 3}, 100 / (1.08**3 - 1)),
    ],
)
def test_perpetuities(shape, expected):
    series = Series(D(100), 1, FOREVER, outgoing=True, **shape)
    plan = Plan(Ask.PRESENT_VALUE, None, D(0), FOREVER, at("0.08"), (series,))
    priced = replace(plan, opening=D(repr(expected)))
    assert figure(plan) == pytest.approx(expected)
    assert figure(replace(priced, ask=Ask.RATE, rates=())) == pytest.approx(0.08)
    assert figure(replace(priced, ask=Ask.PAYMENT, flows=(series._replace(amount=None),))) == pytest.approx(100)


def test_saving_then_withdrawing():
    saving, spending = Series(D(5000), 1, years(20)), Series(D(20000), 1, None, outgoing=True, start=years(20))
    solution = solve(Plan(Ask.TERM, D(0), D(0), None, at("0.05"), (saving, spending)))
    lasts = float(npf.nper(0.05, -20000, npf.fv(0.05, 20, -5000, 0)))
    assert float(solution.answers[0].value) == pytest.approx(20 + lasts)
    assert float(solution.details[0].value) == pytest.approx(lasts)
    assert all(step.expression for step in solution.steps)
    flows = (saving._replace(amount=None), spending._replace(length=years(25)))
    needed = npf.pmt(0.05, 20, 0, npf.pv(0.05, 25, 20000))
    assert figure(Plan(Ask.PAYMENT, D(0), D(0), years(45), at("0.05"), flows)) == pytest.approx(needed)


def test_simple_interest_in_every_direction():
    plan = Plan(Ask.INTEREST, D(5000), D(5450), Term(D(18), 12), at("0.06", 1, Quote.SIMPLE), (), Basis(Quote.SIMPLE))
    assert figure(replace(plan, closing=None)) == pytest.approx(450)
    assert solve(replace(plan, closing=None)).steps[-1].formula == "I = PV × r × t"
    assert figure(replace(plan, ask=Ask.PRESENT_VALUE, opening=None)) == pytest.approx(5000)
    assert figure(replace(plan, ask=Ask.RATE, rates=())) == pytest.approx(0.06)
    assert figure(replace(plan, ask=Ask.TERM, term=None)) == pytest.approx(1.5)


def test_tax_and_inflation():
    plan = Plan(Ask.REAL_VALUE, D(1000), None, years(20), at("0.08"), inflation=D("0.03"), tax=D("0.25"))
    assert figure(plan) == pytest.approx(1000 * (1.06 / 1.03) ** 20)
    solved = solved_plan(plan)
    assert (float(solved.closing), solved.rates, solved.tax) == (pytest.approx(1000 * 1.06**20), at("0.06"), 0)


def test_doubling_shows_the_rule_of_72():
    solution = solve(Plan(Ask.TERM, D(1), D(2), None, at("0.08"), relative=True))
    assert float(solution.answers[0].value) == pytest.approx(float(mp.log(2) / mp.log(1.08)))
    assert [(detail.label, detail.value) for detail in solution.details] == [("rule of 72 estimate", 9)]


def test_a_savings_goal_shows_the_sinking_fund_formula():
    plan = Plan(Ask.PAYMENT, D(0), D(50000), years(10), at("0.07", 12), (Series(None, 12, years(10)),))
    assert solve(plan).steps[-1].formula == "PMT = FV × i / ((1 + i)^n − 1)"


def drawing(amount, length=None, **shape):
    return (Series(amount and D(amount), 1, length, outgoing=True, **shape),)


@pytest.mark.parametrize(
    ("plan", "reason"),
    [
        (Plan(Ask.TERM, D(8000), D(5000), None, at("0.06")), "never falls"),
        (Plan(Ask.TERM, D(8000), D(9000), None, at("0")), "never reaches"),
        (Plan(Ask.TERM, D(1), D(2), None, at("0.0001")), "limit"),
        (Plan(Ask.TERM, D(100_000), D(0), None, at("0.07"), drawing(7000)), "never runs out"),
        (Plan(Ask.TERM, D(100_000), D(0), None, at("0.07"), drawing(7000, start=years(5))), "never runs out"),
        (Plan(Ask.PRESENT_VALUE, None, D(0), FOREVER, at("0.05"), drawing(9, FOREVER, growth=D("0.05"))), "growth"),
        (Plan(Ask.PRESENT_VALUE, None, D(0), FOREVER, at("0"), drawing(9, FOREVER)), "above 0%"),
        (Plan(Ask.FUTURE_VALUE, D(1000), None, years(20), at("0.05"), drawing(500, years(20))), "runs out"),
        (Plan(Ask.FUTURE_VALUE, D(1000), None, years(2), at("-1")), "above -100%"),
        (Plan(Ask.FUTURE_VALUE, D(1000), None, years(1001), at("0.05")), "limit"),
        (Plan(Ask.PAYMENT, D(9000), D(9500), years(5), at("0.05"), (Series(None, 1, years(5)),)), "already met"),
        (Plan(Ask.PAYMENT, D(1), D(9), years(2), at("0.05"), (Sum(None, years(3)),)), "No payment falls"),
        (Plan(Ask.RATE, D(1000), D(2000), NOW, ()), "No time passes"),
        (Plan(Ask.RATE, D(1000), D(0), years(5), ()), "Nothing comes back"),
        (Plan(Ask.RATE, D(0), D(50), years(5), (), (Series(D(100), 1, years(5)),)), "No rate"),
        (Plan(Ask.RATE, None, D(50), years(5), ()), "missing"),
    ],
)
def test_a_plan_with_no_answer_says_why(plan, reason):
    with pytest.raises(Unsolvable, match=reason):
        solve(plan)
