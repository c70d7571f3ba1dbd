"""/set: lists the facts of the last question, or changes some and answers again. The tagger has no part in it."""

from dataclasses import replace

from pvchat.core.problems import Unclear
from pvchat.dialogue.facts import names
from pvchat.dialogue.facts.listing import list_facts
from pvchat.dialogue.facts.settings import applied, misfit
from pvchat.dialogue.replying import Turn, reply_to_frame
from pvchat.dialogue.state import State
from pvchat.dialogue.turns import take_turn
from pvchat.families.facts import Misfit
from pvchat.language.editing import Memory
from pvchat.language.scanning import Message

_MOST_SETTINGS = 60
_MOST_QUOTED = 8


def set_facts(argument: str, state: State) -> Turn:
    """Raises `Unclear` where a name or a value cannot be read, or the facts no longer make a question."""
    settings = names.settings_in(argument)
    if not settings and (listing := list_facts(state, in_full=True)):
        return listing, state
    if len(settings) > _MOST_SETTINGS:
        raise Unclear(f"Set at most {_MOST_SETTINGS} facts at once.")
    if settings and state.memory:
        return _answer_again(settings, state, state.memory)
    if settings and state.last:
        from pvchat.dialogue.facts.arguments import rewritten

        return _paste_again(rewritten(state.last.question.request, settings), state)
    raise Unclear("There are no facts to change. Ask a question first, and then try /set rate 5%.")


def _answer_again(settings: list[str], state: State, memory: Memory) -> Turn:
    frame = applied(memory.frame, memory.answer, settings)
    try:
        reply, state = reply_to_frame(Message(""), frame, state, memory)
    except Misfit:
        raise misfit(frame) from None
    figures = [fact.value for fact in reply.facts if fact.source == "left out" and any(map(str.isdigit, fact.value))]
    return replace(reply, left_out=", ".join(f"“{figure}”" for figure in figures[:_MOST_QUOTED])), state


def _paste_again(text: str, state: State) -> Turn:
    """Its reply must not point at words, since they are not in the message that was typed."""
    try:
        return take_turn(text, state, None, read_files=False)
    except Unclear as problem:
        raise Unclear(problem.message, choices=problem.choices) from None
