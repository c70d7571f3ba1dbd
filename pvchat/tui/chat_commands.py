"""The commands and keys that only the chat has. Help, completion and the palette are built from these tables."""

from typing import NamedTuple

from pvchat.core.reply import Table


class ChatCommand(NamedTuple):
    name: str
    summary: str
    options: tuple[str, ...] = ()

    @property
    def usage(self) -> str:
        return f"[{' | '.join(self.options)}]" if self.options else ""


CHAT_COMMANDS = (
    ChatCommand("form", "open the last question as a form"),
    ChatCommand("copy", "copy the last answer", ("number", "formula", "working", "table")),
    ChatCommand("conversations", "list, reopen and delete saved ones"),
    ChatCommand("steps", "fold or unfold the steps"),
    ChatCommand("theme", "change the colours", ("dark", "light", "terminal")),
    ChatCommand("saving", "keep conversations, or not", ("on", "off")),
    ChatCommand("keys", "the chat's keys and commands"),
)

KEYS = (
    ("Enter", "send; a number alone picks that choice"),
    ("Shift+Enter, Ctrl+J", "start a new line"),
    ("Up, Down", "recall earlier messages"),
    ("Tab", "complete a command, a word or a path"),
    ("PageUp, PageDown", "scroll the conversation"),
    ("Shift+Tab", "move into a long table, to scroll it"),
    ("Esc", "back to the input and the last reply"),
    ("Ctrl+T, F2", "open the last question as a form"),
    ("Ctrl+F", "take the warning's suggestion"),
    ("Ctrl+G", "chart the last answer"),
    ("Ctrl+Y", "copy the last answer as a number"),
    ("Ctrl+N", "start a fresh conversation"),
    ("Ctrl+R", "reopen a saved conversation"),
    ("Ctrl+P", "open the command palette"),
    ("F1", "help"),
    ("Ctrl+C", "copy the selection, or clear the input"),
    ("Ctrl+D, Ctrl+Q", "leave"),
)


def find_chat_command(text: str) -> tuple[ChatCommand, str] | None:
    word, _, argument = " ".join(text.lower().split()).partition(" ")
    return next(((command, argument) for command in CHAT_COMMANDS if word == f"/{command.name}"), None)


def help_tables() -> tuple[Table, ...]:
    commands = tuple((f"/{command.name} {command.usage}".strip(), command.summary) for command in CHAT_COMMANDS)
    return (
        Table("Keys", ("key", "what it does"), KEYS, ("number", "number")),
        Table("Commands of the chat", ("command", "what it does"), commands, ("number", "number")),
    )
