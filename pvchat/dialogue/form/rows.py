"""The rows of a frame's form, from its family's slots: what is given, what is left out, and then what could be."""

from collections import Counter
from collections.abc import Iterator, Sequence

from pvchat.core.figures import capitalised
from pvchat.core.frame import Frame, Kind, Literal, Value
from pvchat.dialogue.facts import names
from pvchat.dialogue.facts.fields import TIMING, Field
from pvchat.dialogue.facts.showing import value_words
from pvchat.dialogue.facts.values import fits, wanted
from pvchat.dialogue.form.sheet import Row
from pvchat.families.building import forms
from pvchat.families.slots import Measure

NO_ROLE = "not used"
_SEVERAL = "several questions"
_PERIODS = ("annually", "semiannually", "quarterly", "monthly", "fortnightly", "weekly", "daily")
_CHOICES = {Measure.PERIOD: _PERIODS, Measure.BASIS: (*_PERIODS, "continuous", "effective", "simple")}


def kind_row(frame: Frame) -> Row:
    kinds = names.kinds()
    kind = next(label for label, family in kinds.items() if family == frame.cases[0].family)
    kind = kind if len(frame.cases) == 1 else _SEVERAL
    return Row(names.KIND, kind, choices=tuple(dict.fromkeys((*kinds, kind))), takes="choice", reshapes=True)


def solve_row(frame: Frame) -> Row:
    case = frame.cases[-1]
    labels = {ask: label for label, ask in names.asks(case.family).items()}
    asked = " and ".join(labels[ask] for ask in case.asks)
    choices = tuple(dict.fromkeys((*labels.values(), asked)))
    return Row(names.SOLVE, asked, choices=choices, takes="choice", reshapes=True)


def in_order(frame: Frame, fields: Sequence[Field]) -> tuple[list[Field], list[Field], list[Field]]:
    """Those that have a value, the blank ones that the family usually takes, and the others."""
    given = [field for field in fields if field.source]
    usual, rare = [], []
    for field in (field for field in fields if not field.source):
        case = frame.cases[field.places[0].case]
        form, name = forms()[case.family], field.slot.name
        held = {slot.name for slot in case.slots if slot.option == field.places[0].option}
        is_solved = name in map(form.solved_by, case.asks) and field.stage == 1
        is_usual = name in (form.usual or (name,)) and field.stage == 1 and held.isdisjoint(form.rivals_of(name))
        if is_usual and not is_solved and len(field.places) == len(frame.cases):
            usual.append((field.places[0].option, form.usual.index(name) if form.usual else 0, field))
        elif not is_solved:
            rare.append(field)
    return given, [field for *_, field in sorted(usual, key=lambda each: each[:2])], rare


def field_row(field: Field, *, is_rare: bool = False) -> Row:
    row = Row(field.name, field.value, field.source, f"{capitalised(field.slot.title)}: {wanted(field.slot)}.")
    row = row._replace(is_rare=is_rare)
    if field.slot.measure is Measure.FLAG:
        return row._replace(choices=("end", "start") if field.slot is TIMING else ("no", "yes"), takes="choice")
    choices = _CHOICES.get(field.slot.measure)
    return row._replace(choices=choices, takes="either") if choices else row


def spare_rows(frame: Frame, fields: Sequence[Field]) -> Iterator[Row]:
    """Each offers the fields that it could fill, in the order given."""
    seen: Counter[str] = Counter()
    for value in frame.spare:
        name = value_words(value, frame.style)
        roles = sorted((field for field in fields if _could_fill(value, field)), key=lambda f: not _suits(value, f))
        yield Row(name, NO_ROLE, "left out", "", (NO_ROLE, *(f.name for f in roles)), "choice", repeat=seen[name])
        seen[name] += 1


def _could_fill(value: Value, field: Field) -> bool:
    return fits(value, field.slot) and field.slot.measure not in _CHOICES


def _suits(value: Value, field: Field) -> bool:
    """A percentage can be an amount, as a down payment is, but is more often a rate."""
    is_percent = isinstance(value, Literal) and value.kind is Kind.PERCENT
    return not is_percent or field.slot.measure is Measure.RATE
