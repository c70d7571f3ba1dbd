"""Finds the steps of a working, and the assumptions, that a message's figures or words point at."""

import re
from collections.abc import Sequence
from decimal import Decimal

from pvchat.core.frame import Kind, Literal
from pvchat.core.reply import Step
from pvchat.language.recalling import words_of
from pvchat.language.scanning import Message

_FIGURE = re.compile(r"\d+(?:,\d{2,3})*(?:\.\d+)?")
_STEM = 5  # letters, so that `discounting` finds `Discount`
_SHORTEST_WORD = 4
_RESULT, _TITLE, _ARITHMETIC = 3, 2, 1  # what a match counts for, by where it is


def steps_pointed_at(message: Message, steps: Sequence[Step]) -> list[int]:
    """Counted from 1. Empty where the message points at none."""
    figures, stems = _figures_said(message), _stems(message)
    scores = [
        _RESULT * _count(figures, " ".join(step.lines[-1:]))
        + _TITLE * (_count(figures, step.title) + len(stems & _stems(Message(step.title))))
        + _ARITHMETIC * _count(figures, " ".join(step.lines[:-1]))
        for step in steps
    ]
    best = max(scores, default=0)
    return [place for place, score in enumerate(scores, 1) if score and 4 * score >= 3 * best]


def assumptions_pointed_at(message: Message, assumptions: Sequence[str]) -> list[str]:
    stems = _stems(message)
    return [each for each in assumptions if len(stems & _stems(Message(each))) > 1]


def _figures_said(message: Message) -> set[Decimal]:
    """As they were typed, so that 6% is 6."""
    values = (phrase.value for phrase in message.phrases if isinstance(phrase.value, Literal))
    numeric = (value for value in values if value.kind not in (Kind.PERIOD, Kind.BASIS, Kind.DATE))
    return {abs(value.number) * (100 if value.kind is Kind.PERCENT else 1) for value in numeric}


def _count(figures: set[Decimal], text: str) -> int:
    """How many of the figures the text holds. One of three digits or more may have been said roughly."""
    shown = {Decimal(figure.replace(",", "")) for figure in _FIGURE.findall(text)}
    return sum(any(said == each or (said > 99 and abs(said - each) < 1) for each in shown) for said in figures)


def _stems(message: Message) -> set[str]:
    return {word.removesuffix("s")[:_STEM] for word in words_of(message) if len(word) >= _SHORTEST_WORD}
