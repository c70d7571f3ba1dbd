"""Trouble with stored files, kept until the chat can tell of it. Each kind is told once."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


class Notices:
    def __init__(self) -> None:
        self._waiting: list[str] = []
        self._told: set[str] = set()

    def add(self, message: str, kind: str | None = None) -> None:
        if (kind or message) not in self._told:
            self._told.add(kind or message)
            self._waiting.append(message)

    def take(self) -> Iterator[str]:
        while self._waiting:
            yield self._waiting.pop(0)

    @contextmanager
    def using(self, folder: Path) -> Iterator[None]:
        """Turns a failure of the disk into a notice. One cause, such as a full disk, fails every file alike."""
        try:
            yield
        except OSError as error:
            cause = error.strerror or error
            self.add(f"Cannot keep files in {folder}: {cause}. The chat goes on, but may not be saved.", "disk")
