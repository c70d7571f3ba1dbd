"""Reads when the flows of a table fall: on dates, or in numbered periods."""

import re
from datetime import date, timedelta
from itertools import accumulate, pairwise
from typing import NamedTuple

from pvchat.core import limits
from pvchat.core.periods import period_name
from pvchat.files.cashflows.cells import Kind, whole_number
from pvchat.files.cashflows.choices import Ambiguous, Choices
from pvchat.files.cashflows.columns import Column
from pvchat.files.cashflows.grid import Cell, Grid, Row, shown
from pvchat.files.cashflows.headings import Role, periods_a_year, role_of
from pvchat.files.cashflows.layout import CALENDAR_YEARS
from pvchat.files.cashflows.time_cells import Day, Period, calendar_date, fiscal_year, read_day, read_period
from pvchat.files.cashflows.vocabulary import heads

_SERIAL_DAYS = range(10_000, 110_000)  # as spreadsheets count them: from 1927 to 2201
_SERIAL_EPOCH = date(1899, 12, 30)


class Times(NamedTuple):
    periods: list[int] | None = None
    per_year: int = 1
    dates: list[date] | None = None
    day_first: bool | None = None  # None where no date depends on it


def read_times(grid: Grid, rows: list[Row], columns: list[Column], choices: Choices, notes: list[str]) -> Times:
    if not columns:
        return Times()
    column = columns[-1]
    if holds_dates(column):
        return _dates(grid, rows, column.position, choices, notes)
    labels, per_year = _periods(grid, rows, column)
    if len(columns) == 2 and all(label.year is None and 1 <= label.number <= per_year for label in labels):
        years, _ = _periods(grid, rows, columns[0])
        labels = [label._replace(year=year.year or year.number) for label, year in zip(labels, years, strict=True)]
    if per_year == 1 and not periods_a_year(column.heading):
        _refuse_unnamed_calendar(grid, rows, column, [label.number for label in labels])
    periods = _counted(grid, rows, column, labels, per_year, notes)
    if len(set(periods)) < len(periods):
        notes.append(f"Flows in the same {period_name(per_year)} are added together.")
    if max(periods) - min(periods) >= len(set(periods)):
        notes.append(f"A {period_name(per_year)} that is not listed has no flow.")
    return Times(periods, per_year)


def holds_dates(column: Column) -> bool:
    if column.mostly(Kind.DATE):
        return True
    named = heads(column.heading, "date")
    counted = any(read_period(cell) or _is_count(cell) for cell in column.sample[:1])
    return named and not counted


def _is_count(cell: Cell) -> bool:
    number = whole_number(cell)
    return number is not None and number < CALENDAR_YEARS.stop


def _dates(grid: Grid, rows: list[Row], column: int, choices: Choices, notes: list[str]) -> Times:
    days = []
    for row in rows:
        day = read_day(row.at(column)) or _numeric_day(row.at(column))
        if day is None:
            raise grid.bad_cell(row, column, "is not a date")
        days.append(day)
    day_first = _day_first(grid, rows, column, days) if choices.day_first is None else choices.day_first
    order = "day first" if day_first else "month first"
    if matters := any(day.day_first != day.month_first for day in days):
        notes.append(f"Read the dates {order}.")
    dates = []
    for row, day in zip(rows, days, strict=True):
        found = day.day_first if day_first else day.month_first
        if found is None:
            raise grid.bad_cell(row, column, f"is not a date when read {order}, as the others are")
        dates.append(found)
    return Times(dates=dates, day_first=day_first if matters else choices.day_first)


