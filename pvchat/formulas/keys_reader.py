"""Turns the calculator entries in a message into a request."""

import re
from decimal import Decimal

from pvchat.core.figures import Style
from pvchat.core.problems import Span, Unclear
from pvchat.core.quantities import ONE, ZERO
from pvchat.formulas.key_entries import PERIODS_A_YEAR, Entries, Entry, asked_in, find_entries, settings_of
from pvchat.formulas.numerals import currency_in
from pvchat.formulas.readings import KEY_NAMES, reading
from pvchat.formulas.request import Keys

AMOUNT_KEYS = ("pv", "pmt", "fv")
# What may stand between the last key and a value or a period that still belongs with the keys.
_LINKS = {"VALUE": re.compile(r"\s*"), "PERIOD": re.compile(r"(?:[\s,]|of|each|every|the|per|paid|compounded)*", re.I)}
_NEEDED = {"n": "What is N, the number of payments?", "iy": "What is I/Y, the yearly rate in percent?"}


def read_keys(text: str) -> tuple[Keys, Span, Style, tuple[str, ...]] | None:
    """The request, where it stands in the message, its style and what was assumed."""
    found = find_entries(text)
    entries = found.entries
    given = {entry.field for entry in entries if entry.typed and entry.field in KEY_NAMES}
    if len(entries) < 3 or len(given) < 2 or not _is_calculator(entries, text):
        return None
    span = entries[0].span[0], entries[-1].span[1]
    settings = settings_of(entries)
    _check_strays(found, span, text, int(settings.get("py", ONE)))
    asked = asked_in(entries) or _left_out(settings)
    assumptions = []
    if settings.pop(asked, None):
        assumptions.append(f"{KEY_NAMES[asked]} is the key to compute, so the value given for it is not used.")
    for field, question in _NEEDED.items():
        if field != asked and field not in settings:
            raise Unclear(f"{question} Send the keys again with it.")
    if not settings.keys() & AMOUNT_KEYS:
        raise Unclear("Which amounts are known? Send the keys again with PV, PMT or FV.")
    if omitted := [KEY_NAMES[field] for field in AMOUNT_KEYS if field != asked and field not in settings]:
        assumptions.append(f"{' and '.join(omitted)} {'is' if len(omitted) == 1 else 'are'} not given, so 0.")
    if "py" not in settings:
        assumptions.append("P/Y is 1, so I/Y is the rate for each of the N periods.")
    return keys_from(settings, asked), span, Style(currency_in(text[slice(*span)])), tuple(assumptions)


def keys_from(settings: dict[str, Decimal], asked: str) -> Keys:
    """As on the calculator, C/Y follows P/Y unless it is set too."""
    n, iy, pv, pmt, fv = (None if field == asked else settings.get(field, ZERO) for field in KEY_NAMES)
    per_year = settings.get("py", ONE)
    return Keys(n, iy, pv, pmt, fv, int(per_year), int(settings.get("cy", per_year)), bool(settings.get("begin")))


def _is_calculator(entries: list[Entry], text: str) -> bool:
    """Textbooks also write PV=1000 and i=0.05. Only a calculator has I/Y and CPT, or all five keys with signs."""
    if any(re.search("i/?y|[pc]/y|i%|cpt", text[slice(*entry.span)], re.I) for entry in entries):
        return True
    typed = {entry.field: entry.typed or "" for entry in entries}
    if not typed.keys() >= KEY_NAMES.keys() or re.fullmatch(r"0?[.,]\d+", typed["iy"]):
        return False
    return any("-" in typed[field] for field in AMOUNT_KEYS)


def _left_out(settings: dict[str, Decimal]) -> str:
    missing = [field for field in KEY_NAMES if field not in settings]
    if len(missing) == 1:
        return missing[0]
    needed = [field for field in missing if field in _NEEDED]
    options = [] if len(needed) > 1 else needed or missing or list(KEY_NAMES)
    choices = tuple(reading(keys_from(settings, field)) for field in options)
    raise Unclear("Which key should I compute? Add CPT and the key, such as CPT FV.", choices=choices)


def _check_strays(found: Entries, span: Span, text: str, per_year: int) -> None:
    """Words among the keys, or a value or period that trails them, may change what they mean."""
    for kind, typed, start, end in found.strays:
        link = _LINKS.get(kind)
        trails = start >= span[1] and link and link.fullmatch(text, span[1], start)
        if not (span[0] <= start < span[1] or trails):
            continue
        message = f"I can't place “{typed[:40]}” among the keys. Give them like N=360 I/Y=6.5 P/Y=12 PV=250000 CPT PMT."
        if kind == "PERIOD":
            said = PERIODS_A_YEAR[re.sub("(?:s|ly)$", "", typed.lower())]
            if said == per_year:
                continue
            message = (
                f"“{typed}” does not fit P/Y={per_year}. Give N as the number of payments, I/Y as the yearly rate, "
                "and P/Y as the payments in a year: 12 if they are monthly."
            )
        raise Unclear(message, spans=((start, end),))
