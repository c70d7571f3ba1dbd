"""Debts that fall due at several dates, settled by one payment or by equal ones at other dates."""

from pvchat.core.asks import Ask
from pvchat.core.flows import Stretch, Sum
from pvchat.core.quantities import ZERO
from pvchat.families.plan.request import Plan
from pvchat.old_reader import clock, quoting
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.layout import latest, lay_out
from pvchat.old_reader.sheet import Misfit, Sheet

_DEBTS = ("opening", "closing", "flow")


def is_meant(sheet: Sheet) -> bool:
    dates = [time for time in sheet.peek("term", "first_at") if not time.has("count")]
    settles = sheet.says("SETTLEMENT") or (sheet.says("equal") and sheet.says("OWE"))
    is_one_off = settles and not sheet.peek("payment", "pays", "forever")
    return is_one_off and len(dates) > len(sheet.peek(*_DEBTS)) > 0 and all(map(_is_a_date, dates))


def _is_a_date(time: Fact) -> bool:
    return time.has("hence", "from_now", "ago", "after", "point")


def build(sheet: Sheet) -> Plan:
    for time in sheet.peek("first_at"):
        sheet.recast(time, "term")
    debts = sheet.peek(*_DEBTS)
    for debt in debts:
        sheet.recast(debt, "flow")
    layout = lay_out(sheet, [], debts, [], lambda _: True)
    dates = [time for time in layout.spare if not time.has("count")]
    counts = [time for time in layout.spare if time.has("count")]
    if layout.undated or any(time.has("ago") for time in dates):
        raise Misfit
    if any(count.value != len(dates) for count in counts) or (len(dates) > 1 and not (counts or sheet.says("equal"))):
        raise clock.conflict(layout.spare)
    payments = [Sum(None, layout.today.plus(time.term())) for time in dates]
    flows = (*payments, *layout.sums.values())
    rates = (Stretch(quoting.rate_of(sheet, sheet.need("rate"))),)
    return Plan(Ask.PAYMENT, ZERO, ZERO, latest([flow.at for flow in flows]), rates, flows)
