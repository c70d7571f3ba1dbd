"""A choice between offers: a lump sum or payments, cash or finance."""

from itertools import groupby, pairwise

from pvchat.core.asks import Ask
from pvchat.core.flows import Series, Sum
from pvchat.core.quantities import NOW
from pvchat.families.choice.request import Choice
from pvchat.old_reader import clock, quoting
from pvchat.old_reader.doubt_levels import STRONG
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.families.loan.extras import level_payment
from pvchat.old_reader.layout import latest, lay_out
from pvchat.old_reader.sheet import Misfit, Missing, Sheet, distinct

Option = tuple[Sum | Series, ...]
_PLAINLY_SPENT = 2  # the sum of the amounts' leanings


def build(sheet: Sheet, ask: str) -> Choice:
    if sheet.asks_with("?ANNUAL_COST", "?ANNUAL_WORTH", "?IRR", "?PAYBACK", "?CAPITALIZED_COST"):
        raise Misfit  # The offers are to be compared by that figure.
    if sheet.peek("down") and len(distinct(sheet.peek("rate"))) == 2 and not sheet.peek("payment"):
        return _finance_or_rebate(sheet)
    if not sheet.says("OR", "EITHER", "CHOICE", "BREAK_EVEN"):
        sheet.doubt(STRONG)
    options, costs = _options(sheet), _are_costs(sheet)
    per_year = next((flow.per_year for option in options for flow in option if isinstance(flow, Series)), None)
    if ask in ("rate", "break_even"):
        sheet.refuse("rate")
        return Choice(Ask.RATE, options, None, costs, quoting.asked_basis(sheet, ask, per_year))
    rate = sheet.need("rate", "real", prompt="What rate could the money earn? The better choice depends on it.")
    return Choice(Ask.PRESENT_VALUE, options, quoting.rate_of(sheet, rate, per_year), costs)


def _are_costs(sheet: Sheet) -> bool:
    spent = sum(fact.leaning("spent") for fact in sheet.peek("opening", "closing", "flow", "payment"))
    pays = sheet.says("BUY", "lease") or spent > _PLAINLY_SPENT
    return sheet.says("CHEAPER") or (pays and not sheet.says("RECEIVE", "take"))


def _options(sheet: Sheet) -> tuple[Option, ...]:
    flows = _flows(sheet)
    options = tuple(tuple(flows[fact] for fact in offer) for offer in _offers(sheet, flows))
    if len(options) < 2 or any(map(_goes_both_ways, _offers(sheet, flows))):
        raise Misfit
    if not any(isinstance(flow, Series) or flow.at.length for option in options for flow in option):
        raise Missing("term", "When is each amount paid?")
    return options


def _goes_both_ways(offer: list[Fact]) -> bool:
    """An outlay and its returns are a project, and must not be added up."""
    spent = [fact.leaning("spent") for fact in offer]
    return spent[0] > _PLAINLY_SPENT and min(spent) < -_PLAINLY_SPENT


def _flows(sheet: Sheet) -> dict[Fact, Sum | Series]:
    payments, lumps = (
        _once(sheet, sheet.peek("payment")),
        _once(sheet, sheet.peek("opening", "closing", "flow", "down")),
    )
    layout = lay_out(sheet, payments, lumps, sheet.peek("growth"), lambda _: False)
    spare = [time.term() for time in layout.spare]
    flows: dict[Fact, Sum | Series] = {fact: Sum(abs(fact.value), NOW) for fact in layout.undated}
    flows |= layout.sums
    for fact, series in layout.series.items():
        if series.length is None and not (spare or layout.ends):
            raise Missing("term", f"For how long is the “{fact.text}” paid?")
        length = series.length or (spare.pop(0) if spare else latest([*layout.ends.values()]))
        flows[fact] = series._replace(length=length)
    if any(term.years != layout.end.years for term in spare):
        raise clock.conflict([*layout.ends, *layout.spare])
    return flows


def _offers(sheet: Sheet, flows: dict[Fact, Sum | Series]) -> list[list[Fact]]:
    """The amounts on each side of an `or`, unless each has a sentence of its own or they run `A, B or C`."""
    ordered = sorted(flows, key=lambda fact: fact.left)
    if len(ordered) <= 2 or _is_headline(ordered, flows):
        return [[fact] for fact in ordered[-2:]]
    sides = [list(side) for _, side in groupby(ordered, lambda fact: fact.side)]
    one_a_sentence = len(sides) == 1 and len({fact.sentence for fact in ordered}) == len(ordered)
    listed = len(sides) == 2 and all(_are_only_listed(sheet, *pair) for pair in pairwise(ordered))
    return [[fact] for fact in ordered] if one_a_sentence or listed else sides


def _are_only_listed(sheet: Sheet, earlier: Fact, later: Fact) -> bool:
    between = sheet.scene.message.pieces[earlier.last : later.first]
    joins = any(piece.has("and", "plus", "+", "THEN", "with") for piece in between)
    return any(piece.has(",", "OR", ";") for piece in between) and not joins


def _once(sheet: Sheet, facts: list[Fact]) -> list[Fact]:
    sheet.used.update(facts)
    first_said = set(distinct(facts))
    return [fact for fact in facts if fact in first_said or fact.has("by_time", "by_point")]


def _is_headline(ordered: list[Fact], flows: dict[Fact, Sum | Series]) -> bool:
    """A prize's headline figure is only the total of its payments."""
    totals = [(s.amount or 0) * (s.length or NOW).periods(s.per_year) for s in flows.values() if isinstance(s, Series)]
    return len(ordered) == 3 and ordered[0].sentence < ordered[1].sentence and ordered[0].value in totals


def _finance_or_rebate(sheet: Sheet) -> Choice:
    price, rebate = sheet.need("opening", "price").value, sheet.need("down")
    term = clock.needed_term(sheet, 12)
    financed, own = sorted(distinct(sheet.every("rate")), key=lambda fact: fact.share)
    payment = level_payment(price, quoting.rate_of(sheet, financed, 12), term, 12)
    options: list[Option] = [(Series(round(payment, 8), 12, term),), (Sum(price - rebate.value, NOW),)]
    if rebate.left < financed.left:
        options.reverse()
    return Choice(Ask.PRESENT_VALUE, tuple(options), quoting.rate_of(sheet, own, 12), costs=True)
