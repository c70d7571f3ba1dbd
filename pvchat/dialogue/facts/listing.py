"""The facts of the last question as a table, with what can be done to them."""

from pvchat.core.reply import Fact, Reply, Table
from pvchat.dialogue.facts import names
from pvchat.dialogue.facts.fields import facts_of, fields_of
from pvchat.dialogue.facts.settings import question_of
from pvchat.dialogue.state import State

_HOW = "Change one with /set NAME VALUE, or drop it with /set NAME none. Put ; between several."


def list_facts(state: State, *, in_full: bool = False) -> Reply | None:
    """None where there are none. `in_full` adds every name that /set takes."""
    if state.memory is None:
        from pvchat.dialogue.facts.arguments import argument_facts

        return _listing(argument_facts(state.last.question.request)) if state.last else None
    frame = state.memory.frame
    question = question_of(frame)
    if not in_full:
        return _listing(facts_of(frame, question))
    more = (
        ("solve for", " · ".join(names.asks(frame.cases[-1].family))),
        ("kind", " · ".join(names.kinds())),
        ("a left-out figure", "the name of its role"),
        ("a new fact", " · ".join(names.addable(fields_of(frame, question)))),
    )
    return _listing(facts_of(frame, question), Table("Also to set", ("What", "Choices"), more, ("number",) * 2))


def _listing(facts: tuple[Fact, ...], *more: Table) -> Reply | None:
    table = Table("The facts", ("Name", "Value", "Source"), facts, ("number",) * 3)
    return Reply("", "info", _HOW, tables=(table, *more), facts=facts) if facts else None
