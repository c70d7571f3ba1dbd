"""A loan on a calculator: its missing key first, then the run that the question needs, if any."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import Style
from pvchat.core.quantities import ZERO
from pvchat.core.solution import Working
from pvchat.families.hooks.keys import Run, TimeValue, at_rate
from pvchat.families.loan.request import Loan
from pvchat.families.loan.terms import Settled, schedule_of, settle
from pvchat.families.loan.totals import cut_at_window
from pvchat.families.loan.unknowns import amortising_periods, fees_borrowed

_OF_TIME = (Ask.TERM, Ask.PAYMENT_COUNT, Ask.TIME_SAVED)
_ROUNDING = "A lender rounds each period's interest, so a schedule can be a few cents from this."


def of_loan(loan: Loan) -> list[Run]:
    settled = settle(Working(Style()), cut_at_window(loan))
    keys = _agreed(settled)
    later = _later_runs(settled, keys._replace(pmt=-settled.terms.payment))
    return [] if later is None else [*_missing_key(settled, keys, is_last=not later), *later]


def _agreed(settled: Settled) -> TimeValue:
    loan, owed = settled.loan, settled.principal + fees_borrowed(settled.loan)
    keys = at_rate(settled.rate, loan.per_year)._replace(pv=owed, pmt=-settled.payment, begin=loan.due)
    if settled.is_all_interest:
        return keys._replace(n=settled.terms.periods, fv=-owed)
    note = "N leaves out the interest-only payments." * bool(settled.terms.interest_only)
    return keys._replace(n=amortising_periods(loan), fv=-loan.balloon, note=note)


def _missing_key(settled: Settled, keys: TimeValue, *, is_last: bool) -> list[Run]:
    is_the_answer = is_last and settled.loan.ask is Ask.PAYMENT
    runs = {
        Ask.PAYMENT: keys._replace(pmt=None, gives="" if is_the_answer else settled.payment_name),
        Ask.LOAN_AMOUNT: keys._replace(pv=None, gives="amount borrowed"),
        Ask.RATE: keys._replace(iy=None, gives="rate"),
        Ask.TERM: keys._replace(n=None, gives="number of payments"),
    }
    return [runs[settled.unknown]] if settled.unknown else []


def _later_runs(settled: Settled, keys: TimeValue) -> list[Run] | None:
    """`keys` has the payment to the cent. None where only a schedule gives the answer."""
    loan = settled.loan
    if loan.reset:
        return _after_a_reset(settled, keys) if loan.ask is Ask.PAYMENT else None
    if not settled.is_level and (loan.extras or loan.window or loan.target or loan.ask is Ask.APR):
        return None
    if loan.extras and loan.ask is not Ask.PAYMENT:
        is_level = all(extra.regular and extra.first == extra.every == 1 for extra in loan.extras)
        if not is_level or loan.balloon or loan.ask not in _OF_TIME:
            return None
        higher = settled.terms.payment + sum(extra.amount for extra in loan.extras)
        return [keys._replace(n=None, pmt=-higher, gives="number of payments with the extra")]
    if loan.target:
        count = loan.target.periods(loan.per_year)
        return [keys._replace(n=count, pmt=None, fv=ZERO, gives="payment that finishes in time")]
    if loan.window:
        counts = [count for count in (loan.window[0] - 1, loan.window[1]) if count]
        return None if loan.due else [_balance(keys, count) for count in counts]
    if loan.ask is Ask.APR and loan.fees:
        note = "PV is what the borrower receives, after the fees."
        return [keys._replace(iy=None, pv=settled.terms.principal - loan.fees, gives="rate with the fees", note=note)]
    return None if loan.ask in (Ask.BALANCE, Ask.LAST_PAYMENT, Ask.APR) and settled.unknown is not Ask.RATE else []


def _after_a_reset(settled: Settled, keys: TimeValue) -> list[Run] | None:
    loan, terms = settled.loan, settled.terms
    if not loan.reset or not terms.reset or terms.interest_only or loan.extras or loan.due:
        return None
    made = terms.reset.after
    new = at_rate(loan.reset.rate, loan.per_year)._replace(
        n=terms.periods - made, pv=schedule_of(terms).balance(made), pmt=None, fv=keys.fv
    )
    return [_balance(keys, made), new._replace(note="PV is the schedule's balance.")]


def _balance(keys: TimeValue, count: int) -> TimeValue:
    return keys._replace(n=Decimal(count), fv=None, gives=f"balance after payment {count:,}", note=_ROUNDING)
