"""What a front end sees of a form."""

from collections.abc import Mapping
from typing import Literal, NamedTuple, Protocol

from pvchat.core.reply import Reply, Source

Key = tuple[str, int]  # a row's name, and how many rows of that name come before it
Entries = Mapping[Key, str]  # what was typed or chosen; an empty one drops the fact


class Row(NamedTuple):
    name: str
    value: str = ""
    source: Source | None = None
    hint: str = ""
    choices: tuple[str, ...] = ()
    takes: Literal["text", "choice", "either"] = "text"
    reshapes: bool = False  # its entry changes which rows there are
    is_rare: bool = False
    repeat: int = 0

    @property
    def key(self) -> Key:
        return self.name, self.repeat


class Sheet(NamedTuple):
    """A form with some entries made."""

    rows: tuple[Row, ...]
    reply: Reply  # what it comes to, or what is wrong with it
    message: str = ""  # that gives this reply; empty where nothing has changed, or there is no answer
    trouble: Key | None = None  # the row that is missing or cannot be read


class Form(Protocol):
    @property
    def asked(self) -> str:
        """The question that it began as."""

    def filled(self, entries: Entries) -> Sheet:
        """It changes nothing in the conversation."""
