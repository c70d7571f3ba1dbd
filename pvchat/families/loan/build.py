"""Loans, mortgages and cards that are repaid by regular payments."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.flows import Stretch
from pvchat.core.frame import Kind, Literal
from pvchat.core.quantities import ONE, ZERO, Quote, Term
from pvchat.families.facts import Facts, Misfit
from pvchat.families.loan import build_events
from pvchat.families.loan.request import Loan
from pvchat.families.shared import quoting, streams

_ASKS = {
    "pay": Ask.PAYMENT, "pv": Ask.LOAN_AMOUNT, "price": Ask.PRICE, "down": Ask.DOWN_PAYMENT, "rate": Ask.RATE,
    "apr": Ask.APR, "term": Ask.TERM, "count": Ask.PAYMENT_COUNT, "interest": Ask.INTEREST, "total": Ask.TOTAL_PAID,
    "balance": Ask.BALANCE, "principal": Ask.PRINCIPAL, "saved": Ask.INTEREST_SAVED, "sooner": Ask.TIME_SAVED,
    "extra": Ask.EXTRA_PAYMENT, "last": Ask.LAST_PAYMENT,
}  # fmt: skip
_SOLVED = {"pay": "pay", "pv": "pv", "price": "pv", "down": "pv", "rate": "rate"}
_LONGEST_IN_YEARS = 50  # a longer bare term counts payments


def build(facts: Facts, ask: str) -> Loan:
    if ask in ("rate", "apr"):
        ask = "apr" if facts.has("fee", "points") else "rate"
    facts.ignore("now")
    per_year = _payments_a_year(facts)
    principal, down = _borrowed(facts, ask)
    rate = quoting.given_rate(facts, per_year)
    if rate and rate.basis.quote is Quote.SIMPLE:
        rate = rate._replace(basis=quoting.default_basis(facts, per_year))  # as lenders call interest on the balance
    term = _term(facts, per_year)
    payment = _payment(facts, ask, principal, term, per_year)
    loan = Loan(_ASKS[ask], principal, rate, term, payment, per_year, streams.is_due(facts, per_year), down)
    if ask == "rate":
        basis = quoting.asked_basis(facts, per_year)
        loan = replace(loan, basis=None if basis == (Quote.NOMINAL, per_year) else basis)
    if ask == "down":
        loan = replace(loan, price=facts.need("price", facts.money("price")))
    loan = build_events.with_extras(facts, _with_charges(facts, loan))
    if new_rate := quoting.given_rate(facts, per_year, name="newrate"):
        after = facts.time("reset", period=per_year) or facts.time("after", period=per_year)
        loan = replace(loan, reset=Stretch(new_rate, facts.need("reset", after)))
    loan = build_events.with_window(facts, loan)
    _check_enough(facts, loan, ask)
    return loan


def _payments_a_year(facts: Facts) -> int:
    rate_period = quoting.compounding_period(facts) if facts.has("per") else None
    term = facts.literal("term") or facts.literal("count")
    counted = term.per_year if term and term.kind is Kind.TIME and 1 < term.per_year < 365 else None
    usual = counted or rate_period or 12
    if not facts.has("freq"):
        facts.default("freq", Literal(Kind.PERIOD, per_year=usual))
    return streams.payments_a_year(facts, usual)


def _borrowed(facts: Facts, ask: str) -> tuple[Decimal | None, Decimal]:
    """The principal, where it is given, and the down payment."""
    if ask == "down":
        facts.refuse("down", "pv")
        return None, ZERO
    price = facts.money("price")
    principal = facts.money("pv", of=price)
    if price is None and principal is None:
        if facts.is_share("down"):
            if ask == "price":
                raise facts.missing("down", "Give the down payment as an amount, or ask how much can be borrowed.")
            facts.ignore("down")
            return None, ZERO
        return None, facts.money("down") or ZERO
    if ask == "price" or (ask == "pv" and principal is not None):
        raise Misfit
    if price is None:
        facts.ignore("down")  # What is borrowed is already net of it.
        return abs(facts.need("pv", principal)), ZERO
    if principal is None:
        principal = price - (facts.money("down", of=price) or ZERO)
    else:
        facts.check("down", price - principal, "The price less the loan is", of=price, source="pv")
    if not 0 < principal <= price:
        raise Misfit
    return principal, price - principal


def _term(facts: Facts, per_year: int) -> Term | None:
    given = facts.literal("term")
    bare = per_year if given and given.number > _LONGEST_IN_YEARS else 1
    term, count = facts.time("term", period=per_year, bare=bare), facts.time("count", period=per_year, bare=per_year)
    if term and count:
        facts.same_time("term", term, count, facts.slots("count"))
    if (term := term or count) and term.length <= 0:
        raise Misfit
    return term


def _payment(facts: Facts, ask: str, principal: Decimal | None, term: Term | None, per_year: int) -> Decimal | None:
    payment = facts.money("pay")
    if ask == "pay":
        if payment is not None and not facts.has("newrate"):
            raise Misfit
        facts.ignore("total", "interest")
        return None
    if payment is not None and (quoted := quoting.period_of(facts, facts.literals("quoted"))):
        payment = payment * quoted.per_year / per_year
    if term is None or (payment is None and facts.has("rate")) or facts.has("balloon", "extra", "put"):
        facts.ignore("total", "interest")
        return payment and abs(payment)
    count = term.periods(per_year)
    if payment is None:
        interest = facts.money("interest")
        total = facts.money("total") or (interest and principal and principal + interest)
        return total and total / count
    total, down = abs(payment) * count, facts.money("down", of=facts.money("price") or ZERO) or ZERO
    if facts.money("total") != total + down:
        facts.check("total", total, "The payments come to", source="pay")
    if principal is not None:
        facts.check("interest", total - principal, "The payments less the loan come to", source="pay")
    return abs(payment)


def _with_charges(facts: Facts, loan: Loan) -> Loan:
    """Fees, a balloon, and a time of paying only the interest."""
    rolled_in = facts.has("fee", "points") and facts.flag("rolled")
    fees = ZERO
    if loan.ask is Ask.APR or rolled_in:
        principal = facts.need("pv", loan.principal)
        points = facts.number("points") or ZERO
        fees = (facts.money("fee", of=principal) or ZERO) + principal * points / (
            1 if facts.is_share("points") else 100
        )
    elif facts.flag("fee", "points") and loan.ask is Ask.PAYMENT:
        facts.assume("Fees and points are paid up front, so they leave the payment alone. They raise the APR.")
    balloon = facts.money("balloon", of=loan.principal and loan.principal + loan.down) or ZERO
    term, interest_only = loan.term, facts.time("io", period=loan.per_year)
    if facts.flag("interestonly"):
        term = term or interest_only or Term(ONE)
        interest_only = interest_only or term
    term = term or interest_only
    return replace(loan, term=term, fees=fees, fees_rolled_in=rolled_in, balloon=balloon, interest_only=interest_only)


def _check_enough(facts: Facts, loan: Loan, ask: str) -> None:
    """Three of the four are needed, and the one left out must be the one asked for."""
    given = {"pv": loan.principal, "rate": loan.rate, "term": loan.term, "pay": loan.payment}
    solved = "term" if ask in ("term", "count") and not loan.extras else _SOLVED.get(ask)
    if ask == "pv" and loan.principal:
        solved = None
    if solved and given[solved] is not None:
        raise Misfit
    lacking = [name for name, value in given.items() if value is None and name != solved]
    if lacking and (solved or len(lacking) > 1):
        raise facts.missing(lacking[0])
