"""Sends each type of request to its model, and gives each part of a question a sheet."""

from collections.abc import Callable
from typing import Any

from pvchat.core.asks import Ask
from pvchat.core.figures import Style, capitalised
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import ONE
from pvchat.core.reply import Figure
from pvchat.core.request import Request
from pvchat.core.solution import Solution
from pvchat.families import registry
from pvchat.families.bond import workbook as bond
from pvchat.families.bond.request import Bond
from pvchat.families.capital.request import Capm, Wacc
from pvchat.families.choice import workbook as choice
from pvchat.families.choice.request import Choice
from pvchat.families.combined.request import Difference, Several
from pvchat.families.loan import workbook as loan
from pvchat.families.loan.request import Loan
from pvchat.families.plan import workbook as plan
from pvchat.families.plan.request import Plan
from pvchat.families.project import workbook as project
from pvchat.families.project.request import DatedFlows, Project
from pvchat.families.rates import workbook as rates
from pvchat.families.rates.request import Conversion, Fisher
from pvchat.families.refinance.request import Refinance
from pvchat.families.share import workbook as stock
from pvchat.families.share.request import Stock
from pvchat.families.shared.workbook.quantities import years_of
from pvchat.families.shared.workbook.sheet import NoModel, Sheet
from pvchat.formulas import workbook as pasted
from pvchat.formulas.request import Formula, Keys

# Each fills in a sheet, and gives the formula of each answer.
_MODELS: dict[type, Callable[[Sheet, Any, Solution], list[str]]] = {
    Plan: plan.build,
    Loan: loan.build,
    Refinance: loan.build_refinance,
    Project: project.build,
    DatedFlows: project.build,
    Bond: bond.build,
    Stock: stock.build,
    Capm: rates.build_capm,
    Wacc: rates.build_wacc,
    Conversion: rates.build_conversion,
    Fisher: rates.build_fisher,
    Choice: choice.build,
    Formula: pasted.build_formula,
    Keys: pasted.build_keys,
}


def draw(request: Request, solution: Solution, style: Style) -> list[Sheet]:
    """The sheets of the workbook. The first holds every answer."""
    return _draw(request, solution, style, "Calculation")


def _draw(request: Request, solution: Solution, style: Style, name: str) -> list[Sheet]:
    if not isinstance(request, Several | Difference):
        return [_modelled(request, solution, name)]
    parts = request.parts if isinstance(request, Several) else (request.first, request.second)
    summary = Sheet(name)
    sheets, cells = [summary], []
    figures: list[Figure] = []
    for number, part in enumerate(parts, 1):
        solved = registry.solve(part, style)
        drawn = _draw(part, solved, style, f"Part {number}" if name == "Calculation" else f"{name}.{number}")
        sheets += drawn
        figures += solved.answers
        cells += [drawn[0].answer_from_afar(position) for position in range(len(solved.answers))]
    if isinstance(request, Difference):
        cells = [_difference(summary, request, cells, figures)]
    _add_answers(summary, solution, cells)
    return sheets


def _modelled(request: Request, solution: Solution, name: str) -> Sheet:
    """A request that its own model does not cover still has its one formula, if it has any."""
    for build in (_MODELS[type(request)], pasted.build_formula):
        sheet = Sheet(name)
        try:
            formulas = build(sheet, request, solution)
        except NoModel:
            continue
        _add_answers(sheet, solution, formulas)
        return sheet
    raise Unsolvable("No spreadsheet formula repeats this calculation. Export it as .csv or .md instead.")


def _difference(sheet: Sheet, request: Difference, cells: list[str], figures: list[Figure]) -> str:
    first, second = (
        sheet.working(f"Part {number}: {figure.label}", cell, figure.unit)
        for number, (cell, figure) in enumerate(zip(cells, figures, strict=True), 1)
    )
    if all(isinstance(part, Loan) and part.ask is Ask.PAYMENT for part in (request.first, request.second)):
        return f"ABS(ROUND({first},2)-ROUND({second},2))"
    scale = years_of(ONE, figures[1].unit) / years_of(ONE, figures[0].unit)
    return f"ABS({first}-{second}{f'*{scale:.15f}' * (scale != 1)})"


def _add_answers(sheet: Sheet, solution: Solution, formulas: list[str]) -> None:
    for answer, formula in zip(solution.answers, formulas, strict=True):
        sheet.answer(capitalised(answer.label), formula, answer.unit, f"As asked: {answer.display}")
