"""After a question that got no answer, an edit either gets that one further or goes to the last answered one."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from pvchat.core.frame import Act, Literal
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.dialogue.replying import Turn
from pvchat.dialogue.state import State
from pvchat.families.settling import as_follow_up
from pvchat.language.scanning import Message


def mended_or_set_aside(text: str, state: State, reply_to: Callable[[str, State], Turn]) -> Turn:
    reply, after = mended = reply_to(text, state)
    is_retry = _is_a_failed_edit(state)
    if not _may_be_an_edit(state, after) or (_gets_further(state, after) and not is_retry):
        return mended
    with suppress(Unclear, Unsolvable):
        other, resumed = reply_to(text, state.at_last_answer())
        is_for_the_unfinished = _gives_what_was_asked(state, resumed) or _quotes_only_the_unfinished(text, state)
        if other.answers and other.reading != reply.reading and not is_for_the_unfinished:
            note = "I have gone back to the last question that had an answer."
            other = replace(other, message=f"{other.message} {note}".strip())
            if reply.answers and after.memory:
                mending = f"{other.message} To mend the other one instead:"
                offer = ((reply.reading, as_follow_up(after.memory.frame)),)
                return replace(other, message=mending, choices=(reply.reading,)), resumed._replace(offered_frames=offer)
            return other, resumed
    return mended


def _may_be_an_edit(state: State, after: State) -> bool:
    if after.read is None or after.read is state.read:
        return False
    understood = after.read[1]
    return not (understood.frame and understood.sure) or understood.frame.act is Act.EDIT


def _gets_further(state: State, after: State) -> bool:
    """Whether the question has an answer now, or at least the fact that was asked for."""
    if not after.problem or not (state.memory and after.memory):
        return True
    wanted = state.memory.pending
    old, new = (
        [slot for case in memory.frame.cases for slot in case.slots if slot.name == wanted]
        for memory in (state.memory, after.memory)
    )
    return bool(wanted) and (old != new or after.memory.pending != wanted)


def _is_a_failed_edit(state: State) -> bool:
    """Whether the question with no solution is only the last answered one with a figure changed."""
    good = state.current.in_words if state.current else None
    if good is None or state.memory is None or state.memory.pending or state.memory.frame.act is not Act.EDIT:
        return False
    return [case.asks for case in good.frame.cases] == [case.asks for case in state.memory.frame.cases]


def _gives_what_was_asked(state: State, resumed: State) -> bool:
    """A rate that follows `At what rate?` is never meant for an earlier question, however loosely it is put."""
    slots = (slot for case in resumed.memory.frame.cases for slot in case.slots) if resumed.memory else ()
    return any(slot.span and state.memory and slot.name == state.memory.pending for slot in slots)


def _quotes_only_the_unfinished(text: str, state: State) -> bool:
    """As `no, the 3,000 is the goal` does, where the last answered question has no 3,000."""
    unfinished, answered = (
        {s.value.number for case in memory.frame.cases for s in case.slots if isinstance(s.value, Literal)}
        if memory
        else set()
        for memory in (state.memory, state.at_last_answer().memory)
    )
    said = {phrase.value.number for phrase in Message(text).phrases if isinstance(phrase.value, Literal)}
    return bool(said & unfinished - answered)
