"""What the other figures of a message show about one of them."""

from itertools import zip_longest

from pvchat.core.quantities import ONE
from pvchat.old_reader.facts import AMOUNTS, Fact
from pvchat.old_reader.message import Message
from pvchat.old_reader.neighbours import adjacent, beside, is_near

_ABOUT_MONEY = (
    "@amount", "@rate", "@list", "@frequency", "WH", "NAME", "THEN", "IDLE", "INVEST", "ADD", "PAY", "WITHDRAW",
    "LIFE", "AT_AGE", "MATURES",
)  # fmt: skip
_SPREADS = frozenset({"paid", "payable", "received", "spread", "split", "divided"})
_BEFORE_THE_SPREAD = frozenset({"out", "to", "you", "me", "us", "her", "him", "evenly", "equally"})
_MOST_AMOUNTS = 6
_TINY = 400  # a bare number this many times smaller than another is hardly an amount too
_OF_CASH_FLOWS = ("NPV", "IRR", "MIRR", "PAYBACK", "DISCOUNTED_PAYBACK", "INDEX", "@list")


def mark_notation(facts: list[Fact]) -> None:
    """Someone who writes `$` and `%` elsewhere does not mean an amount or a rate by a bare number."""
    currency = any(fact.has("currency") for fact in _likely_amounts(facts))
    largest = max((abs(fact.value) for fact in facts if fact.kind in AMOUNTS), default=0)
    others = {f"beside_{fact.kind}" for fact in facts if fact.kind in ("rate", "time")}
    for fact in facts:
        if fact.kind not in ("amount", "number"):
            continue
        bare = fact.kind == "number"
        if currency and not fact.has("currency", "scaled", "signed", "zero"):
            fact.marks |= {"no_currency", "petty"} if bare and not fact.has("large") else {"no_currency"}
        if bare:
            fact.marks |= others
        dwarfed = 0 < abs(fact.value) * _TINY < largest and (bare or fact.value < 10)
        if dwarfed or fact.marks >= {"year", "no_currency"}:
            fact.marks.add("tiny")


def _likely_amounts(facts: list[Fact]) -> list[Fact]:
    return [fact for fact in facts if fact.kind == "amount" or fact.has("large")]


def mark_ranks(facts: list[Fact]) -> None:
    """The only rate, and the first, largest, smallest or only amount."""
    amounts = _likely_amounts(facts)
    if len(rates := [fact for fact in facts if fact.kind == "rate"]) == 1:
        rates[0].marks.add("only_rate")
    if len(amounts) == 1:
        amounts[0].marks.add("only_amount")
    elif amounts:
        max(amounts, key=lambda fact: abs(fact.value)).marks.add("largest")
        min(amounts, key=lambda fact: abs(fact.value)).marks.add("smallest")
    if amounts:
        amounts[0].marks.add("first_amount")


def mark_backstory(message: Message) -> None:
    """In a story, a sentence with no amount, no rate and no word about money is most likely not part of the sum."""
    if message.pieces and message.pieces[-1].sentence > 1:
        relevant = {piece.sentence for piece in message.pieces if piece.has(*_ABOUT_MONEY)}
        bygone = {piece.sentence for piece in message.pieces if piece.has("USED_TO")}
        asked = max((piece.sentence for piece in message.pieces if piece.has("?", "WH")), default=len(message.pieces))
        for fact in message.facts:
            if fact.sentence in bygone or fact.sentence > asked:
                fact.marks.add("bygone" if fact.sentence in bygone else "afterword")
            if fact.kind == "amount" and fact.text[:1] == "(" and -100 < fact.value < 0:
                fact.marks |= {"petty", "thing"}  # an exam question's marks
            fact.marks |= {"in_story"} if fact.sentence in relevant else {"in_story", "lonely"}


def mark_totals(facts: list[Fact]) -> None:
    """In `a $1 million prize, paid as $50,000 a year for 20 years`, the prize is only the payments added up."""
    amounts = [fact for fact in facts if fact.kind == "amount"]
    counts = {fact.value for fact in facts if fact.kind == "time" and fact.value > 1}
    if max(len(amounts), len(counts)) >= _MOST_AMOUNTS:
        return
    totals = {fact.value * count for fact in amounts for count in counts}
    for fact in amounts:
        if fact.value and fact.value in totals:
            fact.marks.add("total")


