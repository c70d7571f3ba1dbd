"""The figures of several cases, set against each other: a table with their differences, and a verdict in one line."""

from collections.abc import Sequence
from decimal import Decimal

from pvchat.core.figures import Style, Unit, capitalised, points, rounded, trimmed
from pvchat.core.periods import PERIODS_IN_A_YEAR
from pvchat.core.reply import NO_FIGURE, Figure, Table
from pvchat.core.solution import Solution
from pvchat.families.combined.scenarios import TITLE

DIFFERENCE = "Difference"
_SMALLEST_SHOWN: dict[Unit, int] = {"rate": 6, "number": 6}  # decimals; other units have two


class Comparison:
    def __init__(self, solutions: Sequence[Solution], names: Sequence[str], style: Style, *, are_alike: bool) -> None:
        """Solutions with one name are the several asks of one case. Cases that are alike are of one family."""
        self._are_alike = are_alike
        self._style, self._names = style._replace(places=None), list(dict.fromkeys(names))
        self.answers = list(dict.fromkeys(figure.label for each in solutions for figure in each.answers))
        labels = dict.fromkeys(figure.label for each in solutions for figure in each.details)
        self.details = [label for label in labels if label not in self.answers]
        self._cells: dict[tuple[str, str], list[Figure]] = {}
        for name, solution in zip(names, solutions, strict=True):
            for figure in solution.answers:
                self._cells.setdefault((figure.label, name), []).append(figure)  # There may be several IRRs.
        for name, solution in zip(names, solutions, strict=True):
            for figure in solution.details:
                self._cells.setdefault((figure.label, name), [figure])

    def table(self) -> Table:
        """Two cases get a column of differences. More get a row of them, under each figure that was asked for."""
        labels, rows = (*self.answers, *self.details), []
        has_column = len(self._names) == 2 and any(map(self._gaps, labels))
        for label in labels:
            gaps = self._gaps(label)
            shown = [self._signed(gap, self._unit(label)) for gap in gaps[1:]] or [NO_FIGURE]
            rows.append((capitalised(label), *(self._shown(label, name) for name in self._names), *shown * has_column))
            if len(gaps) > 2 and label in self.answers:
                rows.append(("Against the first", NO_FIGURE, *shown))
        columns = ("", *self._names, *[DIFFERENCE] * has_column)
        units: list[Unit] = ["number"] * len(columns)
        return Table(TITLE, columns, tuple(rows), tuple(units))

    def verdict(self, phrases: Sequence[str]) -> str:
        """`phrases` place each case in a sentence, as `at 6%` and `for Plan A` do."""
        phrases = list(dict.fromkeys(phrases))
        shared = [label for label in self.answers if self._gaps(label)]
        shared += [label for label in self.details if label == "total interest" and any(self._gaps(label))]
        if len(phrases) < 2:
            return ""
        if not shared:
            return "These answer different questions, so I have not taken one from the other."
        if len(phrases) == 2:
            clauses = (f"the {label} is {self._change(label)}" for label in shared[:2])
            return f"{capitalised(phrases[1])}, {' and '.join(clauses)}."
        label, gaps = shared[0], self._gaps(shared[0])
        if not any(gaps):
            return f"The {label} is the same in every case."
        low, high = (phrases[gaps.index(extreme(gaps))] for extreme in (min, max))
        spread = self._size(max(gaps) - min(gaps), self._unit(label))
        return f"The {label} is lowest {low} and highest {high}, {spread} apart."

    def _gaps(self, label: str) -> list[Decimal]:
        """Each case's figure less the first's, as they are shown. Empty unless each has one, of one kind."""
        cells = [self._cells.get((label, name), []) for name in self._names]
        if any(len(cell) != 1 for cell in cells):
            return []
        if label in self.details and not self._are_alike:
            return []  # A loan's interest is paid, and a saver's is earned.
        unit, values = self._unit(label), []
        for (figure,) in cells:
            if figure.unit != unit and not {figure.unit, unit} <= PERIODS_IN_A_YEAR.keys():
                return []
            value = figure.value * PERIODS_IN_A_YEAR.get(unit, 1) / PERIODS_IN_A_YEAR.get(figure.unit, 1)
            values.append(rounded(value, _SMALLEST_SHOWN.get(unit, 2)))
        return [value - values[0] for value in values]

    def _unit(self, label: str) -> Unit:
        return next(cell[0].unit for name in self._names if (cell := self._cells.get((label, name))))

    def _shown(self, label: str, name: str) -> str:
        figures = self._cells.get((label, name), ())
        return " and ".join(self._style.show(figure.value, figure.unit) for figure in figures) or NO_FIGURE

    def _signed(self, gap: Decimal, unit: Unit) -> str:
        size = f"{trimmed(abs(gap) * 100, 4)} points" if unit == "rate" else self._style.show(abs(gap), unit)
        return f"{'+' * (gap > 0)}{'-' * (gap < 0)}{size}"

    def _size(self, gap: Decimal, unit: Unit) -> str:
        return points(gap) if unit == "rate" else self._style.show(abs(gap), unit)

    def _change(self, label: str) -> str:
        gap, unit = self._gaps(label)[1], self._unit(label)
        more, less = ("longer", "shorter") if unit in PERIODS_IN_A_YEAR else ("higher", "lower")
        return f"{self._size(gap, unit)} {more if gap > 0 else less}" if gap else "the same"
