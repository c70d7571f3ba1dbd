"""The chat's one screen: it passes messages from the input to the conversation, and replies to the feed."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path
from typing import ClassVar

from textual import events, on, work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.screen import Screen

from pvchat.core.reply import Reply
from pvchat.render.lines import Piece
from pvchat.render.safety import safe_text
from pvchat.tui.backend import Backend
from pvchat.tui.widgets.composer import Composer
from pvchat.tui.widgets.feed import Feed
from pvchat.tui.widgets.offer import Offer
from pvchat.tui.widgets.passage import ROLE_CLASSES
from pvchat.tui.widgets.prompt import Prompt
from pvchat.tui.widgets.welcome import EXAMPLES, Welcome


class ChatScreen(Screen[None]):
    AUTO_FOCUS = "Prompt"
    COMPONENT_CLASSES: ClassVar[set[str]] = ROLE_CLASSES
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("f1", "submit('/help')", "Help"),
        Binding("ctrl+t", "submit('/form')", "Form"),
        Binding("f2", "submit('/form')", show=False),
        Binding("ctrl+f", "fix", "Fix"),
        Binding("ctrl+g", "on_answer('/chart')", "Chart"),
        Binding("ctrl+y", "on_answer('/copy')", "Copy"),
        Binding("ctrl+n", "submit('/new')", "New"),
        Binding("ctrl+r", "submit('/conversations')", "Reopen"),
        Binding("ctrl+d", "submit('/quit')", show=False),
        Binding("ctrl+c", "interrupt", show=False),
        Binding("escape,enter", "back_to_input", show=False),
        Binding("pageup", "page(-1)", show=False),
        Binding("pagedown", "page(1)", show=False),
    ]

    def __init__(self, backend: Backend, *, resume: bool) -> None:
        super().__init__()
        self.backend = backend
        self._resume = resume
        self._turn = asyncio.Lock()  # messages are dealt with one by one, in the order sent
        self._interrupted = False

    def compose(self) -> ComposeResult:
        self.welcome = Welcome()
        self.welcome.display = not self._resume
        self.feed = Feed(self.welcome)
        self._composer = Composer(self.backend, self._choice)
        self.prompt = self._composer.prompt
        yield from (self.feed, self._composer)

    def on_mount(self) -> None:
        self.feed.folded = self.backend.settings.get("fold_steps", False)
        if self._resume:
            self.reopen(None)

    def submit(self, text: str) -> None:
        self._take_turn(text, partial(self._reply_to, text))

    def reopen(self, path: Path | None) -> None:
        self._take_turn("/conversations", partial(self._reopen, path))

    def tell(self, message: str) -> None:
        """A passing word under the input."""
        self._composer.line.say(Piece(message, "typed"))

    async def start_afresh(self) -> None:
        await self.backend.start_afresh()
        await self.feed.replace([])

    @work
    async def _take_turn(self, text: str, turn: Callable[[], Awaitable[None]]) -> None:
        async with self._turn:
            keys, earlier = list(self.active_bindings), list(self.feed.replies)
            try:
                await turn()
            except Exception as fault:  # The conversation guards its own part; this is for showing and saving.
                from pvchat.system.faults import report_fault

                await self.feed.replace([*earlier, Reply(text, "error", report_fault(fault, text))])
            if keys != list(self.active_bindings):  # redrawing the footer costs as much as a card
                self.refresh_bindings()
            self._show_notices()

    async def _reply_to(self, text: str) -> None:
        from pvchat.tui.chat_actions import run_chat_command
        from pvchat.tui.chat_commands import help_tables

        self.prompt.focus()
        if not self.feed.replies:
            text = self._choice(text) or text
        if await run_chat_command(self, text):
            return
        reply = await self.backend.send(text)
        if text.strip().lower() in ("/help", "help"):
            reply = replace(reply, tables=reply.tables + help_tables()[1:])
        await self.feed.add(reply)

    async def _reopen(self, path: Path | None) -> None:
        self.tell("Reopening…")
        replies = await self.backend.reopen(path)
        await self.feed.replace(self.feed.replies if replies is None else replies)
        self.tell("There is no saved conversation to reopen." if replies is None else "")

    def _show_notices(self) -> None:
        for notice in self.backend.notices.take():
            self.notify(safe_text(notice), severity="warning", timeout=12, markup=False)

    @work
    async def finish_starting(self) -> None:
        """What the first frame need not wait for."""
        from textual.widgets import Footer

        await self.mount(Footer())
        self._show_notices()
        await self.backend.preview(EXAMPLES[0])

    @on(Prompt.Submitted)
    def _send_typed(self, message: Prompt.Submitted) -> None:
        self.backend.history.add(message.text, save=self.backend.saving)
        self.submit(message.text)

    @on(Offer.Taken)
    def _send_offer(self, message: Offer.Taken) -> None:
        self.submit(message.text)

    @on(Prompt.PassedNewest)
    def _move_to_examples(self) -> None:
        if self.welcome.display:
            self.welcome.focus()

    @on(Prompt.Changed)
    def _forget_interrupt(self) -> None:
        self._interrupted = False

    def _choice(self, text: str) -> str | None:
        choices = self.feed.replies[-1].choices if self.feed.replies else EXAMPLES
        return {str(number): choice for number, choice in enumerate(choices, 1)}.get(text.strip())

    def on_key(self, event: events.Key) -> None:
        """Typing reaches the input from anywhere."""
        if event.is_printable and event.character:
            self.set_focus(self.prompt)
            self.prompt.insert(event.character)

    def on_paste(self, event: events.Paste) -> None:
        self.set_focus(self.prompt)
        self.prompt.on_paste(event)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "fix":
            telling = (reply for reply in reversed(self.feed.replies) if reply.warnings or reply.status != "info")
            return any(caution.suggestion for reply in islice(telling, 1) for caution in reply.warnings)
        return action != "on_answer" or self.backend.last_answer is not None

    def action_submit(self, text: str) -> None:
        self.submit(text)

    action_on_answer = action_submit

    def action_fix(self) -> None:
        self.submit("/fix")

    def action_page(self, direction: int) -> None:
        self.feed.turn_page(direction)

    async def action_back_to_input(self) -> None:
        self.clear_selection()
        self.prompt.focus()
        await self.feed.show_last()

    def action_interrupt(self) -> None:
        if selected := self.get_selected_text() or self.prompt.selected_text:
            self.app.copy_to_clipboard(selected)
            self.clear_selection()
            self.prompt.move_cursor(self.prompt.cursor_location)
            self.tell("Copied the selection.")
        elif self.prompt.text:
            self.prompt.discard()
        elif self._interrupted:
            self.app.exit()
        else:
            self._interrupted = True
            self.tell("Press Ctrl+C again, or Ctrl+D, to leave.")
