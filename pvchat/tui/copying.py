"""The forms in which /copy gives a reply."""

from collections.abc import Sequence
from decimal import Decimal

from pvchat.core.figures import Unit, plain, rounded
from pvchat.core.reply import Reply
from pvchat.render.lines import plain_text
from pvchat.render.safety import safe_line
from pvchat.render.text import reply_lines

_WORKING_WIDTH = 100


def copied_text(form: str, answer: Reply | None, replies: Sequence[Reply]) -> str | None:
    """The last answer, or the last table among `replies`, in one of /copy's forms. None where there is none."""
    if form == "table":
        table = next((reply.tables[0] for reply in reversed(replies) if reply.tables), None)
        if table is None:
            return None
        rows = (table.columns, *(map(_cell, row, table.units) for row in table.rows))
        return "\n".join("\t".join(row) for row in rows)
    if answer is None:
        return None
    if form == "formula":
        return answer.spreadsheet
    if form == "working":
        return plain_text(reply_lines(answer, _WORKING_WIDTH))
    return "\n".join(_cell(figure.value, figure.unit) for figure in answer.answers)


def _cell(value: Decimal | str, unit: Unit) -> str:
    if isinstance(value, str):
        return safe_line(value)
    return f"{rounded(value):f}" if unit == "money" and value.adjusted() < 30 else plain(value, 10)
