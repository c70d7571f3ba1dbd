"""Brings a transcript up to date with today's replies, and keeps all that a person wrote in it."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from pvchat.core.reply import Reply
from pvchat.files.transcripts.expectations import ExpectedDetail, ExpectedWarning, answer_words
from pvchat.files.transcripts.format import (
    INDENT,
    Exchange,
    margin_of,
    recorded_lines,
    significant_lines,
    split_comment,
)
from pvchat.files.writing import FileReply

_LINE_END = re.compile(r"\r\r\n|\r\n|\r|\n")


def updated_text(text: str, exchanges: Sequence[Exchange], replies: Sequence[Reply]) -> str:
    """`text` has its own line ends. Messages, comments, spacing, and `+` and `! no` lines that still hold are kept."""
    lines, ends = _LINE_END.split(text), _LINE_END.findall(text)
    usual_end = Counter(ends or ["\n"]).most_common(1)[0][0]
    plain = "\n".join(lines).replace("\ufeff", "")
    margin = margin_of(plain)
    message_numbers = [number for number, line in significant_lines(plain) if line[0] in ">|"]
    blocks = [[line] for line in lines]
    taken = 0
    for exchange, reply in zip(exchanges, replies, strict=True):
        taken += len(exchange.message_lines)
        if isinstance(reply, FileReply):
            continue
        for number, _ in exchange.reply_lines:
            blocks[number - 1] = []
        for number, line in _placed(exchange, _new_lines(exchange, reply), message_numbers[taken - 1]):
            blocks[number - 1].append(margin + line)
    pieces = [line + end for block, end in zip(blocks, [*ends, usual_end], strict=True) for line in block]
    return "".join(pieces).removesuffix(usual_end if blocks[-1] else "")


def _new_lines(exchange: Exchange, reply: Reply) -> list[str]:
    lines = recorded_lines(reply)
    given = {caution.code for caution in reply.warnings}
    kept = []
    for _, expected in exchange.expectations:
        if isinstance(expected, ExpectedWarning) and not expected.present and expected.code not in given:
            kept.append(f"! no {expected.code}")
        elif isinstance(expected, ExpectedDetail) and (detail := expected.found_in(reply.details)):
            kept.append(f"+ {answer_words(detail)}")
    marked = sum(not line[0].isspace() for line in lines)
    return [*lines[:marked], *kept, *lines[marked:]]


def _placed(exchange: Exchange, lines: list[str], last_of_message: int) -> list[tuple[int, str]]:
    """Each new line, with the number of the old line whose place it takes, so that comments stay beside their lines."""
    places: defaultdict[str, list[int]] = defaultdict(list)
    for at, line in enumerate(lines):
        places[_identity(line)].append(at)
    numbers: dict[int, int] = {}
    orphans = []
    for number, old in exchange.reply_lines:
        line, comment = (old, "") if old in lines else split_comment(old)
        if same := places[_identity(line)]:
            numbers[at := same.pop(0)] = number
            lines[at] += comment
        elif comment:
            orphans.append((number, INDENT + comment.strip()))
    placed = []
    number = last_of_message
    for at, line in enumerate(lines):
        first = exchange.reply_lines[0].number if exchange.reply_lines else number
        number = max(number, numbers.get(at, first))
        placed.append((number, line))
    return placed + orphans


def _identity(line: str) -> str:
    """What makes an old line and a new one the same: answers and details go by their order, the rest by their words."""
    if line[0] in "=+":
        return line[0]
    return "status" if line[0] in "?xXiI" else " ".join(line.split())
