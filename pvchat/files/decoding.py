"""Reads a file of bounded size, and turns its bytes into text whichever way it was saved."""

import codecs
import os
import re
import stat
from pathlib import Path

from pvchat.core import limits
from pvchat.core.problems import Unsolvable
from pvchat.files.refusals import refusal

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 4096
_CYRILLIC_WORD = re.compile(rb"[\xc0-\xff][\xe0-\xff]{3}")  # no Western word has four accented letters in a row
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19]")
_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}


def read_text(path: Path) -> str:
    """The file's text, with `\\n` for every line end. Raises `Unsolvable` with the reason where there is none."""
    return decode(read_bytes(path), path.name)


def read_bytes(path: Path) -> bytes:
    name = f"“{path}”"
    try:
        # Looked at before it is opened, as opening a pipe waits for a writer.
        status = os.stat(path)
        if stat.S_ISDIR(status.st_mode):
            raise Unsolvable(f"{name} is a folder. Name a file inside it.")
        if not stat.S_ISREG(status.st_mode):
            raise Unsolvable(f"{name} is a device or a pipe, not a file.")
        with open(path, "rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except (FileNotFoundError, NotADirectoryError):
        raise Unsolvable(f"There is no file {name}. Check the name, and put it in quotes if it has spaces.") from None
    except (OSError, ValueError) as error:
        raise refusal(path, "read", error) from error
    if len(data) > limits.FILE_BYTES:
        raise Unsolvable(f"{name} is larger than the limit of {limits.FILE_BYTES // 1_000_000} MB for a file.")
    return data


def decode(data: bytes, name: str) -> str:
    text = exact_text(data)
    sample = text[:_SAMPLE]
    if len(_CONTROL_CHARACTER.findall(sample)) > 2 + len(sample) // 20:
        raise Unsolvable(f"“{name}” is not a text file.")
    text = text.replace("\ufeff", "").replace("\0", "").rstrip("\x1a")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def exact_text(data: bytes) -> str:
    """With its own line ends."""
    wide = wide_encoding(data)
    return data.decode(wide, "replace") if wide else narrow_text(data)


def encoded_like(text: str, old: bytes) -> bytes:
    """In UTF-16 or UTF-32 if `old` was. Any code page gives way to UTF-8, which has every sign that a reply uses."""
    return text.encode(wide_encoding(old) or "utf-8")


def wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows in the zero byte that goes with each digit and Latin letter.
    sample = data[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 8 and max(even, odd) > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def narrow_text(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        if _CYRILLIC_WORD.search(data):
            return data.decode("cp1251", "replace")
        # Byte by byte, so that a UTF-8 file that was once edited as Windows-1252 keeps both kinds of letter.
        return data.decode("utf-8", "surrogateescape").translate(_WESTERN)
