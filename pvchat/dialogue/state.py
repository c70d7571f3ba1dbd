"""What a conversation remembers from one turn to the next."""

from typing import NamedTuple

from pvchat.core.context import Answered
from pvchat.core.frame import Frame
from pvchat.language.editing import Memory
from pvchat.language.reader import Understanding
from pvchat.language.recalling import recalled
from pvchat.language.scanning import Message

_MOST_RECALLED = 200


class State(NamedTuple):
    last: Answered | None = None
    memory: Memory | None = None  # the last question in words, which may still lack a fact
    answered: tuple[Memory, ...] = ()  # the questions in words that got a figure, oldest first
    source: str | None = None  # the file that the flows in `memory` came from
    read: tuple[Message, Understanding] | None = None  # the last message that was read as a sum, for /why
    offers: tuple[str, ...] = ()  # the numbered choices of the last reply
    offered_frames: tuple[tuple[str, Frame], ...] = ()  # the frames behind those that are readings
    suggestion: str | None = None
    advised: frozenset[str] = frozenset()  # the warnings given so far

    @property
    def awaits_a_fact(self) -> bool:
        return bool(self.memory and self.memory.pending)

    def recall(self, act: str, names: tuple[str, ...]) -> Memory | None:
        """What a message with that act follows up on."""
        return recalled(act, names, self.answered) if act.startswith("recall") else self.memory

    def having_answered(self, memory: Memory) -> "State":
        earlier = self.answered if len(self.answered) < _MOST_RECALLED else (self.answered[0], *self.answered[2:])
        return self._replace(memory=memory, answered=(*earlier, memory))
