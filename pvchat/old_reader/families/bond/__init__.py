"""Bonds: price, yields, coupon, term and duration."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import exact_percent
from pvchat.core.periods import frequency_name
from pvchat.core.quantities import NOW, ONE, ZERO, Basis, Quote, Rate, Term
from pvchat.families.bond.request import Bond
from pvchat.old_reader import clock, quoting
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.families.bond import amounts, doubts
from pvchat.old_reader.sheet import Misfit, Missing, Sheet, distinct

_ASKS = {
    "price": Ask.PRICE, "pv": Ask.PRICE, "fv": Ask.PRICE, "ytm": Ask.YIELD, "rate": Ask.YIELD, "irr": Ask.YIELD,
    "effective": Ask.YIELD,
    "ytc": Ask.YIELD_TO_CALL, "current_yield": Ask.CURRENT_YIELD, "coupon": Ask.COUPON, "term": Ask.TERM,
    "macaulay": Ask.MACAULAY_DURATION, "modified": Ask.MODIFIED_DURATION,
}  # fmt: skip


def build(sheet: Sheet, ask: str) -> Bond:
    asked = _ASKS[ask]
    _refuse_what_is_asked(sheet, asked)
    is_zero = sheet.says("ZERO", "!COUPON") or (sheet.says("zero") and not sheet.peek("coupon", "payment"))
    per_year = _coupons_a_year(sheet, is_zero)
    wants_continuous = asked is Ask.YIELD and sheet.says("@compounding") and sheet.says("continuously")
    if wants_continuous or (ask == "effective" and per_year != 1):
        raise Misfit  # A bond's yield compounds as often as its coupons fall.
    face, price = amounts.face_and_price(sheet, asked)
    face *= _bonds_issued(sheet, price)
    coupon = ZERO if is_zero else None if asked is Ask.COUPON else _coupon(sheet, face, per_year)
    if price is None and coupon and (current := sheet.share("current_yield")):
        price = face * coupon / current
    yield_rate = _yield(sheet, per_year) if asked is not Ask.YIELD and sheet.peek("rate") else None
    if sheet.says("AT_PAR") and price is None and not (yield_rate and coupon is not None) and asked is not Ask.PRICE:
        price = face
    if coupon is None and asked is not Ask.COUPON:
        raise Missing("coupon")
    term, later = _term(sheet, asked, per_year)
    _check_enough(asked, price, yield_rate)
    price = None if asked is Ask.PRICE and yield_rate else price
    return _with_repayment(sheet, Bond(asked, face, coupon, per_year, term, yield_rate, price, later=later))


def _refuse_what_is_asked(sheet: Sheet, asked: Ask) -> None:
    if asked is Ask.PRICE and not sheet.peek("elapsed"):  # Today's price may lead to a later one.
        sheet.refuse("price")
    elif asked is Ask.YIELD:
        sheet.refuse("rate")
    elif asked is Ask.COUPON:
        sheet.refuse("coupon")


def _bonds_issued(sheet: Sheet, price: Decimal | None) -> Decimal:
    """How many bonds the question is about: one, unless it asks what they all raise."""
    counts = [fact for fact in sheet.peek("aside") if fact.has("thing") and "BOND" in fact.seen.get(">>", ())]
    if len(counts) != 1 or not sheet.asks_with("OVERALL", "proceeds", "raise"):
        return ONE
    if price or sheet.peek("payment", "redemption", "call_price"):
        raise Misfit
    sheet.used.add(counts[0])
    return counts[0].value


def _coupons_a_year(sheet: Sheet, is_zero: bool) -> int:
    if named := _named_frequencies(sheet):
        sheet.used.update(fact for fact in sheet.peek("pays", "compounds") if fact.per in (1, named[0].per))
        return named[0].per or 1
    sheet.every("pays")
    sheet.assume("The yield compounds once a year." if is_zero else f"Coupons are paid {frequency_name(2)}.")
    return 1 if is_zero else 2


def _named_frequencies(sheet: Sheet) -> list[Fact]:
    """Those said of the coupons, or else the yield's compounding."""
    named = [fact for fact in sheet.peek("pays") if not fact.has("edge")]
    of_coupons = [fact for fact in sheet.peek("compounds", "rate_period") if fact.owner in sheet.peek("coupon")]
    named += [fact for fact in of_coupons if fact.has("recurs") or not fact.has("owned_per")]
    return (
        [fact for fact in named if fact.per > 1]
        or [fact for fact in named if not fact.has("names_rate", "of_rate")]
        or [fact for fact in sheet.peek("compounds") if not fact.has("continuous", "simple")]
    )


