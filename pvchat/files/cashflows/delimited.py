"""Splits text into cells, having worked out what separates them.

`csv.Sniffer` is no help here: it is thrown by titles, and takes the comma of `1,250` for a separator.
"""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from pvchat.core.problems import Unsolvable
from pvchat.files.cashflows.cells import Kind, kind, read_amount
from pvchat.files.cashflows.choices import Ambiguous, Choices
from pvchat.files.cashflows.grid import (
    MOST_CELLS,
    SHEET_ROWS,
    Cell,
    Grid,
    gather_rows,
    shown,
    too_many_cells,
    too_many_flows,
)
from pvchat.files.cashflows.headings import Role, role_of

_DECLARED = re.compile(r'\s*+"?sep=(.)"?[,;\t ]*$', re.IGNORECASE | re.MULTILINE)
_DECORATION = re.compile(r"^(?:```\w*|[|+][ :]*+--[-|+:= ]*+) *+$", re.MULTILINE)  # code fences and table rules
_QUOTED = re.compile(r'"[^"]*"')
_ALIGNED = "  "
_NONE = "\0"  # never left in the text
_SAMPLE_LINES = 200
_SAMPLE_CHARACTERS = 50_000


def split_cells(text: str, name: str, choices: Choices) -> Grid:
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\0", "").rstrip("\n ")
    if text.count("\n") >= SHEET_ROWS:
        raise too_many_flows(name)
    if "--" in text or "```" in text:
        text = _DECORATION.sub("", text)
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() + 1 :]
    else:
        separator = _separator(text, choices)
    if separator == _ALIGNED:
        text = re.sub(r" {2,}", "\t", text.replace("\t", _ALIGNED))
        text = re.sub(r"(?m)^\t", "", text)
    elif separator == ", ":
        text = text.replace(", ", "\t")
    delimiter = separator if len(separator) == 1 else "\t"
    if text.count(delimiter) > MOST_CELLS:
        raise too_many_cells(name)
    return Grid(name, gather_rows(name, _lines(text, delimiter, name)), separator)


def _lines(text: str, delimiter: str, name: str) -> Iterator[list[Cell]]:
    count, has_quotes = 0, '"' in text
    try:
        for cells in csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True):
            # An unclosed quote swallows the rows below it, which must not pass for a long description.
            if has_quotes and any("\n" in cell and _holds_rows(cell, delimiter, len(cells)) for cell in cells):
                raise csv.Error
            count += 1
            yield [cell.strip() for cell in cells]
    except (csv.Error, ValueError) as error:
        raise Unsolvable(
            f"In {name}, row {count + 1} has a quotation mark that is never closed, or a huge cell."
        ) from error


def _holds_rows(cell: str, delimiter: str, width: int) -> bool:
    later = [line.split(delimiter) for line in cell.split("\n")[1:]]
    return any(len(line) >= width and any(read_amount(part.strip()) for part in line) for line in later)


def _separator(text: str, choices: Choices) -> str:
    filled = (line for line in io.StringIO(text[:_SAMPLE_CHARACTERS]) if not line.isspace())
    sample = [line.strip(" \n") for line in islice(filled, _SAMPLE_LINES)]
    lines = [_QUOTED.sub('""', line) if '"' in line else line for line in sample]
    figures = [bare for line, bare in zip(sample, lines, strict=True) if re.search(r"\d", line)]
    for separator in "\t;|":
        if 2 * sum(separator in line for line in figures) >= max(len(figures), 1) and _splits(sample, separator):
            return separator
    if any(_is_figure(part) for line in figures if _ALIGNED in line for part in line.split(_ALIGNED)[1:]) and (
        2 * sum(_ALIGNED in line and ", " not in line and not read_amount(line) for line in figures) > len(figures)
    ):
        return _ALIGNED
    numeric = [line for line in figures if _is_figure(re.split("[, ]", line)[0]) or read_amount(line)]
    if numeric and all(read_amount(line) for line in numeric) and (len(numeric) > 1 or "," not in numeric[0]):
        above = lines[: lines.index(numeric[0])]
        return _within_numbers(numeric, above[-1] if above else "", choices, lines)
    if numeric and all(", " in line and '"' not in line for line in figures) and ", " in lines[0]:
        return ", " if all(", ," not in line and ",," not in line for line in lines) else ","
    if numeric and all(" " in line and all(map(_is_figure, line.split())) for line in numeric):
        return "," if any(", " in line for line in numeric) else " "
    return ","


def _splits(lines: list[str], separator: str) -> bool:
    """Whether the separator sets figures apart, and is not just punctuation inside descriptions."""
    return any(_is_figure(part.strip(' "')) for line in lines if separator in line for part in line.split(separator))


def _within_numbers(numbers: list[str], heading: str, choices: Choices, lines: list[str]) -> str:
    """The separator where each line also reads as one number: `1,500` may be 500 in year 1."""
    inner = "," if "," in numbers[0] or "," in heading else " "
    if choices.one_column is not None:
        return _NONE if choices.one_column else inner
    roles = [role_of(part) for part in heading.split(inner)]
    parts = [line.split(inner) for line in numbers]
    if inner == "," and len(roles) > 1 and Role.UNKNOWN not in roles:
        return inner
    if any('",' in line or ',"' in line for line in lines) or ("," in heading and "," not in "".join(numbers)):
        return ","
    if not all(len(pair) == 2 and pair[0].isdecimal() and len(pair[0]) < 5 for pair in parts):
        return _NONE
    counts = [int(first) for first, _ in parts]
    if len(roles) > 1 and (inner == "," or roles[0] is Role.TIME):
        return inner
    if counts != list(range(counts[0], counts[0] + len(counts))) or any(second == "000" for _, second in parts):
        return _NONE
    if counts[0] == 0 or counts[0] >= 1900:
        return inner
    if counts[0] > 1 or roles == [Role.AMOUNT]:
        return _NONE
    raise Ambiguous(f"Is “{shown(numbers[0])}” one amount, or a period and an amount?", "one column", "two columns")


def _is_figure(text: str) -> bool:
    return kind(text.strip()) in (Kind.NUMBER, Kind.DATE)
