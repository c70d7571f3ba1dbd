"""Takes `/set` apart, and finds what each name means: a field, a kind of question or a figure to solve for."""

import re
from collections.abc import Iterable, Sequence
from itertools import takewhile

from pvchat.core.problems import Unclear
from pvchat.dialogue.facts.fields import Field
from pvchat.dialogue.facts.values import quoted
from pvchat.families.building import forms, slot_types

KIND, SOLVE = "kind", "solve for"
NOTHING = ("none", "no", "off", "drop")
_BEFORE_A_VALUE = re.compile(r"^(?:[=:]|(?:to|is|as)\s)\s*", re.IGNORECASE)
_LONGEST_NAME = 8  # words
# Other names for slots. Of several, the one that the question has is meant.
_SYNONYMS = {
    "amount": ("pv", "fv", "price", "pay", "get"), "principal": ("pv",), "loan": ("pv",), "loanamount": ("pv",),
    "balance": ("pv",), "presentvalue": ("pv",), "futurevalue": ("fv",), "goal": ("fv",), "interestrate": ("rate",),
    "discountrate": ("rate",), "years": ("term", "for"), "time": ("term", "for"), "term": ("term", "for"),
    "payment": ("pay", "get"), "pmt": ("pay", "get"), "deposit": ("pay", "down"), "withdrawal": ("get",),
    "income": ("get",), "growth": ("grow",), "flows": ("flow",), "payments": ("count",),
}  # fmt: skip


def settings_in(argument: str) -> list[str]:
    return [setting for part in re.split(r"[;\n]", argument) if (setting := part.strip())]


def key(name: str) -> str:
    """`Down payment`, `down-payment` and `down_payment` are one name."""
    return "".join(filter(str.isalnum, name.lower().replace("'s", ""))).removeprefix("the")


def split(setting: str, keys: Iterable[str]) -> tuple[str, str] | None:
    """The longest of `keys` that the setting opens with, and its value. A bare number is never part of a name."""
    words, known = re.sub(r"^([^\d=:]+\d?)[=:]", r"\1 ", setting, count=1).split(), set(keys)
    naming = words[:1] + list(takewhile(lambda word: not word[0].isdigit(), words[1:_LONGEST_NAME]))
    for end in range(len(naming), 0, -1):
        is_a_word = any(letter.isalpha() or letter == "#" for letter in naming[end - 1])
        if is_a_word and (name := key("".join(naming[:end]))) in known:
            return name, _BEFORE_A_VALUE.sub("", " ".join(words[end:]))
    return None


def value_for(name: str, setting: str) -> str | None:
    """What the setting gives, if it sets `KIND` or `SOLVE`."""
    found = split(setting, (key(name), key(name.split()[0])))
    return found[1] if found else None


def field_and_value(setting: str, fields: Sequence[Field]) -> tuple[Field, str]:
    meanings: dict[str, list[Field]] = {}
    for field in fields:
        synonyms = (name for name, slots in _SYNONYMS.items() if field.slot.name in slots)
        suffix = field.name.removeprefix(field.slot.label) if field.name.startswith(field.slot.label) else ""
        for name in dict.fromkeys((field.slot.name, key(field.slot.label), key(field.slot.title), *synonyms)):
            for each in dict.fromkeys((key(name), key(name + suffix))):
                meanings.setdefault(each, []).append(field)
    meanings |= {key(field.name): [field] for field in fields}
    if not (found := split(setting, meanings)):
        raise _unknown(setting, fields)
    name, value = found
    given = [field for field in meanings[name] if field.source]
    if len(given) > 1:
        raise Unclear(f"That name fits several facts. Use {listed([field.name for field in given], 'or')}.")
    return (given or meanings[name])[0], value


def kinds() -> dict[str, str]:
    """The families, by what they are called."""
    return {form.title or name: name for name, form in forms().items()}


def asks(family: str) -> dict[str, str]:
    """What the family solves for, by what it is called."""
    form, types = forms()[family], slot_types(family)
    return {form.ask_labels.get(ask) or (types[ask].label if ask in types else ask): ask for ask in form.asks}


def one_of(choices: dict[str, str], text: str, what: str) -> str:
    """The choice that `text` names, by its label, its own name or a synonym."""
    meant = (key(text), *_SYNONYMS.get(key(text), ()))
    found = [name for label, name in choices.items() if key(label) == key(text)]
    found += [name for name in meant if name in choices.values()]
    if not found:
        refusal = f"“{quoted(text)}” is not {what}. " * bool(text)
        raise Unclear(f"{refusal}Choose from {listed(list(choices), 'and')}.")
    return found[0]


def listed(names: Sequence[str], conjunction: str) -> str:
    return f"{', '.join(names[:-1])} {conjunction} {names[-1]}" if len(names) > 1 else "".join(names)


def addable(fields: Sequence[Field]) -> list[str]:
    return [field.name for field in fields if not field.source and field.stage == 1]


def _unknown(setting: str, fields: Sequence[Field]) -> Unclear:
    from difflib import get_close_matches

    words = setting.split()
    typed = " ".join(takewhile(lambda word: word[0].isalpha(), words[:-1])) or words[0]
    near = get_close_matches(typed.lower(), [field.name for field in fields], 1, 0.7)
    given = [*(field.name for field in fields if field.source), SOLVE, KIND]
    return Unclear(
        f"No fact is called “{quoted(typed)}”. You can set {listed(given, 'or')}. /set alone lists what can be added.",
        choices=tuple(f"/set {name} {' '.join(words[len(typed.split()) :])}".strip() for name in near),
    )
