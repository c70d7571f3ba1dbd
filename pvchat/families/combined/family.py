"""The parts that serve requests made of others."""

from pvchat.families.combined.request import Chain, Difference, Several, Total
from pvchat.families.family import Family, Kind

FAMILY = Family(
    kinds=(
        Kind(
            Several,
            solve="solve:solve_several",
            reading="wording:several",
            inputs="inputs:SeveralInputs",
            views="views:CombinedViews",
            slips="slips:SeveralSlips",
        ),
        Kind(
            Difference,
            solve="solve:solve_difference",
            reading="wording:difference",
            inputs="inputs:DifferenceInputs",
            views="views:CombinedViews",
            slips="slips:DifferenceSlips",
            summary="workbook:difference",
        ),
        Kind(
            Total,
            solve="solve:solve_total",
            reading="wording:total",
            inputs="inputs:TotalInputs",
            views="views:CombinedViews",
            summary="workbook:total",
        ),
        Kind(
            Chain,
            solve="chains:solve_chain",
            reading="wording:chain",
            inputs="inputs:ChainInputs",
            views="views:CombinedViews",
            summary="workbook:chain",
        ),
    ),
)
