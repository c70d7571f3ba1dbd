"""A plan's balance over time, with its deposits, interest and withdrawals."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import chain
from math import ceil, floor

from pvchat.core import limits
from pvchat.core.asks import Ask
from pvchat.core.figures import Unit, rounded
from pvchat.core.flows import Series, Sum
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import NOW, ONE, ZERO, Term
from pvchat.core.reply import Table
from pvchat.families.hooks.views import Subject
from pvchat.families.plan.request import Plan
from pvchat.families.plan.solve import solved_plan
from pvchat.families.shared.charts import column_of
from pvchat.finance import timeline
from pvchat.finance.timeline import NO_INTEREST, Flow

_ENDLESS_YEARS_SHOWN = 10
_SHORT_TABLE = 200
_NOISE = Decimal("1e-8")  # what is left of amounts that cancel
_Totals = tuple[Decimal, Decimal, Decimal]  # paid in so far, taken out so far, and the balance


def plan_table(request: Plan, subject: Subject, per_year: int) -> Table:
    """One row for today, and one for each of `per_year` periods. Columns that would hold only zeros are left out."""
    plan = solved_plan(request)
    horizon = timeline.later(plan.term or NOW, max(map(timeline.ends, plan.flows), key=_years, default=NOW))
    period = subject.period(per_year)
    title = f"{period} by {period}"
    if horizon.endless:
        start = max(map(timeline.begins, plan.flows), key=_years, default=NOW)
        horizon, title = start.plus(Term(Decimal(_ENDLESS_YEARS_SHOWN))), f"{title}, to start with"
    dates = list(_dates(horizon, per_year))
    columns = _prices(plan, dates) if plan.prices and not plan.flows else _account(plan, dates)
    if plan.inflation is not None and "balance" in columns:
        rises = ((1 + plan.inflation) ** date.years for date in dates)
        columns["in today's money"] = [money / rise for money, rise in zip(columns["balance"], rises, strict=True)]
    rows = tuple(zip((rounded(date.length, 2).normalize() + 0 for date in dates), *columns.values(), strict=True))
    unit: Unit = "number" if plan.relative else "money"
    return Table(
        title, (period, *columns), rows, ("number", *[unit] * len(columns)), subject.style._replace(places=None)
    )


def is_a_liability(table: Table) -> bool:
    """Whether the account is a sum at the start that payments then wear down."""
    return "taken out" in table.columns and not any(column_of(table, "paid in")[1:])


def as_lease(table: Table) -> Table:
    """Today's row stays only where something is paid on signing."""
    times, paid, interest, closing = (
        column_of(table, name) for name in (table.columns[0], "taken out", "interest", "balance")
    )
    rows = tuple(
        (time, owed + payment - charged, payment, charged, payment - charged, owed)
        for time, payment, charged, owed in zip(times, paid, interest, closing, strict=True)
        if time or payment
    )
    columns = (table.columns[0], "liability", "payment", "interest", "principal", "liability left")
    units: tuple[Unit, ...] = ("number", "money", "money", "money", "money", "money")
    return Table(f"lease schedule, {table.title}", columns, rows, units, table.style)


def _years(date: Term) -> Decimal:
    return date.years


def _dates(horizon: Term, per_year: int) -> Iterator[Term]:
    count = horizon.periods(per_year)
    whole = ceil(rounded(count, 6))
    if whole >= limits.TABLE_ROWS:
        raise Unsolvable(f"That needs a table of {whole + 1:,} rows, past the limit of {limits.TABLE_ROWS:,}.")
    yield from (Term(Decimal(k), per_year) for k in range(whole))
    yield Term(count, per_year)


def _prices(plan: Plan, dates: Sequence[Term]) -> dict[str, list[Decimal]]:
    rises = [timeline.growth(plan.rates, NOW, date) for date in dates]
    if plan.ask is Ask.PRESENT_VALUE:
        return {"buying power": [(plan.closing or ZERO) / rise for rise in rises]}
    return {"cost": [(plan.opening or ZERO) * rise for rise in rises]}


