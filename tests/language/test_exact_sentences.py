"""What the exact grammar takes, what it leaves to the tagger, and what it costs."""

import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from math import exp, log

import pytest
from exact_reading import accumulation, annuity, answers, frame_of, request_of

from pvchat.core.figures import Style
from pvchat.core.frame import Flows
from pvchat.core.quantities import Basis, Quote
from pvchat.core.question import Mention
from pvchat.families import registry
from pvchat.families.building import build, forms
from pvchat.families.facts import Missing
from pvchat.language.exact import read_exactly
from pvchat.language.exact.compiling import compile_tables
from pvchat.language.scanning import TABLE_SIGN, Message

WORDINGS = [
    ([10_000 / 1.005**60], [
        "PV of $10,000 in 5 years at 6% monthly",
        "pv of 10000 at 6% compounded monthly in 5 years",
        "What is the PRESENT VALUE of $10,000 due in 60 months at 0.5% a month?",
        "present value at 6% APR compounded monthly of ten thousand dollars, 5 years from now.",
        "what's the PV of 10k in 5 yrs @ 6% p.a. compounded monthly, to the nearest dollar",
    ]),
    ([5000 * 1.07**10], [
        "FV of $5,000 in 10 years at 7%",
        "future value in 10 years of $5,000 at 7% a year",
        "future value of $5,000 invested at 7% APY for 10 years",
        "what will $5,000 grow to in 10 years at 7%?",
    ]),
    ([5000 * exp(0.7)], ["FV of $5,000 for 10 years at 7% continuously"]),
    ([5000 * 0.07 * 10], ["simple interest on $5,000 at 7% for 10 years"]),
    ([5000 * 1.04**10, 5000 * 1.06**10], [
        "FV of $5,000 in 10 years at 4% and 6%",
        "FV of $5,000 in 10 years (a) at 4% (b) at 6%",
    ]),
    ([200 * accumulation(0.005, 180)], [
        "future value of $200 a month for 15 years at 6%",
        "FV of deposits of $200 at the end of each month at 6% over 15 years",
    ]),
    ([3000 * annuity(0.06, 10) * 1.06], [
        "PV of $3,000 at the start of each year for 10 years at 6%",
        "present value of an annuity due of $3,000 a year at 6% for 10 years",
    ]),
    ([1000 / 0.03], ["PV of $1,000 a year forever, growing 2% a year, at 5%"]),
    ([50_000 / accumulation(0.05 / 12, 120)], [
        "monthly deposit to reach $50,000 in 10 years at 5%",
        "how much must I save each month at 5% to have $50,000 in 10 years?",
    ]),
    ([1.5 ** (1 / 6) - 1], ["what rate turns $3,000 into $4,500 in 6 years?"]),
    ([log(2) / log(1.08)], ["how long to double at 8%"]),
    ([200_000 / annuity(0.005, 360)], [
        "monthly payment on a $200,000 loan at 6% for 30 years",
        "payment on a 30-year $200,000 mortgage at 6%",
        "monthly payment on $200,000 over 360 months at 6% APR",
        "payment on a $250,000 house with 20% down at 6% for 30 years",
    ]),
    ([-1000 + 400 / 1.1 + 500 / 1.1**2 + 600 / 1.1**3], [
        "NPV of -1000, 400, 500, 600 at 10%",
        "npv at 10% of cash flows (1,000), 400, 500, 600",
    ]),
    ([-1000 + 200 * annuity(0.1, 9)], [
        "NPV of -1000, 200 x 9 at 10%",
        "NPV of -1000" + ", 200" * 9 + " at 10%",
        "NPV of a machine that costs 1000 and returns 200 a year for 9 years at 10%",
    ]),
    ([0.1, 0.2], ["IRR of -100, 230, -132"]),
    ([25 * annuity(0.03, 20) + 1000 / 1.03**20], [
        "price of a 10-year bond with a 5% coupon at a 6% yield",
        "price of a $1,000 5% coupon bond yielding 6% with 10 years to maturity",
    ]),
    ([2 * 1.04 / 0.05], ["price of a stock that just paid a $2 dividend growing at 4% at 9%"]),
    ([0.035 + 1.3 * 0.06], ["cost of equity with market return 9.5%, a beta of 1.3 and risk-free rate 3.5%"]),
    ([1.005**12 - 1], ["EAR of 6% monthly", "effective annual rate equivalent to 0.5% per month"]),
    ([annuity(0.08, 10)], ["annuity factor at 8% for 10 years", "annuity factor for 10 periods at 8%"]),
    ([annuity(0.08, 10), 1.08**-10], ["annuity factor and discount factor at 8% for 10 years"]),
    ([20 / 12], ["break-even time for a refinance that saves $210 a month, with $4,200 in fees"]),
]  # fmt: skip

