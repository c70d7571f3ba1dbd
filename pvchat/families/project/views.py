"""What varies in a project, its flows one by one, and its NPV against the rate."""

from dataclasses import replace

from pvchat.core.asks import Ask
from pvchat.core.quantities import Basis, Rate
from pvchat.families.hooks.views import Profile, Subject, Varied
from pvchat.families.project.dates import as_project, first_day
from pvchat.families.project.npv_profile import NpvProfile
from pvchat.families.project.request import DatedFlows, Project
from pvchat.families.project.streams import Stream, StreamViews
from pvchat.families.variants import attempt
from pvchat.finance import cashflows


class ProjectViews(StreamViews[Project]):
    varies_payment = True

    def varied(self) -> tuple[Varied, ...]:
        return (Varied("terminal_growth", "terminal growth", "rate"),)

    def streams(self) -> list[Stream]:
        return [Stream(_with_some_rate(self.request))]

    def profile(self, subject: Subject) -> Profile | None:
        return NpvProfile(self.request, subject) if self.request.terminal_growth is None else None


class DatedViews(StreamViews[DatedFlows]):
    def streams(self) -> list[Stream]:
        return [Stream(_with_some_rate(as_project(self.request)), origin=first_day(self.request))]

    def profile(self, subject: Subject) -> Profile | None:
        return NpvProfile(as_project(self.request), subject)


def _with_some_rate(project: Project) -> Project:
    """Plain payback discounts nothing. Flows with no rate are shown at their IRR, if they have just one."""
    if project.ask is Ask.PAYBACK:
        return replace(project, rate=None)
    returns = None if project.rate else attempt(replace(project, ask=Ask.IRR))
    if not returns or len(returns.answers) > 1:
        return project
    return replace(project, rate=Rate(returns.answers[0].value, Basis(per_year=cashflows.frequency(project.flows))))
