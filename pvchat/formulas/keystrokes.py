"""The calculator's keys for a pasted formula, or for keys that were typed in short."""

from dataclasses import astuple

from pvchat.families import registry
from pvchat.families.hooks.keys import Run, TimeValue
from pvchat.formulas.equivalents import described
from pvchat.formulas.request import Formula, Keys


def of_pasted(request: Formula | Keys) -> list[Run]:
    same = described(request) if isinstance(request, Formula) else request
    if isinstance(same, Keys):
        return [TimeValue(*astuple(same))]
    return list(registry.keys(same)) if same else []
