"""The time of each reply in a running conversation, beside one frame of the live preview."""

import math
import time
from statistics import median

from .processes import call
from .rows import below

BANK = ("analyst", "chat", "checking", "core", "course", "everyday")


def rows():
    times, _ = call(reply_times)
    times.sort()
    what = f"99% of {len(times):,} replies (median {median(times):.1f} ms)"
    yield below(what, times[math.ceil(len(times) * 0.99) - 1], 16, "ms", "a frame")


def reply_times():
    """In ms. A first pass loads the modules; no answer is cached, so the second does all the work again."""
    from training import corpus
    from training.markup import unmarked

    bank = [[unmarked(turn.marked)[0] for turn in record.turns] for record in corpus.read() if record.batch in BANK]
    _, times = ([ms for messages in bank for ms in _times(messages)] for _ in range(2))
    return times


def _times(messages):
    from pvchat.dialogue.conversation import Dialogue

    dialogue = Dialogue(writes=False)
    for message in messages:
        start = time.process_time()
        dialogue.send(message)
        yield (time.process_time() - start) * 1000
