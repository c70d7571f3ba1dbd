"""The values in a call from a program, such as `c(1, 2)`, `'begin'` and `"2026-01-31"`, as a formula writes them."""

import re
from itertools import pairwise

_QUOTE = r"""["'“”‘’]"""
_ISO_DATE = rf"{_QUOTE}(\d{{4}})[-/](\d\d?)[-/](\d\d?)(?:[T ][\d:.+Z-]+)?{_QUOTE}"
_ENUM = r"(?:[a-z]\w*\.)*"
# Each spelling, and what takes its place.
_SPELLINGS = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"(?<=\d)_(?=\d)", ""),
        (rf"(?:new |\w+\.)?(?:date|datevalue|timestamp)\( *{_ISO_DATE} *\)", r"DATE(\1, \2, \3)"),
        (_ISO_DATE, r"DATE(\1, \2, \3)"),
        (r"\b(?:\w+\.date(?:time)?|datetime)\(", "DATE("),
        (rf"\b(?:new )?{_ENUM}(?:big)?decimal\( *{_QUOTE}?([-\d.]+){_QUOTE}? *\)", r"\1"),
        (rf"\b{_ENUM}(?:array|asarray|series|list)\( *(\[[^\[\]]*\]) *\)", r"\1"),
        (r"\b(?:c|array)\(((?:[^()]|\([^()]*\))*)\)", r"[\1]"),
        (r"\[ *\[(.*)\] *\]", lambda rows: "[" + re.sub(r"[\[\]]", "", rows[1]) + "]"),
        (r", *\]", "]"),
        (rf"(?:^|(?<=,)) *{_QUOTE}?{_ENUM}(?:begin|beginning|start|begofperiod){_QUOTE}? *(?=,|$)", " 1"),
        (rf"(?:^|(?<=,)) *{_QUOTE}?{_ENUM}(?:end|endofperiod){_QUOTE}? *(?=,|$)", " 0"),
        (r"^(?:none|null|nil|undefined)$", ""),
    )
]
_TUPLE = re.compile(r"\(([^()]*, [^()]*)\)")
_TYPE_SUFFIX = re.compile(r"(?<=\d)[mdfl]\b|(?<=\d)\.(?![\d\w])", re.IGNORECASE)


def as_formula(value: str, *, typed: bool) -> str:
    """In a `typed` language the m of 500m marks a decimal, and is not a million."""
    for pattern, replacement in _SPELLINGS:
        value = pattern.sub(replacement, value)
    if typed:
        value = _TYPE_SUFFIX.sub("", value)
        value = f"[{items[1]}]" if (items := _TUPLE.fullmatch(value)) else value
    return value


def is_list(value: str) -> bool:
    return bool(re.fullmatch(r"\[[^\[\]]*\]|\{[^{}]*\}|c\(.*\)", value.strip()))


def split_arguments(inside: str) -> list[str]:
    """At the semicolons that no bracket encloses, or failing those, at such commas."""
    marks: list[re.Match[str]] = []
    depth = 0
    for mark in re.finditer(r"[()\[\]{};,]", inside):
        depth += (mark[0] in "([{") - (mark[0] in ")]}")
        marks += [mark] if not depth and mark[0] in ";," else []
    marks = [mark for mark in marks if mark[0] == ";"] or marks
    # Among commas with a space after them, the one of 90,000 groups thousands.
    if any(inside.startswith(", ", mark.start()) for mark in marks):
        marks = [mark for mark in marks if not re.match(r"\d,\d{3}(?!\d)", inside[mark.start() - 1 : mark.end() + 4])]
    edges = [-1, *(mark.start() for mark in marks), len(inside)]
    return [inside[start + 1 : end].strip() for start, end in pairwise(edges)]
