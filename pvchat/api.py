"""The public Python interface."""

from collections.abc import Iterator
from contextlib import contextmanager
from decimal import ROUND_HALF_EVEN, Context, DivisionByZero, InvalidOperation, Overflow, localcontext
from threading import RLock

from pvchat.core.reply import Reply

# Python's own defaults, spelt out, as a program may have changed those too.
_ARITHMETIC = Context(28, ROUND_HALF_EVEN, -999_999, 999_999, 1, 0, [], [InvalidOperation, DivisionByZero, Overflow])
# Grammars and modules load on first use. A turn is all Python, so threads lose little by taking turns.
_ONE_AT_A_TIME = RLock()


class Conversation:
    """A conversation: each message may follow up on the ones before it."""

    def __init__(self) -> None:
        with _apart_from_the_caller():
            # Imported here so that `import pvchat` and `pvchat --version` stay instant.
            from pvchat.dialogue.conversation import Dialogue

            self._dialogue = Dialogue()

    def send(self, text: str) -> Reply:
        """Reply to one message. Any string gets a reply, never an exception."""
        if not isinstance(text, str):
            raise TypeError(f"the message must be a str, not {type(text).__name__}")
        with _apart_from_the_caller():
            return self._dialogue.send(text)


def ask(text: str) -> Reply:
    """Reply to one question, in a conversation of its own."""
    return Conversation().send(text)


@contextmanager
def _apart_from_the_caller() -> Iterator[None]:
    with _ONE_AT_A_TIME, localcontext(_ARITHMETIC):
        yield
