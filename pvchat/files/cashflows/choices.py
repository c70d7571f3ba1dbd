"""The words with which a message settles how its table is read: `column "Net"`, `day first`, `outflows "Buy"`."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from pvchat.core.problems import Span
from pvchat.files.paths import quoted

POWERS = {"whole units": 0, "thousands": 3, "lakhs": 5, "millions": 6, "crores": 7, "billions": 9}
# Each phrase, and the field of `Choices` that it sets.
_SWITCHES: dict[str, tuple[str, object]] = {
    "day[ -]first": ("day_first", True),
    "month[ -]first": ("day_first", False),
    "decimal commas?": ("decimal_mark", ","),
    "decimal points?": ("decimal_mark", "."),
    "one column": ("one_column", True),
    "two columns": ("one_column", False),
    "last (?:row|column) is a total": ("last_is_total", True),
    "last (?:row|column) is a flow": ("last_is_total", False),
    "signs as written": ("signs_as_written", True),
    "all are outflows": ("all_outflows", True),
    "fees on top": ("fees_on_top", True),
    "fees included": ("fees_on_top", False),
    "as separate projects": ("separate", True),
    "as one project": ("separate", False),
    "(?:only (?:the )?visible (?:rows|columns)|visible (?:rows|columns)(?: only)?)": ("visible_only", True),
    "nothing is left": ("closed", True),
    "opening balance is invested": ("opening_invested", True),
    "opening balance is left out": ("opening_invested", False),
    **{f"(?:amounts|figures|values) (?:are )?in {name}": ("power", power) for name, power in POWERS.items()},
}
_QUOTED = r"""(?:"[^"\n]+"|'[^'\n]+'|“[^”\n]+”|‘[^’\n]+’|`[^`\n]+`)"""
_NAME = rf"(?:{_QUOTED}|(?!(?:at|of|in|for|and|is|are)\b)\w+)"
_WORD = rf"(?:{_QUOTED}|(?!(?i:at|of|in|for|and|is|are|the|what|they|these|all|flows|amounts|x?irr|npv)\b)[^\W\d]\w*)"
_SEVERAL_QUOTED = rf"{_QUOTED}(?:(?:,|,?\ and)\ {_QUOTED})*"
_SEVERAL = rf"{_WORD}(?:,\ {_QUOTED}|\ and\ {_WORD}){{0,20}}"
_CHOICE = re.compile(
    rf"""(?:,\ ?)?(?<!\w)(?:(?:using|use|with|from|in|on|and)\ )?(?:the\ )?(?P<words>
        (?P<switch>{"|".join(_SWITCHES).replace(" ", "[ ]").replace("[[ ]-]", "[ -]")})\b
      | (?:(?P<sign>minus|plus)\ )?(?:column|row)\ (?P<column>{_NAME})
      | sheet\ (?P<sheet>{_NAME})
      | only\ (?P<only>{_QUOTED})
      | (?P<list>outflows|without|keeping)\ (?P<labels>{_SEVERAL_QUOTED})
      | outflows\ are\ (?P<outflows>{_SEVERAL})
      | (?P<named>{_SEVERAL})\ (?:is\ (?:an|the)\ outflow|are\ (?:the\ )?outflows)\b(?!\ of)
    )""",
    re.IGNORECASE | re.VERBOSE,
)


class Choices(NamedTuple):
    """None is what the message leaves to the table itself."""

    columns: tuple[tuple[str, int], ...] = ()  # a heading, letter or row number, and the sign that it counts with
    sheet: str | None = None
    day_first: bool | None = None
    decimal_mark: str | None = None
    one_column: bool | None = None
    last_is_total: bool | None = None
    outflows: tuple[str, ...] = ()  # values of a column of words, as are the next two
    without: tuple[str, ...] = ()
    keeping: tuple[str, ...] = ()
    signs_as_written: bool = False
    all_outflows: bool = False
    fees_on_top: bool | None = None
    power: int | None = None  # of ten, by which the amounts are multiplied
    separate: bool | None = None
    only: str | None = None  # one of several projects
    visible_only: bool = False
    closed: bool = False
    opening_invested: bool | None = None
    message: str = ""  # all the rest, which may name a project, ask for a return or give a closing value
    words: tuple[str, ...] = ()
    spans: tuple[Span, ...] = ()


class Ambiguous(Exception):
    """A table can be read in several ways. Each of `answers`, added to the message, settles it."""

    def __init__(self, message: str, *answers: str) -> None:
        super().__init__(message)
        self.message = message
        self.answers = answers


def read_choices(text: str) -> Choices:
    choices = Choices()
    for match in _CHOICE.finditer(text):
        said = _settings(match, choices)
        choices = choices._replace(**said, words=(*choices.words, match["words"]), spans=(*choices.spans, match.span()))
    return choices._replace(message=blanked(text, choices.spans))


def listing(word: str, labels: Iterable[str]) -> str:
    """The words for a choice of values, such as `outflows "Buy", "Fee"`."""
    return f"{word} {', '.join(map(quoted, labels))}"


def blanked(text: str, spans: Iterable[Span]) -> str:
    for start, end in spans:
        text = text[:start] + " " * (end - start) + text[end:]
    return text


def _settings(match: re.Match[str], earlier: Choices) -> dict[str, Any]:
    if match["switch"]:
        return dict(setting for words, setting in _SWITCHES.items() if re.fullmatch(words, match["switch"], re.I))
    if match["column"]:
        sign = -1 if (match["sign"] or "").lower() == "minus" else 1
        return {"columns": (*earlier.columns, (_unquoted(match["column"]), sign))}
    if labels := match["labels"] or match["outflows"] or match["named"]:
        field = (match["list"] or "outflows").lower()
        names = [name for name in re.findall(rf"{_QUOTED}|\w+", labels) if name.lower() != "and"]
        return {field: (*getattr(earlier, field), *map(_unquoted, names))}
    return {field: _unquoted(match[field]) for field in ("sheet", "only") if match[field]}


def _unquoted(name: str) -> str:
    return name[1:-1].strip() if name[0] in "\"'“‘`" else name
