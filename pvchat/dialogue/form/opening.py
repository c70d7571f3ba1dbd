"""Which question the form opens on, and how far it can be filled in."""

from collections.abc import Callable, Sequence

from pvchat.core.frame import Case, Frame, Kind, Literal, Slot
from pvchat.core.reply import Reply
from pvchat.dialogue.form.pasted import PastedForm
from pvchat.dialogue.form.sheet import Form
from pvchat.dialogue.form.worded import WordedForm
from pvchat.dialogue.state import State
from pvchat.families.building import forms
from pvchat.language.assembling import is_a_figure
from pvchat.language.scanning import Message

_ASIDES = ("/why", "/help")
_LIKELY_ROLES = {Kind.PERCENT: "rate", Kind.TIME: "term"}


def open_form(state: State, history: Sequence[Reply], trial: Callable[[str], Reply]) -> Form:
    """`trial` gives the reply that a message would get."""
    latest = next((reply for reply in reversed(history) if not reply.input.lower().startswith(_ASIDES)), None)
    if latest and latest.not_understood:
        return WordedForm(latest.input, _likeliest(latest.input, state), source=state.source)
    if state.memory:
        asked = next((reply for reply in reversed(history) if reply.facts and reply.status != "info"), None)
        is_as_typed = asked is not None and asked is latest and not asked.input.startswith("/")
        text = asked.input if asked and is_as_typed else ""
        return WordedForm(text, state.memory.frame, state.memory.answer, True, state.source)
    if state.last:
        answers = state.last.solution.answers
        if pasted := next((each for each in reversed(history) if each.answers == answers and each.facts), None):
            return PastedForm(pasted, trial)
    return WordedForm("", _from_figures(Message("")))


def _likeliest(text: str, state: State) -> Frame:
    if not state.read or (state.read[0].text != text and not state.source):
        return _from_figures(Message(text))
    message, understood = state.read
    frames = (frame for frame in (understood.frame, *understood.offers) if frame and frame.cases)
    return next(frames, None) or _from_figures(message)


def _from_figures(message: Message) -> Frame:
    """With no reading to go on, a lone percentage is the rate and a lone time the term. The rest await their roles."""
    values = [phrase.value for phrase in message.phrases if is_a_figure(message, phrase) and phrase.is_clear]
    slots = []
    for kind, name in _LIKELY_ROLES.items():
        if len(found := [value for value in values if isinstance(value, Literal) and value.kind is kind]) == 1:
            slots.append(Slot(name, found[0]))
            values.remove(found[0])
    family, form = next(iter(forms().items()))
    return Frame((Case(family, form.asks[:1], tuple(slots)),), style=message.style, spare=tuple(values))
