"""A holding that is still open has no return until its value is known: asks for that, and adds it as the last flow."""

import re
from collections import defaultdict
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from pvchat.core import limits
from pvchat.core.problems import Unsolvable
from pvchat.files.cashflows.amounts import Amounts, figure_in
from pvchat.files.cashflows.cells import read_amount
from pvchat.files.cashflows.choices import Ambiguous, Choices
from pvchat.files.cashflows.closing_value import ClosingValue, asks_return, find_closing_value
from pvchat.files.cashflows.columns import Selection
from pvchat.files.cashflows.grid import Cell, Grid, Row
from pvchat.files.cashflows.headings import power_of_ten
from pvchat.files.cashflows.time_cells import read_day
from pvchat.files.cashflows.vocabulary import Move, heads, labels_row

VALUE_QUESTION = "What is it worth today?"
_PUT_IN = frozenset({Move.BUY, Move.CONTRIBUTION, Move.DEPOSIT})
_DUST = Decimal("0.001")  # of a share


class Entry(NamedTuple):
    day: date
    amount: Decimal
    move: Move | None = None
    row: Row | None = None


class _Balance(NamedTuple):
    amount: Decimal
    day: date | None
    among_amounts: bool  # and not in a column of running balances


class Holding(NamedTuple):
    """A table of dated flows, and what else in it may show that something is still held."""

    grid: Grid
    selection: Selection
    asides: list[Row]
    read: Amounts
    day_first: bool | None

    def completed(self, entries: list[Entry], choices: Choices, notes: list[str]) -> list[Entry]:
        """`entries`, earliest first, with the closing value that the message gives."""
        if value := find_closing_value(choices.message):
            return self._with_value(entries, value, choices, notes)
        if asks_return(choices.message) and not choices.closed and (reason := self._why_open(entries, choices)):
            closing = self._balance("closing")
            offers = [f"it is worth {abs(closing.amount):f} on {closing.day or entries[-1].day}"] if closing else []
            raise Ambiguous(
                f"In {self.grid.name} {reason}, so the return depends on what is still held. {VALUE_QUESTION} "
                f"For example: it is worth 25,000 on {max(date.today(), entries[-1].day)}.",
                *offers,
                *["nothing is left"] * _has_both_signs(entries),
            )
        return entries

    def _why_open(self, entries: list[Entry], choices: Choices) -> str:
        moves = [entry.move for entry in entries]
        if not _has_both_signs(entries):
            other_amounts = re.search(r"\d(?![\d.]* ?%)", choices.message)  # such as the outlay
            return "" if other_amounts else "the money all goes one way"
        if Move.VALUE in moves:
            return ""
        opening, closing = self._balance("opening"), self._balance("closing")
        total = sum(entry.amount for entry in entries)
        if closing and closing.among_amounts and closing.amount != total + (opening.amount if opening else 0):
            return "there is a closing balance"
        if (held := self._shares_held(entries)) is not None:
            return "more was bought than sold" if held else ""
        if moves[0] not in _PUT_IN:
            return ""
        if moves[-1] is moves[0]:
            return "the last flow puts money in"
        paid = sum((abs(entry.amount) for entry in entries if entry.amount * entries[0].amount > 0), Decimal(0))
        returned = sum((abs(entry.amount) for entry in entries), Decimal(0)) - paid
        if Move.BUY in moves and Move.INCOME in moves and set(moves) <= {Move.BUY, Move.INCOME, Move.CHARGE}:
            return "nothing is sold"
        # A last sale may well be at a loss, but one for less than half is as likely to be a part.
        return "less came out than went in" if returned < (paid / 2 if moves[-1] is Move.SELL else paid) else ""

    def _shares_held(self, entries: list[Entry]) -> bool | None:
        """None where the table does not count them."""
        others = self.selection.others
        quantity = self.selection.quantity or next((c for c in others if heads(c.heading, "quantity")), None)
        security = next((column for column in others if heads(column.heading, "security")), None)
        held: defaultdict[Cell, Decimal] = defaultdict(Decimal)
        for _, amount, move, row in entries:
            if quantity and row and (move in (Move.BUY, Move.SELL, None)):
                count = abs(figure_in(row.at(quantity.position), self.read.mark) or Decimal(0))
                bought = move is Move.BUY or (move is None and amount < 0)
                held[row.at(security.position) if security else ""] += count if bought else -count
        traded = any(entry.move is Move.BUY for entry in entries) or security
        return max(held.values()) > _DUST if held and traded else None

    def _balance(self, which: str) -> _Balance | None:
        amounts = [column.position for column, _ in self.selection.amounts]
        balances = [column.position for column in self.selection.others if heads(column.heading, "balance")]
        found = [
            _Balance(amount.scaleb(self.read.power), self._day_in(row), position in amounts)
            for row in self.asides
            if any(labels_row(cell, which) for cell in row.cells)
            for position in (*amounts, *balances)
            if (amount := figure_in(row.at(position), self.read.mark))
        ]
        if which == "opening":
            return min(found, key=lambda balance: balance.day or date.min, default=None)
        return max(found, key=lambda balance: balance.day or date.max, default=None)

    def _day_in(self, row: Row) -> date | None:
        day = read_day(row.at(self.selection.times[-1].position))
        return day and (day.month_first if self.day_first is False else day.day_first)

    def _with_value(self, entries: list[Entry], value: ClosingValue, choices: Choices, notes: list[str]) -> list[Entry]:
        amount, day = self._amount_of(value), self._day_of(value)
        if day < entries[-1].day:
            raise Unsolvable(f"The flows of {self.grid.name} run to {entries[-1].day}. Give the value then or later.")
        if any(entry.move is Move.VALUE for entry in entries):
            entries = [entry for entry in entries if entry.move is not Move.VALUE] or entries
            notes.append("Your value takes the place of the one in the table.")
        if _is_seen_from_the_account(entries) and not choices.outflows:
            entries = [entry._replace(amount=-entry.amount) for entry in entries]
            notes.append("The table counts money put in as positive. For you it is money out, so the signs are turned.")
        if opening := self._invested_opening(choices):
            entries = [opening, *entries]
            notes.append(f"Took the opening balance as money put in on {opening.day}.")
        notes.append(f"Took the value of {amount:,f} on {day} as the last flow.")
        return [*entries, Entry(day, amount, Move.VALUE)]

    def _invested_opening(self, choices: Choices) -> Entry | None:
        opening = self._balance("opening")
        if opening is None or choices.opening_invested is False:
            return None
        if not (opening.among_amounts or choices.opening_invested):
            question = f"Is the opening balance of {self.grid.name} a part of what has grown to that value?"
            raise Ambiguous(question, "opening balance is invested", "opening balance is left out")
        if opening.day is None:
            raise Unsolvable(f"The opening balance of {self.grid.name} counts towards the return. Give its row a date.")
        return Entry(opening.day, -abs(opening.amount))

    def _amount_of(self, value: ClosingValue) -> Decimal:
        read = read_amount(value.amount)
        if read and read.currency and self.read.currency not in ("", read.currency):
            raise Unsolvable(f"The value is in {read.currency}, while the flows are in {self.read.currency}.")
        european = read and "." in value.amount and (read.currency == "€" or self.read.mark == ",")
        readings = (read.with_point, read.with_comma)[:: -1 if european else 1] if read else ()
        amount = next((each.scaleb(power_of_ten(value.scale)) for each in readings if each is not None), None)
        if amount is None or amount >= limits.AMOUNT:
            raise Unsolvable(f"I can't read “{value.amount[:40]}” as an amount below 10^18.")
        return amount

    def _day_of(self, value: ClosingValue) -> date:
        day = read_day(value.day)
        if day is None:
            return date.today()
        if day.day_first and day.month_first and day.day_first != day.month_first and not day.dotted:
            if self.day_first is None:
                raise Ambiguous(f"Is “{value.day}” day first or month first?", "day first", "month first")
            return day.day_first if self.day_first else day.month_first
        return day.day_first or day.month_first or date.today()


def _has_both_signs(entries: list[Entry]) -> bool:
    return min(entry.amount for entry in entries) < 0 < max(entry.amount for entry in entries)


def _is_seen_from_the_account(entries: list[Entry]) -> bool:
    """Whether money put in is positive. With no words to go by, the first flow is money put in."""
    for entry in entries:
        if entry.amount and entry.move in _PUT_IN:
            return entry.amount > 0
    if any(entry.move for entry in entries[:1]):
        return entries[0].amount < 0 if entries[0].move is Move.WITHDRAWAL else False
    return next((entry.amount > 0 for entry in entries if entry.amount), False)
