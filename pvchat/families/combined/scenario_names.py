"""A few words for each of several requests, that say how it differs from the others."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, is_dataclass
from decimal import Decimal

from pvchat.core.figures import Style, percent, rate_words, rounded, time_words
from pvchat.core.periods import frequency_name, period_name
from pvchat.core.quantities import Quote, Rate, Term
from pvchat.core.request import Request

Path = tuple[str, ...]

_MOST_PHRASES = 3
_NUMBERED = "in case "
_TIMES = {"at": "after {}", "start": "starting after {}", "target": "to finish in {}", "later": "in {}"}
_AMOUNTS = {
    "principal": "on {}",
    "opening": "from {}",
    "closing": "for {}",
    "payment": "paying {}",
    "amount": "with {}",
    "extras": "with {} extra",
    "down": "with {} down",
    "balloon": "with a {} balloon",
    "fees": "with {} of fees",
    "costs": "with {} of costs",
    "price": "at a price of {}",
    "dividend": "with a dividend of {}",
}
_PERCENTAGES = {
    "rate": "at {}",
    "required": "at {}",
    "growth": "with {} growth",
    "terminal_growth": "with {} growth",
    "inflation": "with {} inflation",
    "tax": "with {} tax",
    "coupon": "with a {} coupon",
}


def scenario_names(requests: Sequence[Request], style: Style) -> list[str]:
    """Such as "at 4%" and "at 6%". Requests that differ only in what they ask get the same name."""
    facts = [dict(_facts(request, ())) for request in requests]
    varying = [path for path in dict.fromkeys(path for one in facts for path in one) if _varies(path, facts)]
    if any(path[-1] == "down" for path in varying):  # the principal only follows from it
        varying = [path for path in varying if path[-1] != "principal"]
    names = []
    for one in facts:
        phrases = (
            _phrase(path, one[path], [other.get(path) for other in facts], style) for path in varying if path in one
        )
        said = list(dict.fromkeys(filter(None, phrases)))
        names.append(" ".join(said) if _is_short(said) else "")
    if any(path[0] == "extras" for path in varying):
        names = [
            name if any("extras" in p for p in one) else f"{name} with nothing extra".strip()
            for name, one in zip(names, facts, strict=True)
        ]
    cases = [one for k, one in enumerate(facts) if one not in facts[:k]]
    asked = {(getattr(request, "ask", None), name) for request, name in zip(requests, names, strict=True)}
    if all(names) and len(asked) == len(set(requests)):
        return names
    return [f"{_NUMBERED}{cases.index(one) + 1}" for one in facts]


def are_told_apart(requests: Sequence[Request], style: Style) -> bool:
    """Whether their names say how they differ, and are not just numbers."""
    return not scenario_names(requests, style)[0].startswith(_NUMBERED)


def _is_short(phrases: list[str]) -> bool:
    """Whether they make a name that reads well: a few, and no two that open alike."""
    return len({phrase.split()[0] for phrase in phrases}) == len(phrases) <= _MOST_PHRASES


def _varies(path: Path, facts: list[dict[Path, object]]) -> bool:
    return len({one.get(path) for one in facts}) > 1


def _facts(value: object, path: Path) -> Iterator[tuple[Path, object]]:
    if is_dataclass(value):
        inner = [(f.name, getattr(value, f.name)) for f in fields(value) if f.compare and f.name != "ask"]
    elif isinstance(value, tuple) and not isinstance(value, Rate | Term):
        inner = list(zip(getattr(value, "_fields", map(str, range(len(value)))), value, strict=True))
    else:
        yield path, value
        return
    for name, part in inner:
        yield from _facts(part, (*path, name))


def _phrase(path: Path, value: object, rivals: list[object], style: Style) -> str:
    field = "extras" if path[0] == "extras" and path[-1] == "amount" else path[-1]
    match value:
        case Rate(figure, (quote, per_year)):
            if len({rival.basis for rival in rivals if isinstance(rival, Rate)}) > 1:
                return f"at {rate_words(value._replace(value=rounded(figure, 6)))}"
            return f"at {percent(figure)}" + f" per {period_name(per_year)}" * (quote is Quote.PERIODIC)
        case Term():
            return _TIMES.get(field, "for {}" if value.endless else "over {}").format(time_words(value))
        case Decimal() if "then" in path and value != rounded(value):
            return ""  # It only follows from the first part of a chain.
        case Decimal() if field in _AMOUNTS:
            return _AMOUNTS[field].format(style.given(rounded(value)))
        case Decimal() if field in _PERCENTAGES:
            return _PERCENTAGES[field].format(percent(value))
        case bool() if field == "due":
            return "paid in advance" if value else "paid in arrears"
        case int() if field == "per_year" and "basis" not in path:
            return f"paid {frequency_name(value)}"
    return ""
