"""The model of a refinancing."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import Style
from pvchat.core.solution import Solution, Working
from pvchat.families.loan.request import Loan
from pvchat.families.loan.terms import settle
from pvchat.families.loan.workbook_terms import given_loan
from pvchat.families.refinance.request import Refinance
from pvchat.families.shared.workbook.sheet import Sheet


def build(sheet: Sheet, request: Refinance, solution: Solution) -> list[str]:
    old, new = _monthly(sheet, request.old, "old "), _monthly(sheet, request.new, "new ")
    costs = sheet.given("Cost of refinancing", request.costs, "money")
    saving = sheet.working("Monthly saving", f"{old}-{new}", "money")
    return [f"IF({saving}>0,{costs}/{saving},NA())"]


def _monthly(sheet: Sheet, side: Loan | Decimal, prefix: str) -> str:
    label = f"{prefix}payment for a month".capitalize()
    if isinstance(side, Decimal):
        return sheet.given(label, side, "money")
    cents = f"ROUND({given_loan(sheet, settle(Working(Style()), replace(side, ask=Ask.PAYMENT)), prefix).payment},2)"
    return sheet.working(label, cents if side.per_year == 12 else f"ROUND({cents}*{side.per_year}/12,2)", "money")
