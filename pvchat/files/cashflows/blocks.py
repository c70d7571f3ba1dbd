"""Finds a block of cells pasted into a message, and leaves prose and lists of facts alone."""

import re
from typing import NamedTuple

from pvchat.core.problems import Span
from pvchat.files.cashflows.cells import Kind, kind
from pvchat.files.cashflows.headings import Role, is_summary, is_unit, role_of
from pvchat.files.cashflows.layout import FIGURES, counts_periods
from pvchat.files.cashflows.vocabulary import words_of

_ASKS = r"\b(?:[xm]?irr|x?npv|pv|fv|payback|profitability|worth|present value|future value|rate of return)\b"
_QUESTION = re.compile(rf"(?i){_ASKS}|\b(?:what|find|calculate|compute|how|these|following)\b|\?")
_ABOUT_FLOWS = re.compile(
    r"(?i)\b(?:[xm]?irr|x?npv|payback|net present|internal rate|profitability|(?:cash ?)?flows?)\b"
)
# The words typed on the same line just before a paste, and just after it.
_LEAD = re.compile(r"(?i)[^\t]*(?:\b(?:of|for|on)|[:?%]|irr|npv|payback) +(?=\S)")
_TRAIL = re.compile(r"(?i)(?<=[\d)]) +(?:at|@|with|using)\b[^\t]*$|(?<=\d)\?$")
_FACT = re.compile(
    r"\b(?:rate|years|months|term|life|periods|principal|loan|face|coupon|yield|annual|monthly|yearly|per|beta|pv|fv"
    r"|pmt|n|nper|i y|growth)\b"
)
_BETWEEN_CELLS = re.compile(r""", *(?=(?:[^"]*"[^"]*")*[^"]*$)""")
_LONGEST_WITH_QUOTES = 500
_MOST_WORDS_IN_A_CELL = 5


class _Line(NamedTuple):
    start: int
    end: int
    separator: str  # empty where the line is one cell
    cells: list[str]
    kinds: list[Kind]

    @property
    def is_data(self) -> bool:
        if Kind.NUMBER not in self.kinds:
            return False
        words = [cell for cell, found in zip(self.cells, self.kinds, strict=True) if found not in FIGURES]
        # Commas and semicolons are also punctuation, so the words between them must not look like a sentence.
        return self.separator in ("\t", "|") or not any(_is_prose(cell) or re.search(r"[\d:=]", cell) for cell in words)


def find_block(text: str) -> Span | None:
    lines = _lines(text)
    data = [index for index, line in enumerate(lines) if line.is_data]
    if not data:
        return None
    first, last = data[0], data[-1]
    separator = max((lines[index] for index in data), key=lambda line: len(line.cells)).separator
    while first > 0 and _belongs(lines[first - 1], separator):
        first -= 1
    while last + 1 < len(lines) and _belongs(lines[last + 1], separator):
        last += 1
    block = lines[first : last + 1]
    if 2 * len(data) <= data[-1] - data[0] + 1 or not _is_table(block, separator, text):
        return None
    return block[0].start, block[-1].end


def _lines(text: str) -> list[_Line]:
    lines: list[_Line] = []
    seen_data = False
    for match in re.finditer(r"[^\r\n]+", text):
        start, end = match.span()
        if not match[0].strip():
            continue
        if not seen_data and (lead := _LEAD.match(match[0])) and _QUESTION.search(lead[0]):
            lines.append(_Line(start, start + lead.end(), "", [lead[0]], [Kind.TEXT]))
            start += lead.end()
        trail = _TRAIL.search(text[start:end])
        line = _line(text, start, start + trail.start()) if trail else None
        if line and line.is_data and line.kinds[-1] is Kind.NUMBER:
            lines += [line, _Line(line.end, end, "", [text[line.end : end]], [Kind.TEXT])]
        else:
            lines.append(line := _line(text, start, end))
        seen_data = seen_data or line.is_data
    return lines


