"""What can be asked. Each family defines its own requests."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Request:
    """The base of one frozen dataclass for each kind of question.

    A request is explicit, with every default already applied. The quantity to solve for is None, and `ask` names
    the figure to report, which is that quantity or one that follows from it.
    """
