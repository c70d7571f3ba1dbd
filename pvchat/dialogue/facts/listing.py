"""The facts of the last question as a table, with what can be done to them."""

from pvchat.core.reply import Fact, Reply, Table
from pvchat.dialogue.facts import names
from pvchat.dialogue.facts.fields import facts_of, fields_of
from pvchat.dialogue.facts.settings import question_of
from pvchat.dialogue.state import State

_HOW = "Change one with /set NAME VALUE, or drop it with /set NAME none."


def list_facts(state: State, *, in_full: bool = False) -> Reply | None:
    """None where there are none. `in_full` adds every name that /set takes."""
    if state.memory is None:
        from pvchat.dialogue.facts.arguments import argument_facts

        return _listing(argument_facts(state.last.question.request), _HOW) if state.last else None
    frame = state.memory.frame
    question = question_of(frame)
    asks, addable = names.asks(frame.cases[-1].family), names.addable(fields_of(frame, question))
    more = (
        "Give a left-out figure a role with /set FIGURE NAME. Put ; between several changes.",
        f"After “/set solve for”: {names.listed(list(asks), 'or')}.",
        f"After “/set kind”: {names.listed(list(names.kinds()), 'or')}.",
        f"You can also set: {names.listed(addable, 'or')}.",
    )
    return _listing(facts_of(frame, question), "\n\n".join((f"{_HOW} {more[0]}", *more[1:])) if in_full else _HOW)


def _listing(facts: tuple[Fact, ...], advice: str) -> Reply | None:
    table = Table("The facts", ("Name", "Value", "Source"), facts, ("number",) * 3)
    return Reply("", "info", advice, tables=(table,), facts=facts) if facts else None
