"""Shares valued by their yearly dividends."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.quantities import NOW, ZERO
from pvchat.families.capital.build import required_return
from pvchat.families.facts import Facts, Misfit
from pvchat.families.share.request import Stock
from pvchat.families.shared import streams

_ASKS = {"price": Ask.PRICE, "rate": Ask.RATE, "grow": Ask.GROWTH, "dividend": Ask.DIVIDEND}


def build(facts: Facts, ask: str) -> Stock:
    if len(facts.asks) == 1:
        facts.refuse(ask)
    facts.ignore("comp")
    just_paid = facts.has("paid") and not facts.has("next")
    dividend = _dividend(facts)
    if ask != "dividend":
        facts.need("next", dividend)
    groups = facts.groups("grow")
    growth = None if ask == "grow" else facts.rate("grow", groups[-1]) if groups else ZERO
    required = None
    if ask != "rate":
        required = required_return(facts) if facts.has("beta") else facts.need("rate", facts.rate("rate"))
    price = None if ask == "price" else _net_price(facts)
    stages = _stages(facts, groups[:-1], just_paid)
    return Stock(_ASKS[ask], dividend, just_paid, growth, required, price, stages, facts.time("after") or NOW)


def _dividend(facts: Facts) -> Decimal | None:
    if streams.payments_a_year(facts, 1) != 1:
        raise Misfit
    face, paid = facts.money("face"), facts.money("paid")
    if facts.has("coupon"):
        return facts.money("coupon", of=facts.need("face", face) if facts.is_share("coupon") else None)
    return facts.money("next", of=face) or paid


def _net_price(facts: Facts) -> Decimal:
    price = facts.need("price", facts.money("price"))
    if costs := facts.money("fee", of=price):
        price -= costs
        facts.assume(f"After the costs of issue, each share brings in {facts.style.money(price)}.")
    return price


def _stages(facts: Facts, groups: list[int], just_paid: bool) -> tuple[tuple[Decimal, int], ...]:
    stages, reached = [], 0 if just_paid else 1
    for group in groups:
        until = facts.time("until", group)
        years = until.years - reached if until else facts.need("for", facts.time("for", group), group=group).years
        if years < 1 or years % 1:
            raise Misfit
        stages.append((facts.need("grow", facts.rate("grow", group)), int(years)))
        reached += int(years)
    return tuple(stages)
