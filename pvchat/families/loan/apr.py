"""A loan's APR: the rate at which the payments repay what the borrower really receives."""

from decimal import Decimal
from itertools import groupby

from pvchat.core.asks import Ask
from pvchat.core.expressions import number
from pvchat.core.flows import Series, Sum
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import Quote, Rate, Term
from pvchat.core.solution import Working
from pvchat.families.loan.figures import rate
from pvchat.families.loan.request import Loan
from pvchat.families.loan.terms import Settled, schedule_of
from pvchat.families.loan.unknowns import quoted_basis, rate_repaying, repayments
from pvchat.families.shared.compounding import rate_label, rate_on_basis, rate_per_period
from pvchat.families.shared.equation import Entry
from pvchat.families.shared.spreadsheet import periodic_rate, quoted_rate, rate_call
from pvchat.finance.schedule import Row


def apr(work: Working, settled: Settled) -> str | None:
    loan, basis = settled.loan, quoted_basis(settled.loan)
    found, formula = _with_costs(work, settled) if loan.fees or loan.reset else _without_costs(work, settled)
    is_usual = basis == (Quote.NOMINAL, loan.per_year)
    work.answer(Ask.APR.value if is_usual else rate_label(Ask.APR.value, basis), found.value, "rate")
    if basis.per_year > 1:
        work.detail("effective yearly rate", found.effective, "rate")
    if loan.extras:
        work.assumptions.append("The APR is that of the loan as agreed, without the extra payments.")
    return formula


def _without_costs(work: Working, settled: Settled) -> tuple[Rate, str | None]:
    loan, basis = settled.loan, quoted_basis(settled.loan)
    if settled.unknown is Ask.RATE:
        return settled.rate, rate(Working(work.style), settled)
    i = rate_per_period(work, settled.rate, loan.per_year)
    value = rate_on_basis(work, i, loan.per_year, basis).value
    if not any(step.expression for step in work.steps):
        work.step("APR", "APR = r", i * 1, "rate", "With no fees, the APR is the loan's own rate.")
    return Rate(value, basis), "=" + quoted_rate(
        f"({periodic_rate(settled.rate, loan.per_year)})", loan.per_year, basis
    )


def _with_costs(work: Working, settled: Settled) -> tuple[Rate, str | None]:
    loan, terms = settled.loan, settled.terms
    received = terms.principal
    if loan.fees:
        why = "Fees never reach the borrower, yet the payments are those of the whole loan."
        received = work.step("Amount received", "PV = loan − fees", number(received) - loan.fees, "money", why).value
    if received <= 0:
        raise Unsolvable("The fees use up the whole loan, so there is no APR.")
    if not settled.is_level or settled.unknown is None:
        rows = schedule_of(terms._replace(extras=())).rows()
        return rate_repaying(work, loan, received, _runs(loan, rows)), None
    found = rate_repaying(work, loan, received, repayments(loan, terms.payment, terms.periods))
    if terms.periods % 1:
        return found, None
    near = found.per_period(loan.per_year)
    periodic = rate_call(terms.periods, -terms.payment, received, -loan.balloon, loan.due, near)
    return found, f"={quoted_rate(periodic, loan.per_year, found.basis)}"


def _runs(loan: Loan, rows: tuple[Row, ...]) -> list[Entry]:
    """The schedule as runs of equal payments."""
    runs = []
    for amount, run in groupby(rows, lambda row: row.payment):
        numbers = [row.number for row in run]
        first, length = numbers[0], Term(Decimal(len(numbers)), loan.per_year)
        if len(numbers) == 1:
            date = Term(Decimal(first - loan.due), loan.per_year)
            runs.append(Entry(f"payment {first}", Sum(amount, date, outgoing=True)))
        else:
            start = Term(Decimal(first - 1), loan.per_year)
            series = Series(amount, loan.per_year, length, outgoing=True, start=start, due=loan.due)
            runs.append(Entry(f"payments {first} to {numbers[-1]}", series))
    return runs
