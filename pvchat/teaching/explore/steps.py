"""Says in words why a step of the working is there."""

import re
from collections.abc import Sequence

from pvchat.core.problems import Unclear
from pvchat.core.reply import Step

PLACES = {
    "first": 1, "second": 2, "third": 3, "fourth": 4, "fifth": 5, "sixth": 6, "seventh": 7, "eighth": 8, "ninth": 9,
    "one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "six": 6, "seven": 7, "eight": 8, "nine": 9,
    "last": -1, "final": -1,
}  # fmt: skip
_PLACE = re.compile(rf"(\d{{1,6}})|\b({'|'.join(PLACES)})\b")


def steps_named(text: str) -> list[int]:
    """Counted from 1; the last is -1."""
    return [int(digits) if digits else PLACES[word] for digits, word in _PLACE.findall(text.lower())]


def explained(steps: Sequence[Step], places: Sequence[int]) -> str:
    for place in places:
        if not place or place > len(steps):
            count = f"{len(steps)} steps" if len(steps) > 1 else "one step"
            raise Unclear(f"The last answer has {count}, so there is no step {place}.", choices=("/explain",))
    chosen = dict.fromkeys(len(steps) if place < 0 else place for place in places or range(1, len(steps) + 1))
    return "\n\n".join(_in_words(place, steps[place - 1]) for place in chosen)


def _in_words(place: int, step: Step) -> str:
    return f"Step {place}, {step.title}. {step.why}\n{' = '.join((step.formula, *step.lines))}"
