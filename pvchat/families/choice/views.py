"""The flows of a choice's options, side by side."""

from dataclasses import replace

from pvchat.core.asks import Ask
from pvchat.core.figures import Style
from pvchat.core.quantities import Rate
from pvchat.families.choice.request import Choice
from pvchat.families.hooks.views import Subject, Timeline
from pvchat.families.project.request import Project
from pvchat.families.project.streams import Stream, StreamViews
from pvchat.families.variants import attempt


class ChoiceViews(StreamViews[Choice]):
    def subject(self, style: Style) -> Subject:
        """A break-even rate is shown as the choice at that rate."""
        choice = self.request
        if choice.ask is Ask.RATE and (solution := attempt(choice)):
            choice = replace(choice, ask=Ask.PRESENT_VALUE, rate=Rate(solution.answers[0].value, choice.basis))
        return Subject(choice, style)

    def timelines(self, subject: Subject) -> list[Timeline]:
        sign = -1 if self.request.costs else 1
        return [
            each._replace(rows=[row._replace(amount=sign * row.amount) for row in each.rows])
            for each in super().timelines(subject)
        ]

    def streams(self) -> list[Stream]:
        choice = self.request
        received = (tuple(flow._replace(outgoing=False) for flow in option) for option in choice.options)
        return [Stream(Project(Ask.NPV, flows, choice.rate), f"option {k}") for k, flows in enumerate(received, 1)]
