"""What cash flows are asked for."""

from pvchat.core.asks import Ask
from pvchat.old_reader.families.project.spending import PLAINLY_RECEIVED
from pvchat.old_reader.sheet import Sheet

_ASKS = {
    "npv": Ask.NPV, "pv": Ask.PRESENT_VALUE, "price": Ask.PRESENT_VALUE, "fv": Ask.FUTURE_VALUE, "irr": Ask.IRR,
    "rate": Ask.IRR, "break_even": Ask.IRR, "mirr": Ask.MIRR, "payback": Ask.PAYBACK, "term": Ask.PAYBACK,
    "discounted_payback": Ask.DISCOUNTED_PAYBACK, "index": Ask.PROFITABILITY_INDEX, "annual_worth": Ask.ANNUAL_WORTH,
    "annual_cost": Ask.ANNUAL_COST, "present_cost": Ask.PRESENT_COST, "capitalized_cost": Ask.CAPITALIZED_COST,
    "terminal_value": Ask.TERMINAL_VALUE, "enterprise_value": Ask.ENTERPRISE_VALUE, "equity_value": Ask.EQUITY_VALUE,
    "share_value": Ask.SHARE_VALUE,
    "real_value": Ask.PRESENT_VALUE, "payment": Ask.ANNUAL_COST, "choice": Ask.NPV,
}  # fmt: skip
OF_COSTS = (Ask.PRESENT_COST, Ask.ANNUAL_COST, Ask.CAPITALIZED_COST)
OF_A_FIRM = (Ask.TERMINAL_VALUE, Ask.ENTERPRISE_VALUE, Ask.EQUITY_VALUE, Ask.SHARE_VALUE)
NEEDS_OUTLAY = (Ask.IRR, Ask.MIRR, Ask.PAYBACK, Ask.DISCOUNTED_PAYBACK, Ask.PROFITABILITY_INDEX)
APPRAISALS = (Ask.NPV, *NEEDS_OUTLAY)
_NEXT_YEARS = -2  # a leaning to `just_paid`


def is_another_familys(sheet: Sheet, ask: str) -> bool:
    match ask:
        case "term":
            is_plain = not sheet.peek("rate") or sheet.asks_with("discounted")
            return not (is_plain and sheet.says("RECOVER", "PAYBACK"))
        case "pv":
            sides = {fact.side for fact in sheet.peek("opening", "closing", "flow", "payment")}
            return (len(sides) > 1 and sheet.asks_with("CHOICE")) or bool(
                sheet.says("lease liability") and sheet.peek("opening")
            )
        case "choice":
            return not sheet.peek("flows")
        case "payment":
            return not (sheet.asks_with("OUTGOINGS", "OWNING") and sheet.peek("opening"))
        case "terminal_value":  # Next year's flow has had its step of growth already.
            last = sheet.peek("opening", "closing", "flow", "payment")[-1:]
            return not sheet.peek("flows") and any(fact.leaning("just_paid") < _NEXT_YEARS for fact in last)
    return False


def _is_said_to_be_discounted(sheet: Sheet) -> bool:
    return sheet.asks_with("discounted", "with discounting") and not sheet.says("simple payback", "ordinary payback")


def figure_asked(sheet: Sheet, ask: str) -> Ask:
    of_costs = sheet.asks_with("OUTGOINGS") and sheet.peek("opening") and not sheet.says("NET_OF_COST")
    earns = any(fact.leaning("spent") < PLAINLY_RECEIVED for fact in sheet.peek("payment", "flows"))
    if ask == "present_cost" or (ask in ("pv", "real_value") and of_costs and not earns):
        return Ask.CAPITALIZED_COST if sheet.peek("forever") else Ask.PRESENT_COST
    if ask in ("payback", "term") and _is_said_to_be_discounted(sheet):
        return Ask.DISCOUNTED_PAYBACK
    if ask in ("pv", "price") and sheet.peek("shares"):
        return Ask.SHARE_VALUE
    return _ASKS[ask]
