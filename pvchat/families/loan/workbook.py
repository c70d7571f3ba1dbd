"""The model of a loan."""

from pvchat.core.asks import Ask
from pvchat.core.figures import Style
from pvchat.core.quantities import NOW, Rate
from pvchat.core.solution import Solution, Working
from pvchat.families.loan.payoff import with_extras_planned
from pvchat.families.loan.request import Loan
from pvchat.families.loan.terms import settle
from pvchat.families.loan.totals import cut_at_window
from pvchat.families.loan.unknowns import quoted_basis
from pvchat.families.loan.workbook_schedule import WITHOUT_EXTRAS, Repayment, Schedule, draw_schedule
from pvchat.families.loan.workbook_terms import LiveLoan, given_loan, repaying_rate
from pvchat.families.shared.spreadsheet import call, quoted_rate
from pvchat.families.shared.workbook.quantities import LiveRate, Time, rate_range
from pvchat.families.shared.workbook.sheet import Sheet, group, inline, total

_ACTUAL, _AGREED = Schedule(), Schedule(WITHOUT_EXTRAS)


def build(sheet: Sheet, loan: Loan, solution: Solution) -> list[str]:
    scratch, answer = Working(Style()), solution.answers[0]
    live = given_loan(sheet, with_extras_planned(scratch, settle(scratch, cut_at_window(loan))))
    repayment = draw_schedule(sheet, live)
    interest = sheet.working("Total interest", _ACTUAL.total("Interest"), "money")
    paid = sheet.working("Total paid", _ACTUAL.total("Payment"), "money")
    match loan.ask:
        case Ask.PAYMENT:
            return [_new_payment(sheet, live, repayment) if loan.reset else live.payment]
        case Ask.LOAN_AMOUNT:
            return [live.principal]
        case Ask.PRICE:
            return [total([live.principal, sheet.optional("Down payment", loan.down, "money")])]
        case Ask.DOWN_PAYMENT:
            return [total([sheet.given("Price", loan.price, "money")], [live.principal])]
        case Ask.RATE:
            return [live.rate.figure]
        case Ask.APR:
            return [_apr(sheet, live, repayment, Rate(answer.value, quoted_basis(loan)))]
        case Ask.TERM | Ask.TIME_SAVED:
            count = _payments(sheet, live, repayment)
            if loan.ask is Ask.TIME_SAVED:
                count = total([_payments(sheet, live, repayment._replace(extras=[]), _AGREED)], [count])
            return [Time(count, loan.per_year).in_unit(answer.unit)]
        case Ask.INTEREST_SAVED:
            return [f"{sheet.working('Total interest without extras', _AGREED.total('Interest'), 'money')}-{interest}"]
        case Ask.EXTRA_PAYMENT:
            return [repayment.extras[-1][1]]
        case Ask.LAST_PAYMENT:
            return [_ACTUAL.at("Payment", sheet.working("Payments made", _ACTUAL.payments_made, "whole"))]
        case Ask.INTEREST | Ask.TOTAL_PAID if not loan.window:
            return [interest if loan.ask is Ask.INTEREST else paid]
    return [_over_window(sheet, live, repayment)]


def _owed_at_reset(sheet: Sheet, live: LiveLoan, made: str) -> str:
    accrued = _ACTUAL.at("Interest", f"{made}+1") if live.settled.loan.due else "0"
    return sheet.working("Owed when the payment changes", total([_ACTUAL.at("Balance", made), accrued]), "money")


def _new_payment(sheet: Sheet, live: LiveLoan, repayment: Repayment) -> str:
    assert repayment.reset
    i, _, made = repayment.reset
    owed = _owed_at_reset(sheet, live, made)
    if live.settled.is_all_interest:
        return f"{owed}*{i}"
    return "-" + call("PMT", i, f"{live.periods}-{made}", owed, total([], [live.balloon]), live.due)


def _apr(sheet: Sheet, live: LiveLoan, repayment: Repayment, near: Rate) -> str:
    settled, loan = live.settled, live.settled.loan
    if not loan.fees and not loan.reset:
        return quoted_rate(live.i, loan.per_year, near.basis)
    received = sheet.working("Amount received", total([f"ROUND({live.owed},2)"], [live.fees]), "money")
    if settled.is_level and settled.unknown:
        return repaying_rate(sheet, settled, near, received, repayment.cents, live.periods, live.balloon)
    schedule = _AGREED if repayment.extras else _ACTUAL

    def gap(figure: str) -> str:
        i = LiveRate(figure, near.basis, inline).periodic(loan.per_year)
        return f"NPV({i},{schedule.column('Payment')})*(1+{i})^{1 + loan.due}-{received}"

    return schedule.when_complete(
        sheet.search(gap, *rate_range(near.value, near.basis, (loan.term or NOW).years), "rate")
    )


def _payments(sheet: Sheet, live: LiveLoan, repayment: Repayment, schedule: Schedule = _ACTUAL) -> str:
    """How many payments the loan takes, a smaller last one counting as its share of one."""
    settled, extras, reset = live.settled, repayment.extras, repayment.reset
    if not extras and settled.unknown and (not reset or repayment.last):
        return live.periods
    if not extras and reset and settled.unknown:
        accrued = schedule.at("Interest", f"{reset.made}+1") if settled.loan.due else "0"
        owed = total([schedule.at("Balance", reset.made), accrued])
        return f"{reset.made}+{call('NPER', reset.i, f'-{repayment.cents}', owed, 0, live.due)}"
    steady = [(amount, first) for extra, amount, first in extras if extra.regular and extra.every == 1]
    level = [amount for amount, first in steady if first == "1"]
    if settled.unknown and settled.is_level and len(level) == len(extras) and not settled.loan.balloon:
        return call("NPER", live.i, f"-({total([repayment.cents, *level])})", f"ROUND({live.owed},2)", 0, live.due)
    count = sheet.working(f"Payments made{schedule.suffix}", schedule.payments_made, "whole")
    recast = reset and repayment.last and not settled.is_all_interest
    regular = schedule.at("Regular payment", count) if recast else repayment.cents
    usual = total([regular, *(f"IF({first}<={count},{amount},0)" for amount, first in steady)])
    return f"{count}-1+MIN(1,{schedule.at('Payment', count)}/{group(usual)})"


def _over_window(sheet: Sheet, live: LiveLoan, repayment: Repayment) -> str:
    loan = live.settled.loan
    first, last = "1", f"ROUNDUP(ROUND({live.periods},6),0)"
    if loan.window:
        first = "1" if loan.ask is Ask.BALANCE else sheet.given("From payment number", loan.window[0], "whole")
        last = sheet.given("Up to payment number", loan.window[1], "whole")
    lump = _ACTUAL.at("Of which a final lump", last) if repayment.has_lump else "0"
    balance = sheet.working("Balance then", total([_ACTUAL.at("Balance", last), lump]), "money")
    if loan.ask is Ask.BALANCE:
        return balance
    inside = f'SUMIFS([Interest all],[No. all],">="&{first},[No. all],"<="&{last})'
    interest = _ACTUAL.up_to_row(last, inside)
    principal = f"{_ACTUAL.at('Balance', f'{first}-1')}-{balance}"
    return {Ask.INTEREST: interest, Ask.PRINCIPAL: principal}.get(loan.ask, f"{interest}+{principal}")
