"""Amounts that fall once, from their slots, each at its time."""

from decimal import Decimal
from typing import NamedTuple

from pvchat.core.frame import Flows
from pvchat.core.quantities import ONE, Term
from pvchat.families.facts import Facts, Misfit


class OneOff(NamedTuple):
    amount: Decimal  # what the asker receives; a payment is negative
    at: Term | None
    replaces: bool = False  # it stands in place of whatever else falls then


def one_offs_of(facts: Facts, per_year: int = 1) -> list[OneOff]:
    """As given, so that some may have no time."""
    found = []
    for group in facts.groups("put", "flow"):
        name = "put" if facts.has("put", group=group) else "flow"
        at = facts.time("when", group, period=per_year, bare=per_year)
        listed = facts.slots(name, group)[0].value
        if isinstance(listed, Flows):
            if listed.dates or listed.per_year not in (0, per_year):
                raise Misfit
            facts.ignore(name, group=group)
            amounts = listed.amounts
            at = at if listed.first is None else Term(Decimal(listed.first), per_year)
        else:
            amounts = (facts.need(name, facts.money(name, group)),)
        signed = [-abs(amount) if name == "put" else amount for amount in amounts]
        found += [OneOff(signed[0], at, facts.flag("replaces", group=group)), *(OneOff(x, None) for x in signed[1:])]
    return found


def timed(one_offs: list[OneOff], first: Term, per_year: int = 1) -> list[tuple[Decimal, Term]]:
    """One with no time comes a period after the one before it, or at `first`."""
    placed: list[tuple[Decimal, Term]] = []
    counted: set[Decimal] = set()  # the times that follow from a list's order alone
    for index, (amount, at, replaces) in enumerate(one_offs):
        if at and at.years in counted and index == len(counted) > 1 and at.years == placed[0][1].years and not replaces:
            raise Misfit  # In `400, 500 and 600 in years 1 to 3`, year 1 is not the last one's.
        is_counted = at is None
        at = at or (placed[-1][1].plus(Term(ONE, per_year)) if placed else first)
        if replaces:
            kept = [each for each in placed if each[1].years != at.years]
            if len(kept) == len(placed):
                raise Misfit
            placed = kept
        placed.append((amount, at))
        counted |= {at.years} if is_counted else set()
    return placed
