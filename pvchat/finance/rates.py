"""One rate from others: steady growth, the Fisher equation and tax."""

from pvchat.core.expressions import Expr, Number


def steady_growth(multiple: Number, n: Number) -> Number:
    """The rate per period that turns 1 into `multiple` in `n` periods."""
    return multiple ** (1 / n) - 1


def periods_to_grow(multiple: Expr, i: Expr) -> Expr:
    return multiple.ln() / (1 + i).ln()


def deflated(nominal: Number, other: Number) -> Number:
    """The real rate where `other` is inflation, and inflation where it is the real rate."""
    return (1 + nominal) / (1 + other) - 1


def inflated(real: Number, inflation: Number) -> Number:
    return (1 + real) * (1 + inflation) - 1


def after_tax(rate: Number, tax: Number) -> Number:
    return rate * (1 - tax)


def before_tax(rate: Number, tax: Number) -> Number:
    return rate / (1 - tax)
