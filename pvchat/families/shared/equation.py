"""The equation of value: at any one date, what is paid in is worth what goes out."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from pvchat.core.expressions import Expr, number
from pvchat.core.figures import percent, trimmed
from pvchat.core.flows import Series, Stretch
from pvchat.core.periods import period_name
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import NOW, ZERO, Basis, Quote, Rate, Term
from pvchat.core.solution import Working
from pvchat.families.shared.annuities import check_series, check_simple_interest, level_payment, sinking_fund_payment
from pvchat.families.shared.compounding import letter_of, period_count, rate_on_basis, rate_per_period
from pvchat.families.shared.discounting import add_up, date_words, value_of
from pvchat.finance import timeline
from pvchat.finance.annuity_rates import rates_if_annuity
from pvchat.finance.searches import balancing_rates
from pvchat.finance.timeline import Flow, Rates


class Entry(NamedTuple):
    """A flow, and what the steps call it."""

    name: str
    flow: Flow


def solve_amount(work: Working, entries: Sequence[Entry], rates: Rates, at: Term, title: str, symbol: str) -> Expr:
    """The one amount, shared by every flow that lacks one, that balances the equation at the date `at`."""
    known = [entry for entry in entries if entry.flow.amount is not None]
    unknown = [entry for entry in entries if entry.flow.amount is None]
    for k, (name, flow) in enumerate(unknown):
        if isinstance(flow, Series) and flow.gradient:  # the rises do not depend on the first payment
            known.append(Entry(f"the rises in {name}", flow._replace(amount=ZERO)))
            unknown[k] = Entry(name, flow._replace(gradient=ZERO))
    side = all(entry.flow.outgoing for entry in unknown)
    is_factor_one = len(unknown) == 1 and timeline.begins(unknown[0].flow) == timeline.ends(unknown[0].flow) == at
    textbook = _level_series(unknown, rates, at)
    stands_for = "V" if textbook is None else "PV" if textbook.start.years == at.years else "FV"

    needed = _net(work, known, rates, at, outgoing=not side)
    if len(known) > 1:
        why = f"Each amount is now valued {date_words(at)}, so they can be combined."
        heading = title if is_factor_one else "Amount that the payments must cover"
        formula = f"{symbol if is_factor_one else stands_for} = {_in_words(known, outgoing=not side)}"
        needed = work.step(heading, formula, needed, "money", why)
    if is_factor_one:
        return needed
    if textbook:
        i = rate_per_period(work, rates[0].rate, textbook.per_year, textbook.every)
        n = period_count(work, textbook.length or NOW, textbook.per_year, textbook.every, "Number of payments")
        return (level_payment if stands_for == "PV" else sinking_fund_payment)(work, title, needed, i, n, textbook.due)
    factor = _net(work, unknown, rates, at, outgoing=side)
    if len(unknown) > 1:
        why = "The unknown amounts are equal, so their factors can be combined."
        factor = work.step("Combined factor", f"f = {_in_words(unknown, outgoing=side)}", factor, "number", why)
    if not factor.value:
        raise Unsolvable("No payment falls within the term, or the payments cancel out, so no amount can do this.")
    why = f"An amount of 1 is worth the factor f {date_words(at)}, so the value needed is divided by it."
    if factor.plain == number(factor.value).plain:
        factor = number(factor.value, trimmed(factor.value))  # a factor needs more decimals than money does
    value = letter_of(needed, "V")
    return work.step(title, f"{symbol} = {value} / f", needed.called(value) / factor.called("f"), "money", why)


def solve_rate(work: Working, entries: Sequence[Entry], basis: Basis, at: Term) -> list[Decimal]:
    """Every rate on `basis` that balances the equation. A single one gets its steps."""
    flows = [entry.flow for entry in entries]
    series = [flow for flow in flows if isinstance(flow, Series)]
    simple = basis.quote is Quote.SIMPLE
    for flow in series:
        check_series(flow)
        if simple:
            check_simple_interest(flow)
    per_year = 1 if simple else series[0].per_year if series else basis.per_year
    rates = None if simple else rates_if_annuity(flows, per_year)
    if rates is None:
        rates = balancing_rates(flows, per_year, at if simple else None)
    if len(rates) != 1:
        return [Rate.from_periodic(rate.value, per_year, basis).value for rate in rates]
    why = "No formula gives this rate, so it is narrowed down between one that is too low and one that is too high."
    title = f"Rate per {period_name(per_year)}, by search"
    periodic = work.found(title, "i at which both sides are worth the same", rates[0].value, "rate", why)
    substitute_back(work, entries, (Stretch(rates[0]),), at)
    return [rate_on_basis(work, periodic, per_year, basis).value]


def several_rates(rates: Sequence[Decimal]) -> Unsolvable:
    if len(rates) > 5:
        return Unsolvable("The two sides are worth the same at any rate, so no one rate is the answer.")
    listed = " and ".join(percent(rate) for rate in rates)
    return Unsolvable(f"More than one rate fits these flows ({listed}), because money goes in and out by turns.")


def substitute_back(work: Working, entries: Sequence[Entry], rates: Rates, at: Term) -> None:
    """Value both sides with the figure that a search found, to show that they agree."""
    before, totals = len(work.steps), []
    for outgoing in (False, True):
        side = [entry for entry in entries if entry.flow.outgoing is outgoing]
        total = _net(work, side, rates, at, outgoing)
        if len(side) > 1:
            work.step("Together", _in_words(side, outgoing), total, "money", "Values at the same date can be added.")
        totals.append(work.style.money(total.value))
    if len(work.steps) > before:
        last = work.steps.pop()
        outcome = f"both sides come to {totals[0]}" if totals[0] == totals[1] else " stands against ".join(totals)
        why = f"With the figure found put back in, {outcome}."
        work.steps.append(last._replace(title=f"Check: {last.title[0].lower()}{last.title[1:]}", why=why))


def _level_series(unknown: Sequence[Entry], rates: Rates, at: Term) -> Series | None:
    """The unknown payments, if they are a plain annuity that starts or ends at `at`: that has its own formula."""
    series = unknown[0].flow
    if len(unknown) > 1 or len(rates) > 1 or timeline.is_simple(rates) or not timeline.is_level(series):
        return None
    return series if at.years in (series.start.years, timeline.ends(series).years) else None


def _net(work: Working, entries: Sequence[Entry], rates: Rates, at: Term, outgoing: bool) -> Expr:
    """The value of the flows that go one way, less that of those that go the other."""
    values = [(flow.outgoing is outgoing, value_of(work, flow, rates, at, name)) for name, flow in entries]
    return add_up((value for added, value in values if added), (value for added, value in values if not added))


def _in_words(entries: Sequence[Entry], outgoing: bool) -> str:
    added, taken = (
        [name.removeprefix("the ") for name, flow in entries if flow.outgoing is side]
        for side in (outgoing, not outgoing)
    )
    return " − ".join([" + ".join(added) or "0", *taken])
