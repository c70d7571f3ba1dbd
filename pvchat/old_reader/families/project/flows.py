"""Puts a project's sums, series and lists on one timeline."""

from decimal import Decimal
from typing import NamedTuple

from pvchat.core.asks import Ask
from pvchat.core.flows import Listed, Series, Sum
from pvchat.core.quantities import FOREVER, NOW, ZERO, Term
from pvchat.old_reader import clock
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.families.project.asks import OF_COSTS
from pvchat.old_reader.families.project.directions import Directions
from pvchat.old_reader.families.project.exits import Flow, with_exit
from pvchat.old_reader.families.project.lists import listed_flows
from pvchat.old_reader.families.project.spending import PLAINLY_SPENT, SURELY_RECEIVED
from pvchat.old_reader.layout import Layout, latest, lay_out, refuse_a_later_today
from pvchat.old_reader.sheet import Misfit, Missing, Sheet, distinct

_LONGEST_MERGED = 120
_FEWEST_MERGED = 3
_AMOUNT_ROLES = ("opening", "closing", "flow", "payment")


class _Life(NamedTuple):
    term: Term
    outlasts_flows: bool  # a time that belongs to no amount is later than every flow
    open_ended: bool  # some series has no length of its own
    final: list[Fact]  # the amounts with no date, other than outlays: they fall at the end


def flows_of(sheet: Sheet, asked: Ask, growths: list[Fact], *, has_terminal: bool) -> list[Flow]:
    lists = [fact for fact in sheet.peek("flows", "flow") if fact.items or fact.has("repeated")]
    lumps = [fact for fact in sheet.peek("opening", "closing", "flow") if fact not in lists]
    if asked is Ask.TERMINAL_VALUE and not lists and len(sheet.peek(*_AMOUNT_ROLES)) == 1:
        sheet.every("term", "pays")
        return [Listed((sheet.need(*_AMOUNT_ROLES).value,), 1)]
    if not (lists or sheet.peek("payment", "flow") or len(lumps) > 1 or (lumps and asked in OF_COSTS)):
        raise Missing("flows")
    outgoing = Directions(sheet, asked).is_outgoing
    layout = lay_out(sheet, sheet.peek("payment"), lumps, growths, outgoing)
    if asked is Ask.PRESENT_VALUE:
        refuse_a_later_today(sheet, layout)
    listed = [listed_flows(sheet, asked, lists, layout)] if lists else []
    life = _life(sheet, layout, listed)
    idles = life.outlasts_flows and not (life.open_ended or life.final or has_terminal)
    if idles and asked not in (*OF_COSTS, Ask.ANNUAL_WORTH):
        raise clock.conflict([*layout.spare, *layout.ends])
    _check_final(sheet, life.final, [*lumps, *lists, *layout.series])
    runs = _runs(asked, layout, life)
    outlays = [Sum(abs(fact.value), NOW, outgoing(fact)) for fact in distinct(layout.undated) if fact not in life.final]
    final = [Sum(abs(fact.value), life.term, outgoing(fact)) for fact in distinct(life.final)]
    if not final and (idles or _is_renewed(sheet, asked, layout, life)):
        final = [Sum(ZERO, life.term)]  # It only marks the end of the life.
    if asked in OF_COSTS:
        sheet.every("forever")
    elif not has_terminal and any(time.term().endless for time in layout.spare):
        raise Misfit
    flows = _with_rebate(sheet, [*outlays, *runs, *listed, *layout.sums.values(), *final])
    return [*_working_capital(sheet, life.term), *with_exit(sheet, flows, life.term)]


