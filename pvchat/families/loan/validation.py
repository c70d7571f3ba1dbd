"""Whether a loan makes sense, and which of its four figures is the unknown."""

from pvchat.core.asks import Ask
from pvchat.core.figures import time_words
from pvchat.core.periods import period_name
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import NOW
from pvchat.families.loan.request import Loan
from pvchat.families.shared.compounding import check_rate
from pvchat.families.shared.givens import positive
from pvchat.families.shared.time_spans import check_term


def unknown_of(loan: Loan) -> Ask | None:
    """None where the amount, the rate, the term and the payment are all given."""
    given = {Ask.LOAN_AMOUNT: loan.principal, Ask.RATE: loan.rate, Ask.TERM: loan.term, Ask.PAYMENT: loan.payment}
    unknown = [ask for ask, fact in given.items() if fact is None]
    if len(unknown) > 1:
        names = " and the ".join(ask.value for ask in unknown)
        raise Unsolvable(f"The {names} are missing, and only one figure can be solved for.")
    return unknown[0] if unknown else None


def check_loan(loan: Loan) -> None:
    _check_amounts(loan)
    _check_times(loan)
    for rate in filter(None, (loan.rate, loan.reset and loan.reset.rate)):
        check_rate(rate)
    if loan.due and loan.interest_only:
        raise Unsolvable("Interest-only payments fall after the interest is earned, so they cannot be in advance.")
    if loan.window and not 1 <= loan.window[0] <= loan.window[1]:
        raise Unsolvable("Payments are numbered from 1, and the first of a range cannot come after the last.")


def _check_amounts(loan: Loan) -> None:
    for amount, name in ((loan.principal, "the amount borrowed"), (loan.payment, "the payment")):
        if amount is not None:
            positive(amount, name)
    for amount, name in ((loan.down, "A down payment"), (loan.balloon, "A balloon"), (loan.fees, "Fees")):
        if amount < 0:
            raise Unsolvable(f"{name} cannot be negative.")
    for extra in loan.extras:
        if extra.amount < 0 or extra.first < 0 or extra.every < 1:
            raise Unsolvable("An extra payment cannot be negative, or come before the loan starts.")


def _check_times(loan: Loan) -> None:
    for term in filter(None, (loan.term, loan.target)):
        check_term(term)
        if term.endless:
            raise Unsolvable("A loan has to end. Give a term, or ask about a perpetuity.")
        if term.periods(loan.per_year) < 1:
            period = period_name(loan.per_year)
            raise Unsolvable(f"With one payment a {period}, none falls within {time_words(term)}. Check the term.")
    change = loan.reset and (loan.reset.length or NOW)
    for time, name in ((loan.interest_only, "The interest-only period"), (change, "The time before the rate changes")):
        if time is not None:
            check_term(time)
            if time.endless or (loan.term and time.years > loan.term.years):
                raise Unsolvable(f"{name} is longer than the loan itself.")
            if time.periods(loan.per_year) % 1:
                raise Unsolvable(f"{name}, {time_words(time)}, must hold a whole number of payments.")
