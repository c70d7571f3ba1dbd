"""Every question that pvchat asks takes a bare value or a numbered choice, with no help from the tagger."""

import math
from datetime import date

import pytest
from labelled_talk import tell
from talking import about, accumulated, annuity, figures, npv, root, talk

LOAN = "monthly payment on a $200,000 loan at 6% over 30 years"
CARD = "how long to pay off $10,000 at 24% paying $300 a month"
NEVER = "how long to pay off $10,000 at 24% paying $100 a month"
NO_RATE = "future value of $3,000 in 7 years"
PAYMENT = 200_000 / annuity(0.005, 360)
BOND = 25 * annuity(0.03, 20) + 1000 / 1.03**20
FLOWS = [-1000, 400, 500, 600]


def months(rate, debt, payment):
    return -math.log(1 - debt * rate / payment) / math.log(1 + rate)


def cases(table):
    return pytest.mark.parametrize(("question", "answers", "expected"), table, ids=[row[0][:70] for row in table])


def check(question, answers, expected):
    for asked in range(len(answers)):
        assert tell(question, *answers[:asked]).status == "question"
    reply = tell(question, *answers)
    assert figures(reply) == pytest.approx(expected if isinstance(expected, list) else [expected], rel=1e-4)
    assert figures(tell(reply.reading)) == pytest.approx(figures(reply), rel=1e-6)


