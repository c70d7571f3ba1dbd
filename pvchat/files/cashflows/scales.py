"""Finds where a table says that its amounts are in thousands or millions."""

import re
from collections.abc import Iterator

from pvchat.files.cashflows.cells import CURRENCY, Kind
from pvchat.files.cashflows.choices import POWERS, Ambiguous, Choices
from pvchat.files.cashflows.columns import Column, Selection
from pvchat.files.cashflows.grid import Row, shown
from pvchat.files.cashflows.headings import power_of_ten
from pvchat.files.cashflows.layout import Layout

_NAME = r"(?:thousand|lakh|million|crore|billion)s?"
_MONEY = rf"(?:{CURRENCY}|(?:us )?dollars|euros?|pounds|rupees)"
# In “Thousand Oaks” or “thousands of customers” the word is there, but not as a unit.
_AS_A_WORD = re.compile(rf"(?i)\b{_NAME}\b")
_AS_A_UNIT = re.compile(rf"(?i)(?:\bin|[(,]|(?<![a-z]){_MONEY}) ?{_NAME}|{_NAME} ?(?:\)|$|(?:of )?{_MONEY}(?![a-z]))")
_OF_OTHER_THINGS = re.compile(r"(?i)^\W*(?:notes?\W+)?(?:shares?|units|volumes?|quantit\w+|population|customers)\b")
_SENTENCE = re.compile(r"(?<=[a-z)])[.;] ")


def read_power(
    layout: Layout, column: Column, selection: Selection, asides: list[Row], choices: Choices, notes: list[str]
) -> int:
    """The power of ten by which the amounts of `column` are to be multiplied."""
    if choices.power is not None:
        return choices.power
    own = layout.labels(column.position)
    said = {own: power} if (power := power_of_ten(own)) else _statements(layout, selection, asides)
    if not said:
        return 0
    label, power = next(iter(said.items()))
    if len(set(said.values())) > 1 or not (label == own or any(map(_is_plain, said))):
        raise Ambiguous(
            f"In {layout.grid.name} I see {' and '.join(f'“{shown(text)}”' for text in list(said)[:3])}. "
            "What are the amounts counted in?",
            *(f"amounts in {name}" for name, each in POWERS.items() if each in (0, *said.values())),
        )
    notes.append(f"Read {column.title} in units of {10**power:,}, as the table says “{shown(label)}”.")
    return power


def _statements(layout: Layout, selection: Selection, asides: list[Row]) -> dict[str, int]:
    sentences = (part for text in dict.fromkeys(_texts(layout, selection, asides)) for part in _SENTENCE.split(text))
    return {text: power for text in sentences if (power := power_of_ten(text))}


def _texts(layout: Layout, selection: Selection, asides: list[Row]) -> Iterator[str]:
    """Titles, footnotes, the corner cell and remarks: all but the labels of other columns of figures."""
    foreign = {column.position for column in selection.others if column.kinds[Kind.NUMBER]}
    foreign |= {column.position for column, _ in selection.amounts if len(selection.amounts) > 1}
    for row in layout.above:
        yield from map(str, row.filled)
    for row in filter(None, (layout.header, layout.units, *asides)):
        alone = len(row.filled) == 1
        yield from (str(cell) for at, cell in enumerate(row.cells) if cell != "" and (alone or at not in foreign))
    for column in selection.others:
        # A description of one flow may speak of millions, where a remark or a column of units speaks for all.
        if len(remarks := set(column.sample)) <= 2:
            yield from sorted(str(cell) for cell in remarks if not re.search("[1-9]", str(cell)))


def _is_plain(text: str) -> bool:
    return not _OF_OTHER_THINGS.match(text) and bool(_AS_A_UNIT.search(text) or not _AS_A_WORD.search(text))
