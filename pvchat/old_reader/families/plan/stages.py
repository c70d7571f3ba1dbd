"""Plans in several stages: rates that change, saving and then spending, or sums at several dates."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.flows import Series, Stretch, Sum
from pvchat.core.quantities import NOW, ZERO, Term
from pvchat.families.plan.request import Plan
from pvchat.finance.timeline import net_value
from pvchat.old_reader import clock, quoting
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.families.plan import adjustments, doubts
from pvchat.old_reader.families.plan.directions import outgoing_test
from pvchat.old_reader.families.plan.stretches import rate_changes, stretches_of
from pvchat.old_reader.families.plan.timeline import horizon, with_saving_time
from pvchat.old_reader.layout import FOLLOWS_ON, Layout, lay_out, refuse_a_later_today
from pvchat.old_reader.series import shapes
from pvchat.old_reader.sheet import Misfit, Missing, Sheet, distinct


def is_staged(sheet: Sheet, unknown: Ask, payments: list[Fact], rates: list[Fact]) -> bool:
    several_runs = len(payments) > 1 and (len(distinct(payments)) > 1 or payments[0].stage != payments[-1].stage)
    several_sums = sheet.peek("flow") or len(distinct(sheet.peek("opening"))) > 1
    if several_runs or several_sums or rate_changes(sheet, rates):
        return True
    if unknown is Ask.TERM:
        return False
    per_year = next((fact.per for fact in sheet.peek("pays", "rate_period", "compounds") if fact.per), 1)
    times = distinct(clock.times(sheet.scratch(), per_year))
    return len(times) + bool(sheet.peek("forever")) > 1 or any(time.since for time in times)


def build(sheet: Sheet, unknown: Ask, payments: list[Fact], rates: list[Fact], growths: list[Fact]) -> Plan:
    lumps = sheet.peek("opening", "flow", "closing")
    if unknown is Ask.PRESENT_VALUE:
        lumps = [fact for fact in lumps if fact.held != "opening"]
    if unknown is Ask.TERM:
        return _drawn_after_saving(sheet, payments, rates, growths)
    if sheet.says("OR") and _are_apart([*payments, *lumps]):
        raise Misfit
    if len(payments) == 2 and payments[0].stage == payments[1].stage:
        payments = distinct(payments)
    doubts.of_stages(sheet, unknown)
    outgoing = outgoing_test(sheet, unknown, payments, lumps)
    layout = lay_out(sheet, payments, lumps, growths, outgoing, saving_first=True)
    layout = _with_counts(_without_restated_starts(with_saving_time(layout, unknown)))
    if unknown is Ask.PRESENT_VALUE:
        refuse_a_later_today(sheet, layout)
    stretches = stretches_of(sheet, rates, layout)
    term = horizon(sheet, layout, stretches.spare, stretches.covered)
    _check_fits(term, stretches.rates, layout)
    runs = [run if run.length else run._replace(length=_rest(run, term)) for run in layout.series.values()]
    if any(run.length and run.length.length <= 0 for run in runs):
        raise Misfit
    doubts.of_the_runs(sheet, runs)
    opening, closing = _undated_sums(sheet, unknown, layout)
    closing, sums = _dated_sums(unknown, layout, term, closing)
    flows: list[Sum | Series] = [*adjustments.paid_down(sheet, unknown), *runs, *sums]
    _check_balanced(unknown, opening, closing, flows, term)
    start = None if unknown is Ask.PRESENT_VALUE else opening
    end = None if unknown is Ask.FUTURE_VALUE else closing
    return Plan(unknown, start, end, term, stretches.rates, tuple(flows))


def _drawn_after_saving(sheet: Sheet, payments: list[Fact], rates: list[Fact], growths: list[Fact]) -> Plan:
    """How long the withdrawals last: the plan starts with what has been saved by then."""
    if len(payments) != 2 or len(distinct(rates)) != 1 or growths or sheet.peek("opening", "closing", "flow"):
        raise Misfit
    saved, drawn = sorted(payments, key=lambda fact: fact.leaning("withdrawn"))
    if not saved.leaning("withdrawn") < 0 < drawn.leaning("withdrawn"):
        raise Misfit
    doubts.of_stages(sheet, Ask.TERM)
    runs = shapes(sheet, payments, [])
    saving = clock.needed_term(sheet, runs[saved].per_year)
    rate = quoting.rate_of(sheet, rates[0], runs[saved].per_year)
    sheet.used.update(rates)
    deposits = (runs[saved]._replace(length=saving),)
    pot = round(net_value(deposits, (Stretch(rate),), saving), 2)
    sheet.assume(f"The time is counted from the end of the saving, which builds up {sheet.style.money(pot)}.")
    return Plan(Ask.TERM, pot, ZERO, None, (Stretch(rate),), (runs[drawn]._replace(outgoing=True),))


def _are_apart(amounts: list[Fact]) -> bool:
    return len({fact.side for fact in amounts if not fact.has("unknown")}) > 1


def _with_counts(layout: Layout) -> Layout:
    """A count of payments that stands far from its series is still its length, and not the whole term."""
    counts = [time for time in layout.spare if time.has("count")]
    endless = [fact for fact, series in layout.series.items() if series.length is None]
    if len(counts) != 1 or len(endless) != 1:
        return layout
    series = layout.series[endless[0]]
    length = Term(counts[0].value * series.every, series.per_year)
    return layout._replace(
        series=layout.series | {endless[0]: series._replace(length=length)},
        spare=[time for time in layout.spare if time is not counts[0]],
        ends=layout.ends | {counts[0]: series.start.plus(length)},
    )


def _without_restated_starts(layout: Layout) -> Layout:
    starts = {series.start.years for series in layout.series.values()}
    spare = [time for time in layout.spare if time.has("span", *FOLLOWS_ON) or time.term().years not in starts]
    return layout._replace(spare=spare)


def _check_fits(term: Term, rates: tuple[Stretch, ...], layout: Layout) -> None:
    if len(rates) > 1 and sum((stretch.length or NOW).years for stretch in rates) >= term.years:
        raise Misfit  # The last rate would never apply.
    if term.endless and all(series.length and not series.length.endless for series in layout.series.values()):
        raise Misfit


def _rest(series: Series, term: Term) -> Term:
    if term.years <= series.start.years:
        raise Missing("term", "For how long do the payments run?")
    return term.minus(series.start)


def _undated_sums(sheet: Sheet, unknown: Ask, layout: Layout) -> tuple[Decimal, Decimal]:
    """A sum with no time must be the opening one, a part of it, or the closing one."""
    opening = closing = ZERO
    for fact in distinct(layout.undated):
        adds_on = not fact.lead.isdisjoint({"plus", "+", "another", "and"})
        if fact in sheet.peek("closing") and unknown is not Ask.FUTURE_VALUE and not closing:
            closing = abs(fact.value)
        elif fact in sheet.peek("opening") and (adds_on or not opening):
            opening += abs(fact.value)
        else:
            raise Missing("term", f"When does “{fact.text}” fall?", (fact.span,))
    return opening, closing


def _dated_sums(unknown: Ask, layout: Layout, term: Term, closing: Decimal) -> tuple[Decimal, list[Sum]]:
    """The closing sum, which may be one that is taken out at the very end, and the others."""
    others = []
    for lump in layout.sums.values():
        if lump.outgoing and lump.at.years == term.years and not closing and unknown is not Ask.FUTURE_VALUE:
            closing = lump.amount or ZERO
        else:
            others.append(lump)
    return closing, others


def _check_balanced(unknown: Ask, opening: Decimal, closing: Decimal, flows: list[Sum | Series], term: Term) -> None:
    goes_in = bool(opening) or unknown is Ask.PRESENT_VALUE or any(not flow.outgoing for flow in flows)
    comes_out = bool(closing) or unknown is Ask.FUTURE_VALUE or any(flow.outgoing for flow in flows)
    if not goes_in or not comes_out:
        raise Missing("closing" if goes_in else "opening")
    nothing_grows = not opening and all(isinstance(flow, Sum) and flow.at.years >= term.years for flow in flows)
    if unknown is Ask.FUTURE_VALUE and nothing_grows:
        raise Misfit
