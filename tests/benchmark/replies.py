"""The time of each reply in a running conversation, beside one frame of the live preview."""

import math
import time
from pathlib import Path
from statistics import median

from .processes import call
from .rows import below

QUESTIONS = Path(__file__).parents[2] / "transcripts" / "questions"
BANK = ("analyst", "chat", "checking", "core", "course", "everyday")


def rows():
    times, _ = call(reply_times)
    times.sort()
    what = f"99% of {len(times):,} replies (median {median(times):.1f} ms)"
    yield below(what, times[math.ceil(len(times) * 0.99) - 1], 16, "ms", "a frame")


def reply_times():
    """In ms. A first pass loads the modules; no answer is cached, so the second does all the work again."""
    from pvchat.files.transcripts.format import read_transcript

    bank = [[exchange.message for exchange in read_transcript(QUESTIONS / f"{name}.txt")] for name in BANK]
    _, times = ([ms for messages in bank for ms in _times(messages)] for _ in range(2))
    return times


def _times(messages):
    from pvchat.dialogue.conversation import Dialogue

    dialogue = Dialogue(QUESTIONS, writes=False)
    for message in messages:
        start = time.process_time()
        dialogue.send(message)
        if message != "/new":  # it only parts the conversations
            yield (time.process_time() - start) * 1000
