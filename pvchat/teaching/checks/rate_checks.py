"""Rates that are probably not the ones meant, one small check each."""

from collections.abc import Callable
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import percent
from pvchat.core.periods import period_name
from pvchat.core.quantities import Basis, Quote, Rate
from pvchat.core.question import Mention
from pvchat.core.reply import Caution
from pvchat.core.request import Request
from pvchat.families import registry
from pvchat.families.inputs import ask_of, rates_of
from pvchat.families.variants import with_rates
from pvchat.formulas import mistakes
from pvchat.teaching.checks.case import Case, Fix, caution

_HIGH_YEARLY_RATE = Decimal("0.4")
_LOW_FOR_RISK = Decimal("0.08")
_SAMPLE_RISKY_RATE = Decimal("0.2")
_SAMPLE_TAX = Decimal("0.25")


def rate_period_mismatch(case: Case) -> Caution | None:
    if not (rate := next(filter(_is_steep, rates_of(case.part)), None)):
        return None
    figure = percent(rate.value)
    observation = f"{figure} a {period_name(rate.basis.per_year)} comes to {percent(rate.yearly)} a year."
    fix = _fix(case, lambda each: Rate(each.value, Basis(per_year=each.basis.per_year)) if _is_steep(each) else each)
    return caution("rate-period-mismatch", observation, f"If you meant {figure} a year", fix)


def rate_scale(case: Case) -> Caution | None:
    if not (rate := next(filter(_is_tiny, rates_of(case.part)), None)):
        return None
    observation = f"{percent(rate.yearly)} a year is a very small rate."
    meant = _hundredfold(rate)
    fix = None if _is_tiny(meant) else _fix(case, _hundredfold)
    return caution("rate-scale", observation, f"If you meant {percent(meant.value)}", fix)


def low_rate_for_risk(case: Case) -> Caution | None:
    if not case.says(Mention.RISKY) or not case.checks.is_discounted() or not (rates := rates_of(case.part)):
        return None
    lowest = min(rate.yearly for rate in rates)
    if lowest >= _LOW_FOR_RISK and not case.says(Mention.RISK_FREE_RATE):
        return None
    kind = "a risk-free rate" if case.says(Mention.RISK_FREE_RATE) else "a rate for safe money"
    higher = _SAMPLE_RISKY_RATE if lowest < _SAMPLE_RISKY_RATE else lowest + _SAMPLE_RISKY_RATE
    fix = _fix(case, lambda rate: Rate(higher, Basis(per_year=rate.basis.per_year)))
    observation = f"{percent(lowest)} is {kind}, and these flows may never arrive. Risk calls for a higher one."
    return caution("low-rate-for-risk", observation, f"At {percent(higher)}, say", fix)


def tax_ignored(case: Case) -> Caution | None:
    if not case.says(Mention.TAXABLE):
        return None
    observation = "No tax rate was given, so this is before tax."
    if case.checks.takes_amounts_after_tax:
        return Caution("tax-ignored", f"{observation} To allow for it, give the amounts and the rate after tax.")
    if _taxed(case.part) == case.part:
        return None
    return caution("tax-ignored", observation, f"With returns taxed at {percent(_SAMPLE_TAX)}, say", case.fix(_taxed))


def multiple_irr(case: Case) -> Caution | None:
    if ask_of(case.part) is not Ask.IRR:
        return None
    solution = case.own_solution()
    rates = [answer.value for answer in solution.answers] if solution else []
    return mistakes.multiple_irr(rates) if len(rates) > 1 else None


def _fix(case: Case, change: Callable[[Rate], Rate]) -> Fix | None:
    return case.fix(lambda part: with_rates(part, change))


def _is_steep(rate: Rate) -> bool:
    return rate.basis.quote is Quote.PERIODIC and rate.basis.per_year > 1 and rate.yearly > _HIGH_YEARLY_RATE


def _is_tiny(rate: Rate) -> bool:
    return mistakes.is_tiny(rate.yearly)


def _hundredfold(rate: Rate) -> Rate:
    return rate._replace(value=rate.value * 100) if _is_tiny(rate) else rate


def _taxed(part: Request) -> Request:
    return registry.checks(part).taxed(_SAMPLE_TAX)
