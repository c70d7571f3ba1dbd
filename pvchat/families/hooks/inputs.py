"""How to read and change a request's rates, payments and term without knowing its family."""

from collections.abc import Callable, Iterable
from typing import Generic, TypeVar, cast

from pvchat.core.flows import Listed, Series, Sum
from pvchat.core.quantities import Basis, Rate, Term
from pvchat.core.request import Request

R = TypeVar("R", bound=Request, covariant=True)
AnyFlow = Sum | Series | Listed
RateChange = Callable[[Rate], Rate]
SeriesChange = Callable[[Series], Series]

_Flow = TypeVar("_Flow", bound=AnyFlow)


class Inputs(Generic[R]):
    """A family that overrides these gets the general warnings, slips and sensitivity tables.

    Each `with_` method gives the request with a change to what the method before it lists.
    """

    def __init__(self, request: R) -> None:
        self.request = request

    def members(self) -> tuple[Request, ...]:
        """The requests that this one is made of; none where it is a single problem."""
        return ()

    def with_members(self, members: tuple[Request, ...]) -> Request:
        return self.request

    def reported(self) -> tuple[Request, ...]:
        """The members whose answers are asked for, and are not just steps on the way."""
        return self.members()

    def rates(self) -> tuple[Rate, ...]:
        """The interest or discount rates that were given."""
        return ()

    def with_rates(self, change: RateChange) -> Request:
        return self.request

    def solved_basis(self) -> Basis | None:
        """How a rate that is solved for is quoted, where the asker may choose."""
        return None

    def with_solved_basis(self, basis: Basis) -> Request:
        return self.request

    def flows(self) -> tuple[AnyFlow, ...]:
        return ()

    def with_series(self, change: SeriesChange) -> Request:
        return self.request

    def term(self) -> Term | None:
        """The term, where one was given that can be made longer or shorter."""
        return None

    def with_term(self, old: Term, new: Term) -> Request:
        return self.request

    def periods_in_a_year(self) -> int:
        """The period that a textbook would work in: that of the payments, or else of the compounding."""
        if paid := [flow.per_year for flow in self.flows() if not isinstance(flow, Sum)]:
            return max(paid)
        basis = rates[0].basis if (rates := self.rates()) else self.solved_basis()
        return basis.per_year if basis else 1

    def is_paid_in_cents(self) -> bool:
        """Whether the answer changes hands rounded, so that two of them differ by whole cents."""
        return False


class Hooks(Generic[R]):
    """The base of the other hooks, which may all read the request's inputs."""

    def __init__(self, request: R, inputs: Inputs[R]) -> None:
        self.request, self.inputs = request, inputs


def changed_series(flows: Iterable[_Flow], change: SeriesChange) -> tuple[_Flow, ...]:
    return tuple(cast(_Flow, change(flow)) if isinstance(flow, Series) else flow for flow in flows)


def moved_end(flows: Iterable[_Flow], old: Term, new: Term) -> tuple[_Flow, ...]:
    """Moves every series that runs to the end, and every sum that falls there."""

    def moved(flow: _Flow) -> _Flow:
        if isinstance(flow, Sum) and flow.at.years == old.years:
            return cast(_Flow, flow._replace(at=new))
        if isinstance(flow, Series) and flow.length and flow.start.plus(flow.length).years == old.years:
            return cast(_Flow, flow._replace(length=new.minus(flow.start)))
        return flow

    return tuple(map(moved, flows))
