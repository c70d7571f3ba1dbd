"""The parts that serve a bond."""

from pvchat.families.bond.request import Bond
from pvchat.families.family import Family, Kind

FAMILY = Family(
    kinds=(
        Kind(
            Bond,
            solve="solve:solve",
            wording="wording:bond",
            inputs="inputs:BondInputs",
            checks="checks:BondChecks",
            slips="slips:BondSlips",
            views="views:BondViews",
            keys="keys:of_bond",
            workbook="workbook:build",
        ),
    ),
    help="help.toml",
)
