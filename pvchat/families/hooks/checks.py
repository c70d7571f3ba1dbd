"""What the warnings ask of a family."""

from collections.abc import Callable
from decimal import Decimal

from pvchat.core.figures import Style
from pvchat.core.flows import Sum
from pvchat.core.quantities import Term
from pvchat.core.reply import Caution
from pvchat.core.request import Request
from pvchat.core.solution import Solution
from pvchat.families.hooks.inputs import Hooks, R, RateChange

Solve = Callable[[], Solution | None]

_FAR_YEARS = 20


class Checks(Hooks[R]):
    takes_general_checks = True
    takes_amounts_after_tax = False  # it has no tax rate, so the asker must allow for tax
    may_be_paid_in_advance = True

    def cautions(self, style: Style) -> tuple[Caution, ...]:
        """The family's own warnings, which come before the general ones."""
        return ()

    def is_discounted(self) -> bool:
        """Whether the rate discounts money that is still to come, and so should allow for its risk."""
        return False

    def taxed(self, tax: Decimal) -> Request:
        """With its returns taxed; unchanged where they cannot be, or are already."""
        return self.request

    def with_apr(self, change: RateChange) -> Request:
        """With a change to the rate that a lender or a bank would quote."""
        return self.request

    def has_inflation(self) -> bool:
        return False

    def in_todays_money(self, inflation: Decimal) -> Request | None:
        """The request that asks for the same future sum, deflated."""
        return None

    def far_sum(self, solve: Solve) -> Sum | None:
        """The future value or savings goal, where it is so far off that inflation matters."""
        return None


def is_far(term: Term) -> bool:
    return term.years >= _FAR_YEARS and not term.endless


def far_answer(solve: Solve, term: Term) -> Sum | None:
    solution = solve() if is_far(term) else None
    return Sum(solution.answers[0].value, term) if solution else None
