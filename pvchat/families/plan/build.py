"""Single sums, annuities, perpetuities and savings goals: an opening sum, flows on the way and a closing sum."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import percent
from pvchat.core.flows import Series, Sum
from pvchat.core.quantities import NOW, ONE, ZERO, Basis, Quote
from pvchat.families.facts import Facts, Misfit
from pvchat.families.plan import build_inflation, build_timeline
from pvchat.families.plan.request import Plan
from pvchat.families.shared import quoting

_ASKS = {
    "pv": Ask.PRESENT_VALUE, "fv": Ask.FUTURE_VALUE, "pay": Ask.PAYMENT, "get": Ask.PAYMENT, "put": Ask.PAYMENT,
    "rate": Ask.RATE, "term": Ask.TERM, "count": Ask.PAYMENT_COUNT, "interest": Ask.INTEREST, "total": Ask.TOTAL_PAID,
    "real": Ask.REAL_VALUE,
}  # fmt: skip
_SOLVED = ("pv", "fv", "pay", "get", "put", "rate", "term")


def build(facts: Facts, ask: str) -> Plan:
    if build_inflation.is_about_prices(facts, ask):
        return build_inflation.prices(facts, ask)
    unknown = _unknown(facts, ask)
    if unknown in ("fv", "rate") and facts.has(unknown):
        raise Misfit
    layout = build_timeline.lay_out(facts, unknown)
    plan = Plan(_ASKS[ask], None, None, layout.term, layout.rates, layout.flows)
    plan = _directed(_with_sums(facts, plan, unknown), unknown)
    _check_enough(facts, plan, unknown)
    if unknown == "rate":
        plan = replace(plan, basis=_asked_basis(facts, plan))
    facts.ignore("as", "asper", "freq")
    if not plan.flows and ask in ("total", "count"):
        plan = replace(plan, ask=_ASKS[unknown])
    return build_inflation.adjusted(facts, replace(plan, tax=facts.rate("tax") or ZERO), unknown)


def _unknown(facts: Facts, ask: str) -> str:
    """What must be solved for, on the way to a figure such as the interest."""
    if ask in _SOLVED:
        return ask
    if ask in ("count", "real"):
        return "term" if ask == "count" else "fv"
    if other := next((other for other in facts.asks if other in (*_SOLVED, "count")), None):
        return _unknown(facts, other)
    if not facts.has("fv", "multiple"):
        if facts.has("pv", "get") and not facts.has("term", "for", "count", "until", "pay") and facts.has("get"):
            return "term" if facts.has("pv") else "pv"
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
        return replace(plan, closing=closing if closing is not None else _closing_from_interest(facts, plan))
    if unknown == "fv":
        return replace(plan, opening=opening or ZERO)
    multiple = 1 + (facts.number("interest") or ZERO) if facts.is_share("interest") else facts.number("multiple")
    if multiple is not None and opening is None and closing is None and not plan.flows:
        return replace(plan, opening=ONE, closing=multiple, relative=True)
    if multiple is not None and closing is None:
        closing = facts.need("pv", opening) * multiple
    elif multiple is not None and opening is None:
        opening = facts.need("fv", closing) / multiple
    elif (gain := facts.money("interest", of=opening)) is not None and not plan.flows:
        if closing is None:
            closing = facts.need("pv", opening) + gain
        elif opening is None:
            opening = closing - gain
        elif not facts.is_share("interest"):
            facts.check("interest", abs(closing - opening).copy_sign(gain), "The two amounts differ by")
    return replace(plan, opening=opening or ZERO, closing=closing or ZERO)


def _closing_from_interest(facts: Facts, plan: Plan) -> Decimal:
    """`What sum earns $500 of interest?` gives the closing sum only by way of the growth."""
    interest = facts.money("interest")
    if interest is None:
        return ZERO
    if plan.flows or len(plan.rates) != 1:
        raise Misfit
    rate, term = plan.rates[0].rate, plan.term or NOW
    growth = rate.value * term.years if rate.basis.quote is Quote.SIMPLE else (1 + rate.effective) ** term.years - 1
    if growth <= 0:
        raise Misfit
    closing = interest + interest / growth
    facts.assume(f"The interest is {percent(growth)} of the sum, so the final amount is {facts.style.money(closing)}.")
    return round(closing, 6)


def _directed(plan: Plan, unknown: str) -> Plan:
    """Flows that all go one way, with nothing on the other side, are being valued, whoever pays them."""
    directions = {flow.outgoing for flow in plan.flows}
    paid_in = plan.opening != 0 or False in directions
    paid_out = plan.closing != 0 or True in directions
    if len(directions) != 1 or (paid_in and paid_out):
        return plan
    return replace(plan, flows=tuple(flow._replace(outgoing=not paid_out) for flow in plan.flows))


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
