"""The figures shown beside a plan's answer: its totals, the rule of 72, and what inflation leaves."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import percent, rounded
from pvchat.core.flows import Series, Stretch, Sum
from pvchat.core.quantities import NOW, ZERO, Rate, Term
from pvchat.core.solution import Working
from pvchat.families.plan.request import Plan
from pvchat.families.plan.term import open_series
from pvchat.families.plan.timeline import is_simple
from pvchat.families.plan.totals import ends_with_a_payment, gain_label, is_endless, sides
from pvchat.families.shared.time_spans import whole
from pvchat.finance import timeline
from pvchat.finance.timeline import NO_INTEREST


def add_details(work: Working, posed: Plan, plan: Plan, unknown: Ask) -> None:
    """`plan` is `posed` with its `unknown` found."""
    if not plan.relative and not is_endless(plan):
        counts_payments = unknown is Ask.TERM and plan.ask in (Ask.TERM, Ask.PAYMENT_COUNT)
        _add_totals(work, _in_whole_payments(work, posed, plan) if counts_payments else plan, unknown)
    if plan.ask in (Ask.TERM, Ask.RATE) and plan.opening and plan.closing == 2 * plan.opening and not plan.flows:
        _add_rule_of_72(work, plan)
    if plan.inflation is not None and plan.ask is not Ask.REAL_VALUE:
        _add_real_figures(work, plan, plan.inflation)


def _in_whole_payments(work: Working, posed: Plan, plan: Plan) -> Plan:
    """A solved term holds a fraction of a payment. In life the last deposit is whole, and the last withdrawal short."""
    series = open_series(posed)
    if series is None:
        return plan
    exact = (plan.term or NOW).minus(series.start).periods(series.per_year) / series.every
    count = whole(exact)
    if count < 1 or count == rounded(exact, 6):
        return plan
    length = Term(Decimal(count * series.every), series.per_year)
    end, series = series.start.plus(length), series._replace(length=length)
    flows = timeline.until(posed.flows, end)
    balance = timeline.net_value([Sum(plan.opening or ZERO, NOW), *flows], plan.rates, end)
    if not series.outgoing:
        work.detail(f"balance after {count:,} deposit{'s' * (count > 1)}", balance, "money")
        return replace(plan, term=end, flows=flows, closing=balance)
    lacking = ((plan.closing or ZERO) - balance) * timeline.growth(plan.rates, end, timeline.last_date(series))
    work.detail("last payment", timeline.payment(series, count - 1) - lacking, "money")
    return replace(plan, term=end, flows=(*flows, Sum(-lacking, end, outgoing=True)))


def _add_totals(work: Working, plan: Plan, unknown: Ask) -> None:
    went_in, came_out = (sum((timeline.value(flow, NO_INTEREST) for flow in side), ZERO) for side in sides(plan))
    if plan.flows and plan.ask is not Ask.TOTAL_PAID:
        if any(not flow.outgoing for flow in plan.flows):
            work.detail("total paid in", went_in, "money")
        elif ends_with_a_payment(plan, unknown):
            is_apart = any(isinstance(flow, Series) for flow in plan.flows)
            work.detail("total of the payments" + " and final sum" * is_apart, came_out, "money")
        else:
            work.detail("total of the payments", came_out - (plan.closing or ZERO), "money")
    if plan.ask is Ask.RATE and came_out < went_in and not plan.prices:
        work.detail("loss", went_in - came_out, "money")
    elif plan.ask is not Ask.INTEREST:
        work.detail(gain_label(plan), came_out - went_in, "money")


def _add_rule_of_72(work: Working, plan: Plan) -> None:
    rate, years = plan.rates[0].rate.yearly, (plan.term or NOW).years
    if is_simple(plan) or len(plan.rates) > 1:
        return
    if plan.ask is Ask.TERM:
        work.detail("rule of 72 estimate", Decimal("0.72") / rate, "years")
    else:
        work.detail("rule of 72 estimate", Decimal("0.72") / years, "rate")


def _add_real_figures(work: Working, plan: Plan, inflation: Decimal) -> None:
    if plan.closing and plan.term is not None:
        real = plan.closing * timeline.growth((Stretch(Rate(inflation)),), plan.term, NOW)
        work.detail("final sum in today's money", real, "number" if plan.relative else "money")
    if not plan.closing or plan.ask is Ask.RATE:
        for rate, _ in plan.rates:
            label = f"real rate at {percent(rate.yearly)}" if len(plan.rates) > 1 else "real rate"
            work.detail(label, (1 + rate.effective) / (1 + inflation) - 1, "rate")
