"""Turns a formula that was found in a message into a request."""

from decimal import Decimal

from pvchat.core.figures import Style
from pvchat.core.problems import Span, Unclear
from pvchat.formulas.formula_finder import Found
from pvchat.formulas.numerals import currency_in
from pvchat.formulas.parser import parse
from pvchat.formulas.request import Formula
from pvchat.formulas.signatures import FINANCIAL
from pvchat.formulas.spelling import Speller
from pvchat.formulas.tokens import closers, tokenise
from pvchat.formulas.tree import Node, fold, formula_text, node, walk


def read_formula(found: Found, previous: Decimal | None) -> tuple[Formula, Span, Style, tuple[str, ...]]:
    """The request, where it stands in the message, its style and what was assumed."""
    speller = Speller(found.tokens, previous)
    text = speller.spell()
    if speller.doubtful:
        raise _comma_question(found, previous, speller.doubtful)
    functions = {token.name for token in found.tokens if token.kind == "function"}
    factors = any(token.kind == "factor" for token in found.tokens)
    algebra = factors or not (found.marked or functions & FINANCIAL.keys())
    assumptions = speller.assumptions[:1]
    root = parse(text, algebra)
    if "^" in text:
        closers(tokenise(root.text))  # the brackets that were added count towards the limit
        if not algebra and root.text != parse(text, True).text:
            assumptions.append("As in a spreadsheet, a minus sign is applied before ^, and powers go left to right.")
    if factors:
        root = _with_percent_signs(root, assumptions)
    elif algebra:
        _check_added_percentage(root)
    return Formula(formula_text(root)), found.span, Style(currency_in(text)), tuple(assumptions)


def _comma_question(found: Found, previous: Decimal | None, numeral: str) -> Unclear:
    message = (
        f"In a formula a comma separates arguments, so I can't tell how many numbers “{numeral[:40]}” is. "
        "Write each number without thousands separators, with a space after each comma."
    )
    try:
        joined = formula_text(parse(Speller(found.tokens, previous, join_all=True).spell()))
    except Unclear:
        return Unclear(message, spans=(found.span,))
    return Unclear(message, spans=(found.span,), choices=(joined,))


def _with_percent_signs(root: Node, assumptions: list[str]) -> Node:
    """Interest tables head their pages in percent, so (P/A, 6, 10) is at 6%."""

    def marked(rate: Node) -> Node:
        if rate.kind != "number" or currency_in(rate.name) or Decimal(rate.name) < 1:
            return rate
        if (note := f"The rate {rate.text} is read as {rate.text}%.") not in assumptions:
            assumptions.append(note)
        return node("percent", "", rate)

    def rebuilt(each: Node, parts: list[Node]) -> Node:
        if each.kind == "factor":
            parts = [*map(marked, parts[:-1]), parts[-1]]
        return node(each.kind, each.name, *parts)

    return fold(root, rebuilt)


def _check_added_percentage(root: Node) -> None:
    """1000 + 5% is 1,050 on a pocket calculator, and 1,000.05 in a spreadsheet."""
    if root.kind == "chain" and root.name[-1] in "+-" and root.parts[-1].kind == "percent":
        amount = node("chain", root.name[:-1], *root.parts[:-1])
        if any(each.kind == "percent" for each in walk(amount)) or amount.text == "1":
            return
        base, change = amount.text if len(amount.parts) == 1 else f"({amount.text})", root.parts[-1].text
        raise Unclear(
            f"Is that {change} of {base}, or just the number {change}?",
            choices=(f"={base}*(1{root.name[-1]}{change})", f"={root.text}"),
        )
