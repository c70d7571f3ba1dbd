"""A request with its rates, its payments or its term changed, whatever its family, and the answer that it then has."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar, cast

from pvchat.core.figures import Style
from pvchat.core.flows import Listed, Series, Sum
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.core.quantities import Basis, Rate, Term
from pvchat.core.request import Request
from pvchat.core.solution import Solution
from pvchat.families import registry
from pvchat.families.bond.request import Bond
from pvchat.families.choice.request import Choice
from pvchat.families.combined.request import Difference, Several
from pvchat.families.inputs import flows_of, rates_of, series_of, term_of
from pvchat.families.loan.request import Loan
from pvchat.families.plan.request import Plan
from pvchat.families.project.request import DatedFlows, Project
from pvchat.families.rates.request import Conversion, Fisher
from pvchat.families.refinance.request import Refinance
from pvchat.families.share.request import Stock

_Flow = TypeVar("_Flow", bound=Sum | Series | Listed)


def attempt(request: Request, style: Style = Style()) -> Solution | None:
    try:
        return registry.solve(request, style)
    except (Unsolvable, Unclear):
        return None


def with_parts(request: Request, change: Callable[[Request], Request]) -> Request:
    match request:
        case Several(parts):
            return replace(request, parts=tuple(with_parts(part, change) for part in parts))
        case Difference(first, second):
            return replace(request, first=with_parts(first, change), second=with_parts(second, change))
    return change(request)


def with_rates(part: Request, change: Callable[[Rate], Rate]) -> Request:
    """Changes each rate that `facts.rates_of` lists."""
    if not (rates := [change(rate) for rate in rates_of(part)]):
        return part
    match part:
        case Plan():
            return replace(part, rates=tuple(s._replace(rate=r) for s, r in zip(part.rates, rates, strict=True)))
        case Loan():
            return replace(part, rate=part.rate and rates[0], reset=part.reset and part.reset._replace(rate=rates[-1]))
        case Refinance():
            old, new = (cast(Loan, with_rates(s, change)) if isinstance(s, Loan) else s for s in (part.old, part.new))
            return replace(part, old=old, new=new)
        case Project() | Choice() | Conversion():
            return replace(part, rate=rates[0])
        case Bond():
            return replace(part, yield_rate=rates[0])
        case Fisher():
            return replace(part, nominal=rates[0])
        case DatedFlows():
            return replace(part, rate=rates[0].effective)
        case Stock():
            return replace(part, required=rates[0].effective)
    return part


def on_basis(part: Request, basis: Basis) -> Request:
    """The same yearly figure compounded another way, whether it is given or to be found."""
    if rates_of(part):
        return with_rates(part, lambda rate: Rate(rate.yearly, basis))
    return replace(part, basis=basis) if isinstance(part, Plan | Loan) else part


def with_series(part: Request, change: Callable[[Series], Series]) -> Request:
    """Changes each series that `facts.series_of` lists. A loan takes a new length and timing; a bond, a new length."""

    def changed(flow: _Flow) -> _Flow:
        return cast(_Flow, change(flow)) if isinstance(flow, Series) else flow

    if all(change(series) == series for series in series_of(part)):
        return part
    match part:
        case Plan():
            return replace(part, flows=tuple(changed(f) for f in flows_of(part) if not isinstance(f, Listed)))
        case Project():
            return replace(part, flows=tuple(map(changed, part.flows)))
        case Choice():
            return replace(part, options=tuple(tuple(map(changed, option)) for option in part.options))
        case Loan():
            payments = change(series_of(part)[0])
            return replace(part, term=payments.length, due=payments.due)
        case Bond():
            return replace(part, term=change(series_of(part)[0]).length)
    return part


def with_term(part: Request, term: Term) -> Request:
    """Moves the end, and with it every series that runs to the end and every sum that falls there."""
    old = term_of(part)
    if old is None or term.years == old.years:
        return part

    def moved(flow: _Flow) -> _Flow:
        if isinstance(flow, Sum) and flow.at.years == old.years:
            return cast(_Flow, flow._replace(at=term))
        if isinstance(flow, Series) and flow.length and flow.start.plus(flow.length).years == old.years:
            return cast(_Flow, flow._replace(length=term.minus(flow.start)))
        return flow

    match part:
        case Plan():
            return replace(part, term=term, flows=tuple(map(moved, part.flows)))
        case Project():
            return replace(part, flows=tuple(map(moved, part.flows)))
        case Loan() | Bond():
            return replace(part, term=term)
    return part