def _life(sheet: Sheet, layout: Layout, listed: list[Listed]) -> _Life:
    ends = [Term(Decimal(flow.first + len(flow.amounts) - 1), flow.per_year) for flow in listed]
    known = latest([*ends, *(end for end in layout.ends.values() if not end.endless)])
    term = latest([known, *(time.term() for time in layout.spare if not time.term().endless)])
    ends_said = {end.years for end in (term, *ends, *layout.ends.values())}
    dates = ("from_now", "hence") if "pv" in sheet.asks else ("from_now",)
    spare = (time for time in layout.spare if time.has(*dates) and not time.has("range"))
    if strays := [time for time in spare if time.term().years not in ends_said]:
        raise clock.conflict(strays)
    open_ended = any(series.length is None for series in layout.series.values())
    final = [fact for fact in layout.undated if fact not in sheet.peek("opening")]
    return _Life(term, term.years > known.years, open_ended, final)


def _check_final(sheet: Sheet, final: list[Fact], amounts: list[Fact]) -> None:
    if not final:
        return
    first = final[0]
    if first.left <= min(fact.left for fact in amounts) and first.leaning("spent") > SURELY_RECEIVED:
        raise Misfit  # The amount that a project opens with is seldom the one that it ends with.
    if any(fact.leaning("spent") > PLAINLY_SPENT for fact in final) and not sheet.peek("opening"):
        raise Misfit  # The only cost with no date is the outlay.
    if len(distinct(final)) > 1:
        raise Missing("term", f"When does the “{first.text}” fall?", (first.span,))


def _runs(asked: Ask, layout: Layout, life: _Life) -> list[Series]:
    """A series with no length lasts for the project's life, or for ever where the ask allows."""
    capitalized, has_life = asked is Ask.CAPITALIZED_COST, bool(life.term.length)
    endless = capitalized or (asked in (Ask.PAYBACK, Ask.DISCOUNTED_PAYBACK) and not has_life)
    needs_life = (life.open_ended and not endless) or life.final or asked is Ask.ANNUAL_COST
    if needs_life and not has_life:
        raise Missing("term")
    if capitalized and not any(time.has("span", "range", "count") for time in layout.ends):
        return [series._replace(length=FOREVER) for series in layout.series.values()]
    return [
        series._replace(length=series.length or (FOREVER if endless else life.term.minus(series.start)))
        for series in layout.series.values()
    ]


def _is_renewed(sheet: Sheet, asked: Ask, layout: Layout, life: _Life) -> bool:
    wears_out = bool(life.term.length) and sheet.says("REPLACED", "LIFE")
    return asked is Ask.CAPITALIZED_COST and wears_out and not layout.sums


def _with_rebate(sheet: Sheet, flows: list[Flow]) -> list[Flow]:
    if sheet.says("REBATE") and (rebate := sheet.total("down")):
        return [*flows[:1], Sum(rebate, NOW), *flows[1:]]
    return flows


def _working_capital(sheet: Sheet, life: Term) -> list[Flow]:
    if not (amount := sheet.amount("working_capital")):
        return []
    if not sheet.says("RECOVER"):
        sheet.assume("The working capital comes back at the end of the project.")
    return [Sum(amount, NOW, outgoing=True), Sum(amount, life)]


def merged(flows: list[Flow]) -> tuple[Flow, ...]:
    """Amounts that all fall on whole years are one list, as a textbook would set them out."""
    by_year: dict[int, Decimal] = {}
    for flow in flows:
        if isinstance(flow, Listed) and flow.per_year == 1 and len(flows) > 1:
            dated = list(enumerate(flow.amounts, flow.first))
        elif isinstance(flow, Sum) and flow.amount is not None and _is_a_near_whole_year(flow.at):
            dated = [(int(flow.at.years), -flow.amount if flow.outgoing else flow.amount)]
        else:
            return tuple(flows)
        for year, amount in dated:
            by_year[year] = by_year.get(year, ZERO) + amount
    first, last = min(by_year), max(by_year)
    mostly_gaps = 2 * len(by_year) <= last + 1
    if mostly_gaps or len(by_year) < _FEWEST_MERGED:
        return tuple(flows)
    return (Listed(tuple(by_year.get(year, ZERO) for year in range(first, last + 1)), first),)


def _is_a_near_whole_year(at: Term) -> bool:
    return at.years % 1 == 0 and at.years <= _LONGEST_MERGED
