"""Finds the cash flows that come with a message. Every message passes here, so the rest is imported on need."""

import re
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

_HINT_OF_PATH = re.compile(r"\.[A-Za-z]{3}|[/\\](?:(?<!\w.)|(?!\w))")
_HINT_OF_CELLS = re.compile(r"""(?i)[\n\t\r]|\b(?:date|when|year|period)["']? ?[:=]|-\d\d[t ]\d\d:\d\d""")
_LONGEST_ANSWER = 300


class Attachment(NamedTuple):
    """Signed flows, earliest first. With neither periods nor dates, they fall one a period."""

    rest: str  # the message, with spaces in place of the path or block and of any choices about reading it
    amounts: tuple[Decimal, ...]
    periods: tuple[int, ...] | None = None  # may have gaps and repeats
    per_year: int = 1
    dates: tuple[date, ...] | None = None
    currency: str = ""
    notes: tuple[str, ...] = ()  # what was used, and what was left out
    source: str | None = None  # words that name the same data again; None for a paste
    name: str = ""  # of the project, where the table has several
    # Each project of a table that has several, to be answered side by side. `amounts` is then empty.
    cases: tuple["Attachment", ...] = ()


def find_attachment(text: str, folder: Path | None, *, read_files: bool = True) -> Attachment | None:
    """The flows of the file that `text` names, relative to `folder`, or of the block of cells that it holds."""
    if not (_HINT_OF_CELLS.search(text) or _HINT_OF_PATH.search(text)):
        return None
    from pvchat.files.cashflows.sources import read_source
    from pvchat.files.paths import quoted

    found = read_source(text, folder or Path(), read_files)
    if found is None:
        return None
    rest, cases, source = found
    each = [Attachment(rest, *flows[:-1], source, flows.name) for flows in cases]
    if len(each) == 1:
        return each[0]
    named = tuple(case._replace(source=source and f"{source} only {quoted(case.name)}") for case in each)
    notes = tuple(dict.fromkeys(note for case in each for note in case.notes))
    return Attachment(rest, (), currency=each[0].currency, notes=notes, source=source, cases=named)


def with_answer(earlier: str, reply: str, answer: str) -> str | None:
    """`earlier` with `answer` added, where that only says how to read its table. `reply` is what came between."""
    if len(answer) > _LONGEST_ANSWER or not (_HINT_OF_CELLS.search(earlier) or _HINT_OF_PATH.search(earlier)):
        return None
    from pvchat.files.cashflows.answers import joined

    return joined(earlier, reply, answer)


def path_spans(text: str, folder: Path | None = None) -> list[tuple[int, int, str]]:
    """Start, end (quotes included) and path of each file named. Given a folder, finds unquoted names with spaces."""
    if not _HINT_OF_PATH.search(text):
        return []
    from pvchat.files.paths import find_paths

    return find_paths(text, folder)
