"""A plan laid out as flows on a timeline: what is unknown, whether it makes sense, and where to value it."""

from collections import Counter
from dataclasses import replace

from pvchat.core.asks import Ask
from pvchat.core.expressions import percentage
from pvchat.core.figures import percent, time_words
from pvchat.core.flows import Series, Sum
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import FOREVER, NOW, Quote, Term
from pvchat.core.solution import Working
from pvchat.families.plan.request import Plan
from pvchat.families.shared.annuities import check_series, check_simple_interest
from pvchat.families.shared.compounding import check_rate
from pvchat.families.shared.discounting import date_words
from pvchat.families.shared.equation import Entry
from pvchat.families.shared.time_spans import check_term
from pvchat.finance import timeline
from pvchat.finance.rates import after_tax
from pvchat.finance.timeline import Flow

_DERIVED = (Ask.REAL_VALUE, Ask.INTEREST, Ask.TOTAL_PAID, Ask.PAYMENT_COUNT)


def unknown_of(plan: Plan) -> Ask:
    missing = {
        Ask.PRESENT_VALUE: plan.opening is None,
        Ask.FUTURE_VALUE: plan.closing is None,
        Ask.PAYMENT: any(flow.amount is None for flow in plan.flows),
        Ask.RATE: not plan.rates,
        Ask.TERM: plan.term is None,
    }
    unknown = [ask for ask, is_missing in missing.items() if is_missing]
    if plan.ask not in missing and plan.ask not in _DERIVED:
        raise Unsolvable(f"The {plan.ask.value} cannot be worked out from a sum, its payments and a rate.")
    if len(unknown) > 1:
        names = " and the ".join(ask.value for ask in unknown)
        raise Unsolvable(f"The {names} are missing, and only one figure can be solved for.")
    if not unknown or plan.ask not in (*unknown, *_DERIVED):
        raise Unsolvable("The figure asked for is already given. Leave out the one that is to be found.")
    return unknown[0]


def prepared(work: Working, plan: Plan) -> Plan:
    """The plan checked, with its rates after tax and its flows fitted to its term."""
    _check(plan)
    if plan.tax:
        why = "Tax takes a share of the return, so only the rest is left to grow."
        for rate, _ in plan.rates:
            expr = after_tax(percentage(rate.value), percentage(plan.tax))
            work.step("Rate after tax", "r = rate × (1 − tax)", expr, "rate", why)
        taxed = (s._replace(rate=s.rate._replace(value=after_tax(s.rate.value, plan.tax))) for s in plan.rates)
        plan = replace(plan, rates=tuple(taxed))
    if plan.term is not None:
        plan = _fitted(work, plan)
    if is_simple(plan) and plan.flows:
        for flow in plan.flows:
            if isinstance(flow, Series) and plan.term is not None:
                check_simple_interest(flow)
        date = "at the end" if plan.term is None else date_words(focal_date(plan))
        work.assumptions.append(f"Each amount earns simple interest on its own, and all are compared {date}.")
    return plan


def is_simple(plan: Plan) -> bool:
    return timeline.is_simple(plan.rates) if plan.rates else plan.basis.quote is Quote.SIMPLE


def entries(plan: Plan) -> list[Entry]:
    """Every flow that matters, with the opening sum as one paid in and the closing sum as one that goes out."""
    names = [_name(flow, plan) for flow in plan.flows]
    counts, seen = Counter(names), Counter[str]()
    listed = []
    if plan.opening != 0:
        listed.append(Entry("the starting sum" if plan.flows else "", Sum(plan.opening, NOW)))
    for name, flow in zip(names, plan.flows, strict=True):
        seen[name] += 1
        listed.append(Entry(f"{name} ({seen[name]})" if counts[name] > 1 else name, flow))
    if plan.closing != 0 and plan.term is not None:
        listed.append(Entry("the final sum" if plan.flows else "", Sum(plan.closing, plan.term, outgoing=True)))
    return listed


def focal_date(plan: Plan) -> Term:
    """The date at which a textbook would write the equation of value."""
    end = plan.term or FOREVER
    outgoing = [flow for flow in plan.flows if flow.outgoing]
    if plan.closing is None:
        return end
    if plan.opening is None:
        return end if is_simple(plan) and plan.flows and not outgoing else NOW
    if plan.closing and (not outgoing or is_simple(plan)):
        return end
    if not outgoing or len(outgoing) == len(plan.flows) or is_simple(plan):
        return NOW
    return min(map(timeline.begins, outgoing), key=lambda date: date.years)  # where saving turns to spending


def _name(flow: Flow, plan: Plan) -> str:
    if isinstance(flow, Sum):
        return f"the sum {date_words(flow.at)}"
    if len({other.outgoing for other in plan.flows}) == 1:
        return "the payments"
    return "the withdrawals" if flow.outgoing else "the deposits"


def _check(plan: Plan) -> None:
    for rate, length in plan.rates:
        check_rate(rate)
        check_term(length or NOW)
    for flow in plan.flows:
        check_term(timeline.begins(flow))
        if isinstance(flow, Series):
            check_series(flow)
            check_term(flow.length or NOW)
        check_term(timeline.ends(flow))
    check_term(plan.term or NOW)
    if plan.term is not None and plan.term.endless and plan.closing != 0:
        raise Unsolvable(
            "Something that goes on for ever has no final value. Give a term, or ask what it is worth now."
        )
    if not 0 <= plan.tax < 1:
        raise Unsolvable(f"A tax rate of {percent(plan.tax)} makes no sense here. It must be from 0% to below 100%.")
    if plan.inflation is not None and plan.inflation <= -1:
        raise Unsolvable(f"Inflation of {percent(plan.inflation)} would leave no prices. It must be above -100%.")


def _fitted(work: Working, plan: Plan) -> Plan:
    term = plan.term or FOREVER
    flows: list[Flow] = []
    for flow in plan.flows:
        if isinstance(flow, Series) and flow.length is None:
            flow = flow._replace(length=timeline.later(term.minus(flow.start), NOW))
        # With nothing left at the end, the date of the end changes no figure.
        if plan.closing != 0 and timeline.last_date(flow).years > term.years:
            work.assumptions.append(f"Amounts that fall later than {time_words(term)} from now are left out.")
            flows += timeline.until([flow], term)
        else:
            flows.append(flow)
    if (
        plan.opening is not None
        and plan.closing is not None
        and plan.rates
        and all(f.amount is not None for f in flows)
    ):
        raise Unsolvable(f"No payment falls within {time_words(term)}, so there is none to work out. Check the dates.")
    horizon = max([term.years, *(timeline.ends(flow).years for flow in flows)])
    if len(plan.rates) > 1 and any(spell.start.years >= horizon for spell in timeline.spells(plan.rates)):
        work.assumptions.append("A rate that starts only after the term is over plays no part.")
    work.assumptions[:] = dict.fromkeys(work.assumptions)
    return replace(plan, flows=tuple(flows))
