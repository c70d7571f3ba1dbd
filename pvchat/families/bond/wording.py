"""Readings of bonds and of shares."""

from pvchat.figures import Style, exact_percent, rate_words, term_words
from pvchat.language.wording.phrases import Wording, joined, money
from pvchat.periods import frequency_name
from pvchat.quantities import Quote
from pvchat.requests import Ask, Bond, Stock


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
        f", priced at {money(request.price, style)}" if request.price is not None else "",
        f", redeemed at {money(request.redemption, style)}" if request.redemption is not None else "",
        call,
    ]
    ask = "years to maturity" if request.ask is Ask.TERM else request.ask.value
    return Wording(ask + f" after {term_words(request.later)}" * bool(request.later.length), joined(*facts))


def stock(request: Stock, style: Style) -> Wording:
    dividend = money(request.dividend, style)
    paid = f"that just paid a dividend of {dividend}" if request.just_paid else f"whose next dividend is {dividend}"
    growth = [f"{exact_percent(rate)} for {count} year{'s' * (count != 1)}" for rate, count in request.stages]
    growth += [f"{exact_percent(request.growth)} forever"] if request.growth is not None else []
    facts = [
        "of a share",
        paid if request.dividend is not None else "",
        ", growing " + ", then growing ".join(growth) if growth else "",
        f", priced at {money(request.price, style)}" if request.price is not None else "",
        f", at a required return of {exact_percent(request.required)}" if request.required is not None else "",
    ]
    ask = {Ask.RATE: "required return", Ask.DIVIDEND: "next dividend"}.get(request.ask, request.ask.value)
    return Wording(ask + f" after {term_words(request.later)}" * bool(request.later.length), joined(*facts))
