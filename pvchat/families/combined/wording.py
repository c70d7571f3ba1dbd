"""Readings of several requests in one line."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile
from string import ascii_lowercase

from pvchat.core.figures import Style
from pvchat.core.request import Request
from pvchat.families import registry
from pvchat.families.combined.links import carried, figure_words, link_words
from pvchat.families.combined.request import Chain, Difference, Several, Total
from pvchat.families.shared.wording import places_words
from pvchat.families.variants import attempt

_PART_OPENERS = ("at", "for", "over", "in", "compounded", "to")
_UNKNOWNS = "XYZWVUTSQJH"  # as in the grammar
_QUESTION_WORDS = ("how ", "which ")


def difference(request: Difference, style: Style, source: str | None) -> str:
    return (
        f"difference between {_lettered(_lines((request.first, request.second), style, source))}{places_words(style)}"
    )


def total(request: Total, style: Style, source: str | None) -> str:
    return f"total of {_lettered(_lines(request.parts, style, source))}{places_words(style)}"


def chain(request: Chain, style: Style, source: str | None) -> str:
    return _lines((request,), style, source)[0] + places_words(style)


def several(request: Several, style: Style, source: str | None) -> str:
    worded = [wording for part in request.parts if (wording := registry.wording(part, style, source))]
    if request.names or len(worded) < len(request.parts):
        lines = _lines(request.parts, style, None if request.names else source)  # A file may hold several projects.
        named = [f"{_quoted(name)}: {line}" for name, line in zip(request.names, lines, strict=False)]
        line = _lettered(named or lines)
    elif len({wording.facts for wording in worded}) == 1:
        *asks, last = dict.fromkeys(wording.ask for wording in worded)  # A warning's fix can make two parts one.
        line = f"{', '.join(asks)}{' and ' * bool(asks)}{last} {worded[0].facts}"
    else:
        line = _side_by_side([f"{wording.ask} {wording.facts}" for wording in worded])
    return line + places_words(style)


def _lines(parts: Sequence[Request], style: Style, source: str | None) -> list[str]:
    style = style._replace(places=None)
    return [_line(part, style, source, parts[:place], iter(_UNKNOWNS)) for place, part in enumerate(parts)]


def _line(part: Request, style: Style, source: str | None, before: Sequence[Request], unknowns: Iterator[str]) -> str:
    """In a chain a letter stands for the figure that is carried, wherever the reading shows that figure just once."""
    if not isinstance(part, Chain):
        return registry.reading(part, style, source)
    line, lead = _line(part.then, style, source, before, unknowns), "using "
    for figure, words in _ways_to_say(part, style):
        whole = rf"(?<!\S)(?<!\d ){re.escape(figure)}(?=[,;]?(?: \D|$)|[,;] )"
        if len(re.findall(whole, line)) == 1 and (letter := next(unknowns, None)):
            line, lead = re.sub(whole, letter, line), f"where {letter} is {words}"
            break
    line = re.sub(r"\ba (?=[XSH] )", "an ", line)
    if part.first in before:
        return f"{line}, {lead}the answer to ({_letter(before.index(part.first))})"
    first = _line(part.first, style, source, before, unknowns)
    return f"{line}, {lead}{'the answer to ' if first.startswith(_QUESTION_WORDS) else 'the '}{first}"


def _ways_to_say(request: Chain, style: Style) -> Iterator[tuple[str, str]]:
    """A figure that `then` may hold, and how it comes from the first answer."""
    if solution := attempt(request.first):
        answer = solution.answers[0]
        figure, words = carried(request.link, answer), link_words(request.link, style)
        if figure and words:
            yield figure_words(figure.value, answer.unit, style), words
        if answer.unit != "payments":
            yield figure_words(answer.value, answer.unit, style), ""


def _quoted(name: str) -> str:
    return '"{}"'.format(re.sub('["“”]', "'", " ".join(name.split())))


def _side_by_side(lines: list[str]) -> str:
    """What the lines open with is said once."""
    columns = zip(*(line.split() for line in lines), strict=False)
    shared = [column[0] for column in takewhile(lambda column: len(set(column)) == 1, columns)]
    cut = max((index for index, word in enumerate(shared) if word in _PART_OPENERS), default=0)
    return " ".join([*shared[:cut], _lettered([" ".join(line.split()[cut:]) for line in lines])])


def _lettered(lines: list[str]) -> str:
    return " ".join(f"({_letter(index)}) {line}" for index, line in enumerate(lines))


def _letter(index: int) -> str:
    return ascii_lowercase[index % len(ascii_lowercase)]
