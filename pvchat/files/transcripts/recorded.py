"""Reads a saved exchange back into the reply that was shown."""

import re
from dataclasses import replace
from itertools import takewhile
from typing import cast, get_args

from pvchat.core.figures import Unit
from pvchat.core.reply import Caution, Figure, Reply, Status, WarningCode
from pvchat.files.transcripts.expectations import (
    ExpectedFigure,
    ExpectedStatus,
    ExpectedWarning,
    answer_words,
    split_label,
)
from pvchat.files.transcripts.format import INDENT, Exchange, SavedReply, recorded_lines, working_text
from pvchat.files.writing import FileReply

_WARNINGS = ("Warning: ", "Note: ", "As before: ")
_READING, _ASSUMED, _SPREADSHEET, _TRY = "Read as: ", "Assumed      ", "Spreadsheet  ", "    Try: "
_CHOICE = re.compile(r" {2,3}\d\d?  ")
_SENTENCE_END = (".", "?", ".”", ".)")


def is_file_command(exchange: Exchange) -> bool:
    return not exchange.expectations and exchange.message.lower().startswith(("/save", "/export"))


def saved_status(exchange: Exchange) -> Status:
    for _, expected in exchange.expectations:
        if isinstance(expected, ExpectedFigure | ExpectedStatus):
            return "answer" if isinstance(expected, ExpectedFigure) else expected.status
    return "info"


def saved_reading(exchange: Exchange) -> str:
    return _take_paragraph(_indented(exchange), _READING)[1]


def saved_reply(exchange: Exchange, today: Reply) -> Reply:
    """The reply as it was saved. Text has no unrounded figures, steps or tables, so `today` lends those that match."""
    if is_file_command(exchange):
        outcome = " ".join(line.text.strip() for line in exchange.reply_lines)
        outcome = outcome or "Reopening a conversation leaves its files as they are."
        return FileReply(exchange.message, "info", outcome, command=exchange.message)
    lines = tuple(line.text for line in exchange.reply_lines)
    today = replace(today, input=exchange.message)
    is_same = list(lines) == recorded_lines(today) and not isinstance(today, FileReply)
    return SavedReply(**vars(today if is_same else _parsed(exchange, today)), lines=lines, folder=exchange.folder)


def _parsed(exchange: Exchange, today: Reply) -> Reply:
    status, lines = saved_status(exchange), _indented(exchange)
    at_reading, reading = _take_paragraph(lines, _READING)
    spreadsheet = _take_paragraph(lines, _SPREADSHEET)[1] or None
    assumptions = _take_assumptions(lines)
    remarks, working = lines[:at_reading], lines[at_reading:]
    warnings = _take_warnings(remarks, exchange)
    # A choice that holds pasted cells cannot be put together again from its wrapped lines.
    choices = _take_choices(remarks) if status == "question" and "\n" not in exchange.message else ()
    opening = [line.text[1:].strip() for line in exchange.reply_lines if line.text[0] in "?xXiI"][:1]
    same_working = working == working_text(today)
    message = "\n".join(filter(None, (*opening, *remarks, *([] if same_working else working))))
    reply = Reply(
        exchange.message, status, message, reading, _answers(exchange, today), assumptions=assumptions,
        warnings=warnings, spreadsheet=spreadsheet, choices=choices,
    )  # fmt: skip
    return replace(reply, details=today.details, tables=today.tables, steps=today.steps) if same_working else reply


def _indented(exchange: Exchange) -> list[str]:
    return [line.text.removeprefix(INDENT) for line in exchange.reply_lines if line.text[0].isspace()]


def _answers(exchange: Exchange, today: Reply) -> tuple[Figure, ...]:
    same = {answer_words(answer): answer for answer in today.answers}
    saved = (expected for _, expected in exchange.expectations if isinstance(expected, ExpectedFigure))
    return tuple(same.get(figure.written) or _figure(figure) for figure in saved)


def _figure(saved: ExpectedFigure) -> Figure:
    label, display = split_label(saved.written)
    if saved.unit == "%":
        return Figure(label, saved.value / 100, "rate", display)
    unit = f"{saved.unit}s" if f"{saved.unit}s" in get_args(Unit) else "money"
    return Figure(label, saved.value, cast("Unit", unit), display)


def _take_lines(lines: list[str], at: int, hanging: int) -> list[str]:
    """Removes the line at `at` and those that hang from it, and gives them without their lead."""
    taken = [lines[at], *takewhile(lambda line: line[:hanging].isspace(), lines[at + 1 :])]
    del lines[at : at + len(taken)]
    return [line[hanging:] for line in taken]


def _take_paragraph(lines: list[str], lead: str) -> tuple[int, str]:
    at = next((at for at, line in enumerate(lines) if line.startswith(lead)), len(lines))
    return at, " ".join(map(str.strip, _take_lines(lines, at, len(lead)))) if at < len(lines) else ""


def _take_assumptions(lines: list[str]) -> tuple[str, ...]:
    at = next((at for at, line in enumerate(lines) if line.startswith(_ASSUMED)), None)
    assumptions: list[str] = []
    for line in [] if at is None else _take_lines(lines, at, len(_ASSUMED)):
        if assumptions and not assumptions[-1].endswith(_SENTENCE_END):
            line = f"{assumptions.pop()} {line}"
        assumptions.append(line)
    return tuple(assumptions)


def _take_warnings(lines: list[str], exchange: Exchange) -> tuple[Caution, ...]:
    warnings = []
    for _, expected in exchange.expectations:
        at = next((at for at, line in enumerate(lines) if line.startswith(_WARNINGS)), None)
        if isinstance(expected, ExpectedWarning) and expected.present and at is not None:
            lead = next(lead for lead in _WARNINGS if lines[at].startswith(lead))
            message = " ".join(_take_lines(lines, at, len(lead)))
            suggestion = _take_paragraph(lines, _TRY)[1] if "".join(lines[at : at + 1]).startswith(_TRY) else None
            code = cast("WarningCode", expected.code)
            warnings.append(Caution(code, message, suggestion, lead == "Note: ", lead == "As before: "))
    return tuple(warnings)


def _take_choices(lines: list[str]) -> tuple[str, ...]:
    choices = []
    at = next((at for at, line in enumerate(lines) if _CHOICE.match(line)), len(lines))
    while at < len(lines) and (number := _CHOICE.match(lines[at])):
        choices.append(" ".join(_take_lines(lines, at, number.end())))
    return tuple(choices)
