"""A bond's Macaulay and modified duration."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.expressions import Expr, number
from pvchat.core.quantities import Quote, Rate
from pvchat.core.solution import Solution, Working
from pvchat.families.bond.pricing import Payments, price_at, to_maturity, yield_of, yield_per_period
from pvchat.families.bond.request import Bond
from pvchat.families.shared import spreadsheet
from pvchat.families.shared.discounting import add_up
from pvchat.finance import factors
from pvchat.finance.bonds import increasing_annuity

_MOST_SHOWN = 6
_SMALL_RATE = Decimal("1e-4")  # below this a calculator cannot follow the closed form for duration


def duration(work: Working, bond: Bond) -> Solution:
    payments = to_maturity(work, bond)
    rate = yield_of(work, bond, payments)
    i = yield_per_period(work, rate, bond.per_year)
    if payments.coupon:
        price = bond.price if bond.yield_rate is None and bond.price else price_at(work, payments, rate)
        average = _time_weighted(work, payments, i) / price
        written, average = ("D = W / P / m", average / bond.per_year) if bond.per_year > 1 else ("D = W / P", average)
        why = "Duration is the average wait for the payments, each weighted by its present value."
    else:
        written, average = "D = t", number(payments.term.years)
        why = "A zero pays only once, so its duration is its term."
    macaulay = work.step("Macaulay duration", written, average, "years", why)
    # Modified duration is the price's response to the yield as quoted, so it takes that yield's own period.
    continuous = rate.basis.quote is Quote.CONTINUOUS
    divisor = 1 + number(0 if continuous else rate.per_period(rate.basis.per_year))
    if bond.ask is Ask.MACAULAY_DURATION:
        work.answer(bond.ask.value, macaulay.value, "years")
        work.detail("modified duration", macaulay.value / divisor.value, "years")
        return work.solution(_duration_formula(payments, rate, "DURATION"))
    why = "This is the percentage by which the price falls when the yield rises by one point."
    modified = work.step("Modified duration", "D* = D / (1 + yield per period)", macaulay / divisor, "years", why)
    work.answer(bond.ask.value, modified.value, "years")
    work.detail("Macaulay duration", macaulay.value, "years")
    return work.solution(_duration_formula(payments, rate, "MDURATION"))


def _time_weighted(work: Working, payments: Payments, i: Expr) -> Expr:
    title, written = "Time-weighted value", "W = Σ t × payment / (1 + i)^t"
    why = "Each payment's present value is multiplied by the number of periods until it comes."
    coupon, final = payments.coupon, payments.redemption
    if payments.term.endless:
        return work.step(title, "W = C × (1 + i) / i^2", coupon * (1 + i) / i**2, "number", why)
    n = number(payments.periods)
    if n.value in range(1, _MOST_SHOWN + 1):
        terms = [k * number(coupon + final * (k == n.value)) / (1 + i) ** k for k in range(1, int(n.value) + 1)]
        return work.step(title, written, add_up(terms), "number", why)
    if abs(i.value) < _SMALL_RATE:
        total = coupon * increasing_annuity(i.value, n.value) + n.value * final / (1 + i.value) ** n.value
        return work.found(title, written, total, "number", why)
    rising = factors.INCREASING_ANNUITY.at(i, n)
    written = f"Ia = {factors.INCREASING_ANNUITY.symbols}"
    rising = work.step("Increasing annuity", written, rising, "number", "This is the present value of 1, 2, 3 up to n.")
    return work.step(title, "W = C × Ia + n × R / (1 + i)^n", coupon * rising + n * final / (1 + i) ** n, "number", why)


def _duration_formula(payments: Payments, rate: Rate, function: str) -> str | None:
    """Spreadsheets want dates, and know only whole periods of three frequencies."""
    per_year = payments.per_year
    own_basis = rate.basis.per_year == per_year and rate.basis.quote is not Quote.CONTINUOUS
    if payments.term.endless or payments.periods % 1 or per_year not in (1, 2, 4) or not own_basis or rate.value <= 0:
        return None
    years, months = divmod(int(payments.periods) * 12 // per_year, 12)
    dates = "DATE(2000,1,1)", f"DATE({2000 + years},{1 + months},1)"
    coupon = payments.coupon * per_year / payments.redemption
    return "=" + spreadsheet.call(function, *dates, coupon, rate.yearly, per_year)
