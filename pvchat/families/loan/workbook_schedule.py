"""A loan payment by payment, in formulas that round to the cent as `finance.schedule` does."""

from typing import NamedTuple

from pvchat.core.asks import Ask
from pvchat.core.limits import TABLE_ROWS
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import NOW
from pvchat.families.loan.request import Extra
from pvchat.families.loan.workbook_terms import LiveLoan
from pvchat.families.shared.spreadsheet import call
from pvchat.families.shared.workbook.quantities import given_rate, given_time
from pvchat.families.shared.workbook.sheet import Format, NoModel, Sheet, product, total

Columns = list[tuple[str, Format, str, str]]

WITHOUT_EXTRAS = " without extras"
_YEARS_OF_ROWS = 40


class LiveReset(NamedTuple):
    i: str
    after: str
    made: str  # the payments before the first one that the new rate can change


class Schedule(NamedTuple):
    """Figures read off the columns whose headings end in `suffix`."""

    suffix: str = ""

    def column(self, heading: str) -> str:
        return f"[{heading}{self.suffix} all]"

    def when_complete(self, formula: str) -> str:
        """A total is not shown once the inputs have taken the loan past the last row."""
        return f"IF(MIN({self.column('Balance')})>0,NA(),{formula})"

    def total(self, heading: str) -> str:
        return self.when_complete(f"SUM({self.column(heading)})")

    def at(self, heading: str, number: str) -> str:
        return self.up_to_row(number, f"SUMIF([No. all],{number},{self.column(heading)})")

    def up_to_row(self, number: str, formula: str) -> str:
        return f"IF(AND({number}>MAX([No. all]),MIN({self.column('Balance')})>0),NA(),{formula})"

    @property
    def payments_made(self) -> str:
        return self.when_complete(f'COUNTIF({self.column("Balance")},">0")')


class Repayment(NamedTuple):
    """What the schedule rests on, beyond the loan's level terms."""

    cents: str  # the regular payment
    last: str | None  # the number of the payment that clears whatever is left
    reset: LiveReset | None
    extras: list[tuple[Extra, str, str]]  # each with the cells of its amount and of its first payment's number
    has_lump: bool


def draw_schedule(sheet: Sheet, live: LiveLoan) -> Repayment:
    settled = live.settled
    loan, terms = settled.loan, settled.terms
    if (payments := max(terms.last, settled.agreed_last)) > TABLE_ROWS:
        raise Unsolvable(f"That needs a schedule of {payments:,} rows, past the limit of {TABLE_ROWS:,}.")
    cents = sheet.working("Payment, to the cent", f"ROUND({live.payment},2)", "money")
    extras = [_given_extra(sheet, extra, number, len(loan.extras)) for number, extra in enumerate(loan.extras, 1)]
    agreed: str | None = f"ROUNDUP(ROUND({live.periods},6),0)" + "+1" * bool(loan.due and loan.balloon)
    if terms.reset and not terms.reset.recast:
        if loan.balloon:
            raise NoModel
        agreed = None
    last = agreed = agreed and sheet.working("Number of the last payment", agreed, "whole")
    if loan.target:
        if not settled.is_level or loan.extras:
            raise NoModel  # the least extra is found by running the schedule many times
        count = given_time(sheet, "Time in which to finish", loan.target).periods(loan.per_year)
        higher = call("PMT", live.i, count, f"ROUND({live.owed},2)", 0, live.due)
        extra = sheet.working("Extra payment needed", f"MAX(0,ROUND(-{higher},2)-{cents})", "money")
        extras, last = [(terms.extras[-1], extra, "1")], f"ROUNDUP(ROUND({count},9),0)"
    has_lump = bool(loan.balloon or settled.is_all_interest or settled.unknown is None)
    repayment = Repayment(cents, last, _given_reset(sheet, live), extras, has_lump)
    columns, balances = _columns(live, repayment, ""), ["[Balance above]"]
    if extras:
        columns += _columns(live, repayment._replace(extras=[], last=agreed, has_lump=False), WITHOUT_EXTRAS)
        balances.append(f"[Balance{WITHOUT_EXTRAS} above]")
    needed = payments * (3 if settled.unknown is Ask.TERM else 1)
    rows = min(max(needed, _YEARS_OF_ROWS * min(loan.per_year, 52)) + 2, TABLE_ROWS + 1)
    sheet.counted_table(rows, f"{total(balances)}<=0", ("No.", "whole", "0", "[No. above]+1"), *columns)
    return repayment


