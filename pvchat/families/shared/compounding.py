"""The steps that open most answers: the rate per period, the number of periods, and what 1 grows to."""

from functools import reduce
from itertools import groupby
from operator import add, mul
from typing import NamedTuple

from pvchat.core.expressions import Expr, number, percentage
from pvchat.core.figures import Unit, percent, time_words
from pvchat.core.letters import marked
from pvchat.core.periods import frequency_name, period_name
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import Basis, Quote, Rate, Term
from pvchat.core.solution import Working
from pvchat.finance.timeline import NEGLIGIBLE, Rates, rates_between


class Worked(NamedTuple):
    """A textbook formula, and the same with the numbers put in."""

    formula: str
    expr: Expr


def check_rate(rate: Rate) -> None:
    if rate.value <= -1:
        raise Unsolvable(f"A rate of {percent(rate.value)} would wipe out everything. It must be above -100%.")


def rate_per_period(work: Working, rate: Rate, per_year: int, every: int = 1) -> Expr:
    """The rate for `every` of `per_year` periods, with a step unless that is the rate as given."""
    check_rate(rate)
    return _rate_per_period(work, rate, per_year, every).called("i")


def _rate_per_period(work: Working, rate: Rate, per_year: int, every: int) -> Expr:
    quote, own = rate.basis
    r, m, p = percentage(rate.value).called("r"), number(own).called("m"), number(per_year).called("p")
    period = period_name(per_year) if every == 1 else f"{every} {period_name(per_year)}s"
    title = f"Rate per {period}"
    if abs(rate.value) < NEGLIGIBLE:
        return number(0)
    if quote is Quote.CONTINUOUS:
        why = f"Continuous compounding is turned into the rate that gives the same growth per {period}."
        formula = "i = e^r − 1" if per_year == every else "i = e^(r / p) − 1"
        return step_once(work, title, formula, _share(r, every, p).exp() - 1, "rate", why)
    if quote is Quote.SIMPLE or (quote is Quote.NOMINAL and own * every == per_year):
        if per_year == every:
            return number(rate.value)
        why = f"The yearly rate is shared equally among the {period_name(per_year)}s of the year."
        return step_once(work, title, "i = r / m", _share(r, every, p.called("m")), "rate", why)
    if own * every == per_year:
        return number(rate.value)
    divided = quote is Quote.NOMINAL and own > 1
    formula = "i = (1 + r / m)^(m / p) − 1" if divided else f"i = (1 + r)^({'m' if own > 1 else 1} / p) − 1"
    expr = (1 + (r / m if divided else r)) ** _share(m, every, p) - 1
    why = f"The rate compounds each {period_name(own)}, so it is turned into one with the same growth per {period}."
    return step_once(work, title, formula, expr, "rate", why)


def rate_on_basis(work: Working, periodic: Expr, per_year: int, basis: Basis) -> Expr:
    """The way back from a rate per period to the rate as it is quoted."""
    quote, own = basis
    period = period_name(per_year)
    if quote is Quote.CONTINUOUS:
        why = f"This is the continuous rate that gives the same growth per {period}."
        return work.step("Continuous rate", "r = p × ln(1 + i)", _share((1 + periodic).ln(), per_year, 1), "rate", why)
    if own != per_year and quote is not Quote.SIMPLE:
        expr = (1 + periodic) ** _share(number(per_year).called("p"), 1, number(own).called("m")) - 1
        why = f"The rate per {period} is turned into one with the same growth per {period_name(own)}."
        periodic = work.step(f"Rate per {period_name(own)}", "j = (1 + i)^(p / m) − 1", expr, "rate", why)
        return rate_on_basis(work, periodic, own, basis)
    if quote is Quote.PERIODIC or per_year == 1:
        return periodic
    why = f"A nominal yearly rate is the rate per {period} times the {period}s in a year."
    letter = letter_of(periodic, "i")
    yearly = percentage(periodic.value).called(letter) * number(per_year).called("m")
    return work.step("Yearly rate", f"r = {letter} × m", yearly, "rate", why)


