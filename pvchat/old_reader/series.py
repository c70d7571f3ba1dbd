"""The shape of each run of regular payments: how often, when in the period, from when, and how it grows."""

from decimal import Decimal

from pvchat.core.figures import exact_percent
from pvchat.core.flows import Series
from pvchat.core.periods import period_name
from pvchat.core.quantities import NOW, ONE, Term
from pvchat.old_reader import clock, quoting
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.pairing import pair_nearest
from pvchat.old_reader.sheet import Missing, Sheet, distinct

_LIKELY_YEARLY_GROWTH = Decimal("0.02")
_CLOSE_BY = 0.7  # how strongly a tag is seen
_LIKELY_FALLS = 0.5  # a leaning


def shapes(sheet: Sheet, payments: list[Fact], growths: list[Fact]) -> dict[Fact, Series]:
    """A series for each payment, as yet with no length and no direction."""
    if not payments:
        return {}
    sheet.used.update(payments)
    frequencies = _frequencies(sheet, payments)
    firsts = _paired(sheet, payments, sheet.peek("first_at", "deferred"))
    trends = _paired(sheet, payments, sorted([*growths, *sheet.peek("gradient")], key=lambda fact: fact.left))
    timings = sheet.peek("timing", "due")
    of_one_run = any(timing.span == time.span for timing in timings for time in sheet.peek("term") if not time.held)
    own_timing = len(distinct(timings)) > 1 or of_one_run or any(fact.has("unknown") for fact in payments)
    timed = pair_nearest(payments, timings) if own_timing and len(payments) > 1 else None
    shaped = {}
    for fact in payments:
        per_year, every = frequencies[fact]
        due = quoting.is_due(sheet, per_year)
        if timed is not None:
            due = fact in timed and (timed[fact].has("start") or timed[fact].kind == "now")
        series = Series(_amount_each(sheet, fact, per_year, every), per_year, None, due=due, every=every)
        if fact in firsts:
            series = _deferred(sheet, series, firsts[fact])
        shaped[fact] = _trending(sheet, series, trends[fact]) if fact in trends else series
    return shaped


def _amount_each(sheet: Sheet, payment: Fact, per_year: int, every: int) -> Decimal | None:
    if not payment.has("spread"):
        return None if payment.has("unknown") else abs(payment.value)
    times = [time for time in clock.times(sheet.scratch(), per_year) if time.has("count", "span", "bare")]
    count = distinct(times)[0].term().periods(per_year) / every if len(distinct(times)) == 1 else 0
    if count < 2 or count != int(count) or sheet.peek("growth", "gradient"):
        raise Missing("payment", f"“{payment.text}” seems to be the total. How much is each payment?", (payment.span,))
    each = abs(payment.value) / count
    sheet.assume(f"“{payment.text}” is the total: {int(count)} equal payments of {sheet.style.money(each)}.")
    return round(each, 8).normalize()


def _paired(sheet: Sheet, payments: list[Fact], others: list[Fact]) -> dict[Fact, Fact]:
    pairs = pair_nearest(payments, distinct(others) if len(payments) == 1 else others)
    sheet.used.update(other for other in others if any(other.same_as(taken) for taken in pairs.values()))
    return pairs


def _frequencies(sheet: Sheet, payments: list[Fact]) -> dict[Fact, tuple[int, int]]:
    named = [fact for fact in sheet.peek("pays") if not fact.has("edge")]
    if len(payments) > 1 and len(distinct(named)) > 1:
        pairs = _paired(sheet, payments, named)
        chosen = {fact: pairs.get(fact, named[0]) for fact in payments}
        return {fact: (frequency.per or 1, int(frequency.value)) for fact, frequency in chosen.items()}
    stated = quoting.stated_frequency(sheet)
    return dict.fromkeys(
        payments, (stated.per or 1, int(stated.value)) if stated else (quoting.implied_frequency(sheet, 1), 1)
    )


def _deferred(sheet: Sheet, series: Series, time: Fact) -> Series:
    start = time.term(series.per_year)
    waits_for_the_first = time.seen.get(">", {}).get("FIRST", 0) > _CLOSE_BY and "wait" in time.lead
    if time in sheet.peek("deferred") and not waits_for_the_first:
        return series._replace(start=start)
    # `$100 a month from year 3` begins as that year opens.
    names_a_period = time.has("point") and not time.has("next") and (start.per_year < series.per_year or series.due)
    if names_a_period and time.has("opens"):
        return series._replace(start=start)
    if names_a_period and not time.has("after") and "end" not in time.text.lower():
        return series._replace(start=start.minus(Term(ONE, start.per_year)))
    start = start.minus(Term(Decimal(series.every), series.per_year))
    if start.length < 0:
        return series._replace(start=time.term(series.per_year) if time.value else NOW, due=True)
    return series._replace(start=start if start.length else NOW, due=False)


def _trending(sheet: Sheet, series: Series, trend: Fact) -> Series:
    if trend in sheet.peek("gradient"):
        return series._replace(gradient=-abs(trend.value) if trend.leaning("falls") > _LIKELY_FALLS else trend.value)
    growth, period = quoting.signed_share(sheet, trend), quoting.period_of(sheet, trend)
    loose_year = any(fact.per == 1 for fact in sheet.peek("pays", "quoted")) or trend in sheet.peek("inflation")
    each_payment = period.per == series.per_year if period else sheet.says("PER_PAYMENT") and not loose_year
    if series.per_year == 1 or each_payment:
        return series._replace(growth=growth)
    if (period.per == 1) if period else loose_year:
        sheet.assume(f"Payments stay level within each year, and step up {exact_percent(growth)} after it.")
        return series._replace(growth=growth, steps_yearly=True)
    if period or (abs(growth) >= _LIKELY_YEARLY_GROWTH and series.per_year >= 12):
        prompt = f"Do the payments change by {exact_percent(growth)} each {period_name(series.per_year)}, or each year?"
        raise Missing("growth", prompt, (trend.span,))
    return series._replace(growth=growth)
