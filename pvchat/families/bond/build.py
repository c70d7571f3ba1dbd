"""A bond on a coupon date. Its amounts may be money, or per 100 of face."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import percent
from pvchat.core.frame import Kind, Literal
from pvchat.core.periods import frequency_name
from pvchat.core.quantities import NOW, ZERO, Basis, Quote, Rate
from pvchat.families.bond.request import Bond
from pvchat.families.facts import Facts, Misfit
from pvchat.families.shared import quoting, streams

_ASKS = {
    "price": Ask.PRICE, "ytm": Ask.YIELD, "ytc": Ask.YIELD_TO_CALL, "current": Ask.CURRENT_YIELD, "coupon": Ask.COUPON,
    "term": Ask.TERM, "duration": Ask.MACAULAY_DURATION, "modified": Ask.MODIFIED_DURATION,
}  # fmt: skip
_GIVEN_BY = {"ytm": ("rate",), "coupon": ("coupon", "pay"), "term": ("term", "count")}
_USUAL_FACE = Decimal(1000)
_LOWEST_QUOTE, _HIGHEST_QUOTE = 20, 200  # a bare price between these is per 100 of face
_MOST_PREMIUM = Decimal("0.5")  # `callable at 3%` is 3% above par, and `at 103%` is the whole price


def build(facts: Facts, ask: str) -> Bond:
    facts.refuse(*_GIVEN_BY.get(ask, ()))
    is_zero = facts.flag("zero")
    per_year, face = _coupons_a_year(facts, is_zero), _face(facts)
    coupon = ZERO if is_zero else None if ask == "coupon" else _coupon(facts, face, per_year)
    price, yield_rate = _amount(facts, "price", face), _yield(facts, per_year)
    if price is None and coupon and (current := facts.rate("current")):
        price = face * coupon / current
    if price is None and ask != "price" and not (yield_rate and coupon is not None) and facts.flag("par"):
        price = face
    term = facts.time("term", period=per_year) or facts.time("count", period=per_year, bare=per_year)
    if ask not in ("term", "current", "ytc"):
        facts.need("term", term)
    later = facts.time("after") or NOW
    if ask == "price" and price is not None and not later.length:
        raise Misfit
    if later.length and ask != "price":
        term, later = term and term.minus(later), NOW
    if price is None and (ask in ("ytm", "coupon", "term") or (yield_rate is None and ask in ("ytc", "current"))):
        raise facts.missing("price")
    if yield_rate is None and (price is None or ask in ("coupon", "term")):
        raise facts.missing("rate")
    call_price, call_term = _amount(facts, "callprice", face), facts.time("callterm")
    if ask == "ytc":
        facts.need("callterm", call_term)
    price = None if ask == "price" and yield_rate else price
    call_price = (call_price or face) if call_term else None
    repayment = _amount(facts, "redeem", face), call_price, call_term
    return Bond(_ASKS[ask], face, coupon, per_year, term, yield_rate, price, *repayment, later=later)


def _coupons_a_year(facts: Facts, is_zero: bool) -> int:
    compounding = quoting.period_of(facts, [each for each in facts.literals("comp") if not each.quote])
    if named := streams.payments_a_year(facts, compounding.per_year if compounding else 0):
        return named
    facts.assume("The yield compounds once a year." if is_zero else f"Coupons are paid {frequency_name(2)}.")
    facts.default("freq", Literal(Kind.PERIOD, per_year=1 if is_zero else 2))
    return 1 if is_zero else 2


def _face(facts: Facts) -> Decimal:
    if face := facts.money("face"):
        return abs(face)
    price = facts.literal("price")
    is_quote = price and not facts.is_share("price") and _LOWEST_QUOTE < price.number < _HIGHEST_QUOTE
    face = Decimal(100) if is_quote else _USUAL_FACE
    facts.assume(f"The face value is {facts.style.given(face)}.")
    facts.default("face", Literal(Kind.MONEY, face))
    return face


def _coupon(facts: Facts, face: Decimal, per_year: int) -> Decimal:
    given = facts.literal("coupon")
    if given and given.kind is not Kind.MONEY and (given.kind is Kind.PERCENT or given.number < _LOWEST_QUOTE):
        facts.ignore("pay")
        return facts.need("coupon", facts.rate("coupon"))
    yearly = facts.money("coupon") or facts.need("coupon", facts.money("pay")) * per_year
    if yearly > face * _MOST_PREMIUM:
        raise Misfit  # No bond pays so much.
    facts.assume(f"The coupon rate is {percent(yearly / face)} a year.")
    return yearly / face


def _amount(facts: Facts, name: str, face: Decimal) -> Decimal | None:
    amount, given = facts.money(name, of=face), facts.literal(name)
    if amount is None or given is None:
        return amount
    if amount < 0 and name == "price":
        return face + amount  # a discount to par
    if facts.is_share(name):
        return amount + face * (name != "price" and amount < face * _MOST_PREMIUM)
    if given.kind is Kind.NUMBER and _LOWEST_QUOTE < amount < _HIGHEST_QUOTE and face >= _USUAL_FACE:
        facts.assume(f"{amount} is a percentage of the face value.")
        return face * amount / 100
    return abs(amount)


def _yield(facts: Facts, per_year: int) -> Rate | None:
    if facts.has("comp", "per"):
        return quoting.given_rate(facts, per_year)
    value = facts.rate("rate")
    return None if value is None else Rate(value, Basis(Quote.NOMINAL, per_year))
