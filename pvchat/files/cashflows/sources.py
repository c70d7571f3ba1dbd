"""From a message to the flows of the file that it names or the block that it holds."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from pvchat.core.problems import Span, Unclear, Unsolvable
from pvchat.files.paths import find_paths, locate, quoted

if TYPE_CHECKING:
    from pvchat.files.cashflows.choices import Choices
    from pvchat.files.cashflows.flows import Flows

_OTHER_FORMATS = (".xls", ".xlsb", ".ods", ".numbers", ".pdf", ".json")
_JOINER = r",? ?(?:\b(?:and|or|vs|versus)\b)? ?"
_FIRST_JOINER, _LAST_JOINER = re.compile(f"^{_JOINER}"), re.compile(rf"{_JOINER}\Z")
_ZIP_ARCHIVE = b"PK\x03\x04"
_OLD_OR_ENCRYPTED_WORKBOOK = b"\xd0\xcf\x11\xe0"


class Source(NamedTuple):
    rest: str  # of the message
    cases: "list[Flows]"
    words: str | None  # that name the same data again


def read_source(text: str, folder: Path, read_files: bool) -> Source | None:
    block, cells = find_cells(text) or (None, "")
    rest = text[: block[0]] + " " * (block[1] - block[0]) + text[block[1] :] if block else text
    paths = find_paths(rest, folder if read_files else None)
    if not block and not paths:
        return None
    spans = tuple((start, end) for start, end, _ in paths)
    if len({name for _, _, name in paths}) + bool(block) > 1:
        places = sorted((*spans, *filter(None, (block,))))
        each = tuple(dict.fromkeys(_with_only(kept, places, text) for kept in places))
        raise Unclear("I read one table of cash flows at a time. Which one shall I use?", spans=spans, choices=each)
    if paths and not read_files:
        raise Unclear(f"“{paths[0][2]}” is read when you send this.")

    from pvchat.files.cashflows.choices import Ambiguous, blanked, read_choices

    choices = read_choices(blanked(rest, spans))
    try:
        if block:
            return _source(_read_cells(cells, "the pasted cells", choices), choices, None)
        return _source(_read_file(locate(paths[0][2], folder), choices), choices, quoted(paths[0][2]))
    except Ambiguous as doubt:
        message = text.rstrip() + ("\n" if block else " ")
        raise Unclear(doubt.message, choices=tuple(message + answer for answer in doubt.answers)) from None


def _with_only(kept: Span, tables: list[Span], text: str) -> str:
    """The message without the other tables, or the words that joined them."""
    for start, end in reversed([span for span in tables if span != kept]):
        if start > kept[0]:
            text = _LAST_JOINER.sub("", text[:start]) + text[end:]
        else:
            text = text[:start] + _FIRST_JOINER.sub("", text[end:])
    return text


def find_cells(text: str) -> tuple[Span, str] | None:
    """Where cells are pasted in the message, and those cells."""
    if text.count(":") + text.count("=") > 1:
        from pvchat.files.cashflows.records import find_records

        if records := find_records(text):
            return records
    if not ("\n" in text or "\t" in text or "\r" in text):
        return None
    from pvchat.files.cashflows.blocks import find_block

    block = find_block(text)
    return (block, text[block[0] : block[1]]) if block else None


def _source(cases: "list[Flows]", choices: "Choices", path: str | None) -> Source:
    """Takes out of the message the closing value and the names of projects, which the flows now hold."""
    from pvchat.files.cashflows.cases import mention_of
    from pvchat.files.cashflows.choices import blanked
    from pvchat.files.cashflows.closing_value import find_closing_value

    words = list(choices.words)
    spans = [span for case in cases if case.name and (span := mention_of(case.name, choices.message))]
    if spans and len(cases) == 1 and choices.only is None:
        words.append(f"only {quoted(cases[0].name)}")
    if cases[0].dates and (value := find_closing_value(choices.message)):
        spans.append(value.span)
        words.append(f"worth {cases[0].amounts[-1]:f} on {cases[0].dates[-1]}")
    return Source(blanked(choices.message, spans), cases, path and " ".join((path, *words)))


def _read_file(path: Path, choices: "Choices") -> "list[Flows]":
    from pvchat.files.decoding import decode, read_bytes

    data = read_bytes(path)
    name = f"“{path.name}”"
    if path.suffix.lower() in _OTHER_FORMATS:
        raise Unsolvable(f"I read cash flows from CSV, TSV and xlsx files. Save {name} as one of those.")
    if data.startswith(_OLD_OR_ENCRYPTED_WORKBOOK):
        raise Unsolvable(f"{name} has a password or is in Excel's old format. Save it as a plain xlsx or CSV file.")
    if data.startswith(_ZIP_ARCHIVE):
        from pvchat.files.cashflows.workbook import read_workbook

        return read_workbook(data, name, choices)
    return _read_cells(decode(data, path.name), name, choices)


def _read_cells(text: str, name: str, choices: "Choices") -> "list[Flows]":
    from pvchat.files.cashflows.delimited import split_cells
    from pvchat.files.cashflows.flows import read_flows

    if choices.sheet is not None:
        raise Unsolvable(f"There is no sheet “{choices.sheet}” in {name}: only a workbook has sheets.")
    return read_flows(split_cells(text, name, choices), choices)
