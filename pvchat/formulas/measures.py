"""What a piece of a formula measures, so that RATE(…)*12 is shown as a rate and PMT(…)*360 as money."""

from decimal import Decimal
from typing import Literal

from pvchat.core.figures import Unit

# A "growth" is 1 plus a rate, and a "factor" is an interest factor. Both are shown as plain numbers.
Measure = Unit | Literal["growth", "factor"]

_MOST_PERIODS_A_YEAR = 366


def unit_of(measure: Measure) -> Unit:
    return "number" if measure == "growth" or measure == "factor" else measure


def combined(left: Measure, operator: str, right: Measure, values: tuple[Decimal, Decimal]) -> Measure:
    both = {left, right}
    scalar = values[0] if left == "number" else values[1]
    if operator == "^":
        return "growth" if left == "growth" else "number"
    if operator == "/" and right != "number":
        amount_over_factor = (left, right) == ("number", "factor") and scalar != 1
        return "money" if left == "money" != right or amount_over_factor else "number"
    if "money" in both:
        return "money"
    if operator in "+-":
        if both == {"rate", "number"} and scalar == 1:
            return "growth"
        if left == "growth":
            return "rate" if operator == "-" and scalar == 1 else "number"
        return next((measure for measure in (left, right) if measure != "number"), "number")
    if both == {"factor", "number"}:
        return "money" if operator == "*" else "number"
    if both == {"rate", "number"}:  # times 12 it is a yearly rate, but times 100 or 5,000 it is no rate at all
        return "rate" if operator == "/" or (abs(scalar) <= _MOST_PERIODS_A_YEAR and scalar != 100) else "number"
    return left if left == right and left in ("factor", "growth") else "number"
