"""The last question as a form, with its answer kept up to date. It closes with the message to send, if any."""

import re
from collections.abc import Awaitable, Callable
from functools import partial
from typing import ClassVar

from textual import events, on, work
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.screen import ModalScreen

from pvchat.core.figures import capitalised
from pvchat.core.reply import Reply
from pvchat.dialogue.form.sheet import Entries, Key, Row, Sheet
from pvchat.render.lines import Line, Piece, paragraph
from pvchat.render.safety import safe_line
from pvchat.tui.widgets.form_entry import Entry
from pvchat.tui.widgets.form_rows import FormRows
from pvchat.tui.widgets.passage import ROLE_CLASSES, Passage

_KEYS = "↑↓ move · Del drop · Ctrl+Z reset · Enter send · Esc close"
_STEPS = {"up": -1, "shift+tab": -1, "down": 1, "tab": 1}
_CLOSING = ("escape", "ctrl+c", "ctrl+t", "f2")
_MOST_ASKED_LINES, _OUTCOME_LINES = 5, 3
_MOST_PASTED = 5000


class FormScreen(ModalScreen[str]):
    """Keys are handled here and not by bindings, so that they act in the order typed."""

    COMPONENT_CLASSES: ClassVar[set[str]] = ROLE_CLASSES

    def __init__(self, asked: str, sheet: Sheet, fill: Callable[[Entries], Awaitable[Sheet]]) -> None:
        super().__init__()
        self._asked, self._sheet, self._fill = " ".join(asked.split()), sheet, fill
        self._entries: dict[Key, str] = {}
        self._rows, self._outcome = FormRows(), Passage(lambda width: [], classes="outcome")
        self._current = 0
        self._entry = Entry()

    def compose(self) -> ComposeResult:
        with Vertical(classes="form") as form:
            form.border_title, form.border_subtitle = "The facts", _KEYS
            if self._asked:
                yield Passage(partial(_asked_lines, self._asked), classes="asked")
            yield from (self._rows, self._outcome)

    def on_mount(self) -> None:
        """An answer opens on its first fact, and anything else on the kind of question."""
        first_fact = next((index for index, row in enumerate(self._sheet.rows) if not row.reshapes), 0)
        self._move_to(first_fact if self._sheet.reply.answers else 0)

    async def on_key(self, event: events.Key) -> None:
        if event.key in ("ctrl+q", "ctrl+p"):
            return
        event.stop()
        event.prevent_default()
        steps = _STEPS | {"pageup": -self._rows.page, "pagedown": self._rows.page}
        if event.key in _CLOSING:
            self.dismiss("")
        elif event.key == "enter":
            await self._send()
        elif event.key in steps:
            self._move_to(self._current + steps[event.key])
        elif event.key == "ctrl+z":
            self._entries.pop(self._row.key, None)
            await self._update()
            self._move_to(self._current)
        elif event.is_printable and event.character and (event.key != "space" or self._entry.cursor is not None):
            await self._type(event.character)
        else:
            await self._edit(event.key)

    async def on_paste(self, event: events.Paste) -> None:
        """A column of cells becomes a list."""
        await self._type(re.sub(r"\s*[\r\n\t]\s*", ", ", event.text[:_MOST_PASTED].strip()))

    @on(FormRows.Picked)
    def _take_click(self, message: FormRows.Picked) -> None:
        self._move_to(message.index)

    def on_mouse_scroll_up(self) -> None:
        self._move_to(self._current - 1)

    def on_mouse_scroll_down(self) -> None:
        self._move_to(self._current + 1)

    @property
    def _row(self) -> Row:
        """With its entry, which the sheet may not have caught up with."""
        row = self._sheet.rows[self._current]
        entry = self._entries.get(row.key)
        return row._replace(value=entry) if entry and (row.takes != "choice" or entry in row.choices) else row

    def _move_to(self, index: int) -> None:
        self._current = max(min(index, len(self._sheet.rows) - 1), 0)
        self._entry = Entry(self._row.value if self._row.takes == "text" else "")
        self._draw()

    async def _type(self, text: str) -> None:
        self._entry.insert(safe_line(text).replace(";", ","))  # A semicolon would start another setting.
        await self._take_typed()

    async def _edit(self, key: str) -> None:
        row, before = self._row, self._entry.text
        if row.takes != "text" and key in ("left", "right", "space"):
            step = -1 if key == "left" else 1
            at = row.choices.index(row.value) + step if row.value in row.choices else min(step, 0)
            self._entry = Entry()
            await self._enter(row.choices[at % len(row.choices)])
        elif row.takes != "text" and key in ("delete", "backspace") and not before:
            await self._enter("")
        else:
            self._entry.press(key)
            await self._take_typed() if self._entry.text != before else self._draw()

    async def _take_typed(self) -> None:
        """In a row of choices, typing finds one."""
        row, typed = self._row, self._entry.text
        if found := _found(row.choices, typed):
            await self._enter(found)
        elif row.takes != "choice":
            await self._enter(typed)
        else:
            self._entry = Entry(typed[:-1], len(typed[:-1]))

    async def _enter(self, value: str) -> None:
        self._entries[self._row.key] = value
        self._draw()
        if self._row.reshapes:  # The next key may be meant for a row that is not there yet.
            await self._update()
        else:
            self._update_soon()

    @work(exclusive=True, group="form")
    async def _update_soon(self) -> None:
        await self._refill()

    async def _update(self) -> None:
        self.workers.cancel_group(self, "form")
        await self._refill()

    async def _refill(self) -> None:
        try:
            self._sheet = await self._fill(self._entries)
        except Exception as fault:  # As in a turn, a bug must not end the conversation.
            from pvchat.system.faults import report_fault

            self._sheet = Sheet(self._sheet.rows, Reply("", "error", report_fault(fault, self._asked)))
        if self._entry.cursor is None and self._row.takes == "text":
            self._entry = Entry(self._row.value)
        self._draw()

    async def _send(self) -> None:
        """Without an answer there is nothing to send, so it goes to the row that is in the way."""
        await self._update()
        if self._sheet.reply.answers:
            self.dismiss(self._sheet.message)
        else:
            keys = [row.key for row in self._sheet.rows]
            self._move_to(keys.index(self._sheet.trouble) if self._sheet.trouble in keys else self._current)

    def _draw(self) -> None:
        rows = list(self._sheet.rows)
        rows[self._current] = self._row
        self._rows.show(rows, self._current, self._entry, self._sheet.trouble)
        self._outcome.show(partial(_outcome_lines, self._sheet.reply), same_height=True)


