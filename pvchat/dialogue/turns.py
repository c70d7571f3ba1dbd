"""One turn: a message and what is remembered go in, a reply and what to remember come out."""

from dataclasses import replace
from pathlib import Path

from pvchat.core.frame import Act, Frame, Join
from pvchat.core.reply import Reply
from pvchat.dialogue import comparing, earlier, remarks
from pvchat.dialogue.attached import for_each_project, message_with
from pvchat.dialogue.pasted import pasted_question
from pvchat.dialogue.replying import Turn, offering, reply_to_frame, reply_to_question
from pvchat.dialogue.state import State
from pvchat.dialogue.unfinished import mended_or_set_aside
from pvchat.files.cashflows.attachments import Attachment, find_attachment
from pvchat.language.editing import Memory
from pvchat.language.guards import check_figures
from pvchat.language.reader import Understanding, understand
from pvchat.language.scanning import Message
from pvchat.teaching.guide.lookup import consult

_ENOUGH_TO_DECLINE = 0.4  # No figure is at stake, so a reply without one needs less certainty than an answer.


def take_turn(text: str, state: State, folder: Path | None, *, read_files: bool = True) -> Turn:
    """Raises `Unclear` or `Unsolvable` where the message leaves the state as it was."""
    if picked := dict(state.offered_frames).get(text.strip()):
        return earlier.reply_to_pick(text.strip(), picked, state)
    if attachment := find_attachment(text, folder, read_files=read_files):
        return _reply_to_words(message_with(attachment, text), state, attachment)
    if state.problem and state.current:
        return mended_or_set_aside(text, state, _reply_to_text)
    return _reply_to_text(text, state)


def with_offers(reply: Reply, state: State) -> State:
    suggestion = next((warning.suggestion for warning in reply.warnings if warning.suggestion), None)
    keeps = reply.status == "info" and not suggestion
    frames = tuple(offer for offer in state.offered_frames if offer[0] in reply.choices)
    return state._replace(
        offers=reply.choices, offered_frames=frames, suggestion=state.suggestion if keeps else suggestion
    )


def _reply_to_text(text: str, state: State) -> Turn:
    if question := pasted_question(text, state):
        from pvchat.dialogue.facts.arguments import argument_facts

        reply, state = reply_to_question(question, state._replace(read=None))
        return replace(reply, facts=argument_facts(question.request, text)), state
    return _reply_to_words(Message(text), state)


def _reply_to_words(message: Message, state: State, attachment: Attachment | None = None) -> Turn:
    definition = None if attachment else _definition(message, state)
    if definition and state.memory is None:
        return definition, state
    understood = understand(message, (lambda *_: None) if attachment else state.recall)
    frame = understood.frame
    if definition and not (frame and frame.act is Act.EDIT and understood.sure):
        return definition, state
    if frame and not frame.cases and understood.probability > _ENOUGH_TO_DECLINE:
        return _reply_to_remark(message, frame, state, is_sure=understood.sure)
    if frame and frame.act is Act.EDIT and (doubted := _left_in_doubt(state)):
        understood = _after_doubt(message, understood, doubted)
    state = state._replace(read=(message, understood))
    if frame:
        check_figures(message, frame)
    if attachment:
        state = state._replace(source=None if attachment.cases else attachment.source)
    if frame and frame.act is Act.RECALL and understood.labels and understood.probability > _ENOUGH_TO_DECLINE:
        return earlier.reply_to_recall(message, understood.labels, state, is_sure=understood.sure)
    if frame is None or not (understood.sure or _only_asks_back(understood)):
        return _unsure(understood, state, attachment)
    frame = for_each_project(frame, attachment) if attachment else frame
    return reply_to_frame(message, frame, state, understood.before, attachment)


def _reply_to_remark(message: Message, frame: Frame, state: State, *, is_sure: bool) -> Turn:
    if frame.act is Act.NAME:
        return earlier.name_last(next(iter(frame.names), ""), state)
    if frame.act is Act.COMPARE:
        join = Join.DIFFERENCE if frame.topic == "diff" else Join.EACH
        return comparing.compare(frame.names, state, join) if is_sure else comparing.offer(state)
    return remarks.reply_to(message, frame, state), state


def _definition(message: Message, state: State) -> Reply | None:
    text = message.text
    for typed, word in message.corrections.items():
        text = text.replace(typed, word)
    return consult(text, after_answer=state.last is not None or state.memory is not None)


def _left_in_doubt(state: State) -> Frame | None:
    """The likeliest reading of the last message, where readings were offered and none was picked."""
    return state.offered_frames[0][1] if state.offered_frames and state.read and not state.read[1].sure else None


def _after_doubt(message: Message, understood: Understanding, doubted: Frame) -> Understanding:
    """The edit may be meant on top of that message, or in its place."""
    on_top = understand(message, lambda *_: Memory(doubted))
    likeliest = (each.offers or (each.frame,) for each in (on_top, understood) if each.offers or each.labels is None)
    return understood._replace(probability=0, offers=tuple(frames[0] for frames in likeliest if frames[0]))


def _only_asks_back(understood: Understanding) -> bool:
    """The likeliest reading lacks a fact or has no solution, and no other has an answer."""
    is_likely = understood.probability > _ENOUGH_TO_DECLINE
    return bool(understood.frame and understood.frame.cases) and is_likely and not understood.offers


def _unsure(understood: Understanding, state: State, attachment: Attachment | None) -> Turn:
    frames = [for_each_project(frame, attachment) if attachment else frame for frame in understood.offers]
    reply, state = offering("I can read that in more than one way. Which do you mean?", frames, state)
    if not reply.choices:
        reply = replace(reply, message=f"I cannot tell what to work out from that. {remarks.EXAMPLE}")
    elif len(reply.choices) == 1:
        doubt = "I am not sure that I read that rightly. Is this what you mean? If not, put it another way."
        reply = replace(reply, message=doubt)
    return replace(reply, not_understood=True), state
