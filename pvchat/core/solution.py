"""What a solver gives back, and the page of working on which it builds that up."""

from decimal import Decimal
from typing import NamedTuple

from pvchat.core.expressions import Expr, number
from pvchat.core.figures import Style, Unit, percent
from pvchat.core.letters import letter_worked_out, with_distinct_letters
from pvchat.core.reply import Figure, Step, Table


class Solution(NamedTuple):
    answers: tuple[Figure, ...]
    details: tuple[Figure, ...] = ()
    steps: tuple[Step, ...] = ()
    assumptions: tuple[str, ...] = ()
    spreadsheet: str | None = None
    tables: tuple[Table, ...] = ()
    message: str = ""


class Working:
    """Collects a solver's steps and figures."""

    def __init__(self, style: Style) -> None:
        self.style = Style(style.currency, style.grouping)
        self.answer_style = style
        self.steps: list[Step] = []
        self.answers: list[Figure] = []
        self.details: list[Figure] = []
        self.assumptions: list[str] = []
        self.tables: list[Table] = []

    def step(self, title: str, formula: str, expr: Expr, unit: Unit = "number", why: str = "") -> Expr:
        """Record one step, and give its result as a single number for the steps that follow."""
        result = self._result(expr.value, unit)
        lines = tuple(dict.fromkeys((*map(self.style.regrouped, (expr.shown, expr.reduced)), result)))
        self.steps.append(Step(title, formula, expr.plain, expr.value, lines, why, expr.letters))
        return _result_of(self.steps[-1])

    def found(self, title: str, formula: str, value: Decimal, unit: Unit = "number", why: str = "") -> Expr:
        """Record a step that has no arithmetic of its own: a search, or a total read off a schedule."""
        self.steps.append(Step(title, formula, None, value, (self._result(value, unit),), why))
        return _result_of(self.steps[-1])

    def answer(self, label: str, value: Decimal, unit: Unit, display: str | None = None) -> None:
        self.answers.append(Figure(label, value, unit, display or self.answer_style.show(value, unit)))

    def detail(self, label: str, value: Decimal, unit: Unit, display: str | None = None) -> None:
        self.details.append(Figure(label, value, unit, display or self.style.show(value, unit)))

    def solution(self, spreadsheet: str | None = None, message: str = "") -> Solution:
        return Solution(
            tuple(self.answers),
            tuple(self.details),
            with_distinct_letters(self.steps),
            tuple(self.assumptions),
            spreadsheet,
            tuple(self.tables),
            message,
        )

    def _result(self, value: Decimal, unit: Unit) -> str:
        shown = percent(value, 6) if unit == "rate" else self.style.show(value, unit)
        return shown if unit == "money" else self.style.regrouped(shown)


def _result_of(step: Step) -> Expr:
    letter = letter_worked_out(step.formula)
    return number(step.value).called(letter) if letter else number(step.value)
