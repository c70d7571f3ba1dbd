"""A key to the letters in the steps' formulas."""

import re
from collections.abc import Sequence

from pvchat.core.reply import Step

_MEANINGS = {
    "PMT": "payment", "CF": "cash flow", "G": "rise per payment",
    "r": "rate as quoted", "i": "rate per period", "n": "periods", "t": "time", "m": "periods a year",
    "p": "payments a year", "q": "new periods a year", "k": "payments made", "g": "growth", "c": "coupon rate",
}  # fmt: skip
_SYMBOL = re.compile(r"(?<![\w/'’])[A-Za-z]+(?![A-Za-z0-9/'’])")


def symbol_key(steps: Sequence[Step]) -> list[str]:
    """Such as "r = rate as quoted". A letter that a step works out is left out, as the step's title names it."""
    used = {symbol for step in steps for symbol in _SYMBOL.findall(step.formula)}
    named = {step.formula.partition(" = ")[0] for step in steps}
    return [f"{symbol} = {meaning}" for symbol, meaning in _MEANINGS.items() if symbol in used - named]
