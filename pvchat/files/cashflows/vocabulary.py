"""Looks cells up in `words.toml`."""

import re
import tomllib
import unicodedata
from collections.abc import Collection
from enum import StrEnum, auto
from functools import cache, lru_cache
from pathlib import Path

from pvchat.files.cashflows.grid import Cell
from pvchat.files.cashflows.time_cells import MONTHS

LONGEST_LABEL = 100
_WORDS = tomllib.loads(Path(__file__).with_name("words.toml").read_text(encoding="utf-8"))


class Move(StrEnum):
    """What a row does with the money."""

    BUY = auto()
    SELL = auto()
    CONTRIBUTION = auto()
    DISTRIBUTION = auto()
    DEPOSIT = auto()
    WITHDRAWAL = auto()
    INFLOW = auto()
    OUTFLOW = auto()
    INCOME = auto()
    CHARGE = auto()
    VALUE = auto()  # what is still held, counted as if it were sold
    UNSURE = auto()


@lru_cache(maxsize=4096)
def words_of(cell: Cell) -> str:
    """A cell's words in lower case, without accents or punctuation."""
    if not isinstance(cell, str):
        return ""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell[:LONGEST_LABEL])
    if not text.isascii():
        letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
        text = unicodedata.normalize("NFC", "".join(letters))  # puts Korean syllables together again
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))


@cache
def phrases(section: str, name: str) -> frozenset[str]:
    return frozenset(map(words_of, _WORDS[section][name].split(",")))


def heads(heading: Cell, *names: str) -> bool:
    """Whether a heading holds a phrase from any of those lists."""
    words = f" {words_of(heading)} "
    return any(f" {phrase} " in words for name in names for phrase in phrases("headings", name))


def labels_row(cell: Cell, name: str) -> bool:
    """Whether a cell is a phrase of that list, as `Closing balance at 31 March` is."""
    return isinstance(cell, str) and _without_filler(cell) in phrases("rows", name)


def holds_word(cell: Cell, name: str) -> bool:
    return not phrases("rows", name).isdisjoint(words_of(cell).split())


def moves_of(labels: Collection[str]) -> dict[str, Move | None]:
    """What each of a column's values does, or None where that is not known."""
    for pair in _WORDS["letters"]:
        if {label.lower() for label in labels} == pair.keys():
            return {label: Move(pair[label.lower()]) for label in labels}
    return {label: move_of(label) for label in labels}


def move_of(label: str) -> Move | None:
    found = {exact_move(label)} - {None} or {_moves()[phrase] for phrase in _any_move().findall(words_of(label))}
    if found == {Move.SELL, Move.INCOME}:  # “sale proceeds”
        return Move.SELL
    return found.pop() if len(found) == 1 and Move.UNSURE not in found else None


def exact_move(label: str) -> Move | None:
    words = words_of(label)
    return _moves("whole_cells").get(words) or _moves().get(words)


@cache
def _moves(section: str = "moves") -> dict[str, Move]:
    return {phrase: Move(name) for name in _WORDS[section] for phrase in phrases(section, name)}


@cache
def _any_move() -> re.Pattern[str]:
    return re.compile(rf"\b(?:{'|'.join(sorted(_moves(), key=len, reverse=True))})\b")


@lru_cache(maxsize=4096)
def _without_filler(cell: str) -> str:
    words = re.sub(r"\d+(?:st|nd|rd|th)?", " ", words_of(cell)).split()
    filler = phrases("rows", "filler")
    return " ".join(word for word in words if word not in filler and word not in MONTHS)
