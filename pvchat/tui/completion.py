"""What Tab offers: commands and their options, finance words, and paths."""

import os
import re
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from itertools import takewhile
from typing import NamedTuple

from pvchat.teaching.guide.commands import COMMANDS, Command
from pvchat.tui.chat_commands import CHAT_COMMANDS, ChatCommand

_LAST_WORD = re.compile(r"""(?<!\S)["'](?P<quoted>[^"']*)$|(?P<bare>(?:\\ |\S)*)$""")
_LONGEST_PATH = 400
_DATA_FILES = (".csv", ".tsv", ".txt", ".xlsx")


class Completions(NamedTuple):
    typed: str  # the end of the text, which a candidate replaces
    candidates: list[str]


def complete(before_cursor: str) -> Completions:
    match = _LAST_WORD.search(before_cursor[-_LONGEST_PATH:])
    assert match, "the pattern matches an empty word"
    if (quoted := match["quoted"]) is not None:
        closing = match[0][0]
        return Completions(quoted, [path if path.endswith("/") else path + closing for path in _paths(quoted)])
    word = match["bare"]
    commands = commands_starting(before_cursor)
    if commands and word == before_cursor:
        return Completions(word, [f"/{command.name}{' ' * bool(command.usage)}" for command in commands])
    if commands and isinstance(commands[0], ChatCommand):
        return Completions(word, [option for option in commands[0].options if option.startswith(word.lower())])
    if not word and not commands:
        return Completions(word, [])
    words = [] if commands else [word + known[len(word) :] for known in _words() if known.startswith(word.lower())]
    paths = _paths(word.replace("\\ ", " "))
    if words:  # a folder that happens to start like a word would only be in the way
        paths = [path for path in paths if not path.endswith("/")]
    return Completions(word, words + [path.replace(" ", "\\ ") for path in paths])


def shared_start(candidates: Sequence[str]) -> str:
    agreed = takewhile(lambda letters: len(set(letters)) == 1, zip(*candidates, strict=False))
    return "".join(letters[0] for letters in agreed)


def commands_starting(text: str) -> list[Command | ChatCommand]:
    """The commands that `text` may be on its way to. After a space, the name must be whole."""
    if not text.startswith("/"):
        return []
    name, space, _ = text[1:].lower().partition(" ")
    every: tuple[Command | ChatCommand, ...] = (*COMMANDS, *CHAT_COMMANDS)
    return [command for command in every if (command.name == name if space else command.name.startswith(name))]


@cache
def _words() -> list[str]:
    lines = files("pvchat.grammar").joinpath("keywords.txt").read_text(encoding="utf-8").splitlines()
    return sorted({word for line in lines for word in line.partition("#")[0].split()})


def _paths(typed: str) -> list[str]:
    start = os.path.basename(typed)
    folder = typed.removesuffix(start)
    try:
        with os.scandir(os.path.expanduser(folder) or ".") as entries:
            names = [entry.name + "/" * entry.is_dir() for entry in entries if entry.name.startswith(start)]
    except (OSError, ValueError):
        return []
    wanted = (name for name in names if name.isprintable() and name.lower().endswith(("/", *_DATA_FILES)))
    return sorted(folder + name for name in wanted if start or not name.startswith("."))
