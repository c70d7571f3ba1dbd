"""A loan's amounts: what is borrowed, what is put down, the payment and the charges."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.quantities import ONE, ZERO, Term
from pvchat.families.loan.request import Loan
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.families.loan import doubts
from pvchat.old_reader.families.loan.times import OVER_A_WINDOW
from pvchat.old_reader.sheet import Misfit, Missing, Sheet, distinct

_NOT_BORROWED, _BORROWED = 0.5, 2  # leanings


def borrowed(sheet: Sheet, asked: Ask) -> tuple[Decimal | None, Decimal]:
    """The principal, where it is given, and the down payment."""
    if asked is Ask.DOWN_PAYMENT:
        sheet.refuse("down", "deposit")
        return None, ZERO
    of_a_price = asked is Ask.LOAN_AMOUNT and sheet.peek("down", "deposit", "financed") and not sheet.peek("payment")
    if asked in (Ask.LOAN_AMOUNT, Ask.PRICE) and not of_a_price:
        sheet.refuse("opening", "price")
        return None, _down_with_no_price(sheet, asked)
    if amounts := distinct(sheet.peek("opening", "price", "face")):
        return _less_the_down_payment(sheet, amounts)
    if asked in OVER_A_WINDOW and sheet.peek("payment"):
        doubts.of_an_unsaid_principal(sheet)
        return None, ZERO
    raise Missing("opening", "How much is borrowed?")


def _down_with_no_price(sheet: Sheet, asked: Ask) -> Decimal:
    if all(fact.kind != "rate" for fact in sheet.peek("down", "deposit")):
        return sheet.total("down", "deposit")
    if asked is Ask.PRICE:
        raise Missing("down", "Give the down payment as an amount, or ask how much can be borrowed.")
    sheet.every("down", "deposit")
    return ZERO


def _less_the_down_payment(sheet: Sheet, amounts: list[Fact]) -> tuple[Decimal, Decimal]:
    loan = max(amounts, key=lambda fact: fact.leaning("borrowed"))
    price = max(amounts, key=lambda fact: fact.value)
    down = sheet.total("down", "deposit", of=price.value)
    if not down and len(amounts) == 1 and (financed := sheet.share("financed")):
        down = price.value * (1 - financed)
    told_apart = (
        len(amounts) == 2 and loan.leaning("borrowed") > _BORROWED and price.leaning("borrowed") < _NOT_BORROWED
    )
    if told_apart and not sheet.says("!DOWN", "nothing") and down in (0, price.value - loan.value):
        sheet.every("opening", "price")  # `borrow $240,000 for a $300,000 house`
        return loan.value, price.value - loan.value
    principal = abs(sheet.need("opening", "price", "face").value) - down
    if principal <= 0:
        raise Misfit
    return principal, down


def payments(sheet: Sheet, asked: Ask) -> tuple[Decimal | None, Decimal | None]:
    """The regular payment, and a higher one that is set against it."""
    if asked is Ask.PAYMENT:
        sheet.refuse("payment")
        return None, None
    amounts = sorted(abs(fact.value) for fact in distinct(sheet.peek("payment")))
    if len(amounts) == 2 and sheet.says("SOONER", "SAVED", "RISE", "instead"):
        sheet.every("payment")
        return amounts[0], amounts[1]
    return sheet.amount("payment"), None


def with_charges(sheet: Sheet, loan: Loan) -> Loan:
    """Fees, a balloon, and a time of paying only the interest."""
    fees = _fees(sheet, loan)
    balloon = sheet.total("balloon", of=loan.principal and loan.principal + loan.down)
    stated = sheet.take("interest_only")
    term, interest_only = loan.term, stated.term(loan.per_year) if stated else None
    if sheet.says("INTEREST_ONLY"):
        term = term or interest_only or Term(ONE)
        interest_only = interest_only or term
    rolled_in = bool(fees) and sheet.says("ROLLED_IN")
    return replace(loan, term=term, fees=fees, fees_rolled_in=rolled_in, balloon=balloon, interest_only=interest_only)


def _fees(sheet: Sheet, loan: Loan) -> Decimal:
    fees = sheet.total("fee", of=loan.principal) if loan.ask is Ask.APR or sheet.says("ROLLED_IN") else ZERO
    if loan.ask is Ask.APR and loan.principal and (points := sheet.amount("points")):
        fees += loan.principal * points / 100
    if not fees and loan.ask is Ask.PAYMENT and sheet.every("fee", "points"):
        sheet.assume("Fees and points are paid up front, so they leave the payment alone. They raise the APR.")
    return fees
