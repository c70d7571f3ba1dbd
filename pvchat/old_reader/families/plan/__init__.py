"""Single sums, annuities, perpetuities and savings goals: an opening sum, runs of payments and a closing sum."""

from dataclasses import replace

from pvchat.core.asks import Ask
from pvchat.core.flows import Series, Stretch
from pvchat.core.quantities import NOW, Basis, Quote, Rate
from pvchat.core.request import Request
from pvchat.families.combined.request import Difference, Several
from pvchat.families.plan.request import Plan
from pvchat.families.rates.request import Conversion
from pvchat.old_reader import clock, quoting
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.families.plan import adjustments, asks, doubts, prices, returns, settlement, single_stage, stages
from pvchat.old_reader.sheet import Misfit, Sheet

_GIVEN_BY = {Ask.PRESENT_VALUE: ("opening",), Ask.RATE: ("rate", "real")}


def build(sheet: Sheet, ask: str) -> Request:
    if ask == "effective" and _only_converts_the_rate(sheet):
        sheet.every("opening", "term")
        return Conversion(quoting.rate_of(sheet, sheet.need("rate")), Basis(Quote.EFFECTIVE))
    ask = asks.in_a_plans_terms(sheet, ask)
    simple = [fact for fact in sheet.peek("compounds") if fact.has("simple")]
    names_both = sheet.says("COMPOUND_INTEREST") and sheet.says("COMPARE", "OR", "and")
    if simple and names_both and ask in ("interest", "fv"):
        if any("by" in fact.lead for fact in sheet.peek("opening", "closing")) and sheet.says("exceed"):
            raise Misfit  # The amount is the difference between the two.
        sheet.forget(simple[0])
        return _beside_simple_interest(sheet, _plan(sheet, ask))
    return _plan(sheet, ask)


def _only_converts_the_rate(sheet: Sheet) -> bool:
    return bool(sheet.peek("rate") and sheet.peek("compounds")) and not sheet.peek("closing", "payment")


def _beside_simple_interest(sheet: Sheet, compound: Plan) -> Difference | Several:
    rates = tuple(Stretch(Rate(rate.yearly, Basis(Quote.SIMPLE)), length) for rate, length in compound.rates)
    simple = replace(compound, rates=rates)
    if sheet.says("COMPARE"):
        return Difference(compound, simple)
    return Several((simple, compound) if _simple_comes_first(sheet) else (compound, simple))


def _simple_comes_first(sheet: Sheet) -> bool:
    named = (piece for piece in sheet.scene.message.pieces if "interest" in piece.word or piece.word in ("si", "ci"))
    return next((piece.word.startswith("si") for piece in named), False)


def _plan(sheet: Sheet, ask: str) -> Plan:
    doubts.of_the_ask(sheet, ask)
    prices.take_as_a_level(sheet, ask)
    clock.date_birthdays(sheet)
    if prices.is_about_prices(sheet, ask):
        return prices.build(sheet, asks.ASKS[ask])
    asked = asks.figure_asked(sheet, ask)
    unknown = asks.unknown_behind(sheet, asked)
    if asked is Ask.PAYMENT and settlement.is_meant(sheet):
        return settlement.build(sheet)
    if asked is Ask.RATE and returns.are_to_be_averaged(sheet):
        return returns.build(sheet)
    sheet.refuse(*_GIVEN_BY.get(unknown, ()))
    payments = _payments(sheet, unknown)
    rates, growths = _rates_and_growths(sheet, asked, unknown, payments)
    doubts.of_the_payments(sheet, payments)
    builder = stages.build if stages.is_staged(sheet, unknown, payments, rates) else single_stage.build
    plan = builder(sheet, unknown, payments, rates, growths)
    if unknown is Ask.RATE:
        plan = replace(plan, basis=_asked_basis(sheet, ask, plan))
    elif not plan.rates:
        raise prices.missing_rate(sheet)
    if unknown is Ask.PRESENT_VALUE and plan.closing == 0 and not plan.flows:
        plan = adjustments.from_interest(sheet, plan)
    if asked is Ask.TERM and plan.flows and sheet.asks_with("PAYMENT_COUNT"):
        asked = Ask.PAYMENT_COUNT
    plan = adjustments.net_of_charges(sheet, replace(plan, ask=asked))
    return adjustments.with_inflation(sheet, plan, indexed=bool(growths))


def _payments(sheet: Sheet, unknown: Ask) -> list[Fact]:
    """In the order written. A payment that is asked for stands where its ask does."""
    payments = sheet.peek("payment")
    if unknown is Ask.PAYMENT:
        given = [] if all(fact.held for fact in payments) else payments
        payments = [*given, sheet.site.place]
    if sheet.peek("flow") and any(fact.value < 0 for fact in (*payments, *sheet.peek("flow"))):
        raise Misfit  # Signed flows are a project's.
    return sorted(payments, key=lambda fact: fact.left)


def _rates_and_growths(sheet: Sheet, asked: Ask, unknown: Ask, payments: list[Fact]) -> tuple[list[Fact], list[Fact]]:
    """What the money earns, and how the payments grow."""
    rates = [] if unknown is Ask.RATE else sheet.peek("rate", "real") or _growth_of_the_pot(sheet, unknown, payments)
    growths = [] if rates == sheet.peek("growth") else sheet.peek("growth") or _indexation(sheet, asked)
    return rates, growths


def _growth_of_the_pot(sheet: Sheet, unknown: Ask, payments: list[Fact]) -> list[Fact]:
    """With no other rate, `5% growth` is what the savings earn. `rising 5%` is still said of the payments."""
    of_payments = sheet.says("STEPS_UP", "RISE", "FALL") or unknown is Ask.PRESENT_VALUE or not sheet.says("growth")
    return [] if payments and of_payments else sheet.peek("growth")


def _indexation(sheet: Sheet, asked: Ask) -> list[Fact]:
    return sheet.peek("inflation") if sheet.says("INDEXED") and asked is not Ask.REAL_VALUE else []


def _asked_basis(sheet: Sheet, ask: str, plan: Plan) -> Basis:
    is_short_loan = not plan.flows and (plan.term or NOW).years < 1
    if is_short_loan and sheet.asks_with("APR") and not sheet.peek("compounds"):
        return Basis(Quote.SIMPLE)
    per_year = next((flow.per_year for flow in plan.flows if isinstance(flow, Series)), None)
    return quoting.asked_basis(sheet, ask, per_year)
