"""What the warnings need to know of cash flows."""

from pvchat.core.asks import Ask
from pvchat.core.flows import Sum
from pvchat.families.hooks.checks import Checks, Solve, far_answer
from pvchat.families.project.request import DatedFlows, Project
from pvchat.finance.cashflows import last_time

_UNDISCOUNTED = (Ask.IRR, Ask.PAYBACK)


class ProjectChecks(Checks[Project]):
    takes_amounts_after_tax = True

    def is_discounted(self) -> bool:
        return self.request.ask not in _UNDISCOUNTED

    def far_sum(self, solve: Solve) -> Sum | None:
        project = self.request
        return far_answer(solve, last_time(project.flows)) if project.ask is Ask.FUTURE_VALUE else None


class DatedChecks(Checks[DatedFlows]):
    takes_amounts_after_tax = True

    def is_discounted(self) -> bool:
        return self.request.ask not in _UNDISCOUNTED
