"""The replies to messages that ask for no new sum: what pvchat cannot do, and talk about the last answer."""

import tomllib
from dataclasses import replace
from functools import cache
from importlib.resources import files

from pvchat.core.context import Answered, Context
from pvchat.core.frame import Act, Frame
from pvchat.core.reply import Reply
from pvchat.dialogue import answering
from pvchat.dialogue.facts.listing import list_facts
from pvchat.dialogue.pointed_steps import assumptions_pointed_at, steps_pointed_at
from pvchat.dialogue.state import State
from pvchat.language.scanning import Message
from pvchat.teaching.explore.steps import explained

EXAMPLE = "Try something like “PV of $10,000 in 5 years at 6%”, or type help to see what you can ask."


def reply_to(message: Message, frame: Frame, state: State) -> Reply:
    if frame.act is Act.ABOUT and state.problem and frame.topic not in ("wrong", "other"):
        return Reply("", "info", f"The last question has no answer as it stands. {state.problem}")
    last = state.last
    if frame.act is Act.CHECK and last and frame.attempt is not None:
        return answering.check_figure(frame.attempt, last)
    if frame.act is Act.ABOUT and frame.topic == "wrong" and (listing := list_facts(state)):
        advice = f"This is what I worked from. {listing.message} Or give your own figure, and I will look for the gap."
        return replace(listing, message=advice)
    if frame.act is Act.ABOUT:
        return _about(message, frame.topic, last)
    if frame.act is Act.UNSUPPORTED:
        lacking = _unsupported().get(frame.topic, _unsupported()["other"])
        return Reply("", "question", f"{lacking['what']} {lacking['nearest']}", not_understood=True)
    if frame.act is Act.RIDDLE:
        return Reply("", "question", " ".join(_unsupported()["riddle"].values()), not_understood=True)
    if frame.act is Act.VAGUE and state.awaits_a_fact:
        return Reply("", "question", state.problem)
    if frame.act is Act.VAGUE and last:
        return Reply("", "question", "What should change, and to what figure? I have left the last question as it was.")
    problem = f"I did not find a question about the time value of money in that. {EXAMPLE}"
    return Reply("", "question", problem, not_understood=any(map(str.isdigit, message.text)))


def _about(message: Message, topic: str, last: Answered | None) -> Reply:
    if last and topic == "why":
        return _explanation(message, last)
    if last and topic == "keys":
        from pvchat.teaching.calculator.keystrokes import keystrokes

        return keystrokes("", Context(last))
    if last and topic == "formula":
        if formula := last.solution.spreadsheet:
            return Reply("", "info", "This gives the same figure in a spreadsheet.", spreadsheet=formula)
        return Reply("", "info", "No single formula gives that figure. /export FILE.xlsx writes a workbook that does.")
    if last and topic == "wrong":
        return Reply("", "info", "Check the “Read as” line, or give your own figure and I will look for the gap.")
    return Reply("", "info", "Ask me about money and time whenever you like. Type help for examples.")


def _explanation(message: Message, last: Answered) -> Reply:
    """Of the steps that the message points at, or else of them all."""
    steps = last.solution.steps
    places = steps_pointed_at(message, steps)
    assumed = assumptions_pointed_at(message, (*last.question.assumptions, *last.solution.assumptions))
    rest = ["/explain goes through every step."] * (0 < len(places) < len(steps))
    text = "\n\n".join((explained(steps, places), *rest))
    return Reply("", "info", text, assumptions=tuple(dict.fromkeys(assumed)))


@cache
def _unsupported() -> dict[str, dict[str, str]]:
    return tomllib.loads(files(__package__).joinpath("unsupported.toml").read_text(encoding="utf-8"))
