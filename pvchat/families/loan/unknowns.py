"""The steps that find a loan's payment, amount, rate or term from the other three."""

from decimal import Decimal

from pvchat.core.expressions import Expr, number
from pvchat.core.figures import rounded
from pvchat.core.flows import Series, Sum
from pvchat.core.periods import frequency_adjective, period_name
from pvchat.core.problems import Never, Unsolvable
from pvchat.core.quantities import NOW, ONE, ZERO, Basis, Quote, Rate, Term
from pvchat.core.solution import Working
from pvchat.families.loan.request import Loan
from pvchat.families.shared.annuities import annuity_value, describe, level_payment
from pvchat.families.shared.compounding import period_count, rate_on_basis, rate_per_period
from pvchat.families.shared.equation import Entry, solve_rate
from pvchat.families.shared.time_spans import BY_LOGARITHMS, check_term, periods_to_reach


def find_payment(work: Working, loan: Loan, owed: Decimal, rate: Rate) -> Decimal:
    i = rate_per_period(work, rate, loan.per_year)
    if interest_only_count(loan):
        why = "Paying only the interest leaves the balance as it is."
        interest = work.step("Interest-only payment", "PMT = PV × i", number(owed) * i, "money", why)
        if not amortising_periods(loan):
            return interest.value
    title = f"{frequency_adjective(loan.per_year).capitalize()} payment"
    payment = level_payment(work, title, number(owed), i, _count(work, loan), loan.due, loan.balloon).value
    if payment < 0:
        raise Unsolvable(f"The balloon of {work.style.money(loan.balloon)} alone more than repays the loan.")
    return payment


def find_principal(work: Working, loan: Loan) -> Decimal:
    rate, payment = loan.rate or Rate(ZERO), loan.payment or ZERO
    i = rate_per_period(work, rate, loan.per_year)
    if not amortising_periods(loan):
        if i.value <= 0:
            raise Unsolvable("Interest-only payments say how large a loan is only at a rate above 0%.")
        formula, expr, why = "PMT / i", number(payment) / i, "The payment is exactly one period's interest on the loan."
    else:
        n = _count(work, loan)
        series = Series(payment, loan.per_year, Term(n.value, loan.per_year), due=loan.due)
        (formula, expr), why = annuity_value(work, series, rate), describe(series, at_end=False)
        if loan.balloon:
            formula, expr = f"{formula} + balloon / (1 + i)^n", expr + number(loan.balloon) / (1 + i) ** n
    owed = work.step("What the payments repay", f"PV = {formula}", expr, "money", why)
    if not fees_borrowed(loan):
        return owed.value
    if owed.value <= loan.fees:
        raise Unsolvable(f"The payments repay only {work.style.money(owed.value)}, which the fees use up.")
    why = "The fees are part of what the payments repay, so less is left to borrow."
    return work.step("Less the fees", "loan = PV − fees", owed - loan.fees, "money", why).value


def find_rate(work: Working, loan: Loan, owed: Decimal) -> Rate:
    payment, basis = loan.payment or ZERO, quoted_basis(loan)
    if amortising_periods(loan):
        return rate_repaying(work, loan, owed, repayments(loan, payment, _count(work, loan).value))
    why = "An interest-only payment is exactly one period's interest on the loan."
    i = work.step(f"Rate per {period_name(loan.per_year)}", "i = PMT / PV", number(payment) / owed, "rate", why)
    return Rate(rate_on_basis(work, i, loan.per_year, basis).value, basis)


def find_term(work: Working, loan: Loan, owed: Decimal, rate: Rate) -> Term:
    i = rate_per_period(work, rate, loan.per_year)
    count = payments_to_repay(work, loan, owed, loan.payment or ONE, i)
    if interest_only_count(loan):
        why = "The loan only starts to shrink once the interest-only payments are over."
        count = work.step("All the payments", "n + interest-only", count + interest_only_count(loan), "number", why)
    term = Term(count.value, loan.per_year)
    check_term(term)
    return term


def payments_to_repay(work: Working, loan: Loan, owed: Decimal, payment: Decimal, i: Expr, title: str = "") -> Expr:
    worked = periods_to_reach(owed, loan.balloon, -payment, i, loan.due)
    if worked:
        why = BY_LOGARITHMS if i.value else "With no interest, all of each payment comes off the loan."
        return work.step(title or "Number of payments", *worked, "number", why)
    money, period = work.style.money, period_name(loan.per_year)
    if loan.balloon >= owed:
        raise Unsolvable(
            f"The balloon of {money(loan.balloon)} is no less than the loan, so the payments never get to it."
        )
    interest = (owed - payment * loan.due) * i.value
    outcome = "only covers" if rounded(interest) == rounded(payment) else "is below"
    raise Never(
        f"The loan is never paid off: {money(payment)} a {period} {outcome} the first {period}'s interest of "
        f"{money(interest)}. The payment has to be more than that."
    )


def repayments(loan: Loan, payment: Decimal, count: Decimal) -> list[Entry]:
    """Level payments from the start and any balloon, as one side of an equation of value."""
    length = Term(count, loan.per_year)
    payments = Entry("the payments", Series(payment, loan.per_year, length, outgoing=True, due=loan.due))
    return [payments, Entry("the balloon", Sum(loan.balloon, length, outgoing=True))] if loan.balloon else [payments]


def rate_repaying(work: Working, loan: Loan, received: Decimal, repaid: list[Entry]) -> Rate:
    basis = quoted_basis(loan)
    rates = solve_rate(work, [Entry("the loan", Sum(received, NOW)), *repaid], basis, NOW)
    if len(rates) != 1:
        raise Unsolvable(f"No one rate makes these payments repay {work.style.money(received)}. Check the amounts.")
    return Rate(rates[0], basis)


def quoted_basis(loan: Loan) -> Basis:
    """Interest on a loan is paid as it falls due, so a simple rate is the nominal one."""
    return loan.basis if loan.basis and loan.basis.quote is not Quote.SIMPLE else Basis(Quote.NOMINAL, loan.per_year)


def amortising_periods(loan: Loan) -> Decimal:
    return (loan.term or NOW).periods(loan.per_year) - interest_only_count(loan)


def interest_only_count(loan: Loan) -> int:
    return int((loan.interest_only or NOW).periods(loan.per_year))


def fees_borrowed(loan: Loan) -> Decimal:
    return loan.fees if loan.fees_rolled_in else ZERO


def _count(work: Working, loan: Loan) -> Expr:
    count = period_count(work, loan.term or NOW, loan.per_year, title="Number of payments")
    if not interest_only_count(loan):
        return count
    why = "Interest-only payments repay nothing, so the whole loan is left for the payments after them."
    return work.step(
        "Payments that repay the loan", "n − interest-only", count - interest_only_count(loan), "number", why
    )
