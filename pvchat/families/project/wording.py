"""Readings of cash flows."""

from decimal import Decimal
from itertools import groupby

from pvchat.core.asks import Ask
from pvchat.core.figures import Style, exact_percent, plain, rate_words, term_words
from pvchat.core.flows import Listed, Series, Sum
from pvchat.core.periods import period_name
from pvchat.core.quantities import Rate
from pvchat.core.request import Request
from pvchat.families.project.request import DatedFlows, Project
from pvchat.families.shared.wording import Wording, joined, money, series_words, sum_words

_MOST_SHOWN = 600  # more would not fit in a message
_SHORTEST_REPEAT = 4
_LISTED_FROM_TODAY = (Ask.NPV, Ask.IRR, Ask.MIRR, Ask.PAYBACK, Ask.DISCOUNTED_PAYBACK, Ask.PROFITABILITY_INDEX)


def project(request: Project, style: Style) -> Wording:
    flows = "; ".join(_flow(flow, request.ask, style, alone=len(request.flows) == 1) for flow in request.flows)
    return Wording(request.ask.value, joined(f"of {flows}".replace(",;", ";"), *_terms(request, style)))


def dated(request: DatedFlows, style: Style) -> Wording:
    flows = "; ".join(f"{money(amount, style)} on {day}" for day, amount in request.flows[:_MOST_SHOWN])
    return Wording(
        request.ask.value, joined(f"of {flows}{'; …' * (len(request.flows) > _MOST_SHOWN)}", *_terms(request, style))
    )


def from_file(request: Request, style: Style, source: str) -> Wording:
    assert isinstance(request, Project | DatedFlows)
    if isinstance(request, Project) and len(request.flows) > 1:
        return project(request, style)
    return Wording(request.ask.value, joined(f"of {source}", *_terms(request, style)))


def _terms(request: Project | DatedFlows, style: Style) -> list[str]:
    rate, reinvestment = _rate(request.rate), _rate(request.reinvestment)
    terms = [rate and f"at {rate}", reinvestment and f", reinvesting at {reinvestment}"]
    if isinstance(request, Project):
        if request.terminal_growth is not None:
            terms.append(f", with terminal growth of {exact_percent(request.terminal_growth)}")
        sizes = {"debt": request.debt, "cash": request.cash}
        terms += [f", {name} of {money(size, style)}" for name, size in sizes.items() if size]
        terms.append(f", {plain(request.shares)} shares" if request.shares else "")
    return terms


def _rate(rate: Rate | Decimal | None) -> str:
    if rate is None:
        return ""
    return exact_percent(rate) if isinstance(rate, Decimal) else rate_words(rate).removesuffix(" compounded annually")


def _flow(flow: Sum | Series | Listed, ask: Ask, style: Style, *, alone: bool) -> str:
    if isinstance(flow, Listed):
        return _listed(flow, ask, style, alone)
    if isinstance(flow, Sum) and not flow.amount:
        return f"a life of {term_words(flow.at)}"
    words = sum_words(flow, style) if isinstance(flow, Sum) else series_words(flow, style)
    return f"{'paying' if flow.outgoing else 'receiving'} {words}"


def _listed(flow: Listed, ask: Ask, style: Style, alone: bool) -> str:
    period, last = period_name(flow.per_year), flow.first + len(flow.amounts) - 1
    if len(flow.amounts) == 1:
        return f"a cash flow of {money(flow.amounts[0], style)} in {period} {flow.first}"
    items: list[str] = []
    for amount, run in groupby(flow.amounts):
        count = len(list(run))
        items += [f"{money(amount, style)} x {count}"] if count >= _SHORTEST_REPEAT else [money(amount, style)] * count
    words = "cash flows " + ", ".join(items[:_MOST_SHOWN]) + ", …" * (len(items) > _MOST_SHOWN)
    usual = alone and flow.first == 0 and flow.amounts[0] < 0 and ask in _LISTED_FROM_TODAY and flow.per_year == 1
    return words if usual else f"{words} in {period}s {flow.first} to {last}"
