"""A conversation that is saved as it goes, and can be reopened. It knows nothing of the screen."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from pvchat.core import limits
from pvchat.core.context import Answered
from pvchat.core.reply import Reply
from pvchat.dialogue.conversation import Dialogue
from pvchat.dialogue.store.conversations import SavedConversation
from pvchat.dialogue.store.notices import Notices
from pvchat.dialogue.store.reopening import restore
from pvchat.families.registry import reading


class Session:
    def __init__(self, folder: Path, notices: Notices) -> None:
        self.dialogue = Dialogue()
        self.saved = SavedConversation(folder, notices)
        self._notices = notices
        self._answers: list[tuple[Answered | None, Reply]] = []

    @property
    def last_answer(self) -> Reply | None:
        """The reply that follow-ups start from, which after /undo is not the latest."""
        last = self.dialogue.last
        return next((reply for answered, reply in reversed(self._answers) if answered is last), None)

    def send(self, text: str, *, save: bool) -> Reply:
        reply = self.dialogue.send(text)
        self._note(reply)
        if save:
            self.saved.add(reply, _working_folder(), self._reading_without_file() if reply.answers else "")
        return reply

    def reopen(self, path: Path, still_wanted: Callable[[], bool]) -> list[Reply]:
        """The saved replies, from which follow-ups then carry on."""
        lost = False
        for exchange in self.saved.load(path):
            if not still_wanted():
                break
            self.dialogue, lost_now = restore(self.dialogue, exchange)
            lost = lost_now or (lost and self.dialogue.last is None)
            self._note(self.dialogue.history[-1])
        if lost:
            self._notices.add(
                f"The last answer of {path.name} is shown as it was saved, but cannot be worked out again: its file "
                "may have moved or changed. To follow up on it, ask it afresh."
            )
        return list(self.dialogue.history)

    def _note(self, reply: Reply) -> None:
        if reply.answers:
            self._answers.append((self.dialogue.last, reply))

    def _reading_without_file(self) -> str:
        """Saved beside an answer about a file, so that follow-ups outlive the file. Empty where it is too long."""
        question = self.dialogue.last.question if self.dialogue.last else None
        line = reading(question.request, question.style) if question and question.source else ""
        return line if len(line) <= limits.MESSAGE_CHARACTERS else ""


def _working_folder() -> Path | None:
    with suppress(OSError):  # it may have been deleted
        return Path.cwd()
    return None
