"""Gives amounts their signs from a column of words such as Buy and Sell, or asks which way they go."""

from collections.abc import Collection
from decimal import Decimal
from itertools import combinations
from typing import NamedTuple

from pvchat.core.problems import Unsolvable
from pvchat.files.cashflows.cells import Kind
from pvchat.files.cashflows.choices import Ambiguous, Choices, listing
from pvchat.files.cashflows.closing_value import asks_return, find_closing_value
from pvchat.files.cashflows.columns import Column, Selection
from pvchat.files.cashflows.grid import Grid, Row, shown
from pvchat.files.cashflows.vocabulary import Move, exact_move, heads, labels_row, move_of, moves_of, phrases, words_of

_PAID = frozenset({Move.BUY, Move.CONTRIBUTION, Move.OUTFLOW, Move.CHARGE})
_TRADES = frozenset({Move.BUY, Move.SELL})
_TRANSFERS = frozenset({Move.DEPOSIT, Move.WITHDRAWAL})
_EITHER_WAY = frozenset({Move.INCOME, Move.CHARGE})  # interest can be charged, and a fee refunded
_FEW_VALUES = 6
_DESCRIPTIONS = 100
_MOST_OFFERED = 6
_AS_WRITTEN = "signs as written"


class Directed(NamedTuple):
    amounts: list[Decimal]
    moves: list[Move | None]  # of each row
    from_words: bool = False


class _Words(NamedTuple):
    """A column of words."""

    column: Column
    labels: list[str]  # of each row
    meanings: dict[str, Move | None]

    @property
    def moves(self) -> set[Move | None]:
        return set(self.meanings.values())

    @property
    def is_type(self) -> bool:
        return heads(self.column.heading, "type")

    @property
    def rank(self) -> tuple[bool, bool, bool, int]:
        known = sum(self.meanings[label] is not None for label in self.labels)
        return self.moves == {Move.INFLOW, Move.OUTFLOW}, None not in self.moves, self.is_type, known

    def having(self, moves: Collection[Move | None]) -> list[str]:
        return [label for label, move in self.meanings.items() if label and move in moves]


def with_directions(
    grid: Grid, rows: list[Row], amounts: list[Decimal], selection: Selection, choices: Choices, notes: list[str]
) -> Directed:
    if len(selection.amounts) > 1:
        return Directed(amounts, _moves_by_heading(selection, amounts))
    if choices.all_outflows:
        return Directed([-abs(amount) for amount in amounts], [Move.BUY] * len(rows), from_words=True)
    signed = min(amounts) < 0 < max(amounts)
    worded = [column for column in selection.others if _may_hold_words(column)]
    if signed and not choices.outflows:  # descriptions by the thousand are slow to look up, and change nothing
        worded = [column for column in worded if len(set(column.sample)) < _DESCRIPTIONS]
    columns = [_words(column, rows) for column in worded]
    if choices.outflows:
        return _signed(_holding(grid, columns, choices.outflows), choices.outflows, amounts, selection, notes)
    columns = [words for words in columns if _may_give_directions(words)]
    if not columns:
        return Directed(amounts, [None] * len(rows))
    words = max(columns, key=lambda each: each.rank)
    as_written = Directed(amounts, [words.meanings[label] for label in words.labels])
    if choices.signs_as_written:
        return as_written
    paid = _paid_moves(words, choices)
    if asks_return(choices.message) or not signed:
        _refuse_double_counting(grid, words, paid, signed)
    if signed:
        if contradicted := _contradicted(words, amounts, paid):
            problem = f"the sign of “{contradicted}” is not what {words.column.title} leads me to expect"
            raise _question(grid, words, paid, problem)
        return as_written
    if None in words.moves:
        if "" in words.meanings and len(words.having(words.moves - {None})) == len(words.meanings) - 1 > 1:
            raise grid.bad_cell(rows[words.labels.index("")], words.column.position, "does not say which way it goes")
        if any(_casts_doubt(each, paid) for each in columns):
            words = words if _casts_doubt(words, paid) else next(each for each in columns if _casts_doubt(each, paid))
            raise _question(grid, words, paid, f"the amounts all have one sign, beside {words.column.title}")
        return as_written
    if words.moves in ({Move.CHARGE}, {Move.WITHDRAWAL}) or words.moves.isdisjoint(paid):
        return as_written
    return _signed(words, words.having(paid), amounts, selection, notes)


def _may_hold_words(column: Column) -> bool:
    """Under a heading that says no more than Type, codes count as words."""
    is_type = words_of(column.heading) in phrases("headings", "type")
    return is_type or (bool(column.sample) and (column.mostly(Kind.TEXT) or {"+", "-"} == set(column.sample)))


def _words(column: Column, rows: list[Row]) -> _Words:
    cells = [row.at(column.position) for row in rows]
    labels = {cell: shown(cell) for cell in dict.fromkeys(cells)}
    return _Words(column, [labels[cell] for cell in cells], moves_of(labels.values()))


