"""When a loan is paid off, and what paying extra does to that."""

from bisect import bisect_left
from dataclasses import replace
from decimal import Decimal
from math import ceil, floor

from pvchat.core import limits
from pvchat.core.asks import Ask
from pvchat.core.expressions import Expr, number
from pvchat.core.figures import rounded, time_words
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import ONE, ZERO
from pvchat.core.solution import Working
from pvchat.families.loan.request import Extra
from pvchat.families.loan.terms import Settled, schedule_of
from pvchat.families.loan.unknowns import payments_to_repay
from pvchat.families.shared.annuities import level_payment
from pvchat.families.shared.compounding import period_count, rate_per_period
from pvchat.families.shared.givens import needed
from pvchat.families.shared.spreadsheet import call, literal, periodic_rate
from pvchat.families.shared.time_spans import answer_count, answer_time, counting_unit, in_unit
from pvchat.finance.schedule import Terms


def with_extras_planned(work: Working, settled: Settled) -> Settled:
    """The loan with the extra payment that meets its target date, if it has one, as the last of its extras."""
    target, terms = settled.loan.target, settled.terms
    if target is None:
        return settled
    count = period_count(work, target, settled.loan.per_year, title="Payments wanted")
    if count.value >= schedule_of(terms).count and not terms.balloon and not settled.is_all_interest:
        raise Unsolvable(f"The loan is already paid off within {time_words(target)}, so nothing extra is needed.")
    if count.value > terms.last:
        raise Unsolvable(f"The loan falls due in less than {time_words(target)}.")
    if settled.is_level and not terms.extras:
        i = rate_per_period(work, settled.rate, settled.loan.per_year)
        title = f"Payment to finish in {time_words(target)}"
        higher = rounded(level_payment(work, title, number(terms.principal), i, count, terms.due).value)
        extra, last = max(higher - terms.payment, ZERO), ceil(count.value)
    else:
        last = floor(count.value)
        extra = _least_extra(terms, last)
        why = "No one formula covers these payments, so the schedule is tried with more and less until it just ends."
        work.found("Extra payment, by search", "least extra that clears the loan in time", extra, "money", why)
    return replace(settled, terms=terms._replace(extras=(*terms.extras, Extra(extra)), last=last))


def without_extras(settled: Settled) -> Terms:
    return settled.terms._replace(extras=(), last=settled.agreed_last)


def extra_payment(work: Working, settled: Settled) -> str | None:
    loan, terms = settled.loan, settled.terms
    target, extra = needed(loan.target, "the time in which to finish"), terms.extras[-1].amount
    work.answer(f"extra {settled.payment_name}", extra, "money")
    if not settled.is_level or loan.extras:
        why = "The extra goes on top of every regular payment."
        work.step("Payment with the extra", "PMT + extra", number(terms.payment) + extra, "money", why)
        return None
    why = "The extra is the gap between the two payments, each to the cent."
    work.step(
        "Extra payment",
        "extra = new payment − old payment",
        number(terms.payment + extra) - terms.payment,
        "money",
        why,
    )
    work.detail(f"new {settled.payment_name}", terms.payment + extra, "money")
    i = periodic_rate(settled.rate, loan.per_year)
    higher = call("PMT", i, target.periods(loan.per_year), terms.principal, 0, int(loan.due))
    return f"=ROUND(-{higher},2)-{literal(terms.payment)}"


def term(work: Working, settled: Settled) -> str | None:
    if not settled.terms.extras and settled.unknown is not None:
        settled.require_unknown(Ask.TERM)
    count, formula = _payments(work, settled, settled.terms)
    return _answer_time(work, settled, "time to pay off", count, formula, count.value)


def payment_count(work: Working, settled: Settled) -> str | None:
    count, formula = _payments(work, settled, settled.terms)
    answer_count(work, count.value)
    return formula and f"={formula}"


def time_saved(work: Working, settled: Settled) -> str | None:
    _require_extras(settled)
    before, first = _payments(work, settled, without_extras(settled))
    after, second = _payments(work, settled, settled.terms)
    why = "Extra payments go straight to the principal, so fewer payments are needed."
    saved = work.step("Payments saved", "n without − n with", before - after, "number", why)
    return _answer_time(work, settled, Ask.TIME_SAVED.value, saved, first and second and f"({first}-{second})")


