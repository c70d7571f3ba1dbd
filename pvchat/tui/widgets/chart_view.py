"""A chart. Its series differ in their signs, so that colour is only an extra."""

from collections.abc import Sequence

from textual.content import Content
from textual.geometry import clamp

from pvchat.core.reply import Chart
from pvchat.render.charts import chart_lines
from pvchat.render.lines import Line
from pvchat.tui.widgets.passage import Passage, role_class

_SIGNS = {
    "[█•◆⠁-⣿]+": "typed", "[░○□▼]+": "rate", "[▒▓▪◇]+": "time", "[■▲]+": "amount", "[─┄│┌┐└┘├┤┬┴┼]+": "quiet",
}  # fmt: skip


class ChartView(Passage):
    def __init__(self, chart: Chart) -> None:
        super().__init__(lambda width: chart_lines(chart, width, self._height(), fine=True))

    def _height(self) -> int:
        """Small enough for its title and key to be in sight with it."""
        return clamp(self.screen.size.height - 10, 9, 19)

    def styled(self, lines: Sequence[Line]) -> Content:
        content = super().styled(lines)
        for signs, role in _SIGNS.items():
            content = content.highlight_regex(signs, style=f".{role_class(role)}")
        return content
