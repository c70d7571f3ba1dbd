import re
from decimal import Decimal

import pytest
from markdown_it import MarkdownIt

from pvchat.core.reply import Caution, Chart, Figure, Reply, Step, Table
from pvchat.render.lines import cells, plain_text
from pvchat.render.markdown import conversation_markdown
from pvchat.render.text import reply_lines

VALUE = Figure("present value", Decimal("7413.72"), "money", "$7,413.72")
STEPS = (
    Step("Months", "n = m × t", "12 * 5", Decimal(60), ("12 × 5", "60")),
    Step("Discount", "PV = FV / (1 + i)^n", None, VALUE.value, ("10,000 / 1.005^60", "10,000 / 1.34885", "$7,413.72")),
)
HOSTILE = "\x1b[2J\x9b\u202e\r<b>*x*</b> [a](b) `c` | \ud800"


def shown(width=80, **fields):
    return plain_text(reply_lines(Reply(**{"input": "", "status": "answer", **fields}), width)).split("\n")


def table(rows, columns=2, **fields):
    body = tuple(tuple(Decimal(row * 1000) for _ in range(columns)) for row in range(1, rows + 1))
    return Table("Schedule", tuple(f"c{n}" for n in range(columns)), body, ("money",) * columns, **fields)


def test_a_whole_answer():
    warning = Caution("rate-scale", "That is a small rate.", "PV at 6%")
    assert shown(
        answers=(VALUE,),
        warnings=(warning,),
        reading="PV of $10,000",
        details=(VALUE._replace(label="discount"),),
        steps=STEPS,
        assumptions=("One.", "Two."),
        spreadsheet="=-PV(6%/12,60,0,10000)",
    ) == [
        "Present value: $7,413.72",
        "Warning: That is a small rate.",
        "    Try: PV at 6%",
        "",
        "Read as: PV of $10,000",
        "",
        "  Discount  $7,413.72",
        "",
        "  1  Months    n = m × t = 12 × 5 = 60",
        "  2  Discount  PV = FV / (1 + i)^n",
        "                  = 10,000 / 1.005^60",
        "                  = 10,000 / 1.34885",
        "                  = $7,413.72",
        "     where i = rate per period · t = time · m = periods a year",
        "",
        "Assumed      One.",
        "             Two.",
        "Spreadsheet  =-PV(6%/12,60,0,10000)",
    ]


def test_mild_and_repeated_warnings_are_calm():
    warning = Caution("a-code", "It is 1.5% a year. More on that.", "a suggestion")
    lines = shown(warnings=(warning._replace(mild=True), warning._replace(repeated=True)))
    assert lines == ["Note: It is 1.5% a year. More on that.", "As before: It is 1.5% a year."]


@pytest.mark.parametrize("width", [30, 50, 80])
def test_everything_fits_the_width(width):
    prose = "several short words " * 12
    lines = shown(
        width,
        input=prose,
        unread=((100, 105),),
        message=prose,
        reading=prose,
        steps=STEPS,
        assumptions=(prose,),
        choices=(prose,),
        tables=(table(50, 9),),
        chart=Chart("Balance", "line", "year", (0, 1, 2), (("balance", (1, 2, 4)),)),
    )
    assert max(map(cells, lines)) <= width
    assert "c8" in "".join(lines).lower()


def test_a_question_points_at_words_and_numbers_its_choices():
    lines = shown(status="question", input="価格 at 5 blorps", message="What?", unread=((8, 14),), choices=("a", "b"))
    assert lines == ["What?", "  価格 at 5 blorps", "            ^^^^^^", "  1  a", "  2  b"]


def test_a_long_table_keeps_its_ends_and_says_how_to_get_the_rest():
    text = "\n".join(shown(tables=(table(360),)))
    assert all(part in text for part in (" 1,000.00", "360,000.00", "344 of 360 rows", "/export"))
    assert "200,000.00" not in text


