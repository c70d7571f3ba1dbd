"""Lengths of time, and places on the timeline."""

from decimal import Decimal
from itertools import pairwise

from pvchat.core.quantities import ONE, ZERO, Term
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.meanings.phrase import Facts, Phrase, marks_where

_WEAK_LEADS = ("on", "at", "with", "to", "by")
_WEAK_TRAILS = ("to", "out", "back", "left", "thereafter", "away")
_BEFORE_A_DELAY = ("one", "start", "starts", "starting", "begin", "begins")  # `starting a year after`
_MOST_SAVINGS = 60
_PERIOD_ENDS = {"year": 1, "quarter": 4, "month": 12}  # `six end-of-year payments`


def duration(phrase: Phrase) -> Facts:
    units = [int(leaf.value) for leaf in phrase.leaves if leaf.terminal in ("UNIT", "UNITS")]
    unitless = not units and not phrase.has("SPAN")
    if len(units) > 1 and not 0 < units[0] < units[1]:
        return None  # the longer unit comes first, as in `2 years 6 months`
    if not (_is_unitless_duration(phrase) if unitless else _is_duration(phrase)):
        return None
    length = Decimal(phrase.values.get("SPAN", phrase.numbers[0] if phrase.numbers else 1))
    term = Term(length + Decimal("0.5") * phrase.has("half"), units[0] if units else 1)
    if len(units) > 1:
        term = term.plus(Term(phrase.numbers[1], units[1]))
    malformed, plus = (any(mark in numeral.marks for numeral in phrase.numerals) for mark in ("malformed", "plus"))
    marks = marks_where(unitless=unitless, from_now=phrase.has("after"), malformed=malformed, plus=plus)
    facts = [Fact("time", term.length, *phrase.time_marks(), *marks, per=term.per_year)]
    if phrase.values.get("LEAD", "").startswith("each"):
        facts.append(Fact("frequency", ONE, "each", per=term.per_year))
    return [*facts, Fact("timing", ONE, "start")] if phrase.values.get("LEAD") == "each_start" else facts


def _is_duration(phrase: Phrase) -> bool:
    if not phrase.numbers:
        return not (phrase.has("a") and _is_stray_unit(phrase))
    from_now = phrase.values.get("TRAIL") == "hence" or phrase.token_after().word == "from"
    if phrase.values.get("ORDER") == "first" and from_now and not phrase.has("LEAD"):
        return False  # `the first 4 years from now` is when the first payment falls
    kinds, following = [leaf.terminal for leaf in phrase.leaves], phrase.token_after()
    if "MONEY" in kinds and (phrase.numerals[0].currency or "UNITS" not in kinds or phrase.numbers[0] > 40_000):
        return False
    if kinds[0] == "UNITS" and len(kinds) == 2:  # `rate 5%, years 11, PV 100`
        is_alone = phrase.numbers[0] <= 100 and not phrase.runs_into_unit() and not following.numeral
        return phrase.token_before().word in (",", ";", "?", "|") and is_alone and following.word != "to"
    if phrase.values.get("ORDER") == "this" or (kinds[-2:] == ["ORDER", "UNIT"] and phrase.values["ORDER"] != "more"):
        return False  # `I am 34 this year`, `2.20 next year`
    numbered = following.numeral and following.numeral.value < 100 and following.word.isdigit()
    most = 60 if numbered and phrase.values.get("UNIT") == "1" else 1000
    return "UNIT" not in kinds or phrase.numbers[0] <= most  # `5000 year 2` is an amount and its year


def _is_stray_unit(phrase: Phrase) -> bool:
    """The year of `with a year`, `$500 a year to spend` or `$500 a year after tax` is no length of time."""
    if phrase.word("LEAD") in _WEAK_LEADS or phrase.word("TRAIL") in _WEAK_TRAILS:
        return True
    return phrase.has("after") and not phrase.has("ABOUT") and phrase.token_before().word not in _BEFORE_A_DELAY


def _is_unitless_duration(phrase: Phrase) -> bool:
    """`for the next four`, `for 4 more`, `after two`; and not `with the first one`."""
    worded = "worded" in phrase.numerals[0].marks
    if phrase.runs_into_unit() or (worded and phrase.numbers[0] <= 1):
        return False
    if phrase.has("ORDER"):
        return phrase.has("the") or (phrase.values["ORDER"], phrase.word("LEAD")) == ("more", "for")
    is_no_amount = worded or phrase.token_before().word == "due"
    return is_no_amount and phrase.word("LEAD") in ("after", "in", "for") and phrase.ends_a_clause()


def durations(phrase: Phrase) -> Facts:
    rises = len(phrase.numbers) > 2 and phrase.numbers == sorted(set(phrase.numbers))
    if not (rises or phrase.has("EITHER")):
        return None  # `flows 40, 30, 2 years`
    per_year = phrase.per_year("UNIT", "UNITS") or 0
    return [Fact("time", number, "listed", *phrase.time_marks(), per=per_year) for number in phrase.numbers]


