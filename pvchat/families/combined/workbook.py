"""The cells that join the sheets of a combined request."""

from pvchat.core.quantities import ONE
from pvchat.core.reply import Figure
from pvchat.families import registry
from pvchat.families.combined.request import Chain, Difference, Total
from pvchat.families.shared.workbook.quantities import years_of
from pvchat.families.shared.workbook.sheet import Sheet


def difference(sheet: Sheet, request: Difference, cells: list[str], figures: list[Figure]) -> list[str]:
    return [f"ABS({'-'.join(_terms(sheet, request, cells, figures))})"]


def total(sheet: Sheet, request: Total, cells: list[str], figures: list[Figure]) -> list[str]:
    return ["+".join(_terms(sheet, request, cells, figures))]


def chain(sheet: Sheet, _request: Chain, cells: list[str], figures: list[Figure]) -> list[str]:
    sheet.working(f"Part 1: {figures[0].label}, which Part 2 has as a fixed input", cells[0], figures[0].unit)
    return cells[1:]


def _terms(sheet: Sheet, request: Difference | Total, cells: list[str], figures: list[Figure]) -> list[str]:
    """Each part's answer, in the unit of the first."""
    to_the_cent, terms = registry.inputs(request).is_paid_in_cents(), []
    for number, (cell, figure) in enumerate(zip(cells, figures, strict=True), 1):
        own = sheet.working(f"Part {number}: {figure.label}", cell, figure.unit)
        scale = years_of(ONE, figure.unit) / years_of(ONE, figures[0].unit)
        terms.append(f"ROUND({own},2)" if to_the_cent else own + f"*{scale:.15f}" * (scale != 1))
    return terms
