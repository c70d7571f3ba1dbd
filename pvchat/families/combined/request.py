"""Questions that hold others."""

from dataclasses import dataclass, field

from pvchat.core.frame import Earlier, Value
from pvchat.core.request import Request


@dataclass(frozen=True)
class Several(Request):
    """Several figures at once: parts of one problem, or scenarios side by side."""

    parts: tuple[Request, ...]
    names: tuple[str, ...] = ()  # the asker's own, one for each part


@dataclass(frozen=True)
class Difference(Request):
    """How far apart the answers to two requests are."""

    first: Request
    second: Request


@dataclass(frozen=True)
class Total(Request):
    """The answers to several requests, added up."""

    parts: tuple[Request, ...]


@dataclass(frozen=True)
class Chain(Request):
    """`then` already holds the answer to `first`, or a figure made from it. Only its own answer is asked for."""

    first: Request
    then: Request
    link: Value = field(default=Earlier(0), compare=False)  # that figure, where `Earlier` is the answer to `first`
