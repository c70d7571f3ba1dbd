"""A yes-or-no question gets its yes or no, and then its figure."""

import math

import pytest
from labelled_talk import tell
from talking import about, accumulated, annuity, figures

from pvchat.render.text import reply_lines

POT = "I'm [65|now] with [$500,000|pv], taking [$3,000|get] [a month|freq] at [4%|rate]. {} :: plan term"
LATER = "I'm [55|now] with [$200,000|pv] at [4%|rate], and take [$30,000|get] [a year|freq] after [65|wait:age]. {}"
LOAN = "[$200,000|pv] at [6%|rate] over [30 years|term]: {} :: loan pay"
CARD = "[$10,000|pv] at [24%|rate], [${}|pay] [a month|freq]: gone in [{}|atmost]? :: loan term"
REFINANCE = "[$200,000|pv] at [7%|rate], [{}|term] left, to [{}|newrate] over [30 years|newterm], [$3,000|fee]"
PROJECT = "[-1000, 400, 500, 600|flow] at [{}|rate] :: project {} whether"
YEARS = -math.log(1 - 500_000 * 0.04 / 12 / 3000) / math.log(1 + 0.04 / 12) / 12  # 20.3
LATER_YEARS = -math.log(1 - 200_000 * 1.04**10 * 0.04 / 30_000) / math.log(1.04)  # 12.8
PAYMENT = 200_000 / annuity(0.005, 360)


@pytest.mark.parametrize(
    ("question", "opening"),
    [
        (POT.format("Until [95|atleast:age]?"), f"No: that is at age {65 + YEARS:.2f}, {30 - YEARS:.2f} years before"),
        (POT.format("Until [85|atleast:age]?"), "Yes"),
        (POT.format("Until [85|atleast]?"), "Yes"),
        (POT.format("For [20 years|atleast]?"), "Yes"),
        (POT.format("For [250 months|atleast]?"), "No"),
        (POT.format("Until [95|atleast:age]?").replace("3,000", "1,000"), "Yes. The money never runs out"),
        (POT.format("Until [2050|atleast]?").replace("I'm [65", "In [2030"), "Yes"),
        (LATER.format("Until [77|atleast:age]? :: plan term"), f"Yes: that is at age {65 + LATER_YEARS:.1f}"),
        (LATER.format("For [15 years|atleast]? :: plan term"), "No: from the first withdrawal"),
        (LOAN.format("under [$1,200|atmost]?"), f"Yes: it is ${1200 - PAYMENT:.2f} under $1,200."),
        (LOAN.format("under [1,100|atmost]?"), f"No: it is ${PAYMENT - 1100:.2f} over $1,100."),
        (LOAN.format(f"within [${PAYMENT:.2f}|atmost]?"), "Yes: it is exactly"),
        (CARD.format(300, "5 years"), "Yes"),
        (CARD.format(300, "4 years"), "No"),
        (CARD.format(300, "50 payments"), "No"),
        (CARD.format(100, "5 years"), "No. The loan is never paid off"),
        ("[-1000, 400, 500, 600|flow]: [20%|atleast]? :: project irr", "Yes"),
        ("[-1000, 400, 500, 600|flow]: [25|atleast]? :: project irr", "No"),
        (PROJECT.format("10%", "npv"), "Yes"),
        (PROJECT.format("30%", "npv"), "No"),
        (PROJECT.format("30%", "irr"), "No"),
        (PROJECT.format("30%", "payback"), "No"),
        ("[-1000, 400, 500, 600|flow] :: project irr whether", "That depends"),
        (REFINANCE.format("30 years", "6%") + " :: refinance breakeven whether", "Yes, if you keep"),
        (REFINANCE.format("10 years", "6%") + " :: refinance breakeven whether", "No, unless"),
        (REFINANCE.format("30 years", "8%") + " :: refinance breakeven whether", "No, not"),
        ("[$900|pv@a] or [$1,200|flow@b] in [3 years|when@b] at [6%|rate] :: choice better whether", "Take $1,200"),
    ],
)
def test_the_verdict_comes_first(question, opening):
    reply = tell(question)
    assert reply.message.startswith(opening), reply.message
    assert "".join(piece.text for piece in reply_lines(reply, 200)[0]).startswith(opening)


def test_the_answer_is_still_the_figure():
    assert figures(tell(LOAN.format("under [$1,200|atmost]?"))) == about(PAYMENT)


def test_an_age_needs_the_present_one():
    question = POT.format("Until [95|atleast:age]?").replace("I'm [65|now] with", "I have")
    assert tell(question).status == "question"
    assert [tell(question, age).message[:2] for age in ("65", "80")] == ["No", "Ye"]


def test_an_edit_is_judged_again_but_another_figure_is_not():
    question = LOAN.format("under [$1,200|atmost]?")
    assert tell(question, "at 7%").message.startswith("No")
    assert not tell(question, "and the interest? :: edit loan interest").message_first


def test_each_scenario_has_its_own():
    question = "[$200|pay] [a month|freq] for [10 years|term] at [4%|rate] or [6%|rate~]: [$30,000|atleast]? :: plan fv"
    assert 200 * accumulated(0.04 / 12, 120) < 30_000 < 200 * accumulated(0.005, 120)
    assert [line[:10] for line in tell(question).message.splitlines()[:2]] == ["At 4%. No:", "At 6%. Yes"]
