"""The spreadsheet formula for a plan's unknown: a time-value function where one fits, else its arithmetic."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import Style, exact_percent
from pvchat.core.flows import Series
from pvchat.core.quantities import NOW, ZERO, Quote
from pvchat.families.plan.request import Plan
from pvchat.families.plan.term import is_level_from_now
from pvchat.families.plan.timeline import entries, focal_date, is_simple
from pvchat.families.shared.equation import solve_amount
from pvchat.families.shared.spreadsheet import Unreduced, call, literal, periodic_rate, periods, quoted_rate, rate_call
from pvchat.finance import timeline


def formula(posed: Plan, solved: Plan, unknown: Ask) -> str | None:
    """`posed` is the plan with its unknown still open, and `solved` the same with it filled in."""
    series = _as_annuity(solved)
    if unknown is Ask.RATE:
        text = _rate(solved, series)
        return text and (f"=({text})/(1-{exact_percent(solved.tax)})" if solved.tax else f"={text}")
    if unknown is Ask.TERM and len(posed.flows) != len(solved.flows):
        return None
    if series:
        return f"={_time_value_function(solved, series, unknown)}"
    if unknown is Ask.TERM:
        return _term_without_periods(solved)
    page = Unreduced(Style())
    return page.formula(solve_amount(page, entries(posed), posed.rates, focal_date(posed), "", ""))


def _as_annuity(plan: Plan) -> Series | None:
    """The level payments that fill the term, if the plan is no more than that. A single sum has payments of 0."""
    term, basis = plan.term or NOW, plan.rates[0].rate.basis
    if len(plan.rates) > 1 or is_simple(plan) or term.endless or not term.length:
        return None
    match plan.flows:
        case () if basis.quote is not Quote.CONTINUOUS:
            return Series(ZERO, basis.per_year, term)
        case (Series() as series,) if is_level_from_now(series) and timeline.ends(series).years == term.years:
            return series
    return None


def _signed(plan: Plan, series: Series) -> tuple[Decimal, Decimal, Decimal]:
    """The payment, present and future values as a spreadsheet signs them: what the saver pays is negative."""
    payment = timeline.amount_of(series)
    return payment if series.outgoing else -payment, -(plan.opening or ZERO), plan.closing or ZERO


def _time_value_function(plan: Plan, series: Series, unknown: Ask) -> str:
    term = plan.term or NOW
    i = periodic_rate(plan.rates[0].rate, series.per_year, series.every)
    n = periods(term, series.per_year, series.every)
    payment, present, future = _signed(plan, series)
    due = int(series.due)
    match unknown:
        case Ask.PRESENT_VALUE:
            return "-" + call("PV", i, n, payment, future, due)
        case Ask.FUTURE_VALUE:
            return call("FV", i, n, payment, present, due)
        case Ask.PAYMENT:
            return "-" * (not series.outgoing) + call("PMT", i, n, present, future, due)
    scale = f"*{series.every}" * (series.every > 1) + f"/{series.per_year}" * (term.per_year != series.per_year)
    return call("NPER", i, payment, present, future, due) + scale


def _rate(plan: Plan, series: Series | None) -> str | None:
    term, rate = plan.term or NOW, plan.rates[0].rate
    if not plan.flows:
        if series:
            growth = call("RRI", periods(term, series.per_year), plan.opening or ZERO, plan.closing or ZERO)
            return quoted_rate(growth, series.per_year, rate.basis)
        return f"{_gain(plan)}/({periods(term, 1)})" if term.per_year > 1 else f"{_gain(plan)}/{periods(term, 1)}"
    if series is None or series.every > 1 or (count := timeline.payment_count(series)) % 1:
        return None  # Gnumeric's RATE drops a fraction of a period
    periodic = rate_call(count, *_signed(plan, series), series.due, rate.per_period(series.per_year))
    return quoted_rate(periodic, series.per_year, rate.basis)


def _term_without_periods(plan: Plan) -> str | None:
    if plan.flows or len(plan.rates) > 1:
        return None
    return f"={_gain(plan)}/{exact_percent(plan.rates[0].rate.value)}"


def _gain(plan: Plan) -> str:
    """Rate times years, under simple or continuous interest."""
    multiple = f"{literal(plan.closing or ZERO)}/{literal(plan.opening or ZERO)}"
    return f"({multiple}-1)" if is_simple(plan) else f"LN({multiple})"
