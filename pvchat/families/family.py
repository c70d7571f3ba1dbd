"""The record by which a family offers its parts."""

from typing import NamedTuple

from pvchat.core.request import Request


class Kind(NamedTuple):
    """The parts that serve one class of request, each as `module:name` in the family's folder.

    They are named, not imported, so that a question loads only what it uses. `solve` is needed, and one of `wording`
    and `reading`; the rest have defaults.
    """

    request: type[Request]
    solve: str  # (request, style) -> Solution
    wording: str | None = None  # (request, style) -> Wording
    reading: str | None = None  # (request, style, source) -> str, for a line that is not an ask and its facts
    file_wording: str | None = None  # (request, style, source) -> Wording, where a file gave the flows
    inputs: str | None = None  # a subclass of `hooks.inputs.Inputs`
    checks: str | None = None  # of `hooks.checks.Checks`
    slips: str | None = None  # of `hooks.slips.Slips`
    views: str | None = None  # of `hooks.views.Views`
    keys: str | None = None  # (request) -> the `hooks.keys.Run`s that work it on a calculator
    decide: str | None = None  # (request, style) -> a sentence that answers `should I?`, or nothing
    workbook: str | None = None  # (sheet, request, solution) -> the formula of each answer
    summary: str | None = None  # (sheet, request, cells, figures) -> the same, from the answers of its members


class Family(NamedTuple):
    """Each folder has one, as `FAMILY` in its `family.py`."""

    kinds: tuple[Kind, ...]
    help: str | None = None  # a TOML file of help topics, in the folder
