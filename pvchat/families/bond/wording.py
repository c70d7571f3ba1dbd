"""Readings of bonds."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import Style, exact_percent, rate_words, term_words
from pvchat.core.periods import frequency_name
from pvchat.core.quantities import Quote
from pvchat.families.bond.request import Bond
from pvchat.families.shared.wording import Wording, joined, money


def bond(request: Bond, style: Style) -> Wording:
    frequency = frequency_name(request.per_year)
    if request.coupon == 0:
        kind, coupon = "zero-coupon bond", f", compounded {frequency}"
    else:
        size = "coupons" if request.coupon is None else f"a {exact_percent(request.coupon)} coupon"
        kind, coupon = "bond", f", {size} paid {frequency}"
    rate = request.yield_rate
    plain_yield = rate is not None and rate.basis == (Quote.NOMINAL, request.per_year)
    call = (
        f", callable in {term_words(request.call_term)} at {money(request.call_price, style)}"
        if request.call_term
        else ""
    )
    facts = [
        f"of a {kind} with face value {money(request.face, style)}",
        coupon,
        f", {term_words(request.term)} to maturity" if request.term else "",
        f", yielding {exact_percent(rate.value) if plain_yield else rate_words(rate)}" if rate else "",
        f", priced at {_price(request.price, request.face, style)}" if request.price is not None else "",
        f", redeemed at {money(request.redemption, style)}" if request.redemption is not None else "",
        call,
    ]
    ask = "years to maturity" if request.ask is Ask.TERM else request.ask.value
    return Wording(ask + f" after {term_words(request.later)}" * bool(request.later.length), joined(*facts))


def _price(price: Decimal, face: Decimal, style: Style) -> str:
    """Beside a large face, a small bare figure would read back as a price per 100."""
    is_doubtful = not style.currency and price < 200 and face >= 1000
    return f"{exact_percent(price / face)} of face" if is_doubtful else money(price, style)
