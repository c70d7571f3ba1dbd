"""The models that lead from rates to a rate: conversions and inflation."""

from pvchat.core.expressions import number
from pvchat.core.quantities import Basis, Quote
from pvchat.core.solution import Solution
from pvchat.families.rates.factors import factor_spreadsheet
from pvchat.families.rates.request import Conversion, Factor, Fisher
from pvchat.families.shared.spreadsheet import quoted_rate
from pvchat.families.shared.workbook.quantities import given_rate
from pvchat.families.shared.workbook.sheet import NoModel, Sheet


def build_conversion(sheet: Sheet, request: Conversion, solution: Solution) -> list[str]:
    rate = given_rate(sheet, "Rate", request.rate, sheet.optional("Tax", request.tax, "rate"))
    own, target = rate.basis, request.basis
    if {own.quote, target.quote} == {Quote.SIMPLE, Quote.PERIODIC}:
        return [f"{rate.figure}/{target.per_year}" if own.quote is Quote.SIMPLE else f"{rate.figure}*{own.per_year}"]
    effective = sheet.working("Effective annual rate", rate.periodic(1), "rate")
    compounds = target.quote in (Quote.NOMINAL, Quote.PERIODIC)
    return [quoted_rate(effective, 1, target if compounds else Basis(target.quote))]


def build_fisher(sheet: Sheet, request: Fisher, solution: Solution) -> list[str]:
    tax = sheet.optional("Tax", request.tax, "rate")
    known = [
        f"(1+{sheet.given(label, value, 'rate')})"
        for label, value in (("Real rate", request.real), ("Inflation (a year)", request.inflation))
        if value is not None
    ]
    if request.nominal is None:
        return [f"{'*'.join(known)}-1" if tax == "0" else f"({'*'.join(known)}-1)/(1-{tax})"]
    return [f"(1+{given_rate(sheet, 'Nominal rate', request.nominal, tax).periodic(1)})/{known[0]}-1"]


def build_factor(sheet: Sheet, request: Factor, solution: Solution) -> list[str]:
    cells = [
        sheet.given("Rate per period", request.periodic, "rate"),
        sheet.given("Periods", request.periods, "number"),
    ]
    if not (formula := factor_spreadsheet(request.notation, cells, [number(request.periodic)])):
        raise NoModel
    return [formula]
