"""Decides which columns hold the amounts and which the times, and asks where the table does not say."""

import re
from collections import Counter
from decimal import Decimal
from itertools import accumulate, permutations
from typing import NamedTuple

from pvchat.core.problems import Unsolvable
from pvchat.files.cashflows.cells import Kind, kind, read_amount
from pvchat.files.cashflows.choices import Ambiguous, Choices
from pvchat.files.cashflows.grid import Cell, shown
from pvchat.files.cashflows.headings import Role, is_net, is_summary, periods_a_year, role_of
from pvchat.files.cashflows.layout import Layout, counts_periods
from pvchat.files.cashflows.vocabulary import Move, heads, labels_row, move_of, words_of
from pvchat.files.paths import quoted

_SAMPLE_ROWS = 200
_MOST_COLUMNS = 1_000
_MOST_OFFERED = 8
_LETTERED = re.compile(r"[ _(][A-Z]\)?$")  # “Cash flow B”


class Column(NamedTuple):
    position: int
    heading: str
    role: Role
    sample: list[Cell]  # its first cells that are not empty
    kinds: Counter[Kind]
    name: str  # as a message names it: `column "Net"`, or `column C`

    def mostly(self, *kinds: Kind) -> bool:
        return 2 * sum(self.kinds[found] for found in kinds) >= max(len(self.sample), 1)

    @property
    def title(self) -> str:
        word, _, label = self.name.partition(" ")
        return f"{word} “{shown(self.heading)}”" if self.heading else f"{word} {label}"


class Selection(NamedTuple):
    amounts: list[tuple[Column, int]]  # each with its sign: -1 for outflows
    times: list[Column]  # none, one, or a year and then its month or quarter
    others: list[Column]
    quantity: Column | None = None  # where the amounts are prices


def select_columns(layout: Layout, choices: Choices) -> list[Selection]:
    """One selection, or one for each of the projects that stand side by side."""
    columns = _describe(layout)
    named = [(_find(layout, columns, name), sign) for name, sign in dict(choices.columns).items()]
    times = [column for column, _ in named if _names_time(column)]
    amounts = [(column, sign) for column, sign in named if not _names_time(column)]
    taken = {column.position for column, _ in amounts}
    times = _time_columns(layout, times or [column for column in columns if column.position not in taken], bool(taken))
    taken |= {column.position for column in times}
    free = [column for column in columns if column.position not in taken and not _names_time(column)]

    def selection(chosen: list[tuple[Column, int]], quantity: Column | None = None) -> Selection:
        used = [*times, quantity, *(column for column, _ in chosen)]
        return Selection(chosen, times, [column for column in columns if column not in used], quantity)

    if amounts:
        return [selection([(amounts[0][0], _lone_sign(amounts[0][0]))] if len(amounts) == 1 else amounts)]
    if (pair := price_and_quantity(free)) and not any(_holds_flows(c) for c in free if c not in pair):
        return [selection([(pair[0], 1)], pair[1])]
    if projects := _projects(free, bool(times)):
        if choices.separate is False:
            return [selection([(column, 1) for column in projects])]
        return [selection([(column, 1)]) for column in projects]
    return [selection(_amount_columns(layout, free))]


def price_and_quantity(columns: list[Column]) -> tuple[Column, Column] | None:
    numeric = [column for column in columns if column.kinds[Kind.NUMBER]]
    prices = [column for column in numeric if heads(column.heading, "price")]
    quantities = [c for c in numeric if heads(c.heading, "quantity") and not heads(c.heading, "price", "balance")]
    return (prices[0], quantities[0]) if len(prices) == len(quantities) == 1 else None


def _holds_flows(column: Column) -> bool:
    named = column.role in (Role.AMOUNT, Role.INFLOW, Role.OUTFLOW) and not heads(column.heading, "fee")
    return named and (bool(column.kinds[Kind.NUMBER]) or any(map(_is_failed_formula, column.sample)))


