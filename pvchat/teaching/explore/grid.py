"""The answer over a grid of two of its inputs."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from pvchat.core.figures import percent, points
from pvchat.core.problems import Unclear
from pvchat.core.quantities import Term
from pvchat.core.reply import NO_FIGURE, Figure, Table
from pvchat.core.request import Request
from pvchat.families.hooks.views import Subject
from pvchat.families.inputs import term_of
from pvchat.families.shared.ranges import Range
from pvchat.families.variants import attempt
from pvchat.teaching.explore.axes import NOTHING_TO_VARY, Axis, axes_of, term_axis

_REACH = 2
_MOST_COLUMNS = 15


class _Side(NamedTuple):
    axis: Axis
    values: list[Decimal]


def grid(subject: Subject, ranges: Sequence[Range]) -> tuple[Table, str]:
    """The table, and a sentence on how much one step moves the answer."""
    own = attempt(subject.request, subject.style)
    sides = _sides(subject, ranges)
    if not own or not sides:
        raise Unclear(NOTHING_TO_VARY)
    (down, values), answer = sides[0], own.answers[0]
    rows = [down.applied(subject.request, value) for value in values]
    if len(sides) == 1 or len(own.answers) > 1:
        title, headings, marked = "", [figure.label for figure in own.answers], 0
        cells = [figures_for(row, len(headings)) for row in rows]
        units = [figure.unit for figure in own.answers]
    else:
        across, columns = sides[1]
        title, headings, marked = f" and {across.name}", list(map(across.label, columns)), 1 + columns.index(across.own)
        cells = [[figures_for(across.applied(row, column), 1)[0] for column in columns] for row in rows]
        units = [answer.unit] * len(columns)
    style, is_labelled = subject.style._replace(places=None), bool(down.per_year)
    if len(units) > 1 and len(own.answers) == 1 and answer.unit not in ("money", "rate", "number"):
        # A unit in every cell would make the table too wide for 80 columns.
        title, units = f"{title}, in {answer.unit}", ["number"] * len(units)
        style, is_labelled = style._replace(places=2), True
    table = Table(
        f"{answer.label if len(own.answers) == 1 else 'each figure'} by {down.name}{title}",
        (down.name, *headings),
        tuple((down.label(v) if is_labelled else v, *row) for v, row in zip(values, cells, strict=True)),
        (down.unit, *units),
        style,
        ((values.index(down.own), marked),) if down.own in values else (),
    )
    return table, _one_step(subject, down, own.answers)


def figures_for(request: Request, count: int) -> list[Decimal | str]:
    solution = attempt(request)
    if not solution or len(solution.answers) != count:
        return [NO_FIGURE] * count
    return [answer.value for answer in solution.answers]


def _sides(subject: Subject, ranges: Sequence[Range]) -> list[_Side]:
    """A named range runs down the table; a second range, or else the next input, runs across it."""
    axes = axes_of(subject)
    sides = [_named(subject, axes, each) for each in ranges]
    if len({side.axis.name for side in sides}) < len(sides):
        raise Unclear("Give at most one range of rates and one of terms.")
    if len(sides) > 1:
        axis, values = sides[1]
        if len(values) > _MOST_COLUMNS:
            raise Unclear(f"The second range runs across the table, so it can have at most {_MOST_COLUMNS} values.")
        sides[1] = _Side(axis, sorted({*values, axis.own}))
    named = {side.axis.name for side in sides}
    return [*sides, *(_Side(axis, axis.around(_REACH)) for axis in axes if axis.name not in named)][:2]


def _named(subject: Subject, axes: Sequence[Axis], named: Range) -> _Side:
    if not named.per_year:
        axis = next((axis for axis in axes if axis.unit == "rate"), None)
    elif term := term_of(subject.request):
        axis = term_axis(subject, Term(term.periods(named.per_year), named.per_year))
    else:
        axis = None
    if not axis:
        name = "term" if named.per_year else "rate"
        raise Unclear(
            f"The last question gave no {name} to vary. This varies what it did give:", choices=("/sensitivity",)
        )
    return _Side(axis, named.values())


def _one_step(subject: Subject, axis: Axis, answers: Sequence[Figure]) -> str:
    higher = axis.around(1)[-1]
    moved = attempt(axis.applied(subject.request, higher), subject.style)
    if not moved:
        return f"With the {axis.name} at {axis.label(higher)} there is no answer."
    changes = [(before, after.value - before.value) for before, after in zip(answers, moved.answers, strict=False)]
    answer, change = max(changes, key=lambda each: abs(each[1]))
    lead = f"Raising the {axis.name} from {axis.label(axis.own)} to {axis.label(higher)}"
    if not change:
        return f"{lead} leaves the {answer.label} as it is."
    size = subject.style.show(abs(change), answer.unit)
    if answer.unit == "rate":
        size = points(change, 2)
    elif abs(change) < abs(answer.value):
        size += f" ({percent(abs(change / answer.value), 1)})"
    return f"{lead} {'raises' if change > 0 else 'lowers'} the {answer.label} by {size}."
