"""Compares a transcript with today's replies."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple

from pvchat.core.reply import Reply
from pvchat.files.transcripts.expectations import (
    ExpectedDetail,
    ExpectedFigure,
    ExpectedStatus,
    ExpectedWarning,
    answer_words,
)
from pvchat.files.transcripts.format import Exchange, recorded_lines, split_comment
from pvchat.files.writing import FileReply

_STATUS_WORDS = {"answer": "an answer", "question": "a question", "error": "an error", "info": "information"}


class Mismatch(NamedTuple):
    line: int
    message: str
    expected: str
    actual: str


def mismatches(exchange: Exchange, reply: Reply, *, strict: bool = False) -> list[Mismatch]:
    found = sorted((*_figure_mismatches(exchange, reply), *_other_mismatches(exchange, reply)))
    if strict and not found and not isinstance(reply, FileReply):
        found += _text_mismatch(exchange, reply)
    return [Mismatch(line, exchange.message, expected, actual) for line, expected, actual in found]


def has_same_figures(exchange: Exchange, reply: Reply) -> bool:
    return bool(reply.answers) and not any(_figure_mismatches(exchange, reply))


def _figure_mismatches(exchange: Exchange, reply: Reply) -> Iterator[tuple[int, str, str]]:
    expected = [(line, figure) for line, figure in exchange.expectations if isinstance(figure, ExpectedFigure)]
    if not expected:
        return
    for (line, figure), answer in zip(expected, reply.answers, strict=False):
        if not figure.agrees_with(answer):
            yield line, figure.written, answer_words(answer)
    if missing := expected[len(reply.answers) :]:
        line, figure = missing[0]
        yield line, figure.written, "no further answer" if reply.answers else _summary(reply)
    for answer in reply.answers[len(expected) :]:
        yield expected[-1][0], "no further answer", answer_words(answer)


def _other_mismatches(exchange: Exchange, reply: Reply) -> Iterator[tuple[int, str, str]]:
    warnings = {caution.code: caution.message for caution in reply.warnings}
    for line, expectation in exchange.expectations:
        match expectation:
            case ExpectedStatus(status) if status != reply.status:
                yield line, _STATUS_WORDS[status], _summary(reply)
            case ExpectedDetail(label, figure):
                detail = expectation.found_in(reply.details)
                labels = ", ".join(each.label for each in reply.details) or "none"
                if detail is None or not figure.agrees_with(detail):
                    yield line, figure.written, answer_words(detail) if detail else f"no “{label}” (details: {labels})"
            case ExpectedWarning(code, True) if code not in warnings:
                yield line, f"the warning {code}", f"only {', '.join(warnings)}" if warnings else "no warning"
            case ExpectedWarning(code, False) if code in warnings:
                yield line, f"no warning {code}", warnings[code]


def _text_mismatch(exchange: Exchange, reply: Reply) -> list[tuple[int, str, str]]:
    """The first line whose words differ. Spacing is not compared."""
    denials = {line for line, wanted in exchange.expectations if isinstance(wanted, ExpectedWarning) and not wanted[1]}
    written = [line for line in exchange.reply_lines if line.number not in denials and line.text[0] != "+"]
    number = exchange.line
    for old, new in zip_longest(written, recorded_lines(reply), fillvalue=None):
        number, expected = old or (number, "")
        if (new or "").split() not in (expected.split(), split_comment(expected)[0].split()):
            return [(number, expected.strip() or "no further line", (new or "no further line").strip())]
    return []


def _summary(reply: Reply) -> str:
    said = "; ".join(map(answer_words, reply.answers)) or reply.message.partition("\n")[0]
    return f"{_STATUS_WORDS[reply.status]}: {said}"
