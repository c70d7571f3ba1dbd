"""A cell as a date or a period, in the spellings that people use."""

import re
from datetime import date
from typing import NamedTuple

from pvchat.files.cashflows.cell_text import plain_cell
from pvchat.files.cashflows.grid import Cell

_MONTH_NAMES = (
    "jan january januar janv janvier ene enero",
    "feb february februar févr février febrero",
    "mar march mär mrz märz mars marzo",
    "apr april avr avril abr abril",
    "may mai mayo",
    "jun june juni juin junio",
    "jul july juli juil juillet julio",
    "aug august août ago agosto",
    "sep sept september septembre septiembre",
    "oct october okt oktober octobre octubre",
    "nov november novembre noviembre",
    "dec december dez dezember déc décembre dic diciembre",
)
MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
_ZONE = r"(?:z|utc|gmt|[ecmp][sd]?t|ces?t|[bijk]st|ae[sd]t|sgt|hkt)\b"
_OFFSET = r"(?:[-+](?:[01]\d:?[0-5]\d|[01]?\d)| [-+](?:[01]\d:[0-5]\d|0\d[03]0|1[0-4][03]0(?=[,;\t]| [-+\d]|\Z)))(?!\d)"
CLOCK = (
    rf"(?:(?:t|,? )\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m)?(?: ?{_ZONE})?(?:{_OFFSET})?(?: ?{_ZONE}|\[[\w/]+\])?)?"
)
_REMARK = re.compile(r" as of .*| ?\([^\W\d]{1,3}\)| ?星期.| .요일|(?<=\d{4}-\d\d-\d\d)(?:z|[-+]\d\d:\d\d)$")
# The year before the first of each Japanese era, and of Taiwan's calendar.
_ERAS = {"令和": 2018, "r": 2018, "平成": 1988, "h": 1988, "昭和": 1925, "民國": 1911, "民国": 1911}
_ERA_YEAR = re.compile(rf"^({'|'.join(_ERAS)}) ?(\d{{1,3}}|元)(?=年|[./]\d\d?[./])")
_DAY, _NAMED, _YEAR = r"(?P<d>\d\d?)(?:st|nd|rd|th)?", r"(?P<m>[^\W\d]{3,10})\.?", r"(?P<y>\d{4}|\d\d)"
_DATES = [
    re.compile(_WEEKDAY + spelling + CLOCK)
    for spelling in (
        r"(?P<y>\d{4})[-/.年년] ?(?P<m>\d\d?|[a-z]{3})[-/.月월] ?(?P<d>\d\d?)[日일号.]?",
        rf"(?P<d>\d\d?)(?P<either>[-/])(?P<m>\d\d?)[-/]{_YEAR}",
        rf"(?P<d>\d\d?)(?P<dotted>\.) ?(?P<m>\d\d?)\. ?{_YEAR}",
        rf"{_DAY}\.?[-/ ]?(?:of )?{_NAMED},?[-/ ]?{_YEAR}",
        rf"{_NAMED}[-/ ]{_DAY}(?:, ?|[-/ ]){_YEAR}",
    )
]
_UNITS = {"y": 1, "q": 4, "m": 12, "w": 52, "d": 365}
_COUNTED = re.compile(r"(year|yr|y|quarter|qtr|q|month|mo|m|week|wk|day|period|t|cf)\.? ?=? ?(\d{1,6}):?")
_COUNT_FIRST = re.compile(r"([1-4])q|(\d\d?)[月월]")
_SHORT_YEAR = r"(?:[fc]y ?)?'?(?P<y>\d{4}|\d\d)[aefp]?"
_CALENDAR = [
    (re.compile(spelling), per_year)
    for spelling, per_year in (
        (r"(?:fy|cy) ?'?(?P<y>\d{4}|\d\d)[aefp]?", 1),
        (r"(?P<y>(?:19|20)\d\d)[aefp]", 1),
        (r"(?P<y>\d{4}) ?(?:年度?|년)", 1),
        (rf"(?:q|qtr ?|quarter )(?P<n>[1-4]),?[-/ ]?{_SHORT_YEAR}", 4),
        (rf"(?P<n>[1-4])(?:q|(?:st|nd|rd|th) (?:quarter|qtr),?|\. quartal)[-/ ]?{_SHORT_YEAR}", 4),
        (rf"{_SHORT_YEAR}[-/ 年]?q(?P<n>[1-4])", 4),
        (r"(?P<y>\d{4})(?:[-/ ]|年第?)(?P<n>[1-4])(?:q|四半期|季度)", 4),
        (rf"h(?P<n>[12])[-/ ]?{_SHORT_YEAR}", 2),
        (rf"(?P<n>[12])h[-/ ]?{_SHORT_YEAR}", 2),
        (rf"{_SHORT_YEAR}[-/ ]?h(?P<n>[12])", 2),
        (r"(?P<y>\d{4})[年년] ?(?P<n>0?[1-9]|1[0-2])[月월]", 12),
        (r"(?P<y>(?:19|20)\d\d)[-/m](?P<n>0?[1-9]|1[0-2])", 12),
        (r"(?P<n>0?[1-9]|1[0-2])[-/](?P<y>\d{4})", 12),
        (r"(?P<n>[^\W\d]{3,10})\.?(?:[-/ ]'?(?P<y>\d{4}|\d\d))?", 12),
    )
]
_FISCAL_YEAR = re.compile(r"(?:FY ?)?(\d{4})[-/](?:\d\d)?(\d\d)")
_LONGEST_TIME = 60


