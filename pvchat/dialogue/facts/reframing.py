"""Changes what a frame is a question about: its family, or the figure that it solves for."""

from dataclasses import replace
from decimal import DecimalException

from pvchat.core.figures import rounded
from pvchat.core.frame import Case, Frame, Join, Kind, Literal, Slot
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.dialogue.facts.changes import figures_lost, is_figure
from pvchat.dialogue.facts.fields import stages_of
from pvchat.dialogue.facts.names import asks
from pvchat.families.building import build, forms, slot_types
from pvchat.families.facts import Misfit, Missing
from pvchat.families.slots import QUOTING, Placing

_PLACES = {Kind.MONEY: 2, Kind.PERCENT: 6}  # of an answer that becomes a fact
_OTHER_SIDE = {"pay": "get", "get": "pay"}


def of_kind(frame: Frame, family: str) -> Frame:
    """One question of that family. The figures that it has no place for are left out."""
    if len(frame.cases) == 1 and frame.cases[0].family == family:
        return frame
    form, old = forms()[family], frame.cases[0]
    carried = {slot: new for slot in old.slots if (new := _carried(slot, family))}
    places = {(slot.name, slot.group): slot for slot in reversed(carried.values())}
    kept = [slot for slot in carried.values() if places[slot.name, slot.group] is slot]
    moved = {slot for slot, new in carried.items() if new in kept}
    others = dict.fromkeys(slot for case in frame.cases for slot in case.slots if slot not in moved)
    given = {slot.name for slot in kept}
    open_asks = {label: ask for label, ask in asks(family).items() if form.solved_by(ask) not in given}
    was_asked = next(label for label, ask in asks(old.family).items() if ask == old.asks[0])
    ask = open_asks.get(was_asked) or next(iter(open_asks.values()), form.asks[0])
    spare = (*frame.spare, *(slot.value for slot in others if is_figure(slot.value)))
    return replace(frame, cases=(Case(family, (ask,), tuple(kept)),), join=Join.EACH, spare=spare)


def solving_for(frame: Frame, ask: str, answer: Literal | None) -> Frame:
    """The figure now asked for is left out, and the last `answer` becomes one where it is needed."""
    family = frame.cases[-1].family
    answer = answer and replace(answer, number=rounded(answer.number, _PLACES.get(answer.kind, 4)).normalize() + 0)
    cases = (_asking(case, ask, answer) if case.shown and case.family == family else case for case in frame.cases)
    asking = replace(frame, cases=tuple(cases))
    held = figures_lost(asking, frame)
    return replace(asking, spare=(*(each for each in frame.spare if each not in held), *figures_lost(frame, asking)))


def _carried(slot: Slot, family: str) -> Slot | None:
    form, types, name = forms()[family], slot_types(family), slot.name
    if name not in types:
        name = {"for": "term", "get": "pay"}.get(name, name)
    is_an_offers = form.compares and name not in (each.name for each in QUOTING)
    if name not in types or is_an_offers or name.startswith("finds:"):
        return None
    keeps_group = types[name].placing is Placing.LISTED or (form.staged and types[name].placing is Placing.STAGED)
    return Slot(name, slot.value, slot.group if keeps_group else 0)


def _asking(case: Case, ask: str, answer: Literal | None) -> Case:
    form, names = forms()[case.family], {slot.name for slot in case.slots}
    if form.staged and len(stages_of(case)) == 1 and ask not in names and _OTHER_SIDE.get(ask) in names:
        ask = _OTHER_SIDE[ask]  # The one stream is meant, whichever way it runs.
    if case.asks == (ask,):
        return case
    was, solved = _slot_of_the_answer(case), form.solved_by(ask)
    kept = replace(case, asks=(ask,), slots=tuple(slot for slot in case.slots if not slot.name.startswith("finds:")))
    freed = _freed(kept, solved)
    lacking = _lacking(freed)
    if lacking == solved:  # as the term of a loan is, to find when extra payments end it
        return kept
    if answer is None or was == solved or was in names or was not in slot_types(case.family):
        return freed
    is_staged = form.staged and slot_types(case.family)[was].placing is Placing.STAGED
    held = replace(freed, slots=(*freed.slots, Slot(was, answer, stages_of(case)[-1] if is_staged else 0)))
    return held if (freed != kept or lacking) and _lacking(held) is None else freed


def _slot_of_the_answer(case: Case) -> str:
    """Empty where the answer is on another footing than the slot: in today's money, net of fees or on another basis."""
    form, ask = forms()[case.family], case.asks[0]
    if any(slot.name in ("as", "asper") for slot in case.slots):
        return ""
    if any(slot.name == ask for slot in form.slots):
        return ask
    return "" if ask in ("real", "apr") else form.solved_by(ask)


def _freed(case: Case, name: str) -> Case:
    """Without that figure, however it was given. Of several stages, the last one that has it loses it."""
    form, types = forms()[case.family], slot_types(case.family)
    names = {name, *form.rivals_of(name), *(each for each, sources in form.restating.items() if name in sources)}
    staged = [slot for slot in case.slots if slot.name in names and types[slot.name].placing is Placing.STAGED]
    earlier = [slot for slot in staged if slot.group != staged[-1].group]
    return replace(case, slots=tuple(slot for slot in case.slots if slot.name not in names or slot in earlier))


def _lacking(case: Case) -> str | None:
    """The slot that is missing, or nothing in particular where the case makes no sense. None where it builds."""
    try:
        build(Frame((case,)))
    except Missing as missing:
        return missing.slot
    except (Misfit, Unclear, Unsolvable, DecimalException):
        return ""
    return None
