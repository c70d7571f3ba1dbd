"""A slot's value, in words that `values` reads back."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from string import ascii_lowercase

from pvchat.core.figures import Style, plain, term_words
from pvchat.core.frame import Derived, Earlier, Flows, Kind, Literal, Operation, Slot, Value
from pvchat.core.periods import period_name
from pvchat.core.quantities import Term
from pvchat.families.facts import is_calendar_year, literal_words

_SIGNS = {Operation.ADD: "+", Operation.SUBTRACT: "−", Operation.MULTIPLY: "×", Operation.DIVIDE: "/"}
_MOST_LISTED = 40


def letter(index: int) -> str:
    """Of a case or an offer, from 0."""
    return f"({ascii_lowercase[index] if index < len(ascii_lowercase) else f'case {index + 1}'})"


def value_words(value: Value, style: Style) -> str:
    if isinstance(value, Earlier):
        return f"the answer to {letter(value.case)}"
    if isinstance(value, Flows):
        return _flows_words(value, style)
    if isinstance(value, Derived):
        left, right = (
            f"({value_words(part, style)})" if isinstance(part, Derived) else value_words(part, style)
            for part in (value.left, value.right)
        )
        return f"{left} {_SIGNS[value.operation]} {right}"
    return _literal_words(value, style)


def list_words(name: str, slots: Sequence[Slot], style: Style) -> str:
    """The one-off amounts called `name`, each with its time where it has one."""
    times = {slot.group: slot.value for slot in slots if slot.name == "when"}
    replacing = {slot.group for slot in slots if slot.name == "replaces"}

    def entry(slot: Slot) -> Iterator[str]:
        first, comma, rest = value_words(slot.value, style).partition(", ")
        yield first + " instead" * (slot.group in replacing)
        yield f" at {value_words(times[slot.group], style)}" if slot.group in times else ""
        yield comma + rest

    return ", ".join("".join(entry(slot)) for slot in slots if slot.name == name)


def _literal_words(value: Literal, style: Style) -> str:
    match value.kind:
        case Kind.FLAG:
            return "yes"
        case Kind.MONEY:
            return literal_words(value, _unmistakable(style))
        case Kind.NUMBER if not is_calendar_year(value):
            return literal_words(Literal(Kind.MONEY, value.number), Style()) if value.number % 1 == 0 else _plain(value)
        case Kind.AGE:
            return f"age {_plain(value)}"
        case Kind.TIME if value.number.is_infinite():
            return "forever"
        case Kind.TIME if value.ordinal:
            return f"{period_name(value.per_year) if value.per_year else 'payment'} {_plain(value)}"
        case Kind.TIME if not value.per_year:
            return f"{_plain(value)} payments"
        case Kind.PERIOD if not value.per_year:
            return "each period"
        case Kind.PERIOD if value.number != 1:
            return f"every {term_words(Term(value.number, value.per_year))}"
        case Kind.PERIOD if value.per_year == 360:
            return "360 times a year"
        case Kind.NUMBER | Kind.FRACTION:
            return _plain(value)
    return literal_words(value, style)


def _plain(value: Literal) -> str:
    return plain(value.number, 14)


def _flows_words(flows: Flows, style: Style) -> str:
    if len(flows.amounts) > _MOST_LISTED or flows.per_year > 1:
        return f"a list of {len(flows.amounts):,} amounts"
    amounts = [_unmistakable(style).given(amount) for amount in flows.amounts]
    if flows.dates:
        return ", ".join(f"{amount} at {day}" for amount, day in zip(amounts, flows.dates, strict=True))
    if flows.first is not None:
        amounts[0] += f" at {_literal_words(Literal(Kind.TIME, Decimal(flows.first), 1, ordinal=True), style)}"
    return ", ".join(amounts)


def _unmistakable(style: Style) -> Style:
    """`45.000` reads back as thousands only in euros, and `10 500` only after a currency."""
    is_safe = {"european": style.currency == "€", "spaced": bool(style.currency)}.get(style.grouping, True)
    return style if is_safe else style._replace(grouping="western")
