"""The rates of the two loans in a refinancing."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.quantities import Rate
from pvchat.core.request import Request
from pvchat.families.hooks.inputs import Inputs, RateChange
from pvchat.families.loan.inputs import LoanInputs
from pvchat.families.loan.request import Loan
from pvchat.families.refinance.request import Refinance


class RefinanceInputs(Inputs[Refinance]):
    def rates(self) -> tuple[Rate, ...]:
        return *side_rates(self.request.old), *side_rates(self.request.new)

    def with_rates(self, change: RateChange) -> Request:
        old, new = (side_with_rates(side, change) for side in (self.request.old, self.request.new))
        return replace(self.request, old=old, new=new)


def side_rates(side: Loan | Decimal) -> tuple[Rate, ...]:
    return LoanInputs(side).rates() if isinstance(side, Loan) else ()


def side_with_rates(side: Loan | Decimal, change: RateChange) -> Loan | Decimal:
    return LoanInputs(side).with_rates(change) if isinstance(side, Loan) else side
