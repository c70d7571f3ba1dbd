"""Lays out a table in columns. A long one shows its first and last rows; a wide one is split."""

import re

from pvchat.core.figures import capitalised
from pvchat.core.reply import Table
from pvchat.render.lines import BLANK, SEPARATOR, Line, Piece, cells, padded, paragraph, series_lines
from pvchat.render.safety import safe_line

MOST_ROWS = 42  # a 40-year schedule, with a year 0 and a total, shows whole
_FIRST_ROWS, _LAST_ROWS = 12, 4
_GAP = "  "
_SHOWN_FIGURE = re.compile(r"[-+]?[^\w\s“]{0,2}\d|—$")


def table_lines(table: Table, width: int) -> list[Line]:
    if is_words(table):
        return _word_lines(table, width)
    count = len(table.rows)
    cut = count > MOST_ROWS
    kept = [*range(_FIRST_ROWS), *range(count - _LAST_ROWS, count)] if cut else list(range(count))
    grid = [[capitalised(safe_line(heading)) for heading in table.columns], *(_shown(table, row) for row in kept)]
    widths = [max(map(cells, column)) for column in zip(*grid, strict=True)]
    right = figure_columns(table)
    lines = paragraph(capitalised(table.title), width, "strong") if table.title else []
    for number, columns in enumerate(_column_groups(widths, width)):
        block: list[Line] = []
        for row, texts in zip((None, *kept), grid, strict=True):
            pieces = []
            for column in columns:
                text = _GAP + padded(texts[column], widths[column], right=right[column])
                marked = (row, column) in table.marked
                pieces.append(Piece(text, "quiet" if row is None else "answer" if marked else "plain"))
            block.append(tuple(pieces))
        if cut:
            block.insert(1 + _FIRST_ROWS, (Piece(f"{_GAP}…", "quiet"),))
        lines += [BLANK, *block] if number else block
    if cut:
        hint = f"{count - len(kept):,} of {count:,} rows are left out. In the chat, /export table.csv writes them all."
        lines += paragraph(hint, width, "quiet", Piece(_GAP))
    return lines


def figure_columns(table: Table) -> list[bool]:
    """For each column, whether it holds figures, which line up on the right."""
    return [
        any(not isinstance(row[column], str) for row in table.rows)
        or (column > 0 and all(_SHOWN_FIGURE.match(str(row[column])) for row in table.rows))
        for column in range(len(table.columns))
    ]


def is_words(table: Table) -> bool:
    """Whether it is a table of terms and what they mean, as in the help. That wraps, where figures would not."""
    return len(table.columns) == 2 and all(isinstance(cell, str) for row in table.rows for cell in row)


def _word_lines(table: Table, width: int) -> list[Line]:
    rows = [table.shown(row) for row in table.rows]
    margin = min(max((cells(term) for term, _ in rows), default=0) + 4, width // 2)
    lines = paragraph(capitalised(table.title), width, "strong") if table.title else []
    for term, meaning in rows:
        if cells(term) + 4 > margin:
            lines += paragraph(term, width, "typed", Piece(_GAP))
            term = ""
        lines += series_lines(meaning.split(SEPARATOR), width, "plain", Piece(padded(_GAP + term, margin), "typed"))
    return lines


def _shown(table: Table, row: int) -> list[str]:
    """A marked cell gets a sign as well as a colour, so that it shows in a pipe too."""
    texts = table.shown(table.rows[row])
    return [f"{'▸ ' * ((row, column) in table.marked)}{safe_line(text)}" for column, text in enumerate(texts)]


def _column_groups(widths: list[int], width: int) -> list[list[int]]:
    """Columns that fit side by side. Each group repeats the first, which names the rows."""
    groups = [[0]] if widths else []
    for column in range(1, len(widths)):
        if len(groups[-1]) > 1 and sum(widths[other] + len(_GAP) for other in (*groups[-1], column)) > width:
            groups.append([0])
        groups[-1].append(column)
    return groups
