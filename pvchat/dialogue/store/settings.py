"""The chat's settings: one JSON object. Keys that this release does not know are kept as they are."""

import json
from pathlib import Path
from typing import Any, TypeVar

from pvchat.dialogue.store.notices import Notices
from pvchat.system import disk

Value = TypeVar("Value", str, bool)


class Settings:
    def __init__(self, folder: Path, notices: Notices) -> None:
        self._path = folder / "settings.json"
        self._notices = notices
        self._values = self._stored() or {}

    def get(self, key: str, default: Value) -> Value:
        value = self._values.get(key)
        return value if isinstance(value, type(default)) else default

    def set(self, key: str, value: str | bool) -> None:
        self._values[key] = value
        stored = self._stored()  # read again, for what another chat has changed since
        if stored is not None:
            with self._notices.using(self._path.parent):
                disk.replace(self._path, f"{json.dumps(stored | {key: value}, indent=2)}\n".encode())

    def _stored(self) -> dict[str, Any] | None:
        """None for a file that cannot be read, and so must not be written over."""
        with self._notices.using(self._path.parent):
            try:
                stored = json.loads(self._path.read_bytes().strip() or "{}")
            except FileNotFoundError:
                return {}
            except (ValueError, RecursionError):
                stored = None
            if isinstance(stored, dict):
                return stored
            self._notices.add(f"{self._path} is damaged, so settings are not remembered. Mend or delete it.")
        return None
