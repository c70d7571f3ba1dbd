"""The /commands. Help and tab completion are built from this table."""

from collections.abc import Callable
from importlib import import_module
from typing import NamedTuple

from pvchat.core.context import Context
from pvchat.core.problems import Unclear
from pvchat.core.reply import Reply


class Command(NamedTuple):
    name: str
    usage: str
    summary: str
    handler: str | None = None  # `module:function(argument, context)`; None where the conversation itself acts


COMMANDS = (
    Command("help", "[topic]", "what you can ask, with examples", "teaching.guide.help:show_help"),
    Command("why", "", "how the last message was read"),
    Command("explain", "[step]", "why a step of the working is there", "teaching.explore.views:explain"),
    Command("fix", "", "send the suggested question"),
    Command(
        "sensitivity", "[from 4% to 10%]", "the answer at other rates and terms", "teaching.explore.views:sensitivity"
    ),
    Command("scenarios", "[4%, 6% and 8%]", "several rates or terms side by side"),
    Command(
        "compounding", "", "the answer from annual to continuous compounding", "teaching.explore.views:compounding"
    ),
    Command(
        "schedule",
        "[by year | by payment]",
        "the balance or the flows, year by year",
        "teaching.explore.views:schedule",
    ),
    Command("chart", "", "a picture of the last answer", "teaching.explore.views:chart"),
    Command("save", "FILE.txt", "write the conversation as a transcript", "files.transcripts.saving:save"),
    Command("export", "FILE.xlsx | .csv | .md", "write a workbook, a table or notes", "files.exporting:export"),
    Command("undo", "", "take back the last message"),
    Command("new", "", "start a fresh conversation"),
    Command("quit", "", "leave"),
)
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
