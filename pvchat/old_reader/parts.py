"""Cuts a problem into its lettered or numbered parts."""

import re
from typing import NamedTuple

from pvchat.old_reader.variants import MOST_VARIANTS

_LABEL = re.compile(
    r"(?<![^\s:;,.?])(?:\((?P<round>[a-l1-9]|[iv]{1,3})\)"
    r"|(?P<open>[a-l1-9]|[iv]{1,3})(?:\)|\.(?=\s|[a-z]{3})|-(?=\s[a-z])))",
    re.IGNORECASE,
)
_SEQUENCES = (
    ["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l"],
    ["1", "2", "3", "4", "5", "6", "7", "8", "9"],
    ["i", "ii", "iii", "iv", "v", "vi"],
)


class Parts(NamedTuple):
    """Each text keeps its place in the message, with spaces for the rest, so that spans still point true."""

    stem: str
    alone: list[str]
    with_stem: list[str]
    unlabelled: str


def split_parts(text: str) -> Parts | None:
    labels = list(_LABEL.finditer(text)) if ")" in text or text.count(".") > 1 or "- " in text else []
    if len(labels) < 2:
        return None
    for sequence in _SEQUENCES:
        found = _in_sequence(labels, sequence[:MOST_VARIANTS])
        if len(found) > 1 and not (sequence[0] == "1" and any(_ends_a_sentence(text, label) for label in found)):
            return _cut(text, found)
    return None


def _in_sequence(labels: list[re.Match[str]], sequence: list[str]) -> list[re.Match[str]]:
    found: list[re.Match[str]] = []
    for label in labels:
        if len(found) < len(sequence) and (label["round"] or label["open"]).lower() == sequence[len(found)]:
            found.append(label)
    return found


def _cut(text: str, labels: list[re.Match[str]]) -> Parts:
    stem = text[: labels[0].start()]
    ends = [*(label.start() for label in labels[1:]), len(text)]
    bodies = [text[label.end() : end].rjust(end) for label, end in zip(labels, ends, strict=True)]
    unlabelled = stem + "".join(body[label.start() :] for body, label in zip(bodies, labels, strict=True))
    return Parts(stem, bodies, [stem + body[len(stem) :] for body in bodies], unlabelled)


def _ends_a_sentence(text: str, label: re.Match[str]) -> bool:
    """The 1 of `in year 1. Then` is no label."""
    before = text[: label.start()].rstrip(" ")
    return label[0].endswith((".", "-")) and bool(before) and before[-1] not in ".?:;\n"
