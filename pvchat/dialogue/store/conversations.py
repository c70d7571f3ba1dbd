"""Saved conversations: a transcript each, which grows by one exchange at a time."""

import json
import os
import re
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from pvchat.core.problems import Unsolvable
from pvchat.core.reply import Reply
from pvchat.dialogue.store.history import History
from pvchat.dialogue.store.notices import Notices
from pvchat.files.transcripts.format import FLOWS, FOLDER, Exchange, exchange_text, parse_transcript
from pvchat.system import disk

_HEADING = b"# A pvchat conversation.\n\n"
_BLOCK_START = re.compile(rb"^(?=>|%b)" % FOLDER.encode(), re.MULTILINE)
_MESSAGE = re.compile(rb"^> *(.*)", re.MULTILINE)


class Listing(NamedTuple):
    path: Path
    changed: datetime
    opening: str
    messages: int


def saved_paths(folder: Path) -> list[Path]:
    """The one that changed last comes first."""
    stamped = []
    with suppress(FileNotFoundError):
        for path in folder.iterdir():
            with suppress(FileNotFoundError):  # another chat may just have deleted it
                stamped += [(path.stat().st_mtime_ns, path)] if path.suffix == ".txt" and path.is_file() else []
    return [path for _, path in sorted(stamped, reverse=True)]


def listing(path: Path) -> Listing:
    messages = [message.decode(errors="replace") for message in _MESSAGE.findall(path.read_bytes())]
    opening = next((message for message in messages if not message.startswith("/")), "".join(messages[:1]))
    return Listing(path, datetime.fromtimestamp(path.stat().st_mtime), opening, len(messages))


def delete(path: Path, history: History) -> None:
    """Removes a conversation, and its messages from the input history. Raises `OSError` where it cannot."""
    with suppress(FileNotFoundError):
        exchanges = SavedConversation(path.parent, Notices()).load(path)
        path.unlink()
        history.forget({exchange.message for exchange in exchanges})


class SavedConversation:
    """It adds only to a file that is just as it left it, and otherwise carries on in a copy."""

    def __init__(self, folder: Path, notices: Notices) -> None:
        self.path: Path | None = None
        self._folder, self._notices = folder, notices
        self._text = bytearray(_HEADING)
        self._written = 0
        self._working_folder: Path | None = None

    def load(self, path: Path) -> list[Exchange]:
        """Carry on from `path`, and give those of its exchanges that can be read."""
        content = path.read_bytes()
        self._text = bytearray()
        for block in _BLOCK_START.split(content):
            with suppress(ValueError, Unsolvable):
                parse_transcript(block.decode("utf-8-sig"))
                self._text += block
        if self._text == content:
            self.path, self._written = path, len(content)
            self._text += b"" if content.endswith(b"\n") else b"\n"
        else:
            self._notices.add(f"{path} is damaged, and is left as it is. What could be read is shown.")
        exchanges = parse_transcript(self._text.decode(errors="replace").replace("\ufeff", ""))
        self._working_folder = exchanges[-1].folder if exchanges else None
        return exchanges

    def add(self, reply: Reply, working_folder: Path | None, flows: str = "") -> None:
        """`flows` is a reading that needs no file, for a reply whose own reading names one."""
        if working_folder and working_folder != self._working_folder:
            self._working_folder = working_folder
            self._text += f"{FOLDER}{json.dumps(str(working_folder))}\n".encode()
        text = exchange_text(reply, outcomes=True)
        self._text += (f"{text[:-1]}{FLOWS}{json.dumps(flows)}\n\n" if flows else text).encode(errors="replace")
        with self._notices.using(self._folder):
            self._write()

    def _write(self) -> None:
        """All that is not on disk yet, which includes whatever an earlier write failed to put there."""
        if self.path and os.access(self.path, os.W_OK) and self.path.stat().st_size == self._written:
            disk.append(self.path, bytes(self._text[self._written :]))
        else:
            path = self._folder / f"{datetime.now():%Y-%m-%d-%H%M%S}-{os.urandom(4).hex()}.txt"
            disk.append(path, bytes(self._text), new=True)
            self.path = path
        self._written = len(self._text)
