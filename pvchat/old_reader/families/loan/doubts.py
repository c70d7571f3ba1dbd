"""Readings as a loan that are possible, but that people seldom mean."""

from decimal import Decimal

from pvchat.core.quantities import Rate
from pvchat.families.loan.request import Loan
from pvchat.old_reader.doubt_levels import BORDERLINE, GRAVE, MODERATE, SERIOUS, STRONG
from pvchat.old_reader.sheet import Sheet

_SAVED = -2  # a leaning to `withdrawn`
_BORROWED = 2
_MOST_REPAID = 20  # times the principal


def of_the_wording(sheet: Sheet) -> None:
    only_implied = sheet.says("total interest") and not sheet.says("INVEST", "HAVE", "aer", "apy")
    if not (only_implied or sheet.says("REPAID", "ASSET", "DOWN", "?PAYMENT", "INTEREST_ONLY", "?APR")):
        sheet.doubt(STRONG)
    if sheet.says("WITHDRAW") and not sheet.says("REPAID"):
        sheet.doubt(BORDERLINE)
    if sheet.peek("opening"):
        return
    for payment in sheet.peek("payment"):
        if payment.leaning("withdrawn") < _SAVED:
            sheet.doubt(STRONG)
        if payment.leaning("borrowed") > _BORROWED:
            sheet.doubt(GRAVE)  # It is the loan itself.


def of_an_unsaid_principal(sheet: Sheet) -> None:
    if not sheet.peek("pays"):
        sheet.doubt(SERIOUS)  # With no frequency, the one amount is more likely the loan.


def of_the_conditions(sheet: Sheet, rate: Rate | None) -> None:
    if rate and rate.value and sheet.says("INTEREST_FREE") and not sheet.says("THEN", "period"):
        sheet.doubt(SERIOUS)
    if any(time.has("after") and time.replaces for time in sheet.peek("term")):
        sheet.doubt(SERIOUS)  # `after 10 years` is a point in the loan, and no new term.
    if any(time.has("point") and not time.has("until", "after", "count") and time.per for time in sheet.peek("term")):
        sheet.doubt(STRONG)  # `year 3` is a part of the loan.
    if (
        sheet.says("INTEREST_ONLY")
        and not sheet.peek("interest_only")
        and any(time.has("order_first") for time in sheet.peek("aside"))
    ):
        sheet.doubt(SERIOUS)
    if any("PAYMENT" not in fact.seen.get("<", ()) for fact in sheet.peek("due")):
        sheet.doubt(MODERATE)  # The `today` of `I borrow $900 today` is not when the payments start.


def of_the_payment(sheet: Sheet, loan: Loan) -> None:
    repaid = loan.payment * loan.term.periods(loan.per_year) if loan.payment and loan.term else 0
    if loan.principal and loan.rate and repaid > _MOST_REPAID * loan.principal:
        sheet.doubt(GRAVE)


def of_a_window(sheet: Sheet, last: int, count: Decimal) -> None:
    if last > count:
        sheet.doubt(GRAVE)
