"""Turns the calculator entries in a message into a request."""

import re
from dataclasses import replace
from decimal import Decimal

from pvchat.core.figures import Style
from pvchat.core.problems import Span, Unclear
from pvchat.core.quantities import ONE, ZERO
from pvchat.formulas.key_entries import PERIODS_A_YEAR, Entries, Entry, asked_in, blanked, find_entries, settings_of
from pvchat.formulas.key_words import frequencies_in, is_denied, unusable_words
from pvchat.formulas.numerals import currency_in
from pvchat.formulas.readings import KEY_NAMES, reading
from pvchat.formulas.request import Keys

AMOUNT_KEYS = ("pv", "pmt", "fv")
# What may stand between the last key and a value or a period that still belongs with the keys.
_LINKS = {"VALUE": re.compile(r"\s*"), "PERIOD": re.compile(r"(?:[\s,]|of|each|every|the|per|paid|compounded)*", re.I)}
_LIKELY_PER_PERIOD = Decimal("2.5")  # an I/Y below this was divided by the payments in a year already
_NEEDED = {"n": "What is N, the number of payments?", "iy": "What is I/Y, the yearly rate in percent?"}


def read_keys(text: str) -> tuple[Keys, Span, Style, tuple[str, ...]] | None:
    """The request, where it stands in the message, its style and what was assumed."""
    found = find_entries(text)
    entries = [entry for entry in found.entries if not entry.worded]
    given = {entry.field for entry in entries if entry.typed and entry.field in KEY_NAMES}
    if len(entries) < 3 or len(given) < 2 or not _is_calculator(entries, text):
        return None
    span = entries[0].span[0], entries[-1].span[1]
    settings = settings_of(found.entries)
    beside = blanked(text, [*found.presses, *(entry.span for entry in found.entries if entry.worded)])
    edges = [*span, *(edge for press in found.presses for edge in press)]
    span = min(edges), max(edges)
    _check_strays(found, span, beside, int(settings.get("py", ONE)))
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
    keys = keys_from(settings, asked)
    _check_words(found, text, blanked(beside, [span]), keys, "py" in settings)
    if "py" not in settings:
        said = "I/Y is the rate for each of the N periods" if keys.cy == 1 else "N counts years"
        assumptions.append(f"P/Y is 1, so {said}.")
    return keys, span, Style(currency_in(text[slice(*span)])), tuple(assumptions)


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


def _check_words(found: Entries, text: str, beside: str, keys: Keys, has_py: bool) -> None:
    """Words before or after the keys that would change the sum are never passed over."""
    modes = (entry for entry in found.entries if entry.worded or entry.field == "begin")
    if span := unusable_words(beside) or next((mode.span for mode in modes if is_denied(text, mode.span[0])), None):
        raise Unclear(
            f"I can't tell what “{text[slice(*span)]}” should change in these keys. Ask it all in words, or send them "
            "alone, with BGN for payments in advance and C/Y for the compounding.",
            spans=(span,),
            choices=(reading(keys),),
        )
    for count, span in frequencies_in(beside):
        per_period = keys.py == 1 and keys.iy is not None and abs(keys.iy) < _LIKELY_PER_PERIOD
        if count != keys.py and not per_period:
            meant = replace(keys, py=count, cy=count if keys.cy == keys.py else keys.cy)
            message = f"“{text[slice(*span)]}” does not fit P/Y={keys.py}. Which keys do you mean?"
            raise Unclear(message, spans=(span,), choices=(reading(meant), reading(keys)))
    compounding = next((entry for entry in found.entries if entry.worded and entry.field == "cy"), None)
    in_years = any(kind == "PERIOD" for kind, *_ in found.strays)  # any that does not fit was refused
    if compounding and not (has_py or in_years or keys.cy == 1 or keys.is_continuous):
        raise Unclear(
            "Does N count the periods of compounding (set P/Y), or years (set C/Y alone)?",
            spans=(compounding.span,),
            choices=(reading(replace(keys, py=keys.cy)), reading(keys)),
        )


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
