"""Follows each worked example of the architecture page in a copy of the source."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from manual import ROOT, Block, blocks, place_of


def apply(diff: str, folder: Path) -> None:
    for section in re.split(r"^\+\+\+ ", diff, flags=re.MULTILINE)[1:]:
        name, _, hunks = section.partition("\n")
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        text = path.read_text(encoding="utf-8") if path.exists() else ""
        for hunk in hunks.split("@@\n"):
            lines = hunk.splitlines(keepends=True)
            context = "".join(line[1:] for line in lines if line[0] == " ")
            changed = "".join(line[1:] for line in lines)
            assert context in text, f"{name} no longer has:\n{context}"
            text = text.replace(context, changed, 1) if context else text + changed
        path.write_text(text, encoding="utf-8")


def replay(folder: Path, source: Path) -> subprocess.CompletedProcess[bytes]:
    command = [sys.executable, "-m", "pvchat", "replay", folder / "transcripts"]
    return subprocess.run(command, cwd=source, capture_output=True)


@pytest.mark.parametrize("block", blocks("diff"), ids=place_of)
def test_the_change_makes_its_transcript_pass(block: Block, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("PVCHAT_HOME", str(tmp_path / "home"))
    for name in ("pvchat", "grammar"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    (tmp_path / "transcripts").mkdir()
    apply(block.text, tmp_path)
    (tmp_path / "grammar").rename(tmp_path / "pvchat" / "grammar")  # its place in an installed package

    assert replay(tmp_path, source=ROOT).returncode == 1, "pvchat reads this already: choose another example"
    changed = replay(tmp_path, source=tmp_path)
    assert changed.returncode == 0, (changed.stdout + changed.stderr).decode(errors="replace")
