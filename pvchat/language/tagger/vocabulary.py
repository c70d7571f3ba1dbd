"""The model's inputs and outputs by name: word pieces and features in, labels out."""

import unicodedata
from dataclasses import dataclass
from functools import cached_property

from pvchat.language.labels import CASES, JOINS, MANNERS, OPERATIONS
from pvchat.language.tagger.features import MOST_FEATURES, Word

WINDOW = 256  # in pieces
ROW = MOST_FEATURES + 1
MOST_ASKS = 4
LINK_WIDTH = 48
SAME_CASE, NEXT_CASE = ",", ";"
START, END, UNKNOWN = "[CLS]", "[SEP]", "[UNK]"
_LONGEST_WORD = 24
_MOST_PIECES = 5


@dataclass
class Vocabulary:
    inputs: list[str]  # row 0 is padding; features are in braces
    acts: list[str]
    asks: list[str]  # `plan fv`; the first is none
    links: list[str]  # how an ask follows the one before: in the same case, the next, or `<role` fed into the next
    flags: list[str]
    roles: list[str]  # the first is none

    @cached_property
    def _ids(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.inputs)}

    @cached_property
    def message_heads(self) -> dict[str, slice]:
        asks = {f"ask {index}": len(self.asks) for index in range(MOST_ASKS)}
        links = {f"link {index}": len(self.links) for index in range(MOST_ASKS)}
        return _side_by_side({"act": len(self.acts), "join": len(JOINS), **asks, **links, "flags": len(self.flags)})

    @cached_property
    def word_heads(self) -> dict[str, slice]:
        sizes = {"role": len(self.roles), "operation": len(OPERATIONS), "case": len(CASES), "manner": len(MANNERS)}
        return _side_by_side(sizes | {"name": 1, "alone": 1, "query": LINK_WIDTH, "key": LINK_WIDTH})

    def rows(self, words: list[Word]) -> tuple[list[list[int]], list[int]]:
        """A row of inputs for each piece, and the row at which each word starts."""
        rows: list[list[int]] = []
        starts = []
        for word in words:
            starts.append(len(rows))
            features = [self._ids.get(f"{{{name}}}", 0) for name in word.features[:MOST_FEATURES]]
            features += [0] * (MOST_FEATURES - len(features))
            rows += [[piece, *features] for piece in self._split(word.text)]
        return rows, starts

    def framed(self, context: list[list[int]], rows: list[list[int]]) -> list[list[int]]:
        """The message comes first, so that its words have the same positions with a context as without."""
        start, end = ([self._ids[name]] + [0] * MOST_FEATURES for name in (START, END))
        return [start, *rows, end, *context]

    def _split(self, text: str) -> list[int]:
        """WordPiece: the longest known piece each time."""
        if text in self._ids:
            return [self._ids[text]]
        rest = "".join(each for each in unicodedata.normalize("NFD", text[:_LONGEST_WORD]) if each.isascii())
        pieces: list[int] = []
        while rest and len(pieces) < _MOST_PIECES:
            prefix = "##" * bool(pieces)
            length = next((size for size in range(len(rest), 0, -1) if prefix + rest[:size] in self._ids), 0)
            pieces.append(self._ids[prefix + rest[:length] if length else UNKNOWN])
            rest = rest[length or len(rest) :]
        return pieces or [self._ids[UNKNOWN]]


def _side_by_side(sizes: dict[str, int]) -> dict[str, slice]:
    heads, start = {}, 0
    for name, size in sizes.items():
        heads[name], start = slice(start, start + size), start + size
    return heads
