"""Picks the calculator entries out of a message: N=360, 6.5 I/Y, BGN, CPT PMT."""

import re
from contextlib import suppress
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from pvchat.core.figures import Style, plain
from pvchat.core.limits import AMOUNT, TERM_YEARS
from pvchat.core.problems import Span, Unclear, Unsolvable
from pvchat.formulas.key_words import idle_presses, worded_settings
from pvchat.formulas.lalr import Unexpected, grammar
from pvchat.formulas.numerals import CURRENCIES, NUMERAL, plain_characters, plain_numeral
from pvchat.formulas.readings import KEY_NAMES
from pvchat.formulas.tokens import Token

_FIELDS = {
    "n": "n",
    "nper": "n",
    "pv": "pv",
    "pmt": "pmt",
    "fv": "fv",
    "p/y": "py",
    "p/yr": "py",
    "c/y": "cy",
    "c/yr": "cy",
}
_NAMES = KEY_NAMES | {"py": "P/Y", "cy": "C/Y"}
PERIODS_A_YEAR = {"year": 1, "yr": 1, "quarter": 4, "month": 12, "week": 52}
_MOST_A_YEAR = {"py": 365 * 24 * 60, "cy": int(AMOUNT)}

# "I" is a key only where it is plainly not the person asking.
_LONE_I = r"i\b(?!'| +(?!pv|fv|pmt|cpt|n\b)[a-z])"
_KEY = rf"(?:(?:i/?yr?|[pc]/yr?|nper|pmt|[pf]v|n|r(?=\s*=)|rate(?=\s*=))(?![a-z'/])|i%|{_LONE_I})"
_OPERAND = rf"{NUMERAL}(?: ?%)?"
_PATTERNS = {
    "LABEL": rf"(?<![a-z']){_KEY}(?= *[=:])",
    "KEY": rf"(?<![a-z']){_KEY}",
    "VALUE": rf"(?:[{CURRENCIES}]?[-+] ?)?{_OPERAND}(?:(?: *[*/x] *|[-+^]){_OPERAND})*(?: *\+[/|]-)?",
    "_COMPUTE": r"\b(?:cpt\b(?: *[-=]?>| *:)?|(?:comp(?:ute)?|calc(?:ulate)?|solve(?: +for)?|find|what(?:'s| +is))"
    rf"(?: +the)?(?= +{_KEY}(?! *= *[-+\d.{CURRENCIES}])))",
    "MODE": r"\b(?:bgn|beg|(?<!to )begin|beginning(?= mode)|(?<!the )end"
    r"|(?:beginning|start|end)(?= of (?:each |every |the )?(?:period|year|quarter|month)))\b",
    "_ENTER": r"[-=]?>|→|\benter\b",
    "_IS": r"[=:]|\bis\b",
    "_WHAT": r"\?+",
    "FILLER": r"[,;.|()]|\b(?:and|with|then|set|press|mode|in|on|at|the|of|each|periods?|every|payments?)\b",
    "PERIOD": rf"\b(?:{'|'.join(PERIODS_A_YEAR)})(?:s|ly)?\b",
    "WORD": r"[a-z][a-z']*|[^ ]",
}


class Entry(NamedTuple):
    field: str  # of `Keys`
    typed: str | None  # the value, or the mode; None where the key is to be computed
    span: Span
    worded: bool = False  # as “compounded monthly” is


class Entries(NamedTuple):
    entries: list[Entry]
    strays: list[Token]  # the tokens that belong to no entry, bar the likes of "and"
    presses: list[Span]  # that set nothing


def find_entries(text: str) -> Entries:
    text = re.sub(r"[\[\]]", " ", plain_characters(text))  # textbooks draw a key as [PV]
    text = re.sub(r"(?i)\bchs\b", "+/-", text)
    worded, presses = [Entry(*setting, worded=True) for setting in worded_settings(text)], idle_presses(text)
    text = blanked(text, [*presses, *(entry.span for entry in worded)])
    tokens = [Token(match.lastgroup or "", match[0], *match.span()) for match in _scanner().finditer(text)]
    found, position = Entries(worded, [], presses), 0
    while position < len(tokens):
        length, entry = _longest_entry(tokens[position : position + 4])
        if entry:
            found.entries.append(entry)
        elif tokens[position].kind in ("WORD", "PERIOD", "VALUE", "KEY", "LABEL"):
            found.strays.append(tokens[position])
        position += length
    found.entries.sort(key=lambda entry: entry.span)
    return found


