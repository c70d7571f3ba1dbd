"""Text that is laid out again for each width. It is never read as markup, and the mouse can select it."""

from collections.abc import Callable, Iterable, Sequence
from typing import get_args

from textual.content import Content, Span
from textual.geometry import Size
from textual.widget import Widget

from pvchat.render.lines import Line, Role

Layout = Callable[[int], Sequence[Line]]


def role_class(role: str) -> str:
    """The class in chat.tcss that gives a role its looks."""
    return f"role--{role}"


ROLE_CLASSES = {role_class(role) for role in (*get_args(Role), "amount", "rate", "time")}


def to_content(lines: Iterable[Line]) -> Content:
    texts: list[str] = []
    spans: list[Span] = []
    end = 0
    for line in lines:
        for text, role in line:
            start, end = end, end + len(text)
            if role != "plain":
                spans.append(Span(start, end, f".{role_class(role)}"))
        texts.append("".join(piece.text for piece in line))
        end += 1
    return Content("\n".join(texts), spans)


class Passage(Widget):
    def __init__(self, lay_out: Layout, *, classes: str | None = None) -> None:
        super().__init__(classes=classes)
        self._lay_out = lay_out
        self._laid_out: tuple[int, Content] | None = None

    def show(self, lay_out: Layout, *, same_height: bool = False) -> None:
        self._lay_out, self._laid_out = lay_out, None
        self.refresh(layout=not same_height)

    def content_at(self, width: int) -> Content:
        if self._laid_out is None or self._laid_out[0] != width:
            self._laid_out = width, self.styled(self._lay_out(width))
        return self._laid_out[1]

    def styled(self, lines: Sequence[Line]) -> Content:
        return to_content(lines)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return self.content_at(width).get_height({}, width) if width else 0

    def render(self) -> Content:
        return self.content_at(self.size.width)
