"""How a user's figure is checked against a combined request."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from pvchat.core.figures import Style
from pvchat.core.reply import Figure
from pvchat.core.request import Request
from pvchat.families.combined.request import Difference, Several
from pvchat.families.combined.scenario_names import scenario_names
from pvchat.families.combined.scenarios import label_in
from pvchat.families.hooks.slips import Slip, Slips
from pvchat.families.variants import attempt

_MOST_SCENARIOS = 6


class SeveralSlips(Slips[Several]):
    def tabled_details(self, style: Style) -> Iterator[Figure]:
        parts = self.request.parts[:_MOST_SCENARIOS]
        names = [f"({name})" for name in self.request.names] or scenario_names(parts, style)
        for part, name in zip(parts, names, strict=False):
            if found := attempt(part, style):
                yield from (each._replace(label=label_in(each, name)) for each in found.details)


class DifferenceSlips(Slips[Difference]):
    def is_worked_whole(self) -> bool:
        return True

    def made(self, find: Callable[[Request], list[Slip]]) -> list[Slip]:
        """The same slip is made on both sides."""
        return [
            a._replace(request=replace(self.request, first=a.request, second=b.request))
            for a, b in zip(find(self.request.first), find(self.request.second), strict=False)
            if (a.code, a.scale) == (b.code, b.scale)
        ]
