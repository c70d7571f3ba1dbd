"""A chart drawn from a table's columns."""

from decimal import Decimal
from typing import Literal

from pvchat.core.quantities import ZERO
from pvchat.core.reply import Chart, Table


def chart_of(table: Table, title: str, kind: Literal["stacked", "line"], series: dict[str, list[Decimal]]) -> Chart:
    x = tuple(map(float, column_of(table, table.columns[0])))
    heights = tuple((name, tuple(map(float, figures))) for name, figures in series.items())
    return Chart(title, kind, table.columns[0], x, heights)


def column_of(table: Table, name: str) -> list[Decimal]:
    """Zeros where the table has no such column."""
    return [Decimal(row[table.columns.index(name)]) if name in table.columns else ZERO for row in table.rows]
