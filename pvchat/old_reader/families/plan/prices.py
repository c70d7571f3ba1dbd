"""Inflation with no other rate: a future cost, buying power, or the rate at which prices rose."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.flows import Stretch
from pvchat.core.quantities import ONE
from pvchat.families.plan.request import Plan
from pvchat.old_reader import clock, quoting
from pvchat.old_reader.families.plan import doubts
from pvchat.old_reader.neighbours import beside
from pvchat.old_reader.sheet import Misfit, Missing, Sheet

_PAID_IN_OR_OUT = 1.4  # a leaning to `withdrawn`, either way
_NEXT_TO = 1.5  # a gap between facts


def is_about_prices(sheet: Sheet, ask: str) -> bool:
    only_inflation = bool(sheet.peek("inflation")) and not sheet.peek("rate", "real", "growth")
    return ask == "inflation" or (only_inflation and ask in ("pv", "fv", "real_value", "term", "payment"))


def missing_rate(sheet: Sheet) -> Missing:
    """Where only prices are spoken of, the rate that is lacking is inflation."""
    of_prices = sheet.says("INFLATION", "?INFLATION") and not sheet.says("INVEST", "ADD")
    return Missing("inflation" if of_prices and not sheet.peek("inflation") else "rate")


def take_as_a_level(sheet: Sheet, ask: str) -> None:
    """In `rent is $900 a month, up 4% a year; what will it be in 6 years`, it is the rent that grows."""
    rates, payments = sheet.peek("rate", "growth"), sheet.peek("payment")
    if len(rates) != 1 or len(payments) != 1 or ask not in ("fv", "term") or sheet.peek("opening"):
        return
    of_prices = (rates[0].likeliest in ("growth", "gain", "inflation") and not sheet.says("growth")) or (
        sheet.says("?INFLATION") and not sheet.says("EARN")
    )
    if of_prices and not sheet.says("INVEST", "ADD", "WITHDRAW", "OVERALL", "annuity", "?FV", "HAVE_IN_THE_END"):
        sheet.recast(payments[0], "opening")
        for frequency in sheet.peek("pays"):
            sheet.forget(frequency)


def build(sheet: Sheet, asked: Ask) -> Plan:
    moves_money = any(abs(fact.leaning("withdrawn")) > _PAID_IN_OR_OUT for fact in sheet.peek("payment"))
    if moves_money and sheet.says("INVEST", "ADD"):
        raise Missing("rate")
    if not sheet.peek("payment") and asked is Ask.PAYMENT:
        raise Misfit
    sheet.used.update(fact for fact in sheet.peek("compounds") if fact.per == 1)
    sheet.every("pays")  # A monthly cost inflates as any other price does.
    if asked is Ask.RATE:
        sheet.refuse("inflation", "rate")
        opening, closing = _two_prices(sheet)
        doubts.of_falling_prices(sheet, opening, closing)
        return Plan(asked, opening, closing, clock.needed_term(sheet), (), prices=True)
    inflation = sheet.need("inflation")
    inflation.scores.pop("~falls", None)  # It is money that loses value, while prices rise.
    rates = (Stretch(quoting.rate_of(sheet, inflation, 1)),)
    if asked is Ask.TERM:
        return _time_to_rise(sheet, rates)
    amount, term = abs(sheet.need("opening", "closing", "payment").value), clock.needed_term(sheet)
    if _erodes(sheet, asked):
        return Plan(Ask.PRESENT_VALUE, None, amount, term, rates, prices=True)
    return Plan(Ask.FUTURE_VALUE, amount, None, term, rates, prices=True)


def _two_prices(sheet: Sheet) -> tuple[Decimal, Decimal]:
    return sheet.need("opening", "payment").value, sheet.need("closing").value


def _time_to_rise(sheet: Sheet, rates: tuple[Stretch, ...]) -> Plan:
    if multiple := sheet.amount("multiple"):
        sheet.take("opening")
        return Plan(Ask.TERM, ONE, max(multiple, 1 / multiple), None, rates, relative=True, prices=True)
    low, high = sorted(_two_prices(sheet))
    return Plan(Ask.TERM, low, high, None, rates, prices=True)


def _is_given_in_todays_money(sheet: Sheet) -> bool:
    """`$2m in today's dollars is how much in 20 years`, and not `$2m in 20 years in today's dollars`."""
    pieces = sheet.scene.message.pieces
    asked_at = sheet.site.place.left
    earlier = (fact for fact in sheet.peek("opening", "closing", "payment") if fact.left < asked_at and not fact.held)
    asks_of_later = sheet.asks_with("WH") and any(time.left > asked_at for time in sheet.peek("term"))
    return asks_of_later and any(
        beside(pieces, fact.last, 1, "in").has("REAL_VALUE", "?REAL_VALUE") for fact in earlier
    )


def _erodes(sheet: Sheet, asked: Ask) -> bool:
    """Whether the question is what money will buy, and not what a thing will cost."""
    if _is_given_in_todays_money(sheet):
        return False
    if sheet.says("@ago"):
        amounts, times = sheet.peek("opening", "closing", "payment"), sheet.peek("term")
        is_of_the_past = any(0 <= time.left - fact.right < _NEXT_TO for fact in amounts for time in times)
        return sheet.says("@now") and not is_of_the_past
    if sheet.peek("calendar"):
        return asked in (Ask.PRESENT_VALUE, Ask.REAL_VALUE) and bool(sheet.peek("closing"))
    if asked is Ask.PRESENT_VALUE:
        return True
    if asked is Ask.REAL_VALUE:
        if sheet.asks_with("equivalent") and sheet.asks_with("END_UP") and not sheet.asks_with("GOAL"):
            return True  # `what will it be equivalent to in today's money`
        return not sheet.asks_with("KEEP_UP") or bool(sheet.peek("closing") and not sheet.says("@now"))
    return sheet.asks_with("worth", "be worth", "value", "buy") and not sheet.says("KEEP_UP", "COST", "PRICE", "ASSET")