def _projects(columns: list[Column], timed: bool) -> list[Column]:
    """Columns that are called projects, or that have names of their own and each start with an outlay."""
    numeric = [c for c in columns if c.kinds[Kind.NUMBER] and c.role is not Role.OTHER]
    if len(numeric) > 2 and labels_row(numeric[-1].heading, "total") and all(map(_names_case, numeric[:-1])):
        numeric.pop()
    if len(numeric) < 2 or len({shown(column.heading) for column in numeric} - {""}) < len(numeric):
        return []
    roles = {column.role for column in numeric}
    if len(roles) == 1 and all(map(_names_case, numeric)):
        return numeric if roles <= {Role.UNKNOWN, Role.AMOUNT} else []
    figures = [[_rough_value(cell) for cell in column.sample] for column in numeric]
    has_running_total = any(list(accumulate(one)) == other for one, other in permutations(figures[:_MOST_OFFERED], 2))
    outlays = all(each[0] < 0 for each in figures)
    return numeric if timed and outlays and roles == {Role.UNKNOWN} and not has_running_total else []


def _names_case(column: Column) -> bool:
    return heads(column.heading, "case") or bool(_LETTERED.search(column.heading))


def _rough_value(cell: Cell) -> Decimal:
    amount = read_amount(cell)
    value = (amount.with_point or amount.with_comma) if amount else None
    return value if value and value.adjusted() < 20 else Decimal(0)


def _lone_sign(column: Column) -> int:
    """A list of withdrawals alone is what someone receives."""
    return -1 if column.role is Role.OUTFLOW and move_of(column.heading) is not Move.WITHDRAWAL else 1


def _describe(layout: Layout) -> list[Column]:
    grid = layout.grid
    every = [*layout.body, layout.header] if layout.header else layout.body
    width = max((len(row.cells) for row in every), default=0)
    if width > _MOST_COLUMNS:
        raise Unsolvable(f"There are more {grid.column_word}s in {grid.name} than the limit of {_MOST_COLUMNS:,}.")
    rows = layout.body[:_SAMPLE_ROWS]
    rows = [row for row in rows if not any(map(is_summary, row.filled[:2]))] or rows
    headings = [layout.heading(position) for position in range(width)]
    uses = Counter(map(_key, headings))
    columns = []
    for position, heading in enumerate(headings):
        sample = [cell for row in rows if (cell := row.at(position)) != ""]
        if sample or heading:
            quotable = heading and uses[_key(heading)] == 1 and shown(heading) == heading
            name = f"{grid.column_word} {quoted(heading) if quotable else grid.column_label(position)}"
            columns.append(Column(position, heading, role_of(heading), sample, Counter(map(kind, sample)), name))
    return columns


def _key(heading: str) -> str:
    return " ".join(heading.casefold().split())


def _find(layout: Layout, columns: list[Column], name: str) -> Column:
    grid = layout.grid
    by_heading = [column for column in columns if _key(column.heading) == _key(name)]
    by_label = [column for column in columns if grid.column_label(column.position) == name.upper()]
    by_words = [column for column in columns if f" {words_of(name)} " in f" {words_of(column.heading)} "]
    for found in (by_heading, by_label, by_words):
        if len(found) == 1:
            return found[0]
    known = ", ".join(column.title for column in columns[:_MOST_OFFERED])
    raise Unsolvable(f"There is no single {grid.column_word} “{shown(name)}” in {grid.name}. It has {known}.")


def _names_time(column: Column) -> bool:
    return column.role is Role.TIME or (column.role is Role.UNKNOWN and column.mostly(Kind.DATE, Kind.PERIOD))


