"""The parts that serve a share."""

from pvchat.families.family import Family, Kind
from pvchat.families.share.request import Stock

FAMILY = Family(
    kinds=(
        Kind(
            Stock,
            solve="solve:solve",
            wording="wording:stock",
            inputs="inputs:StockInputs",
            checks="checks:StockChecks",
            slips="slips:StockSlips",
            views="views:StockViews",
            keys="keys:of_stock",
            workbook="workbook:build",
        ),
    ),
    help="help.toml",
)
