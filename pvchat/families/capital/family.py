"""The parts that serve the cost of capital."""

from pvchat.families.capital.request import Capm, Wacc
from pvchat.families.family import Family, Kind

FAMILY = Family(
    kinds=(
        Kind(
            Capm,
            solve="solve:solve_capm",
            wording="wording:capm",
            slips="slips:CapmSlips",
            views="views:CapmViews",
            workbook="workbook:build_capm",
        ),
        Kind(
            Wacc,
            solve="solve:solve_wacc",
            wording="wording:wacc",
            slips="slips:WaccSlips",
            views="views:WaccViews",
            workbook="workbook:build_wacc",
        ),
    ),
)
