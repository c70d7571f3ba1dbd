"""The answer, large where there is room and it is one short figure, and otherwise as a column of figures."""

import re
from collections.abc import Sequence

from textual.containers import HorizontalGroup
from textual.widget import Widget
from textual.widgets import Digits

from pvchat.core.figures import capitalised
from pvchat.core.reply import Figure
from pvchat.render.lines import BLANK, Line, Piece, cells, padded, paragraph
from pvchat.tui.widgets.passage import Passage

# At most what fits beside its label in 60 columns. The 24 of “24 years 5 months” is no figure on its own.
_SHORT_FIGURE = re.compile(r"-?[$£€]?[\d,.]{1,12}%?(?= [^\d]|$)(?! years? \d)")


def headline(answers: Sequence[Figure], *, large: bool) -> Widget:
    figure = _SHORT_FIGURE.match(re.sub(r"^(-?)[^\d$£€-]+", r"\1", answers[0].display))
    if not large or len(answers) > 1 or figure is None:
        return Passage(lambda width: _column(answers, width), classes="headline")
    beside = Passage(lambda width: _caption(answers[0], figure[0], width))
    return HorizontalGroup(Digits(figure[0]), beside, classes="headline")


def _caption(answer: Figure, digits: str, width: int) -> list[Line]:
    """The label, and the figure again only where the digits leave something out, such as a unit."""
    lines = paragraph(capitalised(answer.label), width, "strong")
    lines += paragraph(answer.display, width, "answer") if answer.display != digits else []
    return [BLANK, *lines] if len(lines) < 3 else lines


def _column(answers: Sequence[Figure], width: int) -> list[Line]:
    label_width = max(cells(answer.label) for answer in answers) + 2
    figure_width = max(cells(answer.display) for answer in answers)
    lines: list[Line] = []
    for answer in answers:
        label = capitalised(answer.label)
        if label_width + figure_width <= width:
            figure = padded(answer.display, figure_width, right=True)
            lines += paragraph(figure, width, "answer", Piece(padded(label, label_width), "strong"))
        else:
            lines += paragraph(label, width, "strong") + paragraph(answer.display, width, "answer", Piece("  "))
    return lines
