"""The input: it wraps, keeps a paste whole, marks what was recognised, recalls and completes."""

import re
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from typing import ClassVar

from rich.text import Text
from textual import events
from textual.binding import Binding, BindingType
from textual.message import Message
from textual.widgets import TextArea

from pvchat.core.limits import MESSAGE_CHARACTERS
from pvchat.render.safety import safe_line
from pvchat.tui.widgets.passage import role_class

_SCREENS_KEYS = ("pageup", "pagedown", "ctrl+y", "ctrl+c", "ctrl+d")
_COLOUR_CODES = re.compile(r"\x1b\[[0-?]*[ -/]*[@-~]")


class Prompt(TextArea, inherit_bindings=False):
    BINDINGS: ClassVar[list[BindingType]] = [
        binding for binding in Binding.make_bindings(TextArea.BINDINGS) if binding.key not in _SCREENS_KEYS
    ]

    @dataclass
    class Submitted(Message):
        text: str

    @dataclass
    class Completing(Message):
        typed: str
        candidates: Sequence[str]
        current: int | None
        cursor: tuple[int, int]

    class PassedNewest(Message):
        """Down was pressed with nothing later to recall."""

    def __init__(self, earlier: Sequence[str]) -> None:
        super().__init__(placeholder="Ask a question, or type / for commands", highlight_cursor_line=False)
        self.cursor_blink = False
        self.marks: Sequence[tuple[int, int, str]] = ()
        self._earlier = earlier
        self._recalled: int | None = None
        self._draft = ""
        self._cycle: Prompt.Completing | None = None

    @property
    def completing(self) -> bool:
        return self._cycle is not None

    def mark(self, marks: Sequence[tuple[int, int, str]]) -> None:
        """Colour each stretch of the text by its kind: amount, rate or time."""
        if marks != self.marks:
            self.marks = marks
            self.notify_style_update()  # drops the lines that TextArea has drawn
            self.refresh()

    def get_line(self, line_index: int) -> Text:
        line = super().get_line(line_index)
        offset = sum(len(above) + 1 for above in self.document.lines[:line_index])
        for start, end, kind in self.marks:
            if end > offset and start < offset + len(line):
                style = self.screen.get_component_rich_style(role_class(kind), partial=True)
                line.stylize(style, max(start - offset, 0), end - offset)
        return line

    def set_text(self, text: str) -> None:
        """Unlike `load_text`, this can be undone."""
        self.marks = ()
        self.move_cursor(self.replace(_cleaned(text), (0, 0), self.document.end).end_location)

    def discard(self) -> None:
        self._recalled = None
        self.set_text("")

    def on_key(self, event: events.Key) -> None:
        # Handled here, in order with the letters: a binding would act after keys that were typed later.
        if event.key != "tab":
            self._cycle = None
        if event.key == "enter":
            if self.text.strip():
                self.post_message(self.Submitted(self.text.strip("\n ")))
            self.discard()
        elif event.key in ("shift+enter", "alt+enter", "ctrl+j"):
            self._type("\n")
        elif event.key == "tab":
            self._complete()
        elif event.key == "up" and self.navigator.is_first_wrapped_line(self.cursor_location):
            self._recall(-1)
        elif event.key == "down" and self.navigator.is_last_wrapped_line(self.cursor_location):
            self._recall(1)
        elif event.key == "backspace":
            self.action_delete_left()
        elif event.key == "ctrl+d" and not self.cursor_at_end_of_text:
            self.action_delete_right()
        elif event.key == "ctrl+c" and self.text and not (self.selected_text or self.screen.selections):
            self.discard()
        else:
            return
        event.prevent_default()
        event.stop()

    def on_paste(self, event: events.Paste) -> None:
        event.prevent_default()
        event.stop()
        self._cycle = None
        if len(event.text) > MESSAGE_CHARACTERS:
            problem = f"That paste has {len(event.text):,} characters, and a message may have {MESSAGE_CHARACTERS:,}."
            self.notify(f"{problem} Save it as a file and give its path.", severity="warning")
        else:
            self._type(_cleaned(event.text))

    def _type(self, text: str) -> None:
        self.move_cursor(self.replace(text, *self.selection).end_location)

    def _recall(self, step: int) -> None:
        newest = len(self._earlier)
        if self._recalled is None:
            self._draft = self.text
        index = (newest if self._recalled is None else min(self._recalled, newest)) + step
        if index > newest:
            self.post_message(self.PassedNewest())
        elif index >= 0:
            self._recalled = index if index < newest else None
            self.set_text(self._earlier[index] if index < newest else self._draft)

    def _complete(self) -> None:
        """As in a shell: first as far as the candidates agree, then each of them in turn."""
        from pvchat.tui.completion import complete, shared_start

        row, column = self.cursor_location
        if self._cycle and self._cycle.cursor == (row, column):
            typed, candidates, current, _ = astuple(self._cycle)
            current = 0 if current is None else (current + 1) % len(candidates)
        else:
            typed, candidates = complete(self.document[row][:column])
            current = None if len(shared_start(candidates)) > len(typed) else 0
        self._cycle = None
        if candidates:
            word = shared_start(candidates) if current is None else candidates[current]
            self.move_cursor(self.replace(word, (row, column - len(typed)), (row, column)).end_location)
        if len(candidates) > 1:
            self._cycle = self.Completing(word, candidates, current, self.cursor_location)
            self.post_message(self._cycle)


def _cleaned(text: str) -> str:
    """Tabs and line breaks are kept, since they shape pasted cells. Other control characters go or get a stand-in."""
    lines = re.split(r"\r\n|[\r\n]", _COLOUR_CODES.sub("", text))
    return "\n".join("\t".join(map(safe_line, line.split("\t"))) for line in lines)
