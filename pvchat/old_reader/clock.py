"""The times of a question, with ages, calendar years and dates turned into times from the start."""

from datetime import date
from decimal import Decimal

from pvchat.core.figures import plain, term_words
from pvchat.core.quantities import Term
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.sheet import Misfit, Missing, Sheet, distinct

_MOST_LIKELY_YEARS = 40  # a larger bare number counts payments


def times(sheet: Sheet, per_year: int = 1) -> list[Fact]:
    """In the order written. `per_year` is what a count of payments or of bare periods stands for."""
    given = [_in_units(sheet, fact, per_year) for fact in sheet.every("term")]
    derived = _since_earliest(sheet, "age", "From age") or ([] if given else _from_calendar(sheet))
    known = {fact.term().years for fact in given}
    return sorted([*given, *(fact for fact in derived if fact.term().years not in known)], key=lambda fact: fact.left)


def date_birthdays(sheet: Sheet) -> None:
    """Turns the age at a run of birthdays into the time of the first payment."""
    ages = sorted(distinct(sheet.peek("age")), key=lambda fact: fact.value)
    if first := next((fact for fact in ages if fact.has("first_payment")), None):
        if len(ages) != 2 or first is ages[0]:
            raise Missing("age", "How old are they now?")
        for fact in sheet.peek("age"):
            sheet.forget(fact)
        sheet.recast(Fact("time", first.value - ages[0].value, "hence").placed_as(first), "first_at")


def one_term(sheet: Sheet, per_year: int = 1) -> Term | None:
    found = distinct(times(sheet, per_year))
    if len(found) > 1:
        raise conflict(found)
    return length_of(found[0]) if found else None


def needed_term(sheet: Sheet, per_year: int = 1) -> Term:
    if (term := one_term(sheet, per_year)) is None:
        raise Missing("term")
    return term


def conflict(found: list[Fact]) -> Missing:
    quoted = " and ".join(f"“{fact.text}”" for fact in found[:3])
    several = f"I see {quoted}, and cannot tell how they fit together. Which is the term?"
    prompt = several if found[1:] else f"I cannot tell what {quoted} is the time of. Put it beside its amount."
    return Missing("term", prompt, tuple(fact.span for fact in found))


def length_of(fact: Fact) -> Term:
    if fact.items:
        raise Misfit  # `years 2, 5 and 7`
    return Term(fact.value - fact.since + 1, fact.per or 1) if fact.since is not None else fact.term()


def _in_units(sheet: Sheet, fact: Fact, per_year: int) -> Fact:
    if fact.kind == "time" and fact.per and not (fact.per == 365 and days_a_year(sheet) == 360):
        return fact
    twin = fact.twin()
    twin.kind = "time"
    if fact.kind == "number":
        twin.marks.add("bare")
        # `a 60 car loan` is in months, and `n = 30` at a yearly payment in years.
        counts_payments = fact.value > _MOST_LIKELY_YEARS or not fact.lead.isdisjoint({"n", "x", "*"})
        twin.per = per_year if counts_payments else 1
        sheet.assume(f"“{fact.text}” is {term_words(twin.term())}.")
    elif fact.per == 365:
        twin.per = 360
    else:
        twin.per = 1 if fact.has("ordinal_only") else per_year
    return twin


def days_a_year(sheet: Sheet) -> int:
    stated = any(fact.value == 360 for fact in sheet.every("day_count"))
    return 360 if stated or sheet.says("BANKERS_YEAR") else 365


def _since_earliest(sheet: Sheet, role: str, words: str) -> list[Fact]:
    facts = distinct(sheet.peek(role))
    if len(facts) < 2:
        return []
    sheet.every(role)
    origin = min(facts, key=lambda fact: fact.value)
    if "retire" in origin.lead and any(fact.left < origin.left and "im" in fact.lead for fact in facts):
        raise Missing("age", f"“{origin.text}” is an age that has passed. What are the ages?", (origin.span,))
    found = []
    for fact in facts:
        if fact is not origin:
            found.append(Fact("time", fact.value - origin.value, "until", "absolute").placed_as(fact))
            sheet.assume(f"{words} {plain(origin.value)} to {plain(fact.value)} is {term_words(found[-1].term())}.")
    return found


def _from_calendar(sheet: Sheet) -> list[Fact]:
    dated = sheet.peek("date")
    if len(dated) > 2 and "fv" in sheet.asks and len(sheet.peek("flow", "opening")) == len(dated) - 1:
        days = calendar_dates(sheet, dated)
        first = min(days)
        terms = (_between(sheet, first, day) for day in days)
        return [
            Fact("time", t.length, "from_now", per=t.per_year).placed_as(f) for f, t in zip(dated, terms, strict=True)
        ]
    if len(dated) != 2:
        return _since_earliest(sheet, "calendar", "From")
    term = _between(sheet, *sorted(calendar_dates(sheet, dated)))
    return [Fact("time", term.length, "until", per=term.per_year).placed_as(dated[1])]


def _between(sheet: Sheet, first: date, last: date) -> Term:
    months = (last.year - first.year) * 12 + last.month - first.month
    if first.day != last.day or sheet.says("SIMPLE_INTEREST", "exact"):
        term = Term(Decimal((last - first).days), days_a_year(sheet))
    else:
        term = Term(Decimal(months), 12) if months % 12 else Term(Decimal(months // 12))
    if term.length:
        sheet.assume(f"From {first} to {last} is {term_words(term)}.")
    return term


def calendar_dates(sheet: Sheet, facts: list[Fact]) -> list[date]:
    """One date that can only be day-first, or only month-first, settles it for all."""
    sheet.used.update(facts)
    unordered = [fact for fact in facts if fact.has("unordered") and fact.items[1] != fact.items[2]]
    day_first = sheet.says("DAY_FIRST") or any(fact.items[1] > 12 for fact in unordered)
    month_first = sheet.says("MONTH_FIRST") or any(fact.items[2] > 12 for fact in unordered)
    if unordered and day_first == month_first:
        prompt = f"Is “{unordered[0].text}” day-first or month-first? Say which, or write the dates as 2024-03-15."
        raise Missing("date", prompt, (unordered[0].span,))
    dates = []
    for fact in facts:
        year, month, day = map(int, fact.items)
        try:
            dates.append(date(year, day, month) if day_first and fact.has("unordered") else date(year, month, day))
        except ValueError:
            raise Missing("date", f"“{fact.text}” is not a date on the calendar.", (fact.span,)) from None
    return dates