def _given_extra(sheet: Sheet, extra: Extra, number: int, count: int) -> tuple[Extra, str, str]:
    name = ("Extra payment" if extra.regular else "Lump sum") + f" {number}" * (count > 1)
    amount = sheet.given(name + f", every {extra.every} payments" * (extra.every > 1), extra.amount, "money")
    if extra.regular and extra.first == 1:
        return extra, amount, "1"
    return extra, amount, sheet.given(f"{name}: {'from' if extra.regular else 'with'} payment", extra.first, "whole")


def _given_reset(sheet: Sheet, live: LiveLoan) -> LiveReset | None:
    loan = live.settled.loan
    if loan.reset is None:
        return None
    i = given_rate(sheet, "New interest rate", loan.reset.rate).periodic(loan.per_year)
    after = given_time(sheet, "Rate changes after", loan.reset.length or NOW).periods(loan.per_year)
    after = sheet.working("Payments at the first rate", f"INT(ROUND({after},9))", "whole")
    is_later = live.interest_only != "0" and not live.settled.is_all_interest
    return LiveReset(i, after, f"MAX({after},{live.interest_only})" if is_later else after)


def _columns(live: LiveLoan, repayment: Repayment, suffix: str) -> Columns:
    reset, due, regular = repayment.reset, live.settled.loan.due, repayment.cents
    before, interest, paid = f"[Balance{suffix} above]", f"[Interest{suffix}]", f"[Payment{suffix}]"
    rate = f"IF([No.]>{total([reset.after, live.due])},{reset.i},{live.i})" if reset else live.i
    # The inner rounding removes binary noise, so that an exact half cent goes up.
    charge = f"ROUND(ROUND({before}*{rate},9),2)"
    columns: Columns = []
    if reset and repayment.last and not live.settled.is_all_interest:
        owed, left = total([before, product(interest, live.due)]), f"{live.periods}-[No. above]"
        recast = f"MAX(0,ROUND(-{call('PMT', reset.i, left, owed, total([], [live.balloon]), live.due)},2))"
        regular, kept = f"[Regular payment{suffix}]", f"[Regular payment{suffix} above]"
        columns.append((regular[1:-1], "money", repayment.cents, f"IF([No. above]={reset.made},{recast},{kept})"))
    planned = regular if live.interest_only == "0" else f"IF([No.]>{live.interest_only},{regular},{interest})"
    opening, upfront = f"ROUND({live.owed},2)", "0"
    if repayment.extras:
        extra = total([_extra(*each) for each in repayment.extras])
        columns.append(("Extra", "money", extra, extra))
        planned, upfront = f"{planned}+[Extra]", f"MIN([Extra],{opening})"
    owing = f"{before}+{interest}"
    payment = f"MIN({owing},{planned})"
    payment = f"IF([No.]>={repayment.last},{owing},{payment})" if repayment.last else payment
    columns += [
        (f"Payment{suffix}", "money", upfront, payment),
        (f"Interest{suffix}", "money", "0", f"IF([No.]=1,0,{charge})" if due else charge),
        (f"Principal{suffix}", "money", paid, f"{paid}-{interest}"),
        (f"Balance{suffix}", "money", f"{opening}-{paid}", f"ROUND({before}-[Principal{suffix}],2)"),
    ]
    return columns + [("Of which a final lump", "money", "0", f"MAX(0,{paid}-({planned}))")] * repayment.has_lump


def _extra(extra: Extra, amount: str, first: str) -> str:
    when = f"[No.]{'>=' if extra.regular else '='}{first}"
    when = f"AND({when},MOD([No.]-{first},{extra.every})=0)" if extra.regular and extra.every > 1 else when
    return f"IF({when},ROUND({amount},2),0)"
