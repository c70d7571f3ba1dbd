"""A broker's rows: a price times a quantity, and fees in a column of their own."""

from decimal import Decimal

from pvchat.files.cashflows.amounts import Amounts, figure_in
from pvchat.files.cashflows.cells import Kind
from pvchat.files.cashflows.choices import Ambiguous, Choices
from pvchat.files.cashflows.columns import Column, Selection, price_and_quantity
from pvchat.files.cashflows.directions import Directed
from pvchat.files.cashflows.grid import Grid, Row
from pvchat.files.cashflows.headings import is_net
from pvchat.files.cashflows.vocabulary import Move, heads

_ROUNDING = Decimal("0.011")


def with_signed_quantities(
    grid: Grid, directed: Directed, selection: Selection, choices: Choices, notes: list[str]
) -> Directed:
    """Where nothing else tells a purchase from a sale, the shares bought are positive and those sold negative."""
    amounts = directed.amounts
    if not selection.quantity or choices.signs_as_written:
        return directed
    if not min(amounts) < 0 < max(amounts):
        if not any(directed.moves) and any(column.mostly(Kind.DATE) for column in selection.times):
            question = f"Nothing in {grid.name} says which rows are purchases. Are they all?"
            raise Ambiguous(question, "all are outflows", "signs as written")
        return directed
    notes.append("Took a positive quantity as a purchase, and so as money out.")
    return Directed([-amount for amount in amounts], [Move.BUY if amount > 0 else Move.SELL for amount in amounts])


def less_fees(
    grid: Grid, rows: list[Row], read: Amounts, selection: Selection, choices: Choices, notes: list[str]
) -> list[Decimal]:
    columns = [column for column in selection.others if heads(column.heading, "fee") and column.kinds[Kind.NUMBER]]
    fees = [sum((_fee(grid, row, column, read) for column in columns), Decimal(0)) for row in rows] if columns else []
    if not any(fees) or (choices.columns and choices.fees_on_top is None):
        return read.values
    titles = " and ".join(column.title for column in columns)
    on_top = _are_on_top(rows, read, fees, selection) if choices.fees_on_top is None else choices.fees_on_top
    if on_top is None:
        raise Ambiguous(f"In {grid.name}, do the amounts already include {titles}?", "fees included", "fees on top")
    if not on_top:
        notes.append(f"The amounts already include {titles}.")
        return read.values
    selection.others[:] = [column for column in selection.others if column not in columns]
    notes.append(f"Took the fees in {titles} off each flow.")
    return [value - fee for value, fee in zip(read.values, fees, strict=True)]


def _fee(grid: Grid, row: Row, column: Column, read: Amounts) -> Decimal:
    fee = figure_in(row.at(column.position) or "0", read.mark)
    if fee is None:
        raise grid.bad_cell(row, column.position, "is not an amount")
    return abs(fee).scaleb(read.power)


def _are_on_top(rows: list[Row], read: Amounts, fees: list[Decimal], selection: Selection) -> bool | None:
    """None where neither the heading nor the price and quantity show it."""
    if selection.quantity:
        return True
    verdicts: set[bool | None] = set()
    if pair := price_and_quantity(selection.others):
        for row, value, fee in zip(rows, read.values, fees, strict=True):
            price, quantity = (figure_in(row.at(column.position), read.mark) for column in pair)
            if fee > _ROUNDING and price and quantity:
                gap = abs(abs(value) - abs(price * quantity))
                verdicts.add(True if gap < _ROUNDING else False if abs(gap - fee) < max(_ROUNDING, fee / 4) else None)
    if len(verdicts) == 1 and None not in verdicts:
        return verdicts.pop()
    return False if any(is_net(column.heading) for column, _ in selection.amounts) else None
