"""The parts that serve questions about rates alone."""

from pvchat.families.family import Family, Kind
from pvchat.families.rates.request import Conversion, Factor, Fisher

FAMILY = Family(
    kinds=(
        Kind(
            Conversion,
            solve="solve:solve_conversion",
            wording="wording:conversion",
            inputs="inputs:ConversionInputs",
            checks="checks:ConversionChecks",
            slips="slips:RateSlips",
            views="views:ConversionViews",
            workbook="workbook:build_conversion",
        ),
        Kind(
            Fisher,
            solve="solve:solve_fisher",
            wording="wording:fisher",
            inputs="inputs:FisherInputs",
            checks="checks:FisherChecks",
            slips="slips:RateSlips",
            views="views:FisherViews",
            workbook="workbook:build_fisher",
        ),
        Kind(
            Factor,
            solve="solve:solve_factor",
            keys="keys:of_factor",
            wording="wording:factor",
            workbook="workbook:build_factor",
        ),
    ),
    help="help.toml",
)