def _may_give_directions(words: _Words) -> bool:
    """A column of names does not, unless they are all such words as Buy and Sell."""
    names = heads(words.column.heading, "security", "name", "case")
    return words.is_type or not names or all(map(exact_move, words.meanings))


def _moves_by_heading(selection: Selection, amounts: list[Decimal]) -> list[Move | None]:
    by_sign = {sign: move_of(column.heading) for column, sign in selection.amounts}
    return [by_sign.get(-1 if amount < 0 else 1) for amount in amounts]


def _paid_moves(words: _Words, choices: Choices) -> frozenset[Move]:
    """On a bank statement a withdrawal is money out. To an investor it is money back, and a deposit is money out."""
    invested = words.moves & {Move.CONTRIBUTION, Move.VALUE} or find_closing_value(choices.message)
    return _PAID | {Move.DEPOSIT if invested else Move.WITHDRAWAL}


def _refuse_double_counting(grid: Grid, words: _Words, paid: frozenset[Move], signed: bool) -> None:
    """Money that is deposited and then spent on shares, or earned and left in the account, must count only once."""
    inside = _TRADES | _EITHER_WAY
    earned_inside = Move.DEPOSIT in paid and Move.DEPOSIT in words.moves and words.moves & _EITHER_WAY
    if not (words.moves & _TRANSFERS and (words.moves & _TRADES or earned_inside)):
        return
    if not (words.is_type or all(map(exact_move, words.meanings))) or len(words.having(inside)) > 2 * _FEW_VALUES:
        return
    transfers = [listing("without", words.having(inside))]
    if words.having({Move.DEPOSIT}):
        transfers.append(listing("outflows", words.having({Move.DEPOSIT})))
    trades = [listing("without", words.having(_TRANSFERS))] * bool(words.moves & _TRADES)
    every = _AS_WRITTEN if signed or not words.having(paid) else listing("outflows", words.having(paid))
    raise Ambiguous(
        f"In {grid.name}, {words.column.title} has both transfers and what happened inside the account, "
        "so the same money could count twice. Which rows are your cash flows?",
        *trades,
        " ".join(transfers),
        every,
    )


def _contradicted(words: _Words, amounts: list[Decimal], paid: frozenset[Move]) -> str | None:
    """The first value whose amount has the wrong sign. Transfers may be signed from either side, if all are."""
    transfer_sides = set()
    for label, amount in zip(words.labels, amounts, strict=True):
        move = words.meanings[label]
        if not amount or move is None or move in _EITHER_WAY or not (words.is_type or exact_move(label)):
            continue
        if move in _TRANSFERS:
            transfer_sides.add((amount < 0) == (move is Move.DEPOSIT))
        if len(transfer_sides) > 1 or (move not in _TRANSFERS and (amount < 0) != (move in paid)):
            return label
    return None


def _casts_doubt(words: _Words, paid: frozenset[Move]) -> bool:
    values = len(words.meanings) - ("" in words.meanings)
    repeats = values < len(words.labels) - words.labels.count("")
    terse = all(label.isalpha() for label in words.meanings) and not labels_row(words.column.heading, "remark")
    few = values <= _FEW_VALUES and (repeats or terse)
    return bool(words.having(paid)) or (values > 1 and (few or words.is_type))


def _question(grid: Grid, words: _Words, paid: frozenset[Move], problem: str) -> Ambiguous:
    known, unknown = words.having(paid)[: 2 * _FEW_VALUES], words.having({None})[:_FEW_VALUES]
    additions = [extra for count in range(3) for extra in combinations(unknown, count)]
    options = [[*known, *extra] for extra in additions if 0 < len(known) + len(extra) < len(words.meanings)]
    return Ambiguous(
        f"In {grid.name}, {problem}. Which of its values are outflows?",
        *(listing("outflows", option) for option in options[:_MOST_OFFERED]),
        _AS_WRITTEN,
    )


def _holding(grid: Grid, columns: list[_Words], outflows: Collection[str]) -> _Words:
    wanted = {label.casefold() for label in outflows}
    found = [words for words in columns if wanted <= {label.casefold() for label in words.meanings}]
    if not found:
        raise Unsolvable(f"No {grid.column_word} of {grid.name} holds {_in_quotes(outflows)}.")
    return max(found, key=lambda words: words.rank)


def _signed(
    words: _Words, outflows: Collection[str], amounts: list[Decimal], selection: Selection, notes: list[str]
) -> Directed:
    wanted = {label.casefold() for label in outflows}
    selection.others.remove(words.column)
    notes.append(f"Took each amount's sign from {words.column.title}: {_in_quotes(outflows)} is money out.")
    pairs = zip(words.labels, amounts, strict=True)
    signed = [-abs(amount) if label.casefold() in wanted else abs(amount) for label, amount in pairs]
    return Directed(signed, [words.meanings[label] for label in words.labels], from_words=True)


def _in_quotes(labels: Collection[str]) -> str:
    first = [f"“{shown(label)}”" for label in list(labels)[:_FEW_VALUES]]
    return " or ".join(first) + " or the like" * (len(labels) > _FEW_VALUES)
