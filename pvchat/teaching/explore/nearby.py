"""The answer and its details at the user's own rate, and at one on either side."""

from pvchat.core.problems import Unclear
from pvchat.core.reply import Table
from pvchat.families.combined.scenarios import in_columns
from pvchat.families.hooks.views import Subject
from pvchat.families.variants import attempt
from pvchat.teaching.explore.axes import NOTHING_TO_VARY, axes_of


def side_by_side(subject: Subject) -> tuple[Table, str]:
    """The table, and the name of what varies in it: the rate or, where none was given, the next input."""
    axes = axes_of(subject)
    if not axes:
        raise Unclear(NOTHING_TO_VARY)
    axis, values = axes[0], axes[0].around(1)
    solutions = [attempt(axis.applied(subject.request, value), subject.style) for value in values]
    figures = [(*solution.answers, *solution.details) if solution else () for solution in solutions]
    table = in_columns(figures, list(map(axis.label, values)), subject.style)
    return table._replace(marked=((0, 1 + values.index(axis.own)),)), axis.name
