"""How long a plan takes to reach its goal, or to run out."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core import limits
from pvchat.core.expressions import number
from pvchat.core.figures import percent, trimmed
from pvchat.core.flows import Series, Sum
from pvchat.core.periods import period_name
from pvchat.core.problems import Never, Unsolvable
from pvchat.core.quantities import NOW, ZERO, Quote, Rate, Term
from pvchat.core.solution import Working
from pvchat.families.plan.request import Plan
from pvchat.families.plan.timeline import entries, focal_date, is_simple
from pvchat.families.shared.compounding import period_count, rate_per_period
from pvchat.families.shared.discounting import date_words
from pvchat.families.shared.equation import Entry, solve_amount, substitute_back
from pvchat.families.shared.time_spans import (
    BY_LOGARITHMS,
    check_term,
    counting_unit,
    in_unit,
    periods_to_reach,
    time_unit,
)
from pvchat.finance import timeline
from pvchat.finance.rates import periods_to_grow
from pvchat.finance.searches import date_of_balance


def open_series(plan: Plan) -> Series | None:
    """The payments that go on until the unknown date, the latest to start if there are several."""
    running = [flow for flow in plan.flows if isinstance(flow, Series) and timeline.ends(flow).endless]
    return max(running, key=lambda series: series.start.years, default=None)


def with_term(work: Working, plan: Plan) -> Plan:
    series = open_series(plan)
    steady = len(plan.rates) == 1
    if steady and not plan.flows:
        term = _of_single_sum(work, plan, plan.rates[0].rate)
    elif steady and series and plan.flows == (series,) and is_level_from_now(series) and not is_simple(plan):
        term = _of_annuity(work, plan, series, plan.opening or ZERO)
    elif steady and series and _is_last_stage(plan, series):
        term = _of_withdrawals(work, plan, series)
    else:
        return _by_search(work, plan, series)
    check_term(term)
    return replace(plan, term=term, flows=timeline.until(plan.flows, term))


def is_level_from_now(series: Series) -> bool:
    return not (series.growth or series.gradient or series.start.length)


def runs_out(plan: Plan) -> Term | None:
    """When the balance first falls to zero after money has begun to go out."""
    first = min((timeline.begins(flow) for flow in plan.flows if flow.outgoing), key=lambda date: date.years)
    if _balance(plan, first) <= 0:
        return first
    return date_of_balance(_flows(plan), plan.rates, ZERO, first, plan.term or first)


def _of_single_sum(work: Working, plan: Plan, rate: Rate) -> Term:
    opening, closing = plan.opening or ZERO, plan.closing or ZERO
    quote, per_year = rate.basis
    if opening <= 0 or closing < 0 or (closing - opening) * rate.value <= 0:
        raise _never(work, plan)
    multiple = number(closing) if opening == 1 else number(closing) / opening
    if quote is Quote.SIMPLE:
        why = "Simple interest is the same every year, so the gain is divided by one year's."
        return Term(work.step("Years", "t = (FV / PV − 1) / r", (multiple - 1) / rate.value, "years", why).value)
    if not closing:
        raise _never(work, plan)
    if quote is Quote.CONTINUOUS:
        return Term(work.step("Years", "t = ln(FV / PV) / r", multiple.ln() / rate.value, "years", BY_LOGARITHMS).value)
    expr = periods_to_grow(multiple, rate_per_period(work, rate, per_year))
    title = f"{period_name(per_year).capitalize()}s"
    count = work.step(title, "n = ln(FV / PV) / ln(1 + i)", expr, "number", BY_LOGARITHMS)
    return in_unit(work, count, per_year, 1, unit=1)


def _of_annuity(work: Working, plan: Plan, series: Series, opening: Decimal) -> Term:
    i = rate_per_period(work, plan.rates[0].rate, series.per_year, series.every)
    worked = periods_to_reach(opening, plan.closing or ZERO, timeline.signed_amount(series), i, series.due)
    if worked is None:
        raise _never(work, plan)
    why = BY_LOGARITHMS if i.value else "With no interest, the payments alone have to cover the gap."
    count = work.step("Number of payments", *worked, "number", why)
    return in_unit(work, count, series.per_year, series.every, counting_unit(series.per_year))


def _is_last_stage(plan: Plan, series: Series) -> bool:
    """Whether these are level withdrawals that start once everything else is over."""
    others = (flow for flow in plan.flows if flow is not series)
    is_level = is_level_from_now(series._replace(start=NOW)) and not is_simple(plan)
    return series.outgoing and is_level and all(timeline.ends(flow).years <= series.start.years for flow in others)


def _of_withdrawals(work: Working, plan: Plan, series: Series) -> Term:
    before = [entry for entry in entries(plan) if entry.flow is not series]
    saved = Entry("", Sum(None, series.start, outgoing=True))
    balance = solve_amount(work, [*before, saved], plan.rates, series.start, "Balance when withdrawals start", "PV")
    if balance.value <= 0:
        raise Unsolvable("Nothing is left by the time that the withdrawals start.")
    lasts = _of_annuity(work, plan, series, balance.value)
    if not series.start.length:
        return lasts
    expr = number(series.start.periods(lasts.per_year)) + lasts.length
    why = "The time before the withdrawals start counts too."
    return lasts._replace(
        length=work.step("From today", "t = wait + time that they last", expr, time_unit(lasts), why).value
    )


def _by_search(work: Working, plan: Plan, series: Series | None) -> Plan:
    goal, since, limit = plan.closing or ZERO, _search_start(plan), _search_limit(plan)
    found = None
    if _balance(plan, since) != goal:
        found = date_of_balance(_flows(plan), plan.rates, goal, since, limit)
    elif since.length:
        found = since
    if found is None:
        raise _never(work, plan)
    unit = counting_unit(series.per_year) if series else 1
    term = Term(found.periods(unit), unit)
    why = "No formula gives this term, so it is narrowed down between a date too early and one too late."
    work.found("Term, by search", "t at which the balance gets there", term.length, time_unit(term), why)
    solved = replace(plan, term=term, flows=timeline.until(plan.flows, found))
    substitute_back(work, entries(solved), solved.rates, term if is_simple(plan) else focal_date(solved))
    if not any(step.expression for step in work.steps):
        period_count(work, found, 12 if found.per_year == 1 else 1)
    if len(solved.flows) < len(plan.flows):
        work.assumptions.append("Amounts that would fall after that date are left out.")
    return solved


def _flows(plan: Plan) -> list[timeline.Flow]:
    return [Sum(plan.opening or ZERO, NOW), *plan.flows]


def _balance(plan: Plan, date: Term) -> Decimal:
    return timeline.net_value(timeline.until(_flows(plan), date), plan.rates, date)


def _search_start(plan: Plan) -> Term:
    """Money can run out only once it has begun to go out; a goal can be met at any time."""
    outgoing = [timeline.begins(flow) for flow in plan.flows if flow.outgoing and isinstance(flow, Series)]
    series = open_series(plan)
    if series and (series.outgoing or not plan.closing):
        return series.start
    return NOW if plan.closing else min(outgoing, key=lambda date: date.years, default=NOW)


def _search_limit(plan: Plan) -> Term:
    years = [Decimal(limits.TERM_YEARS)]
    if is_simple(plan):
        series = (flow for flow in plan.flows if isinstance(flow, Series))
        years += [Decimal(timeline.MOST_SIMPLE_PAYMENTS * flow.every // flow.per_year) for flow in series]
        years += [int(-1 / rate.value * Decimal("0.999")) + ZERO for rate, _ in plan.rates if rate.value < 0]
    return Term(min(years))


def _never(work: Working, plan: Plan) -> Unsolvable:
    """Why the balance does not get to the goal."""
    series, since = open_series(plan), _search_start(plan)
    start, goal = _balance(plan, since), plan.closing or ZERO
    money = (lambda value: f"{trimmed(value, 4)} times the sum") if plan.relative else work.style.money
    if start == goal:
        return Unsolvable(f"The balance is {money(goal)} from the start, so there is no time to work out.")
    if series and series.outgoing and start > goal:
        period = Term(Decimal(series.every), series.per_year)
        earned = start * (timeline.growth(plan.rates, since, since.plus(period)) - 1)
        ending = f"falls to {money(goal)}" if goal else "runs out"
        each = f"a {period_name(series.per_year)}" if series.every == 1 else "between payments"
        if len(plan.rates) > 1 or len(plan.flows) > 1 or not is_level_from_now(series._replace(start=NOW)):
            return Never(f"The money never {ending} in {_search_limit(plan).length:,} years: it earns too much.")
        return Never(
            f"The money never {ending}: {money(start)} earns about {money(earned)} {each}, "
            f"which covers the {money(timeline.amount_of(series))} taken out."
        )
    if start > goal:
        return Unsolvable(
            f"The goal is already met: the balance is {money(start)} {date_words(since)}, "
            f"and it never falls to {money(goal)}."
        )
    rate = f" at {percent(plan.rates[0].rate.yearly)} a year" if len(plan.rates) == 1 else ""
    within = f" in {_search_limit(plan).length:,} years" if plan.flows else ""
    return Never(f"A balance of {money(start)} never reaches {money(goal)}{rate}{within}. Check the amounts.")