def mark_spread(message: Message) -> None:
    """In `$1 million, paid in 20 equal instalments`, the amount is all of them together."""
    if _SPREADS.isdisjoint(message.words):
        return
    amounts = _likely_amounts(message.facts)[:_MOST_AMOUNTS]
    for fact, following in zip_longest(amounts, amounts[1:]):
        if following and (following.has("near_frequency") or "of" in following.lead):
            continue  # That is each payment.
        words = range(fact.end, following.start if following else len(message.words))
        is_one_payment = is_near(message.pieces, fact.last, 1, 1, "@frequency", "each")
        if not is_one_payment and any(_spreads(message, index) for index in words):
            fact.marks.add("spread")


def _spreads(message: Message, index: int) -> bool:
    """`paid over`, `split into 5`, `paid out in equal`."""
    if message.words[index] not in _SPREADS:
        return False
    words = message.words
    link = next((at for at in range(index + 1, len(words) - 1) if words[at] not in _BEFORE_THE_SPREAD), index)
    if words[link] not in ("over", "in", "into", "as"):
        return False
    times = (fact for fact in message.facts if fact.kind == "time" and link <= fact.start <= link + 1)
    return words[link + 1] == "equal" or any(time.has("count", "span") for time in times)


def unfold_repeats(message: Message) -> None:
    """Outside a list of cash flows, `48 x $162` is a payment and a count."""
    repeated = [fact for fact in message.facts if fact.has("repeated")]
    if len(repeated) == 1 and not any(piece.has(*_OF_CASH_FLOWS) for piece in message.pieces):
        fact = repeated[0]
        count = fact.twin()
        count.kind, count.value, count.per, count.since, count.marks = "time", fact.since or ONE, 0, None, {"count"}
        fact.since, fact.marks = None, fact.marks - {"repeated"} | {"ranged"}
        message.facts.insert(message.facts.index(fact) + 1, count)


def mark_order(message: Message) -> None:
    """Of two amounts, the earlier is the one with the earlier calendar year beside it, or else the first written."""
    amounts = [fact for fact in message.facts if fact.kind == "amount" or (fact.has("large") and not fact.has("year"))]
    if len(amounts) != 2:
        return
    neighbours = (beside(message.pieces, fact.last, 1, "in", "did", "(").figure for fact in amounts)
    years = [fact.value for fact in neighbours if fact and fact.has("year")]
    if len(years) == 2:
        amounts[years[0] > years[1]].marks.add("earlier_year")
        amounts[years[0] <= years[1]].marks.add("later_year")
    elif _is_said_to_be_earlier(message, *amounts):
        amounts[0].marks.add("later_year")
        amounts[1].marks.add("earlier_year")
    else:
        amounts[0].marks.add("first_of_two")


def _is_said_to_be_earlier(message: Message, first: Fact, second: Fact) -> bool:
    """`it is $900 now, and was $500 six years ago`, `she had bought it four years earlier for $500`."""
    pieces = message.pieces
    if is_near(pieces, second.last, 1, 3, "@ago") and first.sentence == second.sentence:
        return True
    times = (fact for fact in message.facts if fact.kind == "time" and fact.left > first.left)
    earlier = any(adjacent(pieces, time.last, 1).word in ("earlier", "previously") for time in times)
    return earlier and is_near(pieces, second.first, -1, 9, "BUY")


def mark_labelled(message: Message) -> None:
    """Several amounts, each beside its own date, are a list of flows."""
    pieces = message.pieces
    single = [
        fact
        for fact in message.facts
        if fact.kind in ("amount", "number")
        and not fact.has("dividend")
        and not adjacent(pieces, fact.last, 1).has("@frequency")
        and not beside(pieces, fact.last, 1, "/").has("@frequency")
    ]
    timed = [fact for fact in single if fact.has("by_point", "by_time", "ranged")]
    for fact in timed if len(timed) > 1 else ():
        if not fact.has("trend_start", "ranged"):
            fact.marks.add("labelled")
            for step in (-1, 1):
                if (time := beside(pieces, fact.first, step).figure) and time.kind == "time":
                    time.marks.add("labelled")
    if sum(fact.has("by_date") for fact in single) > 1:
        for fact in single:
            if fact.has("by_date") or fact.kind == "amount":
                fact.marks.add("dated")
