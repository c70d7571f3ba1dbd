"""From a message to a question: the way in to the language layer."""

from decimal import Decimal
from typing import NamedTuple

from pvchat.core.figures import rate_words
from pvchat.old_reader import guards
from pvchat.old_reader.afresh import read_afresh
from pvchat.old_reader.cases import split_cases
from pvchat.old_reader.compared import understand_cases
from pvchat.old_reader.facts import VALUES, Fact
from pvchat.old_reader.follow_ups.carrying import carry, carry_rate, last_rate
from pvchat.old_reader.follow_ups.editing import edited
from pvchat.old_reader.follow_ups.frame import Frame, as_a_fragment, is_follow_up
from pvchat.old_reader.follow_ups.merging import follow_up
from pvchat.old_reader.lettered import understand_parts
from pvchat.old_reader.parts import split_parts
from pvchat.old_reader.scene import Scene, read_scene
from pvchat.old_reader.search import search
from pvchat.old_reader.understanding import Understanding, concluded
from pvchat.old_reader.workings import without_attempts


class Memory(NamedTuple):
    """What the conversation holds from earlier messages."""

    frame: Frame | None = None
    amount: Decimal | None = None  # the last answer, where it is money
    rate: Decimal | None = None  # the same, where it is a rate


_NO_MEMORY = Memory()


def understand(scene: Scene, memory: Memory = _NO_MEMORY, flows: Fact | None = None) -> Understanding:
    """`flows` are those of a file or a pasted block."""
    if flows is None and (question := without_attempts(scene.message.typed)) != scene.message.typed:
        shorter = read_scene(question)
        shorter.message.typed = scene.message.typed
        if _has_figures(shorter) and (understood := _understand(shorter, _NO_MEMORY, None)).question:
            return understood
    return _understand(scene, memory, flows)


def _has_figures(scene: Scene) -> bool:
    return any(fact.kind in VALUES for fact in scene.facts)


def _understand(scene: Scene, memory: Memory, flows: Fact | None) -> Understanding:
    if flows is None and (parts := split_parts(scene.message.text)):
        return understand_parts(scene, parts)
    guards.check_words(scene)
    if flows is None and (cases := split_cases(scene.message)) and (compared := understand_cases(scene, cases)):
        return compared
    if carried := _carried(scene, memory):
        return carried
    fresh, attempts = read_afresh(scene, flows)
    if memory.frame and not flows:
        best = attempts[0] if attempts else None
        follows = is_follow_up(fresh if best and best.complete else scene, best, memory.frame)
        if follows or _only_changes(scene, memory.frame):
            return edited(memory.frame, as_a_fragment(scene, memory.frame))
    return concluded(fresh, attempts)


def _only_changes(scene: Scene, frame: Frame) -> bool:
    """`half a point higher` has a figure only when it is read as a fragment."""
    return (
        "NO_AMOUNT" in scene.tags
        and "WH" not in scene.tags
        and as_a_fragment(scene, frame).message is not scene.message
    )


def _carried(scene: Scene, memory: Memory) -> Understanding | None:
    """A new question that uses the last answer, and the last rate where it gives none."""
    if memory.rate is not None:
        carried = carry_rate(scene, memory.rate, memory.frame)
    else:
        carried = None if memory.amount is None else carry(scene, memory.amount, memory.frame)
    if carried is None:
        return None
    understood = concluded(carried, search(carried))
    if understood.frame and understood.frame.pending == "rate" and (rate := last_rate(memory.frame)):
        return concluded(*follow_up(understood.frame, read_scene(rate_words(rate))))
    return understood
