"""The textbook formula for each kind of series: level, due, growing, gradient, rising yearly and perpetual."""

from decimal import Decimal

from pvchat.core.expressions import Expr, number
from pvchat.core.figures import percent
from pvchat.core.flows import Series
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import FOREVER, ZERO, Rate
from pvchat.core.solution import Working
from pvchat.families.shared.compounding import Worked, period_count, rate_per_period, step_once
from pvchat.finance import factors
from pvchat.finance.timeline import MOST_SIMPLE_PAYMENTS, NEGLIGIBLE, amount_of, payment_count, steps_yearly

_SHARED_EQUALLY = "With no interest, the sum is shared equally among the payments."


def check_series(series: Series) -> None:
    if series.growth <= -1:
        raise Unsolvable(f"Payments cannot change by {percent(series.growth)}: nothing would be left of them.")
    if series.growth and series.gradient:
        raise Unsolvable("Payments can rise by a percentage or by a fixed amount, but not by both. Give one of them.")
    rises_yearly = series.steps_yearly and (series.growth or series.gradient)
    if rises_yearly and series.per_year % series.every and series.every % series.per_year:
        raise Unsolvable("These payments do not fit evenly into a year, so they cannot rise once a year.")


def check_simple_interest(series: Series) -> None:
    if payment_count(series).is_infinite():
        raise Unsolvable("Payments that never end have no finite value at simple interest. Use a compound rate.")
    if payment_count(series) > MOST_SIMPLE_PAYMENTS:
        raise Unsolvable(
            f"Simple interest is worked out payment by payment, for at most {MOST_SIMPLE_PAYMENTS:,} of them. "
            "Use a compound rate, or a shorter term."
        )


def annuity_value(work: Working, series: Series, rate: Rate, at_end: bool = False, per_unit: bool = False) -> Worked:
    """The value of a series at one compound rate, when its first period opens or when its last one closes.

    With `per_unit`, a first payment of 1 is left out of the formula, which is then the annuity factor.
    """
    length = series.length or FOREVER
    i = rate_per_period(work, rate, series.per_year, series.every)
    first = None if per_unit and amount_of(series) == 1 else number(amount_of(series)).called("PMT")
    if steps_yearly(series):
        year = _year_of_payments(work, series, i)
        yearly = rate_per_period(work, rate, 1)
        years = None if length.endless else number(length.years).called("n")
        formula, expr = _rising(series, first, yearly, years, at_end)
        return Worked(f"s × [{formula}]" if series.gradient else f"s × {formula}", year * expr)
    n = None if length.endless else period_count(work, length, series.per_year, series.every, "Number of payments")
    formula, expr = _rising(series, first, i, n, at_end)
    if not series.due or not i.value:
        return Worked(formula, expr)
    return Worked(f"[{formula}] × (1 + i)" if series.gradient else f"{formula} × (1 + i)", expr * (1 + i))


def level_payment(work: Working, title: str, owed: Expr, i: Expr, n: Expr, due: bool, balloon: Decimal = ZERO) -> Expr:
    """The payment that repays `owed` in `n` periods, but for any balloon at the end of them."""
    name, owed, i, n = "PV", owed.called("PV"), i.called("i"), n.called("n")
    if balloon:
        why = "The balloon repays its own present value, and the payments repay the rest."
        rest = owed - number(balloon) / (1 + i) ** n
        name, owed = "V", work.step("Left for the payments", "V = PV − balloon / (1 + i)^n", rest, "money", why)
    if not i.value:
        return work.step(title, f"PMT = {name} / n", owed / n, "money", _SHARED_EQUALLY)
    worked = Worked(f"PMT = {name} × {factors.CAPITAL_RECOVERY.symbols}", factors.CAPITAL_RECOVERY.times(owed, i, n))
    return _payment_step(
        work, title, worked, i, due, "This is the level payment whose present values add up to the sum"
    )


def sinking_fund_payment(work: Working, title: str, goal: Expr, i: Expr, n: Expr, due: bool) -> Expr:
    """The payment that grows to `goal` in `n` periods."""
    goal = goal.called("FV")
    if not i.value:
        return work.step(title, "PMT = FV / n", goal / n, "money", _SHARED_EQUALLY)
    worked = Worked(f"PMT = FV × {factors.SINKING_FUND.symbols}", factors.SINKING_FUND.times(goal, i, n))
    return _payment_step(
        work, title, worked, i, due, "This is the level payment that, with its interest, grows to the sum"
    )


