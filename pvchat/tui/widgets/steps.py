"""The working, under a heading that folds it."""

from collections.abc import Sequence

from textual import events

from pvchat.core.reply import Step
from pvchat.render.lines import Line, Piece
from pvchat.render.steps import step_lines
from pvchat.tui.widgets.passage import Passage


class Steps(Passage):
    def __init__(self, steps: Sequence[Step], *, folded: bool) -> None:
        super().__init__(self._lines, classes="apart")
        self._steps, self._folded = steps, folded

    def fold(self, folded: bool) -> None:
        self._folded = folded
        self.show(self._lines)

    def on_click(self, event: events.Click) -> None:
        if event.y == 0 and self.text_selection is None:
            self.fold(not self._folded)

    def _lines(self, width: int) -> list[Line]:
        if self._folded:
            return [(Piece(f"▸ Steps ({len(self._steps)})", "quiet"),)]
        return [(Piece("▾ Steps", "quiet"),), *step_lines(self._steps, width)]
