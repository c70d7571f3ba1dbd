"""The slips that people make in any family, each as the request that they then answer by mistake."""

from collections.abc import Iterator
from decimal import ROUND_DOWN, Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import percent, plain, rounded, time_words, trimmed
from pvchat.core.flows import Series
from pvchat.core.periods import frequency_name, period_name
from pvchat.core.quantities import ONE, ZERO, Basis, Quote, Rate, Term
from pvchat.core.reply import WarningCode
from pvchat.core.request import Request
from pvchat.families import registry
from pvchat.families.hooks.slips import Slip
from pvchat.families.inputs import ask_of, periods_in_a_year, rates_of, series_of, term_of
from pvchat.families.variants import on_basis, with_rates, with_series, with_term

_SOLVED_RATES = (Ask.RATE, Ask.APR, Ask.IRR, Ask.MIRR, Ask.YIELD, Ask.YIELD_TO_CALL)
_USUAL_COMPOUNDING = (Basis(per_year=2), Basis(per_year=4), Basis(per_year=12), Basis(per_year=365))
_ROUGHEST_ROUNDING = Decimal("0.25")  # as a share of the rate


def rate_for_wrong_period(part: Request) -> Iterator[Slip]:
    code: WarningCode = "rate-period-mismatch"
    term, per_year = term_of(part), periods_in_a_year(part)
    if per_year > 1 and ask_of(part) in _SOLVED_RATES:
        words = f"you stop at the rate per {period_name(per_year)}, without multiplying it by {per_year}"
        yield Slip(words, part, code, ONE / per_year)
    if not (rates := rates_of(part)):
        return
    figure = percent(rates[0].value)
    if rates[0].basis.quote is Quote.PERIODIC and rates[0].basis.per_year > 1:
        words = f"{figure} is taken as the rate for a year, not a {period_name(rates[0].basis.per_year)}"
        yield Slip(words, with_rates(part, lambda rate: Rate(rate.value, Basis(per_year=rate.basis.per_year))), code)
        return
    if per_year == 1:
        words = f"{figure} is divided by 12 although the periods are years, as a calculator left on P/Y = 12 does"
        yield Slip(words, with_rates(part, lambda rate: Rate(rate.value / 12)), code)
    if (unit := per_year if per_year > 1 or not term else term.per_year) > 1:
        words = f"the yearly {figure} is applied to every {period_name(unit)}, without dividing it by {unit}"
        yield Slip(words, with_rates(part, lambda rate: Rate(rate.value, Basis(Quote.PERIODIC, unit))), code)


def wrong_period_count(part: Request) -> Iterator[Slip]:
    if not (term := term_of(part)):
        return
    per_year = periods_in_a_year(part)
    count, name = term.periods(per_year), period_name(per_year)
    if per_year > 1:
        words = (
            f"the {trimmed(term.years)} years are used as the number of periods, in place of {trimmed(count)} {name}s"
        )
        yield Slip(words, with_term(part, Term(term.years, per_year)), "period-count")
    for other, how in ((count + 1, "many"), (count - 1, "few")):
        if other > 0:
            words = f"you count {trimmed(other)} {name}s and not {trimmed(count)}, one too {how}"
            yield Slip(words, with_term(part, Term(other, per_year)), "period-count")


def wrong_compounding(part: Request) -> Iterator[Slip]:
    code: WarningCode = "compounding-ignored"
    yield Slip("interest is compounded only once a year", on_basis(part, Basis()), code)
    yield from _year_at_a_time(part)
    words = "you use simple interest, with no interest on interest"
    yield registry.slips(part).simple_interest() or Slip(words, on_basis(part, Basis(Quote.SIMPLE)), code)
    for basis in _USUAL_COMPOUNDING:
        yield Slip(f"interest is compounded {frequency_name(basis.per_year)}", on_basis(part, basis))
    yield Slip("interest is compounded continuously", on_basis(part, Basis(Quote.CONTINUOUS)))


