"""Readings of plans."""

from pvchat.core.asks import Ask
from pvchat.core.figures import Style, exact_percent, plain, rate_words, term_words
from pvchat.core.flows import Series, Stretch, Sum
from pvchat.core.periods import frequency_adjective
from pvchat.core.quantities import NOW, ZERO, Quote
from pvchat.families.plan.request import Earning, Plan
from pvchat.families.plan.todays_money import applied
from pvchat.families.shared.wording import (
    Wording,
    at_rates,
    basis_words,
    day_count,
    each,
    flow_words,
    joined,
    money,
    series_words,
    sum_words,
)

_NAMES = {
    Ask.TERM: "how long",
    Ask.PAYMENT_COUNT: "how many payments",
    Ask.TOTAL_PAID: "total paid",
    Ask.INTEREST: "interest earned",  # "total interest" would read back as a loan's
}


def plan(request: Plan, style: Style) -> Wording:
    if request.prices:
        return _prices(request, style)
    if (said := request.said) and applied(said) == request:  # The figures as given read better than those derived.
        ask, facts = plan(said.plan, style)
        rising = " rising" * said.indexed
        return Wording(ask, f"{facts}, in today's money{rising} with {exact_percent(said.inflation)} inflation")
    ask, flows = _ask_and_flows(request, style)
    return Wording(ask, joined(flows, *_conditions(request)))


def earning(request: Earning, style: Style) -> Wording:
    facts = f"of a sum that earns {money(request.interest, style)} of interest in {term_words(request.term)}"
    account = Plan(request.ask, None, None, request.term, (Stretch(request.rate),), tax=request.tax)
    return Wording(request.ask.value, joined(facts, *_conditions(account)))


def _ask_and_flows(request: Plan, style: Style) -> Wording:
    ask = basis_words(request.basis) if request.ask is Ask.RATE else _NAMES.get(request.ask, request.ask.value)
    if request.opening is None:
        return Wording(ask, _discounted(request, style))
    if request.closing is None:
        return Wording(ask, _accumulated(request, style))
    unknown = next((flow for flow in request.flows if flow.amount is None), None)
    if isinstance(unknown, Sum):
        return _settlement(request, style)
    if not isinstance(unknown, Series):
        return Wording(ask, _balanced(request, style))
    is_alone = len(request.flows) == 1
    if request.ask is Ask.PAYMENT:
        ask = _payment_name(unknown)
    else:
        ask += f" with {_payment_name(unknown).replace(' amount', 's')}"
    return Wording(ask, _funded(request, unknown, style) if is_alone else _balanced(request, style))


def _settlement(request: Plan, style: Style) -> Wording:
    sums = [flow for flow in request.flows if isinstance(flow, Sum)]
    dates = [f"in {term_words(flow.at)}" for flow in sums if flow.amount is None]
    debts = " and ".join(sum_words(flow, style) for flow in sums if flow.amount is not None)
    ask = "payment amount" if len(dates) == 1 else "equal payment amount"
    only_debts = all(isinstance(flow, Sum) and flow.outgoing == (flow.amount is not None) for flow in request.flows)
    at_the_last = (request.term or NOW).years == max(flow.at.years for flow in sums)
    if request.opening or request.closing or not only_debts or not at_the_last:
        return Wording(ask, joined(" and ".join(dates), ", when", _balanced(request, style).removeprefix("for ")))
    return Wording(ask, f"to settle {debts}, when paid {' and '.join(dates)},")


def _conditions(request: Plan) -> list[str]:
    inflation = request.inflation if request.closing is None else None  # A goal has been inflated already.
    return [
        at_rates(request.rates) if request.rates else "",
        f", taxed at {exact_percent(request.tax)}" if request.tax else "",
        f", with {exact_percent(inflation or ZERO)} inflation" if inflation is not None else "",
        _day_count(request),
    ]


def _day_count(request: Plan) -> str:
    bases = [request.basis, *(rate.basis for rate, _ in request.rates)]
    series = [flow.per_year for flow in request.flows if isinstance(flow, Series)]
    per_day = [basis.per_year for basis in bases if basis.quote is Quote.PERIODIC]
    return day_count((request.term or NOW).per_year, *series, *per_day)


