"""The facts of a reply, and /set."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from math import exp, log

import pytest
from hypothesis import HealthCheck, given, reject, settings
from hypothesis import strategies as st
from random_frames import FRAMES
from talking import about, accumulated, annuity, figures, npv, root, talk

import pvchat
from pvchat.core.frame import Kind, Literal
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.dialogue.facts import names
from pvchat.dialogue.facts.changes import with_value
from pvchat.dialogue.facts.fields import facts_of, fields_of
from pvchat.dialogue.facts.settings import applied
from pvchat.families import registry
from pvchat.families.building import build, forms
from pvchat.families.facts import Misfit
from pvchat.language.exact import read_exactly
from pvchat.language.scanning import Message

SUM = "PV of $10,000 in 5 years at 6%"
LOAN = "monthly payment on a $200,000 loan at 6% for 30 years"
SAVING = "future value of $200 a month for 15 years at 6%"
INCOME = "present value of $3,000 at the start of each year for 10 years at 6%"
FLOWS = "NPV of -1000, 400, 500, 600 at 10%"
SCENARIOS = "PV of $1,000 in 5 years at 4%, 6% and 8%"
BOND = "price of a 10-year $1,000 bond with a 5% coupon at a 6% yield"
KEYS = "N=60 I/Y=6 P/Y=12 PV=-1000 CPT FV"
PAYMENT = 200_000 / annuity(0.005, 360)


def facts(reply):
    return [tuple(fact.values()) for fact in reply.to_dict()["facts"]]


def test_facts_are_in_the_order_of_the_reading_and_say_where_they_came_from():
    assert talk(LOAN).to_dict()["facts"][1] == {"name": "amount borrowed", "value": "$200,000", "source": "said"}
    assert facts(talk(SAVING)) == [
        ("payment", "$200", "said"),
        ("frequency", "monthly", "said"),
        ("term", "15 years", "said"),
        ("rate", "6%", "said"),
        ("compounding", "monthly", "assumed"),
        ("timing", "end", "assumed"),
    ]


@pytest.mark.parametrize("text", ["/help", "/nonsense", "what is an annuity?", "2 + 2"])
def test_a_reply_with_no_inputs_has_an_empty_list(text):
    assert talk(text).to_dict()["facts"] == []


def test_a_question_back_has_the_facts_so_far_and_set_answers_it():
    assert facts(talk("PV of $10,000 in 5 years")) == [("final amount", "$10,000", "said"), ("term", "5 years", "said")]
    assert figures(talk("PV of $10,000 in 5 years", "/set rate 6")) == about(10_000 / 1.06**5)


@pytest.mark.parametrize(
    ("question", "setting", "expected"),
    [
        (SUM, "rate 5%", 10_000 / 1.05**5),
        (SUM, "Interest-Rate = 5", 10_000 / 1.05**5),
        (SUM, "the term to 18 months", 10_000 / 1.06**1.5),
        (SUM, "amount 20k; years 8", 20_000 / 1.06**8),
        (SUM, "rate 0.5% per month", 10_000 / 1.005**60),
        (SUM, "rate 8% compounded quarterly", 10_000 / 1.02**20),
        (SUM, "compounding continuous", 10_000 / exp(0.3)),
        (SUM, "solve for term; starting amount 5000", log(2) / log(1.06)),
        (SUM, "$10,000 starting amount; solve for final amount", 10_000 * 1.06**5),
        (LOAN, "timing start", PAYMENT / 1.005),
        (LOAN, "compounding semiannually", 200_000 / annuity(1.03 ** (1 / 6) - 1, 360)),
        (LOAN, "down payment 20%", 0.8 * PAYMENT),
        (LOAN, "number of payments 180", 200_000 / annuity(0.005, 180)),
        (LOAN, "solve for amount borrowed; payment 1500", 1500 * annuity(0.005, 360)),
        (LOAN, "solve for rate", 12 * root(lambda i: round(PAYMENT, 2) * annuity(i, 360) - 200_000)),
        (SAVING, "term 20 years", 200 * accumulated(0.005, 240)),
        (SAVING, "payment 100 a week", 100 * accumulated(0.06 / 52, 780)),
        (SAVING, "one-off payments 1000 at year 3", 200 * accumulated(0.005, 180) + 1000 * 1.005**144),
        (SAVING, "solve payment; goal 100,000", 100_000 / accumulated(0.005, 180)),
        (SAVING, "payment #2 300; length #2 5 years; follows on #2 yes",
         200 * accumulated(0.005, 180) * 1.005**60 + 300 * accumulated(0.005, 60)),
        (INCOME, "payment 500; timing end", 500 * annuity(0.06, 10)),
        (INCOME, "term forever", 3000 / 0.06 * 1.06),
        (FLOWS, "cash flows -900, 700, 700", npv(0.1, [-900, 700, 700])),
        (FLOWS, "cash flows and 100", npv(0.1, [-1000, 400, 500, 600, 100])),
        (FLOWS, "first payment at year 1", npv(0.1, [0, -1000, 400, 500, 600])),
        (FLOWS, "solve IRR", root(lambda rate: npv(rate, [-1000, 400, 500, 600]))),
        (BOND, "rate 4%; frequency annually", 50 * annuity(0.04, 10) + 1000 / 1.04**10),
        (SAVING, "kind loan; solve amount borrowed", 200 * annuity(0.005, 180)),
        ("=PMT(6%/12,360,200000)", "pv 250,000; type 1", -1.25 * PAYMENT / 1.005),
        (KEYS, "rate 12; PV -500", 500 * 1.01**60),
    ],
)  # fmt: skip
def test_set_changes_what_it_names(question, setting, expected):
    assert figures(talk(question, f"/set {setting}")) == about(expected)


def test_set_needs_no_model(monkeypatch):
    monkeypatch.setattr("pvchat.language.tagger.network.network", lambda: pytest.fail("The tagger was asked."))
    assert figures(talk(SUM, "/set rate 5%", "/set term 2")) == about(10_000 / 1.05**2)


def test_scenarios_share_a_fact_unless_it_has_a_letter():
    reply = talk(SCENARIOS, "/set term 6; rate (b) 5%")
    assert figures(reply) == about(*(1000 / (1 + rate) ** 6 for rate in (0.04, 0.05, 0.08)))
    assert "rate (a), rate (b) or rate (c)" in talk(SCENARIOS, "/set rate 5%").message


def test_a_dropped_figure_is_left_out_until_it_is_given_a_role():
    dropped = talk(LOAN, "/set balloon 40k", "/set balloon none")
    assert figures(dropped) == about(PAYMENT)
    assert ("$40,000", "$40,000", "left out") in facts(dropped)
    assert "Not used: “$40,000”." in dropped.to_dict()["assumptions"]
    given_a_role = talk(LOAN, "/set balloon 40k", "/set balloon none", "/set rate 6%", "/set 40k down payment")
    assert figures(given_a_role) == about(0.8 * PAYMENT)
    assert "left out" not in str(facts(given_a_role))


def test_a_left_out_figure_joins_a_list():
    frame = replace(read_exactly(Message(FLOWS)), spare=(Literal(Kind.MONEY, Decimal(700)),))
    (answer,) = registry.solve(build(applied(frame, None, ["700 cash flows"])).request).answers
    assert [float(answer.value)] == about(npv(0.1, [-1000, 400, 500, 600, 700]))


def test_a_second_stage_leaves_the_first_its_rate():
    frame = read_exactly(Message(SAVING))
    slots = tuple(replace(slot, group=2 if slot.name == "rate" else 1) for slot in frame.cases[0].slots)
    frame = replace(frame, cases=(replace(frame.cases[0], slots=slots),))
    settings = ["solve for withdrawal", "rate #2 12%", "length #2 10 years", "frequency #2 monthly"]
    frame = applied(frame, None, ["withdrawal #2 500", *settings[1:]])
    (answer,) = registry.solve(build(applied(frame, None, settings[:1])).request).answers
    assert [float(answer.value)] == about(200 * accumulated(0.005, 180) / annuity(0.01, 120))


def test_a_reading_names_a_file_only_while_the_flows_are_the_files(tmp_path):
    days = [date(2020 + year, 1, 1) for year in range(6)]
    path = tmp_path / "flows.csv"
    path.write_text("Date,Amount\n" + "".join(f"{day},{300 if day > days[0] else -1000}\n" for day in days))
    question = f'net present value of "{path}" at 10%'
    assert "flows.csv" in talk(question, "/set rate 5%").reading
    changed = talk(question, "/set cash flows " + ", ".join(f"{400 if d > days[0] else -1000} at {d}" for d in days))
    assert "flows.csv" not in changed.reading
    assert figures(changed) == about(sum(400 / 1.1 ** ((day - days[0]).days / 365) for day in days[1:]) - 1000)


def test_a_formula_that_is_gone_back_to_has_its_facts():
    assert ("nper", "360", "said") in facts(talk("=PMT(6%/12,360,200000)", SUM, "/answers 1"))


def test_a_fact_that_plays_no_part_is_not_called_said():
    assert ("timing", "start", "left out") in facts(talk(SUM, "/set timing start"))


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("colour 5", "You can set frequency, amount borrowed, rate, term, compounding, timing, solve for or kind."),
        ("rate", "Set rate to what?"),
        ("rate 5 years", "give a percentage"),
        ("rate 5% less fees", "I cannot read “5% less fees”"),
        ("rate +1%", "I cannot read"),
        ("timing soon", "the start or the end"),
        ("amount borrowed $1.250", "Write $1,250 or $1.2500."),
        ("amount borrowed £5,000", "no exchange rates"),
        ("payment 1500", "The payment is both given and asked for."),
        ("extra payment 100", "check extra payment, or solve for"),
        ("solve for happiness", "Choose from payment, amount borrowed"),
        ("kind lease", "Choose from sums and savings, loan"),
        ("77 price", "“77” is none of the facts."),
    ],
)
def test_a_setting_that_cannot_be_taken_says_why_and_changes_nothing(setting, words):
    conversation = pvchat.Conversation()
    conversation.send(LOAN)
    refusal = conversation.send(f"/set term 10; {setting}")
    assert (refusal.status, words in refusal.message) == ("question", True), refusal.message
    assert figures(conversation.send("/set rate 6%")) == about(PAYMENT)


def test_a_misspelt_name_offers_the_nearest():
    assert figures(talk(SUM, "/set rte 5%", "1")) == about(10_000 / 1.05**5)


def test_set_alone_lists_the_facts_and_the_names():
    listing = talk(LOAN, "/set")
    assert (listing.status, sorted(facts(listing))) == ("info", sorted(facts(talk(LOAN))))
    assert "balloon" in str(listing.tables[1])
    assert "Ask a question first" in talk("/set rate 5%").message


def test_undo_takes_a_setting_back():
    assert figures(talk(SUM, "/set rate 5%", "/undo", "/set term 2")) == about(10_000 / 1.06**2)


@pytest.mark.parametrize("family", forms())
def test_no_two_things_share_a_name(family):
    fields = fields_of(read_exactly(Message(forms()[family].example)))
    assert len({names.key(field.name) for field in fields}) == len(fields)
    assert all(names.field_and_value(f"{field.name} 1", fields) == (field, "1") for field in fields)
    assert not any(names.value_for(name, field.name) is not None for field in fields for name in ("kind", "solve for"))
    assert len(names.asks(family)) == len(forms()[family].asks)
    assert set(forms()[family].usual) <= {slot.name for slot in forms()[family].slots}


@pytest.mark.parametrize("kind", [*forms(), "several"])
@settings(max_examples=25, deadline=None, suppress_health_check=list(HealthCheck))
@given(data=st.data())
def test_a_fact_set_to_its_own_words_changes_no_figure(kind, data):
    frame = data.draw(FRAMES[kind])
    try:
        question = build(frame)
        expected = [float(answer.value) for answer in registry.solve(question.request).answers]
    except (Unclear, Unsolvable, Misfit):
        reject()
    fields = [field for field in fields_of(frame, question) if field.source and not field.value.startswith("a list")]
    assert len(facts_of(frame, question)) >= len(fields)
    for field in fields:
        again = with_value(frame, field._replace(value=""), field.value, {each.slot.name for each in fields})
        found = [float(answer.value) for answer in registry.solve(build(again).request).answers]
        assert found == pytest.approx(expected, rel=1e-6), field
