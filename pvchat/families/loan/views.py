"""What varies in a loan, and its schedule and chart."""

from decimal import Decimal
from itertools import accumulate, groupby
from math import ceil

from pvchat.core.figures import Unit
from pvchat.core.quantities import ZERO
from pvchat.core.reply import Chart, Table
from pvchat.families.hooks.views import Subject, Varied, Views, is_by_year
from pvchat.families.inputs import term_of
from pvchat.families.loan.request import Loan
from pvchat.families.loan.solve import schedule_rows
from pvchat.families.shared.charts import chart_of, column_of


class LoanViews(Views[Loan]):
    is_exported_by_payment = True

    def varied(self) -> tuple[Varied, ...]:
        return (Varied("payment", "payment", "money"), Varied("principal", "loan", "money"))

    def table(self, subject: Subject, by_year: bool | None) -> Table:
        return _schedule(self.request, subject, by_year=is_by_year(by_year, term_of(self.request)))

    def chart(self, subject: Subject, *, of_flows: bool) -> Chart | None:
        return _chart(self.table(subject, None), of_flows)


def _schedule(loan: Loan, subject: Subject, *, by_year: bool) -> Table:
    payments = schedule_rows(loan)
    rows: list[tuple[Decimal, ...]] = []
    for number, run in groupby(payments, lambda row: ceil(row.number / loan.per_year) if by_year else row.number):
        group = list(run)
        paid, interest = sum((row.payment for row in group), ZERO), sum((row.interest for row in group), ZERO)
        rows.append((Decimal(number), paid, interest, paid - interest, group[-1].balance))
    columns = ("year" if by_year else "payment", "paid", "interest", "principal", "balance")
    units: tuple[Unit, ...] = ("number", "money", "money", "money", "money")
    return Table(f"schedule by {columns[0]}", columns, tuple(rows), units, subject.style._replace(places=None))


def _chart(table: Table, of_flows: bool) -> Chart:
    interest = column_of(table, "interest")
    if of_flows:
        return chart_of(
            table,
            "where the payments go",
            "stacked",
            {"principal": column_of(table, "principal"), "interest": interest},
        )
    total = sum(interest, ZERO)
    owed = {
        "principal": column_of(table, "balance"),
        "interest to come": [total - paid for paid in accumulate(interest)],
    }
    return chart_of(table, f"still to pay after each {table.columns[0]}", "stacked", owed)
