"""What a person reads in a reply: each letter means one thing, and no figure is raw."""

import random
import re
from collections import defaultdict
from decimal import Decimal

import pytest
from random_requests import FAMILIES, Requests
from talking import about, accumulated, annuity, figures, talk

from pvchat.core.figures import Style
from pvchat.families.variants import attempt

LETTER = r"(?:[PF]V|PMT|[A-Za-z])[₀-₉]*"
NUMBER = r"\d+(?:\.\d+)?(?:e[-+]?\d+)?"
SIDE_BY_SIDE = ("several", "combined")  # each case has a working of its own, under its name


def figures_by_letter(steps):
    """Found by laying each formula over its arithmetic, where the two have the same shape."""
    found = defaultdict(set)
    for step in steps:
        left, _, right = step.formula.rpartition(" = ")
        pairs = [(left, step.value)]
        operands = re.findall(rf"{NUMBER}|[^\W\d][\w ]*", re.sub(r"ln|e\^", "", right))
        numbers = re.findall(NUMBER, step.expression or "")
        if len(operands) == len(numbers):
            pairs += zip(map(str.strip, operands), map(Decimal, numbers), strict=True)
        for name, value in pairs:
            if re.fullmatch(LETTER, name):
                found[name].add(abs(float(value)))
    return found


def letters_with_two_meanings(steps):
    """A sum and the same to the cent are one figure."""
    spans = {name: (min(values), max(values)) for name, values in figures_by_letter(steps).items()}
    return [name for name, (low, high) in spans.items() if high - low > (0.00501 if name[0].isupper() else 1e-7)]


@pytest.mark.parametrize("family", [family for family in FAMILIES if family not in SIDE_BY_SIDE])
def test_a_letter_stands_for_one_figure(family):
    requests = Requests(random.Random(family))
    for _ in range(25):
        if solution := attempt(getattr(requests, family)(), Style("$")):
            assert not letters_with_two_meanings(solution.steps), [step.formula for step in solution.steps]


def test_a_deferred_annuity_counts_its_payments_and_its_wait_apart():
    reply = talk("PV of $1,000 a year for 15 years, first payment in 6 years, at 8%")
    assert figures(reply) == about(1000 * annuity(0.08, 15) / 1.08**5)
    assert [step.formula for step in reply.steps] == ["V = PMT × (1 − (1 + i)^−n) / i", "PV = V / (1 + i)^d"]


def test_each_stage_of_a_changing_rate_has_its_own_letters():
    reply = talk("FV of $1,000 at 4% compounded monthly for the first 3 years, then 6% compounded monthly in 8 years")
    assert figures(reply) == about(1000 * (1 + 0.04 / 12) ** 36 * 1.005**60)
    assert [step.formula.partition(" = ")[0] for step in reply.steps] == ["i₁", "n₁", "i₂", "n₂", "FV"]


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ("What sum earns $500 of interest in 3 years at 6%?", [500 / (1.06**3 - 1)]),
        ("What sum earns $500 of interest in 3 years at 6% simple interest?", [500 / 0.18]),
        ("What sum earns $500 of interest in 3 years at 6% taxed at 25%?", [500 / (1.045**3 - 1)]),
        ("FV of a sum that earns $500 of interest in 3 years at 6% monthly", [500 / (1 - 1.005**-36)]),
    ],
)
def test_the_sum_that_earns_some_interest_is_worked_from_that_interest(question, expected):
    reply = talk(question)
    assert figures(reply) == about(*expected) == figures(talk(reply.reading))
    assert "earns $500 of interest" in reply.reading
    assert any(step.expression.startswith("500 / ") for step in reply.steps)


def test_no_sum_earns_interest_at_no_rate():
    assert talk("What sum earns $500 of interest in 3 years at 0%?").status == "error"


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ("annual deposit amount for 20 years to reach $400,000 at 6%", 400_000 * 1.025**20 / accumulated(0.06, 20)),
        ("PV of $40,000 a year for 25 years at 0.8%", 40_000 * annuity(1.008 / 1.025 - 1, 25)),
        (
            "annual deposit amount for 20 years, when withdrawing $40,000 a year for 25 years, "
            "first payment in 21 years, at 6%",
            40_000 * 1.025**20 * annuity(1.06 / 1.025 - 1, 25) / accumulated(0.06, 20),
        ),
    ],
)
def test_amounts_in_todays_money_are_read_as_they_were_given(question, expected):
    reply = talk(f"{question}, in today's money with 2.5% inflation")
    assert figures(reply) == about(expected) == figures(talk(reply.reading))
    assert not re.search(r"\.\d{5}", " ".join((reply.reading, *reply.assumptions, *(s.title for s in reply.steps))))


@pytest.mark.parametrize(
    ("question", "said"),
    [
        # ln(p / (p - 1,000)) / ln(1.005) is 292.25 at 1,303.43, and ln(100 / 90) / ln(1.01) is 10.59.
        ("how long to pay off a $200,000 loan at 6% paying $1,303.43 a month", "24 years 5 months (293 payments)"),
        ("how long to pay off a $1,000 loan at 12% paying $100 a month", "11 months"),
        ("how long for $1,000 to grow to $2,000 at 6%", "11.9 years"),
    ],
)
def test_a_time_is_said_once(question, said):
    assert talk(question).answers[0].display == said
