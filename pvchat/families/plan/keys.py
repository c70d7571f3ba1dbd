"""A plan on a calculator: a run of the time-value keys for each stage, or else the cash-flow worksheet."""

from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from pvchat.core.asks import Ask
from pvchat.core.flows import Series, Stretch, Sum
from pvchat.core.quantities import NOW, ONE, ZERO, Term
from pvchat.families.hooks.keys import Run, TimeValue, at_rate, worksheet
from pvchat.families.plan.request import Earning, Plan
from pvchat.families.plan.solve import solved_plan
from pvchat.families.plan.timeline import is_simple, unknown_of
from pvchat.families.plan.totals import is_endless
from pvchat.families.shared.discounting import date_words
from pvchat.finance import timeline

_MOST_STAGES = 4


class _Stage(NamedTuple):
    """A stretch of time with one rate and at most one level payment, and every key filled in."""

    start: Term
    end: Term
    keys: TimeValue
    series: Series


def of_plan(plan: Plan) -> list[Run]:
    unknown, solved = unknown_of(plan), solved_plan(plan)
    if is_simple(solved) or is_endless(solved) or (solved.term or NOW).endless:
        return []
    runs = _by_stages(plan, solved, unknown) or _net_of_growth(solved, unknown) or _by_worksheet(solved, unknown)
    if runs and plan.ask is not unknown and not runs[-1].gives:
        runs[-1] = runs[-1]._replace(gives=unknown.value)
    if runs and plan.tax:
        runs[0] = runs[0]._replace(note=f"The rate is the one after tax. {runs[0].note}".strip())
    return runs


def of_earning(request: Earning) -> list[Run]:
    unit = Plan(Ask.FUTURE_VALUE, ONE, None, request.term, (Stretch(request.rate),), tax=request.tax)
    note = "Less 1, that is the interest on 1. Divide the interest by it for the sum that earns it."
    return [run._replace(gives="future value of 1", note=f"{run.note} {note}".strip()) for run in of_plan(unit)]


def _by_stages(plan: Plan, solved: Plan, unknown: Ask) -> list[Run]:
    """The balance is carried forward to the stage with the unknown, and back to it from the end."""
    stages = _stages(solved)
    place = _place_of_unknown(plan, solved, stages, unknown)
    if place is None:
        return []
    forward = [each.keys._replace(fv=None, gives=f"balance {date_words(each.end)}") for each in stages[:place]]
    back = [each.keys._replace(pv=None, gives=f"value {date_words(each.start)}") for each in stages[:place:-1]]
    start, end, keys, _ = stages[place]
    if unknown is Ask.PRESENT_VALUE:
        keys = keys._replace(pv=None, gives="value of the later amounts" * bool(_lumps(solved, start)))
    elif unknown is Ask.FUTURE_VALUE:
        keys = keys._replace(fv=None, gives="balance before the last amount" * bool(_lumps(solved, end)))
    elif unknown is Ask.PAYMENT:
        keys = keys._replace(pmt=None)
    elif unknown is Ask.RATE:
        keys = keys._replace(iy=None, gives="rate")
    else:
        keys = keys._replace(n=None, gives="number of payments" if keys.pmt else "number of periods")
    return [*forward, *back, keys]


def _place_of_unknown(plan: Plan, solved: Plan, stages: list[_Stage], unknown: Ask) -> int | None:
    if not stages or (unknown is Ask.RATE and len(stages) > 1):
        return None
    if unknown is not Ask.PAYMENT:
        return 0 if unknown is Ask.PRESENT_VALUE else len(stages) - 1
    found = [flow for flow, posed in zip(solved.flows, plan.flows, strict=False) if posed.amount is None]
    places = [place for place, stage in enumerate(stages) if stage.series in found]
    return places[0] if len(places) == len(found) == 1 and len(solved.flows) == len(plan.flows) else None


