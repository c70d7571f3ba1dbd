"""One turn: a message and what is remembered go in, a reply and what to remember come out."""

from dataclasses import replace
from pathlib import Path

from pvchat.core.frame import Act, Earlier, Flows, Frame
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.core.question import Question
from pvchat.core.reply import Reply
from pvchat.dialogue import answering, remarks, why
from pvchat.dialogue.attached import for_each_project, message_with
from pvchat.dialogue.pasted import pasted_question
from pvchat.dialogue.state import State
from pvchat.families import registry
from pvchat.families.building import as_literal, build
from pvchat.families.facts import Conflict, Misfit, Missing
from pvchat.files.cashflows.attachments import Attachment, find_attachment
from pvchat.language.editing import Memory
from pvchat.language.guards import check_figures
from pvchat.language.reader import Understanding, understand
from pvchat.language.recalling import words_of
from pvchat.language.scanning import Message
from pvchat.teaching.guide.lookup import consult

_AMOUNTS = ("flow", "put", "pv", "fv", "pay", "get", "salvage", "working")
_ENOUGH_TO_DECLINE = 0.4  # No figure is at stake, so a reply without one needs less certainty than an answer.


def take_turn(text: str, state: State, folder: Path | None, *, read_files: bool = True) -> tuple[Reply, State]:
    """Raises `Unclear` or `Unsolvable` where the message leaves the state as it was."""
    if picked := dict(state.offered_frames).get(text):
        return _reply_to_frame(Message(text), picked, state, state.memory)
    attachment = find_attachment(text, folder, read_files=read_files)
    if attachment is None and (question := pasted_question(text, state)):
        return _answer(question, state._replace(memory=None, read=None))
    message = message_with(attachment, text) if attachment else Message(text)
    definition = None if attachment else _definition(message, state)
    if definition and state.memory is None:
        return definition, state
    understood = understand(message, (lambda *_: None) if attachment else state.recall)
    frame = understood.frame
    if definition and not (frame and frame.act is Act.EDIT and understood.sure):
        return definition, state
    if frame and frame.act is Act.COMPARE and understood.sure and (both := _side_by_side(state)):
        return _answer(build(both), state)
    if frame and not frame.cases and understood.probability > _ENOUGH_TO_DECLINE:
        return remarks.reply_to(frame, None if state.awaits_a_fact else state.last), state
    state = state._replace(read=(message, understood))
    if frame:
        check_figures(message, frame)
    if frame is None or not (understood.sure or _only_asks_back(understood)):
        return _unsure(understood, state, attachment)
    if attachment:
        frame, state = for_each_project(frame, attachment), state._replace(source=_source(attachment))
    return _reply_to_frame(message, frame, state, understood.before, attachment)


def _definition(message: Message, state: State) -> Reply | None:
    text = message.text
    for typed, word in message.corrections.items():
        text = text.replace(typed, word)
    return consult(text, after_answer=state.last is not None or state.memory is not None)


def _source(attachment: Attachment) -> str | None:
    return None if attachment.cases else attachment.source


def _only_asks_back(understood: Understanding) -> bool:
    """The likeliest reading lacks a fact or has no solution, and no other has an answer."""
    is_likely = understood.probability > _ENOUGH_TO_DECLINE
    return bool(understood.frame and understood.frame.cases) and is_likely and not understood.offers


def _unsure(understood: Understanding, state: State, attachment: Attachment | None) -> tuple[Reply, State]:
    source = _source(attachment) if attachment else state.source
    frames = [for_each_project(frame, attachment) if attachment else frame for frame in understood.offers]
    readings = {registry.reading(build(each).request, each.style, _if_used(source, each)): each for each in frames}
    if not readings:
        problem = f"I cannot tell what to work out from that. {remarks.EXAMPLE}"
    elif len(readings) == 1:
        problem = "I am not sure that I read that rightly. Is this what you mean? If not, put it another way."
    else:
        problem = "I can read that in more than one way. Which do you mean?"
    reply = Reply("", "question", problem, choices=tuple(readings))
    return reply, state._replace(offered_frames=tuple(readings.items()), source=source)


def _if_used(source: str | None, frame: Frame) -> str | None:
    """A reading names the file only where that holds all the flows."""
    amounts = [slot for case in frame.cases for slot in case.slots if slot.name in _AMOUNTS]
    return source if amounts and all(isinstance(slot.value, Flows) for slot in amounts) else None


def _reply_to_frame(
    message: Message, frame: Frame, state: State, before: Memory | None, attachment: Attachment | None = None
) -> tuple[Reply, State]:
    is_picked = message.text in dict(state.offered_frames)
    follows = before is not None and frame.act is not Act.QUESTION
    memory = Memory(frame, original=frame, words=words_of(message))
    if before and follows:
        memory = memory._replace(original=before.original, words=before.words)
    source = _if_used(state.source, frame) if follows or attachment or is_picked else None
    state = state._replace(source=source, offered_frames=())
    try:
        question = build(frame)
    except (Missing, Conflict) as problem:
        understood = "" if is_picked or problem.spans or problem.choices else why.so_far(message, frame)
        reply = replace(failure(problem), message=f"{problem.message} {understood}".strip())
        return reply, state._replace(memory=memory._replace(pending=problem.slot))
    read = state.read[0] if is_picked and state.read else message
    notes = [f"I read “{typed}” as “{word}”." for typed, word in read.corrections.items()]
    notes += attachment.notes if attachment else ()
    question = question._replace(assumptions=(*notes, *question.assumptions), source=source)
    reply, after = _answer(question, state._replace(memory=memory))
    reply = replace(reply, left_out=why.left_out(read, frame))
    if after.last is None or after.last is state.last:
        return reply, after
    if any(slot.name == "schedule" for case in frame.cases for slot in case.slots):
        reply = answering.with_schedule(reply, after.last)
    if before and frame.act is Act.EDIT and state.last and not before.pending:
        reply = answering.with_change(reply, why.changes(before.frame, frame), state.last)
    figure, *others = after.last.solution.answers
    return reply, after.having_answered(
        memory._replace(answer=None if others else as_literal(figure.value, figure.unit))
    )


def _side_by_side(state: State) -> Frame | None:
    """The last two answers, the earlier first."""
    frames = [memory.frame for memory in state.answered[-2:]]
    cases = tuple(case for frame in frames for case in frame.cases)
    if len(cases) != 2 or any(isinstance(slot.value, Earlier) for case in cases for slot in case.slots):
        return None
    both = Frame(tuple(replace(case, slots=tuple(replace(s, span=None) for s in case.slots)) for case in cases))
    try:
        build(both)
    except Misfit:
        return None
    return replace(both, style=frames[-1].style)


def _answer(question: Question, state: State) -> tuple[Reply, State]:
    reply, answered = answering.answer(question, state.advised)
    advised = state.advised | {warning.code for warning in reply.warnings}
    return reply, state._replace(last=answered or state.last, advised=advised)


def with_offers(reply: Reply, state: State) -> State:
    suggestion = next((warning.suggestion for warning in reply.warnings if warning.suggestion), None)
    keeps = reply.status == "info" and not suggestion
    frames = tuple(offer for offer in state.offered_frames if offer[0] in reply.choices)
    return state._replace(
        offers=reply.choices, offered_frames=frames, suggestion=state.suggestion if keeps else suggestion
    )


def failure(problem: Unclear | Unsolvable) -> Reply:
    reply = Reply("", "error", problem.message)
    return (
        replace(reply, status="question", choices=problem.choices, unread=problem.spans)
        if isinstance(problem, Unclear)
        else reply
    )
