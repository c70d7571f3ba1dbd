"""Inflation left out, mixed up or counted twice, one small check each."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core import limits
from pvchat.core.asks import Ask
from pvchat.core.figures import percent, rounded, term_words
from pvchat.core.flows import Stretch, Sum
from pvchat.core.periods import PERIODS_IN_A_YEAR
from pvchat.core.quantities import Rate, Term
from pvchat.core.question import Mention
from pvchat.core.reply import Caution
from pvchat.core.request import Request
from pvchat.families.inputs import rates_of, series_of
from pvchat.families.plan.request import Plan
from pvchat.families.project.request import Project
from pvchat.families.rates.request import Fisher
from pvchat.families.variants import attempt, with_rates
from pvchat.teaching.checks.case import Case, caution

_FAR_YEARS = 20
_SAMPLE_INFLATION = Decimal("0.03")
_AWARE = frozenset({Mention.INFLATION, Mention.REAL_AMOUNTS, Mention.REAL_RATE})


def inflation_ignored(case: Case) -> Caution | None:
    if not case.solution or _AWARE & case.question.mentions or _has_inflation_figure(case):
        return None
    far = _far_sum(case)
    if not far or not far.amount or not 0 < far.amount < limits.AMOUNT:
        return None
    part, style = case.part, case.question.style
    if isinstance(part, Plan) and part.ask is Ask.FUTURE_VALUE:
        real = replace(part, ask=Ask.REAL_VALUE, inflation=_SAMPLE_INFLATION)
    else:
        real = Plan(Ask.PRESENT_VALUE, None, far.amount, far.at, (Stretch(Rate(_SAMPLE_INFLATION)),), prices=True)
    if not (solution := attempt(real, style)):
        return None
    message = (
        f"At {percent(_SAMPLE_INFLATION)} inflation, say, {style.given(rounded(far.amount))} in {term_words(far.at)} "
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
        if isinstance(part, Plan) and part.ask is Ask.FUTURE_VALUE:
            return replace(part, ask=Ask.REAL_VALUE, inflation=inflation)
        return with_rates(part, lambda rate: _scaled(rate, 1 / (1 + inflation)))

    observation = f"A real rate is already net of inflation, so I did not take {percent(inflation)} off again."
    fix = case.fix(deflated) if inflation > -1 else None
    return caution("inflation-double-count", observation, "If your rate is before inflation", fix)


def _has_inflation_figure(case: Case) -> bool:
    part = case.part
    in_plan = isinstance(part, Plan) and (part.prices or part.inflation is not None)
    return in_plan or isinstance(part, Fisher) or case.question.unapplied_inflation is not None


def _far_sum(case: Case) -> Sum | None:
    """The future value or savings goal, where it is far off."""
    part = case.part
    if isinstance(part, Project) and part.ask is Ask.FUTURE_VALUE:
        from pvchat.finance.cashflows import last_time

        return _far_answer(case, last_time(part.flows))
    if not isinstance(part, Plan) or part.relative or part.ask in (Ask.INTEREST, Ask.TOTAL_PAID):
        return None
    if part.ask is Ask.RATE and not part.flows:  # as often a look back at what a sum grew to as a goal
        return None
    if part.ask is Ask.FUTURE_VALUE:
        return _far_answer(case, part.term) if part.term else None
    goals = [Sum(part.closing, term)] if part.closing and (term := part.term or _solved_term(case)) else []
    if any(not flow.outgoing for flow in part.flows):  # saving for later withdrawals
        goals += [Sum(f.amount, f.at if isinstance(f, Sum) else f.start) for f in part.flows if f.outgoing]
    return next((goal for goal in goals if _is_far(goal.at)), None)


def _far_answer(case: Case, term: Term) -> Sum | None:
    solution = case.own_solution() if _is_far(term) else None
    return Sum(solution.answers[0].value, term) if solution else None


def _solved_term(case: Case) -> Term | None:
    """To a tenth of a year."""
    solution = case.own_solution()
    per_year = solution and PERIODS_IN_A_YEAR.get(solution.answers[0].unit)
    return Term(rounded(solution.answers[0].value / per_year, 1)) if solution and per_year else None


def _is_far(term: Term) -> bool:
    return term.years >= _FAR_YEARS and not term.endless


def _scaled(rate: Rate, rise: Decimal) -> Rate:
    """The rate with a year's growth multiplied by `rise`, short enough to be typed."""
    if rate.value <= -1:
        return rate
    exact = Rate.from_periodic((1 + rate.effective) * rise - 1, 1, rate.basis)
    return exact._replace(value=rounded(exact.value, 6))
