"""Rewrites a call from a program, such as `npf.pmt(0.005, 360, pv=90_000)`, as a spreadsheet formula."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pvchat.core.limits import BRACKET_DEPTH
from pvchat.core.problems import Span, Unclear
from pvchat.formulas.library_values import as_formula, is_list, split_arguments
from pvchat.formulas.numerals import plain_characters
from pvchat.formulas.signatures import FINANCIAL, SIGNATURES, usage

# What libraries call each parameter, without capitals or underscores.
_ALIASES = {
    "rate": "r i ir interest interestrate discountrate", "nper": "n np periods nperiods numperiods numberofperiods",
    "pv": "presentvalue principal", "fv": "futurevalue", "pmt": "payment", "per": "period",
    "type": "when due timing pmtatbeginning", "values": "cf cfs cashflow cashflows flows amounts valuearray",
    "start_period": "start", "end_period": "end", "reinvest_rate": "reinvestmentrate", "nominal_rate": "rate",
    "effect_rate": "rate effectiverate",
}  # fmt: skip
_SEARCH_SETTINGS = frozenset({"tol", "maxiter", "silent", "raiseexceptions"})
# Where a library's NPV puts the first value.
_NPV_FROM_TODAY = frozenset({"np", "npf", "numpy", "numpy_financial", "scipy", "pyxirr", "fincal"})
_NPV_FROM_NEXT_PERIOD = frozenset({"formulajs", "formula", "worksheetfunction", "application", "excel", "_xlfn"})
_LISTS_IN_PROSE = frozenset({"CF", "CFS", "FCF", "FCFS", "NCF", "FLOWS", "CASHFLOWS", "CASH_FLOWS"})

_OPENING = re.compile(
    r"(?<![\w.$])(?P<library>(?:[a-z_]\w{0,30}(?:\(\))?(?:\.|::|->|\\)){0,6})(?P<name>[a-z_]\w{0,40}) ?\(", re.I
)
_NAMED = re.compile(r"""\s*["']?([a-z_][\w.]*)["']?\s*(?::=|=>|=|:(?![:$]|[a-z]{1,3}\$?\d))\s*(.*)""", re.I | re.DOTALL)
_WRAPPERS = re.compile(r"\b(?:print(?:ln)?|console\.(?:log|writeline)|system\.out\.println|debug\.print|float)\(", re.I)
_ASSIGNMENT = re.compile(r"<-(?=\s*[a-z])", re.I)
_GROUPED_DIGITS = re.compile(r"(?<![\w.])[\d.]+(?:_[\d.]+)+")


class Rewritten(NamedTuple):
    text: str  # padded, so that it is at least as long as the message and what follows a call stays in its place
    assumptions: tuple[str, ...]


class _Call(NamedTuple):
    library: str
    name: str
    inside: str
    span: Span
    spaced: bool  # before its bracket


def with_formulas(text: str) -> Rewritten:
    text = _ASSIGNMENT.sub("  ", plain_characters(text))
    text = _WRAPPERS.sub(lambda wrapper: "(".rjust(len(wrapper[0])), text)
    assumptions: list[str] = []
    text = _rewritten(text, assumptions, 0)
    text = _GROUPED_DIGITS.sub(lambda digits: digits[0].replace("_", "").rjust(len(digits[0])), text)
    return Rewritten(text, tuple(dict.fromkeys(assumptions)))


def refuse_unread_call(text: str) -> None:
    """Raises `Unclear` for what is plainly a call, as its arguments would make nonsense as figures of a sentence."""
    for call in _calls(plain_characters(text)):
        arguments, name = split_arguments(call.inside), call.name.upper()
        one_number = re.fullmatch(r"\W*\d{1,3}(?:,\d{3})+[\d.]*\W*", call.inside)
        coded = bool(call.library) or "[" in call.inside
        if call.spaced or not re.search(r"\d", call.inside) or (not coded and (one_number or len(arguments) < 2)):
            continue
        if name in FINANCIAL:
            flows_or_rates = name in ("NPV", "IRR", "MIRR") and not re.search("[a-z]{2}", call.inside, re.I)
            if coded or (len(arguments) > 2 and not flows_or_rates):
                raise Unclear(f"I can't read that call. Give numbers only: {usage(name)}.", spans=(call.span,))
        elif name not in _LISTS_IN_PROSE and _is_code(call, text):
            known = ", ".join(FINANCIAL)
            raise Unclear(
                f"I don't know the function {call.name}. I know {known}; or ask in words.", spans=(call.span,)
            )


def _is_code(call: _Call, text: str) -> bool:
    alone = not re.search(r"\w", text[: call.span[0]] + text[call.span[1] :])
    return bool(call.library or alone or re.search("_|[a-z][A-Z]|^[A-Z]{3}", call.name))


def _calls(text: str) -> Iterator[_Call]:
    """The outermost ones."""
    position = 0
    while opening := _OPENING.search(text, position):
        depth = 1
        for bracket in re.finditer(r"[()]", text[opening.end() :]):
            depth += 1 if bracket[0] == "(" else -1
            if not depth:
                position = opening.end() + bracket.end()
                inside, span = text[opening.end() : position - 1], (opening.start(), position)
                yield _Call(opening["library"], opening["name"], inside, span, opening[0].endswith(" ("))
                break
        else:
            return


def _rewritten(text: str, assumptions: list[str], depth: int) -> str:
    for call in reversed(list(_calls(text)) if depth < BRACKET_DEPTH else []):
        start, end = call.span
        inside = _rewritten(call.inside, assumptions, depth + 1)
        formula = _formula(call._replace(inside=inside), assumptions)
        formula = formula or f"{text[start : end - len(call.inside) - 1]}{inside})"
        text = text[:start] + formula[:-1].ljust(end - start - 1) + ")" + text[end:]
    return text


def _formula(call: _Call, assumptions: list[str]) -> str | None:
    """None for what needs no rewriting, or is no call of a known function."""
    name = call.name.upper()
    if name not in SIGNATURES or name == "DATE":
        return None
    if name not in FINANCIAL:
        return f"{name.replace('LOG', 'LN')}({call.inside})" if call.library else None
    inside = call.inside.strip()
    arguments = split_arguments(inside[1:-1] if re.fullmatch(r"\{\W*[a-z]\w*\W* *:.*\}", inside, re.I) else inside)
    named = [_NAMED.fullmatch(argument) for argument in arguments]
    is_label = len(arguments) < 2 + call.spaced and not any(is_list(each[2]) for each in named if each)
    if not call.library and (is_label or not any(named)):  # `PV(t=0)` is a label
        plain = as_formula(call.inside, typed=False)
        return f"{name}({plain})" if plain != call.inside and not call.spaced else None
    values = [
        as_formula(each[2] if each else argument, typed=bool(call.library))
        for each, argument in zip(named, arguments, strict=True)
    ]
    ordered = _in_order(name, [each and each[1] for each in named], values, call.span)
    if call.library and not all(named):
        assumptions.append(f"The arguments are taken in a spreadsheet's order: {usage(name)}.")
    return _npv(call, ordered, assumptions) if name == "NPV" else f"{name}({', '.join(ordered)})"


def _in_order(function: str, keywords: list[str | None], values: list[str], span: Span) -> list[str]:
    """Arguments with no name fill the places that the named ones leave."""
    parameters = SIGNATURES[function].names
    given: dict[str, str] = {}
    for keyword, value in zip(keywords, values, strict=True):
        word = re.sub(r"[_.]", "", keyword or "").lower()
        if word and word not in _SEARCH_SETTINGS:
            fits = (each for each in parameters if word in (each.replace("_", ""), *_ALIASES.get(each, "").split()))
            parameter = next(fits, None)
            if parameter is None or parameter in given:
                problem = f"is given its {parameter} twice" if parameter else f"has no argument “{word[:40]}”"
                raise Unclear(f"{function} {problem}: it is {usage(function)}.", spans=(span,))
            given[parameter] = value
    unnamed = [value for keyword, value in zip(keywords, values, strict=True) if not keyword]
    ordered = [given[each] if each in given else unnamed.pop(0) if unnamed else "" for each in parameters] + unnamed
    while not ordered[-1] and len(ordered) > SIGNATURES[function].least:
        ordered.pop()
    return ordered


def _npv(call: _Call, arguments: list[str], assumptions: list[str]) -> str:
    libraries = set(re.findall(r"\w+", call.library.lower()))
    spreadsheet = f"NPV({', '.join(arguments)})"
    if not libraries or libraries & _NPV_FROM_NEXT_PERIOD:
        return spreadsheet
    rate, *lists = arguments
    first, *later = [flow for each in lists for flow in (split_arguments(each[1:-1]) if is_list(each) else [each])]
    from_today = f"({first}+NPV({rate}, {', '.join(later) or 0}))"
    if libraries & _NPV_FROM_TODAY:
        assumptions.append("That library's NPV puts the first value today, where a spreadsheet's discounts it.")
        return from_today
    raise Unclear(
        "Libraries differ on NPV. Does the first value fall today, or one period from now as in a spreadsheet?",
        choices=(f"={from_today[1:-1]}", f"={spreadsheet}"),
    )
