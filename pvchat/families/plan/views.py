"""What varies in a plan, and its table and chart over time."""

from pvchat.core.quantities import ZERO
from pvchat.core.reply import Chart, Table
from pvchat.families.hooks.views import Subject, Varied, Views, is_by_year
from pvchat.families.inputs import term_of
from pvchat.families.plan.balances import plan_table
from pvchat.families.plan.request import Plan
from pvchat.families.shared.charts import chart_of, column_of


class PlanViews(Views[Plan]):
    varies_payment = True

    def varied(self) -> tuple[Varied, ...]:
        if self.request.relative:
            return ()
        return Varied("closing", "final sum", "money"), Varied("opening", "starting sum", "money")

    def table(self, subject: Subject, by_year: bool | None) -> Table:
        plan, term = self.request, term_of(self.request)
        finest = max(self.inputs.periods_in_a_year(), term.per_year if term and not plan.flows else 1)
        return plan_table(plan, subject, 1 if is_by_year(by_year, term) else finest)

    def chart(self, subject: Subject, *, of_flows: bool) -> Chart | None:
        table = self.table(subject, None)
        if "balance" not in table.columns:
            return chart_of(table, table.columns[1], "line", {table.columns[1]: column_of(table, table.columns[1])})
        return _balance_chart(table, of_flows)


def _balance_chart(table: Table, of_flows: bool) -> Chart:
    net = [paid - taken for paid, taken in zip(column_of(table, "paid in"), column_of(table, "taken out"), strict=True)]
    balances = column_of(table, "balance")
    if of_flows:
        # As the saver sees it: deposits go out, and withdrawals and the last balance come in.
        return chart_of(table, "cash flows", "bars", {"cash flow": [*(-n for n in net[:-1]), balances[-1] - net[-1]]})
    principal, held = [], ZERO
    for change, balance in zip(net, balances, strict=True):
        held = min(held + max(change, ZERO), balance)  # withdrawals use up the interest first
        principal.append(held)
    interest = [balance - own for balance, own in zip(balances, principal, strict=True)]
    return chart_of(table, "balance", "stacked", {"principal": principal, "interest": interest})
