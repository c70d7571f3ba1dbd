"""The figures that are read off a loan's schedule: balances, interest, principal and totals."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.expressions import Expr, number
from pvchat.core.figures import time_words
from pvchat.core.periods import period_name
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import ZERO, Term
from pvchat.core.solution import Working
from pvchat.families.loan.request import Loan
from pvchat.families.loan.terms import Settled, schedule_of
from pvchat.families.shared.compounding import rate_per_period
from pvchat.finance import factors
from pvchat.finance.schedule import Schedule

_OVER_A_WINDOW = (Ask.BALANCE, Ask.INTEREST, Ask.PRINCIPAL, Ask.TOTAL_PAID)
_OFF_THE_SCHEDULE = "The payment and each period's interest are rounded to the cent, as a lender does."


def cut_at_window(loan: Loan) -> Loan:
    """A balance needs no term, and has an answer even where the payments would never clear the loan."""
    if (
        loan.term
        or not loan.window
        or loan.ask not in _OVER_A_WINDOW
        or loan.reset
        or loan.interest_only
        or loan.target
    ):
        return loan
    if loan.principal is None or loan.rate is None or loan.payment is None or loan.balloon:
        return loan
    return replace(loan, term=Term(Decimal(max(loan.window[1], 1)), loan.per_year))


def final_name(settled: Settled) -> str:
    if settled.is_all_interest:
        return "final payment, with the loan itself"
    return "final payment, with the balloon" if settled.loan.balloon and not settled.loan.due else "final payment"


def balance(work: Working, settled: Settled) -> None:
    schedule = schedule_of(settled.terms)
    if not settled.loan.window and not _lump(settled, schedule) and settled.unknown:
        raise Unsolvable("Nothing is owed at the end of the loan. Say after how many payments, or how many years.")
    _, last = _window(work, settled, schedule)
    owed = _balance_after(work, settled, schedule, last)
    work.answer(f"balance after {_counted(last)}", owed.value, "money")
    work.detail("interest paid so far", schedule.interest(0, last), "money")
    work.detail("principal repaid so far", settled.terms.principal - owed.value, "money")


def interest(work: Working, settled: Settled) -> None:
    if settled.loan.window:
        charged, repaid, span = _split(work, settled)
        work.answer(f"interest {span}", charged, "money")
        work.detail(f"principal {span}", repaid, "money")
        return
    why = "Whatever is paid beyond the loan itself is interest."
    expr = _all_payments(work, settled) - settled.terms.principal
    work.answer(Ask.INTEREST.value, work.step("Total interest", "I = total − PV", expr, "money", why).value, "money")


def principal(work: Working, settled: Settled) -> None:
    charged, repaid, span = _split(work, settled)
    work.answer(f"principal {span}", repaid, "money")
    work.detail(f"interest {span}", charged, "money")


def total_paid(work: Working, settled: Settled) -> None:
    if settled.loan.window:
        charged, repaid, span = _split(work, settled)
        work.answer(f"paid {span}", charged + repaid, "money")
    else:
        work.answer(Ask.TOTAL_PAID.value, _all_payments(work, settled).value, "money")


def last_payment(work: Working, settled: Settled) -> None:
    work.answer(final_name(settled), _final(work, schedule_of(settled.terms)).value, "money")


def _window(work: Working, settled: Settled, schedule: Schedule) -> tuple[int, int]:
    loan, agreed = settled.loan, settled.agreed_last - bool(settled.loan.due and settled.loan.balloon)
    first, last = loan.window or (1, agreed)
    if last > agreed and settled.unknown is not Ask.TERM and loan.term:
        raise Unsolvable(f"There is no payment {last:,}: over {time_words(loan.term)} there are {agreed:,}.")
    if last > schedule.count:
        work.assumptions.append(f"The loan is paid off by payment {schedule.count:,}, and nothing is paid after it.")
    return first, last


def _lump(settled: Settled, schedule: Schedule) -> Decimal:
    """What the regular payments leave owing at the end, where that is by design and not from rounding."""
    terms = settled.terms
    if schedule.count < terms.last or not (terms.balloon or settled.is_all_interest or settled.unknown is None):
        return ZERO
    return schedule_of(terms._replace(last=terms.last + 1)).balance(terms.last) or ZERO


def _owed(settled: Settled, schedule: Schedule, after: int) -> Decimal:
    return _lump(settled, schedule) if after == settled.terms.last else schedule.balance(after)


def _balance_after(work: Working, settled: Settled, schedule: Schedule, count: int) -> Expr:
    terms, owed, title = settled.terms, _owed(settled, schedule, count), f"Balance after {_counted(count)}"
    if not settled.is_level or terms.extras or not owed:
        charged = schedule.interest(0, count)
        work.found("Interest so far", "total of the schedule", charged, "money", _OFF_THE_SCHEDULE)
        expr = number(terms.principal) + charged - (terms.principal + charged - owed)
        return work.step(title, "B = PV + interest − paid", expr, "money", "Interest adds to a debt; payments cut it.")
    i, pv, payment = rate_per_period(work, settled.rate, settled.loan.per_year), number(terms.principal), terms.payment
    k = number(count).called("k")
    if not i.value:
        return work.step(title, "B = PV − PMT × k", pv - number(payment) * k, "money", "No interest is added.")
    formula = f"B = PV × (1 + i)^{'(k − 1)' if terms.due else 'k'} − PMT × ((1 + i)^k − 1) / i"
    expr = pv * (1 + i) ** (count - terms.due) - factors.ACCUMULATION.times(number(payment), i, k)
    work.step(title, formula, expr, "money", "The loan grown for k periods, less what the payments have grown to.")
    if work.style.money(expr.value) != work.style.money(owed):
        why = f"A lender rounds each {period_name(settled.loan.per_year)}'s interest, which moves it a little."
        work.found("On the schedule", "balance, rounding each period", owed, "money", why)
    return number(owed)


def _split(work: Working, settled: Settled) -> tuple[Decimal, Decimal, str]:
    """The interest and the principal in the payments asked about, and words for those payments."""
    schedule = schedule_of(settled.terms)
    first, last = _window(work, settled, schedule)
    before = _balance_after(work, settled, schedule, first - 1) if first > 1 else number(schedule.balance(0))
    charged = schedule.interest(first, last)
    repaid = before.value - _owed(settled, schedule, last)
    if first == last and charged and not settled.loan.reset:
        i = rate_per_period(work, settled.rate, settled.loan.per_year)
        work.step(
            "Interest",
            "I = balance × i",
            before * i,
            "money",
            "Interest is charged on what is owed before the payment.",
        )
        why = "The rest of the payment repays the loan."
        work.step("Principal", "P = PMT − I", number(charged + repaid) - charged, "money", why)
        return charged, repaid, f"in payment {first:,}"
    after = _balance_after(work, settled, schedule, last)
    work.step("Principal", "P = B before − B after", before - after, "money", "The fall in the balance is principal.")
    payment, count = settled.terms.payment, last - first + 1
    paid = number(payment) * count if payment * count == charged + repaid else number(charged + repaid)
    work.step("Interest", "I = paid − P", paid - repaid, "money", "The rest of what was paid is interest.")
    return charged, repaid, f"in payment {first:,}" if first == last else f"in payments {first:,} to {last:,}"


def _all_payments(work: Working, settled: Settled) -> Expr:
    schedule = schedule_of(settled.terms)
    final, earlier, usual = _final(work, schedule), max(schedule.count - 1, 0), schedule.paid(1, 1)
    if usual * earlier + final.value == schedule.paid():
        formula, expr = "total = PMT × (n − 1) + last", number(usual) * earlier + final
    else:
        total = schedule.paid() - final.value
        formula = "total = earlier + last"
        expr = work.found("Earlier payments", "total of the schedule", total, "money", _OFF_THE_SCHEDULE) + final
    return work.step("Total paid", formula, expr, "money", "The payments are added as they are made, to the cent.")


def _final(work: Working, schedule: Schedule) -> Expr:
    charged = schedule.interest(schedule.count)
    title = f"Owed before payment {schedule.count:,}"
    owed = work.found(title, "B, from the schedule", schedule.final - charged, "money", _OFF_THE_SCHEDULE)
    why = "The last payment is whatever clears the balance and its interest."
    return work.step("Last payment", "last = B + interest", owed + charged, "money", why)


def _counted(payments: int) -> str:
    return f"{payments:,} payment{'s' * (payments != 1)}"
