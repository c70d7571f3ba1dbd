"""Shares valued by their dividends."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.quantities import NOW, ZERO, Term
from pvchat.families.share.request import Stock
from pvchat.old_reader import clock, quoting
from pvchat.old_reader.doubt_levels import GRAVE
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.families.capm import required_return
from pvchat.old_reader.sheet import Misfit, Missing, Sheet

_ASKS = {
    "price": Ask.PRICE, "pv": Ask.PRICE, "fv": Ask.PRICE, "share_value": Ask.PRICE, "rate": Ask.RATE,
    "cost_of_equity": Ask.RATE, "growth": Ask.GROWTH, "dividend": Ask.DIVIDEND,
}  # fmt: skip
_GIVEN_BY = {Ask.RATE: ("rate", "equity_cost"), Ask.GROWTH: ("growth",), Ask.PRICE: ("price",)}
_SAID_OUTRIGHT, _EITHER_WAY = 9, 1  # leanings to `just_paid`


def build(sheet: Sheet, ask: str) -> Stock:
    asked = _ASKS[ask]
    sheet.refuse(*_GIVEN_BY.get(asked, ()))
    dividend, just_paid = (None, False) if asked is Ask.DIVIDEND and not sheet.peek("payment") else _dividend(sheet)
    growths = [] if asked is Ask.GROWTH else sheet.every("growth")
    sheet.every("forever")
    growth = quoting.signed_share(sheet, growths[-1]) if growths else None if asked is Ask.GROWTH else ZERO
    required = None if asked is Ask.RATE else _required(sheet)
    price = _price(sheet, asked)
    times = sorted([*clock.times(sheet), *sheet.every("first_at", "elapsed")], key=lambda fact: fact.left)
    if len(growths) > 1:
        return Stock(asked, dividend, just_paid, growth, required, price, _stages(sheet, growths, times, just_paid))
    return Stock(asked, dividend, just_paid, growth, required, price, (), _time_of_the_price(sheet, asked, times))


def _price(sheet: Sheet, asked: Ask) -> Decimal | None:
    price = sheet.amount("price")
    if asked is Ask.PRICE:
        return None
    opening_is_par = sheet.peek("coupon") and not sheet.peek("face")
    price = price or (None if opening_is_par else sheet.amount("opening"))
    if price is None:
        raise Missing("price")
    if asked is Ask.RATE and (costs := sheet.total("fee", of=price)):
        price -= costs
        sheet.assume(f"After the costs of issue, each share brings in {sheet.style.given(price)}.")
    return price


def _time_of_the_price(sheet: Sheet, asked: Ask, times: list[Fact]) -> Term:
    """With one rate of growth, a time can only be that of `the price in 3 years`."""
    times = [time for time in times if not time.has("one_period", "dividend") or _dates_the_ask(sheet, time)]
    if not times:
        return NOW
    is_one_instant = len(times) == 1 and times[0].has("hence", "from_now", "after", "point")
    if asked is Ask.PRICE and is_one_instant and sheet.asks_with("@time") and not sheet.says("FIRST"):
        return times[0].term()
    raise Misfit


def _dates_the_ask(sheet: Sheet, time: Fact) -> bool:
    """`what is its value in a year`, with no dividend or other figure between the two."""
    place = sheet.site.place
    between = sheet.scene.message.pieces[place.first : time.first]
    follows = (
        time.sentence == place.sentence
        and time.left > place.left
        and time.has("from_now", "hence")
        and not time.has("next")
    )
    return follows and not any(piece.figure or piece.has("DIVIDEND", "PAY", "if") for piece in between)


def _dividend(sheet: Sheet) -> tuple[Decimal, bool]:
    """Its amount, and whether it was just paid."""
    frequency = quoting.stated_frequency(sheet)
    if rate := sheet.take("coupon"):
        par = sheet.take("face") or sheet.need("face", "opening", prompt="What is the par value?")
        return rate.share * par.value, False
    fact = sheet.need("payment", prompt="What is the dividend?")
    if frequency and frequency.per != 1:
        raise Misfit
    sheet.every("face")
    leaning = fact.leaning("just_paid") + _SAID_OUTRIGHT * (fact.has("just_paid") - fact.has("next_dividend"))
    if abs(leaning) < _EITHER_WAY and sheet.peek("growth"):
        sheet.assume(f"“{fact.text}” is next year's dividend. If it was just paid, say so.")
    return fact.value, leaning >= _EITHER_WAY


def _required(sheet: Sheet) -> Decimal:
    if sheet.peek("beta"):
        return required_return(sheet)
    rate = sheet.need("rate", "equity_cost", prompt="What return is required?")
    if rate.likeliest == "growth" and not rate.held:
        sheet.doubt(GRAVE)
    return quoting.rate_of(sheet, rate, 1).effective


def _stages(sheet: Sheet, growths: list[Fact], times: list[Fact], just_paid: bool) -> tuple[tuple[Decimal, int], ...]:
    stages, reached = [], 0 if just_paid else 1
    for index, growth in enumerate(growths[:-1]):
        low = growth.left if index or any(growth.left < time.left < growths[1].left for time in times) else 0
        own = [
            time for time in times if low <= time.left < growths[index + 1].left and not time.has("from", "dividend")
        ]
        own = [time for time in own if not time.has("after") or len(own) == 1]
        if not own or any(time.per != 1 or time.value % 1 for time in own):
            raise Missing("term", f"For how many years does it grow at “{growth.text}”?", (growth.span,))
        dated = all(time.has("point", "range", "until") and not time.has("next") for time in own)
        count = int(max(time.value for time in own)) - reached if dated else int(own[0].value)
        if count < 1:
            raise Misfit
        stages.append((quoting.signed_share(sheet, growth), count))
        reached += count
    return tuple(stages)
