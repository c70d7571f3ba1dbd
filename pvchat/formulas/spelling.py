"""Respells the tokens of a formula in the one notation that the grammar reads."""

import re
from decimal import Decimal
from typing import NamedTuple

from pvchat.core.figures import plain
from pvchat.core.problems import Unclear
from pvchat.formulas.factor_names import symbol_of
from pvchat.formulas.numerals import currency_in, has_decimal_comma, is_grouped, plain_numeral
from pvchat.formulas.signatures import FINANCIAL, SIGNATURES, usage
from pvchat.formulas.tokens import OPENERS, Token, closers

_OPERATORS = {"**": "^", "to the power of": "^", "plus": "+", "minus": "-", "divided by": "/"}
_OPERATORS |= dict.fromkeys(("x", "times", "multiplied by", "of"), "*")
_TRUTHS = {"TRUE": "1", "FALSE": "0"}
_OPERAND_ENDS = frozenset({"number", "previous", "close", "percent"})
_TAKE_LISTS = frozenset({"NPV", "IRR", "MIRR", "XNPV", "XIRR", "FVSCHEDULE"})


class _Bracket(NamedTuple):
    """What the innermost bracket around a token makes of a comma."""

    closing: str = ""
    function: str = ""
    has_arguments: bool = False
    semicolons: bool = False


class Speller:
    """With `join_all`, every comma that could group thousands does; else only those that plainly do."""

    def __init__(self, tokens: list[Token], previous: Decimal | None, join_all: bool = False) -> None:
        self.tokens = _without_labels(tokens)
        self.previous = previous
        self.join_all = join_all
        self.assumptions: list[str] = []
        self.doubtful = ""  # a run of digits and commas that may be one number or several
        self._brackets = self._brackets_around()
        numerals = [(token.text, around) for token, around in zip(self.tokens, self._brackets, strict=True)]
        self._european = any(has_decimal_comma(text) and not _splits(around) for text, around in numerals)
        # Someone who writes 200,000 once does so throughout, and so does someone who writes 200000.
        runs = [text for text, around in numerals if "," in text[1:] and _splits(around)]
        self._groups = any(map(_plainly_grouped, runs))
        self._ungrouped = any(re.search(r"(?<![\d.])\d{4}", text) for text, _ in numerals)
        self._spaced = sum(map(self._follows_spaced_comma, range(len(self.tokens))))

    def spell(self) -> str:
        pieces = []
        for position, token in enumerate(self.tokens):
            implied = token.kind in ("factor", "open", "euler") and self.tokens[position - 1].kind in _OPERAND_ENDS
            pieces.append("* " * (implied and position > 0) + self._piece(position))
        return " ".join(pieces)

    def _piece(self, position: int) -> str:
        token, around = self.tokens[position], self._brackets[position]
        match token.kind:
            case "number":
                return self._numbers(position)
            case "operator":
                return _OPERATORS.get(token.text.lower(), token.text)
            case "function" if token.name in SIGNATURES:
                return f"{token.name}("
            case "factor":
                return f"({symbol_of(token.text)},"
            case "open":
                return "{" if self._opens_list(token, around) else "("
            case "close":
                return around.closing
            case "separator":
                return ","
            case "percent":
                return "%"
            case "word" if token.text.upper() in _TRUTHS and around.function in FINANCIAL:
                return _TRUTHS[token.text.upper()]
            case "euler":
                return "EXP(1)"
            case "previous" if self.previous is not None:
                digits = plain_numeral(plain(abs(self.previous)))
                return f"(-{digits})" if self.previous < 0 else digits
            case "other" if token.text == "$" and self.tokens[(position + 1) % len(self.tokens)].text == "-":
                return ""
        raise Unclear(_complaint(token, around.function), spans=((token.start, token.end),))

    def _numbers(self, position: int) -> str:
        """Digits and commas that touch: one number, or several arguments."""
        typed, around = self.tokens[position].text, self._brackets[position]
        numerals = self._split(position) if "," in typed and _splits(around) else [typed]
        percent = position + 1 < len(self.tokens) and self.tokens[position + 1].kind == "percent"
        return ",".join(
            currency_in(numeral)
            + plain_numeral(numeral, percent=percent, semicolons=around.semicolons, european=self._european)
            for numeral in numerals
        )

    def _split(self, position: int) -> list[str]:
        typed = self.tokens[position].text
        if self.join_all:
            return re.split(r",(?!\d{3}(?!\d))", typed) if self._opens_argument(position) else _split_off_zeros(typed)
        if is_grouped(_whole_part(typed)) and self._opens_argument(position):
            if _plainly_grouped(typed) or (self._groups and self._spaced):
                self.assumptions.append(f"“{typed}” is read as one number. In a spreadsheet, leave out its comma.")
                return [typed]
            if self._spaced > 1 and not self._ungrouped:
                self.doubtful = typed
        elif _plainly_grouped(typed):
            self.doubtful = typed
        return typed.split(",")

    def _opens_argument(self, position: int) -> bool:
        """Whether a sign, a bracket or a space sets the number off from the argument before."""
        before = self.tokens[position - 1]
        set_off = before.text in ("-", "+") or before.kind in OPENERS or currency_in(self.tokens[position].text)
        return bool(set_off) or self._follows_spaced_comma(position)

    def _follows_spaced_comma(self, position: int) -> bool:
        before = self.tokens[position - 1]
        return before.kind == "separator" and before.end < self.tokens[position].start

    @staticmethod
    def _opens_list(token: Token, around: _Bracket) -> bool:
        return token.text == "{" or (token.text == "[" and around.function in _TAKE_LISTS)

    def _brackets_around(self) -> list[_Bracket]:
        ends = closers(self.tokens)
        stack, around = [_Bracket()], []
        for position, token in enumerate(self.tokens):
            around.append(stack[-1])
            if token.kind == "close":
                stack.pop()
            elif token.kind in OPENERS:
                if position not in ends:
                    raise Unclear("A bracket in the formula is never closed.", spans=((token.start, token.end),))
                name = token.name if token.kind == "function" else ""
                is_list = self._opens_list(token, stack[-1])
                several = name in SIGNATURES and SIGNATURES[name].parameters != "number"
                outer = stack[-2] if stack[-1].closing == "}" else stack[-1]  # an array's semicolons are its own
                semicolons = outer.semicolons or self._holds_semicolon(position, ends)
                if is_list and semicolons:
                    semicolons = not self._commas_part_items(position, ends[position], stack[-1].semicolons)
                has_arguments = is_list or several or token.kind == "factor"
                stack.append(_Bracket("}" if is_list else ")", name, has_arguments, semicolons))
        return around

    def _commas_part_items(self, opening: int, closing: int, after_semicolons: bool) -> bool:
        """Whether the commas of an array that meets semicolons part its columns, and are not in its numbers."""
        inside = "".join(token.text for token in self.tokens[opening + 1 : closing])
        widths = {row.count(",") for row in re.split("[;|]", inside)}
        if "\\" in inside or "(" in inside or len(widths) > 1 or widths == {0}:
            return False
        if not re.search("[;|]", inside):
            return True
        has_points = any(re.search(r"\.(?:\d\d?|\d{4,})(?!\d)", token.text) for token in self.tokens)
        if _plainly_grouped(inside) or re.search(r"\.\d{3},", inside):
            return False
        if after_semicolons and widths == {1} and not has_points:
            self.assumptions.append("With semicolons between the arguments, the array's commas are decimal commas.")
            return False
        self.assumptions.append("As in a spreadsheet, the array's commas part its columns. It is read row by row.")
        return True

    def _holds_semicolon(self, opening: int, ends: dict[int, int]) -> bool:
        position = opening + 1
        while position < ends[opening] and self.tokens[position].text != ";":
            position = ends.get(position, position) + 1
        return position < ends[opening]


