"""Rewrites grammar/old_reader/fitted.txt from the transcripts: `python -m tests.fitting`."""

import textwrap
from itertools import groupby
from pathlib import Path

from pvchat.old_reader.tables import tables
from tests.fitting.examples import examples, opening_questions
from tests.fitting.weights import Feature, Settings, fit, margin

_ROOT = Path(__file__).parents[2]
_HEADING = """\
# Written by `python -m tests.fitting` from the transcripts: edit cues.txt, not this file.
# Its rows are those of cues.txt, and add to them. A + joins the words of a tag, and _ stands for the fact itself.
"""


def as_rows(weights: dict[Feature, float]) -> str:
    """The text of fitted.txt."""
    lines = []
    for (kind, role), own in groupby(sorted(weights), lambda feature: feature[:2]):
        lines.append(f"[{'amount number' if kind == 'amount' else kind}: {role}]")
        for place, row in groupby(own, lambda feature: feature[2]):
            entries = ", ".join(f"{feature[3].replace(' ', '+')} {weights[feature]:g}" for feature in row)
            lines += textwrap.wrap(
                f"{place} {entries}", 120, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False
            )
    return _HEADING + "\n".join(lines) + "\n"


def main() -> None:
    tables().fitted.clear()
    paths = [*(_ROOT / "transcripts").rglob("*.txt"), Path(__file__).with_name("unanswered.txt")]
    found = examples(opening_questions(paths))
    weights = fit(found, Settings())
    (_ROOT / "grammar/old_reader/fitted.txt").write_text(as_rows(weights), encoding="utf-8")
    print(f"{len(weights)} weights from {len(found)} questions.")
    for each in found:
        if any(reading.right for reading in each.readings) and margin(each, weights) < 0:
            print("Still misread:", each.text)


if __name__ == "__main__":
    main()
