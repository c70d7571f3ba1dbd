"""NPV, IRR, MIRR and FVSCHEDULE: the functions of a list."""

from decimal import Decimal
from math import prod

from pvchat.core.expressions import Expr, number
from pvchat.core.figures import percent
from pvchat.core.problems import Unsolvable
from pvchat.core.solution import Working
from pvchat.finance.rates import steady_growth
from pvchat.finance.roots import rates_of_return

Timed = list[tuple[Expr, Expr]]  # amounts, each with the number of periods by which it is moved

_TERMS_SHOWN = 12


def net_present_value(work: Working, i: Expr, flows: list[Expr]) -> Expr:
    total = moved(work, [(number(t), flow) for t, flow in enumerate(flows, 1)], i, forward=False)
    why = "A spreadsheet's NPV puts the first value one period from now, and discounts each one to today."
    return work.step("Discount each flow", "NPV = Σ CF / (1 + i)^t, from t = 1", total, "money", why)


def internal_rates(work: Working, flows: list[Expr]) -> list[Expr]:
    """Every internal rate of return, lowest first."""
    check_both_signs(flows)
    roots = rates_of_return(range(len(flows)), [flow.value for flow in flows])
    if not roots:
        raise Unsolvable("These flows have no IRR: their NPV is not zero at any rate above -100%.")
    found = []
    for root in roots:
        why = "No formula gives this rate, so it is found by a search that needs no guess."
        i = work.found("Internal rate of return", "the i at which Σ CF / (1 + i)^t is zero", root, "rate", why)
        if any(flow.value < 0 for flow in flows[1:]):
            cost, why = moved(work, _outflows(flows), i, forward=False), "The outflows are discounted at that rate."
            work.step(f"Outflows at {percent(root)}", "Σ outflow / (1 + i)^t", cost, "money", why)
        inflows = moved(work, [(number(t), flow) for t, flow in enumerate(flows) if flow.value > 0], i, forward=False)
        why = "At that rate the inflows are worth exactly what the outflows cost."
        work.step(f"Check at {percent(root)}", "Σ inflow / (1 + i)^t = PV of outflows", inflows, "money", why)
        found.append(i)
    return found


def modified_rate(work: Working, flows: list[Expr], finance: Expr, reinvestment: Expr) -> Expr:
    check_both_signs(flows)
    n = len(flows) - 1
    inflows = [(number(n - t), flow) for t, flow in enumerate(flows) if flow.value > 0]
    why = "The outflows are discounted to the start at the finance rate."
    cost = moved(work, _outflows(flows), finance, forward=False)
    cost = work.step("Outflows today", "PV = Σ outflow / (1 + f)^t", cost, "money", why)
    why = "The inflows grow to the end at the reinvestment rate."
    gain = moved(work, inflows, reinvestment, forward=True)
    gain = work.step("Inflows at the end", "FV = Σ inflow × (1 + r)^(n − t)", gain, "money", why)
    why = "The MIRR is the steady growth that turns the one into the other."
    return work.step("MIRR", "MIRR = (FV / PV)^(1 / n) − 1", steady_growth(gain / cost, number(n)), "rate", why)


def scheduled_value(work: Working, principal: Expr, rates: list[Expr]) -> Expr:
    value = prod((1 + rate for rate in rates), start=principal)
    why = "The sum grows by each period's own rate in turn."
    return work.step("Future value", "FV = PV × (1 + i₁) × (1 + i₂) × …", value, "money", why)


def moved(work: Working, flows: Timed, i: Expr, forward: bool) -> Expr:
    """The sum of the flows, each compounded or discounted. A long list is spelt out only at its start."""
    growth = 1 + i

    def term(periods: Expr, flow: Expr) -> Expr:
        if not periods.value:
            return flow
        return flow * growth**periods if forward else flow / growth**periods

    shown, rest = (flows, []) if len(flows) <= _TERMS_SHOWN + 1 else (flows[:_TERMS_SHOWN], flows[_TERMS_SHOWN:])
    terms = [term(*flow) for flow in shown]
    if rest:
        value = sum((flow.value * growth.value ** (t.value if forward else -t.value) for t, flow in rest), Decimal(0))
        why = "There are too many to write out, and each is treated as the first ones are."
        terms.append(work.found(f"The last {len(rest):,} flows", "added up one by one", value, "money", why))
    return sum(terms[1:], terms[0])


def _outflows(flows: list[Expr]) -> Timed:
    return [(number(t), number(-flow.value)) for t, flow in enumerate(flows) if flow.value < 0]


def check_both_signs(flows: list[Expr]) -> None:
    if not min(flow.value for flow in flows) < 0 < max(flow.value for flow in flows):
        raise Unsolvable("A rate of return needs at least one negative flow and one positive flow.")
