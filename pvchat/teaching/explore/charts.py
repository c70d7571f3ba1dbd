"""Pictures of an answer: a timeline of its cash flows, or its balance split into principal and interest."""

from decimal import Decimal
from itertools import accumulate
from typing import Literal

from pvchat.core.quantities import ZERO
from pvchat.core.reply import Chart, Table
from pvchat.families.loan.request import Loan
from pvchat.families.plan.request import Plan
from pvchat.families.project.streams import Stream, streams_of
from pvchat.families.refinance.request import Refinance
from pvchat.teaching.explore.subjects import Subject
from pvchat.teaching.explore.tables import table_over_time

_MOST_BARS = 60


def chart_over_time(subject: Subject, *, of_flows: bool) -> Chart | None:
    """A loan or a plan shows its balance, or with `of_flows` its payments. All else shows its flows."""
    if streams := streams_of(subject.request):
        return _timeline(streams, subject)
    if not isinstance(subject.request, Loan | Plan | Refinance) or not (table := table_over_time(subject)):
        return None
    if "principal" in table.columns:
        return _loan_chart(table, of_flows)
    if "balance" not in table.columns:
        return _chart(table, table.columns[1], "line", {table.columns[1]: _column(table, table.columns[1])})
    return _plan_chart(table, of_flows)


def _loan_chart(table: Table, of_flows: bool) -> Chart:
    interest = _column(table, "interest")
    if of_flows:
        return _chart(
            table, "where the payments go", "stacked", {"principal": _column(table, "principal"), "interest": interest}
        )
    total = sum(interest, ZERO)
    owed = {"principal": _column(table, "balance"), "interest to come": [total - paid for paid in accumulate(interest)]}
    return _chart(table, f"still to pay after each {table.columns[0]}", "stacked", owed)


def _plan_chart(table: Table, of_flows: bool) -> Chart:
    net = [paid - taken for paid, taken in zip(_column(table, "paid in"), _column(table, "taken out"), strict=True)]
    balances = _column(table, "balance")
    if of_flows:
        # As the saver sees it: deposits go out, and withdrawals and the last balance come in.
        return _chart(table, "cash flows", "bars", {"cash flow": [*(-n for n in net[:-1]), balances[-1] - net[-1]]})
    principal, held = [], ZERO
    for change, balance in zip(net, balances, strict=True):
        held = min(held + max(change, ZERO), balance)  # withdrawals use up the interest first
        principal.append(held)
    interest = [balance - own for balance, own in zip(balances, principal, strict=True)]
    return _chart(table, "balance", "stacked", {"principal": principal, "interest": interest})


def _timeline(streams: list[Stream], subject: Subject) -> Chart:
    listed = [stream.rows() for stream in streams]
    per_year = max(stream.per_year for stream in streams)
    is_crowded = len({time.years for rows in listed for time, _ in rows}) > _MOST_BARS
    per_year = 1 if is_crowded else per_year
    totals: list[dict[float, float]] = [{} for _ in streams]
    for total, rows in zip(totals, listed, strict=True):
        for time, amount in rows:
            place = float(time.years.to_integral_value("ROUND_CEILING") if is_crowded else time.periods(per_year))
            total[place] = total.get(place, 0) + float(amount)
    x = tuple(sorted({place for total in totals for place in total}))
    series = tuple(
        (stream.name or "cash flow", tuple(total.get(place, 0) for place in x))
        for stream, total in zip(streams, totals, strict=True)
    )
    return Chart("cash flows", "bars", subject.period(per_year), x, series)


def _chart(
    table: Table, title: str, kind: Literal["bars", "stacked", "line"], series: dict[str, list[Decimal]]
) -> Chart:
    x = tuple(map(float, _column(table, table.columns[0])))
    heights = tuple((name, tuple(map(float, figures))) for name, figures in series.items())
    return Chart(title, kind, table.columns[0], x, heights)


def _column(table: Table, name: str) -> list[Decimal]:
    """Zeros where the table has no such column."""
    return [Decimal(row[table.columns.index(name)]) if name in table.columns else ZERO for row in table.rows]
