"""Whether to refinance."""

from pvchat.core.figures import Style
from pvchat.core.problems import Never
from pvchat.families.refinance.request import Refinance
from pvchat.families.refinance.solve import EXTRA_COST, solve
from pvchat.families.shared.time_spans import whole


def decide(request: Refinance, style: Style) -> str:
    try:
        solution = solve(request, style)
    except Never:
        return "No, not to save on the payment."
    if any(figure.label == EXTRA_COST for figure in solution.details):
        return "No, unless the lower payment matters more to you than the total."
    months = whole(solution.answers[0].value)
    return f"Yes, if you keep the new loan for at least {months:,} month{'s' * (months != 1)}."
