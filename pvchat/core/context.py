"""What a command, or a follow-up about the last answer, may see of the conversation."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from pvchat.core.question import Question
from pvchat.core.reply import Reply
from pvchat.core.solution import Solution


class Answered(NamedTuple):
    question: Question
    solution: Solution


class Context(NamedTuple):
    last: Answered | None = None
    history: Sequence[Reply] = ()  # every reply so far, oldest first, each with its message as `input`
    folder: Path | None = None  # where relative paths start; None is the working folder
    writes: bool = True  # False in a replay, where no command may write a file