def count(phrase: Phrase) -> Facts:
    words = phrase.words()
    if words[-1] == "savings" and phrase.numbers[0] > _MOST_SAVINGS and phrase.token_after().word != "of":
        return None  # `250 monthly savings` is an amount
    period_end = next((_PERIOD_ENDS[word] for word in words if word in _PERIOD_ENDS), 0)
    per_year = phrase.per_year("FREQUENCY", "PAID") or period_end
    facts = [Fact("time", phrase.numbers[0], "count", *phrase.time_marks(), per=per_year)]
    if "beginning" in words[1:]:
        facts.append(Fact("timing", ONE, "start"))
    return [*facts, Fact("frequency", ONE, "paid", per=per_year)] if per_year else facts


def point(phrase: Phrase) -> Facts:
    if phrase.runs_into_unit() or (phrase.word("UNIT") == "period" and phrase.token_after().word in ("y", "yr", "mo")):
        return None
    if order := "next" if phrase.has("after") else phrase.values.get("ORDER"):
        return _relative_point(phrase, order)
    value, per_year = phrase.ordinal(), phrase.per_year("UNIT", "PAID")
    if per_year == 365 and value == 1:
        return None  # `on day one` is now
    if phrase.has("t", "time"):
        per_year = 1
    if (marks := _numbering_marks(phrase, per_year)) is None:
        return None
    if phrase.values.get("EDGE") == "start":
        value, marks = max(value - 1, ZERO), [*marks, "opens"]
    return [Fact("time", value, "point", *phrase.time_marks(), *marks, per=per_year or 0)]


def _relative_point(phrase: Phrase, order: str) -> Facts:
    """`next year`, `this month`, `the year after that`."""
    per_year = phrase.per_year("UNIT", "PAID") or 0
    if order == "more" or (order == "this" and not per_year):
        return None  # `at the end of this period` is the end of the term
    if phrase.has("after") and not phrase.ends_a_clause():
        return None  # `the year after the last deposit`
    marks = marks_where(
        this=order == "this" and not phrase.has("EDGE") and phrase.word("LEAD") != "at",
        last_one=order == "last",
        next=order == "next",
        soon=order == "next" and per_year > 4,
    )
    fact = Fact("time", ONE, "point", *phrase.time_marks(), *marks, per=per_year)
    if phrase.word("LEAD") == "at" and phrase.values["LEAD"] == "after":
        fact.marks.discard("order_first")  # `at the end of the first year` is a date, and no stretch
    return [fact]


def _numbering_marks(phrase: Phrase, per_year: int | None) -> list[str] | None:
    """What a point's number counts, as in `D1`, `payment no. 60` or `the third`. None where it is no time."""
    is_first = phrase.ordinal() == 1
    if letter := phrase.word("SERIES_LETTER"):
        first, second = (phrase.tokens[leaf.index] for leaf in phrase.leaves)
        return marks_where(dividend=letter in ("d", "div")) if first.end == second.start else None
    if phrase.has("PAYMENT"):
        if phrase.has("ORDINAL", "ORDINAL_END") and is_first:
            return None  # `the first payment` is a cue, not a time
        led = phrase.word("LEAD") in ("from", "after", "by") or phrase.token_before().word in ("of", "make")
        numbered = phrase.has("NUMBERED", "ORDINAL", "ORDINAL_END") or (led and phrase.word("PAYMENT") == "payment")
        return ["count"] if numbered else None  # `payment 400` is an amount
    if per_year is None and phrase.has("ORDINAL", "ORDINAL_END"):
        return None if is_first else ["ordinal_only"]
    return []


def period_range(phrase: Phrase) -> Facts:
    numbers, per_year = phrase.ordinals(), phrase.per_year("UNIT", "UNITS") or 0
    if phrase.has("time", "times") and numbers[0] > 1:
        return None  # `time 5 to 10` may be two terms
    if phrase.has("SERIES_LETTER") and phrase.token_after().word not in (":", "="):
        return None  # `CF1 - 40` may be a flow
    skips = not phrase.has("THROUGH") and any(later - earlier != 1 for earlier, later in pairwise(numbers))
    if phrase.runs_into_unit() or (skips and not phrase.has("UNITS")) or not _are_periods(phrase, numbers, per_year):
        return None
    items = tuple(numbers) if skips else ()
    fact = Fact("time", numbers[-1], "range", *phrase.time_marks(), per=per_year, since=numbers[0], items=items)
    return [fact, Fact("timing", ONE, "start")] if phrase.values.get("EDGE") == "start" else [fact]


def _are_periods(phrase: Phrase, numbers: list[Decimal], per_year: int) -> bool:
    """They must rise. After a singular unit, as in `year 1 - 500` or `year 1, 2 and 3`, some may be amounts."""
    if any(earlier >= later for earlier, later in pairwise(numbers)):
        return False
    if not phrase.has("UNIT"):
        return True
    if phrase.has("THROUGH"):
        return numbers[-1] <= (60 if phrase.word("THROUGH") == "-" else 100) * per_year
    return not (phrase.has("and") and len(numbers) > 2 and phrase.leaves[-1].terminal != "UNIT")


def now(_: Phrase) -> Facts:
    return [Fact("now")]


def forever(_: Phrase) -> Facts:
    return [Fact("forever")]
