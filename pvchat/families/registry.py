"""Sends each request to its family, whose parts are loaded on first use."""

from collections.abc import Iterator, Sequence
from decimal import DecimalException
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any

from pvchat.core.figures import Style
from pvchat.core.problems import Unsolvable
from pvchat.core.request import Request
from pvchat.core.solution import Solution
from pvchat.families.family import Family, Kind
from pvchat.families.hooks.checks import Checks
from pvchat.families.hooks.inputs import Inputs
from pvchat.families.shared.wording import Wording, places_words

if TYPE_CHECKING:
    from pvchat.families.hooks.keys import KeysHook, Run
    from pvchat.families.hooks.slips import Slips
    from pvchat.families.hooks.views import Views

# One line for each folder, in the order that help lists them.
NAMES = (
    "plan",
    "loan",
    "refinance",
    "project",
    "bond",
    "share",
    "capital",
    "rates",
    "choice",
    "combined",
)

_HERE = "pvchat.families."


def solve(request: Request, style: Style = Style()) -> Solution:
    """Raises `Unsolvable` where the request has no answer."""
    try:
        solution: Solution = part(request, "solve")(request, style)
    except (DecimalException, OverflowError) as error:
        raise Unsolvable(
            "These figures lead to a number too large, or undefined. Check the rate and the term."
        ) from error
    return solution


def reading(request: Request, style: Style = Style(), source: str | None = None) -> str:
    """One line that reads back as the same request. `source` names the file that its flows came from."""
    if style.grouping == "european" and style.currency != "€":
        style = style._replace(grouping="western")  # `45.000` reads back as thousands only in euros
    if style.grouping == "spaced" and not style.currency:
        style = style._replace(grouping="western")  # and `10 500` only after a currency
    if worded := wording(request, style, source):
        return f"{worded.ask} {worded.facts}{places_words(style)}"
    line: str = part(request, "reading")(request, style, source)
    return line


def wording(request: Request, style: Style, source: str | None = None) -> Wording | None:
    """The reading as what is asked and what is given. None where it does not divide so, as a formula's does not."""
    worded: Wording | None = None
    if source and (of_file := part(request, "file_wording")):
        worded = of_file(request, style, source)
    elif words := part(request, "wording"):
        worded = words(request, style)
    return worded


def inputs(request: Request) -> Inputs[Request]:
    hooks: Inputs[Request] = (part(request, "inputs") or Inputs)(request)
    return hooks


def checks(request: Request) -> Checks[Request]:
    hooks: Checks[Request] = (part(request, "checks") or Checks)(request, inputs(request))
    return hooks


def slips(request: Request) -> "Slips[Request]":
    from pvchat.families.hooks.slips import Slips

    hooks: Slips[Request] = (part(request, "slips") or Slips)(request, inputs(request))
    return hooks


def views(request: Request) -> "Views[Request]":
    from pvchat.families.hooks.views import Views

    hooks: Views[Request] = (part(request, "views") or Views)(request, inputs(request))
    return hooks


def keys(request: Request) -> "Sequence[Run]":
    hook: KeysHook | None = part(request, "keys")
    return hook(request) if hook else ()


def help_texts() -> Iterator[str]:
    """The help file of each family that has one."""
    from importlib.resources import files

    for name in NAMES:
        if file := family(name).help:
            yield files(_HERE + name).joinpath(file).read_text(encoding="utf-8")


def family(name: str) -> Family:
    return _family_in(_HERE + name)


def part(request: Request, field: str) -> Any:
    """What that field of the request's `Kind` names, or None."""
    kind: type = type(request)
    return _load(kind, field)


@cache
def _load(request: type, field: str) -> Any:
    # The record lies beside the request's class, so no other family is loaded, and a layer above can bring its own.
    package = request.__module__.rpartition(".")[0]
    kinds: dict[type, Kind] = {kind.request: kind for kind in _family_in(package).kinds}
    if not (path := getattr(kinds[request], field)):
        return None
    module, name = path.split(":")
    return getattr(import_module(f"{package}.{module}"), name)


def _family_in(package: str) -> Family:
    if package.startswith(_HERE) and package.removeprefix(_HERE) not in NAMES:
        raise LookupError(f"{package} is not in the registry's NAMES")
    record: Family = import_module(f"{package}.family").FAMILY
    return record
