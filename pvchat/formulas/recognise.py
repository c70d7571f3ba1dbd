"""Tells whether a message holds a formula or calculator keys.

Every message comes through here, so ordinary English is turned away before anything else is imported.
"""

import re
from decimal import Decimal
from typing import NamedTuple

from pvchat.core.figures import Style
from pvchat.core.problems import Span, Unclear
from pvchat.formulas.request import Formula, Keys

_KEYS_HINT = re.compile(r"\b(?:i/?y|[pc]/y|i%|cpt|(?:[pf]v|pmt) ?= ?\$?[-−])")
_FORMULA_HINT = re.compile(r"[a-z](?:\(|\s\((?:\W*\d|\w+ ?=))|^\s*=|=\W?\w+\s*\(|\b[pfa]\s?[/|]\s?[pfag]\b|factor|vif")
_RATES_IN_A_ROW = re.compile(r"[\d.]+%(?: ?/ ?[\d.]+%){2,}\W*")  # `3% / 4% / 5%` are alternatives
_WORD = re.compile(r"[a-z]+")
_OPERATOR = re.compile(r"[-+*/^(×÷·−–x]|times|plus|minus|by|of|power")

# All the words that a message of plain arithmetic may hold, around the sum or inside it.
_ARITHMETIC_WORDS = frozenset(
    re.split(
        " ",
        "what whats s is are does do give gives equal equals to how much calculate calc compute evaluate work out "
        "the value result of please pls can could you me tell and now so then ok okay hi hello hey quick question "
        "thanks thank thx cheers in advance that ans x times plus minus multiplied multiply divided divide by power "
        "e k m mn bn thousand million billion lakh lakhs crore crores exp ln log sqrt",
    )
)


class Recognised(NamedTuple):
    request: Formula | Keys
    span: Span
    style: Style = Style()
    assumptions: tuple[str, ...] = ()


def recognise(text: str, previous: Decimal | None = None) -> Recognised | None:
    """The formula or keys in `text`, if any. `previous` is the last answer, which "that" stands for.

    Raises `Unclear` where there plainly is one and it cannot be read, and `Unsolvable` where it is past a limit.
    """
    lowered = text.lower()
    if _KEYS_HINT.search(lowered):
        from pvchat.formulas.keys_reader import read_keys

        if keys := read_keys(text):
            return Recognised(*keys)
    bare = _ARITHMETIC_WORDS.issuperset(_WORD.findall(lowered)) and not _RATES_IN_A_ROW.fullmatch(lowered)
    if _FORMULA_HINT.search(lowered) or (bare and _OPERATOR.search(lowered)):
        return _formula(text, previous, may_be_arithmetic=bare)
    return None


def _formula(text: str, previous: Decimal | None, *, may_be_arithmetic: bool) -> Recognised | None:
    from pvchat.formulas.formula_finder import find_formula
    from pvchat.formulas.library_calls import refuse_unread_call, with_formulas

    rewritten, remarks = with_formulas(text)
    try:
        if found := find_formula(rewritten, may_be_arithmetic):
            from pvchat.formulas.formula_reader import read_formula

            request, (start, end), style, assumptions = read_formula(found, previous)
            return Recognised(request, (start, end - len(rewritten) + len(text)), style, (*assumptions, *remarks))
    except Unclear as problem:
        if rewritten.split() == text.split():
            raise
        raise Unclear(problem.message, choices=problem.choices) from None  # its spans are of the rewritten text
    refuse_unread_call(text)
    return None
