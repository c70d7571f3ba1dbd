"""Operators and the mathematical functions, each refusing what a spreadsheet would."""

from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Decimal

from pvchat.core.expressions import Expr, number
from pvchat.core.figures import plain, trimmed
from pvchat.core.problems import Unsolvable
from pvchat.formulas.bounds import checked_result

ROUNDINGS = {"ROUND": ROUND_HALF_UP, "ROUNDUP": ROUND_UP, "ROUNDDOWN": ROUND_DOWN}
_MOST_PLACES = 30


def operate(left: Expr, operator: str, right: Expr) -> Expr:
    match operator:
        case "+":
            result = left + right
        case "-":
            result = left - right
        case "*":
            result = left * right
        case "/" if not right.value:
            raise Unsolvable("The formula divides by zero.")
        case "/":
            result = left / right
        case _:
            result = power(left, right)
    return checked_result(result)


def power(base: Expr, exponent: Expr) -> Expr:
    if not base.value and exponent.value <= 0:
        raise Unsolvable(f"0 to the power of {trimmed(exponent.value)} is not defined.")
    if base.value < 0 and exponent.value != exponent.value.to_integral():
        raise Unsolvable(f"A negative number, here {trimmed(base.value)}, has no roots or fractional powers.")
    return base**exponent


def square_root(value: Expr) -> Expr:
    return power(value, number(Decimal("0.5")))


def natural_log(value: Expr) -> Expr:
    if value.value <= 0:
        raise Unsolvable(f"Only a number above 0 has a logarithm, and this one is {trimmed(value.value)}.")
    return value.ln()


def logarithm(value: Expr, base: Expr) -> Expr:
    return operate(natural_log(value), "/", natural_log(base))


def absolute(value: Expr) -> Expr:
    return -value if value.value < 0 else value


def total(values: list[Expr]) -> Expr:
    return sum(values[1:], values[0])


def round_off(value: Expr, digits: Expr, rounding: str) -> Expr:
    """Written as what is added or taken off, since a step's arithmetic has no rounding of its own."""
    places = max(-_MOST_PLACES, min(int(digits.value), _MOST_PLACES))
    # A search or a logarithm leaves 10 as 10.000…01, which must not round up to 11.
    exact = Decimal(plain(value.value, 14 if rounding != ROUND_HALF_UP else 20))
    change = exact.scaleb(places).to_integral(rounding).scaleb(-places) - value.value
    return value + change if change > 0 else value - -change
