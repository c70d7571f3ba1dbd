"""Whether a project is worth doing. Its NPV decides, whichever figure was asked for."""

from dataclasses import replace

from pvchat.core.asks import Ask
from pvchat.core.figures import Style, rounded
from pvchat.families.project.request import DatedFlows, Project
from pvchat.families.variants import attempt

_APPRAISALS = (
    *(Ask.NPV, Ask.IRR, Ask.MIRR, Ask.PAYBACK, Ask.DISCOUNTED_PAYBACK),
    *(Ask.PROFITABILITY_INDEX, Ask.ANNUAL_WORTH),
)


def decide(request: Project | DatedFlows, style: Style) -> str:
    if request.ask not in _APPRAISALS:
        return ""
    if request.rate is None:
        return "That depends on the return that you require. Give it, and I can say yes or no."
    if not (solution := attempt(replace(request, ask=Ask.NPV), style)):
        return ""
    npv = rounded(solution.answers[0].value)
    if not npv:
        return "It makes no difference: it earns exactly the return that you require."
    return f"{'Yes: it adds' if npv > 0 else 'No: it loses'} {style.money(abs(npv))} in today's value."
