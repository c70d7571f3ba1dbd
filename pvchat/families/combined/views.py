"""The cases of a combined request, each with its name, for a chart of them all."""

from pvchat.core.figures import Style
from pvchat.core.request import Request
from pvchat.families.combined.request import Several
from pvchat.families.combined.scenario_names import scenario_names
from pvchat.families.hooks.views import Case, Views
from pvchat.families.inputs import ask_of, reported_parts


class CombinedViews(Views[Request]):
    def cases(self, style: Style) -> list[Case]:
        """Parts that ask for different figures of one problem are one case."""
        parts = list(reported_parts(self.request))
        own = self.request.names if isinstance(self.request, Several) else ()
        if len(own) != len(parts):
            asks = [ask_of(part) for part in parts]
            parts = [part for part, ask in zip(parts, asks, strict=True) if ask == asks[0]]
            own = tuple(scenario_names(parts, style)) if parts[1:] else ("",)
        first_named = dict(reversed(list(zip(own, parts, strict=True))))
        return [Case(name, first_named[name]) for name in dict.fromkeys(own)]
