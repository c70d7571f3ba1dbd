"""The saved conversations, to reopen or delete."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import OptionList

from pvchat.dialogue.store.conversations import Listing
from pvchat.render.safety import safe_line

_KEYS = "Enter reopens · d deletes · Esc closes"
_CONFIRM = "Delete it for good? y deletes · n keeps"


class ConversationList(ModalScreen[Path | None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape,ctrl+c,ctrl+r", "dismiss(None)"),
        Binding("ctrl+d", "app.quit"),
        Binding("d,delete", "ask(True)"),
        Binding("n", "ask(False)"),
        Binding("y", "delete"),
    ]

    def __init__(self, listings: Sequence[Listing], current: Path | None, delete: Callable[[Path], None]) -> None:
        super().__init__()
        self._delete = delete
        self._listings = list(listings)
        self._options = OptionList(*(_row(listing, listing.path == current) for listing in listings))
        self._options.border_title = "Saved conversations"
        self.action_ask(False)

    def compose(self) -> ComposeResult:
        yield self._options

    def on_option_list_option_highlighted(self) -> None:
        self.action_ask(False)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.dismiss(self._listings[event.option_index].path)

    def action_ask(self, asking: bool) -> None:
        self._options.set_class(asking, "asking")
        self._options.border_subtitle = _CONFIRM if asking else _KEYS

    def action_delete(self) -> None:
        index = self._options.highlighted
        if index is None or not self._options.has_class("asking"):
            return
        self.action_ask(False)
        try:
            self._delete(self._listings[index].path)
        except OSError as error:
            self.notify(f"It cannot be deleted: {error.strerror}.", severity="warning", markup=False)
            return
        del self._listings[index]
        self._options.remove_option_at_index(index)
        if not self._listings:
            self.dismiss(None)


def _row(listing: Listing, current: bool) -> Content:
    count = "this one" if current else f"{listing.messages:,} message{'s' * (listing.messages != 1)}"
    return Content.assemble(
        (f"{listing.changed:%Y-%m-%d %H:%M}  {count:<12} ", "dim"), safe_line(listing.opening[:200])
    )
