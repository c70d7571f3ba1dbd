"""A loan payment by payment, as a lender keeps it: in whole cents, with the last payment absorbing the rest."""

from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from math import floor
from typing import NamedTuple

from pvchat.core.flows import Extra
from pvchat.core.quantities import ZERO, Quote, Rate
from pvchat.finance.factors import CAPITAL_RECOVERY, PRESENT_WORTH

_HALF = Fraction(1, 2)
_MOST_CENTS = 10**26  # beyond this a Decimal loses the cents


class Reset(NamedTuple):
    """A new rate per period, once `after` periods have passed. With `recast`, the payment changes to suit it."""

    rate: Fraction
    after: int
    recast: bool


class Terms(NamedTuple):
    """All that decides a schedule. Whatever is still owed falls due with payment number `last`."""

    principal: Decimal
    rate: Fraction
    payment: Decimal
    periods: Decimal
    last: int
    due: bool = False
    balloon: Decimal = ZERO
    interest_only: int = 0
    reset: Reset | None = None
    extras: tuple[Extra, ...] = ()


class Row(NamedTuple):
    number: int
    payment: Decimal  # all that is paid: interest plus principal
    interest: Decimal
    principal: Decimal
    balance: Decimal


class Schedule:
    """Columns of cents, indexed by payment number. Number 0 is the day of the loan."""

    def __init__(self, paid: list[int], interest: list[int], balances: list[int], regular: int) -> None:
        self._paid, self._interest, self._balances = paid, interest, balances
        self.count = len(paid) - 1
        self.regular = _money(regular)  # the payment in force at the end, without extras
        self.final = _money(paid[-1])

    def paid(self, first: int = 0, last: int | None = None) -> Decimal:
        return _money(sum(self._paid[first : None if last is None else last + 1]))

    def interest(self, first: int = 0, last: int | None = None) -> Decimal:
        return _money(sum(self._interest[first : None if last is None else last + 1]))

    def balance(self, after: int) -> Decimal:
        return _money(self._balances[min(after, self.count)])

    def rows(self) -> tuple[Row, ...]:
        columns = enumerate(zip(self._paid, self._interest, self._balances, strict=True))
        return tuple(
            Row(number, _money(paid), _money(interest), _money(paid - interest), _money(balance))
            for number, (paid, interest, balance) in columns
            if number or paid
        )


def exact_rate(rate: Rate, per_year: int) -> Fraction:
    """The rate per period as a ratio, since 4% / 12 in decimals would round an exact half cent down."""
    quote, own = rate.basis
    if own == per_year and quote is not Quote.CONTINUOUS:
        return Fraction(rate.yearly) / per_year
    return Fraction(rate.per_period(per_year))


def level_payment(principal: Decimal, rate: Fraction, periods: Decimal, balloon: Decimal, due: bool) -> Decimal:
    i = Decimal(rate.numerator) / rate.denominator
    discount = PRESENT_WORTH.at(i, periods)
    if discount == 1:
        return (principal - balloon) / periods
    return CAPITAL_RECOVERY.times(principal - balloon * discount, i, periods) / (1 + i if due else 1)


@lru_cache(maxsize=8)  # one question often wants several figures from the same schedule
def amortise(terms: Terms) -> Schedule:
    extras, reset, regular = _extras_by_number(terms), terms.reset, _cents(terms.payment)
    balance = _cents(terms.principal)
    upfront = min(extras[0], balance)
    balance -= upfront
    paid, charged, balances = [upfront], [0], [balance]
    # A payment in advance settles the interest of the period before it, so the first has none.
    rates = {1: Fraction(0), 1 + terms.due: terms.rate} | ({reset.after + 1 + terms.due: reset.rate} if reset else {})
    recast_at = max(reset.after, terms.interest_only) + 1 if reset and reset.recast else 0
    interest_only, last = terms.interest_only, terms.last
    number = 0
    while balance:
        number += 1
        if number in rates:
            sign, (top, bottom) = -1 if rates[number] < 0 else 1, abs(rates[number]).as_integer_ratio()
            half = bottom // 2
        interest = sign * ((balance * top + half) // bottom)
        if number == recast_at and reset and number - 1 < terms.periods:
            owed, left = _money(balance + interest * terms.due), terms.periods - number + 1
            regular = max(_cents(level_payment(owed, reset.rate, left, terms.balloon, terms.due)), 0)
        balance += interest
        payment = (regular if number > interest_only else interest) + extras[number]
        if payment > balance or number == last:
            payment = balance
        if balance > _MOST_CENTS:
            raise OverflowError("the balance runs away")
        balance -= payment
        paid.append(payment)
        charged.append(interest)
        balances.append(balance)
    return Schedule(paid, charged, balances, regular)


def _extras_by_number(terms: Terms) -> list[int]:
    extras = [0] * (terms.last + 1)
    for extra in terms.extras:
        amount, numbers = _cents(extra.amount), range(extra.first, terms.last + 1, extra.every)
        for number in numbers if extra.regular else numbers[:1]:
            extras[number] += amount
    return extras


def _cents(amount: Decimal) -> int:
    return floor(Fraction(amount) * 100 + _HALF)


def _money(cents: int) -> Decimal:
    return Decimal(cents).scaleb(-2)
