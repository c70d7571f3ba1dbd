"""EFFECT, NOMINAL, RRI and PDURATION: the functions of a rate and single sums."""

from pvchat.core.expressions import Expr, number
from pvchat.core.problems import Unsolvable
from pvchat.core.solution import Working
from pvchat.finance.rates import periods_to_grow, steady_growth


def effective_rate(work: Working, nominal: Expr, per_year: Expr) -> Expr:
    m = _compoundings(nominal, per_year)
    why = "Each period's interest earns interest for the rest of the year."
    return work.step("Effective annual rate", "EAR = (1 + r / m)^m − 1", (1 + nominal / m) ** m - 1, "rate", why)


def nominal_rate(work: Working, effective: Expr, per_year: Expr) -> Expr:
    m = _compoundings(effective, per_year)
    why = "The rate for one period, which compounds to the effective rate, is multiplied by the periods in a year."
    nominal = m * steady_growth(1 + effective, m)
    return work.step("Nominal annual rate", "r = m × ((1 + EAR)^(1 / m) − 1)", nominal, "rate", why)


def growth_rate(work: Working, n: Expr, pv: Expr, fv: Expr) -> Expr:
    if n.value <= 0 or not pv.value or pv.value * fv.value < 0:
        raise Unsolvable("RRI needs a number of periods above 0 and, unlike RATE, a pv and an fv of the same sign.")
    why = "This is the steady growth that turns one sum into the other."
    return work.step("Rate per period", "i = (FV / PV)^(1 / n) − 1", steady_growth(fv / pv, n), "rate", why)


def growth_periods(work: Working, i: Expr, pv: Expr, fv: Expr) -> Expr:
    if min(i.value, pv.value, fv.value) <= 0:
        raise Unsolvable("PDURATION needs a rate, a pv and an fv that are all above 0.")
    why = "This is FV = PV × (1 + i)^n, solved for n."
    return work.step("Number of periods", "n = ln(FV / PV) / ln(1 + i)", periods_to_grow(fv / pv, i), "number", why)


def _compoundings(rate: Expr, per_year: Expr) -> Expr:
    if rate.value <= 0 or per_year.value < 1:
        raise Unsolvable("EFFECT and NOMINAL need a rate above 0 and at least 1 period a year, as in a spreadsheet.")
    return number(int(per_year.value))
