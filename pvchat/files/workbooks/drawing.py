"""Gives each part of a question a sheet, which its family fills in."""

from pvchat.core.figures import Style, capitalised
from pvchat.core.problems import Unsolvable
from pvchat.core.reply import Figure
from pvchat.core.request import Request
from pvchat.core.solution import Solution
from pvchat.families import registry
from pvchat.families.shared.workbook.sheet import NoModel, Sheet
from pvchat.formulas import workbook as pasted


def draw(request: Request, solution: Solution, style: Style) -> list[Sheet]:
    """The sheets of the workbook. The first holds every answer."""
    return _draw(request, solution, style, "Calculation")


def _draw(request: Request, solution: Solution, style: Style, name: str) -> list[Sheet]:
    if not (parts := registry.inputs(request).members()):
        return [_modelled(request, solution, name)]
    summary = Sheet(name)
    sheets, cells = [summary], []
    figures: list[Figure] = []
    for number, part in enumerate(parts, 1):
        solved = registry.solve(part, style)
        drawn = _draw(part, solved, style, f"Part {number}" if name == "Calculation" else f"{name}.{number}")
        sheets += drawn
        figures += solved.answers
        cells += [drawn[0].answer_from_afar(position) for position in range(len(solved.answers))]
    if join := registry.part(request, "summary"):
        cells = join(summary, request, cells, figures)
    _add_answers(summary, solution, cells)
    return sheets


def _modelled(request: Request, solution: Solution, name: str) -> Sheet:
    """A request that its own model does not cover still has its one formula, if it has any."""
    for build in filter(None, (registry.part(request, "workbook"), pasted.build_formula)):
        sheet = Sheet(name)
        try:
            formulas = build(sheet, request, solution)
        except NoModel:
            continue
        _add_answers(sheet, solution, formulas)
        return sheet
    raise Unsolvable("No spreadsheet formula repeats this calculation. Export it as .csv or .md instead.")


def _add_answers(sheet: Sheet, solution: Solution, formulas: list[str]) -> None:
    for answer, formula in zip(solution.answers, formulas, strict=True):
        sheet.answer(capitalised(answer.label), formula, answer.unit, f"As asked: {answer.display}")
