"""Finds where a formula starts and ends among other words, and leaves alone what only looks like one."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pvchat.core.problems import Span, Unclear
from pvchat.formulas.factor_names import worded_factor
from pvchat.formulas.numerals import is_grouped, plain_characters
from pvchat.formulas.signatures import FINANCIAL, SIGNATURES
from pvchat.formulas.tokens import OPENERS, Token, closers, tokenise

_FIGURES = frozenset({"number", "previous"})
_PROSE = frozenset({"word", "equals", "other"})
_DATE = r"\d+([-/.])\d+\1(?:\d\d|\d{4})|\d{4}([-/])\d\d?(?:\2\d\d?)?|(?:0\d|1[0-2])/(?:19|20)\d\d"
_MIXED_FRACTION = r"\d+-\d/\d ?%?|\d/\d ?%"
_SIGNED_FLOWS = r"[-+]?[^-+*/^ ]+(?: +[-+][^-+*/^ ]+){2,}"
_TIME_WORD = r"[- ]*(?:years?|yrs?|months?|weeks?|days?|payments?|periods?)\b"


class Found(NamedTuple):
    tokens: list[Token]
    span: Span
    marked: bool = False  # by an equals sign, as in a spreadsheet


def find_formula(text: str, may_be_arithmetic: bool) -> Found | None:
    """`may_be_arithmetic` says that the message has no word but those that ask for a sum."""
    text = plain_characters(text)
    message = _Message(text)
    for first, last in message.runs():
        if message.is_formula(first, last) or (may_be_arithmetic and message.is_arithmetic(first, last)):
            return message.cut(first, last)
    if re.search("factor|vif|[pfa]/[pfag]", text, re.I) and (tokens := worded_factor(text)):
        return Found(tokens, (tokens[0].start, tokens[0].end))
    return None


class _Message:
    """A run is the tokens from `first` up to `last`: operands with operators between them."""

    def __init__(self, text: str) -> None:
        self.text = text
        # The end mark also answers for position -1, so that no look to either side needs a bounds check.
        self.tokens = [*tokenise(text), Token("end", "", len(text), len(text))]
        self.closers = closers(self.tokens)
        self.figures = sum(token.kind == "number" for token in self.tokens)

    def runs(self) -> Iterator[tuple[int, int]]:
        first = 0
        while first < len(self.tokens):
            last = first if self._is_dash(first) else self._run_end(first)
            if last > first:
                yield first, last
            first = max(last, first + 1)

    def is_formula(self, first: int, last: int) -> bool:
        run = self.tokens[first:last]
        kinds = {token.kind for token in run}
        names = {token.name for token in run if token.kind == "function"}
        if "factor" in kinds and "number" in kinds:
            return True
        if self._is_marked(first):
            opens_message = first == 1 and (len(run) > 2 or kinds != {"number"}) and kinds != {"number", "percent"}
            return opens_message or any(len(name) > 1 for name in names)
        if not names or not names <= SIGNATURES.keys() or self._has_prose(run) or not kinds & {"number", "cell"}:
            return False
        alone = self._figures_in(run) == self.figures
        if not names & FINANCIAL.keys():
            return alone and names != {"DATE"}
        typed = self.text[run[0].start : run[-1].end]
        has_arguments = re.search(r"[;:]|,(?!\d{3}\))", typed)
        # Among other figures, "rate (4%, 6%)" and "NPV(-100, 60, 60) at 10%" are English.
        return bool(has_arguments) and (alone or not re.search(r"[a-z] +\(|npv\(\W?[-{\[]", typed, re.I))

    def is_arithmetic(self, first: int, last: int) -> bool:
        run = self.tokens[first:last]
        if self._figures_in(run) < self.figures:
            return False
        outside = self.tokens[:first] + self.tokens[last:]
        if any(token.kind in _FIGURES or token.kind in OPENERS for token in outside):
            return False
        if any(token.kind in _PROSE or token.kind in ("separator", "cell") for token in run):
            return False
        if sum(token.kind in _FIGURES or token.kind == "euler" for token in run) < 2:
            return False
        if any(_is_list(token.text) for token in run if token.kind == "number"):
            return False
        typed = self.text[run[0].start : run[-1].end]
        operated = any(token.kind == "operator" for token in run[1:]) or re.search(r"\d\(", typed)
        lookalike = re.fullmatch(f"{_DATE}|{_MIXED_FRACTION}|{_SIGNED_FLOWS}", typed) or _is_range(typed)
        return bool(operated) and not lookalike

    def cut(self, first: int, last: int) -> Found:
        marked = self.tokens[first - 1].kind == "equals"
        span = self.tokens[first - marked].start, self.tokens[last - 1].end
        for edge in (first - 1, last):
            token = self.tokens[edge]
            if token.kind == "operator" and not self._is_dash(edge) and self.text.count(token.text * 2) < 2:
                raise Unclear(f"“{token.text}” needs a number on each side.", spans=((token.start, token.end),))
        after = self.tokens[last]
        if after.kind == "close" and last not in self.closers.values():
            raise Unclear("The formula has one closing bracket too many.", spans=((after.start, after.end),))
        if after.start == span[1] and (after.kind in ("number", "cell", "function", "percent") or after.text in "!&<>"):
            self._refuse_sequel(after, self.tokens[last - 1])
        asking = re.match(r" *= *\?* *$", self.text[span[1] :])
        return Found(self.tokens[first:last], (span[0], len(self.text) if asking else span[1]), marked)

    @staticmethod
    def _refuse_sequel(token: Token, before: Token) -> None:
        if token.text and not (token.text == "!" and before.kind == "close"):
            raise Unclear(f"I can't follow the formula from “{token.text[:40]}” on.", spans=((token.start, token.end),))

    def _run_end(self, first: int) -> int:
        last = self._operand_end(first)
        while last > first:
            if self.tokens[last].kind == "operator":
                following = last if self._opens_remark(last) else self._operand_end(last + 1)
                following = following if following > last + 1 else last
            else:
                following = self._operand_end(last) if self._multiplies(last) else last
            if following == last:
                break
            last = following
        return last

    def _operand_end(self, first: int) -> int:
        """Where the operand at `first` ends, with its signs and its percent sign; `first` if there is none."""
        position = first
        while self.tokens[position].text in ("-", "+", "$") and position < first + 3:
            position += 1
        kind = self.tokens[position].kind
        if kind in OPENERS:
            end = self.closers.get(position, len(self.tokens) - 2) + 1
            if kind == "open" and not self._is_marked(first) and self._holds_prose(position, end):
                return first
        elif kind in _FIGURES or kind in ("cell", "euler"):
            end = position + 1
        else:
            return first
        return end + (self.tokens[end].kind == "percent")

    def _holds_prose(self, first: int, last: int) -> bool:
        """A bracket with words in it is an aside. Those of a factor are labels, as in (P/A, i=6%, n=10)."""
        position = first + 1
        while position < last:
            kind = self.tokens[position].kind
            if kind in _PROSE and self.tokens[position].text != "$":
                return True
            position = self.closers.get(position, last) if kind in ("factor", "function") else position + 1
        return False

    def _multiplies(self, position: int) -> bool:
        """Whether a product is implied before `position`, as in 500(P/A, 6%, 10) and 1000(1.05)^10."""
        before, token = self.tokens[position - 1], self.tokens[position]
        touching = before.end == token.start
        if before.kind == "cell":
            return False
        if token.kind == "open":
            return touching or self.tokens[position + 1].kind == "factor"
        return token.kind == "factor" or (touching and token.kind == "euler")

    def _is_marked(self, first: int) -> bool:
        """An equals sign before the run, that is not the one in "FV = PV(1 + r)^n"."""
        sign = self.tokens[first - 1]
        if sign.kind != "equals":
            return False
        return first == 1 or (sign.end == self.tokens[first].start and not self.text[sign.start - 1].isalnum())

    def _is_dash(self, position: int) -> bool:
        """A minus sign that is punctuation: it has a space after it, and a word or nothing on one side."""
        token = self.tokens[position]
        if token.text != "-" or self.text[token.end : token.end + 1] not in ("", " ", "-", ">"):
            return False
        return self.tokens[position - 1].kind not in ("equals", "end")

    def _opens_remark(self, position: int) -> bool:
        """As the dash does in "=PMT(5%,30,-1000) - 30 year loan"."""
        pattern = re.compile(rf" [\d.]+(?:{_TIME_WORD}|% [a-z]{{2}})", re.I)
        return self._is_dash(position) and bool(pattern.match(self.text, self.tokens[position].end))

    @staticmethod
    def _has_prose(run: list[Token]) -> bool:
        return any(token.kind in _PROSE and token.text.upper() not in ("TRUE", "FALSE") for token in run)

    @staticmethod
    def _figures_in(run: list[Token]) -> int:
        return sum(token.kind == "number" for token in run)


def _is_list(numeral: str) -> bool:
    """Whether commas part several numbers, as in 100,60,60, where 1,000 and 1,05 are one."""
    whole = re.sub(r"\.\d+$", "", re.sub(r"[^\d.,]", "", numeral))
    return "," in whole and "€" not in numeral and not is_grouped(whole) and not re.fullmatch(r"\d,\d+", whole)


def _is_range(typed: str) -> bool:
    ends = re.fullmatch(r"(\d+(?:\.\d+)?)%?-(\d+(?:\.\d+)?)%?", typed)
    return ends is not None and float(ends[1]) < float(ends[2])
