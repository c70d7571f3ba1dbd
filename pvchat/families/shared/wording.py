"""The phrases that readings share. Each is one that the grammar reads back exactly."""

import re
from decimal import Decimal
from typing import NamedTuple

from pvchat.core.figures import Style, exact_percent, rate_words, term_words
from pvchat.core.flows import Series, Stretch, Sum
from pvchat.core.periods import frequency_name, period_name
from pvchat.core.quantities import ZERO, Basis, Quote, Term


class Wording(NamedTuple):
    ask: str
    facts: str


def money(amount: Decimal | None, style: Style) -> str:
    amount = amount or ZERO
    # One letter is a currency only before a sizeable figure: `R5` may be a rate, and `N360` a count.
    if style.currency == "N" and abs(amount) < 1000:
        return style._replace(currency="").given(amount)
    is_short = style.currency in ("R", "P") and abs(amount) < 10 and amount == amount.to_integral()
    return style.money(amount) if is_short else style.given(amount)


def each(series: Series) -> str:
    period = period_name(series.per_year)
    if period == "period":
        return f"{'at the start of each period, ' * series.due}{series.per_year} times a year"
    if series.every > 1:
        return f"{'at the start of ' * series.due}every {series.every} {period}s"
    return f"at the start of each {period}" if series.due else f"a {period}"


def series_words(series: Series, style: Style, *, with_amount: bool = True) -> str:
    words = f"{money(series.amount, style)} {each(series)}" if with_amount else each(series)
    if series.length is not None:
        words += " forever" if series.length.endless else f" for {term_words(series.length)}"
    clauses = [words]
    if series.start.length:
        first = series.start if series.due else series.start.plus(Term(Decimal(series.every), series.per_year))
        time = term_words(first if first.years % 1 else Term(first.years))
        clauses.append(f"deferred {time}" if series.due else f"first payment in {time}")
    often = each(series._replace(due=False))
    if series.growth:
        change = f"{exact_percent(abs(series.growth))} {'a year' if series.steps_yearly else often}"
        clauses.append(f"{'rising' if series.growth > 0 else 'falling'} {change}")
    if series.gradient:
        change = f"by {money(abs(series.gradient), style)} {re.sub('^a ', 'each ', often)}"
        clauses.append(f"{'rising' if series.gradient > 0 else 'falling'} {change}")
    return ", ".join(clauses) + "," * (len(clauses) > 1)


def sum_words(lump: Sum, style: Style) -> str:
    return f"{money(lump.amount, style)} {when(lump.at)}"


def flow_words(flow: Sum | Series, style: Style, *, verb: bool) -> str:
    lead = ("withdrawing " if flow.outgoing else "depositing ") * verb
    if isinstance(flow, Sum):
        return lead + sum_words(flow, style)
    return lead + series_words(flow, style) if flow.amount is not None else series_words(flow, style, with_amount=False)


def when(at: Term) -> str:
    return f"in {term_words(at)}" if at.length else "now"


def at_rates(rates: tuple[Stretch, ...]) -> str:
    stages = [
        rate_words(rate) + (f" for the {'next' if index else 'first'} {term_words(length)}" if length else "")
        for index, (rate, length) in enumerate(rates)
    ]
    return "at " + ", then ".join(stages)


def basis_words(basis: Basis, name: str = "interest rate") -> str:
    """What to call a rate that is asked for on this basis."""
    match basis.quote:
        case Quote.EFFECTIVE:
            return "effective annual rate"
        case Quote.CONTINUOUS:
            return f"{name} compounded continuously"
        case Quote.SIMPLE:
            return "simple interest rate"
        case Quote.PERIODIC:
            return f"{frequency_name(basis.per_year)} {name}"
    return f"{name} compounded {'360 times a year' if basis.per_year == 360 else frequency_name(basis.per_year)}"


def day_count(*periods_a_year: int) -> str:
    return ", on a 360-day year" * (360 in periods_a_year)


def places_words(style: Style) -> str:
    return "" if style.places is None else f", to {style.places} decimal places"


def joined(*parts: str) -> str:
    return " ".join(filter(None, parts)).replace(",,", ",").replace(" ,", ",").removesuffix(",")
