"""What inflation does to a plan; and with no other rate, a future cost, buying power or how fast prices rose."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import percent
from pvchat.core.flows import Series, Stretch, Sum
from pvchat.core.quantities import ONE, ZERO, Basis, Quote, Rate, Term
from pvchat.families.facts import Facts, Misfit, Missing
from pvchat.families.plan.request import Plan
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
    if facts.has("todays") and not (unknown == "fv" and not any(flow.outgoing for flow in plan.flows)):
        return _in_todays_money(facts, plan, inflation)
    if plan.ask in (Ask.FUTURE_VALUE, Ask.REAL_VALUE, Ask.INTEREST) and plan.closing is None:
        return replace(plan, inflation=inflation)
    if facts.has("indexed"):
        return plan
    raise Missing("todays", "Are the amounts in today's money?", ("in today's money", "ignore inflation"))


def _in_todays_money(facts: Facts, plan: Plan, inflation: Decimal) -> Plan:
    """A goal, or an income that follows saving, is inflated. Any other plan is worked at the real rate."""
    drawn = [flow for flow in plan.flows if flow.outgoing]
    if plan.closing and plan.term and not drawn:
        goal = round(plan.closing * (1 + inflation) ** plan.term.years, 6)
        facts.assume(
            f"With inflation, the goal of {facts.style.given(plan.closing)} will be {facts.style.money(goal)}."
        )
        return replace(plan, closing=goal, inflation=inflation)
    if drawn and (len(drawn) < len(plan.flows) or facts.has("indexed")) and all(flow.amount for flow in drawn):
        facts.assume("The income is in today's money, so it rises with inflation from today.")
        return replace(plan, flows=tuple(_inflated(flow, inflation) if flow.outgoing else flow for flow in plan.flows))
    if not plan.rates or (drawn and len(drawn) < len(plan.flows)) or facts.has("indexed", "grow"):
        raise Misfit
    real = tuple(
        Stretch(Rate((1 + rate.effective) / (1 + inflation) - 1, Basis(Quote.EFFECTIVE)), length)
        for rate, length in plan.rates
    )
    facts.assume(f"The amounts are in today's money, so the real rate applies: {percent(real[0].rate.value)} a year.")
    return replace(plan, rates=real)


def _inflated(flow: Sum | Series, inflation: Decimal) -> Sum | Series:
    def grown(time: Term) -> Decimal:
        return round((flow.amount or ONE) * (1 + inflation) ** time.years, 6)

    if isinstance(flow, Sum):
        return flow._replace(amount=grown(flow.at))
    gap = Term(Decimal(flow.every), flow.per_year)
    growth = round((1 + inflation) ** gap.years - 1, 14).normalize()
    first = flow.start if flow.due else flow.start.plus(gap)
    return flow._replace(amount=grown(first), growth=growth, steps_yearly=False)
