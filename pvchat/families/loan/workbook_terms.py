"""A loan's inputs as cells, and the one of its amount, rate, term and payment that follows from the others."""

from typing import NamedTuple

from pvchat.core.asks import Ask
from pvchat.core.quantities import NOW, Rate
from pvchat.families.loan.terms import Settled
from pvchat.families.loan.unknowns import amortising_periods, quoted_basis
from pvchat.families.shared.spreadsheet import call, quoted_rate
from pvchat.families.shared.workbook.quantities import LiveRate, given_rate, given_time, rate_range
from pvchat.families.shared.workbook.sheet import Sheet, inline, total


class LiveLoan(NamedTuple):
    settled: Settled
    principal: str
    owed: str  # with any fees rolled in
    fees: str
    rate: LiveRate
    i: str
    periods: str
    payment: str
    balloon: str
    interest_only: str

    @property
    def due(self) -> str:
        return str(int(self.settled.loan.due))


def given_loan(sheet: Sheet, settled: Settled, prefix: str = "") -> LiveLoan:
    loan, unknown, per_year = settled.loan, settled.unknown, settled.loan.per_year
    due = str(int(loan.due))

    def named(label: str) -> str:
        return f"{prefix}{label}".capitalize()

    principal = "0" if unknown is Ask.LOAN_AMOUNT else sheet.given(named("loan amount"), settled.principal, "money")
    rate = None if unknown is Ask.RATE else given_rate(sheet, named("interest rate"), settled.rate)
    term = None if unknown is Ask.TERM else given_time(sheet, named("term"), loan.term or NOW)
    payment_name = named(settled.payment_name + ", in advance" * loan.due)
    payment = "0" if unknown is Ask.PAYMENT else sheet.given(payment_name, settled.payment, "money")
    balloon = sheet.optional(named("balloon"), loan.balloon, "money")
    fees = sheet.optional(named("fees, added to the loan" if loan.fees_rolled_in else "fees"), loan.fees, "money")
    rolled_in = fees if loan.fees_rolled_in else "0"
    interest_only = given_time(sheet, named("interest only for"), loan.interest_only or NOW).periods(per_year)
    periods = sheet.working(named("number of payments"), term.periods(per_year), "number") if term else "0"
    n, all_interest = total([periods], [interest_only]), settled.is_all_interest
    i = rate.periodic(per_year) if rate else "0"
    if unknown is Ask.LOAN_AMOUNT:
        repaid = f"{payment}/{i}" if all_interest else "-" + call("PV", i, n, payment, balloon, due)
        principal = sheet.working(named("loan amount"), total([repaid], [rolled_in]), "money")
    owed = sheet.working(named("amount financed"), total([principal, rolled_in]), "money")
    if rate is None:
        figure = quoted_rate(f"({payment}/{owed})", per_year, quoted_basis(loan))
        if not all_interest:
            figure = repaying_rate(sheet, settled, settled.rate, owed, payment, n, balloon)
        rate = LiveRate(sheet.working(named("interest rate"), figure, "rate"), settled.rate.basis, sheet.working)
        i = rate.periodic(per_year)
    if unknown is Ask.TERM:
        count = call("NPER", i, f"-{payment}", owed, total([], [balloon]), due)
        periods = sheet.working(named("number of payments"), total([count, interest_only]), "number")
    if unknown is Ask.PAYMENT:
        level = f"{owed}*{i}" if all_interest else "-" + call("PMT", i, n, owed, total([], [balloon]), due)
        payment = sheet.working(payment_name, level, "money")
    return LiveLoan(settled, principal, owed, fees, rate, i, periods, payment, balloon, interest_only)


def repaying_rate(sheet: Sheet, settled: Settled, near: Rate, owed: str, payment: str, count: str, balloon: str) -> str:
    """The rate, on the basis of `near`, at which level payments and a balloon repay `owed`."""
    loan, due = settled.loan, str(int(settled.loan.due))
    if not amortising_periods(loan) % 1:
        guess = round(near.per_period(loan.per_year), 4) or "1E-4"
        periodic = call("RATE", count, f"-{payment}", owed, total([], [balloon]), due, guess)
        return quoted_rate(periodic, loan.per_year, near.basis)

    def gap(figure: str) -> str:
        i = LiveRate(figure, near.basis, inline).periodic(loan.per_year)
        return f"{call('PV', i, count, payment, balloon, due)}+{owed}"

    return sheet.search(gap, *rate_range(near.value, near.basis, (loan.term or NOW).years), "rate")
