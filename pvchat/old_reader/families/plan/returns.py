"""The yearly rate that a run of yearly returns comes to: their geometric mean."""

from decimal import Decimal
from math import prod

from pvchat.core.asks import Ask
from pvchat.core.figures import exact_percent, percent
from pvchat.core.quantities import ONE, Term
from pvchat.families.plan.request import Plan
from pvchat.old_reader import clock, quoting
from pvchat.old_reader.sheet import Misfit, Missing, Sheet


def are_to_be_averaged(sheet: Sheet) -> bool:
    return sheet.says("SUCCESSIVE") and len(sheet.peek("rate")) > 1 and not sheet.peek("opening", "closing", "payment")


def build(sheet: Sheet) -> Plan:
    returns, term = sheet.every("rate"), clock.one_term(sheet)
    periods = [quoting.period_of(sheet, fact) for fact in returns]
    if (term and term.years != len(returns)) or any(period and period.per != 1 for period in periods):
        raise Misfit
    if sheet.says("average") and not sheet.says("COMPOUNDS", "?GROWTH", "annualized", "annualised"):
        raise Missing("", "I give the compound average of returns, not their plain mean. For that, ask for the CAGR.")
    sheet.used.update(fact for fact in sheet.peek("compounds", "quoted", "pays") if fact.per == 1)
    shares = [quoting.signed_share(sheet, fact) for fact in returns]
    growth = prod((1 + share for share in shares), start=ONE)
    listed = ", ".join(map(exact_percent, shares))
    sheet.assume(f"Returns of {listed}, one a year, compound to {percent(growth - 1)} in all.")
    return Plan(Ask.RATE, ONE, growth, Term(Decimal(len(returns))), (), relative=True)
