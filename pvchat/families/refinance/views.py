"""A refinancing is varied and shown by its new loan."""

from dataclasses import replace

from pvchat.core.quantities import Rate
from pvchat.core.reply import Chart, Table
from pvchat.core.request import Request
from pvchat.families import registry
from pvchat.families.hooks.inputs import RateChange
from pvchat.families.hooks.views import Case, Subject, Timeline, Varied, Views
from pvchat.families.loan.request import Loan
from pvchat.families.refinance.inputs import side_rates, side_with_rates
from pvchat.families.refinance.request import Refinance


class RefinanceViews(Views[Refinance]):
    is_exported_by_payment = True
    table_note = "This is the new loan."

    def moving_rates(self) -> tuple[Rate, ...]:
        return side_rates(self.request.new)

    def with_moving_rates(self, change: RateChange) -> Request:
        return replace(self.request, new=side_with_rates(self.request.new, change))

    def varied(self) -> tuple[Varied, ...]:
        return (Varied("costs", "costs", "money"),)

    def table(self, subject: Subject, by_year: bool | None) -> Table | None:
        new = self.request.new
        return registry.views(new).table(subject, by_year) if isinstance(new, Loan) else None

    def rivals(self) -> list[Case]:
        sides = (("old loan", self.request.old), ("new loan", self.request.new))
        loans = [Case(name, side) for name, side in sides if isinstance(side, Loan)]
        return loans if len(loans) == len(sides) else []

    def timelines(self, subject: Subject) -> list[Timeline]:
        new = self.request.new
        return registry.views(new).timelines(subject) if isinstance(new, Loan) else []

    def split_of_payments(self, subject: Subject) -> Chart | None:
        new = self.request.new
        return registry.views(new).split_of_payments(subject) if isinstance(new, Loan) else None
