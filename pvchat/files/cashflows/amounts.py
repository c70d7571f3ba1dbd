"""Reads the amounts of a table: one decimal mark, one currency, and whole units."""

import re
from decimal import Decimal
from typing import NamedTuple

from pvchat.core import limits
from pvchat.files.cashflows.cells import Amount, read_amount
from pvchat.files.cashflows.choices import Ambiguous, Choices
from pvchat.files.cashflows.columns import Column, Selection
from pvchat.files.cashflows.grid import Cell, Grid, Row, shown
from pvchat.files.cashflows.headings import currency_in
from pvchat.files.cashflows.layout import Layout
from pvchat.files.cashflows.scales import read_power
from pvchat.files.cashflows.vocabulary import words_of

_NOTHING = Amount(Decimal(0), Decimal(0))
_OWN_SCALE = re.compile(r"(?i)\d ?(?:k|mm|mn|m|bn)\b")


class Amounts(NamedTuple):
    values: list[Decimal]  # of each row
    currency: str
    mark: str  # the decimal one
    power: int  # of ten, already applied


class _Entry(NamedTuple):
    row: Row
    column: int
    amount: Amount


def read_amounts(
    layout: Layout, rows: list[Row], asides: list[Row], selection: Selection, choices: Choices, notes: list[str]
) -> Amounts:
    grid = layout.grid
    positions = [column.position for column, _ in selection.amounts]
    by_column = [[_entry(grid, row, position, positions) for row in rows] for position in positions]
    entries = [entry for column in by_column for entry in column]
    counts = [_entry(grid, row, selection.quantity.position, []) for row in rows] if selection.quantity else []
    _refuse_lone_credits(grid, entries)
    currency = _currency(layout, entries, selection)
    mark = choices.decimal_mark or _decimal_mark(grid, entries + counts, currency)
    totals, power = [Decimal(0)] * len(rows), 0
    for (column, sign), own in zip(selection.amounts, by_column, strict=True):
        power = read_power(layout, column, selection, asides, choices, notes)
        values = _values(grid, own, column, mark, power)
        if sign < 0 and (len(positions) > 1 or min(values) >= 0):
            values = _as_outflows(grid, own, values)
        totals = [total + value for total, value in zip(totals, values, strict=True)]
    if counts:
        totals = [_product(grid, price, count, mark) for price, count in zip(totals, counts, strict=True)]
    return Amounts(totals, currency, mark, power)


def figure_in(cell: Cell, mark: str) -> Decimal | None:
    amount = read_amount(cell)
    value = amount and (amount.with_point if mark == "." else amount.with_comma)
    return value if isinstance(value, Decimal) and value.copy_abs() < limits.AMOUNT else None


def _entry(grid: Grid, row: Row, column: int, amount_columns: list[int]) -> _Entry:
    cell = row.at(column)
    if cell == "" and any(row.at(other) != "" for other in amount_columns):
        return _Entry(row, column, _NOTHING)
    amount = read_amount(cell)
    if amount is None:
        raise grid.bad_cell(row, column, "is not an amount")
    return _Entry(row, column, amount)


def _refuse_lone_credits(grid: Grid, entries: list[_Entry]) -> None:
    """With no DR beside it, Cr may be crore, or may mean that the unmarked amounts are debits."""
    sides = {cell[-2:].lower(): entry for entry in entries if isinstance(cell := entry.row.at(entry.column), str)}
    if "cr" in sides and "dr" not in sides:
        raise grid.bad_cell(sides["cr"].row, sides["cr"].column, "has no amount marked DR to go with it")


def _currency(layout: Layout, entries: list[_Entry], selection: Selection) -> str:
    grid = layout.grid
    codes = next((c.position for c in selection.others if words_of(c.heading) in ("currency", "ccy", "cur")), None)
    currency = ""
    for row, column, amount in entries:
        own = amount.currency or grid.format_at(row, column).currency
        if not own and codes is not None:
            own = currency_in(str(row.at(codes)).upper()) or shown(row.at(codes))
        if own and currency and own != currency:
            raise grid.bad_cell(row, column, f"is in {own}, while the amounts before it are in {currency}")
        currency = currency or own
    labels = (layout.labels(column.position) for column, _ in selection.amounts)
    return currency_in(currency) or currency_in(" ".join(labels))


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


def _values(grid: Grid, entries: list[_Entry], column: Column, mark: str, power: int) -> list[Decimal]:
    """A heading speaks of the figures as they are shown. `5m`, or a format that shows thousands, is scaled already."""

    def remaining(row: Row) -> int:
        if not power or _OWN_SCALE.search(str(row.at(column.position))):
            return 0
        return max(power - grid.format_at(row, column.position).power, 0)

    return [_value(grid, entry, mark, remaining(entry.row)) for entry in entries]


def _product(grid: Grid, price: Decimal, count: _Entry, mark: str) -> Decimal:
    quantity = _value(grid, count, mark, 0)
    if price and not quantity:
        raise grid.bad_cell(count.row, count.column, "leaves the price beside it with no amount")
    if abs(price * quantity) >= limits.AMOUNT:
        raise grid.bad_cell(count.row, count.column, f"takes the amount past 10^{limits.AMOUNT.adjusted()}")
    return price * quantity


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
