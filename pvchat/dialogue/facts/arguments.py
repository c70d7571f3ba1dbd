"""The facts of a pasted formula or of calculator keys: its arguments or its keys, under their own names."""

import re
from collections.abc import Sequence

from pvchat.core.figures import plain
from pvchat.core.problems import Unclear
from pvchat.core.reply import Fact
from pvchat.core.request import Request
from pvchat.dialogue.facts import names
from pvchat.dialogue.facts.values import quoted
from pvchat.formulas.parser import parse
from pvchat.formulas.readings import KEY_NAMES, unknown_key
from pvchat.formulas.request import Formula, Keys
from pvchat.formulas.signatures import FINANCIAL
from pvchat.formulas.tree import Node

_TIMING = "timing"
_SYNONYMS = {"rate": "I/Y", "payment": "PMT"}
_GROUPED = re.compile(r"-?\$?\d{1,3}(?:,\d{3})+(?:\.\d+)?")
_FIGURE = re.compile(r"[-\d.$%*/+^() ]+")


def argument_facts(request: Request, typed: str = "") -> tuple[Fact, ...]:
    """Empty for plain arithmetic. A key at its usual value was assumed, unless the `typed` message names it."""
    if isinstance(request, Keys):
        usual = {"PV": "0", "PMT": "0", "FV": "0", "P/Y": "1", "C/Y": str(request.py), _TIMING: "end"}
        return tuple(
            Fact(name, value, "assumed" if usual.get(name) == value and name not in typed.upper() else "said")
            for name, value in _keys(request).items()
        )
    call = _call(request)
    return tuple(Fact(name, value, "said") for name, value in _arguments(call).items() if value) if call else ()


def rewritten(request: Request, settings: Sequence[str]) -> str:
    """The message that makes these changes."""
    if isinstance(request, Keys):
        return _new_keys(request, settings)
    if not (call := _call(request)):
        raise Unclear("That formula has no named facts. Paste it again with the change.")
    arguments = _arguments(call)
    for setting in settings:
        name, value = _name_and_value(setting, list(arguments))
        is_a_list = FINANCIAL[call.name].takes_list(name)
        arguments[name] = "" if value.lower() in names.NOTHING else value if is_a_list else _figure(name, value)
    return f"={call.name}({','.join(arguments.values()).rstrip(',')})"


def _keys(keys: Keys) -> dict[str, str]:
    given = {name: plain(value) for field, name in KEY_NAMES.items() if (value := getattr(keys, field)) is not None}
    return given | {"P/Y": str(keys.py), "C/Y": str(keys.cy), _TIMING: "start" if keys.begin else "end"}


def _new_keys(keys: Keys, settings: Sequence[str]) -> str:
    """As a follow-up, since every key keeps its value until it is set again."""
    entries, asked = [], KEY_NAMES[unknown_key(keys)]
    for setting in settings:
        if (solved := names.value_for(names.SOLVE, setting)) is not None:
            asked = names.one_of({name: name for name in KEY_NAMES.values()} | _SYNONYMS, solved, "a key to compute")
            continue
        name, value = _name_and_value(setting, [*KEY_NAMES.values(), "P/Y", "C/Y", _TIMING])
        if name == _TIMING:
            entries.append(names.one_of({"start": "BGN", "end": "END"}, value, "a timing"))
        else:
            entries.append(f"{name}={'0' if value.lower() in names.NOTHING else _figure(name, value)}")
    return " ".join([*entries, f"CPT {asked}"])


def _call(request: Request) -> Node | None:
    if not isinstance(request, Formula) or not request.text.startswith("="):
        return None
    root = parse(request.text.removeprefix("="))
    return root if root.kind == "call" and root.name in FINANCIAL else None


def _arguments(call: Node) -> dict[str, str]:
    signature, texts = FINANCIAL[call.name], [part.text for part in call.parts]
    last = len(signature.names) - 1
    texts = [*texts[:last], *[""] * (last - len(texts)), ",".join(texts[last:])]
    return dict(zip(signature.names, texts, strict=True))


def _name_and_value(setting: str, known: Sequence[str]) -> tuple[str, str]:
    meanings = {other: name for other, key in _SYNONYMS.items() for name in known if name.upper() == key}
    meanings |= {names.key(name): name for name in known}
    if not (found := names.split(setting, meanings)):
        raise Unclear(f"No fact is called “{quoted(setting.split()[0])}”. You can set {names.listed(known, 'or')}.")
    return meanings[found[0]], found[1]


def _figure(name: str, value: str) -> str:
    """A comma would start another argument."""
    figure = value.replace(",", "") if _GROUPED.fullmatch(value) else value
    if not _FIGURE.fullmatch(figure):
        raise Unclear(f"For {name}, give a number or arithmetic, such as 1200 or 6%/12.")
    return figure
