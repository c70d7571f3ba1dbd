"""Naming, listing, going back to and comparing answers, and talk about the last one."""

import pytest
from labelled_talk import tell
from talking import about, accumulated, annuity, figures, npv, schedule

LOAN = "monthly payment on a $240,000 mortgage at 6% over 30 years"
CAR = "monthly payment on a $20,000 car loan at 9% over 5 years"
SAVING = "future value of $200 a month for 10 years at 6%"
DEFERRED = "present value of $1,000 a year for 15 years, first payment in 6 years, at 7%"
SPENDING = "then how much can I spend [a year|freq] for [20 years|term]? :: next plan get <pv"
COMPARE = "compare the two :: compare"
SAVED = 200 * accumulated(0.005, 120)


def payment(rate=6, years=30, loan=240_000):
    return loan / annuity(rate / 1200, 12 * years)


def rows(reply):
    return {label: cells for label, *cells in reply.tables[0].rows}


def compared(*lines):
    """The reading of a comparison gives its figures again."""
    reply = tell(*lines)
    assert figures(tell(reply.reading)) == pytest.approx(figures(reply), rel=1e-6)
    return reply


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["go back to the first one :: recall first"], payment()),
        (["the one before :: recall previous"], payment(years=15)),
        (["back to [the mortgage|name], at [5.8%|rate] :: recall named"], payment(5.8, 15)),
        (["[the second one|name] :: recall named"], payment(years=15)),
        (["[the 30-year one|name] :: recall named", "at 5%"], payment(5)),
        (["[the mortgage one|name] :: recall named"], payment(years=15)),
        (["/answers 1", "at 5%"], payment(5)),
        (["/answers 1", "the one before :: recall previous"], SAVED),
        (["/answers 1", "/undo", "at 12%"], 200 * accumulated(0.01, 120)),
        (["/answers 2", "/name short", "at 4%", "[short|name] at [5%|rate] :: recall named"], payment(5, 15)),
        (["call this [plan A|name] :: name", "at 4%", "/answers Plan a"], SAVED),
        (["/name mine", "/answers 1", "/name Mine", "/answers 3", "/answers mine"], payment()),
        (["=PMT(6%/12,360,-240000)", "/answers 2", "/answers 4"], payment()),
    ],
)
def test_going_back(lines, expected):
    assert figures(tell(LOAN, "over 15 years", SAVING, *lines)) == about(expected)


def test_the_list_has_each_answer_once_with_its_number_and_name():
    listed = rows(tell(LOAN, "/name plan A", "sing", SAVING, "/answers 1", "/compare", "/answers"))
    assert list(listed) == ["1 plan A", "2"]
    assert f"${SAVED:,.2f}" in listed["2"][0]


def test_where_several_fit_they_are_offered_with_the_edit_made():
    lines = (LOAN, SAVING, CAR, "back to [the payment one|name], at [5%|rate] :: recall named")
    assert len(tell(*lines).choices) == 2
    assert [figures(tell(*lines, pick)) for pick in "12"] == [about(payment(5)), about(payment(5, 5, 20_000))]


@pytest.mark.parametrize("asking", ["back to [the boat|name] :: recall named", "/answers boat", "/answers 7"])
def test_where_none_fits_the_answers_are_offered(asking):
    assert len(tell(LOAN, SAVING, asking).choices) == 2
    assert figures(tell(LOAN, SAVING, asking, "1", "at 5%")) == about(payment(5))


@pytest.mark.parametrize(
    "lines",
    [
        ["/answers"],
        ["/name x"],
        [LOAN, "/name"],
        [LOAN, "/name 12"],
        [LOAN, "/compare"],
        [LOAN, LOAN, "/compare"],
        [LOAN, CAR, "/compare 1 1"],
        [LOAN, CAR.replace("$", "£"), "/compare"],
        [LOAN, CAR, "/new", "/compare 1 2"],
    ],
)
def test_what_cannot_be_done_is_said(lines):
    assert tell(*lines).status == "question"


@pytest.mark.parametrize("lines", [["over 15 years", COMPARE], ["30 vs 15 years"], ["30 vs 15 years", COMPARE]])
def test_two_cases_have_their_inputs_figures_difference_and_verdict(lines):
    reply = compared(LOAN, *lines)
    long, short = round(payment(), 2), round(payment(years=15), 2)
    interest = [sum(row[0] for row in schedule(240_000, 0.005, n)) for n in (360, 180)]
    assert figures(reply) == about(payment(), payment(years=15))
    assert list(rows(reply))[:2] == ["Term", "Monthly payment"]
    assert rows(reply)["Term"][:2] == ["30 years", "15 years"]
    assert rows(reply)["Monthly payment"] == [f"${long:,.2f}", f"${short:,.2f}", f"+${short - long:,.2f}"]
    assert reply.message == (
        f"Over 15 years, the monthly payment is ${short - long:,.2f} higher "
        f"and the total interest is ${interest[0] - interest[1]:,.2f} lower."
    )


