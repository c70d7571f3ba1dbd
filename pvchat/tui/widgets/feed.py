"""The scrolling conversation. Textual slows with each mounted widget, so only a window of it has cards."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from textual import events, on
from textual.containers import VerticalScroll
from textual.geometry import Region
from textual.scrollbar import ScrollMessage
from textual.widget import Widget

from pvchat.core.reply import Reply

if TYPE_CHECKING:
    from pvchat.tui.widgets.card import Card

_FEWEST_CARDS = 8
_SHORTEST_CARD = 3
_ROOMY_LINES = 28  # on a shorter screen, large digits would push the working out of sight
_MESSAGE_LINES_IN_SIGHT = 3  # of a long message, when its reply comes into view


class Feed(VerticalScroll, can_focus=False, inherit_bindings=False):
    def __init__(self, welcome: Widget) -> None:
        super().__init__(welcome)
        self.replies: list[Reply] = []
        self.cards: list[Card] = []
        self.folded = False
        self._welcome = welcome
        self._first = 0  # the index of the first reply that has a card
        self._following = True  # until the user scrolls away from the last reply

    async def add(self, reply: Reply) -> None:
        self.replies.append(reply)
        await self.show_last()

    async def replace(self, replies: Sequence[Reply]) -> None:
        async with self.batch():
            await self.remove_children([child for child in self.children if child is not self._welcome])
            self.replies, self.cards = list(replies), []
        await self.show_last()

    async def show_last(self) -> None:
        async with self.batch():
            self._welcome.display = not self.replies
            await self._mount_window(len(self.replies) - self._window, len(self.replies))
            self._following = True
            self._follow()

    def turn_page(self, direction: int) -> None:
        self._following = False
        self.scroll_relative(y=direction * max(self.size.height - 2, 1), animate=False)

    def fold_steps(self, folded: bool) -> None:
        from pvchat.tui.widgets.steps import Steps

        self.folded = folded
        for steps in self.query(Steps):
            steps.fold(folded)

    def on_resize(self) -> None:
        self._follow()

    def watch_virtual_size(self) -> None:
        self.call_later(self._follow)

    @on(events.MouseScrollUp)
    @on(events.MouseScrollDown)
    @on(events.DescendantFocus)
    @on(events.Click)
    @on(ScrollMessage)
    def _stop_following(self) -> None:
        self._following = False

    def watch_scroll_y(self, old_value: float, new_value: float) -> None:
        super().watch_scroll_y(old_value, new_value)
        if new_value <= 0 or new_value >= self.max_scroll_y:
            self.call_later(self._slide)

    @property
    def _window(self) -> int:
        """Enough cards to overfill the screen, so that there is always something to scroll."""
        return max(_FEWEST_CARDS, self.screen.size.height // _SHORTEST_CARD)

    async def _slide(self) -> None:
        """At either end of the window, bring in more cards without moving what is in sight."""
        async with self.batch():
            first, end, step = self._first, self._first + len(self.cards), self._window // 2
            if self._following or not self.cards:
                return
            if self.scroll_y <= 0 < first:
                anchor, first = self.cards[0], max(first - step, 0)
                end = min(end, first + 2 * self._window)
            elif self.scroll_y >= self.max_scroll_y and end < len(self.replies):
                anchor, end = self.cards[-1], min(end + step, len(self.replies))
                first = max(first, end - 2 * self._window)
            else:
                return
            offset = self.scroll_offset.y - self._places()[anchor].y
            await self._mount_window(first, end)
            self._jump(anchor, offset)

    async def _mount_window(self, first: int, end: int) -> None:
        from pvchat.tui.widgets.card import Card

        wanted = range(max(first, 0), end)
        old = dict(enumerate(self.cards, self._first))
        roomy = self.screen.size.height >= _ROOMY_LINES
        new = {at: Card(self.replies[at], folded=self.folded, roomy=roomy) for at in wanted if at not in old}
        dropped = [card for index, card in old.items() if index not in wanted]
        for card in dropped:
            card.forget_drawing()
        await self.remove_children(dropped)
        await self.mount_all([card for index, card in new.items() if index < self._first], after=self._welcome)
        await self.mount_all([card for index, card in new.items() if index >= self._first])
        self._first, self.cards = wanted.start, [(old | new)[index] for index in wanted]

    def _follow(self) -> None:
        if self._following and self.cards and (place := self._places().get(last := self.cards[-1])):
            message_lines = last.echo.get_content_height(self.size, self.size, place.width)
            self._jump(last, max(message_lines - _MESSAGE_LINES_IN_SIGHT, 0))

    def _places(self) -> dict[Widget, Region]:
        return {place.widget: place.region for place in self.arrange(self.scrollable_content_region.size).placements}

    def _jump(self, card: Widget, offset: int) -> None:
        """Scroll before the next frame is drawn. `scroll_to` would wait for it, and the old place would flash by."""
        places = self._places()
        lowest = places[self.cards[-1]].bottom - self.scrollable_content_region.height
        y = max(min(places[card].y + offset, lowest), 0)
        if y == self.scroll_y:
            return
        self.set_scroll(None, y)
        self.set_reactive(Widget.scroll_target_y, y)
        self.vertical_scrollbar.position = y
        self.refresh(layout=True)
