"""What any request says about its rates, its regular payments and its term, whatever its family."""

from collections.abc import Iterator

from pvchat.core.flows import Listed, Series, Sum
from pvchat.core.quantities import Basis, Quote, Rate, Term
from pvchat.core.request import Request
from pvchat.families.bond.request import Bond
from pvchat.families.choice.request import Choice
from pvchat.families.combined.request import Difference, Several
from pvchat.families.loan.request import Loan
from pvchat.families.plan.request import Plan
from pvchat.families.project.request import DatedFlows, Project
from pvchat.families.rates.request import Conversion, Fisher
from pvchat.families.refinance.request import Refinance
from pvchat.families.share.request import Stock


def parts_of(request: Request) -> Iterator[Request]:
    """The single problems that make up a request."""
    match request:
        case Several(parts):
            for part in parts:
                yield from parts_of(part)
        case Difference(first, second):
            yield from parts_of(first)
            yield from parts_of(second)
        case _:
            yield request


def rates_of(part: Request) -> tuple[Rate, ...]:
    """The interest or discount rates that were given."""
    match part:
        case Plan():
            return tuple(stretch.rate for stretch in part.rates)
        case Loan():
            return tuple(rate for rate in (part.rate, part.reset and part.reset.rate) if rate)
        case Refinance():
            return tuple(rate for side in (part.old, part.new) if isinstance(side, Loan) for rate in rates_of(side))
        case Project(rate=Rate() as rate) | Choice(rate=Rate() as rate) | Conversion(rate=rate):
            return (rate,)
        case Bond(yield_rate=Rate() as rate) | Fisher(nominal=Rate() as rate):
            return (rate,)
        case DatedFlows() if part.rate is not None:
            return (Rate(part.rate, Basis(Quote.EFFECTIVE)),)
        case Stock() if part.required is not None:
            return (Rate(part.required),)
    return ()


def flows_of(part: Request) -> tuple[Sum | Series | Listed, ...]:
    """A loan's payments and a bond's coupons count as one series, and a plan's open series run to its term."""
    match part:
        case Plan():
            return tuple(_fitted(flow, part.term) for flow in part.flows)
        case Project():
            return part.flows
        case Choice():
            return tuple(flow for option in part.options for flow in option)
        case Loan():
            return (Series(part.payment, part.per_year, part.term, due=part.due),)
        case Bond() if part.coupon != 0:
            return (Series(part.coupon and part.face * part.coupon / part.per_year, part.per_year, part.term),)
    return ()


def series_of(part: Request) -> tuple[Series, ...]:
    return tuple(flow for flow in flows_of(part) if isinstance(flow, Series))


def frequencies_of(part: Request) -> set[int]:
    """How many times a year its regular payments fall."""
    return {flow.per_year for flow in flows_of(part) if not isinstance(flow, Sum)}


def periods_in_a_year(part: Request) -> int:
    """The period that a textbook would work in: that of the payments, or else of the compounding."""
    if paid := frequencies_of(part):
        return max(paid)
    if isinstance(part, Bond) and not part.yield_rate:
        return part.per_year
    bases = [rate.basis for rate in rates_of(part)] or ([part.basis] if isinstance(part, Plan) else [])
    return bases[0].per_year if bases else 1


def term_of(part: Request) -> Term | None:
    """The term, where one was given that can be made longer or shorter."""
    term = None
    if isinstance(part, Plan | Loan | Bond):
        term = part.term
    elif isinstance(part, Project) and not any(isinstance(flow, Listed) for flow in part.flows):
        ends = [each.start.plus(each.length) for each in series_of(part) if each.length]
        term = max(ends, key=lambda end: end.years, default=None)
    return None if term is None or term.endless else term


def _fitted(flow: Sum | Series, term: Term | None) -> Sum | Series:
    return (
        flow._replace(length=term.minus(flow.start)) if isinstance(flow, Series) and not flow.length and term else flow
    )
