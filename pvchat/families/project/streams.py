"""Cash flows one by one: a table with their discount factors and present values, and a timeline."""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from itertools import accumulate
from typing import NamedTuple

from pvchat.core.asks import Ask
from pvchat.core.figures import Unit, percent, rounded
from pvchat.core.quantities import ONE, ZERO, Term
from pvchat.core.reply import Chart, Table
from pvchat.families.hooks.inputs import R
from pvchat.families.hooks.views import Subject, Views
from pvchat.families.project.request import Project
from pvchat.families.variants import attempt
from pvchat.finance import cashflows
from pvchat.finance.cashflows import Row

_ENDLESS_SHOWN = Term(Decimal(10))
_MOST_BARS = 60


class Stream(NamedTuple):
    """Cash flows to be listed. With an `origin`, their times are days from that date."""

    project: Project
    name: str = ""
    origin: date | None = None

    @property
    def per_year(self) -> int:
        return cashflows.frequency(self.project.flows)

    def rows(self) -> list[Row]:
        flows = self.project.flows
        return cashflows.net_rows(flows, cashflows.last_time(flows).plus(_ENDLESS_SHOWN))


class StreamViews(Views[R]):
    """For a family whose table and chart show its cash flows."""

    def streams(self) -> list[Stream]:
        raise NotImplementedError

    def table(self, subject: Subject, by_year: bool | None) -> Table | None:
        return _table(streams, subject) if (streams := self.streams()) else None

    def chart(self, subject: Subject, *, of_flows: bool) -> Chart | None:
        return _timeline(streams, subject) if (streams := self.streams()) else None


def _table(streams: list[Stream], subject: Subject) -> Table:
    first = streams[0]
    per_year, rate = max(stream.per_year for stream in streams), first.project.rate
    columns: dict[str, Unit] = {"date" if first.origin else subject.period(per_year): "number", "cash flow": "money"}
    if rate:
        columns |= {"discount factor": "number", "present value": "money"}
    columns["running total"] = "money"
    rows = [row for stream in streams for row in _rows(stream, per_year)]
    if len(streams) > 1:
        columns = {"option": "number", **columns}
    title = f"cash flows at {percent(rate.yearly)}" if rate else "cash flows"
    return Table(title, tuple(columns), tuple(rows), tuple(columns.values()), subject.style._replace(places=None))


def _rows(stream: Stream, per_year: int) -> list[tuple[Decimal | str, ...]]:
    project, rows = stream.project, stream.rows()
    times: list[Decimal | str] = [
        str(stream.origin + timedelta(int(time.length))) if stream.origin else rounded(time.periods(per_year), 4)
        for time, _ in rows
    ]
    amounts = [amount for _, amount in rows]
    if not project.rate:
        return list(zip(times, amounts, accumulate(amounts), strict=True))
    factors = cashflows.valued([Row(time, ONE) for time, _ in rows], project.rate)
    values = [amount * factor for amount, factor in zip(amounts, factors, strict=True)]
    listed: list[tuple[Decimal | str, ...]] = list(
        zip(times, amounts, factors, values, accumulate(values), strict=True)
    )
    goes_on = project.terminal_growth is not None or cashflows.is_endless(project.flows)
    if goes_on and (whole := attempt(replace(project, ask=Ask.NPV))):
        total = whole.answers[0].value
        listed.append(("all later", "", "", total - sum(values, ZERO), total))
    return [(stream.name, *row) for row in listed] if stream.name else listed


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
