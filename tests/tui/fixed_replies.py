"""Replies that never change, so that tests of the screen do not depend on the wording of real ones."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.figures import Style
from pvchat.core.reply import Caution, Chart, Figure, Reply, Step, Table


def money(label, value):
    return Figure(label, Decimal(value), "money", f"${Decimal(value):,.2f}")


def schedule(rows):
    cells = tuple((Decimal(n), Decimal(100), Decimal(100 * (rows - n))) for n in range(1, rows + 1))
    return Table("schedule", ("payment", "principal", "balance"), cells, ("number", "money", "money"), Style("$"))


ANSWER = Reply(
    "PV of $10,000 in 5 years at 6% monthly",
    "answer",
    reading="present value of $10,000 in 5 years at 6% a year compounded monthly",
    answers=(money("present value", "7413.721962"),),
    details=(money("discount", "2586.278038"),),
    steps=(
        Step("Rate per month", "i = r / m", "0.06 / 12", Decimal("0.005"), ("6% / 12", "0.5%")),
        Step("Discount", "PV = FV / (1 + i)^n", None, Decimal(0), ("10,000 / 1.005^60", "10,000 / 1.349", "$7,413.72")),
    ),
    assumptions=("“6% monthly” is 6% a year, compounded monthly.",),
    spreadsheet="=-PV(6%/12,60,0,10000)",
)
WARNED = replace(
    ANSWER,
    input="what about 6% per month?",
    reading="present value of $10,000 in 5 years at 6% per month",
    answers=(money("present value", "303.14"),),
    warnings=(
        Caution("rate-period-mismatch", "6% per month is 72% a year. At 6% a year it is $7,413.72.", ANSWER.input),
        Caution("inflation-ignored", "This leaves out inflation.", mild=True),
    ),
)
QUESTION = Reply(
    "FV of $100 at 1% monthly",
    "question",
    "Is that 1% a year, or 1% each month?",
    choices=("FV of $100 at 1% a year", "FV of $100 at 1% per month"),
    unread=((14, 24),),
)
ERROR = Reply("pay off $10,000 at 24% with $100 a month", "error", "The payment is below the first month's interest.")
SEVERAL = Reply("at 4% and 12%", "answer", answers=(money("at 4%", "10190.03"), money("at 12%", "504.5")))
SCHEDULE = Reply("/schedule", "info", tables=(schedule(360),))
CHART = Reply(
    "/chart",
    "info",
    chart=Chart("payments", "stacked", "year", (1, 2, 3), (("principal", (10, 20, 30)), ("interest", (30, 20, 10)))),
)
BY_MESSAGE = {reply.input: reply for reply in (ANSWER, WARNED, QUESTION, ERROR, SEVERAL, SCHEDULE, CHART)}
