"""A complete message on offer, which a click sends."""

from dataclasses import dataclass

from textual.message import Message

from pvchat.render.lines import Piece, paragraph
from pvchat.tui.widgets.passage import Passage


class Offer(Passage):
    @dataclass
    class Taken(Message):
        text: str

    def __init__(self, key: str, text: str, shown: str = "") -> None:
        super().__init__(lambda width: paragraph(shown or text, width, "typed", Piece(f"{key}  ", "strong")))
        self._text = text

    def on_click(self) -> None:
        if self.text_selection is None:  # the end of a drag counts as a click too
            self.post_message(self.Taken(self._text))
