"""Charts of several cases, cash-flow diagrams, and a lease's schedule."""

import random

import pytest
from random_requests import FAMILIES, Requests
from talking import annuity, talk

from pvchat.core.context import Answered, Context
from pvchat.core.problems import Unclear
from pvchat.core.question import Question
from pvchat.families.variants import attempt
from pvchat.render.charts import chart_lines
from pvchat.render.lines import cells, plain_text
from pvchat.teaching.explore import views

LOAN = "a $200,000 loan at 6% for 30 years"


def drawn(*messages, width=76):
    return plain_text(chart_lines(talk(*messages).chart, width, 14))


def test_every_case_has_a_curve():
    curves = dict(talk("FV of $1,000 in 20 years at 4%, 6% and 8%", "/chart").chart.series)
    assert {name: curve[-1] for name, curve in curves.items()} == pytest.approx(
        {f"at {rate}%": 1000 * (1 + rate / 100) ** 20 for rate in (4, 6, 8)}
    )


def test_extra_payments_are_drawn_beside_the_loan_without_them():
    chart = talk(f"interest saved on {LOAN} with an extra $200 a month", "/chart").chart
    baseline, faster = dict(chart.series).values()
    payment = 200_000 / annuity(0.005, 360)
    assert baseline[120] == pytest.approx(payment * annuity(0.005, 240), abs=1)
    assert baseline[120] - faster[120] == pytest.approx(200 * (1.005**120 - 1) / 0.005, abs=1)
    assert (baseline[-1], faster[-1], chart.x[-1]) == (0, 0, 30)
    assert len(faster) < len(baseline)


def test_each_payment_has_its_own_arrow():
    diagram = drawn("PV of $1,000 a year for 15 years, first payment in 6 years, at 8%", "timeline")
    assert (diagram.count("▲"), diagram.count("▼"), "▲▲" in diagram) == (15, 1, False)
    assert "15 × $1,000" in diagram
    assert f"${1000 * annuity(0.08, 15) / 1.08**5:,.2f}" in diagram


def test_a_deposit_and_the_balance_on_one_day_are_two_arrows():
    diagram = drawn("FV of $100 a year for 5 years at 10%", "timeline")
    assert (diagram.count("▲"), diagram.count("▼")) == (1, 5)


def test_a_long_run_is_drawn_by_its_ends_and_counted():
    diagram = drawn("PV of $500 a month for 30 years at 6%", "timeline")
    assert "┄" in diagram
    assert "360 × $500" in diagram


def test_payments_for_ever_are_not_counted():
    assert "$100 each" in drawn("PV of $100 a year forever at 5%", "timeline")


@pytest.mark.parametrize("family", FAMILIES)
def test_any_picture_fits_its_page(family):
    requests = Requests(random.Random(family))
    for width in (30, 56, 76, 120):
        request = getattr(requests, family)()
        for argument in ("", "timeline") if (solution := attempt(request)) else ():
            try:
                chart = views.chart(argument, Context(Answered(Question(request), solution))).chart
            except Unclear:
                continue
            assert max(map(cells, plain_text(chart_lines(chart, width, 14)).splitlines())) <= width


def test_a_lease_has_a_leases_schedule():
    (table,) = talk("PV of lease payments of $10,000 a year for 3 years at 10%", "/schedule").tables
    assert table.columns == ("year", "liability", "payment", "interest", "principal", "liability left")
    owed = 10_000 * annuity(0.1, 3)
    first = [1, owed, 10_000, owed / 10, 10_000 - owed / 10, 10_000 * annuity(0.1, 2)]
    assert list(map(float, table.rows[0])) == pytest.approx(first)
