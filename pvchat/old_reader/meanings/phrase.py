"""One match of a rule of phrases.lark, and what its meaning may ask about it."""

from decimal import Decimal

from pvchat.old_reader.facts import Fact
from pvchat.old_reader.phrases import Leaf
from pvchat.old_reader.tables import tables
from pvchat.language.tokens import Token

Facts = list[Fact] | None  # None turns the match down, so that a shorter one is tried

_NUMBERS = ("MONEY", "SIGNED", "NUMBER", "WHOLE", "SMALL", "YEAR")
_NO_TOKEN = Token("", 0, 0)
_LEAD_MARKS = {
    "in": "hence",
    "after": "after",
    "for": "span",
    "each": "span",
    "each_start": "span",
    "until": "until",
    "from": "from",
}


class Phrase:
    def __init__(self, leaves: tuple[Leaf, ...], tokens: list[Token]) -> None:
        self.leaves, self.tokens = leaves, tokens
        self.values = {leaf.terminal: leaf.value for leaf in reversed(leaves)}
        self.figures = [leaf for leaf in leaves if leaf.terminal in _NUMBERS]
        self.numerals = [numeral for leaf in self.figures if (numeral := tokens[leaf.index].numeral)]
        self.numbers = [numeral.value for numeral in self.numerals]

    def has(self, *terminals: str) -> bool:
        return not self.values.keys().isdisjoint(terminals)

    def words(self) -> list[str]:
        return [token.word for token in self.tokens[self.leaves[0].index : self.leaves[-1].end]]

    def word(self, terminal: str) -> str:
        return next((self.tokens[leaf.index].word for leaf in self.leaves if leaf.terminal == terminal), "")

    def per_year(self, *terminals: str) -> int | None:
        return next((int(self.values[name]) for name in terminals if name in self.values), None)

    def token_before(self) -> Token:
        return self.tokens[self.leaves[0].index - 1] if self.leaves[0].index else _NO_TOKEN

    def token_after(self) -> Token:
        return self.tokens[self.leaves[-1].end] if self.leaves[-1].end < len(self.tokens) else _NO_TOKEN

    def ends_a_clause(self) -> bool:
        word = self.token_after().word
        return word in ("and", "then", "at") or not word[:1].isalnum()

    def runs_into_unit(self) -> bool:
        """In `t = 9 months` or `age 5%`, the last number belongs to what follows."""
        following = self.tokens[self.leaves[-1].end : self.leaves[-1].end + 1]
        units = (tables().words.get(token.word, ()) for token in following if self.leaves[-1] in self.figures)
        return any(terminal in ("UNITS", "PERCENT_SIGN") for readings in units for terminal, _ in readings)

    def ordinal(self) -> Decimal:
        return Decimal(self.values["ORDINAL"]) if self.has("ORDINAL") else self.numbers[0]

    def ordinals(self) -> list[Decimal]:
        """Every number and ordinal word, in the order written."""
        words = [(leaf.index, Decimal(leaf.value)) for leaf in self.leaves if leaf.terminal == "ORDINAL"]
        digits = zip((leaf.index for leaf in self.figures), self.numbers, strict=True)
        return [number for _, number in sorted([*words, *digits])]

    def time_marks(self) -> list[str]:
        marks = [_LEAD_MARKS.get(self.values.get("LEAD", ""), "bare")]
        if order := self.values.get("ORDER"):
            marks.append(f"order_{order}")
        if trail := self.values.get("TRAIL"):
            marks = [*(mark for mark in marks if mark != "bare"), "from_now" if trail == "hence" else trail]
        return marks


def marks_where(**conditions: object) -> list[str]:
    """The names of the conditions that hold."""
    return [mark for mark, holds in conditions.items() if holds]
