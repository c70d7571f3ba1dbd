"""The time and memory of a reply to ten times the input."""

import json
import tempfile
import time
import tracemalloc
from pathlib import Path

from .processes import call
from .rows import beside

STORY = "My aunt, who lives by the sea and keeps bees, was telling us about it over lunch. "


def flows(count, folder):
    amounts = [-count * 20, *(100 + 37 * period % 101 for period in range(1, count))]
    (folder / "flows.csv").write_text("\n".join(["amount", *map(str, amounts)]), encoding="utf-8")
    return ["NPV of flows.csv at 0.5%", "IRR of flows.csv"]


def schedule_rows(count, _folder):
    return [f"daily payment on a $9,000,000 loan at 2% over {count // 365} years", "/schedule by payment"]


def characters(count, _folder):
    question = "What is the PV of $10,000 in 5 years at 6%?"
    return [STORY * ((count - len(question)) // len(STORY)) + question]


# Each with a tenth of a size at, or near, its limit.
SIZES = {"flows": (flows, 10_000), "schedule rows": (schedule_rows, 3_650), "characters": (characters, 2_000)}


def rows():
    for name, (_, size) in SIZES.items():
        (small, large), _ = call(costs, name)
        yield beside(f"Time, {size * 10:,} {name}", large[0], f"{size:,}", small[0], 12)
        yield beside(f"Memory, {size * 10:,} {name}", large[1], f"{size:,}", small[1], 12, "MB")


def costs(name):
    make, size = SIZES[name]
    with tempfile.TemporaryDirectory() as folder:
        return [_cost(make(count, Path(folder)), Path(folder)) for count in (size, size * 10)]


def _cost(messages, folder):
    """The least CPU time of three, in ms, and the peak of allocated memory, in MB."""
    least = min(_converse(messages, folder) for _ in range(3))
    tracemalloc.start()
    _converse(messages, folder)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return least, peak / 1e6


def _converse(messages, folder):
    from pvchat.dialogue.conversation import Dialogue

    dialogue = Dialogue(folder, writes=False)
    start = time.process_time()
    for message in messages:
        reply = dialogue.send(message)
        assert reply.status in ("answer", "info"), reply.message
        json.dumps(reply.to_dict())
    return (time.process_time() - start) * 1000
