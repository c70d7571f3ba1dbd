"""The rate that a plan must earn."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.expressions import number, percentage
from pvchat.core.flows import Series, Stretch
from pvchat.core.periods import period_name
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import NOW, Quote, Rate, Term
from pvchat.core.solution import Working
from pvchat.families.plan.request import Plan
from pvchat.families.plan.timeline import entries, focal_date
from pvchat.families.shared.annuities import check_series
from pvchat.families.shared.compounding import period_count, rate_on_basis
from pvchat.families.shared.equation import several_rates, solve_rate
from pvchat.finance import timeline
from pvchat.finance.rates import before_tax, steady_growth


def with_rate(work: Working, plan: Plan) -> Plan:
    """The plan with the rate that it must earn after any tax."""
    listed = entries(plan)
    if not any(flow.amount and not flow.outgoing for _, flow in listed):
        raise Unsolvable("Nothing is paid in, so there is nothing for a rate to grow. Give the starting sum or price.")
    if not any(flow.outgoing for _, flow in listed):
        raise Unsolvable("Nothing comes back, which is a loss of 100%, not a rate. Give the amount at the end.")
    match plan:
        case Plan(opening=Decimal() as opening, closing=Decimal() as closing, term=Term() as term, flows=()):
            rate = _of_single_sum(work, plan, opening, closing, term)
        case Plan(opening=Decimal() as opening, flows=(Series() as series,)) if _is_plain_perpetuity(series):
            rate = _of_perpetuity(work, plan, opening, series)
        case _:
            rates = solve_rate(work, listed, plan.basis, focal_date(plan))
            if len(rates) != 1:
                raise several_rates(rates) if rates else _no_rate(work, plan)
            rate = rates[0]
    return replace(plan, rates=(Stretch(Rate(rate, plan.basis)),))


def pre_tax_rate(work: Working, plan: Plan) -> Decimal:
    rate = plan.rates[0].rate.value
    if not plan.tax:
        return rate
    why = "Tax takes a share of the return, so the rate before tax has to be that much higher."
    expr = before_tax(percentage(rate), percentage(plan.tax))
    return work.step("Rate before tax", "rate = r / (1 − tax)", expr, "rate", why).value


def _of_single_sum(work: Working, plan: Plan, opening: Decimal, closing: Decimal, term: Term) -> Decimal:
    if not term.length:
        raise Unsolvable("No time passes, so there is no rate to find. Give a term above zero.")
    if opening * closing < 0:
        raise Unsolvable("No rate turns a positive sum into a negative one, or the other way about.")
    quote, per_year = plan.basis
    multiple = number(closing) if opening == 1 else number(closing) / opening
    if quote is Quote.SIMPLE:
        why = "Simple interest is the same every year, so the gain is shared equally among the years."
        years = period_count(work, term, 1, symbol="t")
        return work.step("Yearly rate", "r = (FV / PV − 1) / t", (multiple - 1) / years, "rate", why).value
    if quote is Quote.CONTINUOUS:
        why = "Taking logarithms of FV = PV × e^(r × t) leaves the rate on its own."
        years = period_count(work, term, 1, symbol="t")
        return work.step("Yearly rate", "r = ln(FV / PV) / t", multiple.ln() / years, "rate", why).value
    expr = steady_growth(multiple, period_count(work, term, per_year))
    why = "Taking the n-th root of FV = PV × (1 + i)^n leaves the rate on its own."
    periodic = work.step(f"Rate per {period_name(per_year)}", "i = (FV / PV)^(1 / n) − 1", expr, "rate", why)
    return rate_on_basis(work, periodic, per_year, plan.basis).value


def _is_plain_perpetuity(series: Series) -> bool:
    unusual = series.due or series.gradient or series.steps_yearly or series.every > 1 or series.start.length
    return series.outgoing and timeline.ends(series).endless and not unusual


def _of_perpetuity(work: Working, plan: Plan, price: Decimal, series: Series) -> Decimal:
    check_series(series)
    formula, expr = "i = PMT / PV", number(timeline.amount_of(series)) / price
    if series.growth:
        formula, expr = f"{formula} + g", expr + percentage(series.growth)
    why = "A perpetuity is worth its first payment divided by the rate less any growth; this is that turned round."
    periodic = work.step(f"Rate per {period_name(series.per_year)}", formula, expr, "rate", why)
    return rate_on_basis(work, periodic, series.per_year, plan.basis).value


def _no_rate(work: Working, plan: Plan) -> Unsolvable:
    flows = [flow for _, flow in entries(plan)]
    if any(timeline.ends(flow).endless for flow in flows):
        return Unsolvable("No rate makes these payments worth what is paid for them. Check the amounts.")
    paid_in, outgoing = (
        work.style.money(abs(timeline.net_value((f for f in flows if f.outgoing is side), timeline.NO_INTEREST, NOW)))
        for side in (False, True)
    )
    return Unsolvable(
        f"No rate above -100% turns the {paid_in} paid in into the {outgoing} that comes out at those dates. "
        "Check the amounts."
    )
