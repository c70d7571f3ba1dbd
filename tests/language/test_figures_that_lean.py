"""Questions whose figures lean on each other, from their frames and from their readings."""

from dataclasses import replace
from decimal import Decimal

import pytest
from exact_reading import accumulation, annuity, answers, request_of

from pvchat.core.context import Context
from pvchat.core.figures import Style
from pvchat.core.frame import Case, Derived, Earlier, Frame, Join, Kind, Literal, Operation, Slot
from pvchat.dialogue.answering import answer
from pvchat.families import registry
from pvchat.families.building import build
from pvchat.families.combined.request import Chain
from pvchat.families.facts import Conflict
from pvchat.files.workbooks.drawing import draw
from pvchat.teaching.explore import views

MONTHLY = Literal(Kind.PERIOD, per_year=12)


def money(amount):
    return Literal(Kind.MONEY, Decimal(amount))


def percent(figure):
    return Literal(Kind.PERCENT, Decimal(figure) / 100)


def years(length):
    return Literal(Kind.TIME, Decimal(length), 1)


def case(ask, family="plan", **slots):
    return Case(family, (ask,), tuple(Slot(name, value) for name, value in slots.items()))


def frame(*cases, join=Join.EACH):
    return Frame(cases, join, style=Style("$"))


def hidden(step):
    return replace(step, shown=False)


def saving_for(goal):
    return case("pay", fv=goal, freq=MONTHLY, rate=percent(5), term=years(4))


def replied(asked):
    return answer(build(asked))


SAVED = case("fv", pay=money(200), freq=MONTHLY, term=years(10), total=money(24_000), rate=percent(6))
HALF = Derived(Operation.MULTIPLY, money(50_000), Literal(Kind.FRACTION, Decimal("0.5")))
GROWN = case("fv", pv=money(10_000), term=years(10), rate=percent(5))
CAR, CAR_PRICE = case("fv", pv=money(30_000), rate=percent(3), term=years(4)), 30_000 * 1.03**4
OUTLOOKS = {"Pessimistic": 3, "Base": 5, "Optimistic": 8}
NAMED = frame(*(replace(GROWN.having(Slot("rate", percent(rate))), name=name) for name, rate in OUTLOOKS.items()))
CHAINED = frame(hidden(CAR), saving_for(Earlier(0)))
LOAN = case("pay", "loan", pv=money(20_000), rate=percent(6), term=years(5))

ROWS = {
    "a total that only restates": (frame(SAVED), [200 * accumulation(0.005, 120)]),
    "half of an amount": (frame(case("fv", pv=HALF, term=years(10), rate=percent(6))), [25_000 * 1.06**10]),
    "how much more": (
        frame(GROWN, GROWN.having(Slot("comp", MONTHLY)), join=Join.DIFFERENCE),
        [10_000 * ((1 + 0.05 / 12) ** 120 - 1.05**10)],
    ),
    "one result feeds the next": (CHAINED, [CAR_PRICE / accumulation(0.05 / 12, 48)]),
    "named cases": (NAMED, [10_000 * (1 + rate / 100) ** 10 for rate in OUTLOOKS.values()]),
    "a figure made from a result": (
        frame(CAR, saving_for(Derived(Operation.SUBTRACT, Earlier(0), money(5000)))),
        [CAR_PRICE, (CAR_PRICE - 5000) / accumulation(0.05 / 12, 48)],
    ),
    "a total of a chain and another family": (
        frame(hidden(CAR), saving_for(Earlier(0)), LOAN, join=Join.SUM),
        [CAR_PRICE / accumulation(0.05 / 12, 48) + 20_000 / annuity(0.005, 60)],
    ),
}


@pytest.mark.parametrize("row", ROWS)
def test_from_its_frame_and_from_its_reading(row):
    asked, expected = ROWS[row]
    reply, answered = replied(asked)
    assert [float(figure.value) for figure in reply.answers] == pytest.approx(expected)
    assert request_of(reply.reading) == answered.question.request
    assert len(draw(answered.question.request, answered.solution, asked.style)[0].entries) >= len(expected)


def test_a_total_that_disagrees_gets_a_question():
    with pytest.raises(Conflict):
        build(frame(SAVED.having(Slot("total", money(30_000)))))


def test_a_chain_shows_each_part_and_how_they_join():
    reply, _ = replied(CHAINED)
    assert "to reach X at 5% a year compounded monthly, where X is the future value of $30,000" in reply.reading
    assert (reply.details[0].label, reply.details[0].display) == ("future value", "$33,765.26")
    titles = [step.title for step in reply.steps]
    assert titles.index("Compound") < titles.index("Carried forward") < titles.index("Monthly deposit")


def test_a_reading_refers_to_a_part_that_is_shown():
    reply, _ = replied(ROWS["a figure made from a result"][0])
    assert reply.reading.endswith("where X is $5,000 less than the answer to (a)")


def test_a_chain_whose_figure_is_not_in_its_reading_is_still_a_chain():
    quoted = case(
        "fv", pay=Earlier(0), quoted=replace(MONTHLY, per_year=1), freq=MONTHLY, rate=percent(5), term=years(4)
    )
    reply, answered = replied(frame(hidden(CAR), quoted))
    assert ", using the future value of $30,000" in reply.reading
    assert isinstance(again := request_of(reply.reading), Chain)
    assert answers(again) == pytest.approx(answers(answered.question.request))


def test_a_warning_about_the_first_part_carries_through_to_the_answer():
    reply, _ = replied(frame(hidden(CAR.having(Slot("rate", percent("0.03")))), saving_for(Earlier(0))))
    (warning,) = (each for each in reply.warnings if each.code == "rate-scale")
    assert answers(request_of(warning.suggestion)) == pytest.approx(ROWS["one result feeds the next"][1])


def test_the_views_of_a_chain_show_its_last_part():
    chained, alone = (replied(each)[1] for each in (CHAINED, frame(saving_for(money("33765.2643")))))
    for view in (views.schedule, views.chart):
        assert view("", Context(chained)) == view("", Context(alone))


def test_names_label_the_figures_and_the_table():
    plans = (replace(SAVED.having(Slot("rate", percent(rate))), name=name) for name, rate in OUTLOOKS.items())
    reply, _ = replied(frame(*plans))
    assert [figure.label for figure in reply.answers] == [f"future value ({name})" for name in OUTLOOKS]
    assert reply.tables[0].columns == ("", *OUTLOOKS)


def test_a_factor_has_its_formula():
    solution = registry.solve(request_of("annuity factor at 8% for 10 years"))
    assert (solution.answers[0].display, solution.spreadsheet) == ("6.710081", "=PV(8%,10,-1)")
