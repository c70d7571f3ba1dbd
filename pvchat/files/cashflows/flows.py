"""From a grid of cells to cash flows, with an account of what was used and what was left out."""

from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from pvchat.core import limits
from pvchat.core.periods import period_name
from pvchat.core.problems import Unsolvable
from pvchat.files.cashflows.amounts import read_amounts
from pvchat.files.cashflows.choices import Ambiguous, Choices
from pvchat.files.cashflows.columns import Selection, select_columns
from pvchat.files.cashflows.grid import Grid, Row, shown, too_many_flows
from pvchat.files.cashflows.layout import find_layout
from pvchat.files.cashflows.rows import split_rows
from pvchat.files.cashflows.times import Times, read_times

_MOST_LISTED = 6


class Flows(NamedTuple):
    amounts: tuple[Decimal, ...]
    periods: tuple[int, ...] | None
    per_year: int
    dates: tuple[date, ...] | None
    currency: str
    notes: tuple[str, ...]


def read_flows(grid: Grid, choices: Choices) -> Flows:
    layout = find_layout(grid)
    grid = layout.grid
    selection = select_columns(layout, choices)
    rows, asides = split_rows(layout, selection)
    if choices.last_is_total and rows:
        asides.append(rows.pop())
    if not rows:
        raise Unsolvable(f"There are no cash flows in {grid.name}, only totals and notes.")
    if len(rows) > limits.FLOWS:
        raise too_many_flows(grid.name)
    remarks: list[str] = []
    times = read_times(grid, rows, selection.times, choices, remarks)
    amounts, currency = read_amounts(layout, rows, selection, choices, remarks)
    if not selection.times:
        if choices.last_is_total is None:
            _ask_about_bare_total(grid, rows, amounts)
        remarks += _skipped(grid, rows, asides)
    notes = (_used(grid, rows, selection, times), *_left_out(grid, layout.above + asides, selection), *remarks)
    when = times.dates or times.periods or range(len(amounts))
    order = sorted(range(len(amounts)), key=when.__getitem__)
    return Flows(
        tuple(amounts[index] for index in order),
        tuple(sorted(times.periods)) if times.periods else None,
        times.per_year,
        tuple(sorted(times.dates)) if times.dates else None,
        currency,
        notes,
    )


def _ask_about_bare_total(grid: Grid, rows: list[Row], amounts: list[Decimal]) -> None:
    *earlier, last = amounts
    # In -1000, 500, 500, 500, 500 the last is the sum too, but plainly one more of the same.
    if len(earlier) > 2 and last not in earlier and round(sum(earlier) - last, 2) == 0:
        word = grid.row_word
        raise Ambiguous(
            f"In {grid.line(rows[-1])} is the sum of the others. Is it a total?",
            f"last {word} is a total",
            f"last {word} is a flow",
        )


def _used(grid: Grid, rows: list[Row], selection: Selection, times: Times) -> str:
    first, last = (grid.row_label(row.position) for row in (rows[0], rows[-1]))
    extent = f"{len(rows):,} {grid.row_word}s ({first} to {last})" if len(rows) > 1 else f"{grid.row_word} {first}"
    inflow = "amounts" if len(selection.amounts) == 1 else "inflows"
    parts = [f"{inflow if sign > 0 else 'outflows'} from {column.title}" for column, sign in selection.amounts]
    if selection.times:
        unit = "date" if times.dates else period_name(times.per_year)
        parts.append(f"{unit}s from {' and '.join(column.title for column in selection.times)}")
    return f"Read {extent} of {grid.name}: {', '.join(parts)}."


def _left_out(grid: Grid, rows: list[Row], selection: Selection) -> list[str]:
    columns = [column.title for column in selection.others]
    lines = [
        f"{grid.row_word} {grid.row_label(row.position)} (“{shown(', '.join(map(str, row.filled[:4])))}”)"
        for row in rows[:_MOST_LISTED]
    ]
    return [
        f"Left out {_listed(items, total)}." for items, total in ((columns, len(columns)), (lines, len(rows))) if items
    ]


def _skipped(grid: Grid, rows: list[Row], asides: list[Row]) -> list[str]:
    """With no times to go by, an empty row might have been meant as a period with no flow."""
    filled = {row.position for row in asides}
    gaps = [a.position + 1 for a, b in pairwise(rows) if b.position > a.position + 1 and a.position + 1 not in filled]
    if not gaps:
        return []
    places = _listed([f"{grid.row_word} {grid.row_label(gap)}" for gap in gaps[:_MOST_LISTED]], len(gaps))
    return [f"Skipped empty {places}. For a period with no flow, write 0."]


def _listed(items: list[str], total: int) -> str:
    more = f" and {total - _MOST_LISTED:,} more" if total > _MOST_LISTED else ""
    return ", ".join(items[:_MOST_LISTED]) + more
