"""A formula or keys are varied and shown as the plan or project that they describe."""

from pvchat.core.figures import Style
from pvchat.core.request import Request
from pvchat.families.hooks.views import Subject, Views
from pvchat.families.inputs import periods_in_a_year
from pvchat.formulas.equivalents import equivalent
from pvchat.formulas.request import Formula, Keys


class PastedViews(Views[Formula | Keys]):
    def equivalent(self) -> Request:
        return equivalent(self.request)

    def subject(self, style: Style) -> Subject:
        request = self.equivalent()
        return Subject(request, style, has_calendar=periods_in_a_year(request) > 1)
