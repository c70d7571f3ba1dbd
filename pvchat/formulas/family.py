"""The parts by which the registry serves a formula or keys, as it does any family."""

from pvchat.families.family import Family, Kind
from pvchat.formulas.request import Formula, Keys

FAMILY = Family(
    kinds=(
        Kind(
            Formula,
            solve="formula_solver:solve",
            reading="readings:line",
            checks="checks:PastedChecks",
            slips="slips:PastedSlips",
            views="views:PastedViews",
            keys="keystrokes:of_pasted",
            workbook="workbook:build_formula",
        ),
        Kind(
            Keys,
            solve="keys_solver:solve",
            reading="readings:line",
            checks="checks:PastedChecks",
            slips="slips:PastedSlips",
            views="views:PastedViews",
            keys="keystrokes:of_pasted",
            workbook="workbook:build_keys",
        ),
    ),
)
