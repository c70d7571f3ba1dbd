"""Puts a project's outlay, streams, one-off amounts and final sale on one timeline."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import exact_percent, rounded
from pvchat.core.flows import Listed, Series, Sum
from pvchat.core.frame import Flows, Kind, Literal
from pvchat.core.quantities import FOREVER, NOW, ONE, ZERO, Term
from pvchat.families.facts import Facts, Misfit, latest
from pvchat.families.shared import quoting
from pvchat.families.shared.one_offs import OneOff, one_offs_of, timed
from pvchat.families.shared.streams import Stream, streams_of

Flow = Sum | Series | Listed
OF_A_FIRM = (Ask.TERMINAL_VALUE, Ask.ENTERPRISE_VALUE, Ask.EQUITY_VALUE, Ask.SHARE_VALUE)
_OF_COSTS = (Ask.PRESENT_COST, Ask.ANNUAL_COST, Ask.CAPITALIZED_COST)
_PAYBACKS = (Ask.PAYBACK, Ask.DISCOUNTED_PAYBACK)
_NEEDS_OUTLAY = (Ask.IRR, Ask.MIRR, Ask.PROFITABILITY_INDEX, *_PAYBACKS)
_FEWEST_LISTED = 3


def flows_of(facts: Facts, asked: Ask) -> tuple[Flow, ...]:
    streams, outlay = streams_of(facts), facts.money("pv")
    per_year = _list_frequency(facts, streams)
    one_offs = one_offs_of(facts, per_year)
    is_a_list = len(one_offs) > 1 and any(each.at is None for each in one_offs)
    dated = timed(one_offs, _first_period(facts, asked, one_offs, per_year), per_year) if one_offs else []
    stated = facts.time("term", period=per_year) or (None if streams else facts.time("count", bare=per_year))
    ends = [stream.end for stream in streams if stream.end and not stream.end.endless]
    known = latest([*ends, *(at for _, at in dated)])
    if stated and stated.years < known.years and not facts.has("when", "first", "wait"):
        facts.same_time("term", stated, known, facts.slots("count") if streams else ())
    life = latest([known, stated or NOW])
    flows: list[Flow] = [Sum(abs(outlay), NOW, outgoing=True)] if outlay else []
    flows += [_run(facts, asked, stream, stated, life) for stream in streams]
    runs = [flow for flow in flows if isinstance(flow, Series)]
    if facts.has("total") and len(runs) == 1 and not (runs[0].growth or runs[0].gradient):
        count = (runs[0].length or NOW).periods(runs[0].per_year) / runs[0].every
        facts.check("total", (runs[0].amount or ZERO) * count, "The cash flows come to", source="get")
    flows += [Sum(abs(amount), at, amount < 0) for amount, at in dated]
    flows += _at_the_end(facts, flows, life)
    if not flows or (len(flows) == 1 and outlay and asked not in _OF_COSTS):
        raise facts.missing("flow")
    if asked in _NEEDS_OUTLAY and not facts.has("pv", "flow", "put", "pay"):
        raise facts.missing("pv")
    if asked is Ask.ANNUAL_COST and not life.length:
        raise facts.missing("term")
    if not any(_end(flow).years == life.years for flow in flows) and life.length:
        if asked not in (*_OF_COSTS, Ask.ANNUAL_WORTH, Ask.FUTURE_VALUE):
            raise Misfit
        flows.append(Sum(ZERO, life))  # It only marks the end of the life.
    return _as_a_list(flows, per_year, is_a_list) or tuple(flows)


def _list_frequency(facts: Facts, streams: list[Stream]) -> int:
    listed = (slot.value.per_year for slot in facts.slots("flow") if isinstance(slot.value, Flows))
    period = None if streams else quoting.period_of(facts, facts.literals("freq"))
    return next(listed, 0) or (period.per_year if period else 1)


def _first_period(facts: Facts, asked: Ask, one_offs: list[OneOff], per_year: int) -> Term:
    amount, at, _ = one_offs[0]
    if at is not None:
        return at
    if len(one_offs) == 1 and facts.has("pay", "get") and (facts.has("pv", "put") or amount > 0):
        raise facts.missing("when", group=facts.groups("put", "flow")[0])
    if start := facts.time("first", period=per_year):
        return start
    if not facts.has("pay", "get") and facts.flag("due"):
        return NOW
    counted = (term := facts.time("term")) is not None and term.periods(per_year) == len(one_offs)
    has_no_outlay = amount >= 0 or (not facts.has("flow", "get") and len(one_offs) > 1)
    later = facts.has("pv") or counted or asked in OF_A_FIRM or (has_no_outlay and asked not in _NEEDS_OUTLAY)
    first = f"The cash flow of {facts.style.given(amount)}"
    facts.assume(f"{first} falls {'one period from now' if later else 'today'}, and each of the others a period later.")
    if not facts.has("pay", "get"):  # beside a stream, `first` is that stream's
        facts.default("first", Literal(Kind.TIME, Decimal(later), per_year, ordinal=True))
    return Term(ONE, per_year) if later else NOW


def _run(facts: Facts, asked: Ask, stream: Stream, stated: Term | None, life: Term) -> Series:
    """A stream with no length lasts for the project's life, or for ever where the ask allows."""
    series = stream.series._replace(outgoing=not stream.series.outgoing)
    if series.amount is None:
        raise Misfit
    if series.length:
        return series
    if asked is Ask.CAPITALIZED_COST or (asked in _PAYBACKS and stated is None):
        return series._replace(length=FOREVER)
    if life.years <= series.start.years:
        raise facts.missing("term")
    return series._replace(length=life.minus(series.start))


