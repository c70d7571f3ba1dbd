"""A request with its rates, its payments or its term changed, whatever its family, and the answer that it then has."""

from collections.abc import Callable

from pvchat.core.figures import Style
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.core.quantities import Basis, Rate, Term
from pvchat.core.request import Request
from pvchat.core.solution import Solution
from pvchat.families import registry
from pvchat.families.hooks.inputs import RateChange, SeriesChange
from pvchat.families.inputs import rates_of, series_of, term_of


def attempt(request: Request, style: Style = Style()) -> Solution | None:
    try:
        return registry.solve(request, style)
    except (Unsolvable, Unclear):
        return None


def with_parts(request: Request, change: Callable[[Request], Request]) -> Request:
    inputs = registry.inputs(request)
    if members := inputs.members():
        return inputs.with_members(tuple(with_parts(member, change) for member in members))
    return change(request)


def with_rates(part: Request, change: RateChange) -> Request:
    return registry.inputs(part).with_rates(change)


def on_basis(part: Request, basis: Basis) -> Request:
    """The same yearly figure compounded another way, whether it is given or to be found."""
    if rates_of(part):
        return with_rates(part, lambda rate: Rate(rate.yearly, basis))
    return registry.inputs(part).with_solved_basis(basis)


def with_series(part: Request, change: SeriesChange) -> Request:
    if all(change(series) == series for series in series_of(part)):
        return part
    return registry.inputs(part).with_series(change)


def with_term(part: Request, term: Term) -> Request:
    old = term_of(part)
    return part if old is None or term.years == old.years else registry.inputs(part).with_term(old, term)
