"""The answers so far: naming one, listing them, and going back to one."""

from contextlib import suppress
from dataclasses import replace

from pvchat.core.frame import Act, Frame
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.core.reply import Reply, Table
from pvchat.dialogue.replying import Turn, offering, reply_to_frame, reply_to_question
from pvchat.dialogue.state import Entry, State
from pvchat.families import registry
from pvchat.families.building import build
from pvchat.families.facts import Misfit
from pvchat.families.settling import as_follow_up
from pvchat.language.assembling import assemble
from pvchat.language.labels import Labels
from pvchat.language.scanning import Message

MOST_OFFERED = 5
_LONGEST_NAME = 40
_LONGEST_READING = 160


def name_last(typed: str, state: State) -> Turn:
    name = " ".join(typed.split()).strip("\"'“”‘’ ")
    if state.current is None:
        raise Unclear("There is no answer to name yet. Ask a question first.")
    if len(name) > _LONGEST_NAME or not any(map(str.isalpha, name)):
        needs = f"A name needs a letter, and at most {_LONGEST_NAME} characters."
        example = f"/name plan {chr(ord('A') + sum(bool(entry.memory.name) for entry in state.entries) % 26)}"
        raise Unclear(f"{needs} For example:", choices=(example,))
    entry, place = _called(name, state.current), state.place
    others = (_called("", each) if each.memory.name.lower() == name.lower() else each for each in state.entries)
    state = state._replace(entries=tuple(others)).having_answered(entry, place)
    said = f"Answer {state.visited[-1] + 1}, {_figures(entry)}, is now “{name}”. You can go back to it, or compare it."
    return Reply("", "info", said), state


def answers(argument: str, state: State) -> Turn:
    """/answers: the list or, with a number or a name, that answer again."""
    if not state.entries:
        raise Unclear("There are no answers yet. Ask a question first.")
    if not argument:
        hint = "“/answers 1” goes back to the first, “/compare 1 2” sets two side by side, and /name names the last."
        return Reply("", "info", hint, tables=(listing(state),)), state
    places = places_called(argument, state)
    if len(places) == 1:
        return go_back(places[0], state)
    return which(argument, places, state, [f"/answers {place + 1}" for place in likeliest(places, state)])


def places_called(name: str, state: State) -> list[int]:
    """A plain number is a place in the list, and nothing else."""
    if name.isascii() and name.isdigit() and len(name) < _LONGEST_NAME:
        return [int(name) - 1] if 1 <= int(name) <= len(state.entries) else []
    return state.places_meant("recall named", (name,))


def likeliest(places: list[int], state: State) -> list[int]:
    """The answers to offer, oldest first: those that fit, or else the latest."""
    return sorted(places or range(len(state.entries)))[-MOST_OFFERED:]


def listing(state: State, places: list[int] | None = None) -> Table:
    rows = []
    for place in places or range(len(state.entries)):
        entry = state.entries[place]
        question = entry.answered.question
        reading = registry.reading(question.request, question.style, question.source)
        reading = reading if len(reading) <= _LONGEST_READING else reading[: _LONGEST_READING - 1] + "…"
        rows.append((f"{place + 1} {entry.memory.name}".strip(), f"{_figures(entry)} · {reading}"))
    return Table("Answers", ("Number and name", "Answer"), tuple(rows), ("number", "number"))


def go_back(place: int, state: State) -> Turn:
    """That answer again, which becomes the last and keeps its place in the list."""
    entry = state.entries[place]
    if memory := entry.in_words:
        frame = replace(as_follow_up(memory.frame), act=Act.RECALL, attempt=None)
        reply, after = reply_to_frame(Message(""), frame, state._replace(source=entry.answered.question.source), memory)
    else:
        from pvchat.dialogue.facts.arguments import argument_facts

        reply, after = reply_to_question(entry.answered.question, state)
        reply = replace(reply, facts=argument_facts(entry.answered.question.request))
    again = Entry(after.last or entry.answered, entry.memory)
    back = f"Back to {entry.memory.name or f'answer {place + 1}'}."
    reply = replace(reply, message=f"{reply.message} {back}".strip())
    return reply, after._replace(entries=state.entries, visited=state.visited).having_answered(again, place)


def reply_to_recall(message: Message, labels: Labels, state: State, *, is_sure: bool) -> Turn:
    """Goes back to the answer that is meant, with any edits in the message. Where that is in doubt, it asks."""
    places = state.places_meant(labels.act, labels.names)
    frames = {place: frame for place in likeliest(places, state) if (frame := _edited(place, labels, message, state))}
    if len(places) == 1 and is_sure:
        entry = state.entries[places[0]]
        if not any(labels.marks) and entry.in_words is None:
            return go_back(places[0], state)
        if entry.in_words:
            return _go_back_with(message, assemble(labels, message, entry.memory), places[0], state)
    if not frames:
        return which(" ".join(labels.names), [], state, [f"/answers {place + 1}" for place in likeliest([], state)])
    question = "Is this what you mean?" if len(places) == 1 else _doubt(" ".join(labels.names), places)
    return offering(question, list(frames.values()), state)


def reply_to_pick(text: str, frame: Frame, state: State) -> Turn:
    """A choice that was on offer: a reading, an earlier answer, or a way to settle a question back."""
    if frame.act is not Act.RECALL:
        return reply_to_frame(Message(text), frame, state, state.memory)
    same = [place for place, entry in enumerate(state.entries) if entry.memory.frame.cases == frame.cases]
    return go_back(same[-1], state) if same else reply_to_frame(Message(text), frame, state._replace(source=None), None)


def _go_back_with(message: Message, frame: Frame, place: int, state: State) -> Turn:
    answered, memory = state.entries[place]
    if frame.cases == memory.frame.cases:
        return go_back(place, state)
    start = state._replace(current=state.entries[place]).at_last_answer()
    reply, after = reply_to_frame(message, replace(frame, act=Act.EDIT), start, memory)
    if after.last is answered:  # The edit got no answer, so the last one stays the last.
        after = after._replace(current=state.current)
    elif not reply.message_first:
        reply = replace(reply, message=f"From {memory.name or f'answer {place + 1}'}. {reply.message}".strip())
    return reply, after


def _edited(place: int, labels: Labels, message: Message, state: State) -> Frame | None:
    """None where the message's edits make no whole question of that one."""
    if memory := state.entries[place].in_words:
        with suppress(Misfit, Unclear, Unsolvable):
            frame = assemble(labels, message, memory)
            build(frame)
            return frame
    return None


def which(name: str, places: list[int], state: State, choices: list[str]) -> Turn:
    table = listing(state, likeliest(places, state))
    return Reply("", "question", _doubt(name, places), tables=(table,), choices=tuple(choices)), state


def _doubt(name: str, places: list[int]) -> str:
    quoted = f"“{name[:_LONGEST_NAME]}”" if name else "that"
    fitting = "More than one answer fits" if places else "I find no answer that fits"
    return f"{fitting} {quoted}. Which do you mean?"


def _called(name: str, entry: Entry) -> Entry:
    return entry._replace(memory=entry.memory._replace(name=name))


def _figures(entry: Entry) -> str:
    return ", ".join(figure.display for figure in entry.answered.solution.answers)
