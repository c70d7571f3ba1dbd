"""Works a request again with every known slip, and with pairs of them, fewest first."""

from collections.abc import Callable, Iterator
from decimal import Decimal, DecimalException
from math import prod
from typing import NamedTuple

from pvchat.core.figures import Style
from pvchat.core.flows import Series
from pvchat.core.quantities import ONE
from pvchat.core.reply import Figure, Step
from pvchat.core.request import Request
from pvchat.core.solution import Working
from pvchat.families import registry
from pvchat.families.hooks.slips import Slip
from pvchat.families.inputs import flows_of, parts_of
from pvchat.families.variants import attempt
from pvchat.finance import cashflows
from pvchat.teaching.checks import slips
from pvchat.teaching.checks.rounded_factors import rounded_factors

_Finder = Callable[[Request], Iterator[Slip]]

# Of two slips that give the same figure the earlier is named, and a pair is made in this order.
_KINDS: tuple[_Finder, ...] = (
    slips.wrong_timing,
    slips.wrong_compounding,
    slips.rate_for_wrong_period,
    slips.wrong_period_count,
    slips.wrong_formula,
    slips.fact_left_out,
    slips.rate_out_of_scale,
    slips.rate_rounded,
)
_MOST_FLOWS_FOR_PAIRS = 1_000


class Rework(NamedTuple):
    """A request worked wrongly: the slips made, the figure that they give, and its steps."""

    slips: tuple[Slip, ...]
    figure: Figure
    steps: tuple[Step, ...]


def single_slips(request: Request, style: Style) -> Iterator[Rework]:
    for kind in _KINDS:
        for slip in _made(kind, request):
            yield from _worked((slip,), style)
    yield from _with_rounded_factors((), request, style)


def pairs_of_slips(request: Request, style: Style) -> Iterator[Rework]:
    if sum(map(_flows_worked, parts_of(request))) > _MOST_FLOWS_FOR_PAIRS:
        return
    firsts = [(place, slip) for place, kind in enumerate(_KINDS) for slip in _made(kind, request)]
    for place, first in firsts:
        for kind in _KINDS[place + 1 :]:
            for second in _made(kind, first.request):
                yield from _worked((first, second), style)
    for _, first in firsts:
        if first.scale == 1:
            yield from _with_rounded_factors((first,), first.request, style)


def _made(kind: _Finder, request: Request) -> list[Slip]:
    """The slips of one kind that change anything."""
    if (in_members := registry.slips(request).made(lambda member: _made(kind, member))) is not None:
        return in_members
    try:
        return [slip for slip in kind(request) if slip.request != request or slip.scale != 1]
    except DecimalException:  # an earlier slip left a rate too large to compound
        return []


def _worked(made: tuple[Slip, ...], style: Style) -> Iterator[Rework]:
    if not (solution := attempt(made[-1].request, style)):
        return
    scale = prod((slip.scale for slip in made), start=ONE)
    for answer in solution.answers:
        yield Rework(made, _figure(answer, answer.value * scale, style), solution.steps)


def _with_rounded_factors(made: tuple[Slip, ...], request: Request, style: Style) -> Iterator[Rework]:
    solution = attempt(request, style)
    if not solution or solution.answers[0].unit != "money":
        return
    answer = solution.answers[0]
    try:
        roundings = list(rounded_factors(request, answer.value))
    except DecimalException:
        return
    for words, expr in roundings:
        work = Working(style)
        work.step(
            "With the rounded figure", answer.label, expr, "money", "A small rounding is multiplied by the amount."
        )
        yield Rework((*made, Slip(words, request)), _figure(answer, expr.value, style), tuple(work.steps))


def _figure(answer: Figure, value: Decimal, style: Style) -> Figure:
    return answer._replace(value=value, display=style._replace(places=None).show(value, answer.unit))


def _flows_worked(part: Request) -> int:
    """How many flows its solver goes through one by one."""
    if (count := registry.slips(part).flows_worked()) is not None:
        return count
    return cashflows.flow_count([flow for flow in flows_of(part) if not isinstance(flow, Series)])
