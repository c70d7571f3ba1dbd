"""What happens during a loan: its extra payments, and the stretch of it that is asked about."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import rounded
from pvchat.core.flows import Extra
from pvchat.core.quantities import Term
from pvchat.families import registry
from pvchat.families.facts import Facts, Misfit
from pvchat.families.loan.request import Loan
from pvchat.families.shared import quoting
from pvchat.families.shared.one_offs import one_offs_of

_OF_SAVINGS = (Ask.INTEREST_SAVED, Ask.TIME_SAVED)
_OVER_A_WINDOW = (Ask.BALANCE, Ask.INTEREST, Ask.PRINCIPAL, Ask.TOTAL_PAID)


def with_extras(facts: Facts, loan: Loan) -> Loan:
    if loan.ask is Ask.EXTRA_PAYMENT:
        facts.ignore("extrafreq")
        return replace(loan, target=facts.need("target", facts.time("target", period=loan.per_year)))
    if loan.ask is Ask.PAYMENT:
        if len(facts.asks) == 1:
            facts.refuse("extra", "newpay", "put")
        return loan
    extras = [*_regular_extra(facts, loan), *_single_extras(facts, loan)]
    if loan.ask in _OF_SAVINGS and not extras:
        raise facts.missing("extra")
    return replace(loan, extras=tuple(extras))


def with_window(facts: Facts, loan: Loan) -> Loan:
    """Names the first and the last of the payments that are asked about."""
    if loan.ask not in _OVER_A_WINDOW:
        return loan
    is_instant = loan.ask is Ask.BALANCE
    name = "after" if facts.has("after") and (is_instant or facts.has("from") or not facts.has("during")) else "during"
    if loan.ask is not Ask.PRINCIPAL and name == "after" and not is_instant and _is_another_asks(facts):
        return loan
    end = facts.time(name, period=loan.per_year, bare=_bare_unit(facts, name, loan))
    if end is None:
        if is_instant and loan.term and loan.payment and loan.principal:
            end = loan.term  # what the payments leave unpaid
        elif is_instant or loan.ask is Ask.PRINCIPAL:
            raise facts.missing("after")
        else:
            return loan
    opening = end if name == "during" else facts.time("from", period=loan.per_year, bare=end.per_year)
    first = 1 if is_instant or opening is None else _payments(opening._replace(length=opening.length - 1), loan) + 1
    last = _payments(end, loan)
    if not 1 <= first <= last:
        raise Misfit
    return replace(loan, window=(first, last))


def _is_another_asks(facts: Facts) -> bool:
    """In `the balance after 5 years, and the payment and total interest`, the total is the whole loan's."""
    return "balance" in facts.asks and "pay" in facts.asks


def _bare_unit(facts: Facts, name: str, loan: Loan) -> int:
    """`After 5` is in the term's unit, unless that would outlast the loan. `The 60th` is a payment."""
    given = facts.literal(name)
    if given and loan.term and not given.ordinal and given.number <= loan.term.length:
        return loan.term.per_year
    return loan.per_year


def _payments(time: Term, loan: Loan) -> int:
    return int(rounded(time.periods(loan.per_year), 6))


def _regular_extra(facts: Facts, loan: Loan) -> list[Extra]:
    amount = facts.money("extra", of=_usual_payment(facts, loan) if facts.is_share("extra") else None)
    if (raised := facts.money("newpay")) is not None:
        rise = raised - _usual_payment(facts, loan)
        if rise <= 0:
            raise Misfit
        facts.check("extra", rise, "The two payments differ by", source="newpay")
        amount = rise
    if amount is None:
        return []
    period = quoting.period_of(facts, facts.literals("extrafreq"))
    every = loan.per_year * period.number / period.per_year if period else Decimal(1)
    if every % 1:
        raise Misfit
    wait = facts.time("extrafrom", period=loan.per_year, bare=loan.per_year)
    if wait and (named := facts.literal("extrafrom")) and named.ordinal and not named.per_year:
        first = _payments(wait, loan)  # `from payment number 24`
    elif wait and _names_the_first(facts):
        first = _payments(wait._replace(length=wait.length - 1), loan) + int(every)
    else:
        first = (_payments(wait, loan) if wait else 0) + int(every)
    return [Extra(abs(amount), max(first, 1), regular=True, every=int(every))]


def _names_the_first(facts: Facts) -> bool:
    """`From year 3` is from that year's first payment, and `after 3 years` from the next."""
    given = facts.literal("extrafrom")
    return given is not None and given.ordinal


def _single_extras(facts: Facts, loan: Loan) -> list[Extra]:
    extras = []
    for amount, at, _ in one_offs_of(facts, loan.per_year):
        if at is None:
            facts.assume(f"The extra {facts.style.given(-amount)} is paid now.")
        extras.append(Extra(-amount, _payments(at, loan) if at else 0, regular=False))
    return extras


def _usual_payment(facts: Facts, loan: Loan) -> Decimal:
    if loan.payment is not None:
        return loan.payment
    for name, value in (("pv", loan.principal), ("rate", loan.rate), ("term", loan.term)):
        facts.need(name, value)
    return rounded(registry.solve(replace(loan, ask=Ask.PAYMENT)).answers[0].value)
