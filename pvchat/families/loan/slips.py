"""The slips that people make with loans."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.flows import Stretch
from pvchat.core.quantities import ZERO
from pvchat.core.request import Request
from pvchat.families.hooks.slips import Slip, Slips, swap_words
from pvchat.families.inputs import series_of
from pvchat.families.loan.request import Loan
from pvchat.families.plan.request import Plan
from pvchat.finance import cashflows


class LoanSlips(Slips[Loan]):
    def wrong_formula(self) -> Iterator[Slip]:
        loan = self.request
        if loan.ask is Ask.PAYMENT and loan.rate:
            saved = Plan(Ask.PAYMENT, ZERO, loan.principal, loan.term, (Stretch(loan.rate),), series_of(loan))
            yield Slip(swap_words(is_future=True), saved)

    def fact_left_out(self) -> Iterator[Slip]:
        loan = self.request
        if loan.principal:
            yield Slip("the down payment is not taken off", replace(loan, principal=loan.principal + loan.down))
        yield Slip("the balloon is left out", replace(loan, balloon=ZERO))
        yield Slip("the fees are left out", replace(loan, fees=ZERO))

    def simple_interest(self) -> Slip | None:
        loan = self.request
        if not (loan.ask is Ask.PAYMENT and loan.principal and loan.rate and loan.term):
            return None
        owed = loan.principal * (1 + loan.rate.yearly * loan.term.years)
        flat = replace(loan, principal=owed, rate=loan.rate._replace(value=ZERO))
        return Slip("simple interest is charged on the whole loan for the whole term", flat, "compounding-ignored")

    def in_whole_years(self) -> Request:
        loan = self.request
        return replace(loan, per_year=1, payment=loan.payment and loan.payment * loan.per_year)

    def amounts(self) -> list[Decimal | None]:
        loan = self.request
        return [loan.principal, loan.payment, loan.balloon] if loan.ask in (Ask.PAYMENT, Ask.LOAN_AMOUNT) else []

    def flows_worked(self) -> int:
        flows = self.inputs.flows()
        return 0 if cashflows.is_endless(flows) else cashflows.flow_count(flows)
