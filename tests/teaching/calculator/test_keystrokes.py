"""The keys for a BA II Plus. Those of the time-value row are pasted back, in both of the forms that are shown."""

import random
import re

import pytest
from random_requests import Requests
from talking import annuity, figures, npv, talk

from pvchat.core.context import Answered, Context
from pvchat.core.figures import Style
from pvchat.core.frame import Act, Frame
from pvchat.core.periods import PERIODS_IN_A_YEAR
from pvchat.core.question import Question
from pvchat.dialogue import remarks
from pvchat.dialogue.state import Entry, State
from pvchat.families import registry
from pvchat.families.inputs import periods_in_a_year
from pvchat.families.variants import attempt
from pvchat.language.editing import Memory
from pvchat.language.scanning import Message
from pvchat.teaching.calculator.keystrokes import keystrokes

LOAN = "monthly payment on a $200,000 loan at 6% for 30 years"
ON_THE_TIME_VALUE_KEYS = ("single_sum", "savings", "annuity", "inflation", "stages", "loan", "bond", "factor", "keys")


def lines_of(reply):
    return re.findall(r"(?:N|I/Y)=.* CPT \S+", reply.message)


def shown(table):
    return float(table.rows[-1][1].removeprefix("shows ").replace(",", ""))


def pasted(keys):
    (answer,) = talk(keys).answers
    return float(answer.value) * (100 if answer.unit == "rate" else 1)


@pytest.mark.parametrize("family", ON_THE_TIME_VALUE_KEYS)
def test_keys_pasted_back_give_the_same_figure(family):
    requests, same = Requests(random.Random(family)), 0
    for _ in range(30):
        request = getattr(requests, family)()
        if not (solution := attempt(request)) or not (runs := registry.keys(request)):
            continue
        reply = keystrokes("", Context(Answered(Question(request, Style("$")), solution)))
        assert reply.tables, request
        if len(lines := lines_of(reply)) < len(reply.tables):
            continue
        assert [pasted(line) for line in lines] == pytest.approx([shown(table) for table in reply.tables], abs=0.0051)
        if len(lines) == 1:
            assert pasted(" ".join(press for press, _ in reply.tables[0].rows)) == pasted(lines[0])
        answer, figure = solution.answers[0], abs(pasted(lines[-1]))
        if answer.unit in PERIODS_IN_A_YEAR and family != "bond":
            years = float(answer.value) / PERIODS_IN_A_YEAR[answer.unit]
            assert figure == pytest.approx(years * periods_in_a_year(request), abs=0.011)
        elif "/explain" not in reply.message:
            size = abs(float(answer.value)) * (100 if answer.unit == "rate" else 1)
            assert figure == pytest.approx(size, abs=0.0001 if answer.unit == "rate" else 0.01)
            same += 1
        else:
            assert runs[-1].gives in reply.message
    assert same >= 8


def test_a_loan_is_one_run():
    reply = talk(LOAN, "/keystrokes")
    assert (reply.status, lines_of(reply)) == ("info", ["N=360 I/Y=6 PV=200000 FV=0 P/Y=12 CPT PMT"])
    assert shown(reply.tables[0]) == round(-200_000 / annuity(0.005, 360), 2)


def test_a_deferred_annuity_is_two():
    reply = talk("PV of $1,000 a year for 15 years, first payment in 6 years, at 8%", "/keystrokes")
    later = 1000 * annuity(0.08, 15)
    assert [shown(table) for table in reply.tables] == [round(-later, 2), round(-later / 1.08**5, 2)]


def test_growing_payments_are_keyed_at_the_rate_net_of_growth():
    (line,) = lines_of(talk("PV of $20,000 a year for 30 years, rising 3% a year, at 5%", "/keystrokes"))
    assert -pasted(line) == pytest.approx(20_000 * (1 - (1.03 / 1.05) ** 30) / 0.02, abs=0.01)


def test_cash_flows_are_entered_in_groups():
    (table,) = talk("NPV of -1000, 300, 400, 400, 500 at 10%", "/keystrokes").tables
    assert [press for press, _ in table.rows] == [
        *("CF 2nd CLR WORK", "1000 +/- ENTER ↓", "300 ENTER ↓ ↓", "400 ENTER ↓ 2 ENTER ↓", "500 ENTER ↓ ↓"),
        *("NPV 10 ENTER", "↓ CPT"),
    ]
    assert shown(table) == round(npv(0.1, [-1000, 300, 400, 400, 500]), 2)


@pytest.mark.parametrize("question", ["PV of $100 a year forever at 5%", "IRR of -100, 230, -132"])
def test_what_the_keys_cannot_do_gets_none(question):
    reply = talk(question, "/keystrokes")
    assert not reply.tables
    assert "cannot" in reply.message


def test_they_can_be_asked_for_in_words_and_change_nothing():
    assert lines_of(talk(LOAN, "how do I do this on a BA II Plus?"))
    assert figures(talk(LOAN, "/keystrokes", "/set rate 12%")) == pytest.approx([200_000 / annuity(0.01, 360)])


def test_the_taggers_act_reaches_them():
    request = Requests(random.Random(0)).keys()
    last = Answered(Question(request), registry.solve(request))
    state = State(Entry(last, Memory(Frame())))
    assert lines_of(remarks.reply_to(Message(""), Frame(act=Act.ABOUT, topic="keys"), state))
