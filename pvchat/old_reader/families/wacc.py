"""The weighted average cost of capital."""

from decimal import Decimal

from pvchat.core.quantities import ONE, ZERO
from pvchat.families.capital.request import Capital, Capm, Wacc
from pvchat.old_reader.doubt_levels import MODERATE
from pvchat.old_reader.families import capm
from pvchat.old_reader.sheet import Missing, Sheet

_SOURCES = ("equity", "debt", "preferred")
_PLAINLY_AFTER_TAX = 1.5  # a leaning
_ROUNDING = Decimal("0.011")  # three weights of 33% will do


def build(sheet: Sheet, _ask: str) -> Wacc:
    equity, debt, preferred = _sizes(sheet)
    equity_cost: Decimal | Capm = capm.build(sheet, "rate") if sheet.peek("beta") else sheet.need("equity_cost").share
    debt_cost = sheet.need("debt_cost")
    if isinstance(equity_cost, Decimal) and equity_cost < debt_cost.share:
        sheet.doubt(MODERATE)
    tax = sheet.share("tax")
    if debt_cost.leaning("taxed") > _PLAINLY_AFTER_TAX:
        sheet.assume("The cost of debt is already after tax.")
        tax = ZERO
    if tax is None and not sheet.says("!TAX"):
        raise Missing("tax")
    third = Capital(preferred, sheet.need("preferred_cost").share) if preferred else None
    return Wacc(Capital(equity, equity_cost), Capital(debt, debt_cost.share), tax or ZERO, third)


def _sizes(sheet: Sheet) -> tuple[Decimal, Decimal, Decimal]:
    if ratio := sheet.take("debt_ratio"):
        return ONE, ratio.value, ZERO
    shares = {role: fact for role in _SOURCES for fact in sheet.peek(role) if fact.kind == "rate"}
    if shares:
        sheet.used.update(shares.values(), (fact for fact in sheet.peek(*_SOURCES) if fact.kind != "rate"))
        equity, debt, preferred = (shares[role].value if role in shares else ZERO for role in _SOURCES)
        rest = 1 - equity - debt - preferred
        if equity and debt and abs(rest) > _ROUNDING:
            raise Missing("equity", "The weights do not add up to 100%. What are they?")
        return equity or rest, debt or rest, preferred
    if sheet.peek("shares") and not sheet.peek("equity"):
        equity = sheet.need("shares").value * sheet.need("price").value
    else:
        equity = sheet.need("equity").value
    return equity, sheet.need("debt").value, sheet.amount("preferred") or ZERO
