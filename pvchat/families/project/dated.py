"""Cash flows on calendar dates, timed as a spreadsheet's XNPV and XIRR do: actual days over 365."""

from pvchat.core.figures import Style
from pvchat.core.solution import Solution
from pvchat.families.project.dates import as_project, first_day
from pvchat.families.project.request import DatedFlows
from pvchat.families.project.solve import appraise
from pvchat.families.project.worth import Appraisal


def solve(dated: DatedFlows, style: Style) -> Solution:
    return appraise(Appraisal(as_project(dated), style, origin=first_day(dated)))
