"""Writes a file whole or not at all, and holds what /save and /export have in common."""

import errno
import os
import re
import stat
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from pvchat.core.context import Context
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.core.reply import Reply
from pvchat.files.paths import quoted
from pvchat.files.refusals import refusal

_ARGUMENT = re.compile(r"(?:(?:to|as)\s+)?(.*?)(\s(?:--)?overwrite)?", re.IGNORECASE | re.DOTALL)
_QUOTES = ('""', "''", "“”", "‘’", "``")


@dataclass(frozen=True)
class FileReply(Reply):
    """The reply to a command that writes a file. It depends on the disk, so a transcript keeps only `command`."""

    command: str = ""


class Target(NamedTuple):
    command: str  # such as /save
    name: str  # as typed, without quotes
    path: Path
    overwrite: bool

    def spelt(self, *, overwrite: bool) -> str:
        name = quoted(self.name) if re.search(r"[\s\"'“‘`]", self.name) else self.name
        return f"{self.command} {name}{' overwrite' * overwrite}"


def read_target(command: str, argument: str, context: Context, default_suffix: str = "") -> Target:
    """The file that a command names: `NAME`, or `NAME overwrite`."""
    match = _ARGUMENT.fullmatch(argument.strip())
    assert match  # any text does
    name = match[1].strip()
    name = name[1:-1] if len(name) > 1 and name[0] + name[-1] in _QUOTES else name.replace("\\ ", " ")
    if not name.isprintable():
        raise Unclear("A file's name cannot hold a line break or a control character.")
    folder = context.folder or Path()
    if name and not os.path.splitext(name)[1] and not name.endswith(("/", "\\", ".")):
        name += default_suffix if not os.path.lexists(folder / os.path.expanduser(name)) else ""
    return Target(command, name, folder / os.path.expanduser(name), bool(match[2]))


def deliver(target: Target, context: Context, make: Callable[[], tuple[bytes, str]]) -> Reply:
    """Writes what `make` gives: the content, and words for it. An existing file is asked about first."""
    command = target.spelt(overwrite=target.overwrite)
    if not context.writes:
        return FileReply("", "info", f"“{target.name}” is not written in a replay.", command=command)
    try:
        if target.name.endswith(("/", "\\")) or os.path.isdir(target.path):
            raise Unsolvable(f"“{target.name}” is a folder. Name a file inside it.")
        if os.path.isfile(target.path) and not target.overwrite:
            raise FileExistsError
        content, description = make()
        write_whole(target.path, content, overwrite=target.overwrite)
    except FileExistsError:
        question = f"“{target.name}” already exists. Shall I replace it? If not, give another name."
        return FileReply("", "question", question, choices=(target.spelt(overwrite=True),), command=command)
    except Unsolvable as problem:
        return FileReply("", "error", problem.message, command=command)
    except OSError as error:  # a workbook is put together in temporary files
        return FileReply("", "error", refusal(target.path, "written", error).message, command=command)
    return FileReply("", "info", f"Wrote “{os.path.abspath(target.path)}”: {description}.", command=command)


def write_whole(path: Path, content: bytes, *, overwrite: bool) -> None:
    """Raises `FileExistsError` unless `overwrite`, and `Unsolvable` with the reason for any other failure."""
    try:
        _write_through_draft(Path(os.path.realpath(path)), content, overwrite)
    except FileExistsError:
        raise
    except (FileNotFoundError, NotADirectoryError):
        raise Unsolvable(f"There is no folder “{path.parent}”. Create it, or name another.") from None
    except (OSError, ValueError) as error:
        raise refusal(path, "written", error) from error


def _write_through_draft(path: Path, content: bytes, overwrite: bool) -> None:
    old = path.stat() if os.path.lexists(path) else None
    if old and not stat.S_ISREG(old.st_mode):
        raise Unsolvable(f"“{path}” is a device or a pipe, not a file.")
    if old and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "it is read-only")
    draft = path.with_name(f".pvchat-{os.urandom(8).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            if old:
                os.chmod(draft, stat.S_IMODE(old.st_mode))
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if overwrite:
            os.replace(draft, path)
        else:
            _claim(draft, path)
    finally:
        with suppress(OSError):
            os.unlink(draft)


def _claim(draft: Path, path: Path) -> None:
    """A link fails where a file has appeared meanwhile, which a rename would replace."""
    try:
        os.link(draft, path)
    except OSError:  # the name is taken, or this file system has no links
        if os.path.lexists(path):
            raise FileExistsError from None
        os.replace(draft, path)
