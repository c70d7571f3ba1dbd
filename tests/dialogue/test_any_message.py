"""Any message gets a valid reply, and never the guard's apology for a bug."""

import json
from decimal import Decimal
from random import Random

import pytest
from random_messages import NOISE, conversation

from pvchat import Conversation

SEEDS = range(200)
KEYS = {"input", "status", "reading", "answers", "details", "steps", "assumptions", "warnings", "spreadsheet", "tables"}
UNITS = {"money", "rate", "years", "months", "quarters", "weeks", "days", "payments", "number"}
ONCE_FAULTY = [
    ["FV of $100 in 1000 years at 30%", "what about 31%"],
    ["What is the IRR: the project costs £36,080, it returns £14,432 a year for 17 years", "/scenarios 0.1 months, 2"],
    ["successive 60 payments 01/02/2026 year 3 31 June 2027"],
    ["100% savings rent newborn which $200 a month 30 gross return 0 payments 0% 1e17"],
    ["60 payments 100 1000 years İ salvage 2 0 consol 01/02/2026"],
    ["half monthly 0 cheaper exit 3 value today worth today todays value", "show me year 3, 2026 and reversion"],
    ["present value: €1,472 in 1.2m years, €5 in13 years, at 10.25%", "2 less", "yes", "99999% not after inflation"],
    [
        "٣ years 2-4 1000 years -150% every 5 years 6% commuted value that follow"
        " pick 30 this should i take would you take compare if account"
    ],
    ["present value: $4,368 in 5 years, $43,680 in17 years, at 1e17%", "/compounding"],
    ["inflation rate with a nominal rate of 0.81% per month and a real rate of 2.375%", "99999% more", "/fix"],
    [
        "annum a year and a half annuity factor spreadsheet says calculator says i calculated i came up with"
        " semiannually trailing 5 fewer",
        "show me change, 2 and 5",
    ],
    ["annuity factor for 10 years at 4% and 6%"],
    ["NPV at 5%: pay 0 lakh now, receive 0 lakh in 2 years"],
]


def assert_valid(reply):
    data = json.loads(json.dumps(reply.to_dict()))
    assert "Something went wrong inside" not in data["message"]
    assert data.keys() >= KEYS
    assert data["status"] in ("answer", "question", "error", "info")
    if data["status"] == "answer":
        assert data["answers"]
        assert data["reading"]
        assert any(step["expression"] for step in data["steps"])
    else:
        assert not data["answers"]
        assert data["message"] or data["tables"] or data["steps"] or reply.chart
    for figure in data["answers"] + data["details"]:
        assert Decimal(figure["value"]).is_finite()
        assert figure["unit"] in UNITS
    assert all(0 <= start <= end <= len(reply.input) for start, end in reply.unread)


def test_random_conversations():
    for seed in SEEDS:
        messages, chat = conversation(Random(seed)), Conversation()
        for message in messages:
            try:
                assert_valid(chat.send(message))
            except AssertionError as failure:
                failure.add_note(f"at {message!a} in {messages!a}")
                raise


@pytest.mark.parametrize("messages", ONCE_FAULTY, ids=lambda messages: ascii(messages[0][:40]))
def test_a_conversation_that_fuzzing_found(messages):
    chat = Conversation()
    for message in messages:
        assert_valid(chat.send(message))


@pytest.mark.parametrize("text", ["", " ", *NOISE], ids=ascii)
def test_an_odd_character_alone_and_inside_a_question(text):
    for message in (text, text * 500, f"PV of $10{text}000 in 5{text} years at {text}6%{text}"):
        assert_valid(Conversation().send(message))
