"""The form, without its screen."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from random_frames import FRAMES
from talking import about, annuity, figures, talk

from pvchat.dialogue.conversation import Dialogue
from pvchat.dialogue.form.worded import WordedForm
from pvchat.families.building import forms
from pvchat.language.exact import read_exactly
from pvchat.language.reader import Understanding
from pvchat.language.scanning import Message

LOAN = "monthly payment on a $200,000 loan at 6% for 30 years"
LOOSE = "Zorble 40,000 of $410,000 frob 6% wibble 25 years"


def form_after(*messages):
    dialogue = Dialogue()
    for message in messages:
        dialogue.send(message)
    return dialogue.form()


def filled(form, entries):
    return form.filled({(name, 0): entry for name, entry in entries.items()})


def values(sheet):
    return {row.name: row.value for row in sheet.rows if row.value}


def read_as(monkeypatch, understood):
    """Whatever the weights, `LOOSE` is understood so."""
    monkeypatch.setattr("pvchat.language.reader._tagged", lambda *_: understood)


@pytest.mark.parametrize("family", forms())
def test_every_family_can_be_filled_in_from_nothing(family):
    example = forms()[family].example
    wanted = {
        row.name: row.value for row in form_after(example).filled({}).rows if row.reshapes or row.source == "said"
    }
    if family == "choice":
        del wanted["wait (b)"]
    sheet = filled(form_after(), wanted)
    assert figures(sheet.reply) == about(*figures(talk(example)))
    assert figures(talk(sheet.message)) == about(*figures(talk(example)))


def test_an_answered_question_is_changed_by_set_and_an_assumption_follows_the_rest():
    sheet = filled(form_after(LOAN), {"frequency": "quarterly", "term": "30 years", "price": ""})
    assert sheet.message == "/set frequency quarterly"
    assert values(sheet)["compounding"] == "quarterly"
    assert figures(sheet.reply) == about(200_000 / annuity(0.015, 120))
    fixed = filled(form_after(LOAN), {"frequency": "quarterly", "compounding": "monthly"})
    assert figures(talk(LOAN, fixed.message)) == figures(fixed.reply) == about(200_000 / annuity(1.005**3 - 1, 120))


def test_with_no_reading_the_figures_await_their_roles(monkeypatch):
    read_as(monkeypatch, Understanding(None, 0))
    form = form_after(LOAN, LOOSE, "/why")
    assert form.asked == LOOSE
    assert {"rate": "6%", "term": "25 years", "$410,000": "not used"}.items() <= values(form.filled({})).items()
    sheet = filled(form, {"kind": "loan", "$410,000": "price", "$40,000": "down payment"})
    assert figures(talk(sheet.message)) == figures(sheet.reply) == about(370_000 / annuity(0.005, 300))


def test_a_doubtful_reading_fills_the_form_and_is_never_what_set_changes(monkeypatch):
    frame = read_exactly(Message(LOAN))
    read_as(monkeypatch, Understanding(frame, 0.5, (frame,)))
    assert talk(LOOSE).not_understood
    assert form_after(LOOSE).filled({}).message == talk(LOAN).reading
    assert talk(LOOSE, "/set rate 5%").status == "question"


@pytest.mark.parametrize(("entries", "row"), [({"rate": ""}, "rate"), ({"term": "30 yonks", "rate": "5"}, "term")])
def test_the_row_in_the_way_is_named_and_nothing_is_sent(entries, row):
    sheet = filled(form_after(LOAN), entries)
    assert (sheet.trouble, sheet.message, sheet.reply.answers) == ((row, 0), "", ())


def test_a_formula_has_a_row_for_each_argument():
    sheet = filled(form_after("=PMT(6%/12,360,200000)"), {"nper": "180"})
    assert values(sheet) == {"rate": "6%/12", "nper": "180", "pv": "200000"}
    assert (sheet.message, figures(sheet.reply)) == ("/set nper 180", about(-200_000 / annuity(0.005, 180)))


TYPED = st.sampled_from(
    ["", "0", "-1", "5", "6%", "-100%", "1e17", "$9,000", "3 years", "age 60", "year 2", "1, 2", "[/]"]
)


@settings(max_examples=80, deadline=None, suppress_health_check=list(HealthCheck))
@given(frame=st.one_of(*FRAMES.values()), data=st.data())
def test_any_entries_get_a_sheet(frame, data):
    form, entries = WordedForm("", frame), {}
    for _ in range(4):
        rows = form.filled(entries).rows
        row = data.draw(st.sampled_from(rows[:12]) | st.sampled_from(rows))
        entries[row.key] = data.draw(st.sampled_from(row.choices) if row.choices else TYPED)
    assert len({row.key for row in form.filled(entries).rows}) == len(form.filled(entries).rows)
