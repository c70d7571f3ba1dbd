"""Sends each request to its family."""

from decimal import DecimalException
from importlib import import_module
from typing import Any

from pvchat.core.figures import Style
from pvchat.core.problems import Unsolvable
from pvchat.core.request import Request
from pvchat.core.solution import Solution
from pvchat.families.shared.wording import Wording, places_words

NAMES = ("plan", "loan", "refinance", "project", "bond", "share", "capital", "rates", "choice", "combined")

# Named, not imported, so that a question loads only what it needs.
_SOLVERS = {
    "DatedFlows": "dated:solve",
    "Capm": "solve:solve_capm",
    "Wacc": "solve:solve_wacc",
    "Conversion": "solve:solve_conversion",
    "Fisher": "solve:solve_fisher",
    "Formula": "formula_solver:solve",
    "Keys": "keys_solver:solve",
    "Several": "solve:solve_several",
    "Difference": "solve:solve_difference",
}


def solve(request: Request, style: Style = Style()) -> Solution:
    """Raises `Unsolvable` where the request has no answer."""
    try:
        solution: Solution = _part(type(request), _SOLVERS.get(type(request).__name__, "solve:solve"))(request, style)
    except (DecimalException, OverflowError) as error:
        raise Unsolvable(
            "These figures lead to a number too large, or undefined. Check the rate and the term."
        ) from error
    return solution


def reading(request: Request, style: Style = Style(), source: str | None = None) -> str:
    """One line that reads back as the same request. `source` names the file that its flows came from."""
    if style.grouping == "european" and style.currency != "€":
        style = style._replace(grouping="western")  # `45.000` reads back as thousands only in euros
    name = type(request).__name__
    if name in ("Several", "Difference"):
        return str(_part(type(request), f"wording:{name.lower()}")(request, style, source))
    if worded := wording(request, style, source):
        return f"{worded.ask} {worded.facts}{places_words(style)}"
    return str(_part(type(request), "readings:reading")(request))


def wording(request: Request, style: Style, source: str | None = None) -> Wording | None:
    """The reading as what is asked and what is given. None where it does not divide so, as a formula's does not."""
    name = type(request).__name__
    if name in ("Formula", "Keys", "Several", "Difference"):
        return None
    worded: Wording = (
        _part(type(request), "wording:from_file")(request, style, source)
        if source
        else _part(type(request), "wording:" + ("dated" if name == "DatedFlows" else name.lower()))(request, style)
    )
    return worded


def _part(kind: type, path: str) -> Any:
    module, name = path.split(":")
    return getattr(import_module(f"{kind.__module__.rpartition('.')[0]}.{module}"), name)