def interest_saved(work: Working, settled: Settled) -> None:
    _require_extras(settled)
    _payments(work, settled, settled.terms)
    why = "Each period's interest is rounded to the cent, and they are added up."
    before, after = (
        work.found(f"Interest {case} extra", "total of the schedule", schedule_of(terms).interest(), "money", why)
        for case, terms in (("with nothing", without_extras(settled)), ("with the", settled.terms))
    )
    why = "A balance that falls sooner bears less interest."
    saved = work.step("Interest saved", "I without − I with", before - after, "money", why)
    work.answer(Ask.INTEREST_SAVED.value, saved.value, "money")


def _require_extras(settled: Settled) -> None:
    if not settled.terms.extras:
        raise Unsolvable("Nothing is saved without an extra payment. Say how much more is paid.")
    if not any(extra.first <= settled.terms.last for extra in settled.terms.extras):
        raise Unsolvable("The loan is paid off before the extra payment comes, so it saves nothing.")


def _payments(work: Working, settled: Settled, terms: Terms) -> tuple[Expr, str | None]:
    """How many payments the loan takes, with a fraction for a smaller last one, and a formula for that."""
    loan = settled.loan
    if not terms.extras and settled.unknown not in (None, Ask.TERM):
        return number(terms.periods), literal(terms.periods)
    if not terms.extras and terms.reset and settled.unknown:
        return number(terms.periods), None
    level = all(extra.regular and extra.first == extra.every == 1 for extra in terms.extras)
    if terms.reset or (terms.extras and (not level or terms.balloon or terms.interest_only)) or not settled.unknown:
        return _counted_off_schedule(work, terms), None
    payment, count = settled.payment, number(terms.periods)
    if terms.extras:
        why = "The extra goes on top of the regular payment, which is made to the cent."
        higher = number(terms.payment) + sum(extra.amount for extra in terms.extras)
        payment = work.step("Payment with the extra", "PMT + extra", higher, "money", why).value
        i = rate_per_period(work, settled.rate, loan.per_year)
        count = payments_to_repay(work, loan, terms.principal, payment, i, "Payments with the extra")
    formula = call(
        "NPER", periodic_rate(settled.rate, loan.per_year), -payment, terms.principal, -loan.balloon, +loan.due
    )
    return count, f"({formula}+{terms.interest_only})" if terms.interest_only else formula


def _counted_off_schedule(work: Working, terms: Terms) -> Expr:
    schedule = schedule_of(terms)
    case = " with the extra" * bool(terms.extras)
    why = "No one formula covers these payments, so the schedule is followed until nothing is owed."
    count = work.found(
        f"Rows in the schedule{case}", "payments until the balance is 0", Decimal(schedule.count), why=why
    )
    usual = schedule.regular + sum(
        e.amount for e in terms.extras if e.regular and e.every == 1 and e.first <= count.value
    )
    if not schedule.count:
        raise Unsolvable("The extra payment clears the whole loan at once.")
    share = number(schedule.final) / usual if schedule.final < usual else number(ONE)
    why = "A last payment that is smaller than the others counts as that share of one."
    return work.step(
        f"Payments{case}", "n = full payments + last / usual", number(count.value - 1) + share, "number", why
    )


def _answer_time(
    work: Working, settled: Settled, label: str, count: Expr, formula: str | None, payments: Decimal | None = None
) -> str | None:
    per_year = settled.loan.per_year
    unit = counting_unit(per_year)
    answer_time(work, label, in_unit(work, number(count.value), per_year, 1, unit), payments)
    return formula and f"={formula}" + f"/{per_year}" * (unit != per_year)


def _least_extra(terms: Terms, last: int) -> Decimal:
    def is_enough(cents: int) -> bool:
        extras = (*terms.extras, Extra(Decimal(cents).scaleb(-2)))
        return schedule_of(terms._replace(extras=extras, last=last + 1)).count <= last

    most = min(2 * schedule_of(terms).paid() + terms.principal, limits.AMOUNT / 100)
    return Decimal(bisect_left(range(int(most * 100)), True, key=is_enough)).scaleb(-2)
