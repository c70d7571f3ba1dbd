"""Answers questions about the time value of money, asked in English.

The names in `__all__` are the whole public interface. Every submodule is private.
"""

from pvchat.api import Conversation, ask
from pvchat.core.reply import Reply

__all__ = ["Conversation", "Reply", "__version__", "ask"]
__version__ = "1.0.0"
