"""`pvchat replay`: runs transcripts, and reports where today's replies differ."""

import os
from collections import Counter
from collections.abc import Iterable, Set
from pathlib import Path
from typing import Literal, NamedTuple

from pvchat.cli.streams import Output
from pvchat.core.problems import Unsolvable
from pvchat.dialogue.conversation import Dialogue
from pvchat.files.decoding import read_text
from pvchat.files.transcripts.format import parse_transcript
from pvchat.files.transcripts.replay import Mismatch, mismatches, updated_text
from pvchat.files.writing import write_whole
from pvchat.render.lines import BLANK, Line, Piece
from pvchat.render.safety import safe_line

Verdict = Literal["passed", "failed", "updated", "unreadable"]

_EXIT_STATUS: dict[Verdict, int] = {"passed": 0, "updated": 0, "failed": 1, "unreadable": 2}
_LONGEST_QUOTE = 300


class Outcome(NamedTuple):
    verdict: Verdict
    report: tuple[Line, ...] = ()
    checks: int = 0


def replay_paths(names: Iterable[str], options: Set[str], out: Output, err: Output) -> int:
    verdicts: Counter[Verdict] = Counter()
    checks = 0
    for path in dict.fromkeys(path for name in names for path in _transcripts_at(Path(name))):
        outcome = replay_file(path, strict="--strict" in options, update="--update" in options)
        (err if outcome.verdict == "unreadable" else out).show(outcome.report)
        verdicts[outcome.verdict] += 1
        checks += outcome.checks
    total = verdicts.total()
    counts = ", ".join(f"{verdicts[verdict]:,} {verdict}" for verdict in _EXIT_STATUS if verdicts[verdict])
    status = max(_EXIT_STATUS[verdict] for verdict in verdicts)
    summary = f"{total:,} transcript{'s' * (total != 1)}, {checks:,} check{'s' * (checks != 1)}: {counts}"
    out.show([(Piece(summary, "error" if status else "answer"),)])
    return status


def replay_file(path: Path, *, strict: bool = False, update: bool = False) -> Outcome:
    try:
        return _replay(path, strict, update)
    except Unsolvable as problem:
        return Outcome("unreadable", (_heading(problem.message),))


def _replay(path: Path, strict: bool, update: bool) -> Outcome:
    if os.path.isdir(path):
        raise Unsolvable(f"{path}: This folder has no transcript (*.txt).")
    text = read_text(path)
    exchanges = parse_transcript(text, str(path))
    dialogue = Dialogue(path.parent, writes=False)
    replies = [dialogue.send(exchange.message) for exchange in exchanges]
    report = [
        line
        for exchange, reply in zip(exchanges, replies, strict=True)
        for mismatch in mismatches(exchange, reply, strict=strict and not update)
        for line in _mismatch_lines(path, mismatch)
    ]
    if update and exchanges and (new_text := updated_text(text, exchanges, replies)) != text:
        write_whole(path, new_text.encode(), overwrite=True)
        checks = sum(len(exchange.expectations) for exchange in parse_transcript(new_text))
        return Outcome("updated", (*report, (Piece(safe_line(f"{path}: updated")),)), checks)
    checks = sum(len(exchange.expectations) for exchange in exchanges)
    if not checks:
        report.append(_heading(f"{path}: Nothing is checked. Add an =, !, ?, x or i line, or run with --update."))
    return Outcome("failed" if report else "passed", tuple(report), checks)


def _transcripts_at(path: Path) -> list[Path]:
    """An empty folder stands for itself, so that it is reported and does not pass."""
    if not os.path.isdir(path):
        return [path]
    found = (file for file in path.rglob("*.[tT][xX][tT]") if not os.path.isdir(file))
    return sorted(file for file in found if not any(p[0] == "." for p in file.relative_to(path).parts)) or [path]


def _mismatch_lines(path: Path, mismatch: Mismatch) -> list[Line]:
    rows = (("question", mismatch.message), ("expected", mismatch.expected), ("actual", mismatch.actual))
    return [
        _heading(f"{path}:{mismatch.line}"),
        *((Piece(f"  {label:<10}", "quiet"), Piece(_excerpt(text))) for label, text in rows),
        BLANK,
    ]


def _excerpt(text: str) -> str:
    return safe_line(text[:_LONGEST_QUOTE]) + "…" * (len(text) > _LONGEST_QUOTE)


def _heading(text: str) -> Line:
    return (Piece(safe_line(text), "error"),)
