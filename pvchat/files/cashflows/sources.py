"""From a message to the flows of the file that it names or the block that it holds."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from pvchat.core.problems import Span, Unclear, Unsolvable
from pvchat.files.paths import find_paths, locate, quoted

if TYPE_CHECKING:
    from pvchat.files.cashflows.choices import Choices
    from pvchat.files.cashflows.flows import Flows

_OTHER_FORMATS = (".xls", ".xlsb", ".ods", ".numbers", ".pdf", ".json")
_ZIP_ARCHIVE = b"PK\x03\x04"
_OLD_OR_ENCRYPTED_WORKBOOK = b"\xd0\xcf\x11\xe0"


def read_source(text: str, folder: Path, read_files: bool) -> "tuple[str, Flows, str | None] | None":
    """The rest of the message, its flows, and the words that name them again."""
    block = _find_block(text)
    rest = _blanked(text, [block] if block else [])
    paths = find_paths(rest, folder if read_files else None)
    if not block and not paths:
        return None
    spans = tuple((start, end) for start, end, _ in paths)
    if len({name for _, _, name in paths}) + bool(block) > 1:
        raise Unclear("I read one table of cash flows at a time. Which one shall I use?", spans=spans)
    if paths and not read_files:
        raise Unclear(f"“{paths[0][2]}” is read when you send this.")

    from pvchat.files.cashflows.choices import Ambiguous, read_choices

    rest = _blanked(rest, spans)
    choices = read_choices(rest)
    rest = _blanked(rest, choices.spans)
    try:
        if block:
            return rest, _read_cells(text[block[0] : block[1]], "the pasted cells", choices), None
        name = paths[0][2]
        return rest, _read_file(locate(name, folder), choices), " ".join((quoted(name), *choices.words))
    except Ambiguous as doubt:
        message = text.rstrip() + ("\n" if block else " ")
        raise Unclear(doubt.message, choices=tuple(message + answer for answer in doubt.answers)) from None


def _find_block(text: str) -> Span | None:
    if not ("\n" in text or "\t" in text or "\r" in text):
        return None
    from pvchat.files.cashflows.blocks import find_block

    return find_block(text)


def _read_file(path: Path, choices: "Choices") -> "Flows":
    from pvchat.files.decoding import decode, read_bytes

    data = read_bytes(path)
    name = f"“{path.name}”"
    if path.suffix.lower() in _OTHER_FORMATS:
        raise Unsolvable(f"I read cash flows from CSV, TSV and xlsx files. Save {name} as one of those.")
    if data.startswith(_OLD_OR_ENCRYPTED_WORKBOOK):
        raise Unsolvable(f"{name} has a password or is in Excel's old format. Save it as a plain xlsx or CSV file.")
    if data.startswith(_ZIP_ARCHIVE):
        from pvchat.files.cashflows.workbook import read_workbook

        return read_workbook(data, name, choices)
    return _read_cells(decode(data, path.name), name, choices)


def _read_cells(text: str, name: str, choices: "Choices") -> "Flows":
    from pvchat.files.cashflows.delimited import split_cells
    from pvchat.files.cashflows.flows import read_flows

    if choices.sheet is not None:
        raise Unsolvable(f"There is no sheet “{choices.sheet}” in {name}: only a workbook has sheets.")
    return read_flows(split_cells(text, name, choices), choices)


def _blanked(text: str, spans: Iterable[Span]) -> str:
    for start, end in spans:
        text = text[:start] + " " * (end - start) + text[end:]
    return text
