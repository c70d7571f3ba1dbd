"""What a project is sold for: a multiple of its earnings, its income at a cap rate, or a price less costs."""

from decimal import Decimal

from pvchat.core.figures import exact_percent
from pvchat.core.flows import Listed, Series, Sum
from pvchat.core.quantities import ZERO, Term
from pvchat.old_reader.sheet import Missing, Sheet

Flow = Sum | Series | Listed


def with_exit(sheet: Sheet, flows: list[Flow], life: Term) -> list[Flow]:
    if sheet.peek("exit_multiple", "ebitda"):
        value = sheet.need("exit_multiple").value * _earnings(sheet, flows, life)
        sheet.assume(f"The exit value is {sheet.style.given(value)}.")
        flows = [*flows, Sum(value, life)]
    elif sheet.peek("exit_cap"):
        flows = [*flows, Sum(_capitalized_income(sheet, flows, life), life)]
    return _net_of_selling_costs(sheet, flows)


def _earnings(sheet: Sheet, flows: list[Flow], life: Term) -> Decimal:
    """What the multiple is of: EBITDA, or the last cash flow where it says so."""
    last = flows[-1]
    if not sheet.says("EBITDA") and "INFLOW" in sheet.need("exit_multiple").seen.get(">", ()):
        if isinstance(last, Listed):
            return last.amounts[-1]
        if isinstance(last, Sum) and last.amount and last.at.years == life.years:
            return last.amount
    return sheet.need("ebitda").value


def _capitalized_income(sheet: Sheet, flows: list[Flow], life: Term) -> Decimal:
    cap = sheet.need("exit_cap").share
    runs = [flow for flow in flows if isinstance(flow, Series)]
    if len(runs) != 1 or not runs[0].amount or runs[0].outgoing or runs[0].gradient or runs[0].start.length:
        raise Missing("closing", "What is it sold for? I can apply a cap rate only to one stream of net income.")
    run = runs[0]
    steps = life.years * (1 if run.steps_yearly else run.per_year)
    income = (run.amount or ZERO) * run.per_year / run.every * (1 + run.growth) ** steps
    value = round(income / cap, 8)
    sheet.assume(
        f"It is sold for {sheet.style.money(value)}: the income of the year after the sale, "
        f"{sheet.style.money(income)}, divided by {exact_percent(cap)}."
    )
    return value


def _net_of_selling_costs(sheet: Sheet, flows: list[Flow]) -> list[Flow]:
    sale = flows[-1]
    if not (sheet.peek("fee") and sheet.says("SELL") and isinstance(sale, Sum) and sale.amount and not sale.outgoing):
        return flows
    net = sale.amount - sheet.total("fee", of=sale.amount)
    sheet.assume(f"After its costs, the sale brings in {sheet.style.given(net)}.")
    return [*flows[:-1], sale._replace(amount=net)]
