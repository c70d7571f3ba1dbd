"""XNPV, XIRR and DATE: the functions of flows on dates, which a spreadsheet counts in days from 1900."""

from datetime import date, timedelta
from decimal import Decimal

from pvchat.core.expressions import Expr, number
from pvchat.core.figures import percent
from pvchat.core.limits import TERM_YEARS
from pvchat.core.problems import Unsolvable
from pvchat.core.solution import Working
from pvchat.finance.roots import rates_of_return
from pvchat.formulas.flow_functions import Timed, check_both_signs, moved

_EPOCH = date(1899, 12, 30)
_DAYS_A_YEAR = 365


def serial_day(year: Expr, month: Expr, day: Expr) -> Expr:
    """A month or a day past its end runs on into the next, as in a spreadsheet."""
    years, months = divmod(int(year.value) * 12 + int(month.value) - 1, 12)
    if not 1900 <= years <= date.max.year:
        raise Unsolvable("DATE takes a year from 1900 to 9999, then a month and a day.")
    return number((date(years, months + 1, 1) + timedelta(int(day.value) - 1) - _EPOCH).days)


def dated_value(work: Working, i: Expr, flows: list[Expr], days: list[Expr]) -> Expr:
    total = moved(work, _in_years(flows, days), i, forward=False)
    why = "Each flow is discounted to the first date, by its actual days over 365."
    return work.step("Discount each flow", "XNPV = Σ CF / (1 + i)^(days / 365)", total, "money", why)


def dated_rates(work: Working, flows: list[Expr], days: list[Expr]) -> list[Expr]:
    """Every yearly rate at which the flows are worth nothing, lowest first."""
    timed = _in_years(flows, days)
    check_both_signs(flows)
    roots = rates_of_return([years.value for years, _ in timed], [flow.value for flow in flows])
    if not roots:
        raise Unsolvable("These flows have no XIRR: their XNPV is not zero at any rate above -100%.")
    found = []
    for root in roots:
        why = "No formula gives this rate, so it is found by a search that needs no guess."
        i = work.found("Internal rate of return", "the i at which the XNPV is zero", root, "rate", why)
        inflows = moved(work, [(years, flow) for years, flow in timed if flow.value > 0], i, forward=False)
        why = "At that rate the inflows are worth exactly what the outflows cost."
        formula = "Σ inflow / (1 + i)^(days / 365) = PV of outflows"
        work.step(f"Check at {percent(root)}", formula, inflows, "money", why)
        found.append(i)
    return found


def _in_years(flows: list[Expr], days: list[Expr]) -> Timed:
    if len(flows) != len(days):
        raise Unsolvable(f"Each value needs one date, but the lists have {len(flows)} and {len(days)} items.")
    whole = [Decimal(int(day.value)) for day in days]
    if min(whole) < whole[0] or whole[0] < 0:
        raise Unsolvable("As in a spreadsheet, the values come before the dates, and the first date is the earliest.")
    if max(whole) - whole[0] > TERM_YEARS * _DAYS_A_YEAR:
        raise Unsolvable(f"Those dates span more than the limit of {TERM_YEARS:,} years.")
    return [(number(day - whole[0]) / _DAYS_A_YEAR, flow) for day, flow in zip(whole, flows, strict=True)]
