"""Which amounts of a project go out, and which come in."""

from bisect import bisect_left

from pvchat.core.asks import Ask
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.families.project import doubts
from pvchat.old_reader.families.project.asks import NEEDS_OUTLAY, OF_COSTS
from pvchat.old_reader.families.project.spending import LIKELY_SPENT, PLAINLY_RECEIVED, PLAINLY_SPENT
from pvchat.old_reader.sheet import Sheet

_DIRECTIONS = frozenset({"COST", "OUTLAY", "INVEST", "INFLOW", "SALVAGE"})
_MORE = frozenset({"further", "another", "additional"})
_JOINS = _MORE | {",", "and", "then", "a", "an", "now", "today", "immediately", "right", "away", "upfront"}


class Directions:
    def __init__(self, sheet: Sheet, asked: Ask) -> None:
        self._sheet, self._asked = sheet, asked
        self._openings, self._closings = set(sheet.peek("opening")), set(sheet.peek("closing"))
        self._amounts = sheet.peek("opening", "closing", "flow", "payment")
        self._signed = any(fact.value < 0 for fact in self._amounts)
        self._by_sentence: dict[int, list[Fact]] = {}
        for fact in self._amounts:
            self._by_sentence.setdefault(fact.sentence, []).append(fact)

    def is_outgoing(self, fact: Fact) -> bool:
        """By the first of these that tells: its sign, its list, its own words, the amount before it, and the ask."""
        if fact.value < 0 or fact.has("plus") or (self._signed and fact.has("labelled", "dated")):
            return fact.value < 0
        previous = self._previous(fact)
        if previous and previous not in self._openings and _continues(fact, previous):
            return self.is_outgoing(previous)
        if (said := self._by_its_words(fact)) is not None:
            return said
        if previous and fact.lead <= _JOINS:
            more = not fact.lead.isdisjoint(_MORE)
            is_listed = previous in self._openings and ("," in fact.lead or "and" not in fact.lead)
            after_a_cost = previous.leaning("spent") > LIKELY_SPENT and not is_listed
            return self.is_outgoing(previous) and (more or after_a_cost)
        return self._by_the_ask(fact)

    def _previous(self, fact: Fact) -> Fact | None:
        earlier = self._by_sentence.get(fact.sentence, [])
        count = bisect_left(earlier, fact.left, key=lambda other: other.left)
        return earlier[count - 1] if count else None

    def _by_its_words(self, fact: Fact) -> bool | None:
        sheet, spent = self._sheet, fact.leaning("spent")
        if "receiving" in fact.lead or "paying" in fact.lead:
            return "paying" in fact.lead
        if fact in self._openings:
            doubts.of_an_outlay(sheet, fact)
            return spent > PLAINLY_RECEIVED or self._asked is not Ask.PRESENT_VALUE
        if fact in self._closings and _is_a_sale(sheet, fact):
            return False
        goes_both_ways = self._asked is not Ask.PRESENT_VALUE or (
            sheet.says("EARNINGS", "SELL") and sheet.says("OUTGOINGS")
        )
        if abs(spent) > LIKELY_SPENT and goes_both_ways:
            if fact is not self._amounts[0]:
                doubts.of_a_later_cost(sheet, self._asked, fact)
            return spent > 0
        return None

    def _by_the_ask(self, fact: Fact) -> bool:
        if self._asked in OF_COSTS:
            return fact not in self._closings or not self._sheet.says(
                "SALVAGE", "SELL", "INFLOW", "END_UP", "worth", "value"
            )
        lacks_outlay = self._asked in NEEDS_OUTLAY and not (self._signed or self._openings)
        return lacks_outlay and fact is self._amounts[0] and not fact.has("labelled")


def _is_a_sale(sheet: Sheet, closing: Fact) -> bool:
    if closing.has("by_point", "by_time") or not sheet.says("SELL", "SALVAGE"):
        return False
    return closing.leaning("spent") < PLAINLY_SPENT or "SELL" in closing.seen.get("<<", ())


def _continues(fact: Fact, earlier: Fact) -> bool:
    """Whether it is the next item of a list such as `$400 in year 1 and $500 in year 2`, with no word of its own."""
    own_words = not (fact.lead <= {",", "and"} and _DIRECTIONS.isdisjoint(fact.seen.get(">>", ())))
    return fact.has("labelled") and earlier.has("labelled") and earlier.value > 0 and not own_words
