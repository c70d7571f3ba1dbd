"""How often something is paid or compounded, when in the period, and how a rate is quoted."""

from decimal import Decimal

from pvchat.core.quantities import ONE
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.meanings.phrase import Facts, Phrase

USUAL_FREQUENCIES = (1, 2, 4, 6, 12, 24, 26, 52, 365)
_AFTER_SIMPLE = ("rate", "annual", "basis", "vs", "instead")
_BEFORE_SIMPLE = ("percent", "annum", "pa", "year", "years", "yrs", "months", "days", "or", "vs", "about", "is", "its")


def named_period(phrase: Phrase) -> Fact | None:
    """The frequency that a phrase names. Its value is above 1 only for gaps such as every 5 years."""
    per_year = phrase.per_year("UNIT", "UNITS", "PER_UNIT", "FREQUENCY", "PAID")
    if per_year is None:
        return None
    if phrase.has("TIMES", "times", "x", "PAYMENTS"):
        return Fact("frequency", per=per_year * int(phrase.values.get("TIMES") or phrase.numbers[0]))
    gap = int(phrase.numbers[-1]) if phrase.has("SMALL") and phrase.has("EVERY", "every") else 1
    if not gap:
        return None
    if phrase.has("SMALL") and (phrase.word("EVERY") == "a" or (phrase.word("EVERY") == "/" and per_year % gap)):
        return None  # `a 30 year loan`, `6% / 48 months`
    if per_year % gap:
        return Fact("frequency", Decimal(gap), per=per_year)
    return Fact("frequency", per=per_year // gap)


def named_basis(name: str, *marks: str) -> Fact:
    return Fact("compounding" if name in ("simple", "continuous") else "basis", ONE, name, *marks)


def basis(phrase: Phrase) -> Facts:
    before = phrase.token_before().word
    in_prose = before.isalpha() and before not in _BEFORE_SIMPLE and phrase.token_after().word not in _AFTER_SIMPLE
    if in_prose and phrase.tokens[phrase.leaves[0].end - 1].word == "simple":
        return None  # `keep it simple`
    return [named_basis(phrase.values["BASIS"])]


def compounding(phrase: Phrase) -> Facts:
    if phrase.has("CONTINUOUS"):
        return [named_basis("continuous")]
    if phrase.has("periods"):
        return [Fact("compounding", per=int(phrase.numbers[0]))] if phrase.numbers[0] in USUAL_FREQUENCIES else None
    if phrase.word("COMPOUNDED").startswith(("add", "put")) and not _follows_a_rate(phrase):
        return None  # `$200 added monthly`
    if phrase.has("=", "j"):
        per_year = abs(phrase.numbers[0])
        return [Fact("compounding", per=int(per_year))] if per_year in USUAL_FREQUENCIES else None
    period = named_period(phrase)
    return [Fact("compounding", per=period.per)] if period and period.per and period.value == 1 else None


def _follows_a_rate(phrase: Phrase) -> bool:
    start = phrase.leaves[0].index
    for token in reversed(phrase.tokens[max(start - 12, 0) : start]):
        if token.numeral or token.word in ("%", "percent", "i", "we"):
            return token.word in ("%", "percent")
    return False


def frequency(phrase: Phrase) -> Facts:
    first = phrase.leaves[0]
    only_a_prefix = phrase.word("FREQUENCY") == "semi" and first.end == first.index + 1
    present_worth = phrase.word("PER_UNIT") in ("pw", "pf") and not phrase.token_before().numeral
    opens_a_point = phrase.token_before().word == "add" and phrase.token_after().numeral  # `add a year 6 flow`
    if only_a_prefix or present_worth or opens_a_point or not (period := named_period(phrase)):
        return None
    period.marks = {"paid" if phrase.has("PAID") else "adverb" if phrase.has("FREQUENCY") else "per"}
    return [period]


def timing(phrase: Phrase) -> Facts:
    needs_of = phrase.word("EDGE") in ("first", "1", "last", "close", "ends") or phrase.word("EVERY") == "a"
    if needs_of and not phrase.has("of"):
        return None  # `first year`, `payments start a year after`
    fact = Fact("timing", ONE, phrase.values.get("EDGE") or phrase.values["TIMING"])
    if not (period := named_period(phrase)):
        if phrase.has("SMALL"):
            return None
        return [fact, Fact("forever")] if "perpetuity" in phrase.words() else [fact]
    if not period.per:
        return [fact]
    period.marks = {"each" if phrase.has("EVERY", "each", "every") else "edge"}
    return [fact, period]