def _coupon(sheet: Sheet, face: Decimal, per_year: int) -> Decimal | None:
    if coupon := sheet.take("coupon"):
        period = quoting.period_of(sheet, coupon)
        return coupon.share * (period.per if period and period.has("owned_per") else 1)
    if not (payment := sheet.take("payment")) or not face:
        return None
    nearest = min(sheet.peek("pays"), key=payment.gap, default=None)
    coupon_rate = payment.value * (nearest.per if nearest else 1) / face
    doubts.of_a_coupon(sheet, coupon_rate)
    sheet.assume(f"The coupon rate is {exact_percent(coupon_rate)} a year.")
    return coupon_rate


def _yield(sheet: Sheet, per_year: int) -> Rate:
    fact = sheet.need("rate")
    stated = [
        other
        for other in sheet.peek("compounds", "basis", "rate_period")
        if other.owner is fact and (other.per > 1 or other.kind != "frequency")
    ]
    if stated or any(not other.owner for other in sheet.peek("compounds")):
        return quoting.rate_of(sheet, fact, per_year)
    return Rate(fact.share, Basis(Quote.NOMINAL, per_year))


def _term(sheet: Sheet, asked: Ask, per_year: int) -> tuple[Term | None, Term]:
    """The time to maturity, and how far off the price is wanted."""
    if asked is Ask.TERM:
        sheet.refuse("term")
        return None, NOW
    remaining = [fact for fact in sheet.peek("term") if fact.has("left")]
    for time in sheet.peek("term") if remaining and not sheet.peek("elapsed") else ():
        if time.has("from_now", "later") and not time.has("one_period"):
            sheet.recast(time, "elapsed")
    if len(distinct(remaining)) == 1 and len(sheet.peek("term")) == 2:
        sheet.every("term")
        return remaining[0].term(), NOW
    term, elapsed = clock.one_term(sheet, per_year), sheet.take("elapsed")
    if term is None:
        if asked not in (Ask.CURRENT_YIELD, Ask.YIELD_TO_CALL):
            raise Missing("term")
        return None, NOW
    if elapsed is None and _has_aged(sheet, term):
        raise Missing("term", "The bond is not new. How many years does it have left to maturity?")
    if elapsed is None or (remaining and elapsed.has("ago")):
        return term, NOW
    if elapsed.term().years >= term.years:
        raise Misfit
    if asked is Ask.PRICE and sheet.peek("price"):
        return term, elapsed.term()
    return term.minus(elapsed.term()), NOW


def _has_aged(sheet: Sheet, term: Term) -> bool:
    years = [*(fact.items[0] for fact in sheet.peek("date")), *(fact.value for fact in sheet.peek("calendar"))]
    return bool(years) and 0 < max(years) - min(years) < term.years and sheet.says("had")


def _check_enough(asked: Ask, price: Decimal | None, yield_rate: Rate | None) -> None:
    needs_both = asked in (Ask.COUPON, Ask.TERM)
    has_neither = price is None and yield_rate is None
    if (price is None and (needs_both or asked is Ask.YIELD)) or (has_neither and asked is not Ask.PRICE):
        raise Missing("price")
    if has_neither or (yield_rate is None and needs_both):
        raise Missing("rate", "At what yield?")


def _with_repayment(sheet: Sheet, bond: Bond) -> Bond:
    """Its redemption, and its call. The call is kept only where the yield to it is asked for."""
    call, call_price = sheet.take("call"), amounts.repaid_at(sheet, "call_price", bond.face)
    if bond.ask is Ask.YIELD_TO_CALL:
        if not (call or bond.term):
            raise Missing("call")
        doubts.of_a_call_at_maturity(sheet, call)
        if call_price is None:
            raise Missing("call_price")
        bond = replace(bond, call_price=call_price, call_term=call.term(bond.per_year) if call else bond.term)
    redemption = amounts.repaid_at(sheet, "redemption", bond.face)
    return replace(bond, redemption=None if redemption == bond.face else redemption)
