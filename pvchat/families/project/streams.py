"""Cash flows one by one: a table with their discount factors and present values, and a timeline."""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from itertools import accumulate
from typing import NamedTuple

from pvchat.core.asks import Ask
from pvchat.core.figures import Unit, percent, rounded
from pvchat.core.quantities import ONE, ZERO, Term
from pvchat.core.reply import Table
from pvchat.families.hooks.inputs import R
from pvchat.families.hooks.views import Subject, Timeline, Views
from pvchat.families.project.request import Project
from pvchat.families.variants import attempt
from pvchat.finance import cashflows
from pvchat.finance.cashflows import DAYS_IN_A_YEAR, Row

_ENDLESS_SHOWN = Term(Decimal(10))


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

    def timelines(self, subject: Subject) -> list[Timeline]:
        return list(map(_timeline, self.streams()))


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


def _timeline(stream: Stream) -> Timeline:
    """Flows with dates are drawn in days from the first."""
    goes_on = stream.project.terminal_growth is not None or cashflows.is_endless(stream.project.flows)
    return Timeline(stream.rows(), DAYS_IN_A_YEAR if stream.origin else stream.per_year, stream.name, goes_on)
