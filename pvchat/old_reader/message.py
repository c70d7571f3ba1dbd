"""A message taken apart: the facts in its phrases, and a row of pieces that say what the words around them mean."""

from pvchat.core.problems import Span
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.lists import join_lists
from pvchat.old_reader.meanings import MEANINGS, Phrase
from pvchat.old_reader.phrases import phrases_at, terminals, wordings
from pvchat.language.spelling import nearest_keyword
from pvchat.old_reader.tables import tables
from pvchat.language.tokens import Token, tokenize

SENTENCE_ENDS = frozenset(".?!\n")
CLAUSE_ENDS = frozenset(",;") | SENTENCE_ENDS
_FIGURES = frozenset({"amount", "number", "list", "rate", "time", "age", "date", "rounding", "day_count", "aside"})
_MARKS_AS_TAGS = frozenset(
    {"per", "adverb", "paid", "each", "count", "range", "hence", "span", "until", "ago", "later", "from_now", "next"}
    | {"dividend", "point", "after", "zero"}
)
_NO_TAGS: frozenset[str] = frozenset()


class Piece:
    """A figure, a wording from concepts.txt, or a single other word."""

    def __init__(self, word: str, start: int, end: int, tags: frozenset[str]) -> None:
        self.word, self.start, self.end = word, start, end
        self.tags = {word, *tags}
        self.figure: Fact | None = None
        self.within: Fact | None = None  # the rate whose phrase this is part of
        self.owner: Fact | None = None  # the one figure that this word labels
        self.sentence = self.clause = 0
        self.edges = (0.0, 0.0, 0, 0)  # as in a fact: left, right, stage and side

    def has(self, *tags: str) -> bool:
        return not self.tags.isdisjoint(tags)

    @property
    def unknown(self) -> bool:
        return len(self.tags) == 1 and self.word.isalpha() and not self.within


