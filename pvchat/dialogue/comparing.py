"""Sets earlier answers side by side, as the cases of one question."""

import re
from collections.abc import Sequence
from dataclasses import replace

from pvchat.core import limits
from pvchat.core.frame import Act, Case, Derived, Earlier, Frame, Join, Value
from pvchat.core.problems import Unclear
from pvchat.core.reply import Reply
from pvchat.core.request import Request
from pvchat.dialogue.earlier import likeliest, places_called, which
from pvchat.dialogue.replying import Turn, reply_to_frame
from pvchat.dialogue.state import Entry, State
from pvchat.families import registry
from pvchat.families.combined.request import Several
from pvchat.families.combined.scenario_names import are_told_apart, scenario_names
from pvchat.families.settling import as_follow_up
from pvchat.language.scanning import Message

_BETWEEN_NAMES = re.compile(r",|\s(?:and|vs\.?|versus|with|against)\s", re.IGNORECASE)


def compare_command(argument: str, state: State) -> Turn:
    """As `/compare`, `/compare 1 3` or `/compare plan A vs plan B`."""
    given = {entry.memory.name.lower() for entry in state.entries}
    pieces = [argument] if argument.lower() in given else _BETWEEN_NAMES.split(argument)
    names = []
    for piece in filter(None, map(str.strip, pieces)):
        words = piece.split()
        is_a_list = piece.lower() not in given and all(word.isdigit() or word.lower() in given for word in words)
        names += words if is_a_list else [piece]
    return compare(names, state)


def compare(names: Sequence[str], state: State, join: Join = Join.EACH) -> Turn:
    """Those named, in that order; one that is named and the last; or else the last two."""
    if not names and state.current and (memory := state.current.in_words) and len(_shown(memory.frame)) > 1:
        return _reply(_joined(as_follow_up(memory.frame), join), state)  # The last answer holds the cases.
    if len(state.entries) < 2:
        raise Unclear("I need two answers to compare. Ask about each, and then ask again.")
    if len(names) > limits.SCENARIOS:
        raise Unclear(f"I can set at most {limits.SCENARIOS} answers side by side.")
    fitting = [places_called(name, state) for name in names]
    for position, places in enumerate(fitting):
        if len(places) != 1:
            return which(names[position], places, state, _commands(fitting, position, state))
    places = list(dict.fromkeys(place for (place,) in fitting))
    if len(names) == 1:
        places = sorted({*places, next(place for place in reversed(state.visited) if place not in places)})
    return _side_by_side(places if names else list(state.visited), state, join)


def offer(state: State) -> Turn:
    if len(state.entries) < 2:
        return compare((), state)
    return Reply("", "question", "Shall I set the last two answers side by side?", choices=("/compare",)), state


def _commands(fitting: list[list[int]], doubtful: int, state: State) -> list[str]:
    """The command for each answer that the doubtful name may mean."""
    known = [places[0] for places in fitting if len(places) == 1]
    lists = (
        [*known[:doubtful], place, *known[doubtful:]]
        for place in likeliest(fitting[doubtful], state)
        if place not in known
    )
    return [f"/compare {' '.join(str(place + 1) for place in places)}" for places in lists]


def _side_by_side(places: list[int], state: State, join: Join) -> Turn:
    entries = [state.entries[place] for place in places]
    questions = [entry.answered.question for entry in entries]
    if len({question.request for question in questions}) < max(len(questions), 2):
        raise Unclear("That sets a question beside itself. These are the answers so far:", choices=("/answers",))
    if len(signs := sorted({question.style.currency for question in questions} - {""})) > 1:
        raise Unclear(f"Those answers are in {' and '.join(signs)}, and I have no exchange rates.")
    style = questions[-1].style._replace(currency=next(iter(signs), ""), places=None)
    names = [entry.memory.name or f"answer {place + 1}" for place, entry in zip(places, entries, strict=True)]
    if any(entry.in_words is None or entry.memory.frame.join is not Join.EACH for entry in entries):
        # No one question holds a formula, or a total, beside another: so there is a table, but no reading.
        solution = registry.solve(Several(tuple(question.request for question in questions), tuple(names)), style)
        return Reply("", "info", solution.message, tables=solution.tables), state
    cases: list[Case] = []
    for entry, name in zip(entries, names if _need_names(entries) else [""] * len(names), strict=True):
        cases += _following(cases, entry, name)
    return _reply(_joined(Frame(tuple(cases), style=style), join), state)


def _joined(frame: Frame, join: Join) -> Frame:
    """Only two figures of one kind have a difference."""
    asks = [(case.family, case.asks) for case in _shown(frame)]
    has_a_gap = len(asks) == 2 and asks[0] == asks[1] and len(asks[0][1]) == 1
    return replace(frame, join=join if has_a_gap else Join.EACH)


def _need_names(entries: list[Entry]) -> bool:
    """Where none has a name, and all ask the same, each is known by the facts that differ."""
    cases = [case for entry in entries for case in _shown(entry.memory.frame)]
    if any(entry.memory.name for entry in entries) or any(case.name for case in cases):
        return True
    asked = {(case.family, case.asks) for case in cases}
    requests = [part for entry in entries for part in _parts(entry)]
    return len(asked) > 1 or not are_told_apart(list(dict.fromkeys(requests)), entries[0].answered.question.style)


def _following(earlier: list[Case], entry: Entry, name: str) -> list[Case]:
    """The entry's cases under its name, to stand after `earlier`. One that is there already is not shown again."""
    frame, style = as_follow_up(entry.memory.frame), entry.answered.question.style
    there = {(case.asks, frozenset(case.slots)) for case in earlier if case.shown}
    is_single, parts = len(_shown(frame)) == 1, _parts(entry)
    details = iter([] if is_single else scenario_names(parts, style))
    cases = []
    for case in frame.cases:
        own = name
        if case.shown and not is_single:
            detail, *_ = (next(details) for _ in case.asks)
            own = name and (f"{case.name} in {name}" if case.name else f"{name} {detail}")
        slots = tuple(replace(slot, value=_shifted(slot.value, len(earlier))) for slot in case.slots)
        is_new = (case.asks, frozenset(slots)) not in there
        cases.append(replace(case, slots=slots, name=own, shown=case.shown and is_new))
    return cases


def _shifted(value: Value, by: int) -> Value:
    if isinstance(value, Derived):
        return Derived(value.operation, _shifted(value.left, by), _shifted(value.right, by))
    return Earlier(value.case + by) if isinstance(value, Earlier) else value


def _reply(frame: Frame, state: State) -> Turn:
    """A comparison can be followed up, but takes no place in the list of answers."""
    frame = replace(frame, act=Act.QUESTION, attempt=None)
    reply, after = reply_to_frame(Message(""), frame, state, None)
    return reply, after._replace(entries=state.entries, visited=state.visited)


def _shown(frame: Frame) -> list[Case]:
    return [case for case in frame.cases if case.shown]


def _parts(entry: Entry) -> list[Request]:
    request = entry.answered.question.request
    return list(request.parts) if isinstance(request, Several) else [request]
