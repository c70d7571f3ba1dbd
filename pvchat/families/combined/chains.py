"""One answer that feeds the next request."""

from dataclasses import fields, is_dataclass, replace
from decimal import Decimal
from typing import Any

from pvchat.core.figures import Style, percent
from pvchat.core.letters import with_distinct_letters
from pvchat.core.problems import Unsolvable
from pvchat.core.reply import Figure, Step
from pvchat.core.request import Request
from pvchat.core.solution import Solution, Working
from pvchat.families import registry
from pvchat.families.combined.links import carried
from pvchat.families.combined.request import Chain
from pvchat.families.variants import attempt


def solve_chain(request: Chain, style: Style) -> Solution:
    first = registry.solve(request.first, style._replace(places=None))
    if len(first.answers) > 1:
        raise Unsolvable("The first part has more than one answer, so there is no single figure to go on with.")
    (source,) = first.answers
    try:
        then = registry.solve(request.then, style)
    except Unsolvable as problem:
        raise Unsolvable(f"The {source.label} is {source.display}. {problem.message}") from problem
    join = _join(request, source, then.answers[0], style)
    if source.label in {figure.label for figure in (*then.answers, *then.details)}:
        source = source._replace(label=f"{source.label} in the first part")
    return then._replace(
        details=(source, *then.details),
        steps=with_distinct_letters((*first.steps, join, *then.steps)),
        assumptions=tuple(dict.fromkeys((*first.assumptions, *then.assumptions))),
    )


def relinked(chain: Chain, first: Request, then: Request) -> Chain:
    """The chain of these parts, with a new first answer carried into `then`. If it cannot be, `first` stays."""
    old, new = (None, None) if first == chain.first else (attempt(chain.first), attempt(first))
    if not old or not new:
        return replace(chain, first=first, then=then)
    before, after = (carried(chain.link, each.answers[0]) for each in (old, new))
    if before is None or after is None:
        return replace(chain, then=then)
    moved = _swapped(then, before.value, after.value)
    is_stuck = moved == then and before.value != after.value
    return replace(chain, first=chain.first if is_stuck else first, then=moved)


def _join(request: Chain, source: Figure, answer: Figure, style: Style) -> Step:
    work, figure = Working(style), carried(request.link, source)
    why = f"The {answer.label} is worked out from the {source.label}, unrounded."
    if figure is None or figure.value == source.value:
        work.found("Carried forward", source.label, source.value, source.unit, why)
    else:
        shown = percent(source.value) if source.unit == "rate" else source.display
        work.step("Carried forward", f"from the {source.label}, {shown}", figure, source.unit, why)
    return work.steps[0]


def _swapped(value: Any, old: Decimal, new: Decimal) -> Any:
    if isinstance(value, Decimal):
        return new if value == old else value
    if isinstance(value, tuple):
        parts = (_swapped(part, old, new) for part in value)
        return getattr(type(value), "_make", tuple)(parts)
    if is_dataclass(value) and not isinstance(value, type):
        return replace(value, **{each.name: _swapped(getattr(value, each.name), old, new) for each in fields(value)})
    return value
