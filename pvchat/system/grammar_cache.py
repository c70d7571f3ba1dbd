"""Tables compiled from `grammar/`, from a cache where there is a sound one. The cache changes nothing but the time."""

import marshal
import os
import sys
import zlib
from collections.abc import Iterable
from contextlib import suppress
from importlib import import_module
from importlib.machinery import PathFinder
from pathlib import Path
from typing import Any

from pvchat.system.home import cache_folder

Compiled = dict[str, Any]  # only what `marshal` can store

_PACKAGE = Path(__file__).parents[1]


def compiled(name: str, files: Iterable[str], compiler: str, *helpers: str) -> Compiled:
    """What `compile_tables` in the module `compiler` makes of the text of `files`.

    The compiler, and Lark with it, is imported only when the cache fails. `helpers` are the other modules of pvchat
    on which its result depends.
    """
    folder = Path(import_module("pvchat.grammar").__path__[0])
    sources = {file: (folder / file).read_bytes() for file in files}
    cache_name = f"{name}-{_fingerprint(sources.values(), (compiler, *helpers)):08x}.bin"
    with suppress(OSError):
        if (tables := _load(cache_folder() / cache_name)) is not None:
            return tables
    texts = {file: source.decode().replace("\r\n", "\n") for file, source in sources.items()}
    fresh: Compiled = import_module(f"pvchat.{compiler}").compile_tables(texts)
    with suppress(OSError):
        _store(cache_folder() / cache_name, marshal.dumps(fresh), outdated=f"{name}-*.bin")
    return fresh


def _fingerprint(sources: Iterable[bytes], modules: Iterable[str]) -> int:
    """Covers the grammar, its compiler, Python's version and Lark's, which stands in Lark's `__init__`."""
    code = [_PACKAGE / f"{module.replace('.', '/')}.py" for module in modules]
    if (lark := PathFinder.find_spec("lark")) and lark.origin:
        code.append(Path(lark.origin))
    return zlib.crc32(b"".join([sys.version.encode(), *sources, *map(Path.read_bytes, code)]))


def _load(path: Path) -> Compiled | None:
    if not _is_private(path.parent.stat()):
        return None
    with path.open("rb") as file:
        if not _is_private(os.fstat(file.fileno())):
            return None
        checksum, payload = file.read(4), file.read()
    return marshal.loads(payload) if payload and checksum == _checksum(payload) else None


def _store(path: Path, payload: bytes, outdated: str) -> None:
    from pvchat.system import disk

    disk.make_folder(path.parent)
    if _is_private(path.parent.stat()):
        for old in path.parent.glob(outdated):
            old.unlink(missing_ok=True)
        disk.replace(path, _checksum(payload) + payload)


def _is_private(status: os.stat_result) -> bool:
    if sys.platform == "win32":
        return True  # A profile's folders are guarded by access lists, which mode bits do not show.
    return status.st_uid == os.getuid() and not status.st_mode & 0o022


def _checksum(payload: bytes) -> bytes:
    return zlib.crc32(payload).to_bytes(4)
