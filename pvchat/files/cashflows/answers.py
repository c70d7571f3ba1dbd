"""Joins a short answer, such as `day first` or `it is worth 25,000`, to the message about a table that came before."""

import re

from pvchat.files.cashflows.choices import blanked, read_choices
from pvchat.files.cashflows.closing_value import as_closing_value, find_closing_value
from pvchat.files.cashflows.holdings import VALUE_QUESTION
from pvchat.files.cashflows.sources import find_cells
from pvchat.files.paths import find_paths

_FILLER = re.compile(r"(?i)(?:\W|\b(?:ok|okay|yes|no|oh|sorry|actually|so|and|please|thanks|it|is|its|s|they|are)\b)*+")


def joined(earlier: str, reply: str, answer: str) -> str | None:
    pasted = find_cells(earlier)
    if not pasted and not find_paths(earlier, None):
        return None
    answer = (VALUE_QUESTION in reply and as_closing_value(answer)) or answer.strip()
    choices = read_choices(answer)
    value = find_closing_value(choices.message)
    if not (value or choices.words) or not _FILLER.fullmatch(blanked(choices.message, [value.span] if value else [])):
        return None
    if value and (old := find_closing_value(earlier)):
        earlier = blanked(earlier, [old.span])
    words = [*choices.words, *([answer[slice(*value.span)].lstrip(",.; ")] if value else [])]
    return earlier.rstrip() + ("\n" if pasted else " ") + " ".join(words)
