"""What the tagger says of a message, and what the corpus records: a header, and a mark for each phrase."""

from typing import NamedTuple

OWN_FIGURE, DROP, REPEAT = "mine", "drop", "repeat"  # the roles that are no slot
ALTERNATIVE, MOVE = "~", "!"
OPERATIONS = ("", "+", "-", "*", "/", ALTERNATIVE, MOVE)
MANNERS = ("", "age", "months", "then", "later", "ago")
CASES = ("", "a", "b", "c", "d", "e", "f")
JOINS = ("", "diff", "sum", "last")
FRAME_ACTS = ("new", "edit", "next", "recall")  # the acts that lead to a sum


class Mark(NamedTuple):
    role: str
    operation: str = ""
    case: str = ""  # empty where all the cases share it
    manner: str = ""
    group: int | None = None  # None leaves it to the last question's groups


class Part(NamedTuple):
    """What one case asks."""

    family: str
    asks: tuple[str, ...]
    fed: str = ""  # the slot that takes the answer to the case before


class Labels(NamedTuple):
    act: str  # `new`, `edit`, `next`, `check`, `about why`, `unsupported chance`…
    parts: tuple[Part, ...] = ()
    join: str = ""
    flags: frozenset[str] = frozenset()
    marks: tuple[Mark | None, ...] = ()  # one for each phrase of the message
    names: tuple[str, ...] = ()  # of the cases, as typed
