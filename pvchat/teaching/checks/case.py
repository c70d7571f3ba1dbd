"""What a check looks at, and how it works out the answer to the question that was probably meant."""

from collections.abc import Callable
from typing import NamedTuple

from pvchat.core import limits
from pvchat.core.question import Mention, Question
from pvchat.core.reply import Caution, WarningCode
from pvchat.core.request import Request
from pvchat.core.solution import Solution
from pvchat.families import registry
from pvchat.families.hooks.checks import Checks
from pvchat.families.variants import attempt, with_parts


class Fix(NamedTuple):
    """A corrected question, where it fits in a message, and how its answer compares: "the payment is …"."""

    question: str | None
    outcome: str


class Case(NamedTuple):
    """One of the single problems in a question."""

    part: Request
    question: Question
    solution: Solution | None

    @property
    def checks(self) -> Checks[Request]:
        return registry.checks(self.part)

    def says(self, *mentions: Mention) -> bool:
        return self.question.mentions.issuperset(mentions)

    def own_solution(self) -> Solution | None:
        return self.solution if self.part is self.question.request else attempt(self.part, self.question.style)

    def fix(self, change: Callable[[Request], Request]) -> Fix | None:
        """The question with `change` made to each of its parts, provided that it has a different answer."""
        meant = with_parts(self.question.request, change)
        if not (corrected := attempt(meant, self.question.style)):
            return None
        before = [answer.display for answer in self.solution.answers] if self.solution else []
        for place, answer in enumerate(corrected.answers):
            if before[place : place + 1] != [answer.display]:
                contrast = f", not {before[place]}" if place < len(before) else ""
                return Fix(self.suggestion(meant), f"the {answer.label} is {answer.display}{contrast}")
        return None

    def suggestion(self, request: Request) -> str | None:
        text = registry.reading(request, self.question.style, self.question.source)
        return text if len(text) <= limits.MESSAGE_CHARACTERS else None


def caution(code: WarningCode, observation: str, condition: str, fix: Fix | None, *, mild: bool = False) -> Caution:
    """What looks wrong and, where it can be said, what the figure is under `condition`."""
    if not fix:
        return Caution(code, observation, mild=mild)
    return Caution(code, f"{observation} {condition}, {fix.outcome}.", fix.question, mild)
