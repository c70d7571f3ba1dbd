"""One exchange: the message, and its reply with what matters most on top."""

from collections.abc import Iterator
from functools import partial

from textual.containers import VerticalGroup
from textual.widget import Widget

from pvchat.core.reply import Caution, Reply
from pvchat.render.lines import Line, Piece, Role, paragraph
from pvchat.render.pointing import pointing_lines
from pvchat.render.tables import is_words, table_lines
from pvchat.render.text import SPREADSHEET, assumption_lines, caution_lines, detail_lines, left_out_lines
from pvchat.tui.widgets.headline import headline
from pvchat.tui.widgets.offer import Offer
from pvchat.tui.widgets.passage import Passage
from pvchat.tui.widgets.steps import Steps
from pvchat.tui.widgets.table_view import TableView

_SIGNS: dict[str, tuple[str, Role]] = {
    "answer": ("", "strong"),
    "question": ("? ", "question"),
    "error": ("✗ ", "error"),
    "info": ("", "plain"),
}
_MOST_QUOTED_LINES = 12
_LONG_READING = 200  # characters; a longer one would push a warning out of sight


class Card(VerticalGroup):
    def __init__(self, reply: Reply, *, folded: bool = False, roomy: bool = False) -> None:
        self.reply = reply
        self._folded, self._roomy = folded, roomy
        self.echo = Passage(self._echo_lines)
        body = VerticalGroup(*self._remarks(), *self._working(), classes="reply")
        super().__init__(self.echo, body, classes=reply.status)

    def forget_drawing(self) -> None:
        """Textual holds on to the drawn lines of the last thousand widgets, removed or not. A refresh drops them."""
        for widget in self.walk_children(Widget, with_self=True):
            widget.refresh()

    def _remarks(self) -> Iterator[Widget]:
        reply = self.reply
        top = [headline(reply.answers, large=self._roomy)] if reply.answers else []
        if reply.message:
            sign, role = _SIGNS[reply.status]
            message = Passage(partial(paragraph, reply.message, role=role, lead=Piece(sign, role)))
            top.insert(0 if reply.message_first else 1, message)
        yield from top
        yield from (Offer(f"{number:>3}", choice) for number, choice in enumerate(reply.choices, 1))
        if reply.not_understood:
            yield Offer("Ctrl+T", "/form", "Or fill it in as a form, which starts from your figures.")
        elif reply.facts and reply.status == "info":
            yield Offer("Ctrl+T", "/form", "Change these facts in a form.")
        # Ctrl+F takes the first suggestion; any other needs a click.
        fixable = next((caution for caution in reply.warnings if caution.suggestion), None)
        parts = [_caution(caution, "Ctrl+F" if caution is fixable else "Or try") for caution in reply.warnings]
        if reply.reading:
            reading = Passage(self._reading_lines)
            parts.insert(len(parts) if len(reply.reading) > _LONG_READING else 0, reading)
        yield from parts

    def _working(self) -> Iterator[Widget]:
        reply = self.reply
        if reply.details:
            yield Passage(partial(detail_lines, reply.details), classes="apart")
        for table in reply.tables:
            yield Passage(partial(table_lines, table), classes="apart") if is_words(table) else TableView(table)
        if reply.steps:
            yield Steps(reply.steps, folded=self._folded and reply.status == "answer")
        if reply.chart:
            from pvchat.tui.widgets.chart_view import ChartView

            yield ChartView(reply.chart)
        if reply.assumptions or reply.spreadsheet:
            yield Passage(self._footnote_lines, classes="apart")

    def _echo_lines(self, width: int) -> list[Line]:
        lines = _quoted(self.reply.input, "strong", Piece("❯ ", "typed"), width)
        pointing = pointing_lines(self.reply.input, self.reply.unread, width)
        if pointing and pointing[0][-1].text == lines[0][-1].text:  # the carets fit right under the message
            del pointing[0]
        return lines + pointing

    def _reading_lines(self, width: int) -> list[Line]:
        lines = _quoted(self.reply.reading, "plain", Piece("Read as  ", "quiet"), width)
        return lines + left_out_lines(self.reply.left_out, width, Piece("Not used ", "quiet"))

    def _footnote_lines(self, width: int) -> list[Line]:
        lines = assumption_lines(self.reply.assumptions, width, "quiet")
        if formula := self.reply.spreadsheet:
            lines += _quoted(formula, "quiet", SPREADSHEET, width)
        return lines


def _caution(caution: Caution, key: str) -> Widget:
    if caution.mild or caution.repeated:
        return Passage(partial(caution_lines, caution), classes="note")
    offers = [Offer(key, caution.suggestion)] if caution.suggestion else []
    box = VerticalGroup(Passage(partial(paragraph, caution.message)), *offers, classes="warning")
    box.border_title = "▲ Warning"
    return box


def _quoted(text: str, role: Role, lead: Piece, width: int) -> list[Line]:
    """A paragraph of the user's own, which may be a pasted column of a thousand figures."""
    lines = paragraph(text, width, role, lead)
    if len(lines) <= _MOST_QUOTED_LINES:
        return lines
    kept = _MOST_QUOTED_LINES // 3
    gap = Piece(f"{' ' * len(lead.text)}… {len(lines) - 2 * kept:,} more lines", "quiet")
    return [*lines[:kept], (gap,), *lines[-kept:]]
