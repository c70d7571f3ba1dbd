"""What the warnings need to know of a plan."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import rounded
from pvchat.core.flows import Sum
from pvchat.core.periods import PERIODS_IN_A_YEAR
from pvchat.core.quantities import Term
from pvchat.core.request import Request
from pvchat.core.solution import Solution
from pvchat.families.hooks.checks import Checks, Solve, far_answer, is_far
from pvchat.families.hooks.inputs import RateChange
from pvchat.families.plan.request import Plan


class PlanChecks(Checks[Plan]):
    def is_discounted(self) -> bool:
        return self.request.ask is Ask.PRESENT_VALUE and not self.request.prices

    def taxed(self, tax: Decimal) -> Request:
        return self.request if self.request.tax else replace(self.request, tax=tax)

    def with_apr(self, change: RateChange) -> Request:
        return self.inputs.with_rates(change) if len(self.request.rates) == 1 else self.request

    def has_inflation(self) -> bool:
        return self.request.prices or self.request.inflation is not None

    def in_todays_money(self, inflation: Decimal) -> Request | None:
        plan = self.request
        if plan.ask is not Ask.FUTURE_VALUE:
            return None
        return replace(plan, ask=Ask.REAL_VALUE, inflation=inflation, opening=plan.opening and rounded(plan.opening))

    def far_sum(self, solve: Solve) -> Sum | None:
        plan = self.request
        if plan.relative or plan.ask in (Ask.INTEREST, Ask.TOTAL_PAID):
            return None
        if plan.ask is Ask.RATE and not plan.flows:  # as often a look back at what a sum grew to as a goal
            return None
        if plan.ask is Ask.FUTURE_VALUE:
            return far_answer(solve, plan.term) if plan.term else None
        goals = [Sum(plan.closing, term)] if plan.closing and (term := plan.term or _solved_term(solve())) else []
        if any(not flow.outgoing for flow in plan.flows):  # saving for later withdrawals
            goals += [Sum(f.amount, f.at if isinstance(f, Sum) else f.start) for f in plan.flows if f.outgoing]
        return next((goal for goal in goals if is_far(goal.at)), None)


def _solved_term(solution: Solution | None) -> Term | None:
    """To a tenth of a year."""
    per_year = solution and PERIODS_IN_A_YEAR.get(solution.answers[0].unit)
    return Term(rounded(solution.answers[0].value / per_year, 1)) if solution and per_year else None
