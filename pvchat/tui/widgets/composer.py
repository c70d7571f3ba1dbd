"""The input and the lines under it, which follow what is typed."""

import asyncio
from collections.abc import Callable

from textual import on, work
from textual.containers import VerticalGroup

from pvchat.render.lines import Piece
from pvchat.tui.backend import Backend
from pvchat.tui.widgets.preview_line import PreviewLine
from pvchat.tui.widgets.prompt import Prompt

_PAUSE = 0.02  # seconds; lets a burst of keys through before the preview


class Composer(VerticalGroup):
    def __init__(self, backend: Backend, choice_for: Callable[[str], str | None]) -> None:
        self.prompt = Prompt(backend.history.messages)
        self.line = PreviewLine()
        super().__init__(self.prompt, self.line)
        self._backend, self._choice_for = backend, choice_for

    @on(Prompt.Completing)
    def _list_candidates(self, message: Prompt.Completing) -> None:
        self.line.show_candidates(message.candidates, message.current)

    @on(Prompt.Changed)
    def _text_changed(self) -> None:
        self.workers.cancel_group(self, "preview")
        if not self.prompt.text:
            self.line.say()
        elif not self.prompt.completing:
            self._preview(self.prompt.text)

    @work(group="preview")
    async def _preview(self, text: str) -> None:
        await asyncio.sleep(_PAUSE)
        preview = await self._backend.preview(text)
        from pvchat.tui.completion import commands_starting

        self.prompt.mark(preview.highlights)
        if (commands := commands_starting(text)) and not (preview.reply and preview.reply.answers):
            self.line.show_commands(commands)
        elif choice := self._choice_for(text):
            self.line.say(Piece("Enter sends  ", "quiet"), Piece(choice, "typed"))
        else:
            self.line.show_reply(preview.reply)
