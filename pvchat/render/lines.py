"""Lines of text tagged by meaning. A front end chooses the colours."""

from collections.abc import Iterable
from typing import Literal, NamedTuple
from unicodedata import combining, east_asian_width

from pvchat.render.safety import safe_line, safe_text

Role = Literal["plain", "answer", "strong", "quiet", "warning", "error", "question", "typed"]

SEPARATOR = " · "
_NARROWEST = 16


class Piece(NamedTuple):
    text: str
    role: Role = "plain"


Line = tuple[Piece, ...]
BLANK: Line = ()


def plain_text(lines: Iterable[Line]) -> str:
    return "\n".join("".join(piece.text for piece in line).rstrip() for line in lines)


def cells(text: str) -> int:
    """How many columns of a terminal `text` takes."""
    if text.isascii():
        return len(text)
    return sum(0 if combining(letter) else 1 + (east_asian_width(letter) in "WF") for letter in text)


def padded(text: str, width: int, *, right: bool = False) -> str:
    padding = " " * (width - cells(text))
    return padding + text if right else text + padding


def paragraph(text: str, width: int, role: Role = "plain", lead: Piece | None = None) -> list[Line]:
    """`text` wrapped to `width`, hanging from `lead`. Its own line breaks and indents are kept."""
    lead = Piece(safe_line(lead.text), lead.role) if lead else Piece("")
    hanging = Piece(" " * cells(lead.text))
    room = max(width - len(hanging.text), _NARROWEST)
    rows = [row for line in safe_text(text).split("\n") for row in _wrapped(line, room)]
    return [(hanging if number else lead, Piece(row, role)) for number, row in enumerate(rows)]


def series_lines(items: Iterable[str], width: int, role: Role, lead: Piece, between: str = SEPARATOR) -> list[Line]:
    """Short items in a row. A line breaks only between two of them."""
    rows: list[str] = []
    for item in items:
        if rows and cells(lead.text + rows[-1] + between + item) <= width:
            rows[-1] += between + item
        else:
            rows.append(item)
    return paragraph("\n".join(rows), width, role, lead) if rows else []


def _wrapped(line: str, width: int) -> list[str]:
    if len(line) <= width:
        return [line]
    from textwrap import wrap

    indent = " " * min(len(line) - len(line.lstrip("•- ")), width // 2)
    return wrap(line, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False) or [""]
