"""The parts that serve cash flows."""

from pvchat.families.family import Family, Kind
from pvchat.families.project.request import DatedFlows, Project

FAMILY = Family(
    kinds=(
        Kind(
            Project,
            solve="solve:solve",
            wording="wording:project",
            file_wording="wording:from_file",
            inputs="inputs:ProjectInputs",
            checks="checks:ProjectChecks",
            slips="slips:ProjectSlips",
            views="views:ProjectViews",
            keys="keys:of_project",
            decide="deciding:decide",
            workbook="workbook:build",
        ),
        Kind(
            DatedFlows,
            solve="dated:solve",
            wording="wording:dated",
            file_wording="wording:from_file",
            inputs="inputs:DatedInputs",
            checks="checks:DatedChecks",
            slips="slips:DatedSlips",
            views="views:DatedViews",
            decide="deciding:decide",
            workbook="workbook:build",
        ),
    ),
    help="help.toml",
)