def _payment_name(series: Series) -> str:
    name = "withdrawal" if series.outgoing else "deposit"
    return (
        f"{frequency_adjective(series.per_year)} {name} amount"
        if series.every == 1 and not series.due
        else f"{name} amount"
    )


def _prices(request: Plan, style: Style) -> Wording:
    term = term_words(request.term) if request.term else ""
    start, end = money(request.opening, style), money(request.closing, style)
    if request.ask is Ask.RATE:
        return Wording("inflation rate", f"for a price to go from {start} to {end} in {term}")
    rate = request.rates[0].rate
    inflation = f"at {exact_percent(rate.value) if rate.basis == (Quote.NOMINAL, 1) else rate_words(rate)} inflation"
    if request.term is None:
        change = f"to go from {start} to {end}"
        if request.relative:
            change = "to double" if request.closing == 2 else f"to grow to {plain(request.closing or ZERO)} times"
        return Wording("how long", f"for prices {change} {inflation}")
    if request.opening is None:
        return Wording("buying power", f"of {end} in {term} {inflation}")
    return Wording("future cost", f"of {start} in {term} {inflation}")


def _discounted(request: Plan, style: Style) -> str:
    mixed = any(not flow.outgoing for flow in request.flows)
    parts = [flow_words(flow, style, verb=mixed) for flow in request.flows]
    if request.closing and request.term:
        parts.append(f"{'a goal of ' * mixed}{money(request.closing, style)} in {term_words(request.term)}")
    return "of " + " plus ".join(parts)


def _starting(request: Plan, style: Style) -> list[str]:
    mixed = any(flow.outgoing for flow in request.flows)
    parts = [f"{money(request.opening, style)} now"] * bool(request.opening)
    return parts + [
        flow_words(flow, style, verb=mixed or bool(parts)) for flow in request.flows if flow.amount is not None
    ]


def _is_plain(request: Plan) -> bool:
    """Whether the end of the last series already says the term."""
    ends = [flow.start.plus(flow.length).years for flow in request.flows if isinstance(flow, Series) and flow.length]
    return bool(ends) and max(ends) == (request.term or NOW).years


def _accumulated(request: Plan, style: Style) -> str:
    term = term_words(request.term or NOW)
    if not request.flows and len(request.rates) < 2:
        return (
            f"{'of' if request.ask is not Ask.INTEREST else 'on'} {money(request.opening, style)} invested for {term}"
        )
    horizon = "" if _is_plain(request) else f"after {term} "
    return f"{horizon}{'on' if request.ask is Ask.INTEREST else 'of'} " + " plus ".join(_starting(request, style))


def _run(series: Series, style: Style) -> str:
    """The unknown series. Its usual frequency is already in the name of the ask."""
    words = series_words(series, style, with_amount=False)
    return words if series.due or series.every > 1 else words.removeprefix(each(series)).lstrip()


def _funded(request: Plan, series: Series, style: Style) -> str:
    run = _run(series, style)
    start = f", starting with {money(request.opening, style)} now," if request.opening else ""
    horizon = "" if _is_plain(request) else f" after {term_words(request.term or NOW)}"
    goal = (
        f"{'leaving' if series.outgoing else 'to reach'} {money(request.closing, style)}{horizon}"
        if request.closing
        else ""
    )
    return joined(run, start, goal)


def _balanced(request: Plan, style: Style) -> str:
    term = "" if request.term is None or _is_plain(request) else f"in {term_words(request.term)}"
    if request.relative:
        return joined(f"for a sum to grow to {plain(request.closing or ZERO)} times its size", term)
    unknown = [flow for flow in request.flows if flow.amount is None and isinstance(flow, Series)]
    runs = [_run(flow, style) for flow in unknown[:1]]
    runs += [f", and the same {series_words(flow, style, with_amount=False)}" for flow in unknown[1:]]
    if request.ask is Ask.TERM and request.opening and not request.closing and len(request.flows) == 1:
        return f"{money(request.opening, style)} lasts, {flow_words(request.flows[0], style, verb=True)},"
    parts = " plus ".join(_starting(request, style))
    goal = f"to grow to {money(request.closing, style)}" if request.closing else "to last" * (request.term is None)
    return joined(*runs, ", when" if runs else "for", parts, goal, term)
