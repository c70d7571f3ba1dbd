"""Cash flows on calendar dates, timed as a spreadsheet's XNPV and XIRR do: actual days over 365."""

from pvchat.figures import Style
from pvchat.finance.cashflows import as_project, first_day
from pvchat.requests import DatedFlows
from pvchat.solution import Solution
from pvchat.solvers.project import appraise
from pvchat.solvers.project_worth import Appraisal


def solve(dated: DatedFlows, style: Style) -> Solution:
    return appraise(Appraisal(as_project(dated), style, origin=first_day(dated)))
