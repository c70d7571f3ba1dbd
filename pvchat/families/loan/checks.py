"""What the warnings need to know of a loan."""

from dataclasses import replace

from pvchat.core.request import Request
from pvchat.families.hooks.checks import Checks
from pvchat.families.hooks.inputs import RateChange
from pvchat.families.loan.request import Loan


class LoanChecks(Checks[Loan]):
    def with_apr(self, change: RateChange) -> Request:
        return replace(self.request, rate=self.request.rate and change(self.request.rate))
