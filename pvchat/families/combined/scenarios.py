"""Solutions of one question under different facts, set side by side so that nothing is said twice."""

import re
from collections.abc import Sequence

from pvchat.core.figures import Style, Unit, capitalised
from pvchat.core.periods import PERIODS_IN_A_YEAR
from pvchat.core.reply import NO_FIGURE, Figure, Table
from pvchat.core.solution import Solution

TITLE = "Side by side"
_SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z])")


def named(solutions: Sequence[Solution], names: Sequence[str], form: str = "{}") -> list[Solution]:
    """Each with its name, in this form, on its figures, and on those of its steps that the others do not share."""
    shared = set(solutions[0].steps).intersection(*(solution.steps for solution in solutions))
    return [
        solution._replace(
            answers=tuple(figure._replace(label=label_in(figure, form.format(name))) for figure in solution.answers),
            details=tuple(figure._replace(label=label_in(figure, form.format(name))) for figure in solution.details),
            steps=tuple(s if s in shared else s._replace(title=f"{s.title} ({name})") for s in solution.steps),
        )
        for solution, name in zip(solutions, names, strict=True)
    ]


def label_in(figure: Figure, name: str) -> str:
    return f"{figure.label} {name}".strip()


def in_columns(figures: Sequence[Sequence[Figure]], names: Sequence[str], style: Style) -> Table:
    """A column for each name, and a row for each label."""
    style = style._replace(places=None)
    cells: dict[str, dict[str, str]] = {}
    for name, of_one in zip(names, figures, strict=True):
        for figure in of_one:
            shown = figure.display if figure.unit in PERIODS_IN_A_YEAR else style.show(figure.value, figure.unit)
            cells.setdefault(figure.label, {})[name] = shown
    columns = tuple(dict.fromkeys(names))
    rows = tuple((capitalised(label), *(row.get(name, NO_FIGURE) for name in columns)) for label, row in cells.items())
    units: list[Unit] = ["number"] * (1 + len(columns))
    return Table(TITLE, ("", *columns), rows, tuple(units))


def verdicts(solutions: Sequence[Solution], names: Sequence[str]) -> str:
    """A line for each different verdict, naming the cases that it holds for; then what holds for all."""
    said: dict[str, list[str]] = {name: [] for name in names}
    for name, solution in zip(names, solutions, strict=True):
        said[name] += filter(None, _SENTENCE_END.split(solution.message))
    common = [each for each in dict.fromkeys(said[names[0]]) if all(each in other for other in said.values())]
    cases: dict[str, list[str]] = {}
    for name, sentences in said.items():
        if own := " ".join(each for each in dict.fromkeys(sentences) if each not in common):
            cases.setdefault(own, []).append(name)
    lines = [f"{capitalised(_listed(holding))}: {verdict}" for verdict, holding in cases.items()]
    if common:
        lines.append("In each case: " * (not lines) + " ".join(common))
    return "\n".join(lines)


def _listed(names: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))
