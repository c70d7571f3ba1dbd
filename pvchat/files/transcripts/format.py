"""Reads and writes transcripts: the plain text of saved conversations and of regression tests."""

import json
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from pvchat.core.problems import Unsolvable
from pvchat.core.reply import Reply
from pvchat.files.decoding import read_text
from pvchat.files.transcripts.expectations import MARKS, Expectation, answer_words, read_expectation
from pvchat.files.writing import FileReply
from pvchat.render.lines import plain_text
from pvchat.render.safety import safe_line, safe_text
from pvchat.render.text import reply_lines, working_lines

_WIDTH = 96
INDENT = "    "
_ESCAPED = re.compile(r'\\ *(".*)')  # follows > or |, where a line would not survive as plain text
_MARKED = re.compile(r"[>|=+!?]|[xXiI](?=\s|$)")
_FIRST_MESSAGE = re.compile(r"^([ \t]*)>", re.MULTILINE)
_TRAILING_COMMENT = re.compile(r"(?<=\S)(?:\s\s+#|\s#(?!\d)).*")
# Comments that the chat writes, each with a JSON string.
FOLDER = "# folder: "  # where the relative paths of the messages below it start
FLOWS = "# flows: "  # the reading of the answer above it, with the flows of its file spelt out


@dataclass(frozen=True)
class SavedReply(Reply):
    """A reply from a reopened conversation. It is written again just as it was read."""

    lines: tuple[str, ...] = ()
    folder: Path | None = None


class Numbered(NamedTuple):
    number: int
    text: str


@dataclass
class Exchange:
    """A message, and what the transcript says of its reply."""

    line: int
    message_lines: list[str]
    reply_lines: list[Numbered] = field(default_factory=list)
    expectations: list[tuple[int, Expectation]] = field(default_factory=list)
    folder: Path | None = None
    flows: str = ""

    @property
    def message(self) -> str:
        return "\n".join(self.message_lines)


def read_transcript(path: Path) -> list[Exchange]:
    """Raises `Unsolvable`, with the line and the reason, where the file is no transcript."""
    return parse_transcript(read_text(path), str(path))


def parse_transcript(text: str, name: str = "transcript") -> list[Exchange]:
    exchanges: list[Exchange] = []
    folder = None
    for line in _lines(text):
        if line.text.lstrip()[0] == "#":
            folder = Path(said) if (said := _noted(line.text, FOLDER)) else folder
            if exchanges and (flows := _noted(line.text, FLOWS)):
                exchanges[-1].flows = flows
            continue
        try:
            _take(line, exchanges, folder)
        except Unsolvable as problem:
            raise Unsolvable(f"{name}:{line.number}: {problem.message}") from None
    return exchanges


def significant_lines(text: str) -> Iterator[Numbered]:
    """All but comments and blank lines."""
    return (line for line in _lines(text) if line.text.lstrip()[0] != "#")


def margin_of(text: str) -> str:
    """An indent that the whole file has."""
    return first[1] if (first := _FIRST_MESSAGE.search(text)) else ""


def split_comment(line: str) -> tuple[str, str]:
    """A line of a reply, and the comment after it with the spaces before that."""
    comment = _TRAILING_COMMENT.search(line)
    return (line[: comment.start()], comment[0]) if comment else (line, "")


def _lines(text: str) -> Iterator[Numbered]:
    """Those that are not blank, less the margin or a single stray space."""
    margin = margin_of(text)
    for number, line in enumerate(text.split("\n"), 1):
        line = line.rstrip().removeprefix(margin)
        if line[:1] in (" ", "\xa0") and _MARKED.match(line, 1):
            line = line[1:]
        if line:
            yield Numbered(number, line)


def _noted(comment: str, lead: str) -> str:
    with suppress(ValueError, RecursionError):
        if comment.startswith(lead) and isinstance(said := json.loads(comment.removeprefix(lead)), str):
            return said
    return ""


def transcript_text(replies: Iterable[Reply]) -> str:
    return "".join(map(exchange_text, replies))


def exchange_text(reply: Reply, *, outcomes: bool = False) -> str:
    """One message and its reply, then a blank line: ready to be appended to a transcript.

    With `outcomes`, what came of a command that writes a file is noted too, on a line that a replay does not compare.
    """
    message = reply.command if isinstance(reply, FileReply) else reply.input
    first, *further = message.split("\n")
    lines = [_message_line(">", first), *(_message_line("|", line) for line in further), *recorded_lines(reply)]
    if outcomes and isinstance(reply, FileReply):
        lines.append(INDENT + safe_line("Nothing was written." if reply.choices else reply.message))
    return "\n".join(lines) + "\n\n"


def recorded_lines(reply: Reply) -> list[str]:
    """The lines that record `reply`. A command that writes a file has none, as a replay does not repeat it."""
    if isinstance(reply, FileReply):
        return []
    if isinstance(reply, SavedReply):
        return list(reply.lines)
    if reply.status == "answer":
        lines, message = [f"= {answer_words(answer)}" for answer in reply.answers], reply.message
    else:
        opening, _, message = reply.message.partition("\n")
        lines = [f"{MARKS[reply.status]} {safe_line(opening)}".rstrip()]
    lines += [f"! {code}" for code in dict.fromkeys(caution.code for caution in reply.warnings)]
    rest = plain_text(reply_lines(replace(reply, answers=(), message=message, chart=None), _WIDTH))
    # A line that started with # would be a comment.
    return lines + [INDENT + re.sub(r"^(\s*)#", r"\1\\#", line) for line in rest.split("\n") if line]


def working_text(reply: Reply) -> list[str]:
    """The lines that record its details, tables and steps."""
    working = Reply("", reply.status, details=reply.details, steps=reply.steps, tables=reply.tables)
    return [line for line in plain_text(working_lines(working, _WIDTH)).split("\n") if line]


def _message_line(mark: str, text: str) -> str:
    spaced = text.replace("\t", " ")
    if text == text.strip() and safe_text(spaced) == spaced:
        return f"{mark} {text}".rstrip()
    escaped = "".join(letter if letter.isprintable() and letter not in '"\\' else _escape(letter) for letter in text)
    return f'{mark}\\ "{escaped}"'


def _escape(letter: str) -> str:
    return json.dumps(letter)[1:-1]


def _take(line: Numbered, exchanges: list[Exchange], folder: Path | None) -> None:
    mark, rest = line.text[0], line.text[1:]
    if mark == ">":
        exchanges.append(Exchange(line.number, [_unescaped(rest) or rest.strip()], folder=folder))
        return
    if not (mark.isspace() or _MARKED.match(line.text)):
        raise Unsolvable("A line must start with one of > | = + ! ? x i #, or be indented.")
    if not exchanges:
        raise Unsolvable("The first line must be a message, which starts with >.")
    exchange = exchanges[-1]
    if mark == "|":
        if exchange.reply_lines:
            raise Unsolvable("A | line continues a message, so it must come before the reply.")
        exchange.message_lines.append(_unescaped(rest) or rest.lstrip(" "))  # a leading tab is an empty cell
        return
    exchange.reply_lines.append(line)
    if not mark.isspace():
        exchange.expectations.append(
            (line.number, read_expectation(mark.lower(), split_comment(line.text)[0][1:].strip()))
        )


def _unescaped(rest: str) -> str | None:
    if not (match := _ESCAPED.fullmatch(rest)):
        return None
    try:
        return str(json.loads(match[1], strict=False))
    except ValueError:
        raise Unsolvable('After a backslash, the line must be a JSON string, such as "\\t100".') from None
