"""The chat. It shows replies, and holds no finance and no parsing."""

import os
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, ClassVar

from textual.app import App, SystemCommand
from textual.binding import Binding, BindingType
from textual.reactive import Initialize, Reactive
from textual.screen import Screen
from textual.theme import Theme

from pvchat.tui.backend import Backend
from pvchat.tui.chat_screen import ChatScreen
from pvchat.tui.themes import DARK, TERMINAL, THEMES

_NAME_WIDTH = 18  # in the palette, where a summary shares the line so that a search finds it too


def _first_theme(app: "ChatApp") -> str:
    if "NO_COLOR" in os.environ:  # with any other theme, Textual would draw in shades of grey
        return TERMINAL.name
    return THEMES.get(app.backend.settings.get("theme", DARK.name), DARK).name


class ChatApp(App[None]):
    TITLE = "pvchat"
    CSS_PATH = "chat.tcss"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+q", "quit", "Quit", priority=True)]
    # Known before Textual reads the styles. Setting it afterwards would have them read twice.
    theme: Reactive[str] = Reactive(Initialize(_first_theme))

    def __init__(self, *, resume: bool = False, when_ready: Callable[[], None] = lambda: None) -> None:
        self.backend = Backend()
        super().__init__()
        self.animation_level = "none"
        self.chat = ChatScreen(self.backend, resume=resume)
        self._when_ready = when_ready

    @property
    def available_themes(self) -> dict[str, Theme]:
        return THEMES

    def get_default_screen(self) -> ChatScreen:
        return self.chat

    def on_ready(self) -> None:
        self._when_ready()
        self.chat.finish_starting()

    def on_unmount(self) -> None:
        self.backend.close()

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        from pvchat.teaching.guide.commands import COMMANDS
        from pvchat.tui.chat_commands import CHAT_COMMANDS

        for command in COMMANDS:
            text = f"/{command.name}"
            needs_argument = command.usage and not command.usage.startswith("[")
            act = partial(self.chat.prompt.set_text, f"{text} ") if needs_argument else partial(self.chat.submit, text)
            yield SystemCommand(f"{text:<{_NAME_WIDTH}}{command.summary}", "", act)
        for chat_command in CHAT_COMMANDS:
            for option in chat_command.options or ("",):
                text = f"/{chat_command.name} {option}".strip()
                yield SystemCommand(f"{text:<{_NAME_WIDTH}}{chat_command.summary}", "", partial(self.chat.submit, text))

    def copy_to_clipboard(self, text: str) -> None:
        super().copy_to_clipboard(text)
        if not self.is_headless:
            from pvchat.tui.clipboard import copy_with_system_tools

            self.run_worker(partial(copy_with_system_tools, text), thread=True)
