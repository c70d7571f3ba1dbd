"""What varies in a plan, and its table and charts over time."""

from decimal import Decimal

from pvchat.core.quantities import NOW, ZERO, Term
from pvchat.core.reply import Chart, Table
from pvchat.families import registry
from pvchat.families.hooks.views import Course, Subject, Timeline, Varied, Views, is_by_year
from pvchat.families.inputs import term_of
from pvchat.families.plan.balances import as_lease, is_a_liability, plan_table
from pvchat.families.plan.earning import as_plan
from pvchat.families.plan.request import Earning, Plan
from pvchat.families.plan.solve import solved_plan
from pvchat.families.shared.charts import chart_of, column_of
from pvchat.finance import cashflows
from pvchat.finance.cashflows import Row

_ENDLESS_SHOWN = Term(Decimal(10))


class PlanViews(Views[Plan]):
    varies_payment = True

    def varied(self) -> tuple[Varied, ...]:
        if self.request.relative:
            return ()
        return Varied("closing", "final sum", "money"), Varied("opening", "starting sum", "money")

    def table(self, subject: Subject, by_year: bool | None) -> Table:
        table = plan_table(self.request, subject, self._rows_a_year(by_year))
        return as_lease(table) if subject.is_lease and is_a_liability(table) else table

    def chart(self, subject: Subject) -> Chart:
        table = plan_table(self.request, subject, self._rows_a_year(None))
        if "balance" not in table.columns:
            return chart_of(table, table.columns[1], "line", {table.columns[1]: column_of(table, table.columns[1])})
        return _balance_chart(table)

    def course(self, subject: Subject) -> Course:
        per_year = self._rows_a_year(None)
        table = plan_table(self.request, subject, per_year)
        name = "balance" if "balance" in table.columns else table.columns[1]
        years = tuple(float(time) / per_year for time in column_of(table, table.columns[0]))
        return Course(name, years, tuple(map(float, column_of(table, name))))

    def timelines(self, subject: Subject) -> list[Timeline]:
        """As the saver sees it: deposits go out, and withdrawals and the last balance come in. A lessee pays."""
        plan = solved_plan(self.request)
        until = cashflows.last_time(plan.flows).plus(_ENDLESS_SHOWN)
        rows = [Row(NOW, plan.opening or ZERO), Row(plan.term or NOW, -(plan.closing or ZERO))]
        rows += [row for flow in plan.flows for row in cashflows.net_rows([flow], until)]
        sign = 1 if subject.is_lease and all(flow.outgoing for flow in plan.flows) else -1
        rows = [Row(time, sign * amount) for time, amount in rows if amount]
        per_year = cashflows.frequency(plan.flows) if plan.flows else (plan.term or NOW).per_year
        return [Timeline(rows, per_year, goes_on=cashflows.is_endless(plan.flows))]

    def _rows_a_year(self, by_year: bool | None) -> int:
        term = term_of(self.request)
        finest = max(self.inputs.periods_in_a_year(), term.per_year if term and not self.request.flows else 1)
        return 1 if is_by_year(by_year, term) else finest


class EarningViews(Views[Earning]):
    def varied(self) -> tuple[Varied, ...]:
        return (Varied("interest", "interest", "money"),)

    def table(self, subject: Subject, by_year: bool | None) -> Table | None:
        return registry.views(as_plan(self.request)).table(subject, by_year)

    def chart(self, subject: Subject) -> Chart | None:
        return registry.views(as_plan(self.request)).chart(subject)

    def course(self, subject: Subject) -> Course | None:
        return registry.views(as_plan(self.request)).course(subject)

    def timelines(self, subject: Subject) -> list[Timeline]:
        return registry.views(as_plan(self.request)).timelines(subject)


def _balance_chart(table: Table) -> Chart:
    net = [paid - taken for paid, taken in zip(column_of(table, "paid in"), column_of(table, "taken out"), strict=True)]
    balances = column_of(table, "balance")
    principal, held = [], ZERO
    for change, balance in zip(net, balances, strict=True):
        held = min(held + max(change, ZERO), balance)  # withdrawals use up the interest first
        principal.append(held)
    interest = [balance - own for balance, own in zip(balances, principal, strict=True)]
    return chart_of(table, "balance", "stacked", {"principal": principal, "interest": interest})