def _numeric_day(cell: Cell) -> Day | None:
    """A spreadsheet's serial number, or 20260131."""
    number = whole_number(cell) or 0
    if number in _SERIAL_DAYS:
        found: date | None = _SERIAL_EPOCH + timedelta(number)
    elif number // 10_000 in CALENDAR_YEARS:
        found = calendar_date(number // 10_000, number // 100 % 100, number % 100)
    else:
        return None
    return Day(found, found) if found else None


def _day_first(grid: Grid, rows: list[Row], column: int, days: list[Day]) -> bool:
    for day in days:
        if day.day_first is None or day.month_first is None:
            return day.month_first is None
    for row, day in zip(rows, days, strict=True):
        if day.day_first != day.month_first and not day.dotted:  # those who write 01.02.2026 put the day first
            raise Ambiguous(
                f"In {grid.name}, is “{shown(row.at(column))}” in {grid.place(row, column)} "
                f"{day.day_first:%d %B} (day first) or {day.month_first:%d %B} (month first)?",
                "day first",
                "month first",
            )
    return True


def _periods(grid: Grid, rows: list[Row], column: Column) -> tuple[list[Period], int]:
    fiscal = all(map(fiscal_year, column.sample))  # 2011-12 alone could be a month
    labels, per_year = [], None
    for row in rows:
        cell = row.at(column.position)
        number = fiscal_year(cell) if fiscal else whole_number(cell)
        label = read_period(cell) if number is None else Period(number)
        if label is None and row is rows[0] and role_of(cell) is Role.OUTFLOW:
            label = Period(0)  # “Initial investment” in place of a year
        if label is None:
            raise grid.bad_cell(row, column.position, "is not a year or a whole number of periods")
        if per_year and label.per_year not in (None, per_year):
            raise grid.bad_cell(row, column.position, f"is not a {period_name(per_year)} like those before it")
        per_year = per_year or label.per_year
        labels.append(label)
    return labels, per_year or periods_a_year(column.heading) or 1


def _refuse_unnamed_calendar(grid: Grid, rows: list[Row], column: Column, counts: list[int]) -> None:
    last = max(counts)
    if last in (4, 12) and counts[0] > 1 and (last, 1) in pairwise(counts):
        raise grid.bad_cell(rows[counts.index(1)], column.position, f"follows {last}: head it Month or Quarter")


def _counted(
    grid: Grid, rows: list[Row], column: Column, labels: list[Period], per_year: int, notes: list[str]
) -> list[int]:
    """Periods from the start. The calendar is shifted so that its earliest period is 0."""
    counts = [label.number if label.year is None else label.year * per_year + label.number - 1 for label in labels]
    small = sum(count < CALENDAR_YEARS.start for count in counts)
    # Plain numbers reach 1900 only in a list that long.
    on_calendar = [
        label.year is not None or (per_year == 1 and count in CALENDAR_YEARS and small < CALENDAR_YEARS.start // 2)
        for label, count in zip(labels, counts, strict=True)
    ]
    for row, count, dated in zip(rows, counts, on_calendar, strict=True):
        if dated != on_calendar[0]:
            raise grid.bad_cell(row, column.position, "does not go with the first: use calendar years or 0, 1, 2")
        if count > limits.FLOWS and not dated:
            raise grid.bad_cell(row, column.position, f"is past the limit of {limits.FLOWS:,} periods")
    named = any(isinstance(cell, str) and cell[:1].isalpha() and not cell[-1].isdigit() for cell in column.sample)
    months_by_name = named and per_year == 12 and not on_calendar[0] and min(counts) > 0
    if not on_calendar[0]:
        late_quarters = min(counts) > 1 and all(re.fullmatch("(?i)q[2-4]|[2-4]q", str(cell)) for cell in column.sample)
        through = _through_the_years(counts, per_year, named=months_by_name or late_quarters)
        if through is None:
            return counts
        counts = through
    first = min(counts)
    notes.append(f"Time is counted from the earliest {period_name(per_year)} in the table, which is not discounted.")
    return [count - first for count in counts]


def _through_the_years(counts: list[int], per_year: int, *, named: bool) -> list[int] | None:
    """Quarters, months or weeks of the calendar as a running count, or None where they are plain period numbers.

    Unless they are `named`, what shows the calendar is that they pass the end of a year: 12, 1, 2.
    """
    if per_year not in (4, 12, 52) or min(counts) < 1 or max(counts) > per_year:
        return None
    forwards, backwards = (
        list(accumulate(order, lambda last, count: last + (count - last) % per_year))
        for order in (counts, counts[::-1])
    )
    newest_first = backwards[-1] - backwards[0] < forwards[-1] - forwards[0]
    running = backwards if newest_first else forwards
    longest_step = per_year // 2 - (len(set(counts)) < len(counts))  # 1, 2, 3, 1, 2, 3 starts again
    steady = all(later - earlier <= longest_step for earlier, later in pairwise(running))
    if not (named or (running[-1] > per_year and steady)):
        return None
    return running[::-1] if newest_first else running
