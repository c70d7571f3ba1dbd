from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

import pvchat
from pvchat.core.asks import Ask
from pvchat.core.figures import Style
from pvchat.core.flows import Listed, Series, Stretch, Sum
from pvchat.core.quantities import FOREVER, NOW, ZERO, Basis, Quote, Rate, Term
from pvchat.core.question import Mention, Question
from pvchat.families.bond.request import Bond
from pvchat.families.capital.request import Capital, Wacc
from pvchat.families.choice.request import Choice
from pvchat.families.combined.request import Difference, Several
from pvchat.families.loan.request import Loan
from pvchat.families.plan.request import Plan
from pvchat.families.project.request import DatedFlows, Project
from pvchat.families.rates.request import Conversion
from pvchat.families.variants import attempt
from pvchat.formulas.request import Formula
from pvchat.teaching.checks.cautions import cautions

D = Decimal


def rate(value, per_year=1, quote=Quote.NOMINAL):
    return Rate(D(value), Basis(quote, per_year))


def monthly(value):
    return rate(value, 12, Quote.PERIODIC)


def present(at, years=5):
    return Plan(Ask.PRESENT_VALUE, None, D(10000), Term(D(years)), (Stretch(at),))


def future(years, at="0.07"):
    return Plan(Ask.FUTURE_VALUE, D(10000), None, Term(D(years)), (Stretch(rate(at)),))


def annuity(at, years=3, per_year=12, due=False):
    term = Term(D(years))
    payments = Series(D(1000), per_year, term, outgoing=True, due=due)
    return Plan(Ask.PRESENT_VALUE, None, ZERO, term, (Stretch(at),), (payments,))


def saving(years):
    term = Term(D(years))
    return Plan(Ask.PAYMENT, ZERO, D(10**6), term, (Stretch(rate("0.08", 12)),), (Series(None, 12, term),))


def loan(at, years=30):
    return Loan(Ask.PAYMENT, D(200000), at, Term(D(years)))


def flows(ask, at, *amounts):
    return Project(ask, (Listed(tuple(map(D, amounts))),), at)


def venture(at):
    return flows(Ask.NPV, rate(at), -100, 0, 200)


def asked(request, *mentions, **more):
    return Question(request, Style("$"), mentions=frozenset(mentions), **more)


def warnings(question):
    return {caution.code: caution for caution in cautions(question, attempt(question.request, question.style))}


def factor(i, n):
    return (1 - (1 + i) ** -n) / i


def dollars(amount):
    return f"${amount:,.2f}"


RENT = Mention.USUALLY_IN_ADVANCE
OFFERS = ((Sum(D(30000), NOW),), (Series(D(1000), 12, Term(D(3))),))
TWO_RETURNS = tuple((date(2021 + k, 1, 1), D(amount)) for k, amount in enumerate((-100, 230, -132)))
DEPOSITS = Plan(
    Ask.FUTURE_VALUE, ZERO, None, Term(D(25)), (Stretch(rate("0.06", 12)),), (Series(D(500), 12, Term(D(25))),)
)
UNPAYABLE = Loan(Ask.TERM, D(10000), monthly("0.12"), None, D(1000))

