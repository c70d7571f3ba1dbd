"""Single sums, annuities, perpetuities, savings goals, inflation and plans in several stages."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.expressions import number
from pvchat.core.figures import Style
from pvchat.core.flows import Series, Sum
from pvchat.core.periods import frequency_adjective
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import NOW, ZERO, Basis, Quote
from pvchat.core.solution import Solution, Working
from pvchat.families.plan import totals as plan_totals
from pvchat.families.plan.details import add_details
from pvchat.families.plan.formula import formula
from pvchat.families.plan.rate import pre_tax_rate, with_rate
from pvchat.families.plan.request import Plan
from pvchat.families.plan.term import open_series, runs_out, with_term
from pvchat.families.plan.timeline import entries, focal_date, prepared, unknown_of
from pvchat.families.shared.compounding import rate_label
from pvchat.families.shared.discounting import date_words
from pvchat.families.shared.equation import solve_amount
from pvchat.families.shared.time_spans import answer_time, time_display, time_unit
from pvchat.finance import timeline

_SYMBOLS = {Ask.PRESENT_VALUE: "PV", Ask.FUTURE_VALUE: "FV", Ask.PAYMENT: "PMT"}
_HALF_CENT = Decimal("0.005")


def solve(request: Plan, style: Style) -> Solution:
    work = Working(style)
    unknown = unknown_of(request)
    posed = prepared(work, request)
    solved = _with_unknown(work, posed, unknown)
    spreadsheet = formula(posed, solved, unknown)
    if request.ask is not unknown:
        work.details.insert(0, work.answers.pop())
        spreadsheet = plan_totals.answer(work, solved, unknown, spreadsheet if unknown is Ask.FUTURE_VALUE else None)
    add_details(work, posed, solved, unknown)
    return work.solution(spreadsheet)


def solved_plan(request: Plan) -> Plan:
    """The plan with its unknown filled in, its flows fitted to its term, and its rates after any tax."""
    work = Working(Style())
    unknown = unknown_of(request)
    return replace(_with_unknown(work, prepared(work, request), unknown), tax=ZERO)


def _with_unknown(work: Working, plan: Plan, unknown: Ask) -> Plan:
    if unknown is Ask.RATE:
        solved = with_rate(work, plan)
        work.answer(rate_label(_rate_name(plan), plan.basis), pre_tax_rate(work, solved), "rate")
    elif unknown is Ask.TERM:
        solved = with_term(work, plan)
        _answer_term(work, plan, solved)
    else:
        solved = _with_amount(work, plan, unknown)
    return solved


def _with_amount(work: Working, plan: Plan, unknown: Ask) -> Plan:
    label = _amount_label(plan, unknown)
    amount = solve_amount(
        work, entries(plan), plan.rates, focal_date(plan), label.capitalize(), _SYMBOLS[unknown]
    ).value
    if not any(step.expression for step in work.steps):
        why = "No interest is earned on the way, so the amount stays as it is."
        work.step(label.capitalize(), f"{_SYMBOLS[unknown]} = amount × 1", number(amount) * 1, "money", why)
    if unknown is Ask.FUTURE_VALUE:
        _check_money_lasts(work, plan, amount)
    elif amount < -_HALF_CENT:
        raise _needless(work, plan, unknown, amount)
    amount = max(amount, ZERO)
    work.answer(label, amount, "number" if plan.relative else "money")
    if unknown is Ask.PAYMENT:
        flows = (flow._replace(amount=amount) if flow.amount is None else flow for flow in plan.flows)
        return replace(plan, flows=tuple(flows))
    return replace(plan, opening=amount) if unknown is Ask.PRESENT_VALUE else replace(plan, closing=amount)


def _rate_name(plan: Plan) -> str:
    """A plan does not say whether it is a deposit or an asset, but only a bank compounds within the year."""
    if plan.prices:
        return "inflation rate"
    return "return or interest rate" if plan.basis in (Basis(), Basis(Quote.EFFECTIVE)) else "interest rate"


def _amount_label(plan: Plan, unknown: Ask) -> str:
    if unknown is Ask.PRESENT_VALUE:
        return "buying power" if plan.prices else "present value"
    if unknown is Ask.FUTURE_VALUE:
        return "growth multiple" if plan.relative else "future cost" if plan.prices else "future value"
    flow, *others = (flow for flow in plan.flows if flow.amount is None)
    name = _payment_name(plan)
    if not isinstance(flow, Series) or any(not isinstance(o, Series) or o.per_year != flow.per_year for o in others):
        return f"each {name}" if others else name
    label = f"{frequency_adjective(flow.per_year)} {name}" if flow.every == 1 else name
    return f"first {label}" if flow.growth or flow.gradient else label


def _payment_name(plan: Plan) -> str:
    ways = {flow.outgoing for flow in plan.flows if flow.amount is None}
    if any(isinstance(flow, Sum) and flow.amount is None for flow in plan.flows):
        return "payment"  # It settles debts.
    if ways != {True}:
        return "deposit" if ways == {False} else "payment"
    # With nothing paid in but a starting sum, that may be savings, an annuity's price or a debt.
    return "withdrawal" if any(not flow.outgoing for flow in plan.flows) else "withdrawal or payment"


def _check_money_lasts(work: Working, plan: Plan, closing: Decimal) -> None:
    term = plan.term or NOW
    flows = [flow for _, flow in entries(plan) if flow.amount is not None]
    checks = {timeline.ends(flow) for flow in plan.flows if flow.outgoing and timeline.ends(flow).years < term.years}
    lowest = min([closing, *(timeline.net_value(timeline.until(flows, date), plan.rates, date) for date in checks)])
    if lowest >= -_HALF_CENT:
        return
    date = runs_out(plan) if any(flow.outgoing for flow in plan.flows) else None
    when = f" {date_words(date)}" if date else ""
    raise Unsolvable(
        f"The money runs out{when}, so the balance would fall to {work.style.money(lowest)}. "
        "Take out less, or ask how long it lasts."
    )


def _needless(work: Working, plan: Plan, unknown: Ask, amount: Decimal) -> Unsolvable:
    """Why the amount came out negative."""
    if unknown is Ask.PRESENT_VALUE:
        return Unsolvable(
            "Nothing is needed today: the payments alone more than meet the goal, "
            f"by {work.style.money(-amount)} in today's value."
        )
    date = focal_date(plan)
    known = [flow if flow.amount is not None else flow._replace(amount=ZERO) for _, flow in entries(plan)]
    have, need = (
        work.style.money(abs(timeline.net_value((f for f in known if f.outgoing is side), plan.rates, date)))
        for side in (False, True)
    )
    figures = f"what is paid in is worth {have} {date_words(date)}, against the {need} needed"
    if all(flow.outgoing for flow in plan.flows if flow.amount is None):
        return Unsolvable(f"Nothing can be taken out: even with no withdrawals, {figures}.")
    return Unsolvable(f"The goal is already met: even with no payments, {figures}.")


def _answer_term(work: Working, posed: Plan, solved: Plan) -> None:
    term, series = solved.term or NOW, open_series(posed)
    if series is None or series.start.years >= term.years:
        answer_time(work, "term", term)
        return
    running = term._replace(length=term.minus(series.start).periods(term.per_year))
    count = running.periods(series.per_year) / series.every
    if not series.start.length:
        answer_time(work, "term", term, count)
        return
    answer_time(work, "term from today", term)
    unit, display = time_unit(running), time_display(work.style, running, count)
    work.detail("withdrawals last" if series.outgoing else "payments last", running.length, unit, display)
