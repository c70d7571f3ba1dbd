"""What the model makes of a message: the likely labels for each of its parts, each with its probability."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from pvchat.core.frame import Slot
from pvchat.language.labels import Mark, Part

T = TypeVar("T")
Likely = list[tuple[T, float]]  # the likeliest first


class Scores(NamedTuple):
    acts: Likely[str]
    parts: Likely[tuple[Part, ...]]
    joins: Likely[str]
    flags: dict[str, float]
    marks: list[Likely[Mark | None]]  # for each phrase
    slots: list[Slot]  # of the last frame, which a phrase may share a group with
    # How strongly a phrase belongs with an earlier one, with itself alone, or with slot -1, -2… of `slots`.
    affinity: Callable[[int, int], float]
    names: tuple[str, ...] = ()
