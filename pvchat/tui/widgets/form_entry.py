"""The text being typed into one row of the form."""

from dataclasses import dataclass


@dataclass
class Entry:
    """It starts out selected, so that typing replaces it and an arrow edits it, as in a spreadsheet's cell."""

    text: str = ""
    cursor: int | None = None  # None while it is selected

    def insert(self, text: str) -> None:
        kept, at = ("", 0) if self.cursor is None else (self.text, self.cursor)
        self.text, self.cursor = kept[:at] + text + kept[at:], at + len(text)

    def press(self, key: str) -> None:
        end = len(self.text)
        at = end if self.cursor is None else self.cursor
        if key == "ctrl+u" or (key == "delete" and self.cursor is None):
            self.text, self.cursor = "", 0
        elif key == "backspace":
            self.text, self.cursor = self.text[: max(at - 1, 0)] + self.text[at:], max(at - 1, 0)
        elif key == "delete":
            self.text = self.text[:at] + self.text[at + 1 :]
        elif key in (moves := {"left": max(at - 1, 0), "right": min(at + 1, end), "home": 0, "end": end}):
            self.cursor = moves[key]