def _stages(plan: Plan) -> list[_Stage]:
    """None where payments overlap or change, or a stage would open between two of them."""
    ends = [NOW, plan.term or NOW, *map(timeline.begins, plan.flows), *map(timeline.ends, plan.flows)]
    last = max(date.years for date in ends)
    changes = [spell.start for spell in timeline.spells(plan.rates) if spell.start.years < last]
    dates = sorted({round(date.years, 12): date for date in (*ends, *changes)}.values(), key=lambda date: date.years)
    if len(dates) - 1 > _MOST_STAGES:
        return []
    stages, balance = [], plan.opening or ZERO
    for start, end in pairwise(dates):
        middle = (start.years + end.years) / 2
        rate = next(spell.rate for spell in timeline.spells(plan.rates) if middle < spell.end.years)
        series = [f for f in plan.flows if isinstance(f, Series) and f.start.years < middle < timeline.ends(f).years]
        paid = series[0] if series else Series(ZERO, rate.basis.per_year, end.minus(start), start=start)
        if series[1:] or not timeline.is_level(paid) or start.minus(paid.start).periods(paid.per_year) % paid.every:
            return []
        part = paid._replace(start=start, length=end.minus(start))
        opening = balance + _lumps(plan, start)
        balance = timeline.net_value((Sum(opening, start), part), (Stretch(rate),), end)
        keys = at_rate(rate, paid.per_year, paid.every)._replace(
            n=timeline.payment_count(part),
            pv=-opening,
            pmt=-timeline.signed_amount(paid),
            fv=balance,
            begin=paid.due,
            note=f"PV takes in the amount {date_words(start)}." * bool(start.length and _lumps(plan, start)),
        )
        stages.append(_Stage(start, end, keys, paid))
    return stages


def _lumps(plan: Plan, date: Term) -> Decimal:
    """What is paid in at that date, less what goes out."""
    sums = (flow for flow in plan.flows if isinstance(flow, Sum) and flow.at.years == date.years)
    return sum(map(timeline.signed_amount, sums), ZERO)


def _net_of_growth(plan: Plan, unknown: Ask) -> list[Run]:
    """Growing payments are worth the same as level ones at the rate (1 + i) / (1 + g) − 1."""
    series, *others = plan.flows or (None,)
    if others or plan.rates[1:] or plan.closing or not isinstance(series, Series) or series.start.length:
        return []
    if not series.growth or series.steps_yearly or series.every > 1 or unknown in (Ask.RATE, Ask.FUTURE_VALUE):
        return []
    rise = 1 + series.growth
    net = (1 + plan.rates[0].rate.per_period(series.per_year)) / rise - 1
    payment = timeline.amount_of(series) / (1 if series.due else rise)
    note = "I/Y is the rate net of growth, (1 + i) / (1 + g) − 1."
    note += " PMT is the first payment divided by 1 + g." * (not series.due)
    count, opening = timeline.payment_count(series), plan.opening or ZERO
    keys = TimeValue(count, net * 100, -opening, payment, ZERO, begin=series.due, note=note)
    if unknown is Ask.PAYMENT:
        return [keys._replace(pmt=None, gives="payment before its first rise" * (not series.due))]
    return [keys._replace(n=None, gives="number of payments") if unknown is Ask.TERM else keys._replace(pv=None)]


def _by_worksheet(plan: Plan, unknown: Ask) -> list[Run]:
    term, rate = plan.term or NOW, plan.rates[0].rate
    if plan.rates[1:] or any(isinstance(flow, Series) and timeline.payment_count(flow) % 1 for flow in plan.flows):
        return []
    received = [flow._replace(outgoing=not flow.outgoing) for flow in plan.flows]
    opening, closing = Sum(plan.opening, NOW), Sum(plan.closing, term)
    if unknown is Ask.PRESENT_VALUE:
        return worksheet((*received, closing), rate)
    if unknown is Ask.RATE:
        return worksheet((opening._replace(outgoing=True), *received, closing), None, "rate for a period")
    today = worksheet((opening, *plan.flows), rate, "value today") if unknown is Ask.FUTURE_VALUE else []
    worth, per_year = timeline.net_value((opening, *plan.flows), plan.rates, NOW), rate.basis.per_year
    return today and [*today, at_rate(rate, per_year)._replace(n=term.periods(per_year), pv=-worth, fv=None)]
