"""Finds the /command in a message, and runs its handler."""

from collections.abc import Callable
from importlib import import_module

from pvchat.core.context import Context
from pvchat.core.problems import Unclear
from pvchat.core.reply import Reply
from pvchat.teaching.guide.commands import COMMANDS, Command

# Each is `module:function(argument, context)`. The conversation itself acts on the other commands.
HANDLERS = {
    "help": "teaching.guide.help:show_help",
    "explain": "teaching.explore.views:explain",
    "sensitivity": "teaching.explore.views:sensitivity",
    "compounding": "teaching.explore.views:compounding",
    "schedule": "teaching.explore.views:schedule",
    "chart": "teaching.explore.views:chart",
    "keystrokes": "teaching.calculator.keystrokes:keystrokes",
    "save": "files.transcripts.saving:save",
    "export": "files.exporting:export",
}
_BY_NAME = {command.name: command for command in COMMANDS}


def find_command(text: str) -> tuple[Command, str] | None:
    """The command that `text` gives, and its argument. A path such as `/home/me/flows.csv` is no command."""
    word, *rest = text.split(maxsplit=1) or [""]
    name = word[1:].lower()
    if not word.startswith("/") or not name.isalpha():
        return None
    if name not in _BY_NAME:
        from difflib import get_close_matches

        near = tuple(f"/{close}" for close in get_close_matches(name, _BY_NAME, 1))
        raise Unclear(f"There is no command {word}. /help lists them.", choices=near)
    return _BY_NAME[name], "".join(rest).strip()


def run_handler(handler: str, argument: str, context: Context) -> Reply:
    module, name = handler.split(":")
    function: Callable[[str, Context], Reply] = getattr(import_module(f"pvchat.{module}"), name)
    return function(argument, context)
