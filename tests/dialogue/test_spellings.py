"""Numbers from everywhere, and untidy typing."""

import pytest
from talking import about, accumulated, figures

from pvchat import ask
from pvchat.language.scanning import Message

QUESTION = "What's the present value of $10,000 in 5 years at 6% compounded monthly?"
ANSWER = 10_000 / 1.005**60

AMOUNTS = {
    "10000": 10_000,
    "10k": 10_000,
    "$10K": 10_000,
    "10 grand": 10_000,
    "1.2m": 1_200_000,
    "$1.2 million": 1_200_000,
    "3bn": 3_000_000_000,
    "2 lakh": 200_000,
    "4.2 crore": 42_000_000,
    "1,00,000": 100_000,
    "Rs. 12,34,567": 1_234_567,
    "€30.000": 30_000,
    "30.000 €": 30_000,
    "€1.234,56": 1234.56,
    "1.250.000": 1_250_000,
    "R450 000": 450_000,
    "R450\u00a0000": 450_000,
    "CHF 1'250.50": 1250.5,
    "$1,234.56": 1234.56,
    "USD 750": 750,
    "$1.250 million": 1_250_000,
    "1e6": 1_000_000,
    "twenty thousand dollars": 20_000,
    "two hundred and fifty thousand": 250_000,
    "twenty-five hundred dollars": 2500,
    "one million two hundred thousand": 1_200_000,
    "two and a half million": 2_500_000,
    "half a million": 500_000,
    "a quarter of a million": 250_000,
}
RATES = {
    "2,5%": 0.025,
    "4 1/2%": 0.045,
    "4-3/4%": 0.0475,
    "7½%": 0.075,
    "7½": 0.075,
    "6 ¼ percent": 0.0625,
    "50 bps": 0.005,
    "125 basis points": 0.0125,
    ".5%": 0.005,
    "6.125%": 0.06125,
    "6 %": 0.06,
    "6％": 0.06,
    "six percent": 0.06,
    "five and a half per cent": 0.055,
    "four point five percent": 0.045,
    "0.05": 0.05,
    ".075": 0.075,
    "a rate of 6": 0.06,
    "−1%": -0.01,
}
TERMS = {
    "7½ years": 7.5,
    "2,5 years": 2.5,
    "eighteen months": 1.5,
    "twenty-five years": 25,
    "10y": 10,
    "a decade": 10,
    "1,460 days": 4,
}


@pytest.mark.parametrize("amount", AMOUNTS)
def test_an_amount(amount):
    assert figures(ask(f"future value of {amount} in 3 years at 10%")) == about(AMOUNTS[amount] * 1.331)


@pytest.mark.parametrize("rate", RATES)
def test_a_rate(rate):
    assert figures(ask(f"future value of $1,000 in 3 years at {rate}")) == about(1000 * (1 + RATES[rate]) ** 3)


@pytest.mark.parametrize("term", TERMS)
def test_a_term(term):
    assert figures(ask(f"future value of $1,000 in {term} at 10%")) == about(1000 * 1.1 ** TERMS[term])


@pytest.mark.parametrize("flows", ["(900), 550, 605", "($900), $550, $605", "−900; 550; 605", "-1000,550,726"])
def test_an_outflow(flows):
    assert figures(ask(f"NPV of {flows} at 10%")) == about(100)


@pytest.mark.parametrize(
    ("amount", "shown"),
    [
        ("1000000", "1,210,000.00"),
        ("$1m", "$1,210,000.00"),
        ("£1,000,000", "£1,210,000.00"),
        ("a million pounds", "£1,210,000.00"),
        ("₹10,00,000", "₹12,10,000.00"),
        ("10,00,000", "12,10,000.00"),
        ("₹10 lakh", "₹12,10,000.00"),
        ("€1.000.000", "€1.210.000,00"),
        ("€1,000,000", "€1,210,000.00"),
        ("R1 000 000", "R1 210 000.00"),
    ],
)
def test_currency_and_grouping_are_kept(amount, shown):
    reply = ask(f"future value of {amount} in 2 years at 10%")
    assert reply.answers[0].display == shown
    assert ask(reply.reading).answers[0].display == shown


@pytest.mark.parametrize("amount", ["1,23,4", "$1,23,4", "$1,0000", "$12,34,56", "1.2.3", "$1,000.50.25", "$1.250"])
def test_a_malformed_or_ambiguous_amount_is_pointed_at(amount):
    reply = ask(f"future value of {amount} in 3 years at 10%")
    assert reply.status == "question"
    assert [reply.input[start:end] for start, end in reply.unread] == [amount]


@pytest.mark.parametrize(
    "question",
    [
        "future value of $1,000 in 3 years at 6.5.1%",
        "future value of $1,000 in 1,23,4 years at 6%",
        "NPV of -1000, 1,23,4, 500 at 10%",
        "future value of $1,000 plus £500 a year for 3 years at 6%",
    ],
)
def test_other_numbers_that_cannot_be_trusted_get_a_question(question):
    assert ask(question).status == "question"


@pytest.mark.parametrize(
    "typed",
    [
        QUESTION.upper(),
        QUESTION.lower(),
        QUESTION.title(),
        QUESTION.replace("'", "’"),
        QUESTION.replace(" ", "\u00a0"),
        QUESTION.replace(" ", "  \t"),
        QUESTION.replace(" at", "\r\nat"),
        f"“{QUESTION}”",
        f"\ufeff  {QUESTION}??  ",
        f"Hi there! {QUESTION} Thanks in advance :)",
    ],
)
def test_untidy_typing(typed):
    assert figures(ask(typed)) == about(ANSWER)


@pytest.mark.parametrize(
    ("word", "typed"),
    [
        ("interest", "intrest"),
        ("interest", "interset"),
        ("compounded", "compunded"),
        ("compounded", "Compouned"),
        ("annually", "anually"),
        ("annually", "annualy"),
        ("future", "futrue"),
        ("value", "valeu"),
        ("deposits", "depossits"),
        ("monthly", "montly"),
        ("years", "yeras"),
        ("beginning", "begining"),
    ],
)
def test_a_misspelling_is_corrected_and_shown(word, typed):
    question = (
        "future value of monthly deposits of $100 at the beginning of each month for 3 years "
        "at 6% interest compounded annually"
    )
    reply, monthly = ask(question.replace(word, typed)), 1.06 ** (1 / 12) - 1
    assert figures(reply) == about(100 * accumulated(monthly, 36) * (1 + monthly))
    assert any(typed in note and word in note for note in reply.assumptions)


ORDINARY = """mouths moths internet interests invent invented infest prevent presents principle weakly sample simply
valve yards yearn tripe savage shaving divided dismount playback barrow quartet deterred contiguous tears fears
mouthy yearling pavement doubt mouthful defer differed deformed percept discounter retune"""


@pytest.mark.parametrize("word", ORDINARY.split())
def test_an_ordinary_word_is_never_corrected(word):
    assert Message(f"we spoke of {word} at lunch").corrections == {}
