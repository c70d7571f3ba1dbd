"""Readings of shares."""

from pvchat.core.asks import Ask
from pvchat.core.figures import Style, exact_percent, term_words
from pvchat.families.share.request import Stock
from pvchat.families.shared.wording import Wording, joined, money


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
