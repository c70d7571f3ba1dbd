"""The plan that puts any family's future sum in today's money."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.flows import Stretch, Sum
from pvchat.core.quantities import Rate
from pvchat.core.request import Request
from pvchat.families.plan.request import Plan


def buying_power(future: Sum, inflation: Decimal) -> Request:
    return Plan(Ask.PRESENT_VALUE, None, future.amount, future.at, (Stretch(Rate(inflation)),), prices=True)