def _without_labels(tokens: list[Token]) -> list[Token]:
    """Drops the labels of (P/A, g=4%, i=8%, n=10), where they come in the usual order."""
    labels = [at for at in range(1, len(tokens)) if tokens[at].kind == "equals"]
    order = "".join(tokens[at - 1].text.lower() for at in labels)
    if not any(token.kind == "factor" for token in tokens) or not re.fullmatch("(?:g?[ir]?n|[ir])*", order):
        return tokens
    dropped = {*labels, *(at - 1 for at in labels)}
    return [token for position, token in enumerate(tokens) if position not in dropped]


def _splits(around: _Bracket) -> bool:
    return around.has_arguments and not around.semicolons


def _whole_part(numeral: str) -> str:
    return re.sub(r"^\D+|(?:\.\d+)?[^\d,]*$", "", numeral)


def _plainly_grouped(numeral: str) -> bool:
    """Nobody types an argument as 000, or follows $1 with 500."""
    return bool(re.search(r",0\d\d(?!\d)", numeral) or (currency_in(numeral) and is_grouped(_whole_part(numeral))))


def _split_off_zeros(numeral: str) -> list[str]:
    return re.split(r",(?!0\d\d(?!\d))", numeral)


def _complaint(token: Token, function: str) -> str:
    typed = token.text[:40]
    match token.kind:
        case "cell":
            return f"I can't see your sheet, so I don't know what is in {typed.upper()}. Put the numbers in its place."
        case "function":
            return f"I don't know the function {token.name}. I know {', '.join(FINANCIAL)}; or ask in words."
        case "previous":
            return f"There is no earlier answer for “{typed}” to stand for. Put the number in its place."
    return f"I can't read “{typed}” in the formula. " + (
        f"Give numbers only: {usage(function)}." if function in SIGNATURES else "Give numbers only."
    )
