"""Regular payments that do not fit their rate, their term or their usual timing, one small check each."""

from decimal import Decimal
from math import floor

from pvchat.core.figures import percent, time_words, trimmed
from pvchat.core.flows import Series
from pvchat.core.periods import frequency_name, period_name
from pvchat.core.quantities import Basis, Quote, Rate, Term
from pvchat.core.question import Mention
from pvchat.core.reply import Caution
from pvchat.core.request import Request
from pvchat.families.inputs import frequencies_of, rates_of, series_of, term_of
from pvchat.families.variants import with_rates, with_series, with_term
from pvchat.teaching.checks.case import Case, caution

_NEARLY_WHOLE = Decimal("1e-6")


def compounding_payment_mismatch(case: Case) -> Caution | None:
    paid = frequencies_of(case.part)
    rate = next((rate for rate in rates_of(case.part) if _is_out_of_step(rate, paid)), None)
    if not rate or not case.solution:
        return None
    per_year = max(paid)
    compounds = "continuously" if rate.basis.quote is Quote.CONTINUOUS else frequency_name(rate.basis.per_year)
    observation = (
        f"Interest compounds {compounds} and payments fall {frequency_name(per_year)}, "
        f"so the rate works out at {percent(rate.per_period(per_year))} a {period_name(per_year)}."
    )
    condition = f"Compounded {frequency_name(per_year)}"
    return caution("compounding-payment-mismatch", observation, condition, case.fix(_in_step), mild=True)


def period_count(case: Case) -> Caution | None:
    series = next(filter(_is_broken, series_of(case.part)), None)
    if not series or not series.length:
        return None
    observation = (
        f"{time_words(series.length)} holds {trimmed(_count(series), 2)} payments, "
        "and the fraction went into the formula as it is."
    )
    whole = _count(_whole(series))
    condition = f"With {trimmed(whole)} whole payment{'s' * (whole > 1)}"
    return caution("period-count", observation, condition, case.fix(_in_whole_payments))


def payment_timing(case: Case) -> Caution | None:
    if not case.says(Mention.USUALLY_IN_ADVANCE) or case.says(Mention.TIMING) or not case.checks.may_be_paid_in_advance:
        return None
    bills = _bills(case.part)
    if not bills or any(series.due for series in bills):
        return None
    period = period_name(bills[0].per_year) if bills[0].every == 1 else "period"
    observation = f"Payments like these are usually made in advance, and I took them at the end of each {period}."
    return caution("payment-timing", observation, f"At the start of each {period}", case.fix(_in_advance))


def _is_out_of_step(rate: Rate, paid: set[int]) -> bool:
    quote, per_year = rate.basis
    if not paid or not rate.value or quote in (Quote.EFFECTIVE, Quote.SIMPLE):
        return False
    return quote is Quote.CONTINUOUS or per_year not in paid


def _in_step(part: Request) -> Request:
    paid = frequencies_of(part)
    return with_rates(part, lambda r: Rate(r.yearly, Basis(per_year=max(paid))) if _is_out_of_step(r, paid) else r)


def _count(series: Series) -> Decimal:
    """Zero where the series is endless or its length is the unknown."""
    if not series.length or series.length.endless:
        return Decimal(0)
    return series.length.periods(series.per_year) / series.every


def _is_broken(series: Series) -> bool:
    count = _count(series)
    return count > 0 and abs(count - count.to_integral_value()) > _NEARLY_WHOLE


def _whole(series: Series) -> Series:
    if not _is_broken(series):
        return series
    return series._replace(length=Term(Decimal(max(floor(_count(series)), 1) * series.every), series.per_year))


def _in_whole_payments(part: Request) -> Request:
    term = term_of(part)
    for series in filter(_is_broken, series_of(part)):
        shorter = _whole(series).length
        if term and series.length and shorter and series.start.plus(series.length).years == term.years:
            part = with_term(part, series.start.plus(shorter))
            break
    return with_series(part, _whole)


def _bills(part: Request) -> tuple[Series, ...]:
    """Where money is first saved and then spent, the rent or tuition is what goes out."""
    series = series_of(part)
    return tuple(each for each in series if each.outgoing) or series


def _in_advance(part: Request) -> Request:
    bills = _bills(part)
    return with_series(part, lambda series: series._replace(due=True) if series in bills else series)
