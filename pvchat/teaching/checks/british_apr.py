"""A British APR is an effective rate. pvchat reads every APR as nominal, and so gives the other figure too."""

from contextlib import suppress

from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import Basis, Quote, Rate
from pvchat.core.question import Question
from pvchat.families import registry


def british_reading(question: Question) -> tuple[str, ...]:
    effective = registry.checks(question.request).with_apr(_as_effective)
    if effective != question.request:
        with suppress(Unsolvable):
            figure = registry.solve(effective, question.style).answers[0].display
            return (f"APR is read as a nominal rate. A UK lender's APR is an effective one, which gives {figure}.",)
    return ()


def _as_effective(rate: Rate) -> Rate:
    compounds_within_a_year = rate.basis.quote is Quote.NOMINAL and rate.basis.per_year > 1
    return rate._replace(basis=Basis(Quote.EFFECTIVE)) if compounds_within_a_year else rate
