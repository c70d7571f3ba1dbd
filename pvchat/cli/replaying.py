"""`pvchat replay`: runs transcripts, and reports where today's replies differ."""

import os
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Literal, NamedTuple

from pvchat.cli.arguments import Call
from pvchat.cli.junit import Case, junit_report
from pvchat.cli.streams import Output
from pvchat.core.problems import Unsolvable
from pvchat.core.reply import Reply
from pvchat.dialogue.conversation import Dialogue
from pvchat.files.cashflows.attachments import path_spans
from pvchat.files.decoding import decode, encoded_like, exact_text, read_bytes
from pvchat.files.paths import locate
from pvchat.files.transcripts.format import Exchange, parse_transcript
from pvchat.files.transcripts.replay import Mismatch, mismatches
from pvchat.files.transcripts.updating import updated_text
from pvchat.files.writing import write_whole
from pvchat.render.lines import BLANK, Line, Piece
from pvchat.render.safety import safe_line

Verdict = Literal["passed", "failed", "updated", "unreadable"]

_EXIT_STATUS: dict[Verdict, int] = {"passed": 0, "updated": 0, "failed": 1, "unreadable": 2}
_LONGEST_QUOTE = 300


class Outcome(NamedTuple):
    verdict: Verdict
    report: tuple[Line, ...] = ()
    passed: int = 0  # checks
    failed: int = 0
    cases: tuple[Case, ...] = ()


def replay_paths(call: Call, out: Output, err: Output) -> int:
    outcomes = {}
    for path in dict.fromkeys(path for name in call.words for path in _transcripts_at(Path(name))):
        outcomes[path] = outcome = replay_file(
            path, strict="--strict" in call.options, update="--update" in call.options
        )
        (err if outcome.verdict == "unreadable" else out).show(outcome.report)
    status = max(_EXIT_STATUS[outcome.verdict] for outcome in outcomes.values())
    out.show([(Piece(_summary(list(outcomes.values())), "error" if status else "answer"),)])
    if call.report:
        report = junit_report({path: outcome.cases for path, outcome in outcomes.items()})
        try:
            write_whole(Path(call.report), report, overwrite=True)
        except Unsolvable as problem:
            err.show([_heading(problem.message)])
            return 2
    return status


def replay_file(path: Path, *, strict: bool = False, update: bool = False) -> Outcome:
    try:
        return _replay(path, strict, update)
    except Unsolvable as problem:
        case = Case(1, "the transcript can be read", (problem.message,), unreadable=True)
        return Outcome("unreadable", (_heading(problem.message),), cases=(case,))


def _summary(outcomes: list[Outcome]) -> str:
    verdicts = Counter(outcome.verdict for outcome in outcomes)
    counts = ", ".join(f"{verdicts[verdict]:,} {verdict}" for verdict in _EXIT_STATUS if verdicts[verdict])
    passed, failed = sum(outcome.passed for outcome in outcomes), sum(outcome.failed for outcome in outcomes)
    return f"Transcripts: {counts}. Checks: {passed:,} passed, {failed:,} failed."


def _replay(path: Path, strict: bool, update: bool) -> Outcome:
    if os.path.isdir(path):
        raise Unsolvable(f"{path}: This folder has no transcript (*.txt).")
    data = read_bytes(path)
    exchanges = parse_transcript(decode(data, path.name), str(path))
    replies = _replies(exchanges, path.parent)
    found = [mismatches(*pair, strict=strict and not update) for pair in zip(exchanges, replies, strict=True)]
    report = [line for each in found for mismatch in each for line in _mismatch_lines(path, mismatch)]
    if update and exchanges and (text := updated_text(exact_text(data), exchanges, replies)) != exact_text(data):
        write_whole(path, data := encoded_like(text, data), overwrite=True)
        written = parse_transcript(decode(data, path.name))
        cases = [Case(exchange.line, exchange.message) for exchange in written]
        return Outcome("updated", (*report, (Piece(safe_line(f"{path}: updated")),)), _checks(written), 0, tuple(cases))
    cases = [
        Case(exchange.line, exchange.message, tuple(f"expected {one.expected}, got {one.actual}" for one in each))
        for exchange, each in zip(exchanges, found, strict=True)
        if exchange.expectations or each
    ]
    if not _checks(exchanges):
        advice = "Nothing is checked. Add an =, +, !, ?, x or i line, or run with --update."
        report.append(_heading(f"{path}: {advice}"))
        cases.append(Case(1, "something is checked", (advice,)))
    wrong = {mismatch.line for each in found for mismatch in each}
    passed = sum(line not in wrong for exchange in exchanges for line, _ in exchange.expectations)
    return Outcome("failed" if report else "passed", tuple(report), passed, len(wrong), tuple(cases))


def _checks(exchanges: Iterable[Exchange]) -> int:
    return sum(len(exchange.expectations) for exchange in exchanges)


def _replies(exchanges: Iterable[Exchange], folder: Path) -> list[Reply]:
    """Paths start where the chat was run, if it noted that and the file is still there, or else at the transcript."""
    dialogue = Dialogue(folder, writes=False)
    for exchange in exchanges:
        if (noted := exchange.folder) and (paths := path_spans(exchange.message, noted)):
            dialogue.folder = noted if all(os.path.exists(locate(name, noted)) for *_, name in paths) else folder
        dialogue.send(exchange.message)
    return dialogue.history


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
