"""Reads a number as people write it: any grouping, a decimal point or comma, or words."""

import re
from decimal import Decimal
from typing import NamedTuple

from pvchat.core.figures import Grouping


class Numeral(NamedTuple):
    value: Decimal
    currency: str = ""
    grouping: Grouping | None = None
    marks: frozenset[str] = frozenset()  # money, signed, bracketed, worded, malformed, ambiguous


_WESTERN = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?")
_INDIAN = re.compile(r"[1-9]\d?(?:,\d\d)+,\d{3}(?:\.\d+)?")
_EUROPEAN = re.compile(r"[1-9]\d{0,2}(?:\.\d{3})+,\d+|[1-9]\d{0,2}(?:\.\d{3}){2,}")
_SPACED = re.compile(r"\d{1,3}(?: \d{3})+(?:[.,]\d+)?")
_POINT_OR_GROUP = re.compile(r"[1-9]\d{0,2}\.\d{3}")
_DECIMAL_COMMA = re.compile(r"\d+,\d\d?|0,\d+")
_PLAIN = re.compile(r"\d++|\d*+\.\d+")

_UNITS = """zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
seventeen eighteen nineteen"""
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_SMALL_WORDS = {word: n for n, word in enumerate(_UNITS.split())} | {
    w: 20 + 10 * n for n, w in enumerate(_TENS.split())
}
_SCALE_WORDS = {
    3: "thousand thousands grand k tys",
    5: "lakh lakhs lac lacs lpa",
    6: "million millions mil mill mn mm mio milion juta",
    7: "crore crores cr",
    9: "billion billions bn bil",
    12: "trillion",
}
SCALES = {word: Decimal(10) ** power for power, words in _SCALE_WORDS.items() for word in words.split()}
ATTACHED_SCALES = SCALES | {"m": SCALES["million"], "b": SCALES["billion"], "l": SCALES["lakh"]}
_SPOKEN_SCALES = {"hundred", "thousand", "million", "billion", "trillion", "lakh", "crore", "grand"}
_AFTER_A = {*_SPOKEN_SCALES, "half", "quarter"}
NUMBER_OPENERS = {*_SMALL_WORDS, "a", "half", "quarter"}


def read_digits(digits: str, *, is_rate: bool, points_group: bool) -> Numeral:
    """`points_group` says that the message writes thousands as in `30.000`."""
    if digits.isdigit():
        return Numeral(Decimal(digits))
    if _POINT_OR_GROUP.fullmatch(digits) and not is_rate:
        if points_group:
            return Numeral(Decimal(digits.replace(".", "")), grouping="european")
        return Numeral(Decimal(digits), marks=frozenset({"ambiguous"}))
    if _PLAIN.fullmatch(digits):
        return Numeral(Decimal(digits))
    if _DECIMAL_COMMA.fullmatch(digits) or (is_rate and re.fullmatch(r"\d\d?,\d+|\d{3},\d{4,}", digits)):
        return Numeral(Decimal(digits.replace(",", ".")))
    if _WESTERN.fullmatch(digits):
        return Numeral(Decimal(digits.replace(",", "")), grouping="western")
    if _INDIAN.fullmatch(digits):
        return Numeral(Decimal(digits.replace(",", "")), grouping="indian")
    if _EUROPEAN.fullmatch(digits):
        return Numeral(Decimal(digits.replace(".", "").replace(",", ".")), grouping="european")
    if _SPACED.fullmatch(digits):
        return Numeral(Decimal(digits.replace(" ", "").replace(",", ".")), grouping="spaced")
    return Numeral(Decimal(0), marks=frozenset({"malformed"}))


def read_words(words: list[str]) -> tuple[Decimal, int] | None:
    """The number that `words` open with, such as `two and a half million`, and how many words it takes."""
    if words[0] == "a" and _word_at(words, 1) not in _AFTER_A:
        return None
    total, group, used = Decimal(0), Decimal(0), 0
    for opening, value in _FRACTION_OPENINGS:
        if words[: len(opening)] == opening and _word_at(words, len(opening)) in _SPOKEN_SCALES:
            group, used = value, len(opening)
            break
    while used < len(words):
        word = words[used]
        if word in _SMALL_WORDS and (used == 0 or _continues(group, words[used - 1], _SMALL_WORDS[word])):
            group += _SMALL_WORDS[word]
        elif word == "hundred" and group:
            group *= 100
        elif word in SCALES and group:
            total, group = total + group * SCALES[word], Decimal(0)
        elif used and words[used : used + 3] == ["and", "a", "half"]:
            group, used = group + Decimal("0.5"), used + 2
        elif used and words[used : used + 2] == ["and", "half"]:
            group, used = group + Decimal("0.5"), used + 1
        elif used and word == "point" and _SMALL_WORDS.get(_word_at(words, used + 1), 10) < 10:
            group, used = group + Decimal(_SMALL_WORDS[words[used + 1]]) / 10, used + 1
        elif not (
            word == "and" and used and words[used - 1] == "hundred" and _word_at(words, used + 1) in _SMALL_WORDS
        ):
            break
        used += 1
    return (total + group, used) if used else None


_FRACTION_OPENINGS = [
    (opening.split(), Decimal(value))
    for opening, value in [
        ("three quarters of a", "0.75"),
        ("a quarter of a", "0.25"),
        ("quarter of a", "0.25"),
        ("a quarter", "0.25"),
        ("half a", "0.5"),
        ("a half", "0.5"),
        ("a", "1"),
    ]
]


def _word_at(words: list[str], index: int) -> str:
    return words[index] if index < len(words) else ""


def _continues(group: Decimal, previous: str, value: int) -> bool:
    return (
        previous in _SPOKEN_SCALES - {"grand"}
        or previous == "and"
        or (previous in _TENS.split() and value < 10 and group >= 20)
    )
