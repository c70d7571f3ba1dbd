"""The conversation and the stored files, on a thread of their own, so that no work delays a keystroke."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from pvchat.core.reply import Reply
from pvchat.dialogue.store.history import History
from pvchat.dialogue.store.notices import Notices
from pvchat.dialogue.store.settings import Settings
from pvchat.system.home import data_folder

if TYPE_CHECKING:
    from pvchat.dialogue.conversation import Preview
    from pvchat.dialogue.form.sheet import Entries, Form, Sheet
    from pvchat.dialogue.store.conversations import Listing
    from pvchat.tui.session import Session

Result = TypeVar("Result")


class Backend:
    """The conversation is imported on first use, on that thread: the first frame does not wait for it."""

    def __init__(self) -> None:
        folder = data_folder()
        self.conversations_folder = folder / "conversations"
        self.notices = Notices()
        self.settings = Settings(folder, self.notices)
        self.history = History(folder, self.notices)
        self._session: Session | None = None
        self._thread = ThreadPoolExecutor(max_workers=1)
        self._open = True

    @property
    def saving(self) -> bool:
        return self.settings.get("saving", True)

    @property
    def current_path(self) -> Path | None:
        return self._session.saved.path if self._session else None

    @property
    def last_answer(self) -> Reply | None:
        return self._session.last_answer if self._session else None

    async def send(self, text: str) -> Reply:
        return await self._run(lambda: self._current().send(text, save=self.saving))

    async def preview(self, text: str) -> "Preview":
        return await self._run(lambda: self._current().dialogue.preview(text))

    async def form(self) -> "Form":
        return await self._run(lambda: self._current().dialogue.form())

    async def fill(self, form: "Form", entries: "Entries") -> "Sheet":
        return await self._run(partial(form.filled, dict(entries)))

    async def start_afresh(self) -> None:
        self._session = await self._run(self._new_session)

    async def reopen(self, path: Path | None) -> list[Reply] | None:
        """The replies of a saved conversation, by default the last one. None where there is none to read."""

        def load() -> list[Reply] | None:
            from pvchat.dialogue.store.conversations import saved_paths

            with self.notices.using(self.conversations_folder):
                for chosen in [path] if path else saved_paths(self.conversations_folder)[:1]:
                    session = self._new_session()
                    replies = session.reopen(chosen, lambda: self._open)
                    self._session = session
                    return replies
            return None

        return await self._run(load)

    async def listings(self) -> "list[Listing]":
        def read() -> "list[Listing]":
            from pvchat.dialogue.store.conversations import listing, saved_paths

            found = []
            with self.notices.using(self.conversations_folder):
                for path in saved_paths(self.conversations_folder):
                    with self.notices.using(self.conversations_folder):
                        found.append(listing(path))
            return found

        return await self._run(read)

    def delete(self, path: Path) -> None:
        from pvchat.dialogue.store.conversations import delete

        delete(path, self.history)

    def close(self) -> None:
        """Lets a message that was just sent be answered and saved."""
        self._open = False
        self._thread.shutdown()

    async def _run(self, work: Callable[[], Result]) -> Result:
        return await asyncio.wrap_future(self._thread.submit(work))

    def _current(self) -> "Session":
        self._session = self._session or self._new_session()
        return self._session

    def _new_session(self) -> "Session":
        from pvchat.tui.session import Session

        return Session(self.conversations_folder, self.notices)
