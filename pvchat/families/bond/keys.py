"""A bond on the time-value keys: its price is PV, each coupon PMT, and its redemption FV."""

from pvchat.core.asks import Ask
from pvchat.core.quantities import NOW, ZERO, Basis, Quote, Rate
from pvchat.families.bond.request import Bond
from pvchat.families.hooks.keys import Run, at_rate


def of_bond(bond: Bond) -> list[Run]:
    final, term = bond.redemption or bond.face, bond.term
    if bond.ask is Ask.YIELD_TO_CALL:
        final, term = bond.call_price or bond.face, bond.call_term
    rate = bond.yield_rate
    if (term and term.endless) or (rate and rate.basis.quote is Quote.SIMPLE):
        return []
    is_yield = bond.ask in (Ask.YIELD, Ask.YIELD_TO_CALL)
    keys = at_rate(rate if rate and not is_yield else Rate(ZERO, Basis(per_year=bond.per_year)), bond.per_year)
    keys = keys._replace(
        n=term and term.minus(bond.later if bond.ask is Ask.PRICE else NOW).periods(bond.per_year),
        pv=bond.price and -bond.price,
        pmt=bond.coupon and bond.face * bond.coupon / bond.per_year,
        fv=final,
    )
    if is_yield:
        return [keys._replace(iy=None)] if bond.price else []
    runs = {
        Ask.PRICE: keys._replace(pv=None),
        Ask.COUPON: keys._replace(gives="amount of each coupon"),
        Ask.TERM: keys._replace(gives="number of coupon periods"),
    }
    return [runs[bond.ask]] if rate and bond.ask in runs else []
