"""Tells the user which rows and columns of a table were used, and which were left out."""

from itertools import pairwise

from pvchat.core.periods import period_name
from pvchat.files.cashflows.columns import Selection
from pvchat.files.cashflows.grid import Grid, Row, shown
from pvchat.files.cashflows.layout import Layout
from pvchat.files.cashflows.rows import is_balance
from pvchat.files.cashflows.times import Times

_MOST_LISTED = 6


def account_of(layout: Layout, rows: list[Row], asides: list[Row], selection: Selection, times: Times) -> list[str]:
    grid = layout.grid
    notes = [_used(grid, rows, selection, times), *_left_out(grid, layout.above + asides, selection)]
    if balances := [row.position for row in asides if any(map(is_balance, row.cells))]:
        notes.append(f"A balance is not a cash flow, so it is not counted as one: {_places(grid, balances)}.")
    if hidden := [row.position for row in rows if row.position in grid.hidden_rows]:
        notes.append(
            f"Counted hidden or filtered {_places(grid, hidden)}, as a spreadsheet's formulas do. "
            f"To leave them out, add “visible {grid.row_word}s only”."
        )
    return notes


def skipped_rows(grid: Grid, rows: list[Row], asides: list[Row]) -> list[str]:
    """With no times to go by, an empty row might have been meant as a period with no flow."""
    filled = {row.position for row in asides}
    gaps = [a.position + 1 for a, b in pairwise(rows) if b.position > a.position + 1 and a.position + 1 not in filled]
    return [f"Skipped empty {_places(grid, gaps)}. For a period with no flow, write 0."] if gaps else []


def _places(grid: Grid, positions: list[int]) -> str:
    return _listed([f"{grid.row_word} {grid.row_label(at)}" for at in positions[:_MOST_LISTED]], len(positions))


def _used(grid: Grid, rows: list[Row], selection: Selection, times: Times) -> str:
    first, last = (grid.row_label(row.position) for row in (rows[0], rows[-1]))
    extent = f"{len(rows):,} {grid.row_word}s ({first} to {last})" if len(rows) > 1 else f"{grid.row_word} {first}"
    inflow = "amounts" if len(selection.amounts) == 1 else "inflows"
    parts = [f"{inflow if sign > 0 else 'outflows'} from {column.title}" for column, sign in selection.amounts]
    if selection.quantity:
        parts[0] += f" times {selection.quantity.title}"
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


def _listed(items: list[str], total: int) -> str:
    more = f" and {total - _MOST_LISTED:,} more" if total > _MOST_LISTED else ""
    return ", ".join(items[:_MOST_LISTED]) + more
