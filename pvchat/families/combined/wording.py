"""Readings of several requests in one line."""

from itertools import takewhile

from pvchat.core.figures import Style
from pvchat.families import registry
from pvchat.families.combined.request import Difference, Several
from pvchat.families.shared.wording import places_words

_PART_OPENERS = ("at", "for", "over", "in", "compounded", "to")


def difference(request: Difference, style: Style, _source: str | None) -> str:
    return "difference between " + _lettered(
        [registry.reading(part, style) for part in (request.first, request.second)]
    )


def several(request: Several, style: Style, source: str | None) -> str:
    worded = [wording for part in request.parts if (wording := registry.wording(part, style, source))]
    if len(worded) < len(request.parts):
        return _lettered([registry.reading(part, style) for part in request.parts])
    if len({wording.facts for wording in worded}) == 1:
        *asks, last = (wording.ask for wording in worded)
        line = f"{', '.join(asks)}{' and ' * bool(asks)}{last} {worded[0].facts}"
    else:
        line = _side_by_side([f"{wording.ask} {wording.facts}" for wording in worded])
    return line + places_words(style)


def _side_by_side(lines: list[str]) -> str:
    """What the lines open with is said once."""
    columns = zip(*(line.split() for line in lines), strict=False)
    shared = [column[0] for column in takewhile(lambda column: len(set(column)) == 1, columns)]
    cut = max((index for index, word in enumerate(shared) if word in _PART_OPENERS), default=0)
    return " ".join([*shared[:cut], _lettered([" ".join(line.split()[cut:]) for line in lines])])


def _lettered(lines: list[str]) -> str:
    return " ".join(f"({chr(ord('a') + index)}) {line}" for index, line in enumerate(lines))