# fmt: off
@cases([
    (NO_RATE, ["6"], 3000 * 1.06**7),
    ("future value of $3,000 at 6%", ["in 84 months"], 3000 * 1.06**7),
    ("[6%|rate] :: plan fv", ["$3,000", "7"], 3000 * 1.06**7),
    ("[7 years|term] at [6%|rate] :: plan pv", ["3k"], 3000 / 1.06**7),
    ("[$900|pv] at [6%|rate] until I'm [60|term:age] :: plan fv", ["40"], 900 * 1.06**20),
    ("[$900|pv] at [6%|rate] until [2050|term] :: plan fv", ["2030"], 900 * 1.06**20),
    ("[$900|pv] at [6%|rate] for [9 years|term], plus [$50|put] :: plan fv", ["year 4"], 900 * 1.06**9 + 50 * 1.06**5),
    ("[$900|pv] at [6%|rate] for [9 years|term] :: plan real", ["2%"], 900 * (1.06 / 1.02) ** 9),
    ("[$900|pv] at [4%|rate1], [5%|rate2], [6%|rate3], [9 years|term] :: plan fv", ["2 years", "3"],
     900 * 1.04**2 * 1.05**3 * 1.06**4),
    ("[$100|pay1] [yearly|freq1], then [$200|pay2:then] [yearly|freq2] for [3 years|for2] at [5%|rate] :: plan fv",
     ["4 years"], 100 * accumulated(0.05, 4) * 1.05**3 + 200 * accumulated(0.05, 3)),
    ("[$900|flow] in [2 years|when] at [6%|rate] :: plan put", ["5 years"], 900 * 1.06**3),
    ("[half|pv] at [6%|rate] for [2 years|term] :: plan fv", ["$500"], 500 * 1.06**2),
    ("[6%|rate] over [30 years|term] :: loan pay", ["$200,000"], PAYMENT),
    ("[$200,000|pv] :: loan pay", ["6%", "30"], PAYMENT),
    ("[$10,000|pv] at [24%|rate] :: loan term", ["300"], months(0.02, 10_000, 300)),
    ("[$200,000|pv] at [6%|rate] over [30 years|term] :: loan balance", ["5 years"], PAYMENT * annuity(0.005, 300)),
    ("[$200,000|pv] at [6%|rate] over [30 years|term] :: loan sooner", ["$100"],
     360 - months(0.005, 200_000, PAYMENT + 100)),
    ("[$200,000|pv] at [6%|rate] over [30 years|term] :: loan extra", ["20 years"],
     200_000 / annuity(0.005, 240) - PAYMENT),
    ("[$200,000|pv] at [6%|rate] over [30 years|term], then [7.2%|newrate] :: loan pay", ["5 years"],
     PAYMENT * annuity(0.005, 300) / annuity(0.006, 300)),
    ("[$900|pay] at [6%|rate] over [30 years|term], [20%|down] down :: loan price", ["$30,000"],
     900 * annuity(0.005, 360) + 30_000),
    ("[$900|pay] at [6%|rate] over [30 years|term] :: loan down", ["200k"], 200_000 - 900 * annuity(0.005, 360)),
    ("saves [$200|saving] :: refinance breakeven", ["$3,000"], 15),
    ("[$1,500|pay] now, [$3,000|fee] :: refinance breakeven", ["6%", "$200,000", "30 years"], 3000 / (1500 - PAYMENT)),
    ("NPV of -1000, 400, 500, 600", ["10"], npv(0.1, FLOWS)),
    ("at [10%|rate] :: project npv", ["-1000, 400, 500 and 600"], npv(0.1, FLOWS)),
    ("[$400|get] [yearly|freq] for [3 years|term] :: project irr", ["$1,000"],
     root(lambda i: 400 * annuity(i, 3) - 1000)),
    ("[$1,000|pv], [$400|get] [yearly|freq] at [10%|rate] :: project npv", ["3"], 400 * annuity(0.1, 3) - 1000),
    ("[$1,000|pv], [$400|get] [yearly|freq] for [3 years|term], [$90|put], at [10%|rate] :: project npv", ["year 2"],
     400 * annuity(0.1, 3) - 1000 - 90 / 1.21),
    ("[-1000|flow] on [2020-01-15|when], and [1200|flow], at [10%|rate] :: project npv", ["2022-01-15"],
     1200 / 1.1 ** ((date(2022, 1, 15) - date(2020, 1, 15)).days / 365) - 1000),
    ("[100, 110|flow] at [10%|rate] :: project tv", ["2%"], 110 * 1.02 / 0.08),
    ("[100, 110|flow] at [10%|rate], [2%|terminal] :: project share", ["50"], npv(0.1, [0, 100, 110 + 1402.5]) / 50),
    ("[10 years|term] :: bond price", ["5%", "6%"], BOND),
    ("[5%|coupon] :: bond ytm", ["10 years", f"{BOND:.4f}"], 0.06),
    ("[5%|coupon] for [20 years|term] at [" + f"${BOND:.4f}" + "|price] :: bond ytc", ["10 years"], 0.06),
    ("[4%|grow] :: share price", ["$2", "9%"], 40),
    ("[$2|next], [4%|grow] :: share rate", ["$40"], 0.09),
    ("[$2|paid], [10%|grow1] then [4%|grow2], at [9%|rate] :: share price", ["1 year"], 2.2 * (1 + 1.04 / 0.05) / 1.09),
    ("[1.2|beta] :: capital rate", ["3%", "5%"], 0.09),
    ("[10%|rate], [60%|equity] :: capital wacc", ["5%", "20%"], 0.6 * 0.1 + 0.4 * 0.05 * 0.8),
    ("[6%|rate] :: rates convert", ["monthly"], 1.005**12 - 1),
    ("[6%|rate] :: rates real", ["2"], 1.06 / 1.02 - 1),
    ("[6%|rate] :: rates aftertax", ["25%"], 0.045),
    ("[10%|return] :: rates average", ["20%"], (1.1 * 1.2) ** 0.5 - 1),
    ("average return? :: rates average", ["10%, 20%"], (1.1 * 1.2) ** 0.5 - 1),
    ("[6%|rate] :: rates pa", ["10"], annuity(0.06, 10)),
    ("[$900|pv@a] or [$200|get@b] [yearly|freq@b] :: choice better", ["5 years", "6%"], [900, 200 * annuity(0.06, 5)]),
    ("[$900|pv@a] or [$1,200|pv@b] at [6%|rate] :: choice better", ["3 years"], [900, 1200 / 1.06**3]),
    ("[$900|pv@a] or [$1,200|flow@b] at [6%|rate] :: choice better", ["3 years"], [900, 1200 / 1.06**3]),
    ("[$900|pv] for [2 years|term] or [3 years|term~] :: plan fv", ["6%"], [900 * 1.06**2, 900 * 1.06**3]),
    ("[$900|pv] for [2 years|term], at [4%|rate@a] or [$800|pv@b] :: plan fv", ["6%"], [900 * 1.04**2, 800 * 1.06**2]),
    ("[$900|pv@a] for [2 years|term@a] at [6%|rate], then draw [yearly|freq@b] :: plan fv; plan get <pv last", ["5"],
     900 * 1.06**2 / annuity(0.06, 5)),
])
def test_a_missing_fact_takes_a_bare_value(question, answers, expected):
    check(question, answers, expected)


