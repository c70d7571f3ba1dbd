"""A project's cash flows as a table: a row for each time at which money moves."""

from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from pvchat.core.asks import Ask
from pvchat.core.flows import Series
from pvchat.core.periods import period_name
from pvchat.core.quantities import NOW, ZERO, Term
from pvchat.families.project.request import Project
from pvchat.families.shared.spreadsheet import literal
from pvchat.families.shared.workbook import flows
from pvchat.families.shared.workbook.flows import LiveSeries
from pvchat.families.shared.workbook.quantities import Curve, LiveRate, Time
from pvchat.families.shared.workbook.sheet import Column, NoModel, Sheet, product, total
from pvchat.finance import cashflows, timeline
from pvchat.finance.cashflows import DAYS_IN_A_YEAR, Flows


class Ledger(NamedTuple):
    project: Project
    per_year: int
    rows: int
    is_dated: bool
    is_regular: bool  # a row for every period
    opens_with_a_flow: bool
    outlay: str
    beyond: Sequence[LiveSeries]  # series that no list can hold: endless, or with a broken last period
    growth: str | None  # of the last flow, for ever

    def time(self, row: str = "") -> Time:
        if self.is_dated:
            return Time(f"[Date{row}]-[Date first]", DAYS_IN_A_YEAR)
        return Time(f"[{period_name(self.per_year).capitalize()}{row}]", self.per_year)

    def terminal_value(self, rate: LiveRate) -> str:
        growth, i = self.growth, rate.periodic(self.per_year)
        return rate.hold(
            "Terminal value", f"IF({i}>{growth},[Cash flow last]*(1+{growth})/({i}-{growth}),NA())", "money"
        )

    def worth(self, of_the_table: str, rate: LiveRate) -> str:
        """The net present value, given that of the table's rows."""
        later = product(self.terminal_value(rate), rate.discount(self.time(" last"))) if self.growth else "0"
        others = rate.hold("Flows not in the table", flows.net_value(list(self.beyond), Curve([rate])), "money")
        return total([of_the_table, later, others])


def draw_ledger(sheet: Sheet, project: Project, origin: date | None, horizon: Term | None) -> Ledger:
    """With a `horizon`, every series is listed, the endless ones up to that time."""
    per_year = cashflows.frequency(project.flows)
    unit = DAYS_IN_A_YEAR if origin else per_year
    singles = _by_time([flow for flow in project.flows if not isinstance(flow, Series)], unit)
    series = [flow for flow in project.flows if isinstance(flow, Series)]
    listed: dict[str, dict[Decimal, str]] = {}
    beyond = []
    for number, each in enumerate(series, 1):
        name = ("Outflow" if each.outgoing else "Inflow") + f" {number}" * (len(series) > 1)
        count = timeline.payment_count(each)
        if horizon or project.ask is Ask.MIRR or (count.is_finite() and not count % 1):
            listed[name] = _payments(flows.given_payments(sheet, name, each), unit, horizon)
        elif project.terminal_growth is None:
            beyond.append(flows.given_series(sheet, name, each))
        else:
            raise NoModel
    times = sorted({*singles, *(time for column in listed.values() for time in column)}) or [ZERO]
    amounts = [singles.get(time, ZERO) for time in times]
    if origin:
        sheet.columns.append(Column("Date", "date", [origin + timedelta(int(time)) for time in times], editable=True))
    else:
        sheet.columns.append(Column(period_name(per_year).capitalize(), "number", times))
    typed = "Single sums" if listed else "Cash flow"
    sheet.columns.append(Column(typed, "money", amounts, editable=True))
    for name, column in listed.items():
        sheet.columns.append(Column(name, "money", [column.get(time, ZERO) for time in times]))
    if listed:
        sheet.columns.append(Column("Cash flow", "money", [total([f"[{c}]" for c in (typed, *listed)])] * len(times)))
    is_regular = not origin and len(times) > 1 and all(later - time == 1 for time, later in pairwise(times))
    first = next((row for row, amount in enumerate(amounts, 1) if amount), 1)
    cells = [f"INDEX([{c} all],{first})" if first > 1 else f"[{c} first]" for c in (typed, "Discount factor")]
    outlay = f"-{'*'.join(cells)}"
    growth = _terminal_growth(sheet, project, per_year)
    return Ledger(project, per_year, len(times), bool(origin), is_regular, bool(amounts[0]), outlay, beyond, growth)


def _by_time(singles: Flows, unit: int) -> dict[Decimal, Decimal]:
    return {round(time.periods(unit), 15): amount for time, amount in cashflows.net_rows(singles)} if singles else {}


def _payments(series: LiveSeries, unit: int, horizon: Term | None) -> dict[Decimal, str]:
    """Each payment's formula, by its time."""
    shape = series.shape
    until = (horizon or NOW).plus(shape.start) if timeline.ends(shape).endless else None
    shares = cashflows.net_rows([Series(None, *shape[1:3], False, shape.start, shape.due, every=shape.every)], until)
    formulas = {}
    for index, (time, share) in enumerate(shares):
        rises = index * shape.every // shape.per_year if shape.steps_yearly else index
        payment = product(series.risen(str(rises)), literal(share))
        formulas[round(time.periods(unit), 15)] = total([], [payment]) if shape.outgoing else payment
    return formulas


def _terminal_growth(sheet: Sheet, project: Project, per_year: int) -> str | None:
    if project.terminal_growth is None:
        return None
    yearly = sheet.given("Growth after the last flow (a year)", project.terminal_growth, "rate")
    per_period = f"(1+{yearly})^(1/{per_year})-1" if per_year > 1 else yearly
    return sheet.working(f"Growth per {period_name(per_year)}", per_period, "rate")
