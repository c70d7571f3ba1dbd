"""The cell that joins the sheets of a difference."""

from pvchat.core.quantities import ONE
from pvchat.core.reply import Figure
from pvchat.families import registry
from pvchat.families.combined.request import Difference
from pvchat.families.shared.workbook.quantities import years_of
from pvchat.families.shared.workbook.sheet import Sheet


def difference(sheet: Sheet, request: Difference, cells: list[str], figures: list[Figure]) -> list[str]:
    first, second = (
        sheet.working(f"Part {number}: {figure.label}", cell, figure.unit)
        for number, (cell, figure) in enumerate(zip(cells, figures, strict=True), 1)
    )
    if registry.inputs(request).is_paid_in_cents():
        return [f"ABS(ROUND({first},2)-ROUND({second},2))"]
    scale = years_of(ONE, figures[1].unit) / years_of(ONE, figures[0].unit)
    return [f"ABS({first}-{second}{f'*{scale:.15f}' * (scale != 1)})"]