def wrong_timing(part: Request) -> Iterator[Slip]:
    yield from _wrong_deferral(part)
    if series := series_of(part):
        due, name = not series[0].due, period_name(series[0].per_year)
        wrong, right = ("start", "end") if due else ("end", "start")
        words = f"the payments fall at the {wrong} of each {name}, not at the {right}"
        yield Slip(words, with_series(part, lambda each: each._replace(due=due)), "payment-timing")
    yield from registry.slips(part).wrong_timing()


def wrong_formula(part: Request) -> Iterator[Slip]:
    return registry.slips(part).wrong_formula()


def fact_left_out(part: Request) -> Iterator[Slip]:
    yield from registry.slips(part).fact_left_out()
    level = with_series(part, lambda series: series._replace(growth=ZERO, gradient=ZERO))
    yield Slip("the growth of the payments is left out", level)


def rate_out_of_scale(part: Request) -> Iterator[Slip]:
    for rate in rates_of(part)[:1]:
        for times in (Decimal(100), Decimal("0.01")):
            words = f"{percent(rate.value)} goes in as {percent(rate.value * times)}"
            yield Slip(words, _scaled(part, times), "rate-scale")


def rate_rounded(part: Request) -> Iterator[Slip]:
    rates, per_year = rates_of(part), periods_in_a_year(part)
    if len(rates) != 1 or rates[0].value <= -1:
        return
    exact, name = rates[0].per_period(per_year), period_name(per_year)
    for places in range(2, 9):
        for short in dict.fromkeys((rounded(exact, places), exact.quantize(ONE.scaleb(-places), ROUND_DOWN))):
            if 0 < abs(short - exact) < abs(exact) * _ROUGHEST_ROUNDING:
                words = f"the rate per {name} is rounded early, from {plain(exact, 9)} to {plain(short)}"
                yield Slip(words, _at(part, Rate(short, Basis(Quote.PERIODIC, per_year))))


def _wrong_deferral(part: Request) -> Iterator[Slip]:
    """A deferred annuity discounted for one period too many, or too few."""
    deferred = [series for series in series_of(part) if series.start.length]
    if len(deferred) != 1 or deferred[0].every > 1 or ask_of(part) is Ask.FUTURE_VALUE:
        return
    (series,), name = deferred, period_name(deferred[0].per_year)
    waits = series.start.periods(series.per_year)
    lesson = (
        f"The formula for an annuity due gives its value on the day of the first payment, at {name} {trimmed(waits)}."
        if series.due
        else f"The annuity formula gives the value one {name} before the first payment. "
        f"That payment is at {name} {trimmed(waits + 1)}, so the value is at {name} {trimmed(waits)}."
    )
    for other, how in ((waits + 1, "many"), (waits - 1, "few")):
        if other >= 0:
            wrong = Term(other, series.per_year)
            words = f"you discount the annuity for {time_words(wrong)} and not {trimmed(waits)}, one too {how}"
            yield Slip(words, _starting(part, series, wrong), "payment-timing", lesson=lesson)


def _starting(part: Request, series: Series, start: Term) -> Request:
    return with_series(part, lambda each: each._replace(start=start) if each == series else each)


def _at(part: Request, rate: Rate) -> Request:
    return with_rates(part, lambda _: rate)


def _scaled(part: Request, times: Decimal) -> Request:
    return with_rates(part, lambda rate: rate._replace(value=rate.value * times))


def _year_at_a_time(part: Request) -> Iterator[Slip]:
    """Each year's payments lumped into one, with interest added once a year."""
    per_year, yearly = periods_in_a_year(part), on_basis(part, Basis())
    if per_year == 1 or not series_of(part):
        return

    def lumped(series: Series) -> Series:
        return series._replace(amount=series.amount and series.amount * series.per_year, per_year=1)

    yearly = registry.slips(yearly).in_whole_years() or with_series(yearly, lumped)
    words = f"you work in whole years, with each year's {per_year} payments lumped into one"
    is_shared_out = ask_of(part) is Ask.PAYMENT
    yield Slip(words, yearly, "compounding-ignored", ONE / per_year if is_shared_out else ONE)
