"""The steps from a bond's yield to its price, and from its price to its yield."""

from decimal import Decimal
from typing import NamedTuple

from pvchat.core import limits
from pvchat.core.expressions import Expr, number, percentage
from pvchat.core.figures import exact_percent
from pvchat.core.flows import Series, Stretch, Sum
from pvchat.core.periods import period_name
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import ZERO, Basis, Quote, Rate, Term
from pvchat.core.solution import Working
from pvchat.families.bond.request import Bond
from pvchat.families.shared import spreadsheet
from pvchat.families.shared.compounding import period_count, rate_per_period, step_once
from pvchat.families.shared.discounting import value_of
from pvchat.families.shared.givens import needed, positive
from pvchat.finance import factors
from pvchat.finance.bonds import periodic_yield
from pvchat.finance.rates import steady_growth


class Payments(NamedTuple):
    """What a holder receives: a coupon each period, and the redemption at the end of the term."""

    coupon: Decimal
    per_year: int
    term: Term
    redemption: Decimal

    @property
    def periods(self) -> Decimal:
        return self.term.periods(self.per_year)


def coupon_payment(work: Working, bond: Bond) -> Decimal:
    rate = needed(bond.coupon, "the coupon rate")
    if rate < 0:
        raise Unsolvable("A coupon rate cannot be negative.")
    if not rate:
        return ZERO
    yearly = bond.face * percentage(rate)
    written, coupon = ("C = F × c / m", yearly / bond.per_year) if bond.per_year > 1 else ("C = F × c", yearly)
    why = "The coupon rate is a yearly rate on the face value, whatever the bond's price."
    return step_once(work, f"Coupon per {period_name(bond.per_year)}", written, coupon, "money", why).value


def redemption(bond: Bond) -> Decimal:
    return bond.face if bond.redemption is None else positive(bond.redemption, "the redemption value")


def to_maturity(work: Working, bond: Bond) -> Payments:
    return _payments(work, bond, needed(bond.term, "the time to maturity"), redemption(bond))


def to_call(work: Working, bond: Bond) -> Payments:
    term = needed(bond.call_term, "the time to the call")
    if bond.term and term.years > bond.term.years:
        raise Unsolvable("The call date is after the bond matures.")
    if bond.call_price is None:
        work.assumptions.append("The bond is called at its face value.")
    price = bond.face if bond.call_price is None else positive(bond.call_price, "the call price")
    return _payments(work, bond, term, price)


def price_at(work: Working, payments: Payments, rate: Rate, title: str = "Price") -> Decimal:
    coupon, per_year, term, final = payments
    if not coupon:
        return value_of(work, Sum(final, term), (Stretch(rate),), name="the redemption").value
    rates = (Stretch(Rate(yield_per_period(work, rate, per_year).value, Basis(Quote.PERIODIC, per_year))),)
    coupons = value_of(work, Series(coupon, per_year, term), rates, name="the coupons")
    if term.endless:
        return coupons.value
    total = coupons + value_of(work, Sum(final, term), rates, name="the redemption")
    why = "A bond is worth the present value of all that it pays."
    return work.step(title, "P = PV of coupons + PV of redemption", total, "money", why).value


def price_formula(payments: Payments, rate: Rate) -> str:
    periodic = spreadsheet.periodic_rate(rate, payments.per_year)
    if payments.term.endless:
        return f"={spreadsheet.literal(payments.coupon)}/({periodic})"
    if rate.basis.quote is Quote.SIMPLE:
        years = spreadsheet.periods(payments.term, 1)
        return f"={spreadsheet.literal(payments.redemption)}/(1+{exact_percent(rate.value)}*{years})"
    count = spreadsheet.periods(payments.term, payments.per_year)
    return "=-" + spreadsheet.call("PV", periodic, count, payments.coupon, payments.redemption)


def yield_per_period(work: Working, rate: Rate, per_year: int) -> Expr:
    if rate.basis.quote is Quote.SIMPLE:
        raise Unsolvable("Simple interest can only price a zero-coupon bond. Give a yield that compounds.")
    return rate_per_period(work, rate, per_year)


def yield_at(work: Working, payments: Payments, price: Decimal, title: str) -> tuple[Rate, str | None]:
    """The yield, nominal at the coupon frequency, and its spreadsheet formula."""
    coupon, per_year, term, final = payments
    first = title if per_year == 1 else f"Yield per {period_name(per_year)}"
    if term.endless:
        why = "A bond that never matures is a perpetuity, which yields its coupon over its price."
        periodic = work.step(first, "i = C / P", number(coupon) / price, "rate", why).value
        formula = f"{spreadsheet.literal(coupon)}/{spreadsheet.literal(price)}"
    elif not coupon:
        growth = steady_growth(number(final) / price, period_count(work, term, per_year))
        why = "With no coupons, the yield is the rate at which the price grows to the redemption."
        periodic = work.step(first, "i = (R / P)^(1 / n) − 1", growth, "rate", why).value
        formula = spreadsheet.call("RRI", spreadsheet.periods(term, per_year), price, final)
    else:
        periodic = _searched_yield(work, payments, price, first)
        formula = spreadsheet.rate_call(payments.periods, coupon, -price, final, False, periodic)
    if per_year > 1:
        why = "A bond's yield is quoted as the rate per coupon period times the coupons in a year."
        work.step(title, "y = i × m", percentage(periodic) * per_year, "rate", why)
        formula = f"{formula}*{per_year}"
    truncated = coupon and not term.endless and payments.periods % 1  # Gnumeric's RATE drops a part of a period
    return Rate(periodic * per_year, Basis(Quote.NOMINAL, per_year)), None if truncated else f"={formula}"


def _searched_yield(work: Working, payments: Payments, price: Decimal, title: str) -> Decimal:
    coupon, final = payments.coupon, payments.redemption
    n = period_count(work, payments.term, payments.per_year, title="Number of coupons")
    why = "No formula gives this rate, so it is found by search."
    rate = periodic_yield(price, coupon, final, n.value)
    i = work.found(title, "the i at which the payments are worth the price", rate, "rate", why)
    if rate:
        written = f"P = C × {factors.ANNUITY.symbols} + R / (1 + i)^n"
        worth = factors.ANNUITY.times(number(coupon), i, n) + final / (1 + i) ** n
    else:
        written, worth = "P = C × n + R", coupon * n + final
    work.step("Check", written, worth, "money", "At this rate the coupons and the redemption are worth the price.")
    return rate


def _payments(work: Working, bond: Bond, term: Term, final: Decimal) -> Payments:
    positive(term.length, "the bond's term")
    if not term.endless and term.years > limits.TERM_YEARS:
        raise Unsolvable(f"A term is limited to {limits.TERM_YEARS:,} years.")
    coupon = coupon_payment(work, bond)
    if term.endless and not coupon:
        raise Unsolvable("A bond with no coupons that never matures pays nothing.")
    return Payments(coupon, bond.per_year, term, final)


def yield_of(work: Working, bond: Bond, payments: Payments) -> Rate:
    """The yield given, or else the one that the price implies."""
    return bond.yield_rate or yield_at(work, payments, needed(bond.price, "the price or the yield"), "Yield")[0]
