"""Tells apart several projects in one table, which must never be added up as if they were one."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from decimal import Decimal
from itertools import pairwise

from pvchat.core.limits import SCENARIOS
from pvchat.core.problems import Span, Unsolvable
from pvchat.files.cashflows.cells import Kind
from pvchat.files.cashflows.choices import Ambiguous, Choices
from pvchat.files.cashflows.columns import Column, Selection
from pvchat.files.cashflows.grid import Row, shown
from pvchat.files.cashflows.layout import Layout
from pvchat.files.cashflows.vocabulary import heads, phrases, words_of

Groups = dict[str, list[int]]  # each project's name, and the indexes of its rows


def split_cases(
    layout: Layout, rows: list[Row], asides: list[Row], amounts: list[Decimal], selection: Selection, choices: Choices
) -> Groups:
    """Empty where the table is one project."""
    if choices.separate is False:
        return {}
    for groups, declared, column in _groupings(layout, rows, asides, selection):
        if len(groups) < 2 or max(map(len, groups.values())) < 2:
            continue
        whole = min(map(len, groups.values())) > 1
        if not ((declared and whole) or choices.separate or choices.only):
            if not (declared or (whole and _look_separate(groups, rows, amounts, selection))):
                continue
            names = " and ".join(f"“{name}”" for name in list(groups)[:3])
            question = f"In {layout.grid.name}, are {names} separate projects, or parts of one?"
            raise Ambiguous(question, "as separate projects", "as one project")
        if column:
            selection.others.remove(column)
        return groups
    return {}


def wanted_cases(names: Collection[str], choices: Choices, table: str) -> list[str]:
    """The one that the message names, or else all."""
    if choices.only is not None:
        wanted = words_of(choices.only)
        found = [name for name in names if wanted in (words_of(name), words_of(name).partition(" ")[2])]
        if not found:
            known = ", ".join(f"“{name}”" for name in list(names)[:SCENARIOS]) or "only one"
            raise Unsolvable(f"There is no project “{shown(choices.only)}” in {table}. It has {known}.")
        return found[:1]
    chosen = [name for name in names if mention_of(name, choices.message)] or list(names)
    if len(chosen) > SCENARIOS:
        raise Unsolvable(
            f"There are more projects in {table} than the limit of {SCENARIOS}. "
            'Name one, as in only "A", or add: as one project.'
        )
    return chosen


def mention_of(name: str, message: str) -> Span | None:
    """Where the message names a project. A short name needs a word such as “project” before it."""
    kinds = "|".join(sorted(phrases("headings", "case")))
    own = re.sub(rf"(?i)^(?:{kinds}) ", "", name)
    lead = f"(?:(?:{kinds}) )" + "?" * (len(name) > 3 and own == name)
    match = re.search(rf"(?i)(?:\b(?:for|and) )?(?<!\w){lead}{re.escape(own)}(?!\w)(?: (?:in|from)\b)?", message)
    return match.span() if match else None


def _groupings(
    layout: Layout, rows: list[Row], asides: list[Row], selection: Selection
) -> Iterator[tuple[Groups, bool, Column | None]]:
    """Each way to part the rows, whether the table itself calls the parts projects, and the column that names them."""
    for column in sorted(selection.others, key=lambda column: not heads(column.heading, "case")):
        declared = heads(column.heading, "case") and not heads(column.heading, "type")
        counts = column.kinds[Kind.NUMBER] and len(set(column.sample)) * 2 <= len(column.sample)
        if column.mostly(Kind.TEXT) or (declared and (counts or len(column.sample) < len(rows))):
            groups = _by_column(rows, column)
            yield groups, declared or all(heads(name, "case") for name in groups), column
    if selection.times:
        groups = _by_section(layout, rows, asides, selection.times)
        yield groups, all(heads(name, "case") for name in groups), None


def _by_column(rows: list[Row], column: Column) -> Groups:
    """A name that is written once, or in a merged cell, holds for the rows below it."""
    groups: Groups = defaultdict(list)
    spellings: dict[str, str] = {}
    name = ""
    for index, row in enumerate(rows):
        cell = row.at(column.position)
        name = name if cell == "" else spellings.setdefault(words_of(cell) or shown(cell), shown(cell))
        groups[name].append(index)
    return {} if "" in groups else groups


def _by_section(layout: Layout, rows: list[Row], asides: list[Row], times: list[Column]) -> Groups:
    """Runs of rows that each stand under a title, or each start the times again."""
    titles = {row.position: shown(row.filled[0]) for row in (*layout.above[-1:], *asides) if len(row.filled) == 1}
    when = [[row.at(column.position) for column in times] for row in rows]
    groups: Groups = defaultdict(list)
    name = ""
    for index, (before, row) in enumerate(pairwise([Row(-1, []), *rows])):
        title = next((titles[at] for at in range(row.position, before.position, -1) if at in titles), None)
        starts_again = when[index] == when[0] != when[index - 1]
        if not index or starts_again or (title and heads(title, "case")):
            name = title or f"from {layout.grid.row_word} {layout.grid.row_label(row.position)}"
        groups[name].append(index)
    return groups


def _look_separate(groups: Groups, rows: list[Row], amounts: list[Decimal], selection: Selection) -> bool:
    """Whether each part starts at the same time, with an outlay of its own that is followed by a return."""
    if not selection.times or len(groups) > SCENARIOS:
        return False
    starts = {tuple(rows[first].at(column.position) for column in selection.times) for first, *_ in groups.values()}
    return len(starts) == 1 and all(
        amounts[first] < 0 < max(amounts[index] for index in later) for first, *later in groups.values()
    )
