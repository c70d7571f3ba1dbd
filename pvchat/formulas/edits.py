"""Follow-ups to keys and formulas. As on the calculator, every key keeps its value until it is set again."""

import re
from decimal import Decimal

from pvchat.core.figures import Style, plain
from pvchat.core.problems import Unclear
from pvchat.formulas.key_entries import asked_in, find_entries, settings_of
from pvchat.formulas.keys_reader import AMOUNT_KEYS, keys_from
from pvchat.formulas.keys_solver import solve
from pvchat.formulas.readings import KEY_NAMES, reading, unknown_key
from pvchat.formulas.request import Formula, Keys

_CHANGE_TO = re.compile(r" (?:to|is|was|should be) (?=[-−$\d.])", re.I)
_PERCENTAGE = re.compile(r"\d{0,9}\.?\d{1,9} ?%")
_LEAD_INS = re.compile(
    r"and|at|with|what|how|about|if|now|try|use|using|but|instead|set|switch|"
    r"change|to|make|it|for|ok|okay|so|same|again|please|"
    r"thanks?|you|advance|are|interest|hi|quick|question|!",
    re.I,
)


def edit_keys(text: str, keys: Keys) -> Keys | None:
    """`keys` with the entries in `text` applied. None where `text` is anything else, or is a whole new problem."""
    entries, strays, _ = find_entries(_CHANGE_TO.sub(" = ", text))
    if not entries or not all(_LEAD_INS.fullmatch(token.text) for token in strays):
        return None
    changes, asked, unknown = settings_of(entries), asked_in(entries), unknown_key(keys)
    if _is_whole_problem(changes.keys() & KEY_NAMES.keys(), asked):
        return None
    settings = {field: Decimal(value) for field, value in vars(keys).items() if value is not None}
    if "py" in changes:
        del settings["cy"]
    settings |= changes
    if not asked and unknown in changes:
        others = [field for field in KEY_NAMES if field not in changes]
        raise Unclear(
            f"{KEY_NAMES[unknown]} was the key to compute. Which one should I compute now?",
            choices=tuple(reading(keys_from(settings, field)) for field in others),
        )
    if asked and asked != unknown and unknown not in changes:
        computed = solve(keys, Style()).answers[0].value
        settings[unknown] = Decimal(plain(computed * 100 if unknown == "iy" else computed))
    return keys_from(settings, asked or unknown)


def with_new_rate(text: str, formula: Formula) -> str | None:
    """After a formula with one percentage in it, `try 11%` is that formula at 11%."""
    rates = _PERCENTAGE.findall(text)
    if len(rates) != 1 or not all(map(_LEAD_INS.fullmatch, re.findall(r"\w+", _PERCENTAGE.sub("", text)))):
        return None
    edited, count = _PERCENTAGE.subn(rates[0], reading(formula))
    return edited if count == 1 else None


def _is_whole_problem(given: set[str], asked: str | None) -> bool:
    if asked is None:
        return len(given) >= len(KEY_NAMES) - 1
    return {"n", "iy"} <= given | {asked} and any(field in given for field in AMOUNT_KEYS) and len(given) > 2
