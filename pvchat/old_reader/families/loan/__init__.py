"""Loans, mortgages and cards that are repaid by regular payments."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.flows import Stretch
from pvchat.core.quantities import Basis, Quote, Rate
from pvchat.families.loan.request import Loan
from pvchat.families.rates.request import Conversion
from pvchat.old_reader import quoting
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.families.loan import amounts, doubts, times
from pvchat.old_reader.families.loan.extras import with_extras
from pvchat.old_reader.families.loan.times import OVER_A_WINDOW
from pvchat.old_reader.sheet import Misfit, Missing, Sheet, distinct

_ASKS = {
    "payment": Ask.PAYMENT, "schedule": Ask.PAYMENT, "loan_amount": Ask.LOAN_AMOUNT, "pv": Ask.LOAN_AMOUNT,
    "price": Ask.PRICE, "rate": Ask.RATE, "nominal": Ask.RATE, "effective": Ask.RATE, "apr": Ask.APR, "term": Ask.TERM,
    "interest": Ask.INTEREST, "total": Ask.TOTAL_PAID, "balance": Ask.BALANCE, "balloon": Ask.BALANCE,
    "principal": Ask.PRINCIPAL, "extra": Ask.EXTRA_PAYMENT, "last_payment": Ask.LAST_PAYMENT,
    "saved": Ask.INTEREST_SAVED, "down": Ask.DOWN_PAYMENT,
}  # fmt: skip
_SOLVED_FOR = {
    Ask.PAYMENT: "payment",
    Ask.LOAN_AMOUNT: "opening",
    Ask.PRICE: "opening",
    Ask.DOWN_PAYMENT: "opening",
    Ask.RATE: "rate",
}


def build(sheet: Sheet, ask: str) -> Loan | Conversion:
    if ask == "effective" and len(sheet.asks) > 1 and sheet.peek("rate"):
        rate = quoting.rate_of(sheet, sheet.need("rate"), times.payments_a_year(sheet))
        return Conversion(rate, Basis(Quote.EFFECTIVE))
    asked = _figure_asked(sheet, ask)
    doubts.of_the_wording(sheet)
    loan, raised = _plain_loan(sheet, asked)
    if asked is Ask.RATE:
        sheet.refuse("rate")
        basis = quoting.asked_basis(sheet, ask, loan.per_year)
        loan = replace(loan, basis=None if basis == (Quote.NOMINAL, loan.per_year) else basis)
    if asked is Ask.DOWN_PAYMENT:
        loan = replace(loan, price=sheet.need("price", "opening").value)
    loan = with_extras(sheet, amounts.with_charges(sheet, loan), raised)
    rates = _rates(sheet, asked)
    if len(rates) == 2 and asked is not Ask.APR:
        loan = _with_reset(sheet, loan, quoting.rate_of(sheet, rates[1], loan.per_year))
    elif asked is Ask.PAYMENT and times.asks_of_the_interest_only_time(sheet, loan):
        loan = replace(loan, ask=Ask.INTEREST, window=(1, 1))
    elif asked in OVER_A_WINDOW:
        loan = replace(loan, window=times.window(sheet, asked, loan.per_year))
    _check_enough(loan)
    doubts.of_the_payment(sheet, loan)
    return replace(loan, ask=Ask.PAYMENT_COUNT) if loan.ask is Ask.TERM and sheet.asks_with("PAYMENT_COUNT") else loan


def _figure_asked(sheet: Sheet, ask: str) -> Ask:
    if ask == "pv" and sheet.peek("elapsed") and sheet.peek("opening") and sheet.asks_with("ONE_OFF"):
        return Ask.BALANCE  # the lump sum that clears it early
    if ask in ("pv", "price"):
        return Ask.PRICE if sheet.peek("down", "deposit") else Ask.LOAN_AMOUNT
    if ask == "balance" and sheet.says("LEFT") and not sheet.peek("opening", "price", "elapsed"):
        return Ask.LOAN_AMOUNT  # What is owed is the present value of the payments that are left.
    if _ASKS[ask] in (Ask.APR, Ask.RATE):
        return Ask.APR if sheet.peek("fee", "points") else Ask.RATE
    return _ASKS[ask]


def _plain_loan(sheet: Sheet, asked: Ask) -> tuple[Loan, Decimal | None]:
    """The loan before any fee or extra payment, and a higher payment that is set against its own."""
    per_year = times.payments_a_year(sheet)
    times.set_needless_times_aside(sheet, per_year)
    principal, down = amounts.borrowed(sheet, asked)
    rate = _first_rate(sheet, asked, per_year)
    doubts.of_the_conditions(sheet, rate)
    term, target = times.term_and_target(sheet, asked, per_year)
    payment, raised = amounts.payments(sheet, asked)
    due = quoting.is_due(sheet, per_year)
    return Loan(asked, principal, rate, term, payment, per_year, due, down, target=target), raised


def _rates(sheet: Sheet, asked: Ask) -> list[Fact]:
    return [] if asked is Ask.RATE else distinct(sheet.peek("rate"))


def _first_rate(sheet: Sheet, asked: Ask, per_year: int) -> Rate | None:
    if not (rates := _rates(sheet, asked)):
        return None
    rate = quoting.rate_of(sheet, rates[0], per_year)
    if rate.basis.quote is Quote.SIMPLE:
        raise Misfit
    reducing = rate.value < 0 < rates[0].value  # `7.5% reducing` is no fall
    return rate._replace(value=-rate.value) if reducing else rate


def _with_reset(sheet: Sheet, loan: Loan, rate: Rate) -> Loan:
    after = sheet.need("elapsed", prompt="I see two rates. After how long does the second one apply?")
    if loan.ask is Ask.PAYMENT and not sheet.says("THEN", "RESETS", "RISE", "FALL", "NEW", "@hence", "after"):
        raise Misfit
    return replace(loan, reset=Stretch(rate, after.term(loan.per_year)))


def _check_enough(loan: Loan) -> None:
    """Three of the four are needed, and the one left out must be the one asked for."""
    given = {"opening": loan.principal, "rate": loan.rate, "term": loan.term, "payment": loan.payment}
    solved = _SOLVED_FOR.get(loan.ask)
    if loan.ask is Ask.LOAN_AMOUNT and loan.principal:
        solved = None
    if loan.ask is Ask.TERM and not loan.extras:
        solved = "term"
    lacking = [role for role, value in given.items() if value is None and role != solved]
    if lacking and (solved or len(lacking) > 1):
        raise Missing("payment" if loan.ask is Ask.TERM and "rate" not in lacking else lacking[0])
