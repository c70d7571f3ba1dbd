"""The corpus's files: one for each family, with a `## name` line before each batch. `labels.md` has the format."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).with_name("corpus")
_SEPARATOR = " :: "


class Turn(NamedTuple):
    marked: str
    header: str
    expected: str = ""
    warnings: str = ""

    def __str__(self) -> str:
        return _SEPARATOR.join(field for field in self if field)


class Record(NamedTuple):
    """A message, with any follow-ups."""

    batch: str
    turns: tuple[Turn, ...]

    def __str__(self) -> str:
        return "\n+ ".join(map(str, self.turns))


def read(paths: Iterable[Path] = ()) -> list[Record]:
    """The whole corpus, unless files are named. A file with no `##` line is one batch, under its own name."""
    return [record for path in list(paths) or sorted(FOLDER.glob("*.txt")) for record in _records(path)]


def held_out() -> set[str]:
    """The batches that are never trained on."""
    return set(Path(__file__).with_name("held_out.txt").read_text(encoding="utf-8").split())


def documented(records: list[Record]) -> list[Record]:
    """Those whose first message is an example in the manual or a transcript."""
    root = FOLDER.parents[1]
    pages = (root / "README.md", *root.glob("docs/*.md"), *root.glob("transcripts/*.txt"))
    text = "".join(page.read_text(encoding="utf-8") for page in pages)
    examples = {*re.findall(r"`([^`\n]+)`", text), *re.findall(r"(?m)^> (.+)$", text)}
    return [record for record in records if re.sub(r"\[|\|[^\]]*\]", "", record.turns[0].marked) in examples]


def _records(path: Path) -> Iterator[Record]:
    batch, turns = path.stem, list[Turn]()
    for line in [*path.read_text(encoding="utf-8").split("\n"), ""]:
        if turns and not line.startswith("+ "):
            yield Record(batch, tuple(turns))
            turns = []
        if line.startswith("## "):
            batch = line[3:].strip()
        elif _SEPARATOR in line:
            turns.append(Turn(*(field.strip() for field in line.removeprefix("+ ").split(_SEPARATOR, 3))))


def write(records: Iterable[Record]) -> None:
    """Files each record under the family of its first message."""
    files: dict[str, dict[str, list[Record]]] = {}
    for record in records:
        files.setdefault(record.turns[0].header.split()[0], {}).setdefault(record.batch, []).append(record)
    FOLDER.mkdir(exist_ok=True)
    for family, batches in files.items():
        sections = ("\n".join([f"## {name}", *map(str, batches[name])]) for name in sorted(batches))
        (FOLDER / f"{family}.txt").write_text("\n\n".join(sections) + "\n", encoding="utf-8")
