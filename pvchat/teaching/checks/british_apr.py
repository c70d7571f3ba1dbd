"""A British APR is an effective rate. pvchat reads every APR as nominal, and so gives the other figure too."""

from contextlib import suppress
from dataclasses import replace

from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import Basis, Quote, Rate
from pvchat.core.question import Question
from pvchat.core.request import Request
from pvchat.families import registry
from pvchat.families.loan.request import Loan
from pvchat.families.plan.request import Plan


def british_reading(question: Question) -> tuple[str, ...]:
    if (effective := _as_effective(question.request)) is not None:
        with suppress(Unsolvable):
            figure = registry.solve(effective, question.style).answers[0].display
            return (f"APR is read as a nominal rate. A UK lender's APR is an effective one, which gives {figure}.",)
    return ()


def _as_effective(request: Request) -> Request | None:
    if isinstance(request, Loan) and request.rate and _compounds_within_a_year(request.rate):
        return replace(request, rate=request.rate._replace(basis=Basis(Quote.EFFECTIVE)))
    if (
        isinstance(request, Plan)
        and len(request.rates) == 1
        and _compounds_within_a_year(rate := request.rates[0].rate)
    ):
        return replace(request, rates=(request.rates[0]._replace(rate=rate._replace(basis=Basis(Quote.EFFECTIVE))),))
    return None


def _compounds_within_a_year(rate: Rate) -> bool:
    return rate.basis.quote is Quote.NOMINAL and rate.basis.per_year > 1
