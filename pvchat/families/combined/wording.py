"""A request as one line of English that reads back as the same request."""

from collections.abc import Callable
from itertools import takewhile
from typing import Any

from pvchat import requests
from pvchat.figures import Style
from pvchat.language.wording import flows, loans, plans, rates, securities
from pvchat.language.wording.phrases import Wording
from pvchat.requests import Difference, Formula, Keys, Request, Several

_WORDINGS: dict[type, Callable[[Any, Style], Wording]] = {
    requests.Plan: plans.plan,
    requests.Choice: plans.choice,
    requests.Loan: loans.loan,
    requests.Refinance: loans.refinance,
    requests.Project: flows.project,
    requests.DatedFlows: flows.dated,
    requests.Bond: securities.bond,
    requests.Stock: securities.stock,
    requests.Capm: rates.capm,
    requests.Wacc: rates.wacc,
    requests.Conversion: rates.conversion,
    requests.Fisher: rates.fisher,
}
_PART_OPENERS = ("at", "for", "over", "in", "compounded", "to")


def reading(request: Request, style: Style = Style(), source: str | None = None) -> str:
    """`source` names the file that the request's flows came from."""
    if isinstance(request, Formula | Keys):
        from pvchat.formulas.readings import reading as formula_reading

        return formula_reading(request)
    if style.grouping == "european" and style.currency != "€":
        style = style._replace(grouping="western")  # `45.000` reads back as thousands only in euros
    if isinstance(request, Difference):
        return "difference between " + _lettered([reading(part, style) for part in (request.first, request.second)])
    parts = request.parts if isinstance(request, Several) else (request,)
    if any(isinstance(part, Formula | Keys) for part in parts):
        return _lettered([reading(part, style) for part in parts])
    if source:
        worded = [flows.from_file(part, style, source) for part in parts]
    else:
        worded = [_WORDINGS[type(part)](part, style) for part in parts]
    if len({wording.facts for wording in worded}) == 1:
        *asks, last = (wording.ask for wording in worded)
        line = f"{', '.join(asks)}{' and ' * bool(asks)}{last} {worded[0].facts}"
    else:
        line = _side_by_side([f"{wording.ask} {wording.facts}" for wording in worded])
    return line + (f", to {style.places} decimal places" if style.places is not None else "")


def _side_by_side(lines: list[str]) -> str:
    """What the lines open with is said once."""
    columns = zip(*(line.split() for line in lines), strict=False)
    shared = [column[0] for column in takewhile(lambda column: len(set(column)) == 1, columns)]
    cut = max((index for index, word in enumerate(shared) if word in _PART_OPENERS), default=0)
    return " ".join([*shared[:cut], _lettered([" ".join(line.split()[cut:]) for line in lines])])


def _lettered(lines: list[str]) -> str:
    return " ".join(f"({chr(ord('a') + index)}) {line}" for index, line in enumerate(lines))
