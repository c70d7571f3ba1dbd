"""A list of cash flows: its signs, its period, and when its first item falls."""

from decimal import Decimal
from itertools import zip_longest

from pvchat.core.asks import Ask
from pvchat.core.flows import Listed
from pvchat.core.quantities import ZERO
from pvchat.old_reader import quoting
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.families.project.asks import APPRAISALS, NEEDS_OUTLAY, OF_A_FIRM, OF_COSTS
from pvchat.old_reader.families.project.spending import LIKELY_SPENT
from pvchat.old_reader.layout import Layout
from pvchat.old_reader.sheet import Misfit, Missing, Sheet


def listed_flows(sheet: Sheet, asked: Ask, lists: list[Fact], layout: Layout) -> Listed:
    sheet.used.update(lists)
    attached = next((fact.per for fact in lists if fact.has("attached_periods")), None)
    per_year = attached or _list_frequency(sheet, layout)
    has_outlay = _has_outlay(sheet, layout)
    amounts = _differences(sheet, lists) or _netted(lists) or _signed(sheet, asked, lists, has_outlay)
    if dates := next((time.items for time in layout.spare if time.items), None):
        amounts = _spread_over(dates, amounts)
    return Listed(tuple(amounts), _first_period(sheet, asked, lists[0], amounts, has_outlay, layout), per_year)


def _list_frequency(sheet: Sheet, layout: Layout) -> int:
    stated = None if layout.series else quoting.stated_frequency(sheet)
    return stated.per or 1 if stated else next((time.per for time in layout.spare if time.since is not None), 1)


def _has_outlay(sheet: Sheet, layout: Layout) -> bool:
    opens = any(fact in sheet.peek("opening") for fact in layout.undated)
    return opens or any(not lump.at.length for lump in layout.sums.values())


def _items(fact: Fact) -> tuple[Decimal, ...]:
    return fact.items or (fact.value,) * int(fact.since or 1)


def _differences(sheet: Sheet, lists: list[Fact]) -> list[Decimal]:
    """Two projects have the same NPV at the IRR of their differences."""
    if len(lists) != 2 or "break_even" not in sheet.asks or any(_items(fact)[0] >= 0 for fact in lists):
        return []
    sheet.assume("The crossover rate is the IRR of the first project's cash flows less the second's.")
    return [one - other for one, other in zip_longest(*map(_items, lists), fillvalue=ZERO)]


def _netted(lists: list[Fact]) -> list[Decimal]:
    """A list of revenues less a list of costs, where that is what these are."""
    if len(lists) != 2:
        return []
    first, second = lists
    if first.leaning("spent") * second.leaning("spent") >= 0 or len(_items(first)) != len(_items(second)):
        return []
    sign = -1 if first.leaning("spent") > 0 else 1
    return [sign * (one - other) for one, other in zip(_items(first), _items(second), strict=True)]


def _signed(sheet: Sheet, asked: Ask, lists: list[Fact], has_outlay: bool) -> list[Decimal]:
    """The lists end to end, with a minus for the costs that were typed without one."""
    groups = [_items(fact) for fact in lists]
    if len({fact.side for fact in lists}) > 1 or sum(min(group) < 0 for group in groups) > 1:
        raise Missing("flows", "I see more than one list of cash flows. Ask about one at a time.", (lists[1].span,))
    amounts = [amount for group in groups for amount in group]
    if min(amounts) < 0 or not (lists[0].leaning("spent") > LIKELY_SPENT or asked in OF_COSTS):
        return amounts
    if has_outlay or asked in OF_COSTS:
        return [-amount for amount in amounts]
    if asked in APPRAISALS:
        amounts[0] = -amounts[0]
        sheet.assume(f"The first amount, {sheet.style.given(-amounts[0])}, is the outlay.")
    return amounts


def _spread_over(periods: tuple[Decimal, ...], amounts: list[Decimal]) -> list[Decimal]:
    """`in years 1, 3 and 4` leaves nothing in year 2."""
    if len(periods) != len(amounts):
        raise Misfit
    by_period = dict(zip(map(int, periods), amounts, strict=True))
    return [by_period.get(period, ZERO) for period in range(int(periods[0]), int(periods[-1]) + 1)]


def _first_period(
    sheet: Sheet, asked: Ask, fact: Fact, amounts: list[Decimal], has_outlay: bool, layout: Layout
) -> int:
    if fact.has("attached_periods"):
        return int(fact.since or 0)
    for time in layout.spare:
        if time.since is not None and time.value - time.since + 1 == len(amounts):
            return int(time.since) - any(timing.has("start") for timing in sheet.every("timing"))
    if start := sheet.take("first_at"):
        return int(start.value)
    if any(timing.has("start") or timing.kind == "now" for timing in sheet.every("timing", "due")):
        return 0
    counted = any(time.value == len(amounts) and time.since is None for time in layout.spare)
    later = has_outlay or counted or asked in OF_A_FIRM or (amounts[0] >= 0 and asked not in NEEDS_OUTLAY)
    first = f"The cash flow of {sheet.style.given(amounts[0])}"
    sheet.assume(f"{first} falls {'one period from now' if later else 'today'}, and each of the others a period later.")
    return int(later)
