"""Draws the rows of the form that fit, around the current one."""

from collections.abc import Sequence
from dataclasses import dataclass

from textual import events
from textual.content import Content
from textual.message import Message
from textual.widget import Widget

from pvchat.dialogue.form.sheet import Key, Row
from pvchat.render.lines import cells, padded
from pvchat.render.safety import safe_line
from pvchat.tui.widgets.form_entry import Entry
from pvchat.tui.widgets.passage import role_class

_QUIET, _STRONG, _TYPED, _QUESTION, _WARNING = (
    f".{role_class(role)}" for role in ("quiet", "strong", "typed", "question", "warning")
)
_NAME_WIDTH, _SOURCE_WIDTH, _WIDEST_VALUE = 24, 9, 44
_MOST_HINTED = 12


class FormRows(Widget):
    @dataclass
    class Picked(Message):
        index: int

    def __init__(self) -> None:
        super().__init__()
        self._rows: Sequence[Row] = ()
        self._current, self._top = 0, 0
        self._entry = Entry()
        self._trouble: Key | None = None

    @property
    def page(self) -> int:
        """The last two lines say what is out of sight, and what the current row takes."""
        return max(self.size.height - 2, 1)

    def show(self, rows: Sequence[Row], current: int, entry: Entry, trouble: Key | None) -> None:
        self._rows, self._current, self._entry, self._trouble = rows, current, entry, trouble
        self.refresh()

    def on_click(self, event: events.Click) -> None:
        if event.y < min(self.page, len(self._rows) - self._top):
            self.post_message(self.Picked(self._top + event.y))

    def render(self) -> Content:
        self._top = min(max(self._top, self._current - self.page + 1), self._current)
        shown = list(enumerate(self._rows))[self._top : self._top + self.page]
        lines = [self._line(row, index == self._current) for index, row in shown]
        lines += [Content()] * (self.page - len(lines))
        above, below = self._top, len(self._rows) - self._top - len(shown)
        more = [f"↑ {above} more"] * bool(above) + [f"↓ {below} more"] * bool(below)
        lines += [Content.styled(f"  {'  '.join(more)}", _QUIET), self._hint(self._rows[self._current])]
        return Content("\n").join(line.truncate(self.size.width, ellipsis=True) for line in lines)

    def _line(self, row: Row, is_current: bool) -> Content:
        width = min(self.size.width - _NAME_WIDTH - _SOURCE_WIDTH - 4, _WIDEST_VALUE)
        name_style = _STRONG if is_current else _QUIET if row.is_rare and not row.value else ""
        note, style = str(row.source or ""), _WARNING if row.source == "left out" else _QUIET
        if row.key == self._trouble:
            note, style = "check" if row.value else "needed", _QUESTION
        value = self._editing(row, width) if is_current else Content.assemble("  ", _cut(row.value or "·", width - 2))
        return Content.assemble(
            ("❯ " if is_current else "  ", _TYPED),
            (padded(_cut(row.name, _NAME_WIDTH), _NAME_WIDTH), name_style),
            value.stylize(_QUIET) if not is_current and row.source != "said" and not row.reshapes else value,
            " " * (width + 2 - value.cell_length),
            (note, style),
        )

    def _editing(self, row: Row, width: int) -> Content:
        text, cursor = safe_line(self._entry.text), self._entry.cursor
        if row.takes != "text":
            return Content.assemble(("‹ ", _TYPED), (_cut(row.value or " ", width - 4), "reverse"), (" ›", _TYPED))
        if cursor is None:
            return Content.assemble("  ", (_cut(text or " ", width - 2), "reverse"))
        start = max(cursor - width + 4, 0)
        under = text[cursor : cursor + 1] or " "
        lead = " …" if start else "  "
        return Content.assemble(lead, text[start:cursor], (under, "reverse"), text[cursor + 1 : start + width - 2])

    def _hint(self, row: Row) -> Content:
        """A row's choices are listed from the one before its own, so that both ways can be seen."""
        if row.takes == "text":
            return Content.styled(safe_line(row.hint), _QUIET)
        at = row.choices.index(row.value) if row.value in row.choices else 0
        all_fit = cells(" · ".join(row.choices)) + 4 <= self.size.width
        first = 0 if all_fit else max(at - 1, 0)
        choices = row.choices[first : first + _MOST_HINTED]
        listed = Content.styled(" · ", _QUIET).join(
            Content.styled(safe_line(choice), _STRONG if choice == row.value else _QUIET) for choice in choices
        )
        return Content.assemble(("←→  ", _TYPED), ("… " * bool(first), _QUIET), listed)


def _cut(text: str, width: int) -> str:
    text = safe_line(text)
    return text if len(text) <= width else text[: width - 1] + "…"
