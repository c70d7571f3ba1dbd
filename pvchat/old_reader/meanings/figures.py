"""Amounts, rates and multiples, and the numbers that are no part of the sum."""

from decimal import Decimal
from itertools import pairwise

from pvchat.core.quantities import ONE, ZERO
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.meanings.frequencies import named_basis, named_period
from pvchat.old_reader.meanings.phrase import Facts, Phrase, marks_where
from pvchat.language.tokens import Token

_BEFORE_AN_ADVERB = ("paid", "payable", "coupons", "coupon")
_AMBIGUOUS_BELOW = Decimal("0.025")  # `1% monthly` may be a month's rate, where `6% monthly` is a year's
_EQUIVALENT = ("effective", "equivalent", "true", "actual")
_SHORT_PERIODS = ("quarter", "month", "mo", "fortnight", "week", "day")
_COMPARED = ("as", "the", "its", "of", "my", "that", "what", "their", "your", "at", "in")


def amount(phrase: Phrase) -> Facts:
    if phrase.has("NOTHING"):
        return [Fact("amount", ZERO, "zero", "worded")]
    if phrase.has("MILLIONAIRE"):
        return [Fact("amount", Decimal(phrase.values["MILLIONAIRE"]), "money")]
    numeral = phrase.numerals[0]
    if numeral.value == 1 and phrase.token_after().word == "st":
        return None  # `1st` is a word
    names_an_account = phrase.words()[0] in ("401k", "529") and not numeral.currency
    marks = {*numeral.marks, *marks_where(currency=numeral.currency, zero=not numeral.value, name=names_an_account)}
    if len(phrase.numbers) > 1:
        return _repeated_amount(phrase, marks)
    if "worded" in marks and numeral.value < 100 and "money" not in marks:
        return None  # `one` and `two` are mostly not figures
    if marks & {"money", "signed"}:
        return [Fact("amount", numeral.value, *marks)]
    return [Fact("number", numeral.value, *marks, *_size_marks(numeral.value))]


def _repeated_amount(phrase: Phrase, marks: set[str]) -> Facts:
    """`$400 x 5`, or `5 x $400`."""
    value, times = phrase.numbers
    if phrase.numerals[1].currency or ("money" not in marks and 0 < value < 50 and 100 <= times < 100_000):
        value, times = times, value
    if phrase.runs_into_unit() or times < 1 or times != times.to_integral():
        return None
    return [Fact("amount", value, "repeated", *marks, since=times)]


def _size_marks(value: Decimal) -> list[str]:
    whole = value == value.to_integral()
    year = whole and 1900 <= value <= 2100
    return marks_where(
        fraction=value < 1,
        decimal=not whole,
        small=value < 20,
        medium=30 < value <= 100,
        large=value > 100,
        adult=whole and 16 <= value <= 100,
        year=year,
        unyear=not year,
    )


def rate(phrase: Phrase) -> Facts:
    """The rate, and then the basis and the frequency that it owns."""
    number, figure = phrase.numbers[0], phrase.figures[0].index
    if not phrase.has("PERCENT_SIGN") and (number > 40 or phrase.values["BASIS"] == "simple"):
        return None
    scale = int(phrase.values.get("PERCENT_SIGN", 1 if number < 1 else 100))
    fact = _rate(number / scale, *phrase.numerals[0].marks)
    before = Phrase(tuple(leaf for leaf in phrase.leaves if leaf.index < figure), phrase.tokens)
    after = Phrase(tuple(leaf for leaf in phrase.leaves if leaf.index > figure), phrase.tokens)
    if _opens_with_an_adverb(before) or _names_another_rate(before, phrase.tokens[figure + 1 : figure + 4]):
        return None
    if (owned := _descriptions(fact, before, after)) is None:
        return None
    if any(other.has("owned_per", "names_rate") and other.per > 1 for other in owned):
        if _ends_with_a_yearly_basis(after):
            return None
        fact.marks.add("periodic")
    for description in owned:
        description.owner = fact
    return [fact, *owned]


