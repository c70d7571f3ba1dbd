"""A loan's payment, amount, price and rate, each with its spreadsheet formula."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.expressions import number
from pvchat.core.figures import time_words
from pvchat.core.flows import Stretch
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import NOW
from pvchat.core.solution import Working
from pvchat.families.loan.terms import Settled, schedule_of
from pvchat.families.loan.unknowns import amortising_periods, fees_borrowed
from pvchat.families.shared.annuities import level_payment
from pvchat.families.shared.compounding import rate_label, rate_per_period
from pvchat.families.shared.spreadsheet import call, literal, periodic_rate, quoted_rate, rate_call


def payment(work: Working, settled: Settled) -> str | None:
    loan = settled.loan
    if loan.reset:
        return _new_payment(work, settled, loan.reset)
    settled.require_unknown(Ask.PAYMENT)
    i = periodic_rate(settled.rate, loan.per_year)
    if settled.is_all_interest:
        work.answer(f"interest-only {settled.payment_name}", settled.payment, "money")
        return f"={literal(_owed(settled))}*({i})"
    after = f" after the first {time_words(loan.interest_only or NOW)}" * bool(settled.terms.interest_only)
    work.answer(settled.payment_name + after, settled.payment, "money")
    return "=-" + call("PMT", i, amortising_periods(loan), _owed(settled), -loan.balloon, int(loan.due))


def amount(work: Working, settled: Settled) -> str | None:
    if not settled.loan.down:  # else it may be what is left of a price
        settled.require_unknown(Ask.LOAN_AMOUNT)
    work.answer(Ask.LOAN_AMOUNT.value, settled.principal, "money")
    return _amount_formula(settled) if settled.unknown is Ask.LOAN_AMOUNT else None


def price(work: Working, settled: Settled) -> str | None:
    down = settled.loan.down
    why = "The price is what can be borrowed plus what is paid up front."
    total = work.step("Price", "price = loan + down", number(settled.principal) + down, "money", why)
    work.answer(Ask.PRICE.value, total.value, "money")
    return _amount_formula(settled) + f"+{literal(down)}" * bool(down) if settled.unknown is Ask.LOAN_AMOUNT else None


def down_payment(work: Working, settled: Settled) -> str | None:
    settled.require_unknown(Ask.LOAN_AMOUNT)
    cost, money = settled.loan.price, work.style.money
    if settled.principal > cost:
        raise Unsolvable(
            f"No down payment is needed: those payments repay a loan of {money(settled.principal)}, "
            f"which is more than the price of {money(cost)}."
        )
    why = "What cannot be borrowed must be paid up front."
    down = work.step("Down payment", "down = price − loan", number(cost) - settled.principal, "money", why)
    work.answer(Ask.DOWN_PAYMENT.value, down.value, "money")
    return f"={literal(cost)}-({_amount_formula(settled).removeprefix('=')})"


def rate(work: Working, settled: Settled) -> str | None:
    settled.require_unknown(Ask.RATE)
    loan = settled.loan
    work.answer(rate_name(settled), settled.rate.value, "rate")
    if settled.rate.value < 0:
        work.assumptions.append("The rate is negative because the payments add up to less than the loan.")
    if settled.is_all_interest:
        periodic = f"({literal(settled.payment)}/{literal(_owed(settled))})"
        return f"={quoted_rate(periodic, loan.per_year, settled.rate.basis)}"
    count = amortising_periods(loan)
    if count % 1:
        return None  # Gnumeric's RATE drops a fraction of a period
    near = settled.rate.per_period(loan.per_year)
    periodic = rate_call(count, -settled.payment, _owed(settled), -loan.balloon, loan.due, near)
    return f"={quoted_rate(periodic, loan.per_year, settled.rate.basis)}"


def rate_name(settled: Settled) -> str:
    return rate_label(Ask.RATE.value, settled.rate.basis)


def _owed(settled: Settled) -> Decimal:
    return settled.principal + fees_borrowed(settled.loan)


def _amount_formula(settled: Settled) -> str:
    loan = settled.loan
    i, fees = periodic_rate(settled.rate, loan.per_year), fees_borrowed(loan)
    owed = "-" + call("PV", i, amortising_periods(loan), settled.payment, loan.balloon, int(loan.due))
    if settled.is_all_interest:
        owed = f"{literal(settled.payment)}/({i})"
    return f"={owed}" + f"-{literal(fees)}" * bool(fees)


def _new_payment(work: Working, settled: Settled, reset: Stretch) -> str:
    loan, terms = settled.loan, settled.terms
    changes = int((reset.length or NOW).periods(loan.per_year))
    made = changes if settled.is_all_interest else max(changes, terms.interest_only)
    schedule = schedule_of(terms)
    balance = schedule.balance(made) + (schedule.interest(made + 1, made + 1) if loan.due else 0)
    why = "The new payment has to clear what is still owed, which the schedule gives."
    owed = work.found(f"Owed after {made:,} payments", "PV = balance", balance, "money", why)
    i, cell = rate_per_period(work, reset.rate, loan.per_year), periodic_rate(reset.rate, loan.per_year)
    if settled.is_all_interest:
        new = work.step(
            "New payment", "PMT = PV × i", owed * i, "money", "The payment is the interest at the new rate."
        )
        formula = f"={literal(balance)}*({cell})"
    else:
        why = "The loan still ends on the same date."
        left = work.step("Payments left", "n − payments made", number(terms.periods) - made, "number", why)
        new = level_payment(work, "New payment", owed, i, left, loan.due, loan.balloon)
        formula = "=-" + call("PMT", cell, left.value, balance, -loan.balloon, int(loan.due))
    if new.value <= 0:
        raise Unsolvable(f"Only {work.style.money(balance)} is owed when the rate changes, so no payment is needed.")
    work.answer(f"new {settled.payment_name}", new.value, "money")
    work.detail("balance when the payment changes", balance, "money")
    if made > terms.interest_only or settled.is_all_interest:
        work.detail("payment before the change", settled.payment, "money")
    return formula
