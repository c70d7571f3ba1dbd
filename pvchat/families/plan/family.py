"""The parts that serve a plan."""

from pvchat.families.family import Family, Kind
from pvchat.families.plan.request import Plan

FAMILY = Family(
    kinds=(
        Kind(
            Plan,
            solve="solve:solve",
            wording="wording:plan",
            inputs="inputs:PlanInputs",
            checks="checks:PlanChecks",
            slips="slips:PlanSlips",
            views="views:PlanViews",
            workbook="workbook:build",
        ),
    ),
    help="help.toml",
)
