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
_MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
_CLOCK = r"(?:(?:t|,? )\d\d?:\d\d[\d:.]*(?: ?[ap]m)?(?: ?(?:z|utc|gmt|[-+][\d:]+))?)?"
_DAY, _NAMED, _YEAR = r"(?P<d>\d\d?)(?:st|nd|rd|th)?", r"(?P<m>[^\W\d]{3,10})\.?", r"(?P<y>\d{4}|\d\d)"
_DATES = [
    re.compile(_WEEKDAY + spelling + _CLOCK)
    for spelling in (
        r"(?P<y>\d{4})[-/.年] ?(?P<m>\d\d?|[a-z]{3})[-/.月] ?(?P<d>\d\d?)[日.]?",
        rf"(?P<d>\d\d?)(?P<either>[-/])(?P<m>\d\d?)[-/]{_YEAR}",
        rf"(?P<d>\d\d?)(?P<dotted>\.) ?(?P<m>\d\d?)\. ?{_YEAR}",
        rf"{_DAY}\.?[-/ ]?(?:of )?{_NAMED},?[-/ ]?{_YEAR}",
        rf"{_NAMED}[-/ ]{_DAY}(?:, ?|[-/ ]){_YEAR}",
    )
]
_UNITS = {"y": 1, "q": 4, "m": 12, "w": 52, "d": 365}
_COUNTED = re.compile(r"(year|yr|y|quarter|qtr|q|month|mo|m|week|wk|day|period|t|cf)\.? ?=? ?(\d{1,6}):?")
_CALENDAR = [
    (re.compile(spelling), per_year)
    for spelling, per_year in (
        (r"(?:fy|cy) ?'?(?P<y>\d{4}|\d\d)[aefp]?", 1),
        (r"(?P<y>(?:19|20)\d\d)[aefp]", 1),
        (r"q(?P<n>[1-4])[-/ ]?(?:fy)?'?(?P<y>\d{4}|(?<=\D)\d\d)", 4),
        (r"(?P<y>\d{4})[-/ ]?q(?P<n>[1-4])", 4),
        (r"(?P<y>(?:19|20)\d\d)[-/m](?P<n>0?[1-9]|1[0-2])", 12),
        (r"(?P<n>0?[1-9]|1[0-2])[-/](?P<y>\d{4})", 12),
        (r"(?P<n>[^\W\d]{3,10})\.?(?:[-/ ]'?(?P<y>\d{4}|\d\d))?", 12),
    )
]
_FISCAL_YEAR = re.compile(r"(?:FY ?)?(\d{4})[-/](?:\d\d)?(\d\d)")
_LONGEST_TIME = 50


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
    text = plain_cell(cell).lower()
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
    text = plain_cell(cell).lower()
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


def _month(text: str) -> int:
    return int(text) if text.isdecimal() else _MONTHS.get(text, 0)


def _full_year(digits: str) -> int:
    year = int(digits)
    return year if len(digits) == 4 else year + (2000 if year < 70 else 1900)
