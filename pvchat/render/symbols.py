"""A key to the letters in the steps' formulas."""

import re
from collections.abc import Sequence

from pvchat.core.letters import MARKS, letter_worked_out
from pvchat.core.reply import Step

_MEANINGS = {
    "PMT": "payment", "CF": "cash flow", "G": "rise per payment",
    "r": "rate as quoted", "i": "rate per period", "n": "periods", "d": "periods deferred",
    "t": "time", "m": "periods a year",
    "p": "payments a year", "q": "new periods a year", "k": "payments made", "g": "growth", "c": "coupon rate",
}  # fmt: skip
_SYMBOL = re.compile(rf"(?<![\w/'’])(?:CF|[A-Za-z]+[{MARKS}]*)(?![A-Za-z0-9/'’])")


def symbol_key(steps: Sequence[Step]) -> list[str]:
    """Such as "r = rate as quoted". A letter that a step works out is left out, as the step's title names it."""
    used = {symbol for step in steps for symbol in _SYMBOL.findall(step.formula)}
    unnamed = sorted(used - {letter_worked_out(step.formula) for step in steps})
    by_letter = {letter: [each for each in unnamed if each.rstrip(MARKS) == letter] for letter in _MEANINGS}
    return [f"{', '.join(symbols)} = {_MEANINGS[letter]}" for letter, symbols in by_letter.items() if symbols]
