"""Drives the chat with Textual's Pilot, as a user would."""

import asyncio
import functools
from contextlib import asynccontextmanager

from textual import events

from pvchat.tui.chat_app import ChatApp


def in_event_loop(test):
    @functools.wraps(test)
    def run(*args, **kwargs):
        asyncio.run(test(*args, **kwargs))

    return run


@asynccontextmanager
async def open_chat(size=(80, 24), *, resume=False):
    async with ChatApp(resume=resume).run_test(size=size, notifications=True) as pilot:
        user = User(pilot)
        await user.wait()
        yield user


class User:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app
        self.prompt, self.feed = self.app.chat.prompt, self.app.chat.feed
        self._calls = 0
        self.app.backend._run = functools.partial(self._counted, self.app.backend._run)

    async def _counted(self, run, work):
        self._calls += 1
        try:
            return await run(work)
        finally:
            self._calls -= 1

    async def wait(self):
        """Until nothing has been left to do for several rounds: a message may be between two queues in one."""
        calm_rounds = 0
        while calm_rounds < 3 and self.app.return_code is None:
            await self.pilot.pause(0)
            await self.app.animator.wait_until_complete()
            calm_rounds = 0 if self._busy() else calm_rounds + 1
            await asyncio.sleep(0 if calm_rounds else 0.003)

    def _busy(self):
        screen = self.app.screen
        own = (worker for worker in self.app.workers if screen is self.app.chat or worker.node is screen)
        working = self._calls or not all(worker.is_finished for worker in own)
        queued = any(node.message_queue_size for node in (self.app, *screen.walk_children(with_self=True)))
        return working or queued or screen._callbacks

    async def press(self, *keys):
        """`Pilot.press` waits for an idle processor after each key, which takes most of a test's time."""
        for key in keys:
            self.app.post_message(events.Key(key, key if len(key) == 1 else None))
        await self.wait()

    async def paste(self, text):
        self.app.post_message(events.Paste(text))
        await self.wait()

    async def send(self, *messages):
        for message in messages:
            self.app.post_message(events.Paste(message))
            self.app.post_message(events.Key("enter", None))
        await self.wait()

    async def click(self, words):
        await self.pilot.click(offset=self.place_of(words))
        await self.wait()

    async def select(self, words):
        x, y = self.place_of(words)
        await self.pilot.mouse_down(offset=(x, y))
        await self.pilot.hover(offset=(x + len(words) - 1, y))
        await self.pilot.mouse_up(offset=(x + len(words) - 1, y))

    def place_of(self, words):
        return next((line.index(words), y) for y, line in enumerate(self.lines) if words in line)

    @property
    def strips(self):
        return self.app.screen._compositor.render_strips()

    @property
    def lines(self):
        return [strip.text for strip in self.strips]

    @property
    def screen(self):
        return "\n".join(self.lines)

    @property
    def preview(self):
        return "\n".join(self.lines[-3:-1])

    @property
    def messages(self):
        return [reply.input for reply in self.feed.replies]

    @property
    def notices(self):
        return [notice.message for notice in self.app._notifications]
