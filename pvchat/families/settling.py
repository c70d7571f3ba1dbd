"""What a frame lacks or contradicts, and the frames that settle it."""

from dataclasses import replace

from pvchat.core.frame import Act, Case, Frame, Join
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.families.building import build, slot_types
from pvchat.families.facts import Conflict, Misfit, Missing, Way


def doubt_in(frame: Frame) -> Missing | Conflict | None:
    """Raises `Misfit` where the frame makes no sense."""
    try:
        build(frame)
    except (Missing, Conflict) as doubt:
        return doubt
    except (Unclear, Unsolvable):
        pass
    return None


def doubtful_case(frame: Frame) -> int:
    """The place of the first case that lacks a fact, or has two that disagree."""
    steps = [replace(case, shown=False) for case in as_follow_up(frame).cases]
    for place, case in enumerate(steps[:-1]):
        if doubt_in(replace(frame, cases=(*steps[:place], replace(case, shown=True)), join=Join.EACH)):
            return place
    return len(steps) - 1


def as_follow_up(frame: Frame) -> Frame:
    """The same question, with nothing in it that points into the message that it came in."""
    cases = (replace(case, slots=tuple(replace(slot, span=None) for slot in case.slots)) for case in frame.cases)
    return replace(frame, cases=tuple(cases), act=Act.EDIT, background=())


def settlements(frame: Frame, doubt: Missing | Conflict) -> dict[str, Frame]:
    """The frame after each way of settling the doubt, by that way's words."""
    found = {}
    for way in doubt.ways:
        settled = as_follow_up(replace(frame, cases=tuple(_taking(case, way) for case in frame.cases)))
        try:
            doubt_in(settled)
        except Misfit:
            continue
        found[way.words] = settled
    return found


def _taking(case: Case, way: Way) -> Case:
    if not set(way.without) <= set(case.slots) or any(s.name not in slot_types(case.family) for s in way.adding):
        return case
    return replace(case, slots=(*(slot for slot in case.slots if slot not in way.without), *way.adding))
