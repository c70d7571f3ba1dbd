"""What inflation does to a plan; and with no other rate, a future cost, buying power or how fast prices rose."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import percent, rounded
from pvchat.core.flows import Stretch
from pvchat.core.frame import Slot
from pvchat.core.quantities import ONE, ZERO
from pvchat.families.facts import Facts, Misfit, Missing, Way
from pvchat.families.plan.request import InTodaysMoney, Plan
from pvchat.families.plan.todays_money import applied, has_a_goal, has_an_income
from pvchat.families.shared import quoting


def is_about_prices(facts: Facts, ask: str) -> bool:
    only_inflation = facts.has("inflation") and not facts.has("rate", "pay", "get", "put", "flow")
    return ask == "inflation" or (only_inflation and ask in ("pv", "fv", "real", "term"))


def prices(facts: Facts, ask: str) -> Plan:
    facts.ignore("freq", "quoted")  # A monthly cost inflates as any other price does.
    opening, closing, term = facts.money("pv"), facts.money("fv"), facts.time("term")
    multiple = 1 + (facts.number("interest") or ZERO) if facts.is_share("interest") else facts.number("multiple")
    if ask == "inflation":
        facts.refuse("inflation", "rate")
        if multiple is not None:
            opening = opening or ONE
            closing = closing or opening * multiple
        sums = facts.need("pv", opening), facts.need("fv", closing)
        return Plan(Ask.RATE, *sums, facts.need("term", term), (), prices=True)
    rates = (Stretch(facts.need("inflation", quoting.given_rate(facts, 1, name="inflation"))),)
    if ask == "term":
        facts.refuse("term")
        if multiple:
            return Plan(Ask.TERM, ONE, max(multiple, 1 / multiple), None, rates, relative=True, prices=True)
        low, high = sorted((facts.need("pv", opening), facts.need("fv", closing)))
        return Plan(Ask.TERM, low, high, None, rates, prices=True)
    if (opening is not None and closing is not None) or multiple or (ask != "real" and facts.has(ask)):
        raise Misfit
    if ask == "fv":
        return Plan(Ask.FUTURE_VALUE, facts.need("pv", opening), None, facts.need("term", term), rates, prices=True)
    amount = facts.need("fv", opening if closing is None else closing)
    return Plan(Ask.PRESENT_VALUE, None, amount, facts.need("term", term), rates, prices=True)


def adjusted(facts: Facts, plan: Plan, unknown: str) -> Plan:
    inflation = facts.rate("inflation")
    if facts.has("realrate"):
        facts.unapplied_inflation = inflation
        return replace(plan, ask=Ask.FUTURE_VALUE) if plan.ask is Ask.REAL_VALUE else plan
    if inflation is None:
        if plan.ask is Ask.REAL_VALUE:
            raise facts.missing("inflation")
        return plan
    if facts.has("todays", "realamounts") and not (unknown == "fv" and not any(flow.outgoing for flow in plan.flows)):
        return _in_todays_money(facts, plan, inflation)
    if plan.ask in (Ask.FUTURE_VALUE, Ask.REAL_VALUE, Ask.INTEREST) and plan.closing is None:
        return replace(plan, inflation=inflation)
    if facts.has("indexed"):
        return plan
    ways = Way("in today's money", adding=[Slot("todays")]), Way("ignore inflation", facts.slots("inflation"))
    raise Missing("todays", "Are the amounts in today's money?", *ways)


def _in_todays_money(facts: Facts, plan: Plan, inflation: Decimal) -> Plan:
    said = InTodaysMoney(plan, inflation, facts.has("indexed"))
    worked = applied(said)
    if has_a_goal(plan):
        given, goal = facts.style.given(rounded(plan.closing or ZERO)), facts.style.money(worked.closing or ZERO)
        facts.assume(f"With inflation, the goal of {given} will be {goal}.")
    elif has_an_income(said):
        facts.assume("The income is in today's money, so it rises with inflation from today.")
    elif not plan.rates or len({flow.outgoing for flow in plan.flows}) > 1 or facts.has("indexed", "grow"):
        raise Misfit
    else:
        real = percent(worked.rates[0].rate.value)
        facts.assume(f"The amounts are in today's money, so the real rate applies: {real} a year.")
    return replace(worked, said=said)