@pytest.mark.parametrize(("question", "ways"), [
    ("[$200,000|pv] at [6%|rate] over [30 years|term], or [25 years|term] :: loan pay",
     {"30 years": PAYMENT, "25 years": 200_000 / annuity(0.005, 300)}),
    ("[$200,000|pv] at [6%|rate] over [30 years|term], [300|count] payments :: loan pay",
     {"30": PAYMENT, "300 months": 200_000 / annuity(0.005, 300)}),
    ("[$900|pv] at [6%|rate], at [7%|rate], for [2 years|term] :: plan fv", {"6%": 900 * 1.06**2, "7": 900 * 1.07**2}),
    ("[$900|pv] at [6%|rate] for [5 years|term], [7|count] periods :: plan fv",
     {"5": 900 * 1.06**5, "7": 900 * 1.06**7}),
    ("[$200|pay] [yearly|freq] for [10 years|term] at [6%|rate], [$3,000|total] in all :: plan fv",
     {"2000": 200 * accumulated(0.06, 10), "$3,000": 300 * accumulated(0.06, 10)}),
    ("[$250,000|price], [$20,000|down] down, [$200,000|pv] at [6%|rate] over [30 years|term] :: loan pay",
     {"50k": PAYMENT, "$20,000": PAYMENT * 1.15}),
    ("[$10,000|pv], [$300|pay] for [48|count] months, [$12,000|total] :: loan rate",
     {"14,400": 12 * root(lambda i: 300 * annuity(i, 48) - 1e4),
      "12,000": 12 * root(lambda i: 250 * annuity(i, 48) - 1e4)}),
    ("[$900|pv] to [$1,200|fv], [double|multiple], in [2 years|term] :: plan rate",
     {"$1,800": 2**0.5 - 1, "$1,200": (4 / 3) ** 0.5 - 1}),
    ("[$900|pv] to [$1,200|fv], up [$900|interest], in [2 years|term] :: plan rate",
     {"$300": (4 / 3) ** 0.5 - 1, "$900": 2**0.5 - 1}),
    ("[$1,500|pay] to [$1,300|newpay], saving [$100|saving], [$3,000|fee] :: refinance breakeven",
     {"200": 15, "100": 30}),
    ("WACC with 60% equity costing 10%, 30% debt costing 5% and a 20% tax rate",
     {"60%": 0.6 * 0.1 + 0.4 * 0.04, "30% debt": 0.7 * 0.1 + 0.3 * 0.04}),
    ("future value of $1,000 in 2 years at 1% monthly",
     {"per month": 1000 * 1.01**24, "compounded monthly": 1000 * (1 + 0.01 / 12) ** 24}),
    ("[$9,000|fv] in [5 years|term] at [6%|rate], [2%|inflation] :: plan pv",
     {"yes": 9000 * (1.02 / 1.06) ** 5, "no": 9000 / 1.06**5}),
    ("[10%, 20%|return] over [3 years|term] :: rates average", {"yes": (1.1 * 1.2) ** 0.5 - 1}),
    ("[-1000, 400, 500, 600|flow] over [2 years|term] at [10%|rate] :: project npv", {"3 years": npv(0.1, FLOWS)}),
])
def test_each_choice_is_taken_by_its_number_its_text_or_its_value(question, ways):
    choices = tell(question).choices
    assert len(choices) == len(ways)
    for number, (choice, (value, expected)) in enumerate(zip(choices, ways.items(), strict=True), 1):
        for answer in (str(number), choice, value):
            check(question, [answer], expected)


# fmt: on
def test_a_conflict_takes_a_third_value():
    question = "[$200,000|pv] at [6%|rate] over [30 years|term], [300|count] payments :: loan pay"
    check(question, ["20 years"], 200_000 / annuity(0.005, 240))


@pytest.mark.parametrize(
    ("typed", "answer", "amount"),
    [("$1,23,4", "1,234", 1234), ("$1.250", "1", 1250), ("$1.250", "2", 1.25), ("$1.250", "1250", 1250)],
)
def test_a_doubtful_number_is_picked_or_typed_again_alone(typed, answer, amount):
    assert figures(talk(f"future value of {typed} in 2 years at 6%", answer)) == about(amount * 1.06**2)


def test_two_currencies_are_made_one():
    question = "monthly payment on a $200,000 loan at 6% over 30 years with a £9,000 balloon"
    replies = [tell(question, pick) for pick in "12"]
    assert [reply.answers[0].display[0] for reply in replies] == ["$", "£"]
    assert figures(replies[1]) == about((200_000 - 9000 / 1.005**360) / annuity(0.005, 360))


@pytest.mark.parametrize(("answers", "days"), [(["1", "month first"], 731), (["2", "day first", "day"], 761)])
def test_the_order_of_a_date_is_settled(answers, days):
    for answer in answers:
        reply = talk("NPV of -1000 on 01/01/2021, 1200 on 01/02/2023 at 10%", answer)
        assert figures(reply) == about(1200 / 1.1 ** (days / 365) - 1000)