def _opens_with_an_adverb(before: Phrase) -> bool:
    """In `paid annually yield 4%`, the frequency belongs to what came earlier."""
    opens = bool(before.leaves) and before.leaves[0].terminal == "FREQUENCY"
    return before.word("FREQUENCY").endswith("ally") or (opens and before.token_before().word in _BEFORE_AN_ADVERB)


def _names_another_rate(before: Phrase, following: list[Token]) -> bool:
    """In `effective annual rate of 2% per month`, the name is that of the rate which is asked for."""
    if before.per_year("FREQUENCY") != 1 or not (before.has("BASIS") or before.token_before().word in _EQUIVALENT):
        return False
    return any(each.word in ("per", "a", "/") and unit.word in _SHORT_PERIODS for each, unit in pairwise(following))


def _ends_with_a_yearly_basis(after: Phrase) -> bool:
    """In `3% a month, effective annual rate?`, the basis is what is asked for."""
    if not after.has("BASIS"):
        return False
    return after.word("BASIS") in ("apy", "aer", "ear", "apr") or after.token_after().word in ("annual", "yearly")


def _descriptions(rate: Fact, before: Phrase, after: Phrase) -> Facts:
    """What the words on either side of a rate's figure say about it."""
    bases = [
        named_basis(part.values["BASIS"], "owned", *marks_where(leads=part is before))
        for part in (before, after)
        if part.has("BASIS")
    ]
    if per_year := before.per_year("FREQUENCY"):
        return [*bases, Fact("frequency", ONE, "owned", "names_rate", per=per_year)]
    if per_year := after.per_year("FREQUENCY"):
        marks = ["yearly", "yearly_owned"] if per_year == 1 else ["owned_adverb"]
        marks += marks_where(small_rate=per_year in (12, 52, 365) and 0 < rate.value < _AMBIGUOUS_BELOW and not bases)
        return [*bases, Fact("frequency", ONE, "owned", *marks, per=per_year)]
    if period := named_period(after):
        period.marks = {"owned", "owned_per", *marks_where(recurs=after.word("EVERY") in ("once", "each", "every"))}
        return [*bases, period]
    return None if after.has("SMALL") else bases


def _rate(value: Decimal, *marks: str) -> Fact:
    sizes = marks_where(
        small_share=value < Decimal("0.15"), large_share=value >= Decimal("0.2"), near_hundred=value > Decimal("0.7")
    )
    return Fact("rate", value, *sizes, *marks)


def rates(phrase: Phrase) -> Facts:
    return [_rate(number / int(phrase.values["PERCENT_SIGN"]), "listed") for number in phrase.numbers]


def multiple(phrase: Phrase) -> Facts:
    counts = phrase.word("MULTIPLE") in ("twice", "half") and phrase.token_after().word not in _COMPARED
    return [Fact("multiple", Decimal(phrase.values.get("MULTIPLE") or phrase.numbers[0]), *marks_where(adverb=counts))]


def rounding(phrase: Phrase) -> Facts:
    if phrase.has("NEAREST"):
        return [Fact("rounding", Decimal(phrase.values["NEAREST"]))]
    if phrase.has("nearest") or phrase.word("PLACES") in ("significant", "sf"):
        return [Fact("aside")]
    return [Fact("rounding", min(phrase.ordinal(), Decimal(12)))]


def day_count(phrase: Phrase) -> Facts:
    return [Fact("day_count", phrase.numbers[0])] if phrase.numbers[0] in (360, 365, 52) else None


def aside(phrase: Phrase) -> Facts:
    if phrase.word("NAMED_THING") in ("question", "problem", "help", "homework") and phrase.has("LINK"):
        return None  # `quick question: 30 year loan`
    if phrase.has("NAMED_THING") and (phrase.numerals[0].currency or phrase.numbers[0] > 10_000):
        return None
    if phrase.has("per") and not phrase.token_before().numeral:
        return None  # `the price per $100 face` gives the face value
    if phrase.has("plan", "account") and phrase.numbers[0] not in (529, 457, 401):
        return None
    return None if phrase.runs_into_unit() else [Fact("aside")]
