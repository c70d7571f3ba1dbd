"""The parts that serve a plan."""

from pvchat.families.family import Family, Kind
from pvchat.families.plan.request import Earning, Plan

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
            keys="keys:of_plan",
            workbook="workbook:build",
        ),
        Kind(
            Earning,
            solve="earning:solve",
            wording="wording:earning",
            inputs="inputs:EarningInputs",
            views="views:EarningViews",
            keys="keys:of_earning",
            workbook="workbook:build_earning",
        ),
    ),
    help="help.toml",
)
