"""The parts that serve a choice."""

from pvchat.families.choice.request import Choice
from pvchat.families.family import Family, Kind

FAMILY = Family(
    kinds=(
        Kind(
            Choice,
            solve="solve:solve",
            wording="wording:choice",
            inputs="inputs:ChoiceInputs",
            checks="checks:ChoiceChecks",
            views="views:ChoiceViews",
            keys="keys:of_choice",
            decide="solve:decide",
            workbook="workbook:build",
        ),
    ),
)
