"""Reads the amounts of a table: one decimal mark, one currency, and the right sign for each."""

from decimal import Decimal
from typing import NamedTuple

from pvchat.core import limits
from pvchat.files.cashflows.cells import Amount, read_amount
from pvchat.files.cashflows.choices import Ambiguous, Choices
from pvchat.files.cashflows.columns import Column, Selection
from pvchat.files.cashflows.grid import Grid, Row, shown
from pvchat.files.cashflows.headings import Role, currency_in, direction_of, power_of_ten, role_of, words_of
from pvchat.files.cashflows.layout import Layout

_NOTHING = Amount(Decimal(0), Decimal(0))


class _Entry(NamedTuple):
    row: Row
    column: int
    amount: Amount


def read_amounts(
    layout: Layout, rows: list[Row], selection: Selection, choices: Choices, notes: list[str]
) -> tuple[list[Decimal], str]:
    """Each row's signed amount, and the currency."""
    grid = layout.grid
    positions = [column.position for column, _ in selection.amounts]
    by_column = [[_entry(grid, row, position, positions) for row in rows] for position in positions]
    entries = [entry for column in by_column for entry in column]
    currency = _currency(layout, entries, selection)
    mark = choices.decimal_mark or _decimal_mark(grid, entries, currency)
    totals = [Decimal(0)] * len(rows)
    for (column, sign), own in zip(selection.amounts, by_column, strict=True):
        power = _power_of_ten(layout, column, notes)
        values = [_value(grid, entry, mark, power) for entry in own]
        if sign < 0 and (len(positions) > 1 or min(values) >= 0):
            values = _as_outflows(grid, own, values)
        totals = [total + value for total, value in zip(totals, values, strict=True)]
    if len(positions) == 1 and min(totals) >= 0:
        totals = _with_directions(grid, rows, totals, selection, notes)
    label = rows[0].at(selection.times[0].position) if selection.times else ""
    if totals[0] > 0 and role_of(label) is Role.OUTFLOW:
        totals[0] = -totals[0]
        notes.append(f"Took “{shown(label)}” as an outflow.")
    return totals, currency


def _entry(grid: Grid, row: Row, column: int, amount_columns: list[int]) -> _Entry:
    cell = row.at(column)
    if cell == "" and any(row.at(other) != "" for other in amount_columns):
        return _Entry(row, column, _NOTHING)
    amount = read_amount(cell)
    if amount is None:
        raise grid.bad_cell(row, column, "is not an amount")
    return _Entry(row, column, amount)


def _currency(layout: Layout, entries: list[_Entry], selection: Selection) -> str:
    grid = layout.grid
    formats = {(row, column): sign for row, column, sign in grid.currencies}
    codes = next((c.position for c in selection.others if words_of(c.heading) in ("currency", "ccy", "cur")), None)
    currency = ""
    for row, column, amount in entries:
        own = amount.currency or formats.get((row.position, column), "")
        if not own and codes is not None:
            own = currency_in(str(row.at(codes)).upper()) or shown(row.at(codes))
        if own and currency and own != currency:
            raise grid.bad_cell(row, column, f"is in {own}, while the amounts before it are in {currency}")
        currency = currency or own
    labels = (_labels(layout, column) for column, _ in selection.amounts)
    return currency_in(currency) or currency_in(" ".join(labels))


def _labels(layout: Layout, column: Column) -> str:
    return f"{column.heading} {layout.units.at(column.position) if layout.units else ''}"


def _decimal_mark(grid: Grid, entries: list[_Entry], currency: str) -> str:
    """Any amount that can be read in only one way settles the others."""
    doubtful = None
    for entry in entries:
        point, comma, _ = entry.amount
        if point is None or comma is None:
            return "," if point is None else "."
        if point != comma and doubtful is None:
            doubtful = entry, point, comma
    if doubtful is None:
        return "."
    (row, column, _), point, comma = doubtful
    written = shown(row.at(column))
    if "," in written and grid.separator != ";":
        return "."
    if "." in written and currency == "€":
        return ","
    raise Ambiguous(
        f"In {grid.name}, is “{written}” in {grid.place(row, column)} "
        f"{point.normalize():f} (a decimal point) or {comma.normalize():f} (a decimal comma)?",
        "decimal point",
        "decimal comma",
    )


def _power_of_ten(layout: Layout, column: Column, notes: list[str]) -> int:
    titles = [str(cell) for row in layout.above for cell in row.filled]
    for label in (_labels(layout, column), *titles):
        if power := power_of_ten(label):
            notes.append(f"Multiplied {column.title} by {10**power:,}, as the table says “{shown(label)}”.")
            return power
    return 0


def _value(grid: Grid, entry: _Entry, mark: str, power: int) -> Decimal:
    value = entry.amount.with_point if mark == "." else entry.amount.with_comma
    if value is None:
        expected = "point" if mark == "." else "comma"
        raise grid.bad_cell(entry.row, entry.column, f"does not fit the decimal {expected} used for the other amounts")
    if value.copy_abs() >= limits.AMOUNT or abs(value := value.scaleb(power)) >= limits.AMOUNT:
        raise grid.bad_cell(entry.row, entry.column, f"is not below the limit of 10^{limits.AMOUNT.adjusted()}")
    return value


def _as_outflows(grid: Grid, entries: list[_Entry], values: list[Decimal]) -> list[Decimal]:
    """Outflows are written all with a minus sign or all without. A mixture could mean refunds, or slips."""
    first = next((value for value in values if value), 0)
    for entry, value in zip(entries, values, strict=True):
        if value * first < 0:
            raise grid.bad_cell(entry.row, entry.column, "has the opposite sign to the outflows before it")
    return [-abs(value) for value in values]


def _with_directions(
    grid: Grid, rows: list[Row], values: list[Decimal], selection: Selection, notes: list[str]
) -> list[Decimal]:
    """Unsigned amounts take their signs from a column of words such as Debit and Credit."""
    for column in selection.others:
        signs = [direction_of(row.at(column.position)) for row in rows]
        if {1, -1} <= set(signs) and 2 * signs.count(None) < len(signs):
            if None in signs:
                raise grid.bad_cell(rows[signs.index(None)], column.position, "does not say whether it is in or out")
            selection.others.remove(column)
            notes.append(f"Took each amount's sign from {column.title}.")
            return [value if sign == 1 else -value for value, sign in zip(values, signs, strict=True)]
    return values
