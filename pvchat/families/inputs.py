"""What any request says about its rates, its regular payments and its term, whatever its family."""

from collections.abc import Iterator

from pvchat.core.asks import Ask
from pvchat.core.flows import Series, Sum
from pvchat.core.quantities import Rate, Term
from pvchat.core.request import Request
from pvchat.families import registry
from pvchat.families.hooks.inputs import AnyFlow


def ask_of(part: Request) -> Ask | None:
    """None where its class asks only one thing."""
    return getattr(part, "ask", None)


def parts_of(request: Request) -> Iterator[Request]:
    """The single problems that make up a request."""
    if not (members := registry.inputs(request).members()):
        yield request
    for member in members:
        yield from parts_of(member)


def reported_parts(request: Request) -> Iterator[Request]:
    """Those of its single problems that are not just steps on the way to another."""
    if not (members := registry.inputs(request).reported()):
        yield request
    for member in members:
        yield from reported_parts(member)


def rates_of(part: Request) -> tuple[Rate, ...]:
    return registry.inputs(part).rates()


def flows_of(part: Request) -> tuple[AnyFlow, ...]:
    return registry.inputs(part).flows()


def series_of(part: Request) -> tuple[Series, ...]:
    return tuple(flow for flow in flows_of(part) if isinstance(flow, Series))


def frequencies_of(part: Request) -> set[int]:
    """How many times a year its regular payments fall."""
    return {flow.per_year for flow in flows_of(part) if not isinstance(flow, Sum)}


def periods_in_a_year(part: Request) -> int:
    return registry.inputs(part).periods_in_a_year()


def term_of(part: Request) -> Term | None:
    """The term, where one was given that can be made longer or shorter."""
    term = registry.inputs(part).term()
    return None if term is None or term.endless else term
