"""Applies the settings of one `/set` to a frame, and says what is wrong where the result makes no question."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import DecimalException

from pvchat.core.frame import Case, Frame, Join, Literal, Value
from pvchat.core.problems import Unclear, Unsolvable
from pvchat.core.question import Question
from pvchat.dialogue.facts import names
from pvchat.dialogue.facts.changes import is_same_figure, with_value
from pvchat.dialogue.facts.fields import OF_A_RATE, Field, fields_of, stages_of
from pvchat.dialogue.facts.reframing import of_kind, solving_for
from pvchat.dialogue.facts.showing import value_words
from pvchat.dialogue.facts.values import quoted, wanted
from pvchat.families.building import build, forms
from pvchat.families.facts import Misfit
from pvchat.families.settling import as_follow_up
from pvchat.families.slots import Placing
from pvchat.language.scanning import Message

_MORE = "and "  # before a value that adds to a list
_MOST_SUGGESTED = 6


def applied(frame: Frame, answer: Literal | None, settings: Sequence[str]) -> Frame:
    """The kind and the figure to solve for are set first. All other names mean what they do at that point."""
    frame = reframed(frame, answer, settings)
    fields = fields_of(frame, question_of(frame))
    plain = [each for each in settings if all(names.value_for(x, each) is None for x in (names.KIND, names.SOLVE))]
    changes = [change for setting in plain for change in _changes(setting, frame, fields)]
    alongside = {field.slot.name for field, _ in changes}
    laid_out = frame
    for field, value in changes:
        if not value:
            raise Unclear(f"Set {field.name} to what? Give {wanted(field.slot)}, or “none” to drop it.")
        if field.slot.placing is Placing.LISTED and value.startswith(_MORE):
            now = next((each.value for each in fields_of(frame) if each.name == field.name), "")
            value = f"{now}, {value.removeprefix(_MORE)}".removeprefix(", ")
        frame = with_value(frame, field, value, alongside)
    return _without_twins(replace(frame, cases=tuple(map(_with_rates_staged, laid_out.cases, frame.cases))))


def reframed(frame: Frame, answer: Literal | None, settings: Sequence[str]) -> Frame:
    """With only the kind and the figure to solve for set."""
    frame = replace(as_follow_up(frame), attempt=None)
    if (kind := _last(names.KIND, settings)) is not None:
        before, frame = frame, of_kind(frame, names.one_of(names.kinds(), kind, "a kind of question"))
        answer = answer if frame == before else None
    if (ask := _last(names.SOLVE, settings)) is not None:
        asks = names.asks(frame.cases[-1].family)
        frame = solving_for(frame, names.one_of(asks, ask, "a figure that this kind of question gives"), answer)
    return frame


def question_of(frame: Frame) -> Question | None:
    try:
        return build(frame)
    except (Misfit, Unclear, Unsolvable, DecimalException):
        return None


def misfit(frame: Frame) -> Unclear:
    """Why a frame's facts make no question, as far as that can be told."""
    case = frame.cases[-1]
    form, fields = forms()[case.family], [field for field in fields_of(frame) if field.source]
    if twice := next((field for field in fields if field.slot.name in map(form.solved_by, case.asks)), None):
        return Unclear(f"The {twice.name} is both given and asked for. Drop it, or solve for something else.")
    if form.compares and len({slot.option for slot in case.slots} - {0}) < 2:
        return Unclear("A choice needs two offers. Give an amount for (a), and one for (b).")
    culprits = [field.name for field in fields if question_of(with_value(frame, field, "none"))]
    others = [label for label, ask in names.asks(case.family).items() if question_of(solving_for(frame, ask, None))]
    ways = [f"check {names.listed(culprits, 'and')}"] if culprits else ["check each"]
    ways += [f"solve for {names.listed(others[:_MOST_SUGGESTED], 'or')}"] * bool(others)
    return Unclear(f"These facts do not fit together: {', or '.join(ways)}.")


def _last(name: str, settings: Sequence[str]) -> str | None:
    values = (names.value_for(name, setting) for setting in reversed(settings))
    return next((value for value in values if value is not None), None)


def _changes(setting: str, frame: Frame, fields: Sequence[Field]) -> list[tuple[Field, str]]:
    """A setting opens with a name, or else with a figure. A name comes first, since `payment 12` is also a time."""
    try:
        return [names.field_and_value(setting, fields)]
    except Unclear:
        phrase = next((each for each in Message(setting).phrases if not each.start), None)
        if phrase is None or not any(map(str.isdigit, setting[: phrase.span[1]])):
            raise
    return _role_given(setting[: phrase.span[1]], phrase.value, setting[phrase.span[1] :].strip(), frame, fields)


def _role_given(typed: str, figure: Value, role: str, frame: Frame, fields: Sequence[Field]) -> list[tuple[Field, str]]:
    """`410,000 price` gives that figure a role, and takes it from any that it had."""
    spare = next((value for value in frame.spare if is_same_figure(value, figure)), None)
    holders = [] if spare else [field for field in fields if field.source and _shows(field, figure)]
    if not spare and len(holders) != 1:
        problem = "is several of the facts" if holders else "is none of the facts"
        raise Unclear(f"“{quoted(typed)}” {problem}. Give a name and then its value, as in /set rate 5%.")
    if not role:
        raise Unclear(f"What is {quoted(typed)}? Put the name of its role after it. /set alone lists the names.")
    dropped = [(field, "none") for field in holders]
    if role.lower() in names.NOTHING or role == typed:
        return dropped
    field, rest = names.field_and_value(role.removeprefix("as ").removeprefix("is "), fields)
    value = f"{value_words(spare, frame.style) if spare else holders[0].value} {rest}".strip()
    return [*dropped, (field, _MORE + value if field.slot.placing is Placing.LISTED else value)]


def _shows(field: Field, figure: Value) -> bool:
    phrases = Message(field.value).phrases
    return len(phrases) == 1 and is_same_figure(phrases[0].value, figure)


def _with_rates_staged(before: Case, after: Case) -> Case:
    """A lone rate belongs to no stage. Once there is a second, it is the first stage's."""
    old, new = ({slot.group for slot in case.slots if slot.name == "rate"} for case in (before, after))
    stages = stages_of(before)
    if len(old) != 1 or len(new) < 2 or old <= set(stages) or stages[0] in new:
        return after
    slots = (replace(s, group=stages[0]) if s.name in OF_A_RATE and s.group in old else s for s in after.slots)
    return replace(after, slots=tuple(slots))


def _without_twins(frame: Frame) -> Frame:
    """Scenarios that have become the same are one."""
    distinct = {(case.family, case.asks, frozenset(case.slots)): case for case in frame.cases}
    if len(distinct) == len(frame.cases) or not all(case.shown for case in frame.cases):
        return frame
    return replace(frame, cases=tuple(distinct.values()), join=frame.join if len(distinct) > 1 else Join.EACH)
