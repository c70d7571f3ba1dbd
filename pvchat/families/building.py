"""From a frame to its question: each case goes to its family's builder, and the requests are then joined."""

from decimal import Decimal
from functools import cache
from importlib import import_module

from pvchat.core import limits
from pvchat.core.frame import SET, Case, Derived, Earlier, Frame, Join, Kind, Literal, Slot, Value
from pvchat.core.periods import PERIODS_IN_A_YEAR
from pvchat.core.problems import Unsolvable
from pvchat.core.question import Mention, Question
from pvchat.core.request import Request
from pvchat.families import registry
from pvchat.families.combined.request import Chain, Difference, Several, Total
from pvchat.families.facts import Facts, Misfit
from pvchat.families.slots import REMARKS, Form, Measure, SlotType

_MOST_CASES = 100  # The solver names the limit on scenarios; this only bounds the work of finding that out.
_MENTIONS = {
    Mention.USUALLY_IN_ADVANCE: ("rent",),
    Mention.TIMING: ("due", "end", "due:pay", "due:get", "first", "wait"),
    Mention.INFLATION: ("inflation", "todays", "realrate", "realamounts", "nominalamounts"),
    Mention.REAL_AMOUNTS: ("realamounts", "todays"),
    Mention.NOMINAL_AMOUNTS: ("nominalamounts",),
    Mention.REAL_RATE: ("realrate",),
    Mention.NOMINAL_RATE: ("nominalrate",),
    Mention.RISKY: ("risky",),
    Mention.RISK_FREE_RATE: ("saferate",),
    Mention.TAXABLE: ("taxable",),
}


@cache
def forms() -> dict[str, Form]:
    """Every family that a question can be put to."""
    names = (name for name in registry.NAMES if name != "combined")
    return {name: import_module(f"pvchat.families.{name}.slots").FORM for name in names}


@cache
def slot_types(family: str | None = None) -> dict[str, SlotType]:
    """Those of one family, or of all."""
    chosen = [forms()[family]] if family else forms().values()
    return {slot.name: slot for form in chosen for slot in (*form.slots, *REMARKS)}


def build(frame: Frame) -> Question:
    """Raises `Unclear` where a fact is missing or two disagree, and `Misfit` where the frame makes no sense."""
    if len(frame.cases) > _MOST_CASES:
        raise Unsolvable(f"That is past the limit of {limits.SCENARIOS} scenarios.")
    requests: list[list[Request]] = []
    sheets: list[Facts] = []
    for case in frame.cases:
        types = slot_types(case.family)
        if any(slot.name not in types for slot in case.slots) or not set(case.asks) <= set(forms()[case.family].asks):
            raise Misfit
        if any(earlier >= len(requests) for slot in case.slots for earlier in sources_of(slot.value)):
            raise Misfit
        facts = Facts(case, types, frame.style, lambda earlier: _answer(requests[earlier][0]))
        _check_figures_given(case, facts)
        facts.ignore(*(slot.name for slot in REMARKS))
        if facts.has("atleast", "atmost"):
            facts.ignore("now", "newborn")  # An age may serve only to place the figure that a yes depends on.
        builder = import_module(f"pvchat.families.{case.family}.build").build
        own = [builder(facts, ask) for ask in case.asks]
        for earlier in sorted({index for slot in case.slots for index in sources_of(slot.value)}):
            link = _link(
                next(slot.value for slot in case.slots if earlier in sources_of(slot.value)), earlier, requests
            )
            own = [Chain(requests[earlier][0], request, link) for request in own]
        requests.append(own)
        sheets.append(facts)
    unused = _unused(frame, sheets)
    notes = tuple(dict.fromkeys(note for facts in sheets for note in facts.assumptions))
    unapplied = next((facts.unapplied_inflation for facts in sheets if facts.unapplied_inflation), None)
    question = Question(_joined(frame, requests), frame.style, notes, _mentions(frame), unapplied, frame.attempt)
    return question._replace(defaults=tuple(tuple(facts.defaults) for facts in sheets), unused=unused)


def as_literal(value: Decimal, unit: str) -> Literal:
    """An answer, as the value of a slot."""
    if unit in PERIODS_IN_A_YEAR or unit == "payments":
        return Literal(Kind.TIME, value, PERIODS_IN_A_YEAR.get(unit, 0))
    return Literal({"money": Kind.MONEY, "rate": Kind.PERCENT}.get(unit, Kind.NUMBER), value)


def _answer(request: Request) -> Literal:
    figure = registry.solve(request).answers[0]
    return as_literal(figure.value, figure.unit)


def sources_of(value: Value) -> list[int]:
    if isinstance(value, Derived):
        return sources_of(value.left) + sources_of(value.right)
    return [value.case] if isinstance(value, Earlier) else []


def _link(value: Value, source: int, requests: list[list[Request]]) -> Value:
    """`value` as a chain holds it: in terms of one earlier answer, with any other as a plain figure."""
    if isinstance(value, Derived):
        return Derived(value.operation, _link(value.left, source, requests), _link(value.right, source, requests))
    if isinstance(value, Earlier):
        return Earlier(0) if value.case == source else _answer(requests[value.case][0])
    return value


def _unused(frame: Frame, sheets: list[Facts]) -> frozenset[Slot]:
    """A slot that no builder wanted shows that the reader misunderstood it. One from an earlier message may lapse."""
    used: set[Slot] = set().union(*(facts.used for facts in sheets))
    unused = [slot for case in frame.cases for slot in case.slots if slot not in used]
    if any(slot.span for slot in unused):
        raise Misfit
    return frozenset(unused)


def _check_figures_given(case: Case, facts: Facts) -> None:
    """As in `after tax` or `with a balloon`, which change the sum and have no figure."""
    for slot in case.slots:
        if slot.value == SET and (kind := slot_types(case.family)[slot.name]).measure is not Measure.FLAG:
            raise facts.missing(slot.name, f"You mention {kind.title}, which changes the sum. {kind.question}")


def _joined(frame: Frame, requests: list[list[Request]]) -> Request:
    shown: list[tuple[Case, Request]] = [
        (case, request) for case, own in zip(frame.cases, requests, strict=True) if case.shown for request in own
    ]
    parts = tuple(request for _, request in shown)
    if frame.join is Join.DIFFERENCE:
        if len(parts) != 2 or parts[0] == parts[1]:
            raise Misfit
        return Difference(*parts)
    if frame.join is Join.SUM:
        if len(parts) < 2:
            raise Misfit
        return Total(parts)
    if len(parts) == 1:
        return parts[0]
    if len(set(parts)) < len(parts):
        raise Misfit
    names = tuple(case.name for case, _ in shown)
    return Several(parts, names if all(names) else ())


def _mentions(frame: Frame) -> frozenset[Mention]:
    names = {slot.name for case in frame.cases for slot in case.slots}
    mentions = {mention for mention, slots in _MENTIONS.items() if not names.isdisjoint(slots)}
    if "inflation" in names:
        mentions.discard(Mention.REAL_AMOUNTS)
    if "apr" in names and frame.style.currency == "£":
        mentions.add(Mention.APR_IN_POUNDS)
    return frozenset(mentions)
