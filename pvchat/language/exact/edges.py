"""All that the sentence grammar may take at each token of a message: the word itself, or a phrase that opens there."""

import re
from bisect import bisect_left
from dataclasses import replace
from typing import NamedTuple

from pvchat.core.frame import Flows, Kind, Literal
from pvchat.core.problems import Span
from pvchat.language.exact.tables import tables
from pvchat.language.scanning import Message, Phrase

_NAME = re.compile(r'"([^"\n]+)":')
_BY_KIND = {Kind.PERCENT: "PERCENT", Kind.FRACTION: "FRACTION", Kind.DATE: "DATE"}


class Edge(NamedTuple):
    terminal: str
    end: int  # in tokens
    value: Literal | Flows | str
    span: Span


class Edges:
    """They are worked out on demand, since a loose message fails within a few words."""

    def __init__(self, message: Message) -> None:
        self.message = message
        self.names = _names(message)
        self._phrases = {phrase.start: phrase for phrase in message.phrases}
        self._found: dict[int, list[Edge]] = {}

    def at(self, index: int) -> list[Edge]:
        if index not in self._found:
            self._found[index] = self._edges(index)
        return self._found[index]

    def _edges(self, index: int) -> list[Edge]:
        token = self.message.tokens[index]
        word, span = token.word, (token.start, token.end)
        edges = [Edge(terminal, index + 1, word, span) for terminal in (word, *tables().classes.get(word, ()))]
        if index in self.names:
            edges.append(self.names[index])
        if token.numeral and not token.numeral.marks and word.isdigit() and token.numeral.value == int(word):
            count = Literal(Kind.TIME, token.numeral.value)  # of payments
            edges += [Edge("COUNT", index + 1, count, span), Edge("NTH", index + 1, replace(count, ordinal=True), span)]
        # A doubtful phrase has no edge, so no sentence gets past it.
        if (phrase := self._phrases.get(index)) and not phrase.malformed and not phrase.rewordings:
            value = phrase.value
            if isinstance(value, Literal) and value.kind is Kind.NUMBER and value.per_year:
                value = replace(value, per_year=0)  # It took its unit from a time in the next fact.
            edges += [Edge(terminal, phrase.end, value, phrase.span) for terminal in self._terminals(phrase)]
        return edges

    def _terminals(self, phrase: Phrase) -> list[str]:
        value = phrase.value
        if isinstance(value, Flows):
            return ["FLOWS"]
        if value.quote:
            return [value.quote.name]
        if value.kind is Kind.PERIOD:
            return self._of_a_period(phrase, value)
        if value.kind is Kind.TIME:
            return ["NOW" if self.message.is_a("NOW", phrase.start) else "POINT" if value.ordinal else "TIME"]
        if value.kind in (Kind.MONEY, Kind.NUMBER) and not value.ordinal:
            return ["SIGNED", *["AMOUNT"] * (value.number >= 0), *["NUMBER"] * (value.kind is Kind.NUMBER)]
        return [_BY_KIND[value.kind]] if value.kind in _BY_KIND else []

    def _of_a_period(self, phrase: Phrase, value: Literal) -> list[str]:
        """PER and YEARLY qualify the figure just before them: `1% a month`, `6% annually`."""
        message, start = self.message, phrase.start
        if not value.per_year or (phrase.end == start + 1 and any(message.is_a(u, start) for u in ("UNIT", "UNITS"))):
            return []  # A bare `month` may mean anything.
        has_figure = any(token.numeral for token in message.tokens[start : phrase.end])
        is_adverb = has_figure or message.is_a("FREQUENCY", start) or message.is_a("TIMES", start)
        terminals = ["PERIOD", *["FREQUENCY"] * is_adverb, *["AFTER_RATE"] * value.after_rate]
        if message.words[start - 1] in tables().ignored:
            return terminals
        is_per = message.is_a("EVERY", start) or message.is_a("PER_UNIT", start)
        return terminals + (["YEARLY"] if value.per_year == value.number == 1 else ["PER"] * is_per)


def _names(message: Message) -> dict[int, Edge]:
    """A case's name is any text in quotes before a colon."""
    names = {}
    for match in _NAME.finditer(message.text):
        first, end = (bisect_left(message.tokens, place, key=lambda token: token.start) for place in match.span())
        names[first] = Edge("NAME", end, match[1], match.span(1))
    return names
