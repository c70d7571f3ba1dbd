"""The parts that serve a loan."""

from pvchat.families.family import Family, Kind
from pvchat.families.loan.request import Loan

FAMILY = Family(
    kinds=(
        Kind(
            Loan,
            solve="solve:solve",
            wording="wording:loan",
            inputs="inputs:LoanInputs",
            checks="checks:LoanChecks",
            slips="slips:LoanSlips",
            views="views:LoanViews",
            keys="keys:of_loan",
            workbook="workbook:build",
        ),
    ),
    help="help.toml",
)
