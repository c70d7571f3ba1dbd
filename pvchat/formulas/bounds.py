"""The figures that a formula or keys may hold, checked before any work is done with them."""

from decimal import Decimal

from pvchat.core.expressions import Expr, number
from pvchat.core.figures import percent, trimmed
from pvchat.core.limits import AMOUNT, TERM_YEARS
from pvchat.core.problems import Unsolvable

# A formula does not say how long its period is, so the limit on the term is counted in the shortest: days.
MOST_PERIODS = TERM_YEARS * 365
# Enough for ((1 + i)^n - 1 - i n) / i² to keep 20 digits at the smallest rate that is not taken as zero.
PRECISION = 60
_NEGLIGIBLE_RATE = Decimal("1e-20")
_LARGEST_RESULT = Decimal("1e308")  # where a spreadsheet, too, gives up


def checked_rate(rate: Expr) -> Expr:
    if rate.value <= -1:
        raise Unsolvable(f"A rate must be above -100%, and this one is {percent(rate.value)} a period.")
    return checked_amount(rate) if abs(rate.value) >= _NEGLIGIBLE_RATE else number(0)


def checked_periods(periods: Expr) -> Expr:
    if abs(periods.value) > MOST_PERIODS:
        raise Unsolvable(
            f"{trimmed(periods.value)} periods is past the limit of {TERM_YEARS:,} years, even if each is a day."
        )
    return periods


def checked_amount(amount: Expr) -> Expr:
    if abs(amount.value) >= AMOUNT:
        raise Unsolvable(f"{trimmed(amount.value)} is past the limit: amounts must be below 10^18.")
    return amount


def checked_result(result: Expr) -> Expr:
    if not abs(result.value) < _LARGEST_RESULT:
        raise too_large()
    return result


def too_large() -> Unsolvable:
    return Unsolvable("That leads to a number too large to work with, past 10^308. Check the rate and the powers.")