@pytest.mark.parametrize(("answer", "days"), [("1", 761), ("day first", 761), ("2", 731), ("month first", 731)])
def test_the_order_of_a_pasted_tables_dates_is_settled(answer, days):
    table = "NPV at 10% of\n01/01/2021\t-1000\n01/02/2023\t1200"
    assert "day" in talk(table).message
    assert figures(talk(table, answer)) == about(1200 / 1.1 ** (days / 365) - 1000)


def test_one_of_two_files_is_picked(tmp_path):
    (tmp_path / "a.csv").write_text("-1000\n400\n500\n600\n")
    (tmp_path / "b.csv").write_text("-1000\n700\n700\n")
    question = "NPV of a.csv and b.csv at 10%"
    assert figures(tell(question, "1", folder=tmp_path)) == about(npv(0.1, FLOWS))
    assert figures(tell(question, "2", folder=tmp_path)) == about(npv(0.1, [-1000, 700, 700]))


def test_a_value_of_the_wrong_kind_answers_nothing():
    assert tell(NO_RATE, "$50").status == "question"
    assert figures(tell(NO_RATE, "$50", "6%")) == about(3000 * 1.06**7)


@pytest.mark.parametrize(
    "interruption",
    [
        "sing me a song",
        "thanks :: about other",
        "why not 25 years? :: about why",
        "=RATE(10,100,1000,1000)",
        NEVER,
        "what will [$3,000|pv] grow to at [4%|rate]? :: plan fv",
        "over [5000 years|term] :: edit",
        "the balance? :: edit loan balance",
    ],
)
def test_a_message_with_no_answer_leaves_the_last_request_for_the_next_edit(interruption):
    assert tell(LOAN, interruption).status != "answer"
    assert figures(tell(LOAN, interruption, "what about 18%?")) == about(200_000 / annuity(0.015, 360))


def test_a_bare_value_still_answers_a_question_back_after_an_answer():
    assert figures(tell(LOAN, "[$3,000|pv] in [7 years|term] :: plan fv", "6%")) == about(3000 * 1.06**7)


def test_an_edit_that_quotes_the_unfinished_question_stays_with_it():
    unfinished = "[$3,000|pv] in [7 years|term] :: plan fv"
    assert figures(tell(LOAN, unfinished, "not [3,000|drop] but [4,000|pv] :: edit", "6%")) == about(4000 * 1.06**7)


@pytest.mark.parametrize("opening", [[NEVER], [LOAN, NEVER], [CARD, "only [100|pay] :: edit"]])
def test_an_edit_mends_a_request_that_had_no_solution(opening):
    assert tell(*opening).status == "error"
    assert figures(tell(*opening, "make it [250|pay] :: edit")) == pytest.approx([months(0.02, 10_000, 250)], rel=1e-4)


def test_after_a_failed_edit_the_last_answer_is_edited_and_the_mending_is_offered():
    lines = (CARD, "only [100|pay] :: edit", "at 6%")
    assert figures(tell(*lines)) == pytest.approx([months(0.005, 10_000, 300)], rel=1e-4)
    assert figures(tell(*lines, "1")) == pytest.approx([months(0.005, 10_000, 100)], rel=1e-4)


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        *((text, [(8, 30)]) for text in ("what about 8%?", "at 8%", "8%", "and at 8%?")),
        *((text, [(6, 20)]) for text in ("in 20 years", "how about 240 months?", "over 20 years")),
        ("/scenarios 4%, 6%", [(4, 30), (6, 30)]),
        ("/scenarios 15, 20 and 25 years", [(6, 15), (6, 20), (6, 25)]),
        ("15 vs 30 years", [(6, 15), (6, 30)]),
    ],
)
def test_a_bare_rate_or_term_needs_no_tagger(edit, expected):
    assert figures(tell(LOAN, edit)) == about(*(200_000 / annuity(rate / 1200, 12 * years) for rate, years in expected))


def test_a_bare_value_edits_a_stream_that_the_grammar_read():
    saving = "future value of $200 a month for 10 years at 6%"
    assert figures(tell(saving, "at 12%", "for 20 years")) == about(200 * accumulated(0.01, 240))
    assert figures(tell(saving, "make it [300|pay] :: edit")) == about(300 * accumulated(0.005, 120))


def test_a_bare_rate_with_two_possible_roles_is_left_to_the_tagger():
    bond = "price of a 10-year bond with a 5% coupon at a yield of 4%"
    assert tell(bond, "what about 6%?").status == "question"
    assert figures(tell(bond, "/scenarios 6%, 5%")) == about(BOND, 1000)
