"""Writes files that only their owner can read, and leaves a file as it was when a write fails."""

import os
from pathlib import Path


def append(path: Path, data: bytes, *, new: bool = False) -> None:
    """Add all of `data` or none of it. With `new`, raises `FileExistsError` rather than touch another's file."""
    make_folder(path.parent)
    with open(path, "xb" if new else "ab", buffering=0, opener=_open_privately) as file:
        size = file.tell()
        try:
            rest = memoryview(data)
            while rest:
                rest = rest[file.write(rest) :]
        except OSError:
            file.truncate(size)
            file.close()
            if not size:
                path.unlink()
            raise


def replace(path: Path, data: bytes) -> None:
    path = path.resolve()  # a link, as from a folder of dotfiles, stays a link
    draft = path.with_name(f".{path.name}.{os.urandom(4).hex()}")
    append(draft, data, new=True)
    try:
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def make_folder(folder: Path) -> None:
    if not folder.is_dir():
        make_folder(folder.parent)
        folder.mkdir(mode=0o700, exist_ok=True)


def _open_privately(path: str, flags: int) -> int:
    return os.open(path, flags, 0o600)
