"""A bond's price, yields, coupon and term."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.expressions import number
from pvchat.core.figures import Style, percent, time_words
from pvchat.core.flows import Series, Stretch, Sum
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import Basis, Quote, Rate
from pvchat.core.solution import Solution, Working
from pvchat.families.bond.duration import duration
from pvchat.families.bond.pricing import (
    Payments,
    coupon_payment,
    price_at,
    price_formula,
    redemption,
    to_call,
    to_maturity,
    yield_at,
    yield_of,
    yield_per_period,
)
from pvchat.families.bond.request import Bond
from pvchat.families.shared import spreadsheet
from pvchat.families.shared.discounting import value_of
from pvchat.families.shared.givens import needed, not_offered, positive, still_unknown
from pvchat.finance.rates import periods_to_grow

_QUOTING_ERROR = Decimal("0.005")  # a rounded yield may miss the quoted price by this share of it


def solve(bond: Bond, style: Style) -> Solution:
    solvers = {
        Ask.PRICE: _price,
        Ask.YIELD: _yield_to_maturity,
        Ask.YIELD_TO_CALL: _yield_to_call,
        Ask.CURRENT_YIELD: _current_yield,
        Ask.COUPON: _coupon_rate,
        Ask.TERM: _term,
        Ask.MACAULAY_DURATION: duration,
        Ask.MODIFIED_DURATION: duration,
    }
    if bond.ask not in solvers:
        raise not_offered(bond.ask, "a bond")
    if bond.later.length and bond.ask not in (Ask.PRICE, Ask.YIELD):
        raise Unsolvable(f"I can give a bond's price at a later date, but its {bond.ask.value} only as of today.")
    positive(bond.face, "the face value")
    if bond.price is not None:
        positive(bond.price, "the price")
    work = Working(style)
    if bond.ask is not Ask.PRICE:
        _check_agreement(bond, style)
    if bond.ask not in (Ask.YIELD_TO_CALL, Ask.CURRENT_YIELD) and (bond.call_price or bond.call_term):
        work.assumptions.append(f"The {bond.ask.value} takes the bond to run to maturity, without being called.")
    return solvers[bond.ask](work, bond)


def _price(work: Working, bond: Bond) -> Solution:
    payments = to_maturity(work, bond)
    if not bond.later.length:
        needed(bond.yield_rate, "the yield")
    rate, label = yield_of(work, bond, payments), "price"
    if bond.later.length:
        payments, label = payments._replace(term=payments.term.minus(bond.later)), f"price in {time_words(bond.later)}"
        if payments.term.length < 0 or bond.later.length < 0:
            raise Unsolvable("That date is not within the bond's life.")
        if not payments.term.endless:
            left = number(payments.term.years + bond.later.years) - bond.later.years
            work.step("Years left", "t = term − time passed", left, "number", "Only the payments still to come count.")
    price = price_at(work, payments, rate) if payments.term.length else payments.redemption
    work.answer(label, price, "money")
    gap = price - bond.face
    if abs(gap) >= Decimal("0.005"):
        work.detail("premium" if gap > 0 else "discount", abs(gap), "money")
    if payments.coupon:
        work.detail("current yield", payments.coupon * bond.per_year / price, "rate")
    elif rate.basis == Basis():
        halves = rate._replace(basis=Basis(Quote.NOMINAL, 2))
        work.detail("price with semiannual compounding", price_at(Working(work.style), payments, halves), "money")
    message = ""
    if bond.price is not None and bond.yield_rate is not None:
        side = "below" if bond.price < price else "above"
        quoted = work.style.money(bond.price)
        message = f"The price of {quoted} is {'equal to' if quoted == work.style.money(price) else side} this."
    return work.solution(price_formula(payments, rate), message)


def _yield_to_maturity(work: Working, bond: Bond) -> Solution:
    payments = to_maturity(work, bond)
    rate, formula = yield_at(work, payments, _quoted_price(work, bond), "Yield to maturity")
    work.answer(bond.ask.value, rate.value, "rate")
    _yield_details(work, payments, rate)
    return work.solution(formula)


def _yield_to_call(work: Working, bond: Bond) -> Solution:
    price = _quoted_price(work, bond)
    payments = to_call(work, bond)
    rate, formula = yield_at(work, payments, price, "Yield to call")
    work.answer(bond.ask.value, rate.value, "rate")
    _yield_details(work, payments, rate)
    return work.solution(formula)


def _yield_details(work: Working, payments: Payments, rate: Rate) -> None:
    if payments.per_year > 1:
        work.detail("effective annual yield", rate.effective, "rate")
    elif not payments.coupon:
        work.detail("yield with semiannual compounding", 2 * rate.per_period(2), "rate")


def _current_yield(work: Working, bond: Bond) -> Solution:
    price = _quoted_price(work, bond)
    income = number(bond.face) * needed(bond.coupon, "the coupon rate") / price
    why = "The current yield is a year's coupons over the price; it leaves out any gain or loss at maturity."
    work.answer(bond.ask.value, work.step("Current yield", "F × c / P", income, "rate", why).value, "rate")
    return work.solution(spreadsheet.arithmetic(income))


def _coupon_rate(work: Working, bond: Bond) -> Solution:
    still_unknown(bond.coupon, "coupon rate")
    term, rate = needed(bond.term, "the time to maturity"), needed(bond.yield_rate, "the yield")
    price, final, per_year = needed(bond.price, "the price"), redemption(bond), bond.per_year
    positive(term.length, "the bond's term")
    rates = (Stretch(Rate(yield_per_period(work, rate, per_year).value, Basis(Quote.PERIODIC, per_year))),)
    factor = value_of(work, Series(None, per_year, term), rates, name="the coupons")
    repaid = number(0) if term.endless else value_of(work, Sum(final, term), rates, name="the redemption")
    if repaid.value - price >= Decimal("0.005"):
        raise Unsolvable("At this yield the redemption alone is worth more than the price, so no coupon fits.")
    why = "What the redemption does not explain of the price must be the worth of the coupons."
    coupon = work.step("Coupon", "C = (P − PV of redemption) / factor", (price - repaid) / factor, "money", why)
    why = "The coupon rate is a year's coupons over the face value."
    yearly = (coupon * per_year if per_year > 1 else coupon) / bond.face
    work.answer(bond.ask.value, work.step("Coupon rate", "c = C × m / F", yearly, "rate", why).value, "rate")
    work.detail("each coupon", coupon.value, "money")
    if term.endless:
        return work.solution()
    periodic, count = spreadsheet.periodic_rate(rate, per_year), spreadsheet.periods(term, per_year)
    payment = spreadsheet.call("PMT", periodic, count, -price, final)
    return work.solution(f"={payment}{f'*{per_year}' * (per_year > 1)}/{spreadsheet.literal(bond.face)}")


def _term(work: Working, bond: Bond) -> Solution:
    still_unknown(bond.term, "time to maturity")
    rate, price, final = needed(bond.yield_rate, "the yield"), needed(bond.price, "the price"), redemption(bond)
    coupon, i = coupon_payment(work, bond), yield_per_period(work, rate, bond.per_year)
    at_end, today = final * i - coupon, price * i - coupon
    if not at_end.value and price == final:
        raise Unsolvable(
            "A bond that yields its coupon rate sells at par whatever its term, so the term cannot be told."
        )
    if at_end.value * today.value <= 0 or (final - price) * at_end.value <= 0:
        raise Unsolvable(
            f"No term gives this price at a yield of {percent(rate.value)}. Check the price and the yield."
        )
    if not i.value:
        written, count = "n = (P − R) / C", (number(price) - final) / coupon
    elif coupon:
        written, count = "n = ln((R × i − C) / (P × i − C)) / ln(1 + i)", periods_to_grow(at_end / today, i)
    else:
        written, count = "n = ln(R / P) / ln(1 + i)", periods_to_grow(number(final) / price, i)
    years = work.step("Periods to maturity", written, count, "number", "This is the price formula, solved for n.")
    if bond.per_year > 1:
        why = "The periods are turned into years."
        years = work.step("Years to maturity", "t = n / m", years / bond.per_year, "years", why)
    work.answer("time to maturity", years.value, "years")
    periods = spreadsheet.call("NPER", spreadsheet.periodic_rate(rate, bond.per_year), coupon, -price, final)
    return work.solution(f"={periods}" + f"/{bond.per_year}" * (bond.per_year > 1) if i.value > 0 else None)


def _quoted_price(work: Working, bond: Bond) -> Decimal:
    return bond.price or price_at(work, to_maturity(work, bond), needed(bond.yield_rate, "the price or the yield"))


def _check_agreement(bond: Bond, style: Style) -> None:
    if bond.price is None or bond.yield_rate is None or bond.term is None or bond.coupon is None:
        return
    scratch = Working(style)
    price = price_at(scratch, to_maturity(scratch, bond), bond.yield_rate)
    if abs(price - bond.price) > _QUOTING_ERROR * price:
        raise Unsolvable(
            f"At a yield of {percent(bond.yield_rate.value)} the bond is worth {style.money(price)}, "
            f"not {style.money(bond.price)}. Give the price or the yield, not both."
        )