def _line(text: str, start: int, end: int) -> _Line:
    line = text[start:end].strip(" ")
    separator = next((mark for mark in "\t;|" if mark in line), "")
    if separator:
        cells = line.split(separator)
    elif kind(line.strip('"')) in FIGURES:
        cells = [line]
    elif "  " in line and ", " not in line:
        separator, cells = " ", re.split(" {2,}", line)
    elif " " in line and all(kind(word) in (Kind.NUMBER, Kind.DATE) for word in line.split()):
        separator, cells = " ", line.split()
    else:
        quotes = '"' in line and len(line) < _LONGEST_WITH_QUOTES
        cells = _BETWEEN_CELLS.split(line) if quotes else line.split(", " if ", " in line else ",")
        separator = "," * (len(cells) > 1)
    cells = [cell.strip().strip('"') for cell in cells]
    return _Line(start, end, separator, cells, [kind(cell) for cell in cells])


def _belongs(line: _Line, separator: str) -> bool:
    """Whether a line next to the figures is part of the table: its headings, a total, or a row with a bad cell."""
    first = line.cells[0]
    if first.startswith("```") or first.lower().startswith("sep="):
        return True
    if line.separator in ("\t", "|"):
        return (line.separator == separator and sum(cell != "" for cell in line.cells) > 1) or line.kinds[0] in FIGURES
    if line.separator == separator != "" and role_of(first) is Role.TIME:
        return True
    if any(_is_prose(cell) or "%" in cell or _QUESTION.search(cell) for cell in line.cells):
        return False
    if line.separator:
        return line.separator == separator or (not separator and role_of(first) is Role.TIME)
    if line.kinds[0] is not Kind.TEXT:
        # “8 percent” and “5 years” start like amounts, but belong to the question.
        return line.kinds[0] is not Kind.SPOILT or not (separator or re.search(r"\d \w{3}", first))
    role = role_of(first.split()[0] if separator == " " and first else first)
    if separator:
        return separator == " " and role is Role.TIME
    named = role in (Role.AMOUNT, Role.INFLOW, Role.OUTFLOW) or is_unit(first)
    return named and not first.endswith(":") and not re.search(r"[1-9]", first)


def _is_prose(cell: str) -> bool:
    return len(cell.split()) > _MOST_WORDS_IN_A_CELL or bool(_QUESTION.search(cell) and not is_summary(cell))


def _is_table(block: list[_Line], separator: str, text: str) -> bool:
    data = [line for line in block if line.is_data]
    headed = any(role_of(cell) in (Role.TIME, Role.AMOUNT) for cell in block[0].cells) and not block[0].is_data
    numbers = [line.kinds.count(Kind.NUMBER) for line in data]
    if not separator:
        bulleted = all(line.cells[0].startswith("- ") for line in data)
        return (len(data) >= 3 or (headed and len(data) == 2)) and not bulleted
    if len(block) == 1:
        return separator == "\t" and numbers[0] >= 2 and Kind.TEXT not in data[0].kinds[1:]
    if any(Kind.DATE in line.kinds or Kind.PERIOD in line.kinds for line in block):
        return len(data) > 1 or numbers[0] > 1
    if max(numbers) == 1 and max(len(line.cells) for line in data) > 1:
        # Labels with one figure each are as likely to be the facts of a loan as a list of flows.
        facts = any(_FACT.search(words_of(line.cells[0])) for line in data)
        return len(data) > 1 and not facts and (headed or bool(_ABOUT_FLOWS.search(text)))
    if separator in ("\t", "|", ";") or Kind.NUMBER not in block[0].kinds or Kind.TEXT in block[0].kinds:
        return True
    # Bare numbers over several lines are one long list, unless they count off the periods.
    firsts = [re.split("[, ]", line.cells[0])[0] for line in block if line.kinds[0] is Kind.NUMBER]
    return counts_periods(firsts, gaps=True) or counts_periods(data[0].cells)