def _found(choices: tuple[str, ...], typed: str) -> str | None:
    """The first that starts so, or else has a word that does."""
    typed = typed.lower()
    exact = [choice for choice in choices if choice.lower() == typed]
    starting = [choice for choice in choices if choice.lower().startswith(typed)]
    within = [choice for choice in choices if f" {typed}" in choice.lower()]
    return next(iter([*exact, *starting, *within]), None) if typed else None


def _asked_lines(asked: str, width: int) -> list[Line]:
    return _at_most(_MOST_ASKED_LINES, paragraph(asked, width - 1))


def _outcome_lines(reply: Reply, width: int) -> list[Line]:
    if not reply.answers:
        lead = Piece("✗ ", "error") if reply.status == "error" else Piece("? ", "question")
        return _at_most(_OUTCOME_LINES, paragraph(reply.message, width - 1, lead.role, lead))
    figures = "; ".join(f"{capitalised(answer.label)} {answer.display}" for answer in reply.answers)
    lines = paragraph(figures, width - 1, "answer", Piece("= ", "answer"))
    if caution := next((caution for caution in reply.warnings if not caution.mild), None):
        lines += _at_most(1, paragraph(caution.message, width - 1, "warning", Piece("▲ ", "warning")))
    return _at_most(_OUTCOME_LINES, lines + paragraph(reply.reading, width - 1, "quiet", Piece("  ")))


def _at_most(count: int, lines: list[Line]) -> list[Line]:
    return lines if len(lines) <= count else [*lines[: count - 1], (*lines[count - 1], Piece("…", "quiet"))]
