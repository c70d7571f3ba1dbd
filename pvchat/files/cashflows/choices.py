"""The words with which a message settles how its table is read: `column "Net"`, `day first`, `decimal comma`."""

import re
from typing import NamedTuple

from pvchat.core.problems import Span

_NAME = r""""[^"\n]+"|'[^'\n]+'|“[^”\n]+”|‘[^’\n]+’|`[^`\n]+`|(?!(?:at|of|in|for|and|is)\b)\w+"""
_CHOICE = re.compile(
    rf"""(?:,\ ?)?\b(?:(?:using|use|with|from|in|on|and)\ )?(?:the\ )?(?P<words>
        (?:(?P<sign>minus|plus)\ )?(?:column|row)\ (?P<column>{_NAME})
      | sheet\ (?P<sheet>{_NAME})
      | (?P<first>day|month)[ -]first\b
      | decimal\ (?P<mark>comma|point)s?\b
      | (?P<columns>one\ column|two\ columns)\b
      | last\ (?:row|column)\ is\ a\ (?P<last>total|flow)\b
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
        said = {group: words.lower() for group, words in match.groupdict().items() if words}
        if "column" in said:
            sign = -1 if said.get("sign") == "minus" else 1
            choices = choices._replace(columns=(*choices.columns, (_unquoted(match["column"]), sign)))
        elif "sheet" in said:
            choices = choices._replace(sheet=_unquoted(match["sheet"]))
        elif "first" in said:
            choices = choices._replace(day_first=said["first"] == "day")
        elif "mark" in said:
            choices = choices._replace(decimal_mark="," if said["mark"] == "comma" else ".")
        elif "columns" in said:
            choices = choices._replace(one_column=said["columns"] == "one column")
        else:
            choices = choices._replace(last_is_total=said["last"] == "total")
        choices = choices._replace(words=(*choices.words, match["words"]), spans=(*choices.spans, match.span()))
    return choices


def _unquoted(name: str) -> str:
    return name[1:-1].strip() if name[0] in "\"'“‘`" else name
