"""A table that scrolls under its headings. Only the rows in sight are formatted, so any length opens at once."""

from decimal import Decimal
from typing import ClassVar

from rich.text import Text
from textual.binding import Binding, BindingType
from textual.geometry import Size
from textual.scroll_view import ScrollView
from textual.selection import Selection
from textual.strip import Strip

from pvchat.core.figures import capitalised
from pvchat.core.reply import Table
from pvchat.render.lines import cells, padded
from pvchat.render.safety import safe_line
from pvchat.render.tables import figure_columns
from pvchat.tui.widgets.passage import role_class

_LINES_AROUND = 12  # of the screen: the message, the frame, the input and the footer
_FEWEST_ROWS, _MOST_ROWS_OF_A_PART = 6, 20
_ROWS_MEASURED = 500
_WIDE_HINT = "More columns · Shift+Tab to scroll"
_GAP = "  "
_MARK = "▸ "


class TableView(ScrollView):
    ALLOW_SELECT = True
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "across(-1)", show=False),
        Binding("right", "across(1)", show=False),
    ]

    def __init__(self, table: Table) -> None:
        super().__init__()
        self._table = table
        self._right = figure_columns(table)
        self._widths = [self._column_width(column) for column in range(len(table.columns))]
        self.virtual_size = Size(sum(self._widths) + len(_GAP) * len(self._widths), 1 + len(table.rows))
        self.border_title = Text(capitalised(safe_line(table.title)))
        self._hint = f"{len(table.rows):,} rows · Shift+Tab to scroll"

    def on_resize(self) -> None:
        hint = self._hint if self.max_scroll_y > 0 else _WIDE_HINT
        self.border_subtitle = hint if self.allow_focus() else ""

    def action_across(self, direction: int) -> None:
        self.scroll_relative(x=direction * (max(self._widths, default=0) + len(_GAP)), animate=False)

    def allow_focus(self) -> bool:
        return self.max_scroll_x > 0 or self.max_scroll_y > 0

    def get_content_width(self, container: Size, viewport: Size) -> int:
        return max(self.virtual_size.width, cells(self._table.title) + 4, len(self._hint) + 4)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        rows, room = len(self._table.rows), max(viewport.height - _LINES_AROUND, _FEWEST_ROWS)
        return 1 + (rows if rows <= room + 2 else min(room, _MOST_ROWS_OF_A_PART))

    def render_line(self, y: int) -> Strip:
        left, top = self.scroll_offset
        number = y + top if y else 0
        text = self._line(number) if number <= len(self._table.rows) else Text()
        if self.text_selection and (span := self.text_selection.get_span(number)):
            selected = self.screen.get_component_rich_style("screen--selection")
            text.stylize(selected, span[0], None if span[1] == -1 else span[1])
        strip = Strip(text.render(self.app.console)).apply_style(self.rich_style)
        return strip.crop_extend(left, left + self.size.width, self.rich_style).apply_offsets(left, number)

    def get_selection(self, selection: Selection) -> tuple[str, str]:
        return selection.extract("\n".join(self._line(n).plain for n in range(len(self._table.rows) + 1))), "\n"

    def _line(self, number: int) -> Text:
        """Line 0 holds the headings."""
        table = self._table
        texts = table.shown(table.rows[number - 1]) if number else map(capitalised, table.columns)
        line = Text(" ", end="")
        for column, text in enumerate(texts):
            marked = (number - 1, column) in table.marked
            role = "answer" if marked else "plain" if number else "strong"
            cell = padded(_MARK * marked + safe_line(text), self._widths[column], right=self._right[column])
            line.append(cell + _GAP, self.screen.get_component_rich_style(role_class(role), partial=True))
        return line

    def _column_width(self, column: int) -> int:
        table = self._table
        values = {row[column] for row in table.rows}
        if len(values) > _ROWS_MEASURED:  # the longest figures are among the extremes, or typical of the rest
            figures = [value for value in values if isinstance(value, Decimal)]
            ends = {min(figures), max(figures)} if figures else set()
            values = values.difference(figures) | ends | {row[column] for row in table.rows[:_ROWS_MEASURED]}
        shown = (v if isinstance(v, str) else table.style.show(v, table.units[column]) for v in values)
        marked = any(column == marked_column for _, marked_column in table.marked)
        return max(cells(table.columns[column]), max(map(cells, shown), default=0) + len(_MARK) * marked)
