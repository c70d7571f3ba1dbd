"""Single sums, annuities, perpetuities and savings goals: an opening sum, flows on the way and a closing sum."""

from dataclasses import replace

from pvchat.core.asks import Ask
from pvchat.core.flows import Series, Sum
from pvchat.core.quantities import NOW, ONE, ZERO, Basis, Quote
from pvchat.families import registry
from pvchat.families.combined.request import Chain
from pvchat.families.facts import Facts, Misfit
from pvchat.families.plan import build_inflation, build_timeline
from pvchat.families.plan.request import Earning, Plan
from pvchat.families.shared import quoting

_ASKS = {
    "pv": Ask.PRESENT_VALUE, "fv": Ask.FUTURE_VALUE, "pay": Ask.PAYMENT, "get": Ask.PAYMENT, "put": Ask.PAYMENT,
    "rate": Ask.RATE, "term": Ask.TERM, "count": Ask.PAYMENT_COUNT, "interest": Ask.INTEREST, "total": Ask.TOTAL_PAID,
    "real": Ask.REAL_VALUE,
}  # fmt: skip
_SOLVED = ("pv", "fv", "pay", "get", "put", "rate", "term")


def build(facts: Facts, ask: str) -> Plan | Earning | Chain:
    facts.ignore("now")
    if build_inflation.is_about_prices(facts, ask):
        return build_inflation.prices(facts, ask)
    unknown = _unknown(facts, ask)
    if unknown in ("fv", "rate") and facts.has(unknown):
        raise Misfit
    layout = build_timeline.lay_out(facts, unknown)
    plan = Plan(_ASKS[ask], None, None, layout.term, layout.rates, layout.flows)
    if unknown in ("pv", "fv") and facts.has("interest") and not facts.has("pv", "fv"):
        return _sum_that_earns(facts, plan, unknown)
    plan = _directed(facts, _with_sums(facts, plan, unknown))
    _check_enough(facts, plan, unknown)
    if unknown == "rate":
        plan = replace(plan, basis=_asked_basis(facts, plan))
    facts.ignore("as", "asper", "freq")
    if not plan.flows and ask in ("total", "count"):
        plan = replace(plan, ask=_ASKS[unknown])
    plan = build_inflation.adjusted(facts, replace(plan, tax=facts.rate("tax") or ZERO), unknown)
    return _saving_then_drawing(plan) or plan


def _saving_then_drawing(plan: Plan) -> Chain | None:
    """How long withdrawals last is counted from when they start, so the saving before them is a question of its own."""
    last = plan.flows[-1] if plan.flows and plan.term is None else None
    if not isinstance(last, Series) or not last.outgoing or last.length or not last.start.length or not plan.flows[1:]:
        return None
    if any(flow.outgoing or (isinstance(flow, Series) and not flow.length) for flow in plan.flows[:-1]):
        return None
    earlier = plan.rates[:-1] or plan.rates
    rates = (*earlier[:-1], earlier[-1]._replace(length=None))
    saving = replace(plan, ask=Ask.FUTURE_VALUE, closing=None, term=last.start, rates=rates, flows=plan.flows[:-1])
    pot = registry.solve(saving).answers[0].value
    return Chain(saving, replace(plan, opening=pot, rates=plan.rates[-1:], flows=(last._replace(start=NOW),)))


def _unknown(facts: Facts, ask: str) -> str:
    """What must be solved for, on the way to a figure such as the interest."""
    if ask in _SOLVED:
        return ask
    if ask in ("count", "real"):
        return "term" if ask == "count" else "fv"
    if other := next((other for other in facts.asks if other in (*_SOLVED, "count")), None):
        return _unknown(facts, other)
    if said := next((name for name in _SOLVED if facts.has(f"finds:{name}")), None):
        return said
    if not facts.has("fv", "multiple"):
        if facts.has("get") and not facts.has("term", "for", "count", "until", "pay"):
            return "term" if facts.has("pv") else "pv"
        if ask == "total" and facts.has("freq") and not facts.has("pay", "get"):
            return "get"
        return "pv" if facts.has("get") and not facts.has("pv", "pay") else "fv"
    if not facts.has("pv", "pay", "get"):
        return "pay" if facts.has("freq") else "pv"
    return "term" if facts.has("rate") else "rate"


