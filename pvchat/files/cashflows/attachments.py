"""Finds the cash flows that come with a message. Every message passes here, so the rest is imported on need."""

import re
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

_HINT_OF_PATH = re.compile(r"\.[A-Za-z]{3}|[/\\](?:(?<!\w.)|(?!\w))")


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


def find_attachment(text: str, folder: Path | None, *, read_files: bool = True) -> Attachment | None:
    """The flows of the file that `text` names, relative to `folder`, or of the block of cells that it holds."""
    if not ("\n" in text or "\t" in text or "\r" in text or _HINT_OF_PATH.search(text)):
        return None
    from pvchat.files.cashflows.sources import read_source

    found = read_source(text, folder or Path(), read_files)
    if found is None:
        return None
    rest, flows, source = found
    return Attachment(rest, *flows, source)


def path_spans(text: str, folder: Path | None = None) -> list[tuple[int, int, str]]:
    """Start, end (quotes included) and path of each file named. Given a folder, finds unquoted names with spaces."""
    if not _HINT_OF_PATH.search(text):
        return []
    from pvchat.files.paths import find_paths

    return find_paths(text, folder)
