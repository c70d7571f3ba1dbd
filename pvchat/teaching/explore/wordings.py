"""Turns a plain follow-up such as “how sensitive is that?” into its /command."""

import re

_LONGEST = 160
_FIGURE = re.compile(r"\d")
# Of messages with a figure in them, only one that names a step or a range can be a command.
_STEP_OR_RANGE = re.compile(r"step|\d ?(%|[a-z]+|per cent)? ?(to|up to|down to|and|through|[-–—]|\.\.) ?-?\.?\d")
_AMOUNT = re.compile(r"[$€£₹¥=]|\d,\d{3}")


def command_for(text: str) -> str | None:
    """None for a complete question, an edit, or a question about what a term means."""
    text = text.lower()
    if len(text) > _LONGEST or (_FIGURE.search(text) and (_AMOUNT.search(text) or not _STEP_OR_RANGE.search(text))):
        return None
    from pvchat.teaching.explore.follow_ups import command_in

    return command_in(text)
