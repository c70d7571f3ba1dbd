"""A choice on a calculator: each option's present value in turn."""

from pvchat.core.asks import Ask
from pvchat.core.flows import Stretch, Sum
from pvchat.core.quantities import NOW, ZERO
from pvchat.families import registry
from pvchat.families.choice.request import Choice
from pvchat.families.hooks.keys import Run
from pvchat.families.plan.request import Plan
from pvchat.finance import timeline


def of_choice(choice: Choice) -> list[Run]:
    if choice.ask is not Ask.PRESENT_VALUE or choice.rate is None:
        return []
    runs: list[Run] = []
    for number, option in enumerate(choice.options, 1):
        later = tuple(flow._replace(outgoing=True) for flow in option if not isinstance(flow, Sum) or flow.at.length)
        if not later:  # Money today is worth what it says.
            continue
        term = max(map(timeline.ends, later), key=lambda date: date.years, default=NOW)
        own = registry.keys(Plan(Ask.PRESENT_VALUE, None, ZERO, term, (Stretch(choice.rate),), later))
        if not own:
            return []
        what = "later amounts of " * (len(later) < len(option))
        runs += [*own[:-1], own[-1]._replace(gives=f"present value of {what}option {number}")]
    return runs
