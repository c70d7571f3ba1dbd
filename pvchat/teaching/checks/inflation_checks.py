"""Inflation left out, mixed up or counted twice, one small check each."""

from decimal import Decimal

from pvchat.core import limits
from pvchat.core.figures import percent, rounded, time_words
from pvchat.core.quantities import Rate
from pvchat.core.question import Mention
from pvchat.core.reply import Caution
from pvchat.core.request import Request
from pvchat.families import registry
from pvchat.families.inputs import rates_of, series_of
from pvchat.families.variants import attempt, with_rates
from pvchat.teaching.checks.case import Case, caution

_SAMPLE_INFLATION = Decimal("0.03")
_AWARE = frozenset({Mention.INFLATION, Mention.REAL_AMOUNTS, Mention.REAL_RATE})


def inflation_ignored(case: Case) -> Caution | None:
    if not case.solution or _AWARE & case.question.mentions or _has_inflation_figure(case):
        return None
    far = case.checks.far_sum(case.own_solution)
    if not far or not far.amount or not 0 < far.amount < limits.AMOUNT:
        return None
    style, real = case.question.style, case.checks.in_todays_money(_SAMPLE_INFLATION)
    if not real:
        from pvchat.families.plan.buying_power import buying_power

        real = buying_power(far, _SAMPLE_INFLATION)
    if not (solution := attempt(real, style)):
        return None
    message = (
        f"At {percent(_SAMPLE_INFLATION)} inflation, say, {style.given(rounded(far.amount))} in {time_words(far.at)} "
        f"buys what {solution.answers[0].display} does today."
    )
    return Caution("inflation-ignored", message, case.suggestion(real), mild=True)


def real_nominal_mix(case: Case) -> Caution | None:
    if case.says(Mention.REAL_AMOUNTS, Mention.NOMINAL_RATE) and not case.says(Mention.REAL_RATE):
        amounts, kind, wanted, rise = "in today's money", "nominal", "real", 1 / (1 + _SAMPLE_INFLATION)
    elif case.says(Mention.NOMINAL_AMOUNTS, Mention.REAL_RATE) and not case.says(Mention.NOMINAL_RATE):
        amounts, kind, wanted, rise = "in future money", "real", "nominal", 1 + _SAMPLE_INFLATION
    else:
        return None
    rates = rates_of(case.part)
    if not rates or _has_inflation_figure(case) or any(series.growth for series in series_of(case.part)):
        return None
    observation = f"The amounts are {amounts} but {percent(rates[0].yearly)} is a {kind} rate; I used it as given."
    condition = (
        f"At {percent(_SAMPLE_INFLATION)} inflation, say, the {wanted} rate is "
        f"{percent(_scaled(rates[0], rise).yearly)}. At that rate"
    )
    fix = case.fix(lambda part: with_rates(part, lambda rate: _scaled(rate, rise)))
    return caution("real-nominal-mix", observation, condition, fix)


def inflation_double_count(case: Case) -> Caution | None:
    inflation = case.question.unapplied_inflation
    if inflation is None:
        return None

    def deflated(part: Request) -> Request:
        real = registry.checks(part).in_todays_money(inflation)
        return real or with_rates(part, lambda rate: _scaled(rate, 1 / (1 + inflation)))

    observation = f"A real rate is already net of inflation, so I did not take {percent(inflation)} off again."
    fix = case.fix(deflated) if inflation > -1 else None
    return caution("inflation-double-count", observation, "If your rate is before inflation", fix)


def _has_inflation_figure(case: Case) -> bool:
    return case.checks.has_inflation() or case.question.unapplied_inflation is not None


def _scaled(rate: Rate, rise: Decimal) -> Rate:
    """The rate with a year's growth multiplied by `rise`, short enough to be typed."""
    if rate.value <= -1:
        return rate
    exact = Rate.from_periodic((1 + rate.effective) * rise - 1, 1, rate.basis)
    return exact._replace(value=rounded(exact.value, 6))