class Message:
    def __init__(self, text: str) -> None:
        self.text = self.typed = text  # `text` may have parts of `typed` blanked out
        self.tokens = tokenize(text)
        self.corrections: dict[str, str] = {}
        ordinary = tables().ordinary
        self.words = [t.word if t.numeral or t.word in ordinary else self._corrected(t) for t in self.tokens]
        self._wordings = wordings(self.words)
        self._figure_at: dict[int, tuple[Fact, int]] = {}
        self.facts = join_lists(self._find_facts(), self.words)
        for fact in reversed(self.facts):
            fact.span = self.span(fact.start, fact.end)
            fact.text = text[slice(*fact.span)]
            if fact.kind in _FIGURES and fact.kind != "rate":
                self._figure_at[fact.start] = fact, fact.end
        self.pieces = self._cut_pieces()
        self._attach_facts()

    def span(self, start: int, end: int) -> Span:
        return self.tokens[start].start, self.tokens[end - 1].end

    def quote(self, piece: Piece) -> str:
        return self.text[slice(*self.span(piece.start, piece.end))]

    def tags(self) -> set[str]:
        return set().union(*[piece.tags for piece in self.pieces])

    def _corrected(self, token: Token) -> str:
        known = tables()
        keyword = known.respellings.get(token.word) or nearest_keyword(token.word, known.near_keywords) or token.word
        if keyword != token.word:
            self.corrections[self.text[token.start : token.end]] = keyword
        return keyword

    def _find_facts(self) -> list[Fact]:
        found, facts, index = terminals(self.tokens, self._wordings), [], 0
        while index < len(self.tokens):
            end = index + 1
            for rule, leaves in phrases_at(found, index) if found[index] else ():
                phrase = Phrase(leaves, self.tokens)
                if meant := MEANINGS[rule](phrase):
                    end = leaves[-1].end
                    for fact in meant:
                        fact.start, fact.end = index, end
                    if meant[0].kind == "rate":
                        # The words of a rate's phrase stay pieces of their own, since they may be what is asked for.
                        start = phrase.figures[0].index
                        signs = [leaf.end for leaf in leaves if leaf.terminal == "PERCENT_SIGN"]
                        self._figure_at[start] = meant[0], max(signs, default=start + 1)
                    facts += meant
                    break
            index = end
        return facts

    def _cut_pieces(self) -> list[Piece]:
        pieces, index, sentence, clause = [], 0, 0, 0
        while index < len(self.words):
            if index in self._figure_at:
                fact, end = self._figure_at[index]
                piece = Piece(
                    f"@{fact.kind}", index, end, self._tags_inside(index, end) if fact.kind == "time" else _NO_TAGS
                )
                piece.figure = fact
            else:
                piece = self._concept_at(index)
            piece.sentence, piece.clause = sentence, clause
            sentence += piece.word in SENTENCE_ENDS
            clause += piece.word in CLAUSE_ENDS
            pieces.append(piece)
            index = piece.end
        return pieces

    def _concept_at(self, index: int) -> Piece:
        """The longest wording here. One that shares its last word and runs on, as in `what size mortgage`, joins it."""
        word, end, tags = self._longest_wording(index)
        if end - index > 1:
            _, further, more = self._longest_wording(end - 1)
            if further > end and not ("NAME" in tags and ("NAME" in more or "LOAN_AMOUNT" in tags)):
                end, tags = further, tags | more
            if self.words[end - 1] in ("to", "by"):
                # `up to $300` is a new level, and `up by $300` a step.
                tags = (
                    tags - {"RISE", "FALL"} | {"changes to"}
                    if self.words[end - 1] == "to" and tags & {"RISE", "FALL"}
                    else tags
                )
                tags |= {"by"} if self.words[end - 1] == "by" and "THEN" not in tags else set()
        return Piece(word, index, end, tags)

    def _longest_wording(self, index: int) -> tuple[str, int, frozenset[str]]:
        concepts, longest = tables().concepts, (self.words[index], index + 1)
        for end, wording in enumerate(self._wordings[index], index + 1):
            if end - 1 in self._figure_at:
                break
            if wording in concepts:
                longest = wording, end
        return longest[0], longest[1], concepts.get(longest[0], _NO_TAGS)

    def _tags_inside(self, start: int, end: int) -> frozenset[str]:
        """What the payments of `12 withdrawals` are called still says something about the amount beside it."""
        tags = tables().concepts.get(self.words[end - 1], _NO_TAGS) if end - start > 1 else _NO_TAGS
        return tags & {"PAYMENTS", "PAYMENT", "ADD", "WITHDRAW", "INFLOW", "COUPON", "IN_ADVANCE_USUALLY", "MATURES"}

    def _attach_facts(self) -> None:
        position = [number for number, piece in enumerate(self.pieces) for _ in range(piece.start, piece.end)]
        kept = []
        for fact in self.facts:
            fact.first, fact.last = position[fact.start], position[fact.end - 1]
            covered = self.pieces[fact.first : fact.last + 1]
            fact.sentence = covered[0].sentence
            if fact.kind == "rate":
                for piece in covered:
                    piece.within = fact
                fact.first = fact.last = fact.first + next(n for n, piece in enumerate(covered) if piece.figure)
            elif _is_swallowed(fact, covered):
                continue
            elif not fact.owner:
                tags = [f"@{fact.kind}", *(f"@{mark}" for mark in fact.marks & _MARKS_AS_TAGS)]
                for piece in covered:
                    piece.tags.update(tags)
            kept.append(fact)
        self.facts = kept


def _is_swallowed(fact: Fact, covered: list[Piece]) -> bool:
    """In `annual worth` or `value today`, the longer wording is all that is meant."""
    piece = covered[0]
    longer = len(covered) == 1 and piece.end - piece.start > fact.end - fact.start and not piece.figure
    kept = fact.kind == "forever" or (fact.kind == "compounding" and not piece.has("PAYBACK", "ANNUITY"))
    return longer and not fact.owner and not kept and not piece.has("HOW_LONG")
