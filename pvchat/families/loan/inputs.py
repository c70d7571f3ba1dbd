"""A loan's rates, payments and term."""

from dataclasses import replace

from pvchat.core.asks import Ask
from pvchat.core.flows import Series
from pvchat.core.quantities import Basis, Rate, Term
from pvchat.core.request import Request
from pvchat.families.hooks.inputs import Inputs, RateChange, SeriesChange
from pvchat.families.loan.request import Loan


class LoanInputs(Inputs[Loan]):
    def rates(self) -> tuple[Rate, ...]:
        loan = self.request
        return tuple(rate for rate in (loan.rate, loan.reset and loan.reset.rate) if rate)

    def with_rates(self, change: RateChange) -> Loan:
        rate, reset = self.request.rate, self.request.reset
        return replace(
            self.request, rate=rate and change(rate), reset=reset and reset._replace(rate=change(reset.rate))
        )

    def solved_basis(self) -> Basis:
        return self.request.basis or Basis(per_year=self.request.per_year)

    def with_solved_basis(self, basis: Basis) -> Request:
        return replace(self.request, basis=basis)

    def flows(self) -> tuple[Series]:
        loan = self.request
        return (Series(loan.payment, loan.per_year, loan.term, due=loan.due),)

    def with_series(self, change: SeriesChange) -> Request:
        """A loan takes only a new length and timing."""
        payments = change(self.flows()[0])
        return replace(self.request, term=payments.length, due=payments.due)

    def term(self) -> Term | None:
        return self.request.term

    def with_term(self, old: Term, new: Term) -> Request:
        return replace(self.request, term=new)

    def is_paid_in_cents(self) -> bool:
        return self.request.ask is Ask.PAYMENT
