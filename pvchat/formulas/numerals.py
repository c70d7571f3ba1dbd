"""Numbers as people type them, with any grouping and decimal mark, turned into plain digits."""

import re
from decimal import Decimal

from pvchat.core.limits import AMOUNT
from pvchat.core.problems import Unclear, Unsolvable

CURRENCIES = "$€£₹¥"
_MAGNITUDES = {"k": 3, "thousand": 3, "lakh": 5, "m": 6, "mn": 6, "million": 6, "crore": 7, "bn": 9, "billion": 9}
_MAGNITUDE = r"(?:k|mn?|bn| ?(?:thousand|[mb]illion|lakhs?|crores?))\b"
_DIGITS = r"(?:\d+(?:[.,]\d+)*|\.\d+(?:,\d+(?:\.\d+)?)*)"
NUMERAL = rf"(?:[{CURRENCIES}] ?)?{_DIGITS}(?:e[-+]?\d+|{_MAGNITUDE})?(?: ?€(?!\d))?"

_PARTS = re.compile(r"([\d.,]+)(e[-+]?\d+)?([a-z]*?)s?")
_WITHOUT_CURRENCY = str.maketrans("", "", CURRENCIES + " ")
_LONGEST_EXPONENT = len("e-308")

# One character for one, so that a span in the plain text is the same span in the message.
_PLAIN_CHARACTERS = str.maketrans(
    {**dict.fromkeys("\t\n\r\u00a0\u2007\u2009\u200b\u202f\u3000", " "), **dict.fromkeys("−–‑", "-")}
    | dict(zip("×·∗÷’（），＝％", "***/'(),=%", strict=True))
)


def plain_characters(text: str) -> str:
    return text.translate(_PLAIN_CHARACTERS)


def currency_in(text: str) -> str:
    return next((sign for sign in CURRENCIES if sign in text), "")


def is_grouped(digits: str, mark: str = ",") -> bool:
    """Whether `mark` stands where thousands are grouped, in the western or the Indian way."""
    first, *rest = digits.split(mark)
    if not rest or not 0 < len(first) <= 3 or first[0] == "0" or len(rest[-1]) != 3:
        return False
    return {len(group) for group in rest[:-1]} in (set(), {2}, {3})


def has_decimal_comma(numeral: str) -> bool:
    return bool(re.search(r"(?<![\d,])0,\d|,(?:\d\d?|\d{4,})(?![\d,.])", numeral))


def plain_numeral(typed: str, *, percent: bool = False, semicolons: bool = False, european: bool = False) -> str:
    """`typed` without grouping, currency or magnitude word.

    Three digits after a lone mark can be either thousands or decimals. What settles it is a `percent` sign,
    `semicolons` between the arguments, or a `european` decimal comma elsewhere.
    """
    parts = _PARTS.fullmatch(typed.lower().translate(_WITHOUT_CURRENCY))
    if not parts:
        raise Unclear(f"I can't read “{typed[:40]}” as a number.")
    digits, exponent, magnitude = parts.groups("")
    mark = _decimal_mark(digits, currency_in(typed), percent, semicolons, european)
    whole, point, decimals = digits.rpartition(mark) if mark else (digits, "", "")
    grouping = "," if "," in whole else "."
    if grouping in whole and (grouping == mark or not is_grouped(whole, grouping) or {".", ","} <= set(whole)):
        raise Unclear(f"I can't read “{typed[:40]}” as a number. Check its commas and points.")
    text = f"{whole.replace(grouping, '').lstrip('0') or 0}{'.' * len(point)}{decimals}{exponent}"
    if magnitude:
        text = f"{Decimal(f'{text}e{_MAGNITUDES[magnitude]}'):f}"
    if len(exponent) > _LONGEST_EXPONENT or Decimal(text) >= AMOUNT:
        raise Unsolvable("A number there is past the limit: amounts must be below 10^18.")
    return text


def _decimal_mark(digits: str, currency: str, percent: bool, semicolons: bool, european: bool) -> str:
    marks = [character for character in digits if not character.isdigit()]
    if len(marks) != 1:
        return marks[-1] if len(set(marks)) > 1 else ""
    mark = marks[0]
    if percent or not is_grouped(digits, mark):
        return mark
    if semicolons and digits.endswith("000"):
        return ""
    if european or (currency == "€" and mark == "."):
        return mark if mark == "," else ""
    if semicolons if mark == "," else currency:
        thousands, decimal = digits.replace(mark, ""), f"{Decimal(digits.replace(mark, '.')).normalize():f}"
        raise Unclear(f"Is “{digits}” {thousands}, or {decimal}? Write it without a thousands separator.")
    return "" if mark == "," else mark
