"""Parses a tidied formula into a tree, and checks each function's arguments against its signature."""

from functools import lru_cache
from typing import Any

from pvchat.core.limits import BRACKET_DEPTH
from pvchat.core.problems import Unclear
from pvchat.families.rates.factors import FACTOR_LABELS
from pvchat.formulas.lalr import Unexpected, grammar
from pvchat.formulas.signatures import SIGNATURES, usage
from pvchat.formulas.tokens import Token, too_deep
from pvchat.formulas.tree import Node, fold, node

_MAY_BE_SKIPPED = frozenset({"pmt", "pv", "fv", "type", "guess", "digits"})


@lru_cache(maxsize=8)
def parse(text: str, algebra: bool = False) -> Node:
    """-2^2 and 2^3^2 are 4 and 64 in a spreadsheet, but -4 and 512 in `algebra`. The tree has brackets to say which."""
    formulas = grammar("formula")
    try:
        flat: Node = formulas.parse(formulas.scan(text), _Builder().build)
    except Unexpected as error:
        rest = text[error.position :].replace(" ", "")[:20]
        raise Unclear(f"I can't follow the formula at “{rest}”. Check its commas, signs and brackets.") from error
    if "^" not in text:
        return flat

    def bracket(each: Node, parts: list[Node]) -> Node:
        if each.kind == "chain" and each.name[0] == "^":
            return _algebraic_power(parts) if algebra else _spreadsheet_power(parts)
        return node(each.kind, each.name, *parts)

    return fold(flat, bracket)


def _spreadsheet_power(operands: list[Node]) -> Node:
    power = operands[0]
    for exponent in operands[1:]:
        power = node("chain", "^", _enclosed(power, "negative", "chain"), exponent)
    return power


def _algebraic_power(operands: list[Node]) -> Node:
    power = operands[-1]
    for base in reversed(operands[:-1]):
        negative = base.kind == "negative"
        power = node("chain", "^", base.parts[0] if negative else base, _enclosed(power, "chain"))
        if negative:
            power = node("negative", "", node("group", "", power))
    return power


def _enclosed(part: Node, *kinds: str) -> Node:
    return node("group", "", part) if part.kind in kinds else part


class _Builder:
    """A method for each rule or alias in `formula.lark`."""

    def build(self, rule: str, children: list[Any]) -> Any:
        return getattr(self, rule)(*children)

    def formula(self, root: Node) -> Node:
        return root

    def sum(self, *pieces: Node | Token) -> Node:
        operators = "".join(piece.text for piece in pieces if isinstance(piece, Token))
        return node("chain", operators, *(piece for piece in pieces if isinstance(piece, Node)))

    product = sum

    def power(self, *operands: Node) -> Node:
        if len(operands) > BRACKET_DEPTH:
            raise too_deep()
        return node("chain", "^" * (len(operands) - 1), *operands)

    def signed(self, *pieces: Node | Token) -> Node:
        *signs, operand = pieces
        assert isinstance(operand, Node)
        return node("negative", "", operand) if [sign.text for sign in signs].count("-") % 2 else operand

    def percent(self, operand: Node) -> Node:
        return node("percent", "", operand)

    def number(self, digits: Token) -> Node:
        return node("number", digits.text)

    def group(self, inner: Node) -> Node:
        return node("group", "", inner)

    def array(self, *items: Node) -> Node:
        return node("array", "", *items)

    def skipped(self) -> Node:
        return node("skipped")

    def arguments(self, *arguments: Node) -> list[Node]:
        return list(arguments)

    def call(self, opening: Token, arguments: list[Node]) -> Node:
        name = opening.name
        while arguments and arguments[-1].kind == "skipped" and len(arguments) > SIGNATURES[name].least:
            arguments.pop()
        if name in ("IRR", "MIRR") and arguments[0].kind != "array":
            arguments = _gathered(name, arguments)
        if name in ("XIRR", "XNPV"):
            arguments = _values_before_dates(name, arguments)
        _check_arguments(name, arguments)
        if SIGNATURES[name].open_ended:  # a gap in a list counts as 0
            arguments = [node("number", "0") if each.kind == "skipped" else each for each in arguments]
        return node("call", name, *arguments)

    def factor(self, opening: Token, arguments: list[Node]) -> Node:
        symbol = opening.text[1:-1]
        if symbol not in FACTOR_LABELS:
            raise Unclear(f"There is no {symbol} factor. The factors are {', '.join(FACTOR_LABELS)}.")
        counts = (2, 3) if symbol in ("P/A", "F/A") else (2,)
        if len(arguments) not in counts or any(argument.kind in ("skipped", "array") for argument in arguments):
            raise Unclear(f"A factor takes a rate and a number of periods, as in ({symbol}, 6%, 10).")
        return node("factor", symbol, *arguments)


def _gathered(name: str, arguments: list[Node]) -> list[Node]:
    """Flows typed without their braces, put into them."""
    rates = 2 if name == "MIRR" else int(_is_guess(arguments[-1]))
    flows = arguments[: len(arguments) - rates]
    if not flows or any(flow.kind in ("skipped", "array") for flow in flows):
        return arguments
    return [node("array", "", *flows), *arguments[len(flows) :]]


def _is_guess(last: Node) -> bool:
    return last.kind == "percent" or (last.kind == "number" and last.name.startswith("0."))


def _values_before_dates(name: str, arguments: list[Node]) -> list[Node]:
    """Some libraries take the dates first."""
    at = SIGNATURES[name].names.index("values")
    if len(arguments) > at + 1 and "DATE(" in arguments[at].text and "DATE(" not in arguments[at + 1].text:
        return [*arguments[:at], arguments[at + 1], arguments[at], *arguments[at + 2 :]]
    return arguments


def _check_arguments(name: str, arguments: list[Node]) -> None:
    signature = SIGNATURES[name]
    names = signature.names
    if len(arguments) < signature.least:
        raise Unclear(f"{name} needs its {names[len(arguments)]} too: {usage(name)}.")
    if len(arguments) > len(names) and not signature.open_ended:
        raise Unclear(f"{name} has too many arguments: it is {usage(name)}. Leave out any thousands separators.")
    for parameter, argument in zip(names, arguments, strict=False):
        if argument.kind == "skipped" and parameter not in _MAY_BE_SKIPPED:
            raise Unclear(f"{name} needs its {parameter}: {usage(name)}.")
        if argument.kind == "array" and not signature.takes_list(parameter):
            raise Unclear(f"The {parameter} of {name} is one number, not a list: {usage(name)}.")
