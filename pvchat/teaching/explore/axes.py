"""The inputs of a request that can be varied, the ones that matter most first."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from typing import Any, NamedTuple

from pvchat.core.figures import Unit, percent, trimmed
from pvchat.core.periods import period_name
from pvchat.core.quantities import Quote, Term
from pvchat.core.request import Request
from pvchat.families import registry
from pvchat.families.hooks.views import Subject
from pvchat.families.inputs import series_of, term_of
from pvchat.families.shared.ranges import amounts_around, rates_around, terms_around
from pvchat.families.variants import with_series, with_term

NOTHING_TO_VARY = "This answer has no rate, term or amount that I can vary. Ask it again with other figures."


class Axis(NamedTuple):
    name: str
    own: Decimal
    unit: Unit
    label: Callable[[Decimal], str]
    applied: Callable[[Request, Decimal], Request]
    per_year: int | None = None  # of a term's unit; None for any other axis

    def around(self, reach: int) -> list[Decimal]:
        if self.per_year:
            return terms_around(self.own, self.per_year, reach)
        return (rates_around if self.unit == "rate" else amounts_around)(self.own, reach)


def axes_of(subject: Subject) -> list[Axis]:
    if registry.views(subject.request).is_varied_before_term():
        return [*_fields(subject), *_term(subject)]
    return [*_rate(subject.request), *_term(subject), *_payment(subject), *_fields(subject)]


def term_axis(subject: Subject, term: Term) -> Axis:
    name = subject.period(term.per_year)

    def label(length: Decimal) -> str:
        return f"{trimmed(length, 2)} {name}{'s' * (length != 1)}"

    def applied(part: Request, length: Decimal) -> Request:
        return with_term(part, Term(length, term.per_year))

    return Axis("term", term.length, "number", label, applied, term.per_year)


def _rate(part: Request) -> Iterator[Axis]:
    """Where there are several rates they all move together."""
    views = registry.views(part)
    if not (rates := views.moving_rates()):
        return
    own, basis = rates[0]

    def applied(part: Request, value: Decimal) -> Request:
        return registry.views(part).with_moving_rates(lambda rate: rate._replace(value=rate.value + value - own))

    name = "first rate" if len(rates) > 1 else views.rate_name
    is_periodic = basis.quote is Quote.PERIODIC and basis.per_year > 1
    yield Axis(name + f" per {period_name(basis.per_year)}" * is_periodic, own, "rate", percent, applied)


def _term(subject: Subject) -> Iterator[Axis]:
    if term := term_of(subject.request):
        is_whole_years = term.per_year > 1 and term.years >= 8 and not term.years % 1
        yield term_axis(subject, Term(term.years) if is_whole_years else term)


def _payment(subject: Subject) -> Iterator[Axis]:
    series = series_of(subject.request)
    if registry.views(subject.request).varies_payment and len(series) == 1 and series[0].amount:

        def applied(part: Request, amount: Decimal) -> Request:
            return with_series(part, lambda each: each._replace(amount=amount))

        yield Axis("payment", series[0].amount, "money", subject.style.given, applied)


def _fields(subject: Subject) -> Iterator[Axis]:
    part = subject.request
    labels: dict[Unit, Callable[[Decimal], str]] = {"money": subject.style.given, "rate": percent, "number": trimmed}
    for field, name, unit in registry.views(part).varied():
        if (own := getattr(part, field)) or (own == 0 and unit == "rate"):
            yield Axis(name, own, unit, labels[unit], _setter(field))


def _setter(field: str) -> Callable[[Request, Decimal], Request]:
    def applied(part: Request, value: Decimal) -> Request:
        changes: dict[str, Any] = {field: value}
        return replace(part, **changes)

    return applied
