"""IPMT, PPMT, CUMIPMT and CUMPRINC: how much of a loan's payments is interest, and how much is principal."""

from decimal import Decimal

from pvchat.core.expressions import Expr, number
from pvchat.core.figures import trimmed
from pvchat.core.problems import Unsolvable
from pvchat.core.solution import Working
from pvchat.formulas.annuity_functions import annuity_factor, discount_factor, payment
from pvchat.formulas.bounds import too_large

_LARGEST_DISCOUNT_FACTOR = Decimal("1e30")  # at a steep negative rate, a balance is lost between larger terms


class _Loan:
    def __init__(self, work: Working, i: Expr, n: Expr, pv: Expr, fv: Expr, due: Expr) -> None:
        if (1 + i.value) ** -n.value > _LARGEST_DISCOUNT_FACTOR:
            raise too_large()
        self.work, self.i, self.n, self.pv, self.fv, self.due = work, i, n, pv, fv, bool(due.value)
        self.pmt = payment(work, i, n.called("n"), pv, fv, due)

    def balance_after(self, paid: Decimal) -> Expr:
        if not paid:
            return self.pv
        left = number(self.n.value - paid).called("n")
        symbols, factor = annuity_factor(self.i, left)
        formula, balance = f"B = −PMT × {symbols}", number(-self.pmt.value) * factor
        if self.fv.value:
            symbols, factor = discount_factor(self.i, left)
            formula += f" − FV × {symbols}" + " / (1 + i)" * self.due
            balance -= self.fv * (factor / (1 + self.i) if self.due else factor)
        why = f"What is owed is the present value of what is left to pay, with {trimmed(left.value)} payments to come."
        return self.work.step(f"Balance after payment {trimmed(paid)}", formula, balance, "money", why)

    def interest_in(self, per: Decimal) -> Expr:
        title = f"Interest in payment {trimmed(per)}"
        if self.due and per == 1:
            return self.work.step(title, "IPMT = 0", number(0), "money", "No interest has built up on the first day.")
        interest = number(-self.balance_after(per - 1).value) * self.i
        why = "A payment first covers one period's interest on the balance before it."
        return self.work.step(title, "IPMT = −B × i", interest, "money", why)

    def principal_in(self, first: int, last: int) -> Expr:
        before, after = self.balance_after(Decimal(first - 1)), self.balance_after(Decimal(last))
        why = "The principal repaid is the fall in the balance."
        title = f"Principal in payments {first} to {last}"
        return self.work.step(title, "principal = B after − B before", after - before, "money", why)


def interest_part(work: Working, i: Expr, per: Expr, n: Expr, pv: Expr, fv: Expr, due: Expr) -> Expr:
    _check_payment_numbers(per.value, per.value, n)
    return _Loan(work, i, n, pv, fv, due).interest_in(per.value)


def principal_part(work: Working, i: Expr, per: Expr, n: Expr, pv: Expr, fv: Expr, due: Expr) -> Expr:
    _check_payment_numbers(per.value, per.value, n)
    loan = _Loan(work, i, n, pv, fv, due)
    principal = loan.pmt - loan.interest_in(per.value)
    why = "What the interest leaves of the payment repays the loan."
    return work.step(f"Principal in payment {trimmed(per.value)}", "PPMT = PMT − IPMT", principal, "money", why)


def cumulative_principal(work: Working, i: Expr, n: Expr, pv: Expr, start: Expr, end: Expr, due: Expr) -> Expr:
    first, last = _window(i, n, pv, start, end)
    return _Loan(work, i, n, pv, number(0), due).principal_in(first, last)


def cumulative_interest(work: Working, i: Expr, n: Expr, pv: Expr, start: Expr, end: Expr, due: Expr) -> Expr:
    first, last = _window(i, n, pv, start, end)
    loan = _Loan(work, i, n, pv, number(0), due)
    interest = (last - first + 1) * loan.pmt - loan.principal_in(first, last)
    why = "Whatever was paid and did not repay the loan was interest."
    title = f"Interest in payments {first} to {last}"
    return work.step(title, "interest = payments × PMT − principal", interest, "money", why)


def _window(i: Expr, n: Expr, pv: Expr, start: Expr, end: Expr) -> tuple[int, int]:
    if i.value <= 0 or pv.value <= 0:
        raise Unsolvable("CUMIPMT and CUMPRINC need a rate above 0 and the loan as a positive pv, as in a spreadsheet.")
    first, last = int(start.value), int(end.value)
    _check_payment_numbers(Decimal(first), Decimal(last), n)
    return first, last


def _check_payment_numbers(first: Decimal, last: Decimal, n: Expr) -> None:
    if first > last:
        raise Unsolvable(f"The first payment asked for, {trimmed(first)}, comes after the last, {trimmed(last)}.")
    if first < 1 or last > n.value:
        missing = trimmed(first if first < 1 else last)
        raise Unsolvable(f"There is no payment {missing}: they are numbered from 1 to {trimmed(n.value)}.")
