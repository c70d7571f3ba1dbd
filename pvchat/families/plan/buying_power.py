"""The plan that puts any family's future sum in today's money."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import rounded
from pvchat.core.flows import Stretch, Sum
from pvchat.core.quantities import Rate
from pvchat.core.request import Request
from pvchat.families.plan.request import Plan


def buying_power(future: Sum, inflation: Decimal) -> Request:
    amount = future.amount and rounded(future.amount)  # It is shown in a suggestion, and only illustrates.
    return Plan(Ask.PRESENT_VALUE, None, amount, future.at, (Stretch(Rate(inflation)),), prices=True)