def _payment_step(work: Working, title: str, worked: Worked, i: Expr, due: bool, why: str) -> Expr:
    if not due:
        return work.step(title, *worked, "money", f"{why}.")
    why += "; each falls a period early, hence the extra (1 + i)."
    return work.step(title, f"{worked.formula} / (1 + i)", worked.expr / (1 + i), "money", why)


def describe(series: Series, at_end: bool) -> str:
    """Why the formula for this series is the right one, in a sentence."""
    if payment_count(series).is_infinite():
        reason = "Payments that never end are worth the first one divided by the rate"
        reason += " less their growth" * bool(series.growth) + ", plus the worth of the rises" * bool(series.gradient)
    else:
        kind = "growing annuity" if series.growth else "gradient" if series.gradient else "annuity"
        action = "grows each payment to the end" if at_end else "discounts each payment to the start"
        reason = f"The {kind} formula {action} of the series and adds them up"
    if steps_yearly(series):
        return f"{reason}, taking each year's payments as one, at a yearly rate."
    return f"{reason}; each falls a period early, hence the extra (1 + i)." if series.due else f"{reason}."


def _year_of_payments(work: Working, series: Series, i: Expr) -> Expr:
    count = number(series.per_year // series.every).called("p")
    formula, expr = _level(i, count, at_end=True) if i.value else Worked("n", count)
    if series.due and i.value:
        formula, expr = f"{formula} × (1 + i)", expr * (1 + i)
    why = "Payments are level within a year, so this is what a year of payments of 1 is worth at its end."
    return step_once(work, "One year of payments", f"s = {formula.replace('n', 'p')}", expr, "number", why)


def _rising(series: Series, first: Expr | None, i: Expr, n: Expr | None, at_end: bool) -> Worked:
    if n is None:
        return _perpetuity(series, first, i)
    if series.growth:
        formula, factor = _growing(i, number(series.growth).called("g"), n, at_end)
    else:
        formula, factor = _level(i, n, at_end) if i.value else Worked("n", n)
    base = Worked(formula, factor) if first is None else Worked(f"PMT × {formula}", first * factor)
    if not series.gradient:
        return base
    formula, factor = _gradient(i, n, at_end)
    rises = Worked(f"G × {formula}", number(series.gradient).called("G") * factor)
    return Worked(f"{base.formula} + {rises.formula}", base.expr + rises.expr) if amount_of(series) else rises


def _level(i: Expr, n: Expr, at_end: bool) -> Worked:
    factor = factors.ACCUMULATION if at_end else factors.ANNUITY
    return Worked(factor.symbols, factor.at(i, n))


def _growing(i: Expr, g: Expr, n: Expr, at_end: bool) -> Worked:
    factor = factors.growing(at_end=at_end, keeps_pace=abs(i.value - g.value) < NEGLIGIBLE)
    return Worked(factor.symbols, factor.at(i, g, n))


def _gradient(i: Expr, n: Expr, at_end: bool) -> Worked:
    factor = factors.GRADIENT_ACCUMULATION if at_end else factors.GRADIENT
    factor = factor if i.value else factors.GRADIENT_AT_NO_INTEREST
    return Worked(factor.symbols, factor.at(i, n))


def _perpetuity(series: Series, first: Expr | None, i: Expr) -> Worked:
    if i.value - series.growth < NEGLIGIBLE:
        raise Unsolvable(_endless_value(i.value, series.growth))
    name, first = ("1", number(1)) if first is None else ("PMT", first)
    if series.growth:
        return Worked(f"{name} / (i − g)", first / (i - number(series.growth).called("g")))
    if series.gradient:
        return Worked(f"{name} / i + G / i^2", first / i + number(series.gradient) / i**2)
    return Worked(f"{name} / i", first / i)


def _endless_value(rate: Decimal, growth: Decimal) -> str:
    if not growth:
        return f"Payments that never end have no finite value at a rate of {percent(rate)}. It must be above 0%."
    return (
        f"Payments that grow {percent(growth)} for ever have no finite value when discounted at {percent(rate)}. "
        "The growth must be below the rate."
    )
