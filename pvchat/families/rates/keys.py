"""An interest factor on the time-value keys: enter 1, and compute the other amount."""

from pvchat.core.quantities import ONE, ZERO
from pvchat.families.hooks.keys import Run, TimeValue
from pvchat.families.rates.request import Factor


def of_factor(factor: Factor) -> list[Run]:
    wanted, _, given = factor.notation.partition("/")
    if not {wanted, given} <= set("PAF"):
        return []
    pv, pmt, fv = (None if letter == wanted else -ONE if letter == given else ZERO for letter in "PAF")
    return [TimeValue(factor.periods, factor.periodic * 100, pv, pmt, fv)]
