"""The public Python interface."""

from pvchat.core.reply import Reply


class Conversation:
    """A conversation: each message may follow up on the ones before it."""

    def __init__(self) -> None:
        # Imported here so that `import pvchat` and `pvchat --version` stay instant.
        from pvchat.dialogue.conversation import Dialogue

        self._dialogue = Dialogue()

    def send(self, text: str) -> Reply:
        """Reply to one message. Bad input gives a reply too, never an exception."""
        return self._dialogue.send(text)


def ask(text: str) -> Reply:
    """Reply to one question, in a conversation of its own."""
    return Conversation().send(text)
