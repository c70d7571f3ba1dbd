"""A loan with its one unknown found, and the schedule that follows from it."""

from dataclasses import dataclass, replace
from decimal import Decimal

from pvchat.core import limits
from pvchat.core.asks import Ask
from pvchat.core.expressions import number
from pvchat.core.figures import rounded, time_words
from pvchat.core.periods import frequency_adjective
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import NOW, ZERO, Basis, Quote, Rate, Term
from pvchat.core.solution import Working
from pvchat.families.loan.request import Loan
from pvchat.families.loan.unknowns import (
    fees_borrowed,
    find_payment,
    find_principal,
    find_rate,
    find_term,
    interest_only_count,
    payments_to_repay,
)
from pvchat.families.loan.validation import check_loan, unknown_of
from pvchat.families.shared.compounding import rate_per_period
from pvchat.families.shared.time_spans import check_term, whole
from pvchat.finance.schedule import Reset, Schedule, Terms, amortise, exact_rate


@dataclass(frozen=True)
class Settled:
    """A loan with nothing left unknown. The payment is as solved; `terms` has it to the cent."""

    loan: Loan
    unknown: Ask | None
    principal: Decimal
    rate: Rate
    payment: Decimal
    terms: Terms
    agreed_last: int  # the number of the last payment, were nothing paid early

    @property
    def is_level(self) -> bool:
        """Whether one rate and one payment hold throughout, extras aside."""
        return not self.terms.interest_only and not self.terms.reset

    @property
    def is_all_interest(self) -> bool:
        return self.terms.interest_only >= self.terms.periods

    @property
    def payment_name(self) -> str:
        return f"{frequency_adjective(self.loan.per_year)} payment"

    def require_unknown(self, ask: Ask) -> None:
        if self.unknown is not ask:
            raise Unsolvable(f"The {ask.value} is both given and asked for. Leave it out, or ask for another figure.")


def settle(work: Working, loan: Loan) -> Settled:
    unknown = unknown_of(loan)
    check_loan(loan)
    loan = _on_the_balance(work, loan)
    if loan.principal is None:
        loan = replace(loan, principal=find_principal(work, loan))
    principal = loan.principal or ZERO
    owed = _financed(work, loan, principal) if unknown is not Ask.LOAN_AMOUNT else principal + fees_borrowed(loan)
    rate = loan.rate or find_rate(work, loan, owed)
    term = loan.term or find_term(work, loan, owed, rate)
    payment = loan.payment or find_payment(work, loan, owed, rate)
    periods = term.periods(loan.per_year)
    terms = Terms(
        principal=rounded(owed),
        rate=exact_rate(rate, loan.per_year),
        payment=rounded(payment),
        periods=periods,
        # In advance, the last payment comes a period before the end of the term, and so before any balloon.
        last=max(whole(periods), 1) + bool(loan.due and loan.balloon),
        due=loan.due,
        balloon=loan.balloon,
        interest_only=interest_only_count(loan),
        reset=_reset(loan, unknown, periods),
        extras=loan.extras,
    )
    if terms.reset and not terms.reset.recast:
        terms = _to_its_new_end(work, loan, terms)
        term = Term(terms.periods, loan.per_year)
    loan = replace(loan, rate=rate, term=term, payment=payment)
    return Settled(loan, unknown, principal, rate, payment, terms, terms.last)


def schedule_of(terms: Terms) -> Schedule:
    if terms.last > limits.TABLE_ROWS:
        raise Unsolvable(f"That needs a schedule of {terms.last:,} rows, past the limit of {limits.TABLE_ROWS:,}.")
    try:
        return amortise(terms)
    except OverflowError as error:
        raise Unsolvable("The payments fall behind the interest, and the debt grows too large to show.") from error


def _on_the_balance(work: Working, loan: Loan) -> Loan:
    if loan.due and loan.balloon:
        work.assumptions.append("The balloon falls at the end of the term, one period after the last payment.")
    if loan.rate is None or loan.rate.basis.quote is not Quote.SIMPLE:
        return loan
    work.assumptions.append("Simple interest is charged on the balance still owed, not as a flat rate on the loan.")
    return replace(loan, rate=Rate(loan.rate.value, Basis(Quote.NOMINAL, loan.per_year)))


def _reset(loan: Loan, unknown: Ask | None, periods: Decimal) -> Reset | None:
    if loan.reset is None:
        return None
    after = int((loan.reset.length or NOW).periods(loan.per_year))
    if after >= periods:
        raise Unsolvable(
            f"The loan is paid off within {time_words(loan.reset.length or NOW)}, before the rate changes."
        )
    keeps_payment = unknown is Ask.TERM and loan.ask is not Ask.PAYMENT
    return Reset(exact_rate(loan.reset.rate, loan.per_year), after, recast=not keeps_payment)


def _financed(work: Working, loan: Loan, principal: Decimal) -> Decimal:
    if loan.down:
        why = "Only what the down payment leaves unpaid is borrowed."
        work.step("Amount borrowed", "PV = price − down", number(principal + loan.down) - loan.down, "money", why)
    if not fees_borrowed(loan):
        return principal
    why = "Fees that are rolled in are borrowed too, and bear interest."
    return work.step("With the fees", "PV = loan + fees", number(principal) + loan.fees, "money", why).value


def _to_its_new_end(work: Working, loan: Loan, terms: Terms) -> Terms:
    """With the payment kept as it is, a new rate moves the end of the loan."""
    if loan.reset is None or terms.reset is None:
        return terms
    work.assumptions.append("The payment stays the same when the rate changes.")
    made = max(terms.reset.after, terms.interest_only)
    so_far = schedule_of(terms._replace(extras=(), last=made + 1))
    owed = so_far.final if loan.due else so_far.balance(made)
    work.found(f"Owed after {made:,} payments", "PV = balance", owed, "money", "The new rate applies to what is left.")
    i = rate_per_period(work, loan.reset.rate, loan.per_year)
    left = payments_to_repay(work, loan, owed, terms.payment, i, "Payments left at the new rate")
    why = "The payments before the change count too."
    periods = work.step("All the payments", "n = made + left", made + left, "number", why).value
    check_term(Term(periods, loan.per_year))
    return terms._replace(periods=periods, last=whole(periods) + bool(loan.due and loan.balloon))
