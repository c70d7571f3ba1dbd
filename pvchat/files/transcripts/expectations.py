"""What a transcript's line can expect of a reply: a figure, a warning or a status."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple, get_args

from pvchat.core.figures import Style
from pvchat.core.problems import Unsolvable
from pvchat.core.reply import Figure, Status, WarningCode
from pvchat.render.safety import safe_line

MARKS: dict[Status, str] = {"question": "?", "error": "x", "info": "i"}

_LONGEST_ANSWER = 1_000
_LABEL = re.compile(r"(?:[^()]|\([^()]*\))*:")  # up to the last colon that is not in brackets
_FIGURE = re.compile(
    r"(?P<before>\D*?)(?P<digits>(?:\d|(?<![^\W\d])\.(?=\d))(?:\d|[.,](?=\d)|[ \xa0\u202f'’](?=\d{3}(?!\d)))*)"
    r"(?:e(?P<power>[-+]?\d{1,6}))?\s*(?P<unit>%|(?:year|month|quarter|week|day)(?=s?\b))?",
    re.IGNORECASE,
)
_WARNING = re.compile(r"(no\s+)?([a-z]+(?:-[a-z]+)+)\b", re.IGNORECASE)
_COUNTS = ("payments", "number")  # may be written as so many months or years


class ExpectedFigure(NamedTuple):
    written: str
    value: Decimal  # with as many decimals as were written
    unit: str  # "%", a unit of time in the singular, or nothing

    def agrees_with(self, answer: Figure) -> bool:
        if self.unit == "%":
            fits = answer.unit == "rate"
        else:
            fits = not self.unit or answer.unit in (f"{self.unit}s", *_COUNTS)
        actual = answer.value * 100 if self.unit == "%" else answer.value
        last_place = Decimal((0, (1,), int(self.value.as_tuple().exponent)))
        return fits and abs(actual - self.value) <= last_place * Decimal("0.500000001")


class ExpectedDetail(NamedTuple):
    label: str
    figure: ExpectedFigure

    def found_in(self, details: Iterable[Figure]) -> Figure | None:
        named = [detail for detail in details if detail.label.casefold().split() == self.label.casefold().split()]
        return max(named, key=self.figure.agrees_with, default=None)


class ExpectedWarning(NamedTuple):
    code: str
    present: bool


class ExpectedStatus(NamedTuple):
    status: Status


Expectation = ExpectedFigure | ExpectedDetail | ExpectedWarning | ExpectedStatus


def read_expectation(mark: str, text: str) -> Expectation:
    if mark == "=":
        if figure := _read_figure(text):
            return figure
        raise Unsolvable("An = line needs a figure, as in “= present value: $7,413.72”.")
    if mark == "+":
        if (figure := _read_figure(text)) and (label := split_label(text)[0]):
            return ExpectedDetail(label, figure)
        raise Unsolvable("A + line needs a label and a figure, as in “+ total interest: $951.88”.")
    if mark == "!":
        if match := _WARNING.match(text):
            return _expected_warning(match[2].lower(), present=not match[1])
        raise Unsolvable("A ! line needs a warning's code, as in “! rate-scale” or “! no rate-scale”.")
    return ExpectedStatus(next(status for status, own in MARKS.items() if own == mark))


def answer_words(answer: Figure) -> str:
    """The answer as it was shown, led by a plain figure where that would not read back as its value."""
    label, display = safe_line(answer.label), safe_line(answer.display)
    plain = Style().show(answer.value, answer.unit)
    for words in (f"{label}: {display}", f"{label}: {plain} ({display})"):
        if (figure := _read_figure(words)) and figure.agrees_with(answer) and not _is_compound(words, figure):
            return words
    return plain


def split_label(text: str) -> tuple[str, str]:
    label = _LABEL.match(text)
    return (label[0][:-1].strip(), text[label.end() :].strip()) if label else ("", text)


def _expected_warning(code: str, *, present: bool) -> ExpectedWarning:
    """To deny a code that does not exist would be a check that cannot fail."""
    if present or code in get_args(WarningCode):
        return ExpectedWarning(code, present)
    from difflib import get_close_matches

    hint = "".join(f" Did you mean {near}?" for near in get_close_matches(code[:100], get_args(WarningCode), 1))
    raise Unsolvable(f"There is no warning “{code[:100]}”.{hint}")


def _is_compound(words: str, figure: ExpectedFigure) -> bool:
    """Whether it reads like “3 years 4 months”, of which only the 3 would be checked."""
    return bool(figure.unit) and re.search(rf"\d {figure.unit}s?,? (?:and )?\d", split_label(words)[1][:24]) is not None


def _read_figure(text: str) -> ExpectedFigure | None:
    match = _FIGURE.match(split_label(text)[1]) if len(text) <= _LONGEST_ANSWER else None
    if not match:
        return None
    digits = _with_decimal_point(re.sub(r"[^\d.,]", "", match["digits"]), euros="€" in text)
    if digits.count(".") > 1:
        return None
    negative = re.search(r"[-−–(]\s*(?:\w{0,3}\W{0,2})$", match["before"])
    value = Decimal(f"{'-' if negative else ''}{digits}e{max(min(int(match['power'] or 0), 990_000), -990_000)}")
    return ExpectedFigure(text, value, (match["unit"] or "").lower())


def _with_decimal_point(digits: str, *, euros: bool) -> str:
    decimal_comma = re.search(r"\.\d+,\d+$|,(?:\d\d?|\d{4,})$|^0,", digits)
    if decimal_comma or digits.count(".") > 1 or (euros and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", digits)):
        return digits.replace(".", "").replace(",", ".")
    return digits.replace(",", "")