def _time_columns(layout: Layout, columns: list[Column], amounts_known: bool) -> list[Column]:
    found = [column for column in columns if _names_time(column)]
    if not found:
        return _unnamed_periods(columns, amounts_known)
    found = [column for column in found if column.mostly(Kind.NUMBER, Kind.DATE, Kind.PERIOD)] or found[:1]
    dated = [c for c in found if c.mostly(Kind.DATE) or heads(c.heading, "date")]
    found = dated or [column for column in found if column.role is Role.TIME] or found
    if len(found) == 2 and not dated:
        year, part = sorted(found, key=lambda column: periods_a_year(column.heading) or 0)
        if periods_a_year(year.heading) == 1 and periods_a_year(part.heading) in (4, 12):
            return [year, part]
        if all(counts_periods(c.sample) and periods_a_year(c.heading) in (None, 1) for c in found):
            return [min(found, key=lambda column: len(str(column.sample[0])))]  # 0, 1, 2 beside 2026, 2027, 2028
    if any(row.at(c.position) != row.at(found[0].position) for c in found[1:] for row in layout.body):
        question = f"Which {layout.grid.column_word} of {layout.grid.name} says when the flows fall?"
        raise Ambiguous(question, *(column.name for column in found[:_MOST_OFFERED]))
    return found[:1]


def _unnamed_periods(columns: list[Column], amounts_known: bool) -> list[Column]:
    numeric = [column for column in columns if column.mostly(Kind.NUMBER, Kind.SPOILT)]
    if len(numeric) + amounts_known < 2:
        return []
    for column in numeric:
        counts = [cell for cell in column.sample if kind(cell) is Kind.NUMBER]
        if column.role is Role.UNKNOWN and counts_periods(counts, gaps=column is numeric[0]):
            return [column]
    return []


def _amount_columns(layout: Layout, columns: list[Column]) -> list[tuple[Column, int]]:
    grid = layout.grid
    numeric = [c for c in columns if c.kinds[Kind.NUMBER] or any(map(_is_failed_formula, c.sample))]
    totals, inflows, outflows = ([c for c in numeric if c.role is r] for r in (Role.AMOUNT, Role.INFLOW, Role.OUTFLOW))
    if any(move_of(column.heading) is Move.CONTRIBUTION for column in outflows):  # then a withdrawal is money back
        inflows += [column for column in outflows if move_of(column.heading) is Move.WITHDRAWAL]
        outflows = [column for column in outflows if column not in inflows]
    if inflows and outflows:  # what the holding is worth on each day is not their total
        totals = [column for column in totals if move_of(column.heading) is not Move.VALUE]
    parts = [(column, 1) for column in inflows] + [(column, -1) for column in outflows]
    pair = len(inflows) == len(outflows) == 1
    unknown = [c for c in numeric if c.role is Role.UNKNOWN and c.mostly(Kind.NUMBER, Kind.SPOILT)]
    if len(totals) == 1 and (not parts or (inflows and outflows and (pair or is_net(totals[0].heading)))):
        return [(totals[0], 1)]
    if pair and not totals:
        return parts
    if not totals and not parts:
        # A column that is named as the amounts is the one to complain about, however little it holds.
        unknown = [c for c in columns if c.role is Role.AMOUNT][:1] or unknown
    options = [[(column, _lone_sign(column))] for column in totals + inflows + outflows + unknown]
    if len(options) == 1:
        return options[0]
    if outflows and (gains := inflows or totals[:1] or unknown[:1]):
        options.insert(0, [(column, 1) for column in gains] + [(column, -1) for column in outflows])
    elif len(parts) > 1:
        options.insert(0, parts)
    options = options or [[(column, 1)] for column in numeric]
    if not options:
        raise Unsolvable(f"I found no {grid.column_word} of amounts in {grid.name}.")
    question = f"Which {grid.column_word} of {grid.name} holds the cash flows?"
    raise Ambiguous(question, *map(_sum_words, options[:_MOST_OFFERED]))


def _is_failed_formula(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.startswith("#") and kind(cell) is Kind.SPOILT


def _sum_words(parts: list[tuple[Column, int]]) -> str:
    if len(parts) == 1:
        return parts[0][0].name
    return " ".join(f"{'plus' if sign > 0 else 'minus'} {column.name}" for column, sign in parts).removeprefix("plus ")
