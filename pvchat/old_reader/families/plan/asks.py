"""What a plan is asked for, and what must be solved on the way."""

from pvchat.core.asks import Ask
from pvchat.old_reader.families.plan import doubts
from pvchat.old_reader.sheet import Misfit, Missing, Sheet

ASKS = {
    "pv": Ask.PRESENT_VALUE, "fv": Ask.FUTURE_VALUE, "payment": Ask.PAYMENT, "term": Ask.TERM,
    "interest": Ask.INTEREST, "total": Ask.TOTAL_PAID, "real_value": Ask.REAL_VALUE,
} | dict.fromkeys(("rate", "apr", "effective", "nominal", "continuous", "growth", "inflation"), Ask.RATE)  # fmt: skip
_OTHER_NAMES = {"loan_amount": "pv", "enterprise_value": "pv", "balloon": "fv", "ytm": "rate", "irr": "rate"}
_CERTAIN = 9  # as the score of an ask
_SAVED, _DRAWN = -1, 1.5  # leanings to `withdrawn`


def in_a_plans_terms(sheet: Sheet, ask: str) -> str:
    """Another family's name for a figure, such as `balloon`, as one of `ASKS`."""
    if _is_another_familys(sheet, ask):
        raise Misfit
    if ask == "price":
        return "fv" if sheet.peek("opening") and not sheet.says("DISCOUNT", "proceeds", "BOND") else "pv"
    if ask == "terminal_value":
        return "pv" if sheet.peek("growth") else "fv"
    if ask == "annual_worth":
        sheet.site = sheet.site._replace(scores=sheet.site.scores | {"payment": _CERTAIN})
        return "payment"
    return _OTHER_NAMES.get(ask, ask)


def _is_another_familys(sheet: Sheet, ask: str) -> bool:
    if ask == "ytm":
        return sheet.says("COUPON")
    if ask == "enterprise_value":
        return not sheet.peek("payment")
    return ask == "irr" and not sheet.peek("multiple", "gain")


def figure_asked(sheet: Sheet, ask: str) -> Ask:
    asked = ASKS[ask]
    if asked is Ask.REAL_VALUE and not sheet.peek("inflation"):
        return _without_inflation(sheet)
    if asked is Ask.TOTAL_PAID and not (sheet.peek("payment") or _is_or_was_asked(sheet, "payment")):
        return Ask.FUTURE_VALUE
    return asked


def _without_inflation(sheet: Sheet) -> Ask:
    if sheet.peek("real"):
        return Ask.FUTURE_VALUE
    if sheet.peek("opening") or any(fact.leaning("withdrawn") < _SAVED for fact in sheet.peek("payment")):
        raise Missing("inflation")
    return Ask.PRESENT_VALUE


def unknown_behind(sheet: Sheet, asked: Ask) -> Ask:
    """What must be solved for, on the way to a figure such as the interest."""
    if asked is Ask.REAL_VALUE:
        return Ask.FUTURE_VALUE
    if asked not in (Ask.INTEREST, Ask.TOTAL_PAID):
        return asked
    for other in ("pv", "payment", "term", "rate"):
        if _is_or_was_asked(sheet, other):
            return ASKS[other]
    if not sheet.peek("closing"):
        drawn = any(fact.leaning("withdrawn") > _DRAWN for fact in sheet.peek("payment"))
        is_funded = sheet.peek("opening") or sheet.says("FV", "?FV")
        return Ask.PRESENT_VALUE if drawn and not is_funded else Ask.FUTURE_VALUE
    if not sheet.peek("opening", "payment"):
        sheet.doubt(doubts.INTEREST_FROM_A_GOAL_ALONE)
        return Ask.PAYMENT if any(fact.per > 1 for fact in sheet.peek("pays")) else Ask.PRESENT_VALUE
    return Ask.TERM if sheet.peek("rate") else Ask.RATE


def _is_or_was_asked(sheet: Sheet, ask: str) -> bool:
    return ask in sheet.asks or sheet.says(f"WAS_{ask}")