def _account(plan: Plan, dates: Sequence[Term]) -> dict[str, list[Decimal]]:
    flows: list[Flow] = [Sum(plan.opening or ZERO, NOW), *plan.flows]
    columns: dict[str, list[Decimal]] = {"paid in": [], "taken out": [], "interest": [], "balance": []}
    before = (ZERO, ZERO, ZERO)
    early = _stepped(plan, flows, dates[:-1]) if len(dates) > _SHORT_TABLE and _is_regular(plan, flows, dates) else []
    later = (_valued(plan, flows, date, is_last=date is dates[-1]) for date in dates[len(early) :])
    for paid_in, taken_out, balance in chain(early, later):
        totals = (paid_in, taken_out, balance - paid_in + taken_out)
        changes = (now - then for now, then in zip(totals, before, strict=True))
        for column, figure in zip(columns.values(), (*changes, balance), strict=True):
            column.append(figure if abs(figure) > _NOISE else ZERO)
        before = totals
    return {name: column for name, column in columns.items() if name in ("interest", "balance") or any(column)}


def _valued(plan: Plan, flows: list[Flow], date: Term, *, is_last: bool) -> _Totals:
    made = [part for flow in flows if (part := _made_by(flow, date, is_last))]
    paid_in, taken_out = (
        sum((timeline.value(flow, NO_INTEREST) for flow in made if flow.outgoing is side), ZERO)
        for side in (False, True)
    )
    return paid_in, taken_out, timeline.net_value(made, plan.rates, date)


def _is_regular(plan: Plan, flows: list[Flow], dates: Sequence[Term]) -> bool:
    """Whether interest compounds, and every payment and change of rate falls on a row."""
    per_year = dates[0].per_year
    series = [flow for flow in flows if isinstance(flow, Series)]
    times = [*map(timeline.begins, flows), *(spell.start for spell in timeline.spells(plan.rates))]
    return (
        not timeline.is_simple(plan.rates)
        and all(time.periods(per_year) % 1 == 0 <= time.length for time in times)
        and all((each.per_year, each.every) == (per_year, 1) for each in series)
        and all(timeline.ends(each).years >= dates[-1].years or not timeline.payment_count(each) % 1 for each in series)
    )


def _stepped(plan: Plan, flows: list[Flow], dates: Sequence[Term]) -> list[_Totals]:
    """What `_valued` gives, but each row from the one before, which is many times quicker."""
    per_year = dates[0].per_year
    spells = {int(spell.start.periods(per_year)): spell.rate for spell in timeline.spells(plan.rates)}
    placed = [
        (flow, int(timeline.begins(flow).periods(per_year)), timeline.ends(flow).periods(per_year)) for flow in flows
    ]
    paid, balance, growth = [ZERO, ZERO], ZERO, ONE
    rows = []
    for row in range(len(dates)):
        if row - 1 in spells:
            growth = timeline.compounded(spells[row - 1], Term(ONE, per_year))
        balance *= growth
        for flow, first, last in placed:
            if row == first if isinstance(flow, Sum) else first < row <= last:
                amount = timeline.amount_of(flow) if isinstance(flow, Sum) else timeline.payment(flow, row - first - 1)
                paid[flow.outgoing] += amount
                worth = amount * growth if isinstance(flow, Series) and flow.due else amount
                balance += -worth if flow.outgoing else worth
        rows.append((paid[False], paid[True], balance))
    return rows


def _made_by(flow: Flow, date: Term, is_last: bool) -> Flow | None:
    """As much of the flow as has been paid. A payment in advance belongs to the period that it opens."""
    if timeline.ends(flow).years <= date.years or (is_last and not timeline.ends(flow).endless):
        return flow
    if not isinstance(flow, Series):
        return None
    elapsed = rounded(date.minus(flow.start).periods(flow.per_year) / flow.every, 9)
    count = min(Decimal(ceil(elapsed) if flow.due else floor(elapsed)), timeline.payment_count(flow))
    return flow._replace(length=Term(count * flow.every, flow.per_year)) if count > 0 else None
