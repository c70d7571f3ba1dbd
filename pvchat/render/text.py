"""Lays out a whole reply: the answer first, its warnings right under it, then the working."""

from collections.abc import Sequence
from dataclasses import replace

from pvchat.core.figures import capitalised
from pvchat.core.reply import Caution, Figure, Reply
from pvchat.render.lines import BLANK, Line, Piece, Role, cells, padded, paragraph
from pvchat.render.pointing import pointing_lines
from pvchat.render.safety import safe_line
from pvchat.render.steps import step_lines
from pvchat.render.tables import table_lines

_MESSAGE_ROLES: dict[str, Role] = {"answer": "strong", "question": "question", "error": "error", "info": "plain"}
SPREADSHEET = Piece("Spreadsheet  ", "quiet")


def reply_lines(reply: Reply, width: int) -> list[Line]:
    if reply.message_first and reply.answers and reply.message:
        return paragraph(reply.message, width, "strong") + reply_lines(replace(reply, message=""), width)
    return answer_lines(reply) + remark_lines(reply, width) + working_lines(reply, width)


def answer_lines(reply: Reply) -> list[Line]:
    """One line for each answer, never wrapped, so that a script can read them."""
    return [
        (Piece(f"{capitalised(safe_line(answer.label))}: "), Piece(safe_line(answer.display), "answer"))
        for answer in reply.answers
    ]


def remark_lines(reply: Reply, width: int) -> list[Line]:
    """What must not be missed: the message, the words it points at, the warnings and the choices."""
    lines = paragraph(reply.message, width, _MESSAGE_ROLES[reply.status]) if reply.message else []
    lines += pointing_lines(reply.input, reply.unread, width)
    for caution in reply.warnings:
        lines += caution_lines(caution, width)
    digits = len(str(len(reply.choices)))
    for number, choice in enumerate(reply.choices, 1):
        lines += paragraph(choice, width, "typed", Piece(f"  {number:>{digits}}  ", "quiet"))
    return lines


def working_lines(reply: Reply, width: int) -> list[Line]:
    """All that stands behind the answer, each part after a blank line."""
    parts = [detail_lines(reply.details, width), *(table_lines(table, width) for table in reply.tables)]
    parts.append(step_lines(reply.steps, width))
    if reply.chart:
        from pvchat.render.charts import chart_lines

        parts.append(chart_lines(reply.chart, width))
    parts.append(_footnote_lines(reply, width))
    reading = paragraph(reply.reading, width, "quiet", Piece("Read as: ", "quiet")) if reply.reading else []
    reading += left_out_lines(reply.left_out, width, Piece("Not used: ", "quiet"))
    apart = [BLANK] if reading and (reply.warnings or reply.choices) else []
    return apart + reading + [line for part in parts if part for line in (BLANK, *part)]


def left_out_lines(left_out: str, width: int, lead: Piece) -> list[Line]:
    return paragraph(left_out, width, "quiet", lead) if left_out else []


def caution_lines(caution: Caution, width: int) -> list[Line]:
    if caution.repeated:
        first_sentence = caution.message.partition(". ")[0].removesuffix(".")
        return paragraph(f"{first_sentence}.", width, "quiet", Piece("As before: ", "quiet"))
    if caution.mild:
        return paragraph(caution.message, width, "quiet", Piece("Note: ", "quiet"))
    lines = paragraph(caution.message, width, "warning", Piece("Warning: ", "warning"))
    if caution.suggestion:
        lines += paragraph(caution.suggestion, width, "typed", Piece("    Try: ", "quiet"))
    return lines


def detail_lines(details: Sequence[Figure], width: int) -> list[Line]:
    label_width = max((cells(detail.label) for detail in details), default=0)
    lines: list[Line] = []
    for detail in details:
        lead = Piece(f"  {padded(capitalised(detail.label), label_width)}  ", "quiet")
        if cells(lead.text + detail.display) <= width:
            lines += paragraph(detail.display, width, lead=lead)
        else:
            lines += paragraph(f"{capitalised(detail.label)}: {detail.display}", width, lead=Piece("  "))
    return lines


def assumption_lines(assumptions: Sequence[str], width: int, role: Role = "plain") -> list[Line]:
    lines: list[Line] = []
    for assumption in assumptions:
        lines += paragraph(
            assumption, width, role, Piece(padded("" if lines else "Assumed", len(SPREADSHEET.text)), "quiet")
        )
    return lines


def _footnote_lines(reply: Reply, width: int) -> list[Line]:
    lines = assumption_lines(reply.assumptions, width)
    if reply.spreadsheet:  # not wrapped, so that it can be copied
        lines.append((SPREADSHEET, Piece(safe_line(reply.spreadsheet), "typed")))
    return lines
