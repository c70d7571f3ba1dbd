"""A question about refinancing."""

from dataclasses import dataclass
from decimal import Decimal

from pvchat.core.request import Request
from pvchat.families.loan.request import Loan


@dataclass(frozen=True)
class Refinance(Request):
    """Months until the lower payment has repaid the costs.

    Each side is a monthly payment or a loan that gives one. With a `new` of 0, `old` is the monthly saving.
    """

    old: Loan | Decimal
    new: Loan | Decimal
    costs: Decimal
