"""Quotes a message, with carets under the words that a question is about."""

from collections.abc import Sequence

from pvchat.core.problems import Span
from pvchat.render.lines import Line, Piece, cells
from pvchat.render.safety import safe_line

_MOST_EXCERPTS = 3
_INDENT = Piece("  ")


def pointing_lines(message: str, spans: Sequence[Span], width: int) -> list[Line]:
    room = max(width - 4, 20)
    lines: list[Line] = []
    shown_to = 0
    for first, _ in sorted(spans):
        if first < shown_to or first >= len(message) or len(lines) == 2 * _MOST_EXCERPTS:
            continue
        start = max(min(first - room // 3, len(message) - room), 0)
        shown_to = start + room
        excerpt = safe_line(message[start:shown_to])
        near = [(left - start, right - start) for left, right in spans if left < shown_to and right > start]
        carets = "".join(
            ("^" if any(left <= at < right for left, right in near) else " ") * cells(letter)
            for at, letter in enumerate(excerpt)
        )
        before, after = "…" * (start > 0), "…" * (shown_to < len(message))
        lines.append((_INDENT, Piece(before + excerpt + after)))
        lines.append((_INDENT, Piece(" " * len(before) + carets.rstrip(), "question")))
    return lines
