"""The rates at which a sum, level payments and a final sum balance, for any term, whole or not."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from math import exp, expm1

from pvchat.core.flows import Series, Sum
from pvchat.core.quantities import ZERO, Basis, Quote, Rate
from pvchat.finance import timeline
from pvchat.finance.roots import bracketed_root, rate_from_force, rates_of_return
from pvchat.finance.timeline import Flow

_NEAR_ZERO = 1e-6


def rates_if_annuity(flows: Sequence[Flow], per_year: int) -> list[Rate] | None:
    """The quick search, for level payments with sums only at their two ends. None for any other flows."""
    regular = [flow for flow in flows if isinstance(flow, Series)]
    if len(regular) != 1 or not timeline.is_level(series := regular[0]):
        return None
    if series.start.length or series.every > 1 or timeline.payment_count(series) <= 1:
        return None
    sums = {ZERO: ZERO, timeline.ends(series).years: ZERO}
    for flow in flows:
        if isinstance(flow, Sum):
            if flow.at.years not in sums:
                return None
            sums[flow.at.years] += timeline.signed_amount(flow)
    present, future = sums.values()
    rates = annuity_rates(timeline.payment_count(series), timeline.signed_amount(series), present, future, series.due)
    return [Rate(rate, Basis(Quote.PERIODIC, per_year)) for rate in rates]


def annuity_rates(periods: Decimal, payment: Decimal, present: Decimal, future: Decimal, due: bool) -> list[Decimal]:
    """Every rate per period above -100% at which the signed amounts are worth nothing: at most two, lowest first."""
    if due:
        present, future = present + payment, future - payment
    n, pmt, pv, fv = float(periods), float(payment), float(present), float(future)
    undiscounted = float(present + periods * payment + future)

    def worth(force: float) -> float:
        """Valued at whichever end of the term keeps every factor small."""
        if force > 0:
            return pv - pmt * expm1(-n * force) / expm1(force) + fv * exp(-n * force)
        return pv * exp(n * force) + pmt * expm1(n * force) / expm1(force) + fv if force else undiscounted

    # Less a copy of themselves one period later, the flows collapse to four, whatever the term. Those have the same
    # roots and a false one at zero, which blurs its neighbours: so they only tell where to look.
    collapsed = rates_of_return((0, 1, periods, periods + 1), (present, payment - present, future, -payment - future))
    leads = [force for rate in collapsed if abs(force := float((1 + rate).ln())) > _NEAR_ZERO]
    marks = sorted([0.0, *leads])
    fences = sorted([marks[0] - 1, 0.0, *((low + high) / 2 for low, high in pairwise(marks)), marks[-1] + 1])
    crossings = [bracketed_root(worth, low, high) for low, high in pairwise(fences) if worth(low) * worth(high) < 0]
    forces = crossings or leads  # a lead with no crossing is a double root
    return [rate_from_force(force) for force in sorted(forces if undiscounted else [0.0, *forces])]
