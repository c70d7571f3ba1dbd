"""A conversation: edits, further asks, missing facts, choices, commands and previews."""

import math

import pytest
from talking import about, accumulated, annuity, figures, npv, root, schedule, talk

from pvchat import Conversation
from pvchat.dialogue.conversation import Dialogue

SUM = "PV of $10,000 in 5 years at 5%"
GROWTH = "future value of $2,000 in 10 years at 5%"
SAVING = "future value of $200 a month for 10 years at 6%"
LOAN = "monthly payment on a $200,000 mortgage at 6% over 30 years"
PROJECT = "NPV of -1000, 400, 500, 600 at 10%"
BOND = "price of a 10-year bond with a 5% coupon at a yield of 6%"
PER_MONTH = "PV of $10,000 in 5 years at 6% per month"
TWO_WAYS = "future value of $1.250 in 5 years at 6%"

GROWN = 2000 * 1.05**10
PAYMENT = 200_000 / annuity(0.005, 360)
FLOWS = [-1000, 400, 500, 600]


def check(messages, expected):
    reply = talk(*messages)
    assert figures(reply) == about(*expected)
    assert figures(talk(reply.reading)) == pytest.approx(expected, rel=1e-6)


def named(cases):
    return pytest.mark.parametrize(("messages", "expected"), cases, ids=[" > ".join(case[0][1:]) for case in cases])


@named(
    [
        ((SUM, "what about 8%?"), [10_000 / 1.08**5]),
        ((SUM, "15 years instead"), [10_000 / 1.05**15]),
        ((SUM, "6% not 5%"), [10_000 / 1.06**5]),
        ((SUM, "not 5%, 7%"), [10_000 / 1.07**5]),
        ((SUM, "make it $25,000"), [25_000 / 1.05**5]),
        ((SUM, "compounded quarterly"), [10_000 / 1.0125**20]),
        ((SUM, "and continuously?"), [10_000 * math.exp(-0.25)]),
        ((SUM, "what if the rate is 1% higher"), [10_000 / 1.06**5]),
        ((SAVING, "no, at the start of each month"), [200 * accumulated(0.005, 120) * 1.005]),
        ((SAVING, "double the monthly amount"), [400 * accumulated(0.005, 120)]),
        ((SAVING, "what if I start with $5,000"), [200 * accumulated(0.005, 120) + 5000 * 1.005**120]),
        ((LOAN, "with $40,000 down"), [PAYMENT * 0.8]),
        ((LOAN, "with a $50,000 balloon", "no balloon"), [PAYMENT]),
        ((LOAN, "show me 15, 20 and 30 years"), [200_000 / annuity(0.005, 12 * years) for years in (15, 20, 30)]),
        ((SUM, "/scenarios 4%, 6% and 8%"), [10_000 / rate**5 for rate in (1.04, 1.06, 1.08)]),
        ((PROJECT, "at 12%"), [npv(0.12, FLOWS)]),
        ((BOND, "what if the yield is 4%"), [25 * annuity(0.02, 20) + 1000 / 1.02**20]),
        ((SUM, "what about 8%?", "15 years instead", "compounded monthly"), [10_000 / (1 + 0.08 / 12) ** 180]),
        ((SUM, "what about 8%?", "thanks", "what is an annuity?", "15 years instead"), [10_000 / 1.08**15]),
        ((SUM, "what about 1,23,4?", "what about 8%?"), [10_000 / 1.08**5]),
    ]
)
def test_a_fragment_edits_the_last_request(messages, expected):
    check(messages, expected)


@pytest.mark.parametrize(("rate", "direction"), [(8, "less"), (3, "more")])
def test_an_edit_says_what_changed_and_how_far_the_answer_moved(rate, direction):
    message = talk(SUM, f"what about {rate}%?").message
    moved = abs(10_000 / 1.05**5 - 10_000 / (1 + rate / 100) ** 5)
    assert all(part in message for part in ("5%", f"{rate}%", f"${moved:,.2f} {direction}")), message


