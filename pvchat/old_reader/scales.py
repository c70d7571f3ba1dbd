"""A scale that is said once for several figures: `90, 102 and 140 million`, or `in millions: 8, 14, 27`."""

from decimal import Decimal
from itertools import pairwise

from pvchat.old_reader.facts import Fact
from pvchat.language.numerals import SCALES

_ALIKE = 50  # Figures of one list are seldom more times apart than this.
_UNITS = frozenset({"thousands", "lakhs", "millions", "crores", "billions"})
_LARGEST_IN_UNITS = 10_000


def share_last_scale(run: list[Fact]) -> None:
    *others, last = run
    largest = max(abs(fact.value) for fact in others)
    if not last.has("scaled") or any(fact.has("scaled") for fact in others) or not largest:
        return
    scales = (scale for scale in SCALES.values() if 1 <= abs(last.value) / scale < _LARGEST_IN_UNITS)
    fitting = [scale for scale in scales if 1 / Decimal(_ALIKE) < largest * scale / abs(last.value) < _ALIKE]
    if fitting and abs(last.value) > largest * _ALIKE * 4:
        _scale(others, min(fitting, key=lambda scale: abs((largest * scale / abs(last.value)).ln())))


def apply_stated_unit(facts: list[Fact], words: list[str]) -> None:
    """It holds for the figures of its own sentence."""
    for index, (word, unit) in enumerate(pairwise(words)):
        if word in ("in", "$") and unit in _UNITS and "in" in words[max(index - 1, 0) : index + 1]:
            start = max((place for place in range(index) if words[place] in ".?!"), default=0)
            end = next((place for place in range(index, len(words)) if words[place] in ".?!"), len(words))
            figures = [fact for fact in facts if start <= fact.start < end and fact.kind in ("amount", "number")]
            _scale([fact for fact in figures if not fact.has("scaled", "year")], SCALES[unit])
            return


def _scale(facts: list[Fact], scale: Decimal) -> None:
    for fact in facts:
        fact.kind, fact.value = "amount", fact.value * scale
        fact.marks = fact.marks & {"signed", "plus", "currency", "zero", "repeated"} | {"money", "scaled"}