NEAR_MISSES = [
    "",
    "what is the present value?",
    "NPV at 12%",
    "monthly payment at 7%",
    "monthly deposit for 10 years",
    "PV of $10,000 in 5 years at 6% monthly please",
    "PV of $10,000 in 5 years at 6% less tax",
    "PV of $10,000 in 5 years at 6% month",
    "PV of $10,000 for 5 years at 6%",  # one sum, or one a year
    "PV of $500 a month in 5 years at 6%",  # lasting 5 years, or starting then
    "PV of -$10,000 in 5 years at 6%",
    "PV of $1.250 in 5 years at 6%",
    "PV of $10,00,0 in 5 years at 6%",
    "PV of $10,000 in 5 years at 6",
    "FV of $200 a month for 10 years, $24,000 in all, at 6%",
    "FV of $1,000 (a) for 5 years (b) for 10 years at 6%",
    "how much must I save each month to have $5,000 a month in 10 years at 5%?",
    "payment on a $200,000 loan with $20,000 down at 6% for 30 years",  # before the down payment, or after it
    "payment on a $200,000 loan at 6%, annually for 30 years",
    "interest on $200,000 at 6% for 30 years",  # a loan, or a deposit
    "NPV of -1000 400 500 at 10%",
    "NPV of cash flows 100, 200, 300 in years 1 to 5 at 10%",
    "NPV of -1000, 1 x 99999, 2 x 99999 at 10%",
    "IRR of -100 on 01/02/2024; 120 on 03/04/2025",
    "total of PV of $100 in 5 years at 6%",
    "FV of X in 5 years at 6%",
    "FV of X in 5 years at 6%, where X is the",
    "FV of X in 5 years at 6%, where X is the answer to (a)",
    "FV of $100 in 5 years at 6%, where X is the PV of $100 in 2 years at 3%",
    "FV of X in 5 years at 6%, where X is the PV of X in 2 years at 3%",
]

LACKING = {
    "PV of $10,000 in 5 years": "rate",
    "PV of $10,000 at 6%": "term",
    "PV in 5 years at 6%": "fv",
    "future value of $200 a month at 6%": "term",
    "monthly payment on a $200,000 loan for 30 years": "rate",
    "NPV of -1000, 400, 500": "rate",
    "price of a 10-year bond with a 5% coupon": "rate",
    "PV of $10,000 in 5 years at 1% monthly": "per",
}

HELP = [
    example
    for text in registry.help_texts()
    for topic in tomllib.loads(text).values()
    for example in topic["examples"]
    if ". " not in example  # A word problem is the tagger's.
]


@pytest.mark.parametrize(("text", "expected"), [(text, figures) for figures, texts in WORDINGS for text in texts])
def test_a_plain_question_is_read(text, expected):
    assert answers(request_of(text)) == pytest.approx(expected)


@pytest.mark.parametrize("text", NEAR_MISSES)
def test_a_near_miss_is_left_alone(text):
    assert frame_of(text) is None


@pytest.mark.parametrize(("text", "slot"), LACKING.items())
def test_a_missing_fact_is_asked_for(text, slot):
    with pytest.raises(Missing) as problem:
        request_of(text)
    assert problem.value.slot == slot


@pytest.mark.parametrize("family", forms())
def test_the_example_of_each_family_is_read(family):
    assert [case.family for case in frame_of(forms()[family].example).cases] == [family]
    assert answers(request_of(forms()[family].example))


@pytest.mark.parametrize("text", HELP)
def test_the_examples_in_help_are_read(text):
    assert answers(request_of(text))


def test_slots_know_their_words_and_the_frame_its_style():
    text = "PV of rent of £1,000 a month for 5 years at 6% APR, to 3 decimal places"
    frame = frame_of(text)
    quoted = {slot.name: text[slice(*slot.span)] for slot in frame.cases[0].slots if slot.span}
    assert quoted == {"get": "£1,000", "freq": "a month", "for": "5 years", "rate": "6%"}
    assert frame.style == Style("£", "western", 3)
    assert build(frame).mentions == {Mention.USUALLY_IN_ADVANCE, Mention.APR_IN_POUNDS}


def test_a_new_rate_has_its_own_basis():
    loan = request_of(
        "monthly payment on a $90,000 loan at 5% effective over 20 years, "
        "when after 2 years the rate changes to 9% a year compounded quarterly"
    )
    assert (loan.rate.basis, loan.reset.rate.basis) == (Basis(Quote.EFFECTIVE), Basis(Quote.NOMINAL, 4))


def test_a_file_is_one_phrase():
    message = Message(f"net present value of {TABLE_SIGN} at 10%", Flows((Decimal(-100), Decimal(121)), first=1))
    assert answers(build(read_exactly(message)).request) == pytest.approx([-100 / 1.1 + 100])


@pytest.mark.parametrize("count", [700, 1500])
def test_a_long_list_reads_back(count):
    request = request_of("NPV of -1000, " + ", ".join(f"{100 + k % 7}" for k in range(count)) + ", 5 x 4 at 10%")
    assert request_of(registry.reading(request)) == request


def test_many_facts_need_no_recursion():
    frame = frame_of("PV of " + " plus ".join(["$1 in 2 years"] * 3000) + " at 5%")
    assert len(frame.cases[0].slots) == 6001


def test_threads_read_alike():
    texts = [text for _, texts in WORDINGS for text in texts] * 3
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(frame_of, texts)) == list(map(frame_of, texts))


def test_a_warm_start_imports_neither_lark_nor_numpy():
    frame_of("PV of $1 in 5 years at 6%")
    script = (
        "import sys; from pvchat.language.exact import read_exactly; from pvchat.language.scanning import Message;"
        "assert read_exactly(Message('PV of $1 in 5 years at 6%')); print(*sys.modules)"
    )
    assert not {"lark", "numpy"} & set(subprocess.check_output([sys.executable, "-c", script], text=True).split())


def test_a_rule_may_not_contain_itself():
    with pytest.raises(ValueError, match="contains itself"):
        compile_tables({"sentences.lark": 'start: _nest\n_nest: "(" _nest? ")"\n'})
