"""Finds the ranges that a message names, such as "from 4% to 10%"."""

import re
from decimal import Decimal

from pvchat.core.periods import PERIODS_IN_A_YEAR
from pvchat.families.shared.ranges import Range

_NUMBER = r"-?(?:\d{1,9}(?:\.\d{1,9})?|\.\d{1,9})"
_UNIT = r"%|percent|per cent|years?|yrs?|months?|quarters?|weeks?|days?"
_TO = r"up to|down to|to|through|(?<! )-|-(?= )|[–—]|\.\."
_RANGE = re.compile(
    rf"(?<![\w.$,])(?:(between )|from )?({_NUMBER}) ?({_UNIT})? ?(?(1)and|(?:{_TO})) ?"
    rf"({_NUMBER})(?![\d,]\d) ?({_UNIT})?"
    rf"(?:,? (?:in steps of|in increments of|steps of|step|by|every|in) ({_NUMBER}) ?(?:{_UNIT}|points?)?(?: steps)?)?"
)


def find_ranges(text: str) -> tuple[list[Range], str]:
    """The ranges in `text`, and what is left of it in lower case. Figures with no unit are percentages."""
    text = " ".join(text.lower().split())
    ranges = []
    for _, first, first_unit, second, second_unit, step in _RANGE.findall(text):
        units = {_per_year(unit) for unit in (first_unit, second_unit) if unit} or {None}
        if len(units) > 1:
            return [], text
        per_year = units.pop()
        scale = 1 if per_year else Decimal("0.01")
        low, high = sorted((Decimal(first) * scale, Decimal(second) * scale))
        ranges.append(Range(low, high, Decimal(step) * scale if step else None, per_year))
    return ranges, _RANGE.sub(" ", text)


def _per_year(unit: str) -> int | None:
    return PERIODS_IN_A_YEAR.get(unit.replace("yr", "year").removesuffix("s") + "s")
