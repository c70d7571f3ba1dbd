"""/export: the last calculation as a workbook or a table, or the conversation as notes."""

import csv
from collections.abc import Callable
from decimal import Decimal
from io import StringIO

from pvchat.core.context import Answered, Context
from pvchat.core.figures import Unit, plain, rounded
from pvchat.core.problems import Unclear
from pvchat.core.reply import Figure, Reply, Table
from pvchat.files.transcripts.format import SavedReply
from pvchat.files.writing import FileReply, deliver, read_target
from pvchat.render.safety import safe_line
from pvchat.render.tables import MOST_ROWS

_EXAMPLES = ("/export calculation.xlsx", "/export table.csv", "/export notes.md")


def export(argument: str, context: Context) -> Reply:
    target = read_target("/export", argument, context)
    suffix, last = target.path.suffix.lower(), context.last
    replies = [reply for reply in context.history if not isinstance(reply, FileReply)]
    if last is None and suffix in (".csv", ".xlsx") and (saved := _saved_answer(replies)):
        if suffix == ".csv":
            return deliver(target, context, lambda: _as_csv(_figures((*saved.answers, *saved.details))))
        others = (target._replace(name=target.name[: -len(suffix)] + ending) for ending in (".csv", ".md"))
        raise Unclear(
            "That saved answer cannot be worked out again for a workbook. Its figures or notes can be written.",
            choices=tuple(other.spelt(overwrite=False) for other in others),
        )
    if not replies or (last is None and suffix != ".md"):
        raise Unclear("There is nothing to export yet. Ask a question first.")
    if suffix == ".md":
        return deliver(target, context, lambda: _notes(replies))
    makers: dict[str, Callable[[Answered, list[Reply]], tuple[bytes, str]]] = {".xlsx": _workbook, ".csv": _table}
    if last and suffix in makers:
        return deliver(target, context, lambda: makers[suffix](last, replies))
    if suffix == ".txt":
        save = target._replace(command="/save").spelt(overwrite=False)
        raise Unclear("For a transcript, use:", choices=(save,))
    stem = target.name.removesuffix(target.path.suffix)
    is_usable = stem and not stem.endswith(("/", "\\", "."))
    named = tuple(target._replace(name=stem + ending).spelt(overwrite=False) for ending in (*makers, ".md"))
    raise Unclear(
        "Which kind of file: a workbook with live formulas, the full table, or notes with the working?",
        choices=named if is_usable else _EXAMPLES,
    )


def _saved_answer(replies: list[Reply]) -> Reply | None:
    """The last answer, if it is one from a reopened conversation."""
    last = next(
        (reply for reply in reversed(replies) if reply.answers or reply.input.strip() in ("/new", "/undo")), None
    )
    return last if isinstance(last, SavedReply) and last.answers else None


def _notes(replies: list[Reply]) -> tuple[bytes, str]:
    from pvchat.render.markdown import conversation_markdown

    return conversation_markdown(replies).encode(), "the conversation, with its working"


def _workbook(last: Answered, replies: list[Reply]) -> tuple[bytes, str]:
    from pvchat.files.workbooks.drawing import draw
    from pvchat.files.workbooks.layout import workbook_bytes

    question, solution = last
    sheets = draw(question.request, solution, question.style)
    reply = next((reply for reply in reversed(replies) if reply.answers == solution.answers), None)
    title = reply.reading if reply else solution.answers[0].label
    notes = (
        [f"Asked: {reply.input}", *(caution.message for caution in reply.warnings), *reply.assumptions] if reply else []
    )
    return workbook_bytes(sheets, title, notes, question.style), "a workbook with live formulas. Change its blue cells"


def _table(last: Answered, replies: list[Reply]) -> tuple[bytes, str]:
    from pvchat.teaching.explore.views import full_table

    # A table that was just shown cut short is the one that the user was told to export.
    cut = [table for table in replies[-1].tables if len(table.rows) > MOST_ROWS]
    table = next(iter(cut), None) or full_table(last) or _figures((*last.solution.answers, *last.solution.details))
    return _as_csv(table)


def _as_csv(table: Table) -> tuple[bytes, str]:
    text = StringIO()
    writer = csv.writer(text)
    writer.writerow(map(_text_cell, table.columns))
    writer.writerows(map(_cell, row, table.units) for row in table.rows)
    # Excel reads UTF-8 only after a byte-order mark, which other programs need not be troubled with for ASCII.
    content = text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig")
    count = len(table.rows)
    return content, f"{count:,} row{'s' * (count != 1)}" + f" ({table.title})" * bool(table.title)


def _figures(figures: tuple[Figure, ...]) -> Table:
    rows = tuple((figure.label, figure.value, figure.unit) for figure in figures)
    return Table("", ("Figure", "Value", "Unit"), rows, ("number",) * 3)


def _cell(cell: Decimal | str, unit: Unit) -> str:
    if isinstance(cell, str):
        return _text_cell(cell)
    return f"{rounded(cell):f}" if unit == "money" and cell.adjusted() < 24 else plain(cell, 15)


def _text_cell(text: str) -> str:
    """A spreadsheet would run text that starts like a formula, so an apostrophe goes before it."""
    text = safe_line(text)
    return "'" * text.lstrip().startswith(("=", "+", "-", "@")) + text