def _with_sums(facts: Facts, plan: Plan, unknown: str) -> Plan:
    opening, closing = facts.money("pv"), facts.money("fv")
    opening, closing = (amount and abs(amount) for amount in (opening, closing))
    if unknown == "pv":
        if opening is not None:  # what is paid down is part of a present value
            if not plan.flows:
                raise Misfit
            plan = replace(plan, flows=(Sum(opening, NOW, plan.flows[0].outgoing), *plan.flows))
        return replace(plan, closing=closing or ZERO)
    if unknown == "fv":
        return replace(plan, opening=opening or ZERO)
    if opening and closing:
        if not plan.flows:
            facts.check("interest", closing - opening, "The gain is", of=opening, source="fv")
        facts.ignore("interest")
        multiplied = opening * (facts.number("multiple") or closing / opening)
        facts.check("fv", multiplied, "That multiple would make it", source="multiple")
        return replace(plan, opening=opening, closing=closing)
    multiple = 1 + (facts.number("interest") or ZERO) if facts.is_share("interest") else facts.number("multiple")
    if multiple is not None and opening is None and closing is None and not plan.flows:
        return replace(plan, opening=ONE, closing=multiple, relative=True)
    if multiple is not None and closing is None:
        closing = facts.need("pv", opening) * multiple
    elif multiple is not None and opening is None:
        opening = facts.need("fv", closing) / multiple
    elif (gain := facts.money("interest")) is not None and not plan.flows:
        if closing is None:
            closing = facts.need("pv", opening) + gain
        else:
            opening = closing - gain
    return replace(plan, opening=opening or ZERO, closing=closing or ZERO)


def _sum_that_earns(facts: Facts, plan: Plan, unknown: str) -> Earning:
    interest = facts.need("interest", facts.money("interest"))
    if plan.flows or len(plan.rates) > 1 or plan.ask in (Ask.INTEREST, Ask.REAL_VALUE):
        raise Misfit
    rate, term = facts.need("rate", next(iter(plan.rates), None)).rate, facts.need("term", plan.term)
    facts.ignore("as", "asper", "freq")
    return Earning(_ASKS[unknown], interest, rate, term, facts.rate("tax") or ZERO)


def _directed(facts: Facts, plan: Plan) -> Plan:
    """Flows that all go one way, with nothing on the other side, are being valued, whoever pays them."""
    directions = {flow.outgoing for flow in plan.flows}
    paid_in = plan.opening != 0 or False in directions
    paid_out = plan.closing != 0 or True in directions
    is_a_lease = plan.opening != 0 and plan.closing is not None and facts.has("rent")  # Its rents repay its worth.
    if len(directions) != 1 or (paid_in and paid_out and not is_a_lease):
        return plan
    is_deferred = all(isinstance(flow, Series) and flow.start.length for flow in plan.flows)  # as only a debt is
    if plan.opening and not (is_a_lease or is_deferred):
        raise facts.missing("fv")  # Savings and deposits, with no goal.
    return replace(plan, flows=tuple(flow._replace(outgoing=plan.opening != 0) for flow in plan.flows))


def _check_enough(facts: Facts, plan: Plan, unknown: str) -> None:
    sides = (plan.opening != 0) + (plan.closing != 0) + len(plan.flows)
    if sides < 2:
        if unknown in ("fv", "get"):
            raise facts.missing("pv")
        raise facts.missing("pv" if plan.closing and unknown != "pv" else "fv")
    if unknown != "rate" and not plan.rates:
        raise facts.missing("rate")
    if unknown != "term" and plan.term is None:
        raise facts.missing("term")


def _asked_basis(facts: Facts, plan: Plan) -> Basis:
    is_short_loan = not plan.flows and (plan.term or NOW).years < 1
    if is_short_loan and facts.has("apr") and not facts.has("comp", "as", "asper"):
        return Basis(Quote.SIMPLE)
    series = (flow for flow in plan.flows if isinstance(flow, Series) and flow.every == 1)
    return quoting.asked_basis(facts, next((flow.per_year for flow in series), None))
