"""What a down payment, a known interest, fees, tax and inflation do to a plan."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import exact_percent, percent
from pvchat.core.flows import Stretch, Sum
from pvchat.core.quantities import NOW, ZERO, Basis, Quote, Rate
from pvchat.core.question import Mention
from pvchat.families.plan.request import Plan
from pvchat.old_reader import quoting
from pvchat.old_reader.families.plan import doubts
from pvchat.old_reader.sheet import Misfit, Missing, Sheet


def paid_down(sheet: Sheet, unknown: Ask) -> list[Sum]:
    """A down payment is part of a present value."""
    if unknown is Ask.PRESENT_VALUE and sheet.peek("down", "deposit"):
        return [Sum(sheet.total("down", "deposit"), NOW, outgoing=True)]
    return []


def from_interest(sheet: Sheet, plan: Plan) -> Plan:
    """`What sum earns $500 of interest?` gives the closing sum only by way of the growth."""
    interest, rate, term = sheet.need("profit").value, plan.rates[0].rate, plan.term or NOW
    growth = rate.value * term.years if rate.basis.quote is Quote.SIMPLE else (1 + rate.effective) ** term.years - 1
    if growth <= 0:
        raise Misfit
    closing = interest + interest / growth
    sheet.assume(f"The interest is {percent(growth)} of the sum, so the final amount is {sheet.style.money(closing)}.")
    return replace(plan, closing=round(closing, 6))


def net_of_charges(sheet: Sheet, plan: Plan) -> Plan:
    fees = [fact for fact in sheet.peek("fee") if fact.kind == "rate"]
    if len(fees) == 1 and plan.rates and (quoting.period_of(sheet, fees[0]) or sheet.says("YEARLY_FEE")):
        sheet.used.add(fees[0])
        sheet.assume(f"The fee of {exact_percent(fees[0].value)} a year comes off the rate.")
        rates = (Stretch(rate._replace(value=rate.value - fees[0].value), length) for rate, length in plan.rates)
        plan = replace(plan, rates=tuple(rates))
    doubts.of_a_tax(sheet)
    return replace(plan, tax=sheet.share("tax") or ZERO)


def with_inflation(sheet: Sheet, plan: Plan, *, indexed: bool) -> Plan:
    inflation = sheet.share("inflation")
    if inflation is None or (indexed and not sheet.peek("growth")):
        return plan
    if sheet.peek("real"):
        sheet.unapplied_inflation = inflation
        return replace(plan, ask=Ask.FUTURE_VALUE) if plan.ask is Ask.REAL_VALUE else plan
    if plan.ask is Ask.FUTURE_VALUE and sheet.says("ADJUST", "REAL_VALUE") and "real_value" not in sheet.asks:
        return replace(plan, ask=Ask.REAL_VALUE, inflation=inflation)
    if plan.ask in (Ask.FUTURE_VALUE, Ask.REAL_VALUE, Ask.INTEREST):
        return replace(plan, inflation=inflation)
    if not plan.rates or not sheet.says("ADJUST", "REAL_VALUE", "REAL_WORD", "AT_TODAYS_PRICES"):
        raise Missing(
            "inflation", "Are the amounts in today's money? If so, say “in today's money”; if not, leave inflation out."
        )
    return _in_todays_money(sheet, plan, inflation)


def _in_todays_money(sheet: Sheet, plan: Plan, inflation: Decimal) -> Plan:
    """A savings goal is inflated. Any other plan is worked at the real rate."""
    sheet.mentions.discard(Mention.REAL_AMOUNTS)
    if plan.closing and plan.term and not any(flow.outgoing for flow in plan.flows):
        goal = round(plan.closing * (1 + inflation) ** plan.term.years, 6)
        today, then = sheet.style.given(plan.closing), sheet.style.money(goal)
        sheet.assume(f"With inflation, the goal of {today} will be {then}.")
        return replace(plan, closing=goal, inflation=inflation)
    real = tuple(
        Stretch(Rate((1 + rate.effective) / (1 + inflation) - 1, Basis(Quote.EFFECTIVE)), length)
        for rate, length in plan.rates
    )
    sheet.assume(f"The amounts are in today's money, so the real rate applies: {percent(real[0].rate.value)} a year.")
    return replace(plan, rates=real)
