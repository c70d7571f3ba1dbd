"""A conversation that is saved as it goes, and can be reopened. It knows nothing of the screen."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from pvchat.core.context import Answered
from pvchat.core.reply import Reply
from pvchat.dialogue.conversation import Dialogue
from pvchat.dialogue.store.conversations import SavedConversation
from pvchat.dialogue.store.notices import Notices
from pvchat.files.transcripts.format import Exchange
from pvchat.files.transcripts.replay import mismatches
from pvchat.files.writing import FileReply


class Session:
    def __init__(self, folder: Path, notices: Notices) -> None:
        self.dialogue = Dialogue()
        self.saved = SavedConversation(folder, notices)
        self._answers: list[tuple[Answered | None, Reply]] = []

    @property
    def last_answer(self) -> Reply | None:
        """The reply that follow-ups start from, which after /undo is not the latest."""
        last = self.dialogue.last
        return next((reply for answered, reply in reversed(self._answers) if answered is last), None)

    def send(self, text: str, *, save: bool) -> Reply:
        reply = self._reply(text)
        if save:
            self.saved.add(reply, _working_folder())
        return reply

    def reopen(self, path: Path, still_wanted: Callable[[], bool]) -> list[Reply]:
        """Send the saved messages again, so that follow-ups carry on from them, and give the replies to show."""
        replies = []
        self.dialogue.writes = False
        for exchange, folder in self.saved.load(path):
            if not still_wanted():
                break
            self.dialogue.folder = folder
            replies.append(self._repeat(exchange))
        self.dialogue.folder, self.dialogue.writes = None, True
        return replies

    def _reply(self, text: str) -> Reply:
        reply = self.dialogue.send(text)
        if reply.answers:
            self._answers.append((self.dialogue.last, reply))
        return reply

    def _repeat(self, exchange: Exchange) -> Reply:
        reply = self._reply(exchange.message)
        if isinstance(reply, FileReply):
            outcome = " ".join(line.text.strip() for line in exchange.reply_lines)
            return replace(reply, message=outcome or "Reopening a conversation leaves its files as they are.")
        if not mismatches(exchange, reply):
            return reply
        if reply.answers:
            figures = "; ".join(answer.display for answer in reply.answers)
            today = f"Asked again, this gives {figures}, and follow-ups start from that."
        else:
            today = f"Asked again, this gets no figure. {reply.message}"
            self.dialogue.send("/new")  # or a follow-up would change the question before this one
        saved = "\n".join(line.text.removeprefix("    ") for line in exchange.reply_lines if line.text[0] != "!")
        return Reply(exchange.message, "info", f"{today}\n\nThe saved reply was:\n{saved}")


def _working_folder() -> Path | None:
    with suppress(OSError):  # it may have been deleted
        return Path.cwd()
    return None
