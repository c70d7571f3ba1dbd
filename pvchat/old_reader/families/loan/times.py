"""A loan's times: how often it is paid, for how long, and which of its payments are asked about."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.quantities import ONE, Term
from pvchat.families.loan.request import Loan
from pvchat.old_reader import clock, quoting
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.families.loan import doubts
from pvchat.old_reader.sheet import Missing, Sheet, distinct

OVER_A_WINDOW = (Ask.BALANCE, Ask.INTEREST, Ask.PRINCIPAL, Ask.TOTAL_PAID)
_NEXT_TO = 0.8  # a gap between facts


def payments_a_year(sheet: Sheet) -> int:
    """An extra payment may have a frequency of its own."""
    named = sheet.peek("pays")
    extras = [fact for fact in named if any(fact.gap(extra) < _NEXT_TO for extra in sheet.peek("extra"))]
    for fact in extras:
        if fact.per < (12 if named == extras else max(other.per for other in named)):
            sheet.forget(fact)
            sheet.extra_frequency = fact
    return quoting.payments_a_year(sheet, 12)


def set_needless_times_aside(sheet: Sheet, per_year: int) -> None:
    for first in sheet.peek("first_at"):
        if first.term(per_year).periods(per_year) == 1 and not sheet.peek("extra"):
            sheet.forget(first)  # the usual time for a first payment
    for rest in sheet.peek("term")[1:]:
        first_parts = sheet.peek("elapsed", "interest_only")
        if any(part.term().years + rest.term().years == sheet.peek("term")[0].term().years for part in first_parts):
            sheet.forget(rest)  # `the remaining 20 years`
    _set_fixed_period_aside(sheet)


def _set_fixed_period_aside(sheet: Sheet) -> None:
    """A `5-year term` with a `25-year amortization` is paid as a 25-year loan, and has a balance when the term ends."""
    terms = sorted((time for time in distinct(sheet.peek("term")) if time.per), key=lambda time: time.term().years)
    if len(terms) != 2 or len(sheet.peek("rate")) > 1 or sheet.says("COMPARE", "OR", "EXTRA", "SOONER"):
        return
    short, long = (time.seen.get("<<", {}).keys() | time.seen.get(">>", {}).keys() for time in terms)
    only_short_is_a_term = "term" in short - long and not terms[1].has("count")
    if "AMORTIZATION" in long or only_short_is_a_term or (sheet.says("AMORTIZATION") and "term" in short):
        if sheet.peek("elapsed") or not {"balance", "balloon"} & set(sheet.asks):
            sheet.forget(terms[0])
        else:
            sheet.recast(terms[0], "elapsed")
        sheet.assume(f"The payments are worked out over “{terms[1].text}”, not “{terms[0].text}”.")


def term_and_target(sheet: Sheet, asked: Ask, per_year: int) -> tuple[Term | None, Term | None]:
    if asked is Ask.TERM and not sheet.peek("extra") and sheet.peek("payment") and not sheet.says("SOONER"):
        if not any(fact.leaning("lifetime") > 0 for fact in sheet.peek("term")):
            sheet.refuse("term")
        sheet.every("term")
        return None, None
    left = [time for time in sheet.peek("term") if time.has("left")]
    if len(left) == 1 and len(sheet.peek("term")) == 2 and sheet.peek("elapsed") and asked is Ask.BALANCE:
        sheet.forget(left[0])
    if asked is not Ask.EXTRA_PAYMENT:
        return clock.one_term(sheet, per_year), None
    terms = sorted((time.term() for time in distinct(clock.times(sheet, per_year))), key=lambda term: term.years)
    if len(terms) == 2 and sheet.says("SOONER"):
        return terms[1], terms[1].minus(terms[0])
    if len(terms) + bool(sheet.peek("payment")) < 2 or len(terms) > 2:
        raise Missing("term", "In how long should it be paid off?")
    return (terms[1] if terms[1:] else None), terms[0]


def asks_of_the_interest_only_time(sheet: Sheet, loan: Loan) -> bool:
    """`the payment while it is interest-only`, and not the one after that."""
    if not loan.interest_only or loan.interest_only == loan.term or sheet.asks_with("after", "once", "later", "when"):
        return False
    return sheet.asks_with("during", "while", "initial", "initially", "before", "io")


def window(sheet: Sheet, asked: Ask, per_year: int) -> tuple[int, int] | None:
    """The first and the last of the payments that are asked about. None is the whole loan."""
    if time := sheet.take("elapsed"):
        return _window_of(sheet, asked, time, per_year)
    if asked is not Ask.BALANCE and any("FIRST" in site.tags for site in sheet.scene.sites):
        return 1, 1
    if "balloon" in sheet.asks and sheet.peek("payment") and (term := clock.one_term(sheet, per_year)):
        return 1, int(term.periods(per_year))  # what the payments leave unpaid
    if asked in (Ask.BALANCE, Ask.PRINCIPAL):
        raise Missing("elapsed")
    return None


def _window_of(sheet: Sheet, asked: Ask, time: Fact, per_year: int) -> tuple[int, int]:
    payments_a_period = Decimal(per_year) / (time.per or per_year)
    last = int(time.value * payments_a_period)
    sheet.used.update(other for other in sheet.peek("elapsed") if other.term(per_year).periods(per_year) == last)
    if term := clock.one_term(sheet, per_year):
        count = term.periods(per_year)
        last = int(count) - last if time.has("left") else last
        doubts.of_a_window(sheet, last, count)
        if asked is not Ask.BALANCE and time.has("last_one", "order_last"):
            return int(count) - last + 1, int(count)
    if asked is Ask.BALANCE:
        return 1, last
    return int((_first_period(time) - 1) * payments_a_period) + 1, last


def _first_period(time: Fact) -> Decimal:
    """3 for `years 3 to 5` and for `in year 3`, but 1 for `after 3 years`."""
    if time.since is not None:
        return time.since
    return time.value if time.has("point") and not time.has("after", "until") else ONE
