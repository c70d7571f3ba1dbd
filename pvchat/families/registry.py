"""Sends each type of request to its solver."""

from collections.abc import Callable
from decimal import DecimalException
from functools import cache
from importlib import import_module
from typing import Any

from pvchat import requests
from pvchat.figures import Style
from pvchat.problems import Unsolvable
from pvchat.requests import Request
from pvchat.solution import Solution

Solver = Callable[[Any, Style], Solution]

# Named, not imported, so that a question loads only the solver that it needs.
_SOLVERS: dict[type, str] = {
    requests.Plan: "solvers.plan:solve",
    requests.Loan: "solvers.loan:solve",
    requests.Refinance: "solvers.refinance:solve",
    requests.Project: "solvers.project:solve",
    requests.DatedFlows: "solvers.dated:solve",
    requests.Bond: "solvers.bond:solve",
    requests.Stock: "solvers.stock:solve",
    requests.Capm: "solvers.capital:solve_capm",
    requests.Wacc: "solvers.capital:solve_wacc",
    requests.Conversion: "solvers.rates:solve_conversion",
    requests.Fisher: "solvers.rates:solve_fisher",
    requests.Choice: "solvers.choice:solve",
    requests.Formula: "formulas.formula_solver:solve",
    requests.Keys: "formulas.keys_solver:solve",
    requests.Several: "solvers.several:solve_several",
    requests.Difference: "solvers.several:solve_difference",
}


def solve(request: Request, style: Style = Style()) -> Solution:
    """Raises `Unsolvable` where the request has no answer."""
    try:
        return _solver(_SOLVERS[type(request)])(request, style)
    except (DecimalException, OverflowError) as error:
        raise Unsolvable(
            "These figures lead to a number too large, or undefined. Check the rate and the term."
        ) from error


@cache
def _solver(path: str) -> Solver:
    module, name = path.split(":")
    solver: Solver = getattr(import_module(f"pvchat.{module}"), name)
    return solver
