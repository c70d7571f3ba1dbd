"""From a frame or a question to its reply, and to what the conversation then remembers."""

from dataclasses import replace

from pvchat.core.frame import Act, Flows, Frame
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.core.question import Question
from pvchat.core.reply import Reply
from pvchat.dialogue import answering, why
from pvchat.dialogue.differing_inputs import with_differing_inputs
from pvchat.dialogue.facts.fields import facts_of
from pvchat.dialogue.state import Entry, State
from pvchat.dialogue.yes_or_no import asks_yes_or_no, without_old_limits, yes_or_no
from pvchat.families import registry
from pvchat.families.building import as_literal, build
from pvchat.families.facts import Conflict, Missing
from pvchat.families.settling import settlements
from pvchat.files.cashflows.attachments import Attachment
from pvchat.language.editing import Memory
from pvchat.language.recalling import words_of
from pvchat.language.scanning import Message

Turn = tuple[Reply, State]

_AMOUNTS = ("flow", "put", "pv", "fv", "pay", "get", "salvage", "working")


def reply_to_frame(
    message: Message, frame: Frame, state: State, before: Memory | None, attachment: Attachment | None = None
) -> Turn:
    """`before` is what the frame follows up on."""
    is_picked = message.text in dict(state.offered_frames)
    memory = Memory(frame, original=frame, words=words_of(message))
    follows = before is not None and frame.act is not Act.QUESTION
    if before and follows:
        frame = without_old_limits(frame, before.frame)
        memory = Memory(frame, original=frame if before.pending else before.original, words=before.words)
    source = source_if_used(state.source, frame) if follows or attachment or is_picked else None
    state = state._replace(source=source, offered_frames=())
    try:
        question = build(frame)
        verdict = yes_or_no(frame, question.request) if asks_yes_or_no(frame) else None
    except (Missing, Conflict) as doubt:
        return _question_back(doubt, memory, state, "" if is_picked else why.so_far(message, frame))
    read = state.read[0] if is_picked and state.read else message
    notes = [f"I read “{typed}” as “{word}”." for typed, word in read.corrections.items()]
    notes += attachment.notes if attachment else ()
    question = question._replace(assumptions=(*notes, *question.assumptions), source=source)
    reply, after = reply_to_question(question, state, memory)
    reply = replace(reply, facts=facts_of(frame, question, reply.reading))
    reply = with_differing_inputs(replace(reply, left_out=why.left_out(read, frame)), frame)
    if after.last and not after.problem:
        if any(slot.name == "schedule" for case in frame.cases for slot in case.slots):
            reply = answering.with_schedule(reply, after.last)
        if before and frame.act is Act.EDIT and state.last and not state.problem:
            reply = answering.with_change(reply, why.changes(before.frame, frame), state.last)
    return (reply if verdict is None else _led_by(verdict, reply)), after


def reply_to_question(question: Question, state: State, memory: Memory | None = None) -> Turn:
    """A formula has no `memory`."""
    reply, answered = answering.answer(question, state.advised)
    state = state._replace(advised=state.advised | {warning.code for warning in reply.warnings})
    if answered is None:
        return reply, state._replace(memory=memory, problem=reply.message) if memory else state
    figure, *others = answered.solution.answers
    memory = (memory or Memory(Frame()))._replace(answer=None if others else as_literal(figure.value, figure.unit))
    return reply, state.having_answered(Entry(answered, memory))


def offering(question: str, frames: list[Frame], state: State) -> Turn:
    """Asks which of these is meant."""
    readings = {
        registry.reading(build(frame).request, frame.style, source_if_used(state.source, frame)): frame
        for frame in frames
    }
    reply = Reply("", "question", question, choices=tuple(readings))
    return reply, state._replace(offered_frames=tuple(readings.items()))


def source_if_used(source: str | None, frame: Frame) -> str | None:
    """A reading names the file only where that holds all the flows."""
    amounts = [slot for case in frame.cases for slot in case.slots if slot.name in _AMOUNTS]
    return source if amounts and all(isinstance(slot.value, Flows) for slot in amounts) else None


def failure(problem: Unclear | Unsolvable) -> Reply:
    if isinstance(problem, Unclear):
        return Reply("", "question", problem.message, choices=problem.choices, unread=problem.spans)
    return Reply("", "error", problem.message)


def _question_back(doubt: Missing | Conflict, memory: Memory, state: State, so_far: str) -> Turn:
    ways = settlements(memory.frame, doubt)
    message = doubt.message if doubt.spans or ways else f"{doubt.message} {so_far}".strip()
    reply = Reply("", "question", message, choices=tuple(ways), unread=doubt.spans, facts=facts_of(memory.frame))
    memory = memory._replace(pending=doubt.slot)
    return reply, state._replace(memory=memory, problem=doubt.message, offered_frames=tuple(ways.items()))


def _led_by(verdict: str, reply: Reply) -> Reply:
    return replace(reply, message=" ".join(filter(None, (verdict, reply.message))), message_first=True)
