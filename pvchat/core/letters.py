"""Keeps one meaning to each letter of a working: a letter that stands for several figures gets subscripts."""

import re
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

from pvchat.core.figures import plain
from pvchat.core.reply import Step

MARKS = "₀₁₂₃₄₅₆₇₈₉"
_TO_MARKS = str.maketrans("0123456789", MARKS)
_NAME = rf"(?:[PF]V|PMT|[A-Za-z])[{MARKS}]*"
# Words beside a letter, as in “PV of coupons” or “new PMT”, already say which figure it is.
_LETTER = re.compile(rf"(?<![\w/'’])(?<!new ){_NAME}(?![\w/'’]| (?:of|with|without|before|after)\b)")
_WORKED_OUT = re.compile(rf"({_NAME})(?: = | at which )")
_SAME_TO_DIGITS = 12

_Figures = dict[str, Decimal]


def marked(letter: str, number: int) -> str:
    return letter + str(number).translate(_TO_MARKS)


def letter_worked_out(formula: str) -> str | None:
    match = _WORKED_OUT.match(formula)
    return match[1] if match else None


def with_distinct_letters(steps: Sequence[Step]) -> tuple[Step, ...]:
    """The figure that the last step works out keeps its bare letter. Steps that were marked before are marked anew."""
    used = _figures_used(steps)
    figures: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for step, own in zip(steps, used, strict=True):
        for name, value in (*own.items(), *_result(step).items()):
            figures[name.rstrip(MARKS)][_key(value)] = None
    if all(len(keys) == 1 for keys in figures.values()):
        return tuple(steps)
    answer = {(name.rstrip(MARKS), _key(value)) for name, value in _result(steps[-1]).items()}
    names = {
        (letter, key): marked(letter, number)
        for letter, keys in figures.items()
        if len(keys) > 1
        for number, key in enumerate((key for key in keys if (letter, key) not in answer), 1)
    }
    return tuple(_renamed(step, own, names) for step, own in zip(steps, used, strict=True))


def _figures_used(steps: Sequence[Step]) -> list[_Figures]:
    """What each step's letters stand for. One that its arithmetic does not name is what it last was."""
    latest: _Figures = {}
    used = []
    for step in steps:
        latest |= dict(step.letters)
        used.append({name: latest[name] for name in _LETTER.findall(_right_side(step)) if name in latest})
        latest |= _result(step)
    return used


def _renamed(step: Step, used: _Figures, names: dict[tuple[str, str], str]) -> Step:
    def new(name: str, value: Decimal) -> str:
        letter = name.rstrip(MARKS)
        return names.get((letter, _key(value)), letter)

    left = "".join(new(*result) for result in _result(step).items())
    right = _LETTER.sub(lambda name: new(name[0], used[name[0]]) if name[0] in used else name[0], _right_side(step))
    return step._replace(formula=left + right, letters=tuple((new(*each), each[1]) for each in used.items()))


def _result(step: Step) -> _Figures:
    return {letter: step.value} if (letter := letter_worked_out(step.formula)) else {}


def _right_side(step: Step) -> str:
    return step.formula.removeprefix(letter_worked_out(step.formula) or "")


def _key(value: Decimal) -> str:
    return plain(value, _SAME_TO_DIGITS)
