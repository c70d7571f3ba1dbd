"""Questions about rates alone: another basis, tax, inflation, an average of returns, or an interest factor."""

from decimal import Decimal
from math import prod

from pvchat.core.asks import Ask
from pvchat.core.figures import exact_percent, percent
from pvchat.core.quantities import ONE, ZERO, Basis, Quote, Term
from pvchat.core.request import Request
from pvchat.families.facts import Facts
from pvchat.families.plan.request import Plan
from pvchat.families.rates.request import Conversion, Factor, Fisher
from pvchat.families.shared import quoting, streams

_FISHER = {"real": Ask.REAL_RATE, "nominal": Ask.RATE, "inflation": Ask.INFLATION}


def build(facts: Facts, ask: str) -> Request:
    if ask == "average":
        return _average(facts)
    if len(ask) == 2:
        return _factor(facts, "/".join(ask.upper()))
    if ask in ("real", "inflation") or (ask == "nominal" and facts.has("real", "inflation")):
        return _fisher(facts, ask)
    return _conversion(facts, ask)


def _conversion(facts: Facts, ask: str) -> Conversion:
    period = quoting.period_of(facts, facts.literals("asper"))
    wanted = quoting.basis_of(facts, facts.literals("as"))
    only_divides = period and not wanted and not facts.has("comp", "per")  # 6% is 0.5% a month
    rate = facts.need("rate", quoting.given_rate(facts, period.per_year if period and only_divides else None))
    tax = facts.need("tax", facts.rate("tax")) if ask == "aftertax" else facts.rate("tax") or ZERO
    if period and period.per_year > 1 and (ask != "nominal" or len(facts.asks) == 1):
        basis = Basis(Quote.PERIODIC, period.per_year)
    elif ask == "nominal" and rate.basis.quote is Quote.PERIODIC and (not wanted or wanted.quote is Quote.EFFECTIVE):
        basis = Basis(Quote.NOMINAL, rate.basis.per_year)
    elif ask == "aftertax":
        basis = wanted or rate.basis
    else:
        basis = facts.need("comp", wanted) if ask == "nominal" else wanted or Basis(Quote.EFFECTIVE)
    if not tax and basis.quote is Quote.EFFECTIVE and not facts.has("comp", "per"):
        raise facts.missing("comp")
    return Conversion(rate, basis, tax)


def _fisher(facts: Facts, ask: str) -> Fisher:
    facts.refuse("rate" if ask == "nominal" else ask)
    nominal = None
    if ask != "nominal":
        nominal = facts.need("rate", quoting.given_rate(facts, None), "What is the nominal rate?")
    real, inflation = (None if ask == name else facts.need(name, facts.rate(name)) for name in ("real", "inflation"))
    return Fisher(_FISHER[ask], nominal, real, inflation, facts.rate("tax") or ZERO)


def _average(facts: Facts) -> Plan:
    """The geometric mean."""
    returns = [facts.need("return", facts.rate("return", group)) for group in facts.groups("return")]
    if len(returns) < 2:
        raise facts.missing("return")
    years = Term(Decimal(len(returns)))
    facts.same_time("term", facts.time("term") or years, years, ())
    growth = prod((1 + each for each in returns), start=ONE)
    listed = ", ".join(map(exact_percent, returns))
    facts.assume(f"Returns of {listed}, one a year, compound to {percent(growth - 1)} in all.")
    return Plan(Ask.RATE, ONE, growth, years, (), relative=True)


def _factor(facts: Facts, notation: str) -> Factor:
    stated = streams.payments_a_year(facts, 0)
    rate = facts.need("rate", quoting.given_rate(facts, stated or None))
    per_year = stated or rate.basis.per_year
    term = facts.time("term", period=per_year) or facts.time("count", period=per_year, bare=per_year)
    return Factor(notation, rate.per_period(per_year), facts.need("term", term).periods(per_year))
