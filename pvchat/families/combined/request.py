"""Questions that hold others."""

from dataclasses import dataclass

from pvchat.core.request import Request


@dataclass(frozen=True)
class Several(Request):
    """Several figures at once: parts of one problem, or scenarios side by side."""

    parts: tuple[Request, ...]


@dataclass(frozen=True)
class Difference(Request):
    """How far apart the answers to two requests are."""

    first: Request
    second: Request
