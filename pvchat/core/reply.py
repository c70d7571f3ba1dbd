"""What every front end shows. A reply holds no colour and no layout."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from pvchat.core.figures import Style, Unit, plain
from pvchat.core.problems import Span

Status = Literal["answer", "question", "error", "info"]
Source = Literal["said", "assumed", "left out"]
# Transcripts name these, so a code stays here even when its warning is retired.
WarningCode = Literal[
    "compounding-ignored", "compounding-payment-mismatch", "inflation-double-count", "inflation-ignored",
    "low-rate-for-risk", "multiple-irr", "outlay-discounted", "payment-timing", "period-count", "rate-period-mismatch",
    "rate-scale", "real-nominal-mix", "sign-convention", "tax-ignored",
]  # fmt: skip

NO_FIGURE = "—"  # in a cell of a table that has none


class Figure(NamedTuple):
    label: str
    value: Decimal
    unit: Unit
    display: str


class Step(NamedTuple):
    title: str
    formula: str
    expression: str | None  # plain arithmetic that gives `value`
    value: Decimal
    lines: tuple[str, ...] = ()  # what follows the formula, each after an equals sign; the last is the result
    why: str = ""
    letters: tuple[tuple[str, Decimal], ...] = ()  # the figures that letters of the formula stand for


class Caution(NamedTuple):
    """A warning. A `mild` one also meets well-put questions; a `repeated` one was given earlier in the conversation."""

    code: WarningCode
    message: str
    suggestion: str | None = None
    mild: bool = False
    repeated: bool = False


class Fact(NamedTuple):
    """One input, under the name and in the words that /set takes."""

    name: str
    value: str
    source: Source


class Table(NamedTuple):
    title: str
    columns: tuple[str, ...]
    rows: tuple[tuple[Decimal | str, ...], ...]
    units: tuple[Unit, ...]  # of each column's figures
    style: Style = Style()
    marked: tuple[tuple[int, int], ...] = ()  # row and column of cells to point out, such as the user's own case

    def shown(self, row: tuple[Decimal | str, ...]) -> list[str]:
        return [c if isinstance(c, str) else self.style.show(c, u) for c, u in zip(row, self.units, strict=True)]


class Chart(NamedTuple):
    """A line may stop short of the last `x`. Arrows are a cash-flow diagram for each series, and `x` may repeat."""

    title: str
    kind: Literal["arrows", "stacked", "line"]
    x_label: str
    x: tuple[float, ...]
    series: tuple[tuple[str, tuple[float, ...]], ...]
    marks: tuple[float, ...] = ()  # x values to point out, such as IRRs
    style: Style = Style()  # of the amounts beside arrows
    goes_on: bool = False  # for ever, after the last arrow


@dataclass(frozen=True)
class Reply:
    """The reply to one message. `to_dict()` is its stable form."""

    input: str
    status: Status
    message: str = ""
    reading: str = ""
    answers: tuple[Figure, ...] = ()
    details: tuple[Figure, ...] = ()
    steps: tuple[Step, ...] = ()
    assumptions: tuple[str, ...] = ()
    warnings: tuple[Caution, ...] = ()
    spreadsheet: str | None = None
    tables: tuple[Table, ...] = ()
    choices: tuple[str, ...] = ()  # complete messages on offer; the user picks one by its number, from 1
    unread: tuple[Span, ...] = ()  # the parts of `input` that a question points at
    chart: Chart | None = None
    left_out: str = ""  # the figures of `input` that are no part of the sum, each in quotes
    facts: tuple[Fact, ...] = ()
    message_first: bool = False  # it opens with a yes or a no, and is shown above the figures
    not_understood: bool = False  # the message may be a question, which a front end can offer to take as a form

    def to_dict(self) -> dict[str, Any]:
        """The object that `pvchat --json` prints."""
        return {
            "input": self.input,
            "status": self.status,
            "reading": self.reading,
            "answers": [_figure(figure) for figure in self.answers],
            "details": [_figure(figure) for figure in self.details],
            "steps": [
                {"title": s.title, "formula": s.formula, "expression": s.expression, "value": plain(s.value)}
                for s in self.steps
            ],
            "assumptions": [*[f"Not used: {self.left_out}."] * bool(self.left_out), *self.assumptions],
            "warnings": [
                {"code": w.code, "message": w.message} | ({"suggestion": w.suggestion} if w.suggestion else {})
                for w in self.warnings
            ],
            "spreadsheet": self.spreadsheet,
            "tables": [_table(table) for table in self.tables],
            "message": self.message,
            "choices": list(self.choices),
            "facts": [fact._asdict() for fact in self.facts],
        }


def _figure(figure: Figure) -> dict[str, str]:
    return {"label": figure.label, "value": plain(figure.value), "unit": figure.unit, "display": figure.display}


def _table(table: Table) -> dict[str, Any]:
    rows = [[cell if isinstance(cell, str) else plain(cell) for cell in row] for row in table.rows]
    return {"title": table.title, "columns": list(table.columns), "rows": rows}
