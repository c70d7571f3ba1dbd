"""Extra payments on a loan, and the interest or the time that they save."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import rounded
from pvchat.core.quantities import Rate, Term
from pvchat.families.loan.request import Extra, Loan
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.pairing import pair_nearest
from pvchat.old_reader.sheet import Missing, Sheet, distinct


def with_extras(sheet: Sheet, loan: Loan, raised: Decimal | None) -> Loan:
    """`raised` is a higher payment that is set against the loan's own."""
    extras, saving = _stated_extras(sheet, loan), _saving_asked(sheet, loan.ask)
    if raised and loan.payment:
        extras.append(Extra(raised - loan.payment))
    elif saving and not extras and loan.payment and loan.term and loan.principal and loan.rate:
        usual = rounded(level_payment(loan.principal, loan.rate, loan.term, loan.per_year))
        extras = [Extra(loan.payment - usual)] if loan.payment > usual else []
        loan = replace(loan, payment=None)
    if saving and not extras:
        raise Missing("extra")
    return replace(loan, extras=tuple(extras), ask=saving or loan.ask)


def level_payment(principal: Decimal, rate: Rate, term: Term, per_year: int) -> Decimal:
    periodic, count = rate.per_period(per_year), term.periods(per_year)
    return principal * periodic / (1 - (1 + periodic) ** -count) if periodic else principal / count


def _saving_asked(sheet: Sheet, asked: Ask) -> Ask | None:
    falls = (
        bool(sheet.peek("extra"))
        and sheet.asks_with("HOW_MUCH", "by how much")
        and sheet.asks_with("FALL", "how much less")
    )
    if asked is Ask.INTEREST_SAVED or (asked is Ask.INTEREST and (falls or sheet.asks_with("SAVED"))):
        return Ask.INTEREST_SAVED
    return Ask.TIME_SAVED if asked is Ask.TERM and (falls or sheet.asks_with("SOONER", "SAVED")) else None


def _stated_extras(sheet: Sheet, loan: Loan) -> list[Extra]:
    if loan.ask in (Ask.PAYMENT, Ask.EXTRA_PAYMENT):
        return []
    amounts = distinct(sheet.peek("extra"))
    dates = sheet.peek("first_at") if loan.ask is Ask.BALANCE else sheet.peek("first_at", "elapsed")
    starts = pair_nearest(amounts, dates)
    extras = [_extra(sheet, loan, fact, starts.get(fact)) for fact in amounts]
    sheet.every("extra")
    return extras


def _extra(sheet: Sheet, loan: Loan, amount: Fact, start: Fact | None) -> Extra:
    own = sheet.extra_frequency
    every = loan.per_year * int(own.value) // own.per if own else 1
    regular = bool(own) or amount.leaning("regular") > 0
    if not regular and not start:
        _check_paid_now(sheet, amount)
        return Extra(abs(amount.value), 0, regular, every)
    first = every
    if start:
        sheet.forget(start)
        first = int(start.term(loan.per_year).periods(loan.per_year))
        if regular and start.has("after"):
            first += every
        elif regular and not own and start.has("point") and start.per == 1:
            first -= loan.per_year - 1  # `from year 3` is from that year's first payment
    return Extra(abs(amount.value), max(first, 1), regular, every)


def _check_paid_now(sheet: Sheet, amount: Fact) -> None:
    if sheet.says("@now"):
        return
    if not sheet.says("ONE_OFF"):
        prompt = f"When is the extra “{amount.text}” paid: once (say when), or every month?"
        raise Missing("elapsed", prompt, (amount.span,))
    sheet.assume(f"The extra “{amount.text}” is paid now.")