def rate_label(name: str, basis: Basis) -> str:
    """What a solved rate is called, so that its basis is never in doubt."""
    match basis:
        case (Quote.PERIODIC, per_year) if per_year > 1:
            return f"{name} per {period_name(per_year)}"
        case (Quote.NOMINAL, per_year) if per_year > 1:
            return f"yearly {name}, compounded {frequency_name(per_year)}"
        case (Quote.CONTINUOUS, _):
            return f"yearly {name}, compounded continuously"
        case (Quote.SIMPLE, _):
            return f"yearly simple {name}"
        case (Quote.EFFECTIVE, _):
            return f"effective yearly {name}"
    return f"yearly {name}"


def period_count(work: Working, term: Term, per_year: int, every: int = 1, title: str = "", symbol: str = "n") -> Expr:
    """How many periods `term` holds, with a step unless it was given in them."""
    if term.per_year * every == per_year:
        return number(term.length).called(symbol)
    period = period_name(per_year)
    often = frequency_letter(work, per_year)
    name = "t" if term.per_year == 1 else f"{period_name(term.per_year)}s"
    formula, count = name, number(term.length).called(name)
    if per_year > 1:
        formula, count = f"{often} × {name}", number(per_year).called(often) * count
    divisor = term.per_year * every
    formula, expr = f"{symbol} = {formula}" + f" / {divisor}" * (divisor > 1), _share(count, 1, divisor)
    why = f"Time is counted in the same periods as the rate, so {time_words(term)} is put in {period}s."
    if every > 1:
        why = f"There is one period every {every} {period}s, over {time_words(term)}."
    return step_once(work, title or f"{period.capitalize()}s", formula, expr, "number", why)


def growth_factor(work: Working, rates: Rates, start: Term, end: Term, periods: str = "n") -> Worked:
    """What 1 grows to from `start` to the later date `end`. `periods` is the letter for their number."""
    held = rates_between(rates, start, end)
    factors: list[Worked] = []
    stages = [(rate, time, marked("", k) * (len(held) > 1)) for k, (rate, time) in enumerate(held, 1)]
    for simple, run in groupby(stages, lambda entry: entry[0].basis.quote is Quote.SIMPLE):
        entries = list(run)
        factors += [_simple(work, entries)] if simple else [_compound(work, *entry, periods) for entry in entries]
    return Worked(" × ".join(factor.formula for factor in factors), reduce(mul, (factor.expr for factor in factors)))


def frequency_letter(work: Working, per_year: int) -> str:
    """Where the rate was converted to the payments' period, m is the compounding and p the payments."""
    return "p" if any(dict(step.letters).get("p") == per_year for step in work.steps) else "m"


def letter_of(figure: Expr, otherwise: str) -> str:
    """What an earlier step called this figure."""
    return next((letter for letter, value in figure.letters if value == figure.value), otherwise)


def step_once(work: Working, title: str, formula: str, expr: Expr, unit: Unit, why: str) -> Expr:
    """Record a step, unless the same arithmetic is on the page already."""
    repeated = any(step.expression == expr.plain for step in work.steps)
    result = work.step(title, formula, expr, unit, why)
    if repeated:
        work.steps.pop()
    return result


def _compound(work: Working, rate: Rate, time: Term, mark: str, periods: str) -> Worked:
    if rate.basis.quote is Quote.CONTINUOUS:
        years = period_count(work, time, 1, symbol=f"t{mark}")
        return Worked(f"e^(r{mark} × t{mark})", (number(rate.value).called(f"r{mark}") * years).exp())
    i = rate_per_period(work, rate, rate.basis.per_year).called(f"i{mark}")
    n = period_count(work, time, rate.basis.per_year, symbol=periods + mark)
    return Worked(f"(1 + i{mark})^{periods}{mark}", (1 + i) ** n)


def _simple(work: Working, run: list[tuple[Rate, Term, str]]) -> Worked:
    """Simple interest is earned on the first sum alone, so that of successive rates adds up."""
    earned = [
        number(rate.value).called(f"r{mark}") * period_count(work, time, 1, symbol=f"t{mark}")
        for rate, time, mark in run
    ]
    factor = reduce(add, earned, number(1))
    if factor.value <= 0:
        raise Unsolvable("At this negative rate, simple interest uses up the whole sum before the term is over.")
    return Worked(f"(1 + {' + '.join(f'r{mark} × t{mark}' for _, _, mark in run)})", factor)


def _share(expr: Expr, times: int, over: int | Expr) -> Expr:
    expr = expr if times == 1 else expr * times
    return expr if (over.value if isinstance(over, Expr) else over) == 1 else expr / over
