"""The messages that Up and Down recall: a JSON object a line, `{"text": ...}`."""

import json
import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from pvchat.dialogue.store.notices import Notices
from pvchat.system import disk

_RECALLED_BYTES = 100_000  # of the file's end: a thousand messages or so


class History:
    def __init__(self, folder: Path, notices: Notices) -> None:
        self._path = folder / "history.jsonl"
        self._notices = notices
        self._ends_mid_line = False
        self.messages: list[str] = []
        with notices.using(folder), suppress(FileNotFoundError):
            self._load()

    def add(self, text: str, *, save: bool) -> None:
        if self.messages[-1:] == [text]:
            return
        self.messages.append(text)
        if save:
            line = "\n" * self._ends_mid_line + json.dumps({"text": text}) + "\n"
            with self._notices.using(self._path.parent):
                disk.append(self._path, line.encode())
                self._ends_mid_line = False

    def forget(self, messages: Iterable[str]) -> None:
        """Takes them out of the whole file, which holds more than is recalled. Other lines stay as they are."""
        unwanted = {message.strip() for message in messages} - {""}
        self.messages[:] = [text for text in self.messages if text.strip() not in unwanted]
        with self._notices.using(self._path.parent), suppress(FileNotFoundError):
            lines = self._path.read_bytes().splitlines(keepends=True)
            kept = [line for line in lines if (_text(line) or "").strip() not in unwanted]
            if len(kept) < len(lines):
                disk.replace(self._path, b"".join(kept))

    def _load(self) -> None:
        with self._path.open("rb") as file:
            start = file.seek(max(file.seek(0, os.SEEK_END) - _RECALLED_BYTES, 0))
            tail = file.read()
        self._ends_mid_line = bool(tail) and not tail.endswith(b"\n")
        texts = [_text(line) for line in tail.splitlines()[bool(start) :] if line.strip()]
        self.messages = [text for text in texts if text]
        # Damage that later messages have followed was told of in an earlier run.
        if texts and texts[-1] is None:
            self._notices.add(f"Part of {self._path} is damaged. The other messages in it can still be recalled.")


def _text(line: bytes) -> str | None:
    try:
        text = json.loads(line).get("text", "")
    except (ValueError, AttributeError, RecursionError):
        return None
    return text if isinstance(text, str) else None
