"""The figures that come from rounding a factor before using it, as printed tables do."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import reduce
from operator import add

from pvchat.core.expressions import Expr, number
from pvchat.core.figures import rounded
from pvchat.core.flows import Series, Stretch
from pvchat.core.request import Request
from pvchat.families import registry
from pvchat.families.hooks.slips import Valued
from pvchat.families.inputs import rates_of, series_of
from pvchat.finance import cashflows, timeline

_PLACES = range(2, 7)
_MOST_FLOWS = 100
_SAME = Decimal("1e-12")

# An annuity's factor from its rate and a power of (1 + i), and the sign of that power.
_ANNUITY_FACTORS: tuple[tuple[Callable[[Expr, Expr], Expr], int], ...] = (
    (lambda i, power: (1 - power) / i, -1),
    (lambda i, power: (1 - 1 / power) / i, 1),
    (lambda i, power: (power - 1) / i, 1),
)


def rounded_factors(part: Request, answer: Decimal) -> Iterator[tuple[str, Expr]]:
    """Words that complete "You get that if …", each with the arithmetic that then gives the amount of money."""
    amount, terms = _only_amount(part), _discounted_terms(part)
    for places in _PLACES:
        decimals = f"rounded early, to {places} decimals"
        if amount and answer:
            yield f"the factor is {decimals}", number(amount) * rounded(answer / amount, places)
            if divisor := rounded(amount / answer, places):
                yield f"the factor is {decimals}", number(amount) / divisor
            for expr in _with_rounded_power(part, amount, answer, places):
                yield f"the power of (1 + i) is {decimals}", expr
        if len(terms) > 1:
            yield f"each factor is {decimals}", reduce(add, (number(a) * rounded(f, places) for a, f in terms))
            if all(factor and rounded(1 / factor, places) for _, factor in terms):
                divided = (number(a) / rounded(1 / f, places) for a, f in terms)
                yield f"each power of (1 + i) is {decimals}", reduce(add, divided)
    for places, unit in ((2, "cents"), (0, "a whole number")) if len(terms) > 1 else ():
        yield f"each value is rounded early, to {unit}", reduce(add, (number(rounded(a * f, places)) for a, f in terms))


def _only_amount(part: Request) -> Decimal | None:
    """The one amount given, to which the answer is then in proportion."""
    given = [amount for amount in registry.slips(part).amounts() if amount]
    return given[0] if len(given) == 1 else None


def _with_rounded_power(part: Request, amount: Decimal, answer: Decimal, places: int) -> Iterator[Expr]:
    series, rates = series_of(part), rates_of(part)
    if len(series) != 1 or len(rates) != 1 or rates[0].value <= 0 or timeline.ends(series[0]).endless:
        return
    i, count = number(rates[0].per_period(series[0].per_year)), timeline.payment_count(series[0])
    for formula, sign in _ANNUITY_FACTORS:
        power = (1 + i.value) ** (sign * count)
        if power.adjusted() > 20 or rounded(power, places) in (0, 1):
            continue
        exact, short = (formula(i, number(each)) for each in (power, rounded(power, places)))
        if series[0].due:
            exact, short = exact * (1 + i), short * (1 + i)
        if abs(amount * exact.value / answer - 1) < _SAME:
            yield amount * short
        elif abs(amount / exact.value / answer - 1) < _SAME:
            yield amount / short


def _discounted_terms(part: Request) -> list[tuple[Decimal, Decimal]]:
    """Each signed amount with its factor, where the answer is the sum of their products."""
    flows, at, stages = registry.slips(part).valued() or Valued(())
    rates = stages or tuple(map(Stretch, rates_of(part)))
    singles = [flow for flow in flows if not isinstance(flow, Series)]
    if not rates or cashflows.flow_count(singles) > _MOST_FLOWS or cashflows.is_endless(flows):
        return []
    terms = [(amount, timeline.growth(rates, time, at)) for time, amount in cashflows.net_rows(singles) if amount]
    for flow in flows:
        if isinstance(flow, Series) and flow.amount:
            terms.append(
                (-flow.amount if flow.outgoing else flow.amount, timeline.value(flow, rates, at) / flow.amount)
            )
    return terms