@pytest.mark.parametrize(
    ("asking", "order"),
    [
        ("/compare 1 3", [0, 2]),
        ("/compare 3, 1 and 2", [2, 0, 1]),
        ("/compare 1", [0, 2]),
        ("/compare", [1, 2]),
        ("/compare Plan A vs bank", [0, 1]),
        ("/compare bank 3", [1, 2]),
        ("[plan A|name] against [bank|name] :: compare", [0, 1]),
    ],
)
def test_answers_are_compared_by_number_or_name(asking, order):
    reply = compared(LOAN, "/name Plan A", "at 5%", "/name bank", "over 15 years", asking)
    payments, names = [payment(), payment(5), payment(5, 15)], ["Plan A", "bank", "answer 3"]
    assert figures(reply) == about(*(payments[place] for place in order))
    assert list(reply.tables[0].columns[1 : 1 + len(order)]) == [names[place] for place in order]


def test_long_headings_give_way_to_the_readings_letters():
    reply = tell(LOAN, "at 5.75%", "over 15 years", "/compare 1 3")
    assert reply.tables[0].columns == ("", "(a)", "(b)", "Difference")
    assert [rows(reply)[label][:2] for label in ("Rate", "Term")] == [["6%", "5.75%"], ["30 years", "15 years"]]


def test_a_name_that_fits_nothing_gets_a_choice_of_comparisons():
    assert figures(tell(LOAN, "at 5%", "at 4%", "/compare boat vs 3", "2")) == about(payment(5), payment(4))


def test_an_edit_of_a_comparison_reaches_both():
    assert figures(tell(LOAN, "over 15 years", "/compare", "at 5%")) == about(payment(5), payment(5, 15))


def test_the_better_project_is_named():
    first, second = npv(0.1, [-1000, 400, 500, 600]), npv(0.1, [-1000, 900, 600])
    lines = (
        "NPV of -1000, 400, 500, 600 at 10%",
        "/name Project A",
        "NPV of -1000, 900, 600 at 10%",
        "/name Project B",
    )
    reply = compared(*lines, "/compare")
    assert f"highest for Project B, by {round(second, 2) - round(first, 2):.2f}" in reply.message
    assert rows(reply)["Cash flows"][:2] == ["-1,000; 400; 500; 600", "-1,000; 900; 600"]


def test_chains_are_compared():
    start = "future value of $9,000 in {} years at 5%"
    reply = compared(start.format(10), SPENDING, start.format(20), SPENDING, "/compare 2 4")
    assert figures(reply) == about(*(9000 * 1.05**years / annuity(0.05, 20) for years in (10, 20)))
    assert rows(reply)["Term, stage 1"][:2] == ["10 years", "20 years"]


def test_different_questions_stand_side_by_side_with_no_difference():
    reply = compared(LOAN, SAVING, "/compare")
    assert figures(reply) == about(payment(), SAVED)
    assert reply.tables[0].columns == ("", "answer 1", "answer 2")


def test_scenarios_are_compared_with_another_answer_and_none_comes_twice():
    assert figures(compared(LOAN, "at 4% and 6%", "/compare 1 2")) == about(payment(), payment(4))
    reply = compared(LOAN, "/name A", "at 5%", "/name B", "/compare", "over 15 years", "/compare 1 2 3")
    assert len(set(reply.tables[0].columns)) == 5


def test_formulas_are_compared_in_a_table():
    reply = tell("=PMT(6%/12,360,-240000)", "=PMT(5%/12,360,-240000)", "/compare")
    assert rows(reply)["Payment"][2] == f"-{round(payment(), 2) - round(payment(5), 2):.2f}"


@pytest.mark.parametrize(
    ("asking", "steps"),
    [
        ("why do you discount 5 years and not 6?", [1, 2]),
        ("why is it discounted again?", [2]),
        (f"where does {1000 * annuity(0.07, 15):,.0f} come from", [1]),
        ("how come it is so little", [1, 2]),
    ],
)
def test_why_explains_the_step_that_is_pointed_at_and_changes_nothing(asking, steps):
    message = tell(DEFERRED, f"{asking} :: about why").message
    assert [step for step in (1, 2) if f"Step {step}," in message] == steps
    assert figures(tell(DEFERRED, f"{asking} :: about why", "at 5%")) == about(1000 * annuity(0.05, 15) / 1.05**5)


def test_why_after_an_error_speaks_of_the_error():
    never = "how long to pay off $10,000 at 24% paying $100 a month"
    assert "never paid off" in tell(LOAN, never, "what do you mean never :: about why").message


def test_that_is_wrong_shows_the_facts():
    reply = tell(LOAN, "that's wrong :: about wrong")
    assert reply.status == "info"
    assert any("$240,000" in cell for row in reply.tables[0].rows for cell in row)
    assert "/set" in reply.message