# A code, a question that earns it, and the figure that its suggestion must give.
FIRING = [
    ("rate-period-mismatch", asked(present(monthly("0.06"))), dollars(10000 / 1.005**60)),
    ("rate-period-mismatch", asked(present(monthly("0.0334"))), dollars(10000 / (1 + 0.0334 / 12) ** 60)),
    ("rate-period-mismatch", asked(loan(monthly("0.06"))), dollars(200000 / factor(0.005, 360))),
    ("rate-period-mismatch", asked(Conversion(monthly("0.12"), Basis(Quote.EFFECTIVE))), "12.6825%"),
    ("rate-period-mismatch", asked(UNPAYABLE), "11 months"),
    ("rate-period-mismatch", asked(Formula("=PMT(6%,360,-200000)")), dollars(200000 / factor(0.005, 360))),
    ("rate-scale", asked(present(rate("0.0019"))), dollars(10000 / 1.19**5)),
    ("rate-scale", asked(loan(rate("0.0006", 12))), dollars(200000 / factor(0.005, 360))),
    ("compounding-payment-mismatch", asked(loan(rate("0.06", 2))), dollars(200000 / factor(0.005, 360))),
    (
        "compounding-payment-mismatch",
        asked(annuity(rate("0.06", 1, Quote.CONTINUOUS))),
        dollars(1000 * factor(0.005, 36)),
    ),
    ("period-count", asked(annuity(rate("0.06"), "7.5", 1)), dollars(1000 * factor(0.06, 7))),
    ("period-count", asked(loan(rate("0.06", 12), "2.3")), dollars(200000 / factor(0.005, 27))),
    ("payment-timing", asked(annuity(rate("0.06", 12)), RENT), dollars(1005 * factor(0.005, 36))),
    (
        "payment-timing",
        asked(Choice(Ask.PRESENT_VALUE, OFFERS, rate("0.06", 12)), RENT),
        dollars(1005 * factor(0.005, 36)),
    ),
    ("inflation-ignored", asked(future(20)), dollars(10000 * (1.07 / 1.03) ** 20)),
    ("inflation-ignored", asked(DEPOSITS), dollars(500 * factor(0.005, 300) * 1.005**300 / 1.03**25)),
    ("inflation-ignored", asked(saving(20)), dollars(10**6 / 1.03**20)),
    (
        "real-nominal-mix",
        asked(annuity(rate("0.0712"), 15, 1), Mention.REAL_AMOUNTS, Mention.NOMINAL_RATE),
        dollars(1000 * factor(0.04, 15)),
    ),
    (
        "real-nominal-mix",
        asked(present(rate("0.04")), Mention.NOMINAL_AMOUNTS, Mention.REAL_RATE),
        dollars(10000 / 1.0712**5),
    ),
    (
        "inflation-double-count",
        asked(future(10), Mention.REAL_RATE, unapplied_inflation=D("0.02")),
        dollars(10000 * (1.07 / 1.02) ** 10),
    ),
    ("low-rate-for-risk", asked(venture("0.0799"), Mention.RISKY), dollars(200 / 1.44 - 100)),
    ("low-rate-for-risk", asked(venture("0.09"), Mention.RISKY, Mention.RISK_FREE_RATE), dollars(200 / 1.44 - 100)),
    ("tax-ignored", asked(future(10, "0.08"), Mention.TAXABLE), dollars(10000 * 1.06**10)),
    (
        "rate-period-mismatch",
        asked(Several((present(monthly("0.005")), present(monthly("0.12"))))),
        dollars(10000 / 1.01**60),
    ),
    (
        "rate-scale",
        asked(Difference(present(rate("0.05")), present(rate("0.0006")))),
        dollars(10000 / 1.05**5 - 10000 / 1.06**5),
    ),
]
QUIET = [
    asked(present(rate("0.06", 12))),
    asked(present(rate("0.1", 4, Quote.PERIODIC))),
    asked(present(rate("0.9"))),
    asked(present(rate("0.002"))),
    asked(present(rate("0"))),
    asked(present(rate("-0.001"))),
    asked(present(monthly("0.001"))),
    asked(present(rate("0.04", 365), "2.5")),
    asked(annuity(rate("0.06", 12), "2.5")),
    asked(annuity(rate("0.06", 1, Quote.EFFECTIVE))),
    asked(annuity(rate("0.06", 12)), RENT, Mention.TIMING),
    asked(annuity(rate("0.06", 12), due=True), RENT),
    asked(annuity(rate("0.06", 12), 30)),
    asked(annuity(rate("0.06"), FOREVER.length, 1)),
    asked(present(rate("0.06")), RENT),
    asked(future("19.9")),
    asked(future(999, "0.5")),
    asked(saving(19)),
    asked(future(30), Mention.INFLATION),
    asked(replace(future(30), inflation=D("0.02"))),
    asked(replace(future(30), prices=True)),
    asked(loan(rate("0.06", 12))),
    asked(loan(rate("0.06", 12)), Mention.RISKY),
    asked(Bond(Ask.PRICE, D(1000), D("0.05"), 2, Term(D(25)), rate("0.044", 2)), RENT, Mention.RISK_FREE_RATE),
    asked(present(rate("0.04")), Mention.REAL_AMOUNTS, Mention.REAL_RATE),
    asked(replace(present(rate("0.07")), inflation=D("0.03")), Mention.REAL_AMOUNTS, Mention.NOMINAL_RATE),
    asked(venture("0.08"), Mention.RISKY),
    asked(venture("0.03"), Mention.RISK_FREE_RATE),
    asked(replace(future(10), tax=D("0.2")), Mention.TAXABLE),
    asked(Wacc(Capital(D(60), D("0.1")), Capital(D(40), D("0.06")), D("0.25")), Mention.TAXABLE),
    asked(flows(Ask.IRR, None, -60, 40, -60, 40, 85, 85, 85)),
    asked(Several((flows(Ask.IRR, None, -100, 120), flows(Ask.IRR, None, -100, 130)))),
]


@pytest.mark.parametrize(("code", "question", "figure"), FIRING)
def test_a_mistake_earns_its_warning_and_no_other(code, question, figure):
    found = warnings(question)
    assert list(found) == [code]
    assert figure.lstrip("$") in found[code].message
    assert found[code].mild == (code in ("inflation-ignored", "compounding-payment-mismatch"))


@pytest.mark.parametrize(("code", "question", "figure"), FIRING)
def test_a_suggestion_gives_the_promised_figure_without_the_warning(code, question, figure):
    reply = pvchat.ask(warnings(question)[code].suggestion)
    assert any(figure.lstrip("$") in answer.display for answer in reply.answers), reply.message
    assert code not in [caution.code for caution in reply.warnings]


@pytest.mark.parametrize("question", QUIET)
def test_a_well_put_question_earns_none(question):
    assert attempt(question.request)
    assert warnings(question) == {}


@pytest.mark.parametrize("request_", [flows(Ask.IRR, None, -100, 230, -132), DatedFlows(Ask.IRR, TWO_RETURNS)])
def test_every_irr_is_named(request_):
    for request in (request_, Several((venture("0.1"), request_))):
        assert "10% and 20%" in warnings(asked(request))["multiple-irr"].message


def test_a_goal_that_takes_decades_to_reach_is_far_off():
    slow = Plan(Ask.TERM, D(1000), D(4000), None, (Stretch(rate("0.07")),))
    assert "20.5 years" in warnings(asked(slow))["inflation-ignored"].message
    assert warnings(asked(replace(slow, closing=D(3800)))) == {}


def test_only_the_tuition_moves_to_the_start_of_the_year():
    deposits, fees = Series(None, 1, Term(D(10))), Series(D(9000), 1, Term(D(4)), True, Term(D(10)))
    plan = Plan(Ask.PAYMENT, ZERO, ZERO, Term(D(14)), (Stretch(rate("0.05")),), (deposits, fees))
    needed = 9000 * factor(0.05, 4) * 1.05 / (factor(0.05, 10) * 1.05**10)
    assert dollars(needed) in warnings(asked(plan, RENT))["payment-timing"].message


def test_a_rate_that_is_still_tiny_when_mended_gets_no_suggestion():
    assert warnings(asked(present(rate("0.00001"))))["rate-scale"].suggestion is None
