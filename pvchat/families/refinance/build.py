"""When a refinance breaks even."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.quantities import ZERO, Term
from pvchat.families.facts import Facts
from pvchat.families.loan.request import Loan
from pvchat.families.refinance.request import Refinance
from pvchat.families.shared import quoting


def build(facts: Facts, _ask: str) -> Refinance:
    facts.ignore("freq", "rate", "newrate", "comp")
    balance = facts.money("pv")
    points = (facts.number("points") or ZERO) / (1 if facts.is_share("points") else 100)
    costs = (facts.money("fee", of=balance) or ZERO) + (points and facts.need("pv", balance) * points)
    if not costs:
        raise facts.missing("fee")
    term, new_term = facts.time("term") or facts.time("count", period=12, bare=12), facts.time("newterm")
    old, new = facts.money("pay"), facts.money("newpay")
    if (saving := facts.money("saving")) is not None and (old is None or new is None):
        return Refinance(saving, ZERO, costs)
    if old is not None and new is not None:
        facts.check("saving", old - new, "The two payments differ by", source="newpay")
    return Refinance(
        old or _loan(facts, "rate", balance, term or new_term),
        new or _loan(facts, "newrate", balance, new_term or term),
        costs,
    )


def _loan(facts: Facts, rate: str, balance: Decimal | None, term: Term | None) -> Loan:
    given = facts.need(rate, quoting.given_rate(facts, 12, name=rate))
    return Loan(Ask.PAYMENT, facts.need("pv", balance), given, facts.need("term", term))