@named(
    [
        ((LOAN, "what's left after 5 years"), [schedule(200_000, 0.005, 360)[59][1]]),
        ((LOAN, "and the total interest?"), [sum(row[0] for row in schedule(200_000, 0.005, 360))]),
        ((LOAN, "15 years instead", "total interest?"), [sum(row[0] for row in schedule(200_000, 0.005, 180))]),
        ((GROWTH, "and the interest earned?"), [GROWN - 2000]),
        ((GROWTH, "how much of that is interest?"), [GROWN - 2000]),
        ((GROWTH, "in today's money, with 2% inflation?"), [GROWN / 1.02**10]),
        ((PROJECT, "and the IRR?"), [root(lambda rate: npv(rate, FLOWS))]),
        ((PROJECT, "payback?"), [2 + 100 / 600]),
    ]
)
def test_a_fragment_asks_something_else_of_the_same_facts(messages, expected):
    check(messages, expected)


@named(
    [
        ((GROWTH, "now invest that for 5 more years at 4%"), [GROWN * 1.04**5]),
        ((GROWTH, "then leave it for another 3 years at 2%"), [GROWN * 1.02**3]),
        ((LOAN, "that * 12"), [PAYMENT * 12]),
        ((LOAN, "that * 12", "that / 52"), [PAYMENT * 12 / 52]),
        ((LOAN, "1.05^10"), [1.05**10]),
    ]
)
def test_the_answer_is_carried_on(messages, expected):
    check(messages, expected)


@pytest.mark.parametrize("fragment", ["what about 8%?", "15 years instead", "that * 12", "and the total interest?"])
def test_a_fragment_with_nothing_before_it_gets_no_figure(fragment):
    assert talk(fragment).status == talk(LOAN, "/new", fragment).status == "question"


@pytest.mark.parametrize(
    ("question", "shown", "wanted", "values", "expected"),
    [
        ("PV of $10,000 in 5 years", "$10,000", "rate", ["6%", "6", "0.06", "six percent"], 10_000 / 1.06**5),
        ("future value of $2,000 at 5%", "5%", "long", ["10", "10 years", "120 months"], GROWN),
        ("monthly payment on a mortgage at 6% over 30 years", "30 years", "much", ["200k", "$200,000"], PAYMENT),
        ("NPV of -1000, 400, 500, 600", "400", "rate", ["10", "10%"], npv(0.1, FLOWS)),
    ],
)
def test_a_missing_fact_is_asked_for_and_a_bare_value_supplies_it(question, shown, wanted, values, expected):
    reply = talk(question)
    assert reply.status == "question"
    assert shown in reply.message
    assert wanted in reply.message
    for value in values:
        assert figures(talk(question, value)) == about(expected)


def test_a_complete_question_inherits_nothing():
    earlier = "future value of £500 at the start of each month for 8 years at 4% compounded daily, taxed at 20%"
    for opening in ([earlier], [earlier, "what about 8%?"], ["PV of £700 in 9 years"], [TWO_WAYS], [LOAN]):
        assert talk(*opening, SUM).to_dict() == talk(SUM).to_dict()


def test_an_incomplete_new_question_borrows_no_rate():
    assert talk(LOAN, "What is the future value of $3,000 in 7 years?").status == "question"


@pytest.mark.parametrize("pick", ["{}", "{}.", "option {}", "({})", "#{}"])
def test_two_close_readings_are_offered_by_number(pick):
    first, second = (figures(talk(choice)) for choice in talk(TWO_WAYS).choices)
    assert first != second
    assert [figures(talk(TWO_WAYS, pick.format(number))) for number in (1, 2)] == [first, second]


def test_yes_picks_neither_of_two_readings():
    assert talk(TWO_WAYS, "yes").status != "answer"


def test_a_small_monthly_rate_is_settled_in_words():
    question = "future value of $1,000 in 2 years at 1% monthly"
    assert talk(question).status == "question"
    assert figures(talk(question, "per month")) == about(1000 * 1.01**24)
    assert figures(talk(question, "compounded monthly")) == about(1000 * (1 + 0.01 / 12) ** 24)
    assert sorted(figures(talk(question, n))[0] for n in "12") == about(1000 * (1 + 0.01 / 12) ** 24, 1000 * 1.01**24)


def test_a_number_picks_nothing_once_the_offer_has_passed():
    assert figures(talk(TWO_WAYS, "PV of $10,000 in 5 years", "2")) == about(10_000 / 1.02**5)