def _at_the_end(facts: Facts, flows: list[Flow], life: Term) -> list[Flow]:
    sale = facts.money("salvage", of=facts.money("pv")) if facts.has("salvage") else facts.money("fv")
    if sale is None and (multiple := facts.number("exitmultiple")) is not None:
        sale = multiple * (facts.money("ebitda") or _last_amount(facts, flows))
        facts.assume(f"The exit value is {facts.style.given(rounded(sale))}.")
    elif sale is None and facts.has("exitcap"):
        sale = _capitalized_income(facts, flows, life)
    if sale and (costs := facts.money("fee", of=sale)):
        sale -= costs
        facts.assume(f"After its costs, the sale brings in {facts.style.given(rounded(sale))}.")
    working = facts.money("working")
    if (sale or working) and not life.length:
        raise facts.missing("term")
    final: list[Flow] = [Sum(abs(sale), life, sale < 0)] if sale else []
    if working:
        facts.assume("The working capital comes back at the end of the project.")
        final += [Sum(working, NOW, outgoing=True), Sum(working, life)]
    return final


def _last_amount(facts: Facts, flows: list[Flow]) -> Decimal:
    return facts.need("ebitda", flows[-1].amount if flows and isinstance(flows[-1], Sum) else None)


def _capitalized_income(facts: Facts, flows: list[Flow], life: Term) -> Decimal:
    cap = facts.need("exitcap", facts.rate("exitcap") or None)
    runs = [flow for flow in flows if isinstance(flow, Series)]
    if len(runs) != 1 or not runs[0].amount or runs[0].outgoing or runs[0].gradient or runs[0].start.length:
        raise facts.missing("salvage", "What is it sold for? I can apply a cap rate only to one stream of net income.")
    run = runs[0]
    steps = life.years * (1 if run.steps_yearly else run.per_year)
    income = (run.amount or ZERO) * run.per_year / run.every * (1 + run.growth) ** steps
    value = round(income / cap, 8)
    facts.assume(
        f"It is sold for {facts.style.money(value)}: the income of the year after the sale, "
        f"{facts.style.money(income)}, divided by {exact_percent(cap)}."
    )
    return value


def _end(flow: Flow) -> Term:
    if isinstance(flow, Series):
        return flow.start.plus(flow.length or NOW)
    return flow.at if isinstance(flow, Sum) else NOW


def _as_a_list(flows: list[Flow], per_year: int, given_as_one: bool) -> tuple[Flow, ...]:
    """Amounts that fall on whole periods are one list, as a textbook would set them out. Else it is empty."""
    by_period: dict[int, Decimal] = {}
    for flow in flows:
        if isinstance(flow, Sum):
            period = flow.at.periods(per_year)
            if period % 1 or period < 0:
                return ()
            amount = -(flow.amount or ZERO) if flow.outgoing else flow.amount or ZERO
            by_period[int(period)] = by_period.get(int(period), ZERO) + amount
    streams = [flow for flow in flows if not isinstance(flow, Sum)]
    if not by_period or (streams and not given_as_one):
        return ()
    first, last = min(by_period), max(by_period)
    mostly_gaps = 2 * len(by_period) <= last - first + 1 or (not given_as_one and 2 * len(by_period) <= last + 1)
    if mostly_gaps or (len(by_period) < _FEWEST_LISTED and not given_as_one):
        return ()
    return (Listed(tuple(by_period.get(period, ZERO) for period in range(first, last + 1)), first, per_year), *streams)
