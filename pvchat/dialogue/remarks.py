"""The replies to messages that ask for no new sum: what pvchat cannot do, and talk about the last answer."""

import tomllib
from functools import cache
from importlib.resources import files

from pvchat.core.context import Answered, Context
from pvchat.core.frame import Act, Frame
from pvchat.core.reply import Reply
from pvchat.dialogue import answering

EXAMPLE = "Try something like “PV of $10,000 in 5 years at 6%”, or type help to see what you can ask."


def reply_to(frame: Frame, last: Answered | None) -> Reply:
    if frame.act is Act.CHECK and last and frame.attempt is not None:
        return answering.check_figure(frame.attempt, last)
    if frame.act is Act.ABOUT:
        return _about(frame.topic, last)
    if frame.act is Act.UNSUPPORTED:
        lacking = _unsupported().get(frame.topic, _unsupported()["other"])
        return Reply("", "question", f"{lacking['what']} {lacking['nearest']}")
    if frame.act is Act.RIDDLE:
        return Reply("", "question", " ".join(_unsupported()["riddle"].values()))
    if frame.act is Act.VAGUE and last:
        return Reply("", "question", "What should change, and to what figure? I have left the last question as it was.")
    if frame.act is Act.COMPARE:
        return Reply("", "question", "I need two different answers to compare. Ask about each, and then ask again.")
    return Reply("", "question", f"I did not find a question about the time value of money in that. {EXAMPLE}")


def _about(topic: str, last: Answered | None) -> Reply:
    if last and topic == "why":
        from pvchat.teaching.explore.views import explain

        return explain("", Context(last))
    if last and topic == "formula":
        if formula := last.solution.spreadsheet:
            return Reply("", "info", "This gives the same figure in a spreadsheet.", spreadsheet=formula)
        return Reply("", "info", "No single formula gives that figure. /export FILE.xlsx writes a workbook that does.")
    if last and topic == "wrong":
        advice = "Check the “Read as” line; /why shows what each phrase was taken for."
        return Reply(
            "", "info", f"{advice} Tell me what to change, or give your own figure and I will look for the gap."
        )
    return Reply("", "info", "Ask me about money and time whenever you like. Type help for examples.")


@cache
def _unsupported() -> dict[str, dict[str, str]]:
    return tomllib.loads(files(__package__).joinpath("unsupported.toml").read_text(encoding="utf-8"))
