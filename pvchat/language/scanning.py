"""A message taken apart: its words, and the phrases among them that carry a value."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from itertools import pairwise

from pvchat.core.figures import Style
from pvchat.core.frame import Flows, Kind, Literal
from pvchat.core.problems import Span
from pvchat.language.cleaning import cleaned
from pvchat.language.matching import phrases_at, terminals, wordings
from pvchat.language.meanings import MEANINGS, Match, date_orders
from pvchat.language.spelling import nearest_keyword
from pvchat.language.tables import tables
from pvchat.language.tokens import Token, tokenize

TABLE_SIGN = "▦"
_SHORTEST_LIST = 9  # shorter runs of figures may be anything, so each of their figures is read on its own
_SHORTEST_TABLE = 5


@dataclass(frozen=True)
class Phrase:
    value: Literal | Flows
    start: int  # in tokens
    end: int
    anchor: int  # the token that stands for it: its figure, or else its last word
    span: Span  # in the text as typed
    scaled: bool = False  # by a word such as `million`
    rewordings: tuple[str, ...] = ()  # where it could be read in several ways, a plain wording of each
    malformed: bool = False
    bracketed: bool = False  # which makes it negative in a list of flows, and nowhere else

    @property
    def kind(self) -> Kind | None:
        return self.value.kind if isinstance(self.value, Literal) else None

    @property
    def is_clear(self) -> bool:
        return not (self.malformed or self.rewordings)


class Message:
    def __init__(self, text: str, table: Flows | None = None) -> None:
        """`table` holds the flows that `TABLE_SIGN` stands for."""
        self.text, self._table = text, table
        clean, places = cleaned(text)
        self.tokens = tokenize(clean)
        if places:
            for token in self.tokens:
                token.start, token.end = places[token.start], places[token.end - 1] + 1
        self.corrections: dict[str, str] = {}
        self.words = [self._spelt(token) for token in self.tokens]
        self.leaves = terminals(self.tokens, wordings(self.words))
        self._places: int | None = None
        self.phrases = self._as_lists(self._in_company(self._with_dates_settled(self._find_phrases())))

    @property
    def style(self) -> Style:
        numerals = [token.numeral for token in self.tokens if token.numeral]
        currency = next((numeral.currency for numeral in numerals if numeral.currency), "")
        groupings = [numeral.grouping for numeral in numerals if numeral.grouping]
        return Style(currency, next((each for each in groupings if each != "western"), "western"), self._places)

    def quote(self, span: Span) -> str:
        return self.text[span[0] : span[1]]

    def is_a(self, terminal: str, index: int) -> bool:
        return index < len(self.tokens) and any(leaf.terminal == terminal for leaf in self.leaves[index])

    def gap_is(self, first: Phrase, second: Phrase, *terminals: str) -> bool:
        """Whether only commas, line breaks and words of these kinds lie between the two."""
        return second.start - first.end < 3 and all(
            self.words[index] in ",\n" or any(self.is_a(terminal, index) for terminal in terminals)
            for index in range(first.end, second.start)
        )

    def _spelt(self, token: Token) -> str:
        known = tables()
        if token.numeral or token.word in known.ordinary:
            return token.word
        keyword = known.respellings.get(token.word) or nearest_keyword(token.word, known.near_keywords) or token.word
        if keyword != token.word:
            self.corrections[self.text[token.start : token.end]] = keyword
        return keyword

    def _find_phrases(self) -> list[Phrase]:
        phrases, index = [], 0
        while index < len(self.tokens):
            end = index + 1
            if self._table and self.words[index] == TABLE_SIGN:
                phrases.append(self._phrase(self._table, index, end))
            for rule, leaves in phrases_at(self.leaves, index) if self.leaves[index] else ():
                value = MEANINGS[rule](Match(leaves, self.tokens, self.leaves[leaves[-1].end]))
                if value is not None:
                    end = leaves[-1].end
                    if rule == "rounding":
                        self._places = int(value.number)
                    else:
                        phrases.append(self._phrase(value, index, end))
                    break
            index = end
        return phrases

    def _phrase(self, value: Literal | Flows, start: int, end: int) -> Phrase:
        anchor = next((index for index in range(start, end) if self.tokens[index].numeral), end - 1)
        phrase = Phrase(value, start, end, anchor, (self.tokens[start].start, self.tokens[end - 1].end))
        numeral = self.tokens[anchor].numeral
        if numeral is None:
            return phrase
        if "ambiguous" in numeral.marks and "money" in numeral.marks:
            sign = numeral.currency
            return replace(phrase, rewordings=(f"{sign}{numeral.value * 1000:,.0f}", f"{sign}{numeral.value:.4f}"))
        scaled, malformed, bracketed = (mark in numeral.marks for mark in ("scaled", "malformed", "bracketed"))
        if phrase.kind is Kind.NUMBER and self.is_a("FREQUENCY", end) and self.is_a("PAYMENTS", end + 1):
            phrase = replace(phrase, value=Literal(Kind.TIME, numeral.value))  # `36 monthly payments`
        return replace(phrase, scaled=scaled, malformed=malformed, bracketed=bracketed)

    def _with_dates_settled(self, phrases: list[Phrase]) -> list[Phrase]:
        """One date that can only be day first makes them all so."""
        orders = {each: date_orders(self.words[each.start]) for each in phrases if self.is_a("DATE", each.start)}
        possible = [order for order in (0, 1) if all(both[order] for both in orders.values())]
        if not orders or not possible:
            return phrases
        settled = []
        for phrase in phrases:
            values = list(dict.fromkeys(orders[phrase][order] for order in possible)) if phrase in orders else []
            days = tuple(str(date.fromordinal(int(value.number))) for value in values if value and values[1:])
            settled.append(replace(phrase, value=values[0], rewordings=days) if values and values[0] else phrase)
        return settled

    def _in_company(self, phrases: list[Phrase]) -> list[Phrase]:
        """What a phrase takes from its neighbour: the unit in `36 or 48 months`, and the rate in `6% monthly`."""
        for index in [*range(len(phrases) - 1), *reversed(range(len(phrases) - 1))]:
            first, second = phrases[index : index + 2]
            one, other = first.value, second.value
            if not (isinstance(one, Literal) and isinstance(other, Literal)):
                continue
            if one.kind is Kind.PERCENT and other.kind is Kind.PERIOD and first.end == second.start:
                if other.per_year == 1:
                    phrases[index] = replace(first, value=replace(one, per_year=1))
                elif self.is_a("FREQUENCY", second.start) and not self.is_a("COMPOUNDED", second.end):
                    phrases[index + 1] = replace(second, value=replace(other, after_rate=True))
            elif first.end < second.start and self.gap_is(first, second, "LIST_GAP", "RANGE_GAP"):
                if _lacks_unit(one) and other.per_year and _has_unit(other) and not other.ordinal:
                    phrases[index] = replace(first, value=replace(one, per_year=other.per_year))
                elif _lacks_unit(other) and one.ordinal and _has_unit(one):
                    phrases[index + 1] = replace(second, value=replace(other, per_year=one.per_year, ordinal=True))
        return phrases

    def _as_lists(self, phrases: list[Phrase]) -> list[Phrase]:
        """A long run of amounts, or of dates with amounts, is one phrase."""
        runs: list[list[Phrase]] = []
        for phrase in phrases:
            last = runs[-1][-1] if runs else None
            joins = last and _is_cell(last) and _is_cell(phrase) and self._are_in_a_row(last, phrase)
            if joins:
                runs[-1].append(phrase)
            else:
                runs.append([phrase])
        return [phrase for run in runs for phrase in self._joined(run)]

    def _are_in_a_row(self, first: Phrase, second: Phrase) -> bool:
        is_dated = Kind.DATE in (first.kind, second.kind) and second.start - first.end < 2
        return is_dated or self.gap_is(first, second, "LIST_GAP")

    def _joined(self, run: list[Phrase]) -> list[Phrase]:
        values = [phrase.value for phrase in run if isinstance(phrase.value, Literal)]
        amounts = tuple(value.number for value in values if value.kind is not Kind.DATE)
        days = tuple(date.fromordinal(int(value.number)) for value in values if value.kind is Kind.DATE)
        alternates = all((one.kind is Kind.DATE) != (other.kind is Kind.DATE) for one, other in pairwise(values))
        is_table = alternates and len(days) == len(amounts) >= _SHORTEST_TABLE
        repeats = self.is_a("REPEAT", run[-1].end) or self.is_a("REPEAT", run[0].start - 1)
        if any(phrase.rewordings or phrase.malformed for phrase in run) or repeats:
            return run
        if is_table or (not days and len(amounts) >= _SHORTEST_LIST):
            return [self._phrase(Flows(amounts, dates=days), run[0].start, run[-1].end)]
        return run


def _lacks_unit(value: Literal) -> bool:
    return value.kind is Kind.NUMBER and not value.per_year and 0 <= value.number <= Decimal(600)


def _has_unit(value: Literal) -> bool:
    return value.kind in (Kind.TIME, Kind.NUMBER) and value.per_year > 0 and value.number > 0


def _is_cell(phrase: Phrase) -> bool:
    return phrase.kind in (Kind.MONEY, Kind.NUMBER, Kind.DATE)
