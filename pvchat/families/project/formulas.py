"""Spreadsheet formulas for a project's flows, where they are few enough to type into one cell."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from pvchat.core.figures import exact_percent, plain
from pvchat.core.flows import Series
from pvchat.core.quantities import ZERO, Quote, Rate
from pvchat.families.project.worth import Appraisal, textbook_parts
from pvchat.families.shared.discounting import add_up
from pvchat.families.shared.spreadsheet import Unreduced, call, literal, periodic_rate, rate_call
from pvchat.finance import cashflows, timeline
from pvchat.finance.cashflows import Flows

_MOST_TYPED = 40
_MOST_SCANNED = 1_500
_DAY_ZERO = date(1899, 12, 30)
_FIRST_AGREED_DAY = date(1900, 3, 1)  # spreadsheets number earlier days differently


def present_value(appraisal: Appraisal, flows: Flows) -> str | None:
    rate, per_year = appraisal.rate, appraisal.per_year
    dated = _dated(appraisal, flows)
    if dated and rate.value > 0:  # Excel's XNPV takes no other rate
        return f"XNPV({exact_percent(rate.value)},{dated})"
    amounts = _each_period(flows, per_year, _MOST_TYPED, from_today=True)
    if amounts and len(amounts) > 1 and rate.basis.quote is not Quote.SIMPLE:
        later = call("NPV", periodic_rate(rate, per_year), *amounts[1:], required=2)
        return f"{literal(amounts[0])}+{later}" if amounts[0] else later
    parts = textbook_parts(flows)
    if not parts:
        return None
    page = Unreduced(appraisal.work.style)
    sides = ([appraisal.value(page, part, rate) for part in parts if part.outgoing == side] for side in (False, True))
    formula = page.formula(add_up(*sides))
    return formula and formula.removeprefix("=")


def internal_rate(appraisal: Appraisal, near: Decimal, only_root: bool) -> str | None:
    """Gives the rate per period, `near`, as a yearly one. A spreadsheet searches from a guess, and finds one root."""
    if appraisal.project.terminal_growth is not None or not Decimal("-0.9") < near < 100:
        return None
    guess = "" if only_root and Decimal("0.02") < near < Decimal("0.3") else f",{plain(near, 4)}"
    if appraisal.origin:
        dated = _dated(appraisal, appraisal.flows)
        return dated and f"=XIRR({dated}{guess})"
    amounts = _each_period(appraisal.flows, appraisal.per_year, _MOST_SCANNED)
    if amounts and len(amounts) <= _MOST_TYPED:
        return _yearly(f"IRR({_array(amounts)}{guess})", appraisal.per_year)
    if amounts and only_root and len(set(amounts[1:-1])) == 1:
        count, level = Decimal(len(amounts) - 1), amounts[1]
        return _yearly(rate_call(count, level, amounts[0], amounts[-1] - level, False, near), appraisal.per_year)
    return None


def modified_rate(appraisal: Appraisal, flows: Flows, finance: Rate, reinvestment: Rate) -> str | None:
    amounts = _each_period(flows, appraisal.per_year, _MOST_TYPED)
    if not amounts or Quote.SIMPLE in (finance.basis.quote, reinvestment.basis.quote):
        return None
    rates = (periodic_rate(rate, appraisal.per_year) for rate in (finance, reinvestment))
    return _yearly(call("MIRR", _array(amounts), *rates), appraisal.per_year)


def _each_period(flows: Flows, per_year: int, most: int, from_today: bool = False) -> list[Decimal] | None:
    """One amount for each period, or None where the flows are too many or fall between periods."""
    if cashflows.is_endless(flows) or cashflows.flow_count(flows) > 4 * most:
        return None
    if any(isinstance(flow, Series) and timeline.payment_count(flow) % 1 for flow in flows):
        return None  # the annuity formula's fraction of a payment is not a flow at any one time
    net = {time.periods(per_year): amount for time, amount in cashflows.net_rows(flows)}
    if not net or min(net) < 0 or any(period % 1 for period in net):
        return None
    periods = range(0 if from_today else int(min(net)), int(max(net)) + 1)
    return [net.get(Decimal(period), ZERO) for period in periods] if len(periods) <= most else None


def _dated(appraisal: Appraisal, flows: Flows) -> str | None:
    """The amounts and their dates as two arrays. Dates are serial numbers, as an array cannot hold a call."""
    if not appraisal.origin or appraisal.origin < _FIRST_AGREED_DAY or not 1 < len(flows) <= _MOST_TYPED:
        return None
    rows, first = cashflows.net_rows(flows), (appraisal.origin - _DAY_ZERO).days
    if rows[0].time.length or not rows[0].amount:
        return None
    return f"{_array(amount for _, amount in rows)},{_array(first + time.length for time, _ in rows)}"


def _array(values: Iterable[Decimal]) -> str:
    return "{" + ",".join(map(literal, values)) + "}"


def _yearly(periodic: str, per_year: int) -> str:
    return f"={periodic}" + f"*{per_year}" * (per_year > 1)
