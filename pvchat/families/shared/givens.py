"""Checks that a request gives what its question needs."""

from decimal import Decimal
from typing import TypeVar

from pvchat.core.asks import Ask
from pvchat.core.figures import capitalised, percent
from pvchat.core.problems import Unsolvable

_Fact = TypeVar("_Fact")


def needed(fact: _Fact | None, name: str) -> _Fact:
    if fact is None:
        raise Unsolvable(f"This cannot be worked out without {name}.")
    return fact


def still_unknown(fact: object, name: str) -> None:
    if fact is not None:
        raise Unsolvable(f"The {name} is both given and asked for. Leave it out, or ask for another figure.")


def positive(amount: Decimal | None, name: str) -> Decimal:
    amount = needed(amount, name)
    if amount <= 0:
        raise Unsolvable(f"{capitalised(name)} must be above zero.")
    return amount


def above_total_loss(rate: Decimal | None, name: str) -> Decimal:
    rate = needed(rate, name)
    if rate <= -1:
        raise Unsolvable(f"{capitalised(name)} must be above -100%, and {percent(rate)} is not.")
    return rate


def tax_rate(tax: Decimal) -> Decimal:
    if not 0 <= tax <= 1:
        raise Unsolvable(f"A tax rate lies between 0% and 100%, and {percent(tax)} does not.")
    return tax


def not_offered(ask: Ask, subject: str) -> Unsolvable:
    return Unsolvable(f"I cannot work out the {ask.value} of {subject}.")
