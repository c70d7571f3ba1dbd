"""When a refinance breaks even."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.quantities import ZERO
from pvchat.families.loan.request import Loan
from pvchat.families.refinance.request import Refinance
from pvchat.old_reader import clock, quoting
from pvchat.old_reader.sheet import Missing, Sheet, distinct


def build(sheet: Sheet, _ask: str) -> Refinance:
    sheet.every("pays")
    for fact in sheet.peek("opening", "closing"):
        if fact.has("from_figure", "to_figure"):
            sheet.recast(fact, "payment")  # `from $1,850 to $1,640`
    balance = sheet.amount("opening")
    costs = sheet.total("fee", "price", of=balance) + (balance or ZERO) * (sheet.amount("points") or ZERO) / 100
    if not costs:
        raise Missing("fee", "What does the refinance cost?")
    payments = sorted((fact.value for fact in distinct(sheet.every("payment"))), reverse=True)
    rates = distinct(sheet.every("rate"))
    if len(payments) > 1 or (payments and not rates):
        if len(payments) == 1 and not sheet.says("SAVED", "FALL", "LESSER", "better"):
            raise Missing("payment", "What are the old and the new monthly payments?")
        clock.times(sheet, 12)
        return Refinance(payments[0], payments[1] if payments[1:] else ZERO, costs)
    terms = clock.times(sheet, 12)
    if balance is None or not terms or len(rates) + len(payments) < 2:
        raise Missing("opening" if balance is None else "rate" if terms else "term")
    loans = [
        Loan(Ask.PAYMENT, balance, quoting.rate_of(sheet, rate, 12), min(terms, key=rate.gap).term())
        for rate in sorted(rates, key=lambda fact: fact.share, reverse=True)
    ]
    old: Loan | Decimal = payments[0] if payments else loans[0]
    return Refinance(old, loans[-1], costs)
