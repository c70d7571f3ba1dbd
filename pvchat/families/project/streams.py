"""Cash flows one by one, each with its discount factor and present value."""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from itertools import accumulate
from typing import NamedTuple

from pvchat.core.asks import Ask
from pvchat.core.figures import Unit, percent, rounded
from pvchat.core.flows import Listed, Sum
from pvchat.core.quantities import ONE, ZERO, Basis, Rate, Term
from pvchat.core.reply import Table
from pvchat.core.request import Request
from pvchat.families.bond.request import Bond
from pvchat.families.choice.request import Choice
from pvchat.families.inputs import flows_of
from pvchat.families.project.dates import as_project, first_day
from pvchat.families.project.request import DatedFlows, Project
from pvchat.families.share.request import Stock
from pvchat.families.variants import attempt
from pvchat.finance import cashflows
from pvchat.finance.cashflows import Row
from pvchat.finance.dividends import forecast
from pvchat.teaching.explore.subjects import Subject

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


def streams_of(part: Request) -> list[Stream]:
    match part:
        case Project():
            return [Stream(_with_some_rate(part))]
        case DatedFlows():
            return [Stream(_with_some_rate(as_project(part)), origin=first_day(part))]
        case Choice():
            received = (tuple(flow._replace(outgoing=False) for flow in option) for option in part.options)
            return [Stream(Project(Ask.NPV, flows, part.rate), f"option {k}") for k, flows in enumerate(received, 1)]
        case Bond(coupon=Decimal(), term=Term() as term):
            return [Stream(_of_bond(part, term))]
        case Stock(dividend=Decimal() as dividend, growth=Decimal() as growth, required=Decimal() as required):
            dividends = forecast(dividend, part.just_paid, part.stages) or [dividend * (1 + growth)]
            return [Stream(Project(Ask.NPV, (Listed(tuple(dividends), 1),), Rate(required), terminal_growth=growth))]
    return []


def flow_table(streams: list[Stream], subject: Subject) -> Table:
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


def _with_some_rate(project: Project) -> Project:
    """Plain payback discounts nothing. Flows with no rate are shown at their IRR, if they have just one."""
    if project.ask is Ask.PAYBACK:
        return replace(project, rate=None)
    returns = None if project.rate else attempt(replace(project, ask=Ask.IRR))
    if not returns or len(returns.answers) > 1:
        return project
    return replace(project, rate=Rate(returns.answers[0].value, Basis(per_year=cashflows.frequency(project.flows))))


def _of_bond(bond: Bond, term: Term) -> Project:
    final, ask = bond.redemption or bond.face, Ask.YIELD
    if bond.ask is Ask.YIELD_TO_CALL and bond.call_term:
        final, term, ask = bond.call_price or bond.face, bond.call_term, bond.ask
    rate = bond.yield_rate if ask is Ask.YIELD else None
    if not rate and (solution := attempt(replace(bond, ask=ask))):
        rate = Rate(solution.answers[0].value, Basis(per_year=bond.per_year))
    redemption = () if term.endless else (Sum(final, term),)
    return Project(Ask.NPV, (*flows_of(replace(bond, term=term)), *redemption), rate)
