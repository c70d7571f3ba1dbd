"""Interest factors that are named in words, or written loosely, put back into their notation."""

import re
from functools import cache

from pvchat.families.rates.factors import FACTOR_LABELS
from pvchat.formulas.tokens import Token, tokenise

_ALIASES = {label.upper(): symbol for symbol, label in FACTOR_LABELS.items()} | {
    "PVIF": "P/F",
    "FVIF": "F/P",
    "PVIFA": "P/A",
    "FVIFA": "F/A",
    "DISCOUNT FACTOR": "P/F",
    "PRESENT VALUE FACTOR": "P/F",
    "PV FACTOR": "P/F",
    "FUTURE VALUE FACTOR": "F/P",
    "FV FACTOR": "F/P",
    "ANNUITY FACTOR": "P/A",
    "PRESENT VALUE ANNUITY FACTOR": "P/A",
    "FUTURE VALUE ANNUITY FACTOR": "F/A",
    "FV ANNUITY FACTOR": "F/A",
}
# Beside one of these words outside the name, it may be another factor than the name alone says.
_QUALIFIERS = r"\b(?:annuit|series|uniform|gradient|future|fv\b|due\b|geometric|accumulat)"

_LINK = r"(?:[ ,;:]|at\b|for\b|over\b|with\b|and\b|in\b|of\b)+"
_RATE = r"(?:[ir] ?= ?)?(\d*\.?\d+) ?%(?: (?:a|per) (?:year|period))?(?: interest)?"
_COUNT = r"(?:n ?= ?|year )?(\d+(?:\.\d+)?)(?![.,]?\d| ?%)(?: ?(?:years?|yrs?|periods?)\b|(?! ?(?:mo|q|w|d|h)))"


def symbol_of(name: str) -> str:
    """P/A for any of "(p/a,", "P|A(" and "PVIFA"."""
    name = name.upper().strip("([,; ")
    return _ALIASES.get(name) or "/".join(re.findall("[PFAG]", name)[:2])


def worded_factor(text: str) -> list[Token] | None:
    """The tokens of a factor such as "P/A factor at 6% for 10 years", where the message has no other figure."""
    match = _wording().search(text)
    if not match or re.search(rf"\d|{_QUALIFIERS}", f"{text[: match.start()]} {text[match.end() :]}", re.I):
        return None
    name, rate, count, count_first, rate_last = match.groups()
    notation = f"({symbol_of(name)},{rate or rate_last}%,{count or count_first})"
    return [token._replace(start=match.start(), end=match.end()) for token in tokenise(notation)]


@cache
def _wording() -> re.Pattern[str]:
    name = rf"\b({'|'.join(_ALIASES)}|[pfa]/[pfag])\b\)?(?: factor)?"
    return re.compile(rf"\(?{name}{_LINK}(?:{_RATE}{_LINK}{_COUNT}|{_COUNT}{_LINK}{_RATE})\)?", re.I | re.ASCII)
