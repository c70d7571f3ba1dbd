"""Multiplies the corpus during training. No copy is stored, and a seed decides them all."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator
from pathlib import Path
from random import Random

from pvchat.language.editing import Memory
from training import variations
from training.checking import Checked
from training.markup import MARK, BadLabel, Example, example

_BACKGROUND = Path(__file__).with_name("background.txt")
_CHANGES = Path(__file__).with_name("changes.txt")
_WITH_A_CHANGE = 0.07
_WITH_BACKGROUND = 0.22
_IN_A_CONVERSATION = 0.1
_AFTER_ANOTHER_QUESTION = 0.5
_AFTER_A_FORMULA = 0.25  # which leaves no frame to remember
_FOLLOW_UPS = ("edit", "next", "recall", "check", "about", "vague", "compare", "name")
_TIED_TO_ITS_QUESTION = re.compile(r"\|(?:drop|[a-z]+[\d!@])")


class Augmenter:
    def __init__(self, turns: list[Checked], seed: int) -> None:
        self.random = Random(seed)
        self._turns = [(each.turn, each.example) for each in turns if each.example]
        self._memories = [made.memory for _, made in self._turns if made.memory]
        self._alike: dict[Hashable, list[Memory]] = defaultdict(list)
        for memory in self._memories:
            self._alike[_shape(memory)].append(memory)
        self._changes: dict[str, list[tuple[str, str]]] = defaultdict(list)
        for line in _CHANGES.read_text(encoding="utf-8").splitlines()[1:]:
            headers, effect, words = line.split("\t")
            for header in headers.split(", "):
                self._changes[header].append((effect if " " in effect else f"{header} {effect}", words))
        self._background = [line.split("\t") for line in _BACKGROUND.read_text(encoding="utf-8").splitlines()]
        self._background += [["mid", text] for turn, _ in self._turns for text in _asides(turn.marked, turn.header)]

    def epoch(self, *, last: bool = False) -> Iterator[Example]:
        """Follow-ups are short and fewer, so each comes twice. The last epoch keeps half the messages as written."""
        for turn, made in self._turns:
            follows = turn.header.startswith(_FOLLOW_UPS)
            for _ in range(1 + follows):
                if last and self.random.random() < 0.5:
                    yield made
                    continue
                try:
                    yield self._follow_up(turn.marked, turn.header, made) if follows else self._question(turn, made)
                except BadLabel:
                    yield made

    def _varied(self, text: str, ways: tuple[tuple[variations.Variation, float], ...]) -> str:
        for variation, share in ways:
            if self.random.random() < share:
                text = variation(text, self.random)
        return text

    def _question(self, turn: tuple[str, ...], made: Example) -> Example:
        text = self._varied(turn[0], variations.OF_A_QUESTION)
        if self.random.random() < _WITH_BACKGROUND and "⏎" not in text:
            for _ in range(self.random.choice((1, 1, 2, 3))):
                text = self._spliced(text)
        memory = made.memory
        if memory is None and self._memories and self.random.random() < _IN_A_CONVERSATION * (1 + 3 * (turn[2] == "?")):
            memory = self.random.choice(self._memories)
            memory = memory if _stands_alone(turn, memory) else None
        header = turn[1]
        if (changes := self._changes.get(header)) and self.random.random() < _WITH_A_CHANGE:
            header, words = self.random.choice(changes)
            role = header.split()[-1]
            is_given = f"|{role}" in text or role in turn[1].split()
            text, header = (text, turn[1]) if is_given else (self._ending_with(text, words), header)
        return example(self._varied(text, variations.OF_ANY_MESSAGE), header, memory)

    def _ending_with(self, text: str, words: str) -> str:
        if self.random.random() < 0.5:
            return f"{text.rstrip('.?!')}{self.random.choice((', ', ' ', '. '))}{words}"
        marks = [match for match in MARK.finditer(text) if text[match.end() : match.end() + 1] in ",.?"]
        at = self.random.choice(marks).end() if marks else len(text)
        return f"{text[:at]}, {words}{text[at:]}"

    def _spliced(self, text: str) -> str:
        place, aside = self.random.choice(self._background)
        parts = variations.sentences(text if text[-1] in ".?!" else text + self.random.choice(".?"))
        at = {"pre": 0, "post": len(parts)}.get(place, self.random.randint(0, len(parts)))
        return " ".join([*parts[:at], aside, *parts[at:]])

    def _follow_up(self, marked: str, header: str, made: Example) -> Example:
        memory = made.memory
        if header.startswith("recall"):
            return made
        if header.startswith(("check", "about")) and self.random.random() < _AFTER_A_FORMULA:
            memory = None
        is_free = not _TIED_TO_ITS_QUESTION.search(marked) and not header.startswith("check")
        if memory and is_free and self.random.random() < _AFTER_ANOTHER_QUESTION:
            memory = self.random.choice(self._alike[_shape(memory)])
        return example(self._varied(marked, variations.OF_ANY_MESSAGE), header, memory)


def _shape(memory: Memory) -> Hashable:
    """A follow-up means the same after any question with the same slots, of about the same sizes."""
    case = memory.frame.cases[-1]
    slots = frozenset((slot.name, slot.group) for slot in case.slots if slot.name not in ("freq", "comp", "apr"))
    return case.family, case.asks, slots, memory.pending, len(memory.frame.cases)


def _stands_alone(turn: tuple[str, ...], memory: Memory) -> bool:
    """A short question that lacks a fact might well be an edit, after another of its family."""
    is_of_another_family = not turn[1].startswith(memory.frame.cases[-1].family) and len(MARK.findall(turn[0])) > 1
    return turn[2] != "?" or len(turn[0]) > 120 or is_of_another_family


def _asides(marked: str, header: str) -> list[str]:
    """The sentences of a plain question that hold figures and no marks. They are background in any other, too."""
    if len(header.split()) != 2 or header.split()[0] not in ("plan", "loan") or "⏎" in marked:
        return []
    return [
        text
        for text in variations.sentences(marked)[:-1]
        if not MARK.search(text) and re.search(r"\d", text) and text.endswith(".") and "[" not in text
    ]