class Day(NamedTuple):
    """A date read in each order, or None where it cannot be. Where the spelling settles it, both are the same."""

    day_first: date | None
    month_first: date | None
    dotted: bool = False


class Period(NamedTuple):
    number: int
    per_year: int | None = None  # None where the label names no unit
    year: int | None = None  # of the calendar, in which `number` counts from 1


def read_day(cell: Cell) -> Day | None:
    if not isinstance(cell, str):
        return Day(cell, cell) if isinstance(cell, date) else None
    if len(cell) > _LONGEST_TIME:
        return None
    text = _with_western_year(_REMARK.sub("", plain_cell(cell).lower()))
    for spelling in _DATES:
        if match := spelling.fullmatch(text):
            year, month, day = _full_year(match["y"]), _month(match["m"]), int(match["d"])
            dotted = "dotted" in spelling.groupindex
            as_written = calendar_date(year, month, day)
            swapped = calendar_date(year, day, month) if dotted or "either" in spelling.groupindex else as_written
            return Day(as_written, swapped, dotted) if as_written or swapped else None
    return None


def calendar_date(year: int, month: int, day: int) -> date | None:
    try:
        return date(year, month, day)
    except ValueError:
        return None


def read_period(cell: Cell) -> Period | None:
    if not isinstance(cell, str) or len(cell) > _LONGEST_TIME:
        return None
    text = _with_western_year(plain_cell(cell).lower())
    if count := _COUNT_FIRST.fullmatch(text):
        return Period(int(count[1] or count[2]), 4 if count[1] else 12)
    if text in ("now", "today", "initial"):
        return Period(0)
    for spelling, per_year in _CALENDAR:
        if (match := spelling.fullmatch(text)) and (number := _month(match.groupdict().get("n", "1"))):
            return Period(number, per_year, _full_year(match["y"]) if match["y"] else None)
    match = _COUNTED.fullmatch(text)
    return Period(int(match[2]), _UNITS.get(match[1][0])) if match else None


def fiscal_year(cell: Cell) -> int | None:
    """The first year of `2026/27`."""
    match = _FISCAL_YEAR.fullmatch(plain_cell(cell)) if isinstance(cell, str) else None
    return int(match[1]) if match and (int(match[1]) + 1) % 100 == int(match[2]) else None


def _with_western_year(text: str) -> str:
    return _ERA_YEAR.sub(lambda era: str(_ERAS[era[1]] + (1 if era[2] == "元" else int(era[2]))), text)


def _month(text: str) -> int:
    return int(text) if text.isdecimal() else MONTHS.get(text, 0)


def _full_year(digits: str) -> int:
    year = int(digits)
    return year if len(digits) == 4 else year + (2000 if year < 70 else 1900)
