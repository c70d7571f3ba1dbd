"""Which amounts of a plan in stages are paid in, and which are taken out."""

from collections.abc import Callable
from itertools import pairwise

from pvchat.core.asks import Ask
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.sheet import Misfit, Sheet

_SAVED, _LIKELY_DRAWN, _DRAWN, _PLAINLY_DRAWN = -1.5, 0.6, 1, 1.5  # leanings to `withdrawn`
_CLOSING_IS_DRAWN = 2
_PLAINLY_SPENT = 1.5
_CLOSE_BY = 0.5  # how strongly a tag is seen


def outgoing_test(sheet: Sheet, unknown: Ask, payments: list[Fact], lumps: list[Fact]) -> Callable[[Fact], bool]:
    """A test of whether an amount is taken out."""
    openings, place = sheet.peek("opening"), sheet.site.place
    flows = [fact for fact in (*payments, *lumps) if fact not in openings]
    drawn = _leanings(sheet, unknown, flows)
    if unknown is Ask.PRESENT_VALUE:
        if _are_earnings_and_costs(sheet, flows):
            raise Misfit  # That is a project.
        none_is_drawn = max(drawn.values(), default=0) < _DRAWN
        return lambda fact: none_is_drawn or drawn.get(fact, 0) > _SAVED
    if unknown is Ask.FUTURE_VALUE:
        is_funded = bool(openings) or min(drawn.values(), default=0) < _PLAINLY_DRAWN
        return lambda fact: is_funded and drawn.get(fact, 0) > _PLAINLY_DRAWN
    if place in drawn and not sheet.peek("closing"):
        # With no goal, the payment that is asked for balances all the rest.
        if len(flows) == 1:
            return lambda fact: fact is place
        if not openings:
            draws = drawn[place] > max(value for fact, value in drawn.items() if fact is not place)
            return lambda fact: draws if fact is place else not draws and drawn.get(fact, 0) > _SAVED
    return lambda fact: drawn.get(fact, 0) > _LIKELY_DRAWN


def _leanings(sheet: Sheet, unknown: Ask, flows: list[Fact]) -> dict[Fact, float]:
    closings = sheet.peek("closing")
    bonus = 0 if unknown is Ask.FUTURE_VALUE else _CLOSING_IS_DRAWN
    drawn = {fact: fact.leaning("withdrawn") + (bonus if fact in closings else 0) for fact in flows}
    for earlier, fact in pairwise(flows):
        if (fact not in closings or unknown is Ask.FUTURE_VALUE) and _only_continues_a_list(fact):
            drawn[fact] = drawn[earlier]
    return drawn


def _only_continues_a_list(fact: Fact) -> bool:
    after = fact.seen.get(">", {})
    says_its_way = any(after.get(tag, 0) > _CLOSE_BY for tag in ("WITHDRAW", "RECEIVE", "INVEST", "ADD", "out"))
    return fact.lead <= {",", "and", "then", "another"} and not fact.has("unknown") and not says_its_way


def _are_earnings_and_costs(sheet: Sheet, flows: list[Fact]) -> bool:
    spent = [fact.leaning("spent") for fact in flows]
    go_both_ways = min(spent, default=0) < -_PLAINLY_SPENT and max(spent) > _PLAINLY_SPENT
    return go_both_ways and sheet.says("EARNINGS") and sheet.says("OUTGOINGS")