def test_a_mistyped_command_offers_the_nearest():
    assert talk(SUM, "/whyy", "yes").tables == talk(SUM, "/why").tables != ()


@pytest.mark.parametrize(
    "question",
    [
        "price of a call option with strike $50, 6 months, at 5%",
        "convert $100 to euros",
        "what was $100 in 1950 worth in 2020?",
        "PV of $10,000 in 5 years, but not at 6%",
        "PV of $10,000 in 5 years at 6%, and the rate is 9%, with 7341 and 12",
        "monthly payment on a $200,000 loan at 6% over 30 years, with a gizmo of $7,341",
    ],
)
def test_what_is_not_understood_gets_no_figure(question):
    assert talk(question).status == "question"


def test_why_gives_each_phrase_its_role():
    (table,) = talk("monthly payment on a $250,000 house with $50,000 down at 6% over 30 years", "/why").tables
    rows = {phrase: (role, how_sure) for phrase, role, how_sure in table.rows}
    for phrase, role in {"$50,000": "down", "6%": "rate", "30 years": "term"}.items():
        assert role in rows[phrase][0]
    assert rows["$50,000"][1] == "certain"


def test_why_follows_an_edit_and_changes_nothing():
    phrases = {row[0] for row in talk(SUM, "what about 8%?", "/why").tables[0].rows}
    assert {"8%", "$10,000"} <= phrases
    assert "5%" not in phrases
    assert figures(talk(SUM, "/why", "15 years instead")) == about(10_000 / 1.05**15)


@named(
    [
        ((SUM, "what about 8%?", "/undo", "15 years instead"), [10_000 / 1.05**15]),
        ((SUM, "what about 8%?", "15 years instead", "/undo", "/undo", "that * 2"), [20_000 / 1.05**5]),
        ((SUM, LOAN, "/undo", "what about 8%?"), [10_000 / 1.08**5]),
        ((SUM, "/new", "/undo", "what about 8%?"), [10_000 / 1.08**5]),
    ]
)
def test_undo_takes_back_a_message(messages, expected):
    check(messages, expected)


def test_undoing_the_first_message_leaves_nothing_to_follow_up():
    assert talk(SUM, "/undo", "what about 8%?").status == "question"


@pytest.mark.parametrize("messages", [["/fix"], ["yes"], ["yes please"], ["/why", "/fix"]])
def test_fix_sends_the_suggested_question(messages):
    assert figures(talk(PER_MONTH)) == about(10_000 / 1.06**60)
    reply = talk(PER_MONTH, *messages)
    assert figures(reply) == about(10_000 / 1.005**60)
    assert not reply.warnings


@pytest.mark.parametrize("messages", [["/why"], ["/undo"], ["/fix"], [SUM, "/fix"], [PER_MONTH, SUM, "/fix"]])
def test_a_command_with_nothing_to_act_on_says_so(messages):
    assert talk(*messages).status == "question"


def test_conversations_share_nothing():
    first, second = Conversation(), Conversation()
    first.send(SUM)
    second.send(LOAN)
    assert figures(first.send("what about 8%?")) == about(10_000 / 1.08**5)


SCRIPT = [
    *(SAVING, "what about 8%?", "double the monthly amount", "/why", "/undo", "no, at the start of each month"),
    *("that * 12", "PV of $10,000 in 5 years", "6", TWO_WAYS, "2", PER_MONTH, "/fix", LOAN, "and the total interest?"),
]


def test_previews_change_nothing():
    plain, previewed = Dialogue(), Dialogue()
    for message in SCRIPT:
        for draft in (*SCRIPT, "/new", "yes", message[: len(message) // 2]):
            previewed.preview(draft)
        assert previewed.send(message) == plain.send(message)
    assert previewed.history == plain.history


def test_a_preview_is_the_reply_that_sending_gives():
    dialogue = Dialogue()
    for message in SCRIPT:
        preview, reply = dialogue.preview(message), dialogue.send(message)
        assert preview.reply == (None if message.startswith("/") else reply)


def test_a_preview_marks_the_figures():
    marked = {SUM[start:end]: kind for start, end, kind in Dialogue().preview(SUM).highlights}
    assert marked == {"$10,000": "amount", "5 years": "time", "5%": "rate"}
