"""What varies in a loan, and its schedule and chart."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import accumulate, groupby
from math import ceil

from pvchat.core.asks import Ask
from pvchat.core.figures import Unit
from pvchat.core.quantities import NOW, ZERO, Term
from pvchat.core.reply import Chart, Table
from pvchat.families.hooks.views import Case, Course, Subject, Timeline, Varied, Views, is_by_year
from pvchat.families.inputs import term_of
from pvchat.families.loan.request import Loan
from pvchat.families.loan.solve import schedule_rows
from pvchat.families.loan.validation import unknown_of
from pvchat.families.shared.charts import chart_of, column_of
from pvchat.families.variants import attempt
from pvchat.finance.cashflows import Row as Flow
from pvchat.finance.schedule import Row


class LoanViews(Views[Loan]):
    is_exported_by_payment = True

    def varied(self) -> tuple[Varied, ...]:
        return (Varied("payment", "payment", "money"), Varied("principal", "loan", "money"))

    def table(self, subject: Subject, by_year: bool | None) -> Table:
        return _schedule(self.request, subject, by_year=is_by_year(by_year, term_of(self.request)))

    def rivals(self) -> list[Case]:
        loan = self.request
        if not loan.extras and not loan.target:
            return []
        unknown = unknown_of(loan) or Ask.BALANCE
        baseline = replace(loan, ask=unknown, extras=(), target=None, window=None)
        return [Case("with nothing extra", baseline), Case("with the extra", loan)] if attempt(baseline) else []

    def chart(self, subject: Subject) -> Chart:
        table = self.table(subject, None)
        interest = column_of(table, "interest")
        total = sum(interest, ZERO)
        to_come = [total - paid for paid in accumulate(interest)]
        owed = {"principal": column_of(table, "balance"), "interest to come": to_come}
        return chart_of(table, f"still to pay after each {table.columns[0]}", "stacked", owed)

    def split_of_payments(self, subject: Subject) -> Chart:
        table = self.table(subject, None)
        parts = {name: column_of(table, name) for name in ("principal", "interest")}
        return chart_of(table, "where the payments go", "stacked", parts)

    def course(self, subject: Subject) -> Course:
        rows = schedule_rows(self.request)
        years = (0, *(row.number / self.request.per_year for row in rows))
        return Course("still owed", years, tuple(map(float, (_borrowed(rows), *(row.balance for row in rows)))))

    def timelines(self, subject: Subject) -> list[Timeline]:
        loan, rows = self.request, schedule_rows(self.request)
        paid = [Flow(Term(Decimal(max(row.number - loan.due, 0)), loan.per_year), -row.payment) for row in rows]
        return [Timeline([Flow(NOW, _borrowed(rows)), *paid], loan.per_year)]


def _borrowed(rows: Sequence[Row]) -> Decimal:
    return sum((row.payment - row.interest for row in rows), ZERO)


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
