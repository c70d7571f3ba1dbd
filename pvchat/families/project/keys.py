"""A project on the calculator's cash-flow worksheet."""

from pvchat.core.asks import Ask
from pvchat.core.figures import Style
from pvchat.families.hooks.keys import Run, worksheet
from pvchat.families.project.request import Project
from pvchat.families.project.worth import Appraisal

_THE_NPV_ITSELF = (Ask.NPV, Ask.PRESENT_VALUE, Ask.PRESENT_COST, Ask.ENTERPRISE_VALUE)
_FROM_THE_NPV = (
    Ask.PROFITABILITY_INDEX, Ask.FUTURE_VALUE, Ask.ANNUAL_WORTH, Ask.ANNUAL_COST, Ask.EQUITY_VALUE, Ask.SHARE_VALUE,
)  # fmt: skip


def of_project(project: Project) -> list[Run]:
    if project.ask is Ask.IRR:
        return worksheet(project.flows, None, "IRR for a period") if project.terminal_growth is None else []
    if project.ask not in (*_THE_NPV_ITSELF, *_FROM_THE_NPV):
        return []
    flows = Appraisal(project, Style()).with_terminal_value()
    runs = worksheet(flows, project.rate, "" if project.ask in _THE_NPV_ITSELF else Ask.NPV.value)
    note = "The last flow takes in the terminal value." * (project.terminal_growth is not None)
    return [run._replace(note=note) for run in runs]