def blanked(text: str, spans: list[Span]) -> str:
    letters = list(text)
    for start, end in spans:
        letters[start:end] = " " * (end - start)
    return "".join(letters)


def settings_of(entries: list[Entry]) -> dict[str, Decimal]:
    """The value given to each key, with `begin` as 1 or 0."""
    settings: dict[str, Decimal] = {}
    for entry in entries:
        if entry.typed is not None:
            value = Decimal(entry.typed.lower() != "end") if entry.field == "begin" else _value(entry, entry.typed)
            if settings.setdefault(entry.field, value) != value:
                name = _NAMES.get(entry.field, "The mode")
                raise Unclear(f"{name} is given twice, with different values. Which is it?", spans=(entry.span,))
    for field in settings.keys() & {"py", "cy"}:
        if settings[field] % 1 or not 1 <= settings[field] <= _MOST_A_YEAR[field]:
            raise Unclear(f"{_NAMES[field]} is how many times a year: a whole number such as 1, 4 or 12.")
    return settings


def asked_in(entries: list[Entry]) -> str | None:
    asked = list(dict.fromkeys(entry.field for entry in entries if entry.typed is None))
    if len(asked) > 1 or (asked and asked[0] not in KEY_NAMES):
        raise Unclear("A calculator computes one key at a time: N, I/Y, PV, PMT or FV. Which one?")
    return asked[0] if asked else None


def _longest_entry(tokens: list[Token]) -> tuple[int, Entry | None]:
    if tokens[0].kind in ("WORD", "FILLER", "PERIOD"):
        return 1, None
    for length in range(len(tokens), 0, -1):
        with suppress(Unexpected):
            parsed = grammar("keys").parse(tokens[:length], lambda _rule, children: children)
            return length, _entry(parsed, (tokens[0].start, tokens[length - 1].end))
    return 1, None


def _entry(parsed: list[Token] | Token, span: Span) -> Entry:
    if isinstance(parsed, Token):
        return Entry("begin", parsed.text, span)
    by_kind = {token.kind: token.text for token in parsed}
    key = (by_kind.get("KEY") or by_kind["LABEL"]).lower()
    return Entry(_FIELDS.get(key, "iy"), by_kind.get("VALUE"), span)


def _value(entry: Entry, typed: str) -> Decimal:
    is_rate = entry.field == "iy"
    if "%" in typed and not is_rate:
        raise Unclear(f"{_NAMES[entry.field]} is a plain number, not a percentage.", spans=(entry.span,))
    typed, changes_sign = re.subn(r" *\+[/|]-$", "", typed)
    if typed.count("%") > 1 and re.search("[*/x^]", typed):
        raise Unclear("Give I/Y as one percentage, such as I/Y=6.", spans=(entry.span,))
    text = re.sub(NUMERAL, lambda numeral: plain_numeral(numeral[0], percent=is_rate), typed.lower(), flags=re.ASCII)
    text = re.sub(f"[{CURRENCIES}% ]", "", text).replace("x", "*")
    value = _worked_out(text) if re.search(r"\d[-+*/^]", text) else Decimal(text)
    return Decimal(plain(-value if changes_sign else value))


def _worked_out(arithmetic: str) -> Decimal:
    from pvchat.formulas.evaluation import evaluate
    from pvchat.formulas.parser import parse

    evaluation = evaluate(parse(arithmetic, algebra=True).text, Style())
    if evaluation.value is None:
        raise Unsolvable(evaluation.failure)
    if abs(evaluation.value) >= AMOUNT:
        raise Unsolvable(f"That is past the limits: amounts below 10^18, and terms of up to {TERM_YEARS:,} years.")
    return evaluation.value


@cache
def _scanner() -> re.Pattern[str]:
    return re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _PATTERNS.items()), re.I | re.ASCII)
