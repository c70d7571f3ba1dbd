"""What a view looks at: the problems in the last answer, in a form that can be varied."""

from dataclasses import replace
from typing import NamedTuple

from pvchat.core.asks import Ask
from pvchat.core.context import Answered
from pvchat.core.figures import Style
from pvchat.core.periods import period_name
from pvchat.core.quantities import Rate
from pvchat.core.request import Request
from pvchat.families.choice.request import Choice
from pvchat.families.inputs import parts_of, periods_in_a_year
from pvchat.families.variants import attempt
from pvchat.formulas.equivalents import equivalent
from pvchat.formulas.request import Formula, Keys

_MOST_SUBJECTS = 3


class Subject(NamedTuple):
    request: Request
    style: Style
    has_calendar: bool = True  # False for a formula or keys that do not say how long a period is

    def period(self, per_year: int = 1) -> str:
        return period_name(per_year) if self.has_calendar else "period"


def subjects_of(answered: Answered) -> list[Subject]:
    """One for each figure that was asked for. Of scenarios side by side, only the first."""
    by_ask: dict[object, Request] = {}
    for part in parts_of(answered.question.request):
        by_ask.setdefault(getattr(part, "ask", type(part)), part)
    return [_subject(part, answered.question.style) for part in list(by_ask.values())[:_MOST_SUBJECTS]]


def _subject(part: Request, style: Style) -> Subject:
    if isinstance(part, Formula | Keys):
        request = equivalent(part)
        return Subject(request, style, has_calendar=periods_in_a_year(request) > 1)
    if isinstance(part, Choice) and part.ask is Ask.RATE and (solution := attempt(part)):
        return Subject(replace(part, ask=Ask.PRESENT_VALUE, rate=Rate(solution.answers[0].value, part.basis)), style)
    return Subject(part, style)
