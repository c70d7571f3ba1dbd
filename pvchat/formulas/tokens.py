"""Cuts a message into the pieces that formulas are made of, and pairs up its brackets."""

import re
from functools import cache
from typing import NamedTuple

from pvchat.core.limits import BRACKET_DEPTH
from pvchat.core.problems import Unsolvable
from pvchat.formulas.numerals import NUMERAL
from pvchat.formulas.signatures import SIGNATURES

OPENERS = frozenset({"function", "factor", "open"})

_MAY_STAND_APART = [name for name in SIGNATURES if name != "DATE"]  # from their bracket
_PATTERNS = {
    "factor": r"[(\[] *[pfa] ?[/|] ?[pfag] *[,;]|(?<![\w/])[pfa][/|][pfag] ?\(|\b[pf]vifa? ?\(",
    "operator": r"\*\*|[-+*/^]|(?<![a-z])x(?![a-z])|\b(?:times|plus|minus|(?:multiplied|divided) by|to the power of)\b"
    r"|(?<=% )of(?= (?:[\d$€£₹¥(]|that))",
    "cell": r"(?<![\w.])(?:\w+!)?\$?[a-z]{1,3}\$?\d+(?::\$?[a-z]{1,3}\$?\d+)?(?![\w(])",
    "number": NUMERAL,
    "previous": r"\b(?:that|ans)\b(?!'| (?!x\b|times|plus|minus|multiplied|divided|to the|by)[a-z])",
    "euler": r"(?<![a-z])e(?= *(?:\^|\*\*))",
    "function": rf"[a-z][a-z0-9_.]{{0,30}}\(|(?:{'|'.join(_MAY_STAND_APART)}) +\(",
    "word": r"[a-z][a-z']*",
    "open": r"[(\[{]",
    "close": r"[)\]}]",
    "separator": r"[,;]|[|\\](?=[^{}()]*\})",  # between braces, other locales part rows and columns so
    "percent": "%",
    "equals": "=",
    "other": r"[^ ]",
}


class Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int

    @property
    def name(self) -> str:
        """Of a function, in capitals."""
        return self.text.rstrip("( ").upper()


def tokenise(text: str) -> list[Token]:
    return [Token(match.lastgroup or "", match[0], *match.span()) for match in _scanner().finditer(text)]


def closers(tokens: list[Token]) -> dict[int, int]:
    """For each opening bracket that is closed, the position of the one that closes it."""
    pairs = {}
    waiting: list[int] = []
    for position, token in enumerate(tokens):
        if token.kind in OPENERS:
            waiting.append(position)
            if len(waiting) > BRACKET_DEPTH:
                raise too_deep()
        elif token.kind == "close" and waiting:
            pairs[waiting.pop()] = position
    return pairs


def too_deep() -> Unsolvable:
    return Unsolvable(f"That is past the limit: brackets and powers may be nested {BRACKET_DEPTH} deep.")


@cache
def _scanner() -> re.Pattern[str]:
    return re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _PATTERNS.items()), re.I | re.ASCII)