def test_a_marked_cell_shows_without_colour():
    assert shown(tables=(table(2, marked=((1, 1),)),))[-1] == "  2,000.00  ▸ 2,000.00"


@pytest.mark.parametrize("kind", ["stacked", "line"])
def test_a_chart_tells_its_series_apart(kind):
    chart = Chart(
        "Payments", kind, "year", (1, 2, 3), (("interest", (3000, 2000, 1000)), ("principal", (1, 900, 1900)))
    )
    *drawing, key = shown(chart=chart)
    signs = [key[key.index(name) - 2] for name in ("interest", "principal")]
    assert signs[0] != signs[1]
    assert all(sign in "".join(drawing) for sign in signs)


def hostile_reply():
    figure = VALUE._replace(label=HOSTILE, display=HOSTILE)
    return Reply(
        input=HOSTILE,
        status="answer",
        message=HOSTILE,
        reading=HOSTILE,
        answers=(figure,),
        details=(figure,),
        steps=(Step(HOSTILE, "```", None, VALUE.value, (HOSTILE,)),),
        assumptions=(HOSTILE,),
        warnings=(Caution("a-code", HOSTILE, HOSTILE),),
        spreadsheet=HOSTILE,
        tables=(Table(HOSTILE, (HOSTILE,), ((HOSTILE,),), ("money",)),),
        choices=(HOSTILE,),
        unread=((0, 4),),
    )


def test_no_control_character_reaches_the_terminal():
    assert plain_text(reply_lines(hostile_reply(), 80)).replace("\n", "").isprintable()


def test_text_stays_text_in_markdown():
    html = MarkdownIt().enable("table").render(conversation_markdown([hostile_reply()]))
    assert not [tag for tag in ("<b>", "<em>", "<a ", "<code>c") if tag in html]
    assert html.count("<td>") == 1
    assert "&lt;b&gt;*x*&lt;/b&gt; [a](b) `c` |" in html


def test_the_key_leaves_out_factor_names_and_letters_that_a_step_works_out():
    steps = (STEPS[0]._replace(formula="i = r / m"), STEPS[0]._replace(formula="P = 5(P/G, i, 3) + the flow's value"))
    assert shown(steps=steps)[-1].strip() == "where r = rate as quoted · m = periods a year"


def test_a_step_with_no_arithmetic_says_its_result_once():
    step = Step("Outflows", "PV = their sum", "900", Decimal(900), ("900", "$900.00"))
    assert shown(steps=(step,))[-1].endswith("PV = their sum = $900.00")


def test_a_comparison_comes_before_the_steps_with_its_figures_on_the_right():
    rows = (("Periods", "5", "60"), ("Value", "$7,472.58", "—"))
    lines = shown(steps=STEPS, tables=(Table("", ("", "Yours", "Mine"), rows, ("number",) * 3),))
    assert lines[2:4] == ["  Periods          5    60", "  Value    $7,472.58     —"]


def test_a_table_of_words_wraps_between_its_terms():
    words = Table("", ("", ""), (("Basics", "Present value · Future value · Time value"),), ("number",) * 2)
    assert shown(44, tables=(words,))[1:] == ["  Basics  Present value · Future value", "          Time value"]


@pytest.mark.parametrize(
    ("low", "high", "ticks"),
    [
        (0, 608_000, ["600k", "400k", "200k", "0"]),
        (-130, 270, ["200", "100", "0", "-100"]),
        (0, 0.9, ["0.8", "0.6", "0.4", "0.2", "0"]),
        (0, 7e118, ["6e+118", "4e+118", "2e+118", "0"]),
    ],
)
def test_a_chart_has_round_ticks(low, high, ticks):
    years = tuple(range(1, 31))
    lines = shown(chart=Chart("c", "line", "year", years, (("a", (low, *[high] * 29)),)))
    assert [re.split("[┤┼├]", line)[0].strip() for line in lines if re.match(r" *[-\d.ek+]+[┤┼├]", line)] == ticks
    assert lines[-2].split() == ["5", "10", "15", "20", "25", "30"]
