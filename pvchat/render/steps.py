"""Lays out the working: numbered titles, with the arithmetic aligned on its equals signs."""

import re
from collections.abc import Sequence

from pvchat.core.reply import Step
from pvchat.render.lines import Line, Piece, cells, padded, paragraph, series_lines
from pvchat.render.safety import safe_line
from pvchat.render.symbols import symbol_key

_ROOM_FOR_ARITHMETIC = 44  # with less than this beside the titles, the arithmetic goes under them
_LONGEST_SYMBOL = 12
_LONE_NUMBER = re.compile(r"-?[\d,.]+")


def step_lines(steps: Sequence[Step], width: int) -> list[Line]:
    digits = len(str(len(steps)))
    title_width = max((cells(step.title) for step in steps), default=0) + 2
    margin = digits + 4
    longest = max((cells(stage) + len("PMT = ") for step in steps for stage in step.lines), default=0)
    beside = width - margin - title_width >= max(_ROOM_FOR_ARITHMETIC, longest)
    indent = margin + (title_width if beside else 2)
    lines: list[Line] = []
    for number, step in enumerate(steps, 1):
        label = Piece(f"  {number:>{digits}}  ", "quiet")
        rows = arithmetic_lines(step, width - indent)
        if beside:
            lines.append((label, Piece(padded(safe_line(step.title), title_width)), *rows.pop(0)))
        else:
            lines += paragraph(step.title, width, lead=label)
        lines += [(Piece(" " * indent), *row) for row in rows]
    return lines + series_lines(symbol_key(steps), width, "quiet", Piece(" " * margin + "where ", "quiet"))


def arithmetic_lines(step: Step, width: int) -> list[Line]:
    """The formula, then each stage of it: on one line where they are short, else one under another."""
    formula, *stages = [safe_line(part) for part in dict.fromkeys((step.formula, *step.lines)) if part] or [""]
    if not stages:
        return paragraph(formula, width)
    *between, result = stages
    if len(between) == 1 and _LONE_NUMBER.fullmatch(between[0]):  # it would only say the result twice
        between = []
    working = " = ".join((formula, *between, ""))
    if len(between) <= 1 and cells(working + result) <= width:
        return [(Piece(working), Piece(result, "strong"))]
    symbol, equals, rest = formula.partition(" = ")
    if equals and len(symbol) <= _LONGEST_SYMBOL:
        lines, lead = paragraph(rest, width, lead=Piece(symbol + equals)), Piece(" " * cells(symbol) + equals)
    else:
        lines, lead = paragraph(formula, width), Piece("  = ")
    for stage in between:
        lines += paragraph(stage, width, lead=lead)
    return lines + paragraph(result, width, "strong", lead)
