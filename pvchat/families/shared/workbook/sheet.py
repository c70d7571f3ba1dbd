"""A sheet while it is drawn up, before its cells have addresses.

A formula is text without its equals sign. It names a labelled cell by what `given` or `working` returned, and a
cell of the table by its column: `[Flow]` in the same row, `[Flow above]`, `[Flow first]`, `[Flow last]`, `[Flow all]`.
"""

import re
from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal
from typing import Literal, NamedTuple

from pvchat.core.figures import Unit

Format = Unit | Literal["date", "whole", "factor"]
Section = Literal["Answer", "Inputs", "Working", "Search"]
Content = Decimal | int | date | str  # text is a formula
Hold = Callable[[str, str, Format], str]

HEADING_ROW = 3
FIRST_ANSWER_ROW = HEADING_ROW + 1

_HALVINGS = 44
_ATOM = re.compile(r"«\d+»|\[[^\]]+\]|[\d.]+")
_BY_ROW = re.compile(r"(?<! all)(?<! first)(?<! last)\]")


class NoModel(Exception):
    """This request has no model of its own."""


class Entry(NamedTuple):
    section: Section
    label: str
    content: Content
    format: Format
    note: str = ""


class Column(NamedTuple):
    heading: str
    format: Format
    cells: Sequence[Content]
    editable: bool = False  # its plain figures are inputs


class Sheet:
    def __init__(self, name: str) -> None:
        self.name = name
        self.entries: list[Entry] = []
        self.columns: list[Column] = []
        self._worked: dict[str, str] = {}

    def given(self, label: str, value: Decimal | int, format: Format) -> str:
        return self._add(Entry("Inputs", label, value, format))

    def optional(self, label: str, value: Decimal | int | None, format: Format) -> str:
        """An input where the question has one, and otherwise a plain 0."""
        return self.given(label, value, format) if value else "0"

    def working(self, label: str, formula: str, format: Format) -> str:
        """A cell for `formula`, unless it is one already or varies with the table's row."""
        if _ATOM.fullmatch(formula) or _BY_ROW.search(formula):
            return group(formula)
        if formula not in self._worked:
            self._worked[formula] = self._add(Entry("Working", label, formula, format))
        return self._worked[formula]

    def answer(self, label: str, formula: str, format: Format, note: str = "") -> str:
        return self._add(Entry("Answer", label, formula, format, note))

    def answer_from_afar(self, position: int) -> str:
        """How another sheet names one of this sheet's answers."""
        return f"'{self.name}'!$B${FIRST_ANSWER_ROW + position}"

    def search(self, gap: Callable[[str], str], low: Decimal | str, high: Decimal | str, format: Format) -> str:
        """Where `gap` is zero, for an equation that no spreadsheet function solves. Each try halves the range."""
        least, most = (
            self._add(Entry("Search", f"{end} figure tried", bound, format))
            for end, bound in (("Lowest", low), ("Highest", high))
        )
        above = self._add(Entry("Search", "Sign of the gap at the highest", f"SIGN({gap(most)})", "whole"))

        def is_above(figure: str) -> str:
            # An error means too low: a perpetuity has no value at a rate below its growth.
            return f"IFERROR(SIGN({gap(figure)}),0)={above}"

        formula = f"IF({is_above(least)},NA(),({least}+{most})/2)"
        for count in range(1, _HALVINGS + 1):
            attempt = self._add(Entry("Search", f"Try {count}", formula, format))
            formula = f"{attempt}+IF({is_above(attempt)},-1,1)*({most}-{least})/2^{count + 1}"
        just_below = self._add(
            Entry("Search", "Just below it", f"{attempt}-({most}-{least})/2^{_HALVINGS - 2}", format)
        )
        return self._add(Entry("Search", "Found", f"IF(ISERROR({gap(just_below)}),NA(),{attempt})", format))

    def counted_table(self, rows: int, last: str, *columns: tuple[str, Format, str, str]) -> None:
        """A table whose first column counts up to `last`. Rows after that stay blank until the inputs need them.

        Each column is a heading, a format, the formula of its first row and that of the others.
        """
        counter = columns[0][0]
        for heading, format, first, later in columns:
            shown = f'IF([{counter}]="","",{later})'
            if heading == counter:
                shown = f'IF([{counter} above]="","",IF({last},"",{later}))'
            self.columns.append(Column(heading, format, [first, *[shown] * (rows - 1)]))

    def _add(self, entry: Entry) -> str:
        self.entries.append(entry)
        return f"«{len(self.entries) - 1}»"


def inline(label: str, formula: str, format: Format) -> str:
    """Stands in for `Sheet.working` where a formula has to be whole in one cell."""
    return group(formula)


def group(formula: str) -> str:
    """The formula in brackets, unless it is one cell, one call or in brackets already."""
    return formula if _ATOM.fullmatch(formula) or re.fullmatch("[A-Z]*_", _outline(formula)) else f"({formula})"


def total(added: Sequence[str], taken: Sequence[str] = ()) -> str:
    """The sum of `added` less that of `taken`, without the terms that are 0."""
    terms = [f"+{term}" for term in added if term != "0"] + [f"-{group(term)}" for term in taken if term != "0"]
    return "".join(terms).removeprefix("+") or "0"


def product(*factors: str) -> str:
    kept = [factor for factor in factors if factor != "1"]
    if "0" in kept or len(kept) < 2:
        return "0" if "0" in kept else "".join(kept) or "1"
    return "*".join(f"({factor})" if re.search("[-+]", _outline(factor)) else factor for factor in kept)


def _outline(formula: str) -> str:
    """The formula with `_` for each pair of brackets and what they hold."""
    while (shorter := re.sub(r"\([^()]*\)", "_", formula)) != formula:
        formula = shorter
    return formula
