"""From a grid of cells to cash flows, stage by stage."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from pvchat.core import limits
from pvchat.core.problems import Unsolvable
from pvchat.files.cashflows.account import account_of, skipped_rows
from pvchat.files.cashflows.amounts import Amounts, read_amounts
from pvchat.files.cashflows.cases import split_cases, wanted_cases
from pvchat.files.cashflows.choices import Ambiguous, Choices, listing
from pvchat.files.cashflows.closing_value import find_closing_value
from pvchat.files.cashflows.columns import Selection, select_columns
from pvchat.files.cashflows.directions import with_directions
from pvchat.files.cashflows.grid import Grid, Row, shown, too_many_flows
from pvchat.files.cashflows.headings import Role, role_of
from pvchat.files.cashflows.holdings import Entry, Holding
from pvchat.files.cashflows.layout import Layout, find_layout
from pvchat.files.cashflows.rows import split_rows
from pvchat.files.cashflows.times import holds_dates, read_times
from pvchat.files.cashflows.trades import less_fees, with_signed_quantities
from pvchat.files.cashflows.vocabulary import Move


class Flows(NamedTuple):
    amounts: tuple[Decimal, ...]
    periods: tuple[int, ...] | None
    per_year: int
    dates: tuple[date, ...] | None
    currency: str
    notes: tuple[str, ...]
    name: str = ""  # where the table has several projects


class _Table(NamedTuple):
    """The rows that are flows, with their signed amounts."""

    layout: Layout
    selection: Selection
    rows: list[Row]
    asides: list[Row]
    read: Amounts
    moves: list[Move | None]
    remarks: list[str]

    def part(self, indexes: list[int]) -> "_Table":
        rows, moves = [self.rows[at] for at in indexes], [self.moves[at] for at in indexes]
        read = self.read._replace(values=[self.read.values[at] for at in indexes])
        return self._replace(rows=rows, read=read, moves=moves, remarks=list(self.remarks))


def read_flows(grid: Grid, choices: Choices) -> list[Flows]:
    """One list of flows for each project in the table that the message asks about."""
    layout = find_layout(grid)
    selections = select_columns(layout, choices)
    if len(selections) > 1:
        by_name = {shown(selection.amounts[0][0].heading): selection for selection in selections}
        names = wanted_cases(by_name, choices, grid.name)
        tables = {name: _read_table(_until_its_end(layout, by_name[name]), by_name[name], choices) for name in names}
    else:
        table = _read_table(layout, selections[0], choices)
        groups = split_cases(layout, table.rows, table.asides, table.read.values, table.selection, choices)
        if groups and table.selection.times and holds_dates(table.selection.times[-1]):
            whole = read_times(layout.grid, table.rows, table.selection.times, choices, [])
            choices = choices._replace(day_first=whole.day_first)  # one project's dates settle the others'
        tables = {name: table.part(groups[name]) for name in wanted_cases(groups, choices, grid.name)} or {"": table}
    if len(tables) > 1 and find_closing_value(choices.message):
        raise Ambiguous(f"Which project of {grid.name} has that value?", *(listing("only", [name]) for name in tables))
    return [_timed(table, choices)._replace(name=name) for name, table in tables.items()]


def _until_its_end(layout: Layout, selection: Selection) -> Layout:
    """Of projects side by side, the shorter leaves its last cells empty."""
    position = selection.amounts[0][0].position
    rows, _ = split_rows(layout, selection, Choices())
    last = max((row.position for row in rows if row.at(position) != ""), default=0)
    later = {row.position for row in rows if row.position > last}
    return layout._replace(body=[row for row in layout.body if row.position not in later])


def _read_table(layout: Layout, selection: Selection, choices: Choices) -> _Table:
    grid = layout.grid
    rows, asides = split_rows(layout, selection, choices)
    if choices.last_is_total and rows:
        asides.append(rows.pop())
    if not rows:
        raise Unsolvable(f"There are no cash flows in {grid.name}, only totals and notes.")
    if len(rows) > limits.FLOWS:
        raise too_many_flows(grid.name)
    remarks: list[str] = []
    read = read_amounts(layout, rows, asides, selection, choices, remarks)
    unsigned = [abs(value) for value in read.values] if selection.quantity else read.values
    directed = with_directions(grid, rows, unsigned, selection, choices, remarks)
    if not directed.from_words:
        directed = with_signed_quantities(grid, directed._replace(amounts=read.values), selection, choices, remarks)
    amounts = less_fees(grid, rows, read._replace(values=directed.amounts), selection, choices, remarks)
    label = rows[0].at(selection.times[0].position) if selection.times else ""
    if amounts[0] > 0 and role_of(label) is Role.OUTFLOW:
        amounts[0] = -amounts[0]
        remarks.append(f"Took “{shown(label)}” as an outflow.")
    if not selection.times:
        if choices.last_is_total is None:
            _ask_about_bare_total(grid, rows, amounts)
        remarks += skipped_rows(grid, rows, asides)
    return _Table(layout, selection, rows, asides, read._replace(values=amounts), directed.moves, remarks)


def _timed(table: _Table, choices: Choices) -> Flows:
    layout, selection, rows, asides, read, moves, remarks = table
    times = read_times(layout.grid, rows, selection.times, choices, remarks)
    amounts, periods, dates = tuple(read.values), None, None
    if times.dates:
        entries = sorted(map(Entry, times.dates, amounts, moves, rows), key=lambda entry: entry.day)
        holding = Holding(layout.grid, selection, asides, read, times.day_first)
        entries = sorted(holding.completed(entries, choices, remarks), key=lambda entry: entry.day)
        amounts, dates = tuple(entry.amount for entry in entries), tuple(entry.day for entry in entries)
    elif times.periods:
        order = sorted(range(len(amounts)), key=times.periods.__getitem__)
        amounts, periods = tuple(amounts[index] for index in order), tuple(sorted(times.periods))
    notes = (*account_of(layout, rows, asides, selection, times), *remarks)
    return Flows(amounts, periods, times.per_year, dates, read.currency, notes)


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
