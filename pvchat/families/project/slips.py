"""The slips that people make with cash flows."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.flows import Listed, Series, Sum
from pvchat.core.quantities import Term
from pvchat.families.hooks.slips import Slip, Slips, Valued, mixed_up
from pvchat.families.inputs import periods_in_a_year, series_of
from pvchat.families.project.request import DatedFlows, Project


class ProjectSlips(Slips[Project]):
    def wrong_formula(self) -> Iterator[Slip]:
        return mixed_up(self.request.ask, lambda other: replace(self.request, ask=other))

    def fact_left_out(self) -> Iterator[Slip]:
        project = self.request
        if project.ask is Ask.NPV:
            later = (_without_outlay(flow) for flow in project.flows if not isinstance(flow, Sum) or flow.at.length)
            yield Slip("the outlay is not taken off", replace(project, flows=tuple(later)))

    def wrong_timing(self) -> Iterator[Slip]:
        project = self.request
        if any(_falls_today(flow) for flow in project.flows):
            words = "today's outlay is discounted by one period along with the rest, as a spreadsheet's NPV() does"
            yield Slip(words, _shifted(project, 1), "outlay-discounted")
        elif project.flows and not series_of(project):
            words = "the first flow is taken to fall today, and the rest a period early"
            yield Slip(words, _shifted(project, -1), "payment-timing")

    def valued(self) -> Valued | None:
        project = self.request
        is_sum = project.ask in (Ask.NPV, Ask.PRESENT_VALUE) and project.terminal_growth is None
        return Valued(project.flows) if is_sum else None


class DatedSlips(Slips[DatedFlows]):
    def flows_worked(self) -> int:
        return len(self.request.flows)


def _without_outlay(flow: Sum | Series | Listed) -> Sum | Series | Listed:
    return Listed(flow.amounts[1:], 1, flow.per_year) if isinstance(flow, Listed) and not flow.first else flow


def _falls_today(flow: Sum | Series | Listed) -> bool:
    if isinstance(flow, Listed):
        return flow.first == 0
    return isinstance(flow, Sum) and not flow.at.length


def _shifted(project: Project, periods: int) -> Project:
    by = Term(Decimal(periods), periods_in_a_year(project))

    def moved(flow: Sum | Series | Listed) -> Sum | Series | Listed:
        if isinstance(flow, Listed):
            return flow._replace(first=flow.first + periods)
        return flow._replace(at=flow.at.plus(by)) if isinstance(flow, Sum) else flow._replace(start=flow.start.plus(by))

    return replace(project, flows=tuple(map(moved, project.flows)))
