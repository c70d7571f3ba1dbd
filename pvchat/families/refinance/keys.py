"""A refinancing on a calculator: the payment on each loan."""

from dataclasses import replace

from pvchat.core.asks import Ask
from pvchat.families import registry
from pvchat.families.hooks.keys import Run
from pvchat.families.loan.request import Loan
from pvchat.families.refinance.request import Refinance


def of_refinance(request: Refinance) -> list[Run]:
    return [
        run._replace(gives=f"{name} payment")
        for name, side in (("old", request.old), ("new", request.new))
        if isinstance(side, Loan) and side.payment is None
        for run in registry.keys(replace(side, ask=Ask.PAYMENT))
    ]
