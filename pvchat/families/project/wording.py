"""Readings of cash flows."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import groupby

from pvchat.core import limits
from pvchat.core.asks import Ask
from pvchat.core.figures import Style, exact_percent, plain, rate_words, term_words
from pvchat.core.flows import Listed, Series, Sum
from pvchat.core.periods import period_name
from pvchat.core.quantities import Rate
from pvchat.core.request import Request
from pvchat.families.project.request import DatedFlows, Project
from pvchat.families.shared.wording import Wording, joined, money, series_words, sum_words

_SHOWN_OF_TOO_MANY = 600
_SHORTEST_REPEAT = 4
_LISTED_FROM_TODAY = (Ask.NPV, Ask.IRR, Ask.MIRR, Ask.PAYBACK, Ask.DISCOUNTED_PAYBACK, Ask.PROFITABILITY_INDEX)


def project(request: Project, style: Style) -> Wording:
    flows = "; ".join(_flow(flow, request.ask, style, alone=len(request.flows) == 1) for flow in request.flows)
    return Wording(request.ask.value, joined(f"of {flows}".replace(",;", ";"), *_terms(request, style)))


def dated(request: DatedFlows, style: Style) -> Wording:
    flows = _as_many_as_fit("; ", (f"{money(amount, style)} on {day}" for day, amount in request.flows))
    return Wording(request.ask.value, joined(f"of {flows}", *_terms(request, style)))


def from_file(request: Request, style: Style, source: str) -> Wording:
    assert isinstance(request, Project | DatedFlows)
    if isinstance(request, Project) and len(request.flows) > 1:
        return project(request, style)
    return Wording(request.ask.value, joined(f"of {source}", *_terms(request, style)))


def _terms(request: Project | DatedFlows, style: Style) -> list[str]:
    flows = request.flows if isinstance(request, Project) else ()
    is_yearly = all(isinstance(flow, Sum) or flow.per_year == 1 for flow in flows)
    rate, reinvestment = (_rate(each, is_yearly=is_yearly) for each in (request.rate, request.reinvestment))
    terms = [rate and f"at {rate}", reinvestment and f", reinvesting at {reinvestment}"]
    if isinstance(request, Project):
        if request.terminal_growth is not None:
            terms.append(f", with terminal growth of {exact_percent(request.terminal_growth)}")
        sizes = {"debt": request.debt, "cash": request.cash}
        terms += [f", {name} of {money(size, style)}" for name, size in sizes.items() if size]
        terms.append(f", {plain(request.shares)} shares" if request.shares else "")
    return terms


def _rate(rate: Rate | Decimal | None, *, is_yearly: bool) -> str:
    """Left unsaid, a rate compounds as often as the flows fall."""
    if rate is None or isinstance(rate, Decimal):
        return "" if rate is None else exact_percent(rate)
    return rate_words(rate).removesuffix(" compounded annually" * is_yearly)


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
    words = "cash flows " + _as_many_as_fit(", ", items)
    usual = alone and flow.first == 0 and flow.amounts[0] < 0 and ask in _LISTED_FROM_TODAY and flow.per_year == 1
    return words if usual else f"{words} in {period}s {flow.first} to {last}"


def _as_many_as_fit(gap: str, items: Iterable[str]) -> str:
    """A list is cut short only where no message could hold it."""
    shown: list[str] = []
    room = limits.MESSAGE_CHARACTERS
    for item in items:
        if (room := room - len(item) - len(gap)) < 0:
            return gap.join([*shown[:_SHOWN_OF_TOO_MANY], "…"])
        shown.append(item)
    return gap.join(shown)
