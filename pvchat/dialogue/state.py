"""What a conversation remembers from one turn to the next."""

from typing import NamedTuple

from pvchat.core.context import Answered
from pvchat.core.frame import Frame
from pvchat.families.building import slot_types
from pvchat.families.slots import Measure
from pvchat.language.editing import Memory
from pvchat.language.reader import Understanding
from pvchat.language.recalling import places_of
from pvchat.language.scanning import Message


class Entry(NamedTuple):
    """One answer of the conversation."""

    answered: Answered
    memory: Memory  # its frame has no cases where the question was a formula or keys

    @property
    def in_words(self) -> Memory | None:
        return self.memory if self.memory.frame.cases else None


class State(NamedTuple):
    current: Entry | None = None  # the last answer
    memory: Memory | None = None  # the last question in words, which may still lack a fact or a solution
    problem: str = ""  # why that question has no answer
    entries: tuple[Entry, ...] = ()  # as /answers lists them, oldest first
    visited: tuple[int, ...] = ()  # the places of the last two of those that were given or gone back to
    source: str | None = None  # the file that the flows in `memory` came from
    read: tuple[Message, Understanding] | None = None  # the last message that was read as a sum, for /why
    offers: tuple[str, ...] = ()  # the numbered choices of the last reply
    offered_frames: tuple[tuple[str, Frame], ...] = ()  # the frames behind those that are readings
    suggestion: str | None = None
    advised: frozenset[str] = frozenset()  # the warnings given so far

    @property
    def last(self) -> Answered | None:
        return self.current.answered if self.current else None

    @property
    def place(self) -> int | None:
        """That of the last answer in the list. A comparison of answers has none."""
        return self.visited[-1] if self.visited and self.entries[self.visited[-1]] is self.current else None

    @property
    def awaits_a_fact(self) -> bool:
        return bool(self.memory and self.memory.pending)

    @property
    def awaits_yes_or_no(self) -> bool:
        return bool(self.memory and self.memory.pending and slot_types()[self.memory.pending].measure is Measure.FLAG)

    def places_meant(self, act: str, names: tuple[str, ...]) -> list[int]:
        """The answers that a `recall` act may point at, the latest first."""
        if act == "recall named":
            return places_of(names[0], [entry.memory for entry in self.entries]) if len(names) == 1 else []
        if act == "recall first":
            return [0] if self.entries else []
        return list(self.visited[-1:] if self.problem or self.place is None else self.visited[:1])

    def recall(self, act: str, names: tuple[str, ...]) -> Memory | None:
        """What a message with that act follows up on.

        Where it points at no one question, the last stands in, so that the reader need not find it another meaning.
        """
        places = self.places_meant(act, names) if act.startswith("recall") else []
        return (self.entries[places[0]].in_words if places else None) or self.memory

    def having_answered(self, entry: Entry, place: int | None = None) -> "State":
        """The entry is added to the list, or takes that place in it."""
        place = len(self.entries) if place is None else place
        entries = (*self.entries[:place], entry, *self.entries[place + 1 :])
        visited = (*[each for each in self.visited if each != place][-1:], place)
        return self._replace(current=entry, entries=entries, visited=visited).at_last_answer()

    def at_last_answer(self) -> "State":
        """Without any later question that got none."""
        if self.current is None:
            return self
        return self._replace(memory=self.current.in_words, problem="", source=self.current.answered.question.source)
