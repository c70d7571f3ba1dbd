"""Amortising loans: settle the terms, then answer from a formula or from the schedule."""

from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import Style, time_words
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import NOW, Term
from pvchat.core.solution import Solution, Working
from pvchat.families.loan import apr as loan_apr
from pvchat.families.loan import figures as loan_figures
from pvchat.families.loan import payoff as loan_payoff
from pvchat.families.loan import totals as loan_totals
from pvchat.families.loan.request import Loan
from pvchat.families.loan.terms import Settled, schedule_of, settle
from pvchat.families.shared.givens import not_offered
from pvchat.families.shared.time_spans import detail_time
from pvchat.finance.schedule import Row

# Each records its steps and its answer, and gives the spreadsheet formula if there is one.
_ANSWERS: dict[Ask, Callable[[Working, Settled], str | None]] = {
    Ask.PAYMENT: loan_figures.payment,
    Ask.LOAN_AMOUNT: loan_figures.amount,
    Ask.PRICE: loan_figures.price,
    Ask.DOWN_PAYMENT: loan_figures.down_payment,
    Ask.RATE: loan_figures.rate,
    Ask.APR: loan_apr.apr,
    Ask.TERM: loan_payoff.term,
    Ask.PAYMENT_COUNT: loan_payoff.payment_count,
    Ask.TIME_SAVED: loan_payoff.time_saved,
    Ask.INTEREST_SAVED: loan_payoff.interest_saved,
    Ask.EXTRA_PAYMENT: loan_payoff.extra_payment,
    Ask.BALANCE: loan_totals.balance,
    Ask.INTEREST: loan_totals.interest,
    Ask.PRINCIPAL: loan_totals.principal,
    Ask.TOTAL_PAID: loan_totals.total_paid,
    Ask.LAST_PAYMENT: loan_totals.last_payment,
}


def solve(request: Loan, style: Style) -> Solution:
    if request.ask not in _ANSWERS:
        raise not_offered(request.ask, "a loan")
    work = Working(style)
    settled = settle(work, loan_totals.cut_at_window(request))
    settled = loan_payoff.with_extras_planned(work, settled)
    spreadsheet = _ANSWERS[request.ask](work, settled)
    _add_terms(work, settled)
    message = ""
    if request.term or settled.unknown:  # else only the first payments of the loan were looked at
        try:
            _add_totals(work, settled)
        except Unsolvable as problem:  # a schedule that is past a limit costs only the details
            message = f"I cannot list every payment, or total them. {problem.message}"
    answered = {figure.label for figure in work.answers}
    work.details[:] = {figure.label: figure for figure in work.details if figure.label not in answered}.values()
    return work.solution(spreadsheet, message)


def schedule_rows(request: Loan) -> tuple[Row, ...]:
    """Every payment of the loan as asked about, extras included. Raises `Unsolvable` past the table limit."""
    work = Working(Style())
    return schedule_of(loan_payoff.with_extras_planned(work, settle(work, request)).terms).rows()


def _add_terms(work: Working, settled: Settled) -> None:
    loan, terms = settled.loan, settled.terms
    if settled.unknown is Ask.PAYMENT and loan.ask is not Ask.PAYMENT:
        work.detail(settled.payment_name, settled.payment, "money")
    if terms.interest_only and not settled.is_all_interest:
        work.detail("interest-only payment", terms.principal * settled.rate.per_period(loan.per_year), "money")
    if loan.down or settled.unknown is Ask.LOAN_AMOUNT:
        work.detail(Ask.LOAN_AMOUNT.value, settled.principal, "money")
    if loan.down and settled.unknown is Ask.LOAN_AMOUNT:
        work.detail(Ask.PRICE.value, settled.principal + loan.down, "money")
    if settled.unknown is Ask.RATE:
        work.detail(loan_figures.rate_name(settled), settled.rate.value, "rate")
    if loan.fees and loan.ask is not Ask.APR:
        with suppress(Unsolvable):
            scratch = Working(work.style)
            loan_apr.apr(scratch, settled)
            work.details += scratch.answers


def _add_totals(work: Working, settled: Settled) -> None:
    loan, terms = settled.loan, settled.terms
    schedule = schedule_of(terms)
    work.detail("total interest", schedule.interest(), "money")
    work.detail("total paid", schedule.paid(), "money")
    if upfront := loan.down + loan.fees * (not loan.fees_rolled_in):
        work.detail("total with what is paid up front", schedule.paid() + upfront, "money")
    if schedule.final != schedule.regular:
        work.detail(loan_totals.final_name(settled), schedule.final, "money")
    if (terms.extras or settled.unknown is Ask.TERM) and loan.ask is not Ask.TERM:
        detail_time(work, "paid off in", Term(Decimal(schedule.count), loan.per_year))
    if any(extra.first > schedule.count for extra in loan.extras):
        work.assumptions.append("An extra payment that would come after the loan is paid off is left out.")
    if terms.extras:
        without = schedule_of(loan_payoff.without_extras(settled))
        work.detail(Ask.INTEREST_SAVED.value, without.interest() - schedule.interest(), "money")
        if without.count > schedule.count:
            detail_time(work, Ask.TIME_SAVED.value, Term(Decimal(without.count - schedule.count), loan.per_year))
    elif settled.unknown is None and schedule.count < terms.last:
        term = time_words(loan.term or NOW)
        work.assumptions.append(f"The payment given clears the loan in {schedule.count:,} payments, inside {term}.")
    if not loan.balloon and not settled.is_all_interest and schedule.final > 2 * schedule.regular:
        cause = "Payments rounded to the cent" if settled.unknown else "The payments given"
        final = work.style.money(schedule.final)
        work.assumptions.append(f"{cause} do not clear the loan in time, so the last one is {final}.")
