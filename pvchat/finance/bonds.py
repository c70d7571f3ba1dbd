"""Level coupons and a redemption. Rates and times are per coupon period, and `count` may be fractional."""

from decimal import Decimal, localcontext
from math import exp, expm1

from pvchat.core.quantities import ZERO
from pvchat.finance.factors import INCREASING_ANNUITY
from pvchat.finance.roots import bracketed_root, rate_from_force


def periodic_yield(price: Decimal, coupon: Decimal, redemption: Decimal, count: Decimal) -> Decimal:
    """The one rate at which the bond is worth `price`."""
    if price == coupon * count + redemption:
        return ZERO
    c, r, n = float(coupon / price), float(redemption / price), float(count)

    def excess(force: float) -> float:
        annuity = expm1(-n * force) * exp(-force) / expm1(-force) if force else n
        return c * annuity + r * exp(-n * force) - 1

    low = float((redemption / price).ln() / count) - 0.01 / n  # the redemption alone is worth more than the price
    high = max(low, 0) + 0.25
    while excess(high) > 0:
        high *= 2
    return rate_from_force(bracketed_root(excess, low, high))


def increasing_annuity(rate: Decimal, count: Decimal) -> Decimal:
    """The present value of 1, 2, 3 and so on up to `count`."""
    if not rate:
        return count * (count + 1) / 2
    with localcontext() as context:
        context.prec += 2 * max(0, -rate.adjusted())  # the formula cancels twice over at a small rate
        return INCREASING_ANNUITY.at(rate, count)
