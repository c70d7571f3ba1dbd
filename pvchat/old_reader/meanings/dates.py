"""Ages and calendar dates."""

import re
from decimal import Decimal

from pvchat.core.quantities import ONE, ZERO
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.meanings.phrase import Facts, Phrase

_OLDEST = 120


def birthdays(phrase: Phrase) -> Facts:
    """`her 18th, 19th and 20th birthdays` is three yearly payments, the first at 18."""
    ages = phrase.ordinals()
    count = ages[-1] - ages[0] + 1
    if count < 2 or (not phrase.has("THROUGH") and count != len(ages)):
        return None
    return [Fact("time", count, "count"), Fact("frequency", ONE, "each"), Fact("age", ages[0], "first_payment")]


def age(phrase: Phrase) -> Facts:
    if phrase.has("NEWBORN"):
        return [Fact("age", ZERO)]
    if phrase.ordinal() > _OLDEST:
        return None
    return [Fact("age", phrase.ordinal() / (phrase.per_year("UNIT", "UNITS") or 1))]


def date(phrase: Phrase) -> Facts:
    """A date's items are its year, month and day. Digits that could be day-first or month-first are `unordered`."""
    if phrase.runs_into_unit():
        return None
    if phrase.has("DATE"):
        first, second, third = (Decimal(part) for part in re.split(r"[-/.]", phrase.word("DATE")))
        if first > 1000:
            return [Fact("date", items=(first, second, third))]
        return [Fact("date", ONE, "unordered", items=(third if third > 1000 else third + 2000, first, second))]
    if not phrase.has("YEAR"):
        return None if phrase.word("MONTH") in ("apr", "may", "mar") else [Fact("aside")]
    day = phrase.numbers[0] if phrase.has("SMALL") else ONE
    return [Fact("date", items=(phrase.numbers[-1], Decimal(phrase.values["MONTH"]), day))]
