"""The parts that serve a refinancing."""

from pvchat.families.family import Family, Kind
from pvchat.families.refinance.request import Refinance

FAMILY = Family(
    kinds=(
        Kind(
            Refinance,
            solve="solve:solve",
            wording="wording:refinance",
            inputs="inputs:RefinanceInputs",
            views="views:RefinanceViews",
            keys="keys:of_refinance",
            decide="deciding:decide",
            workbook="workbook:build",
        ),
    ),
)
