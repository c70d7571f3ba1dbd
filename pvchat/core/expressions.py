"""Arithmetic that remembers how it was done, so that a step's text and its value cannot drift apart."""

from decimal import Decimal
from functools import lru_cache
from typing import TypeVar

from pvchat.core.figures import percent, plain, trimmed

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_SHOWN_SIGNS = {" * ": " × ", " - ": " − "}

_Text = tuple[str, int]  # arithmetic, and how tightly it binds
Letters = tuple[tuple[str, Decimal], ...]


class Expr:
    """A value, with its arithmetic as a machine reads it, as a person does, and with its powers worked out."""

    __slots__ = ("_plain", "_reduced", "_shown", "letters", "value")

    def __init__(self, value: Decimal, plain: _Text, shown: _Text, reduced: _Text, letters: Letters = ()) -> None:
        self.value, self._plain, self._shown, self._reduced = value, plain, shown, reduced
        self.letters = letters  # what a formula calls the figures in it

    def called(self, letter: str) -> "Expr":
        return Expr(self.value, self._plain, self._shown, self._reduced, ((letter, self.value),))

    @property
    def plain(self) -> str:
        return self._plain[0]

    @property
    def shown(self) -> str:
        return self._shown[0]

    @property
    def reduced(self) -> str:
        return self._reduced[0]

    def __add__(self, other: "Operand") -> "Expr":
        other = _lift(other)
        return self._join(" + ", other, self.value + other.value, _SUM, _SUM)

    def __sub__(self, other: "Operand") -> "Expr":
        other = _lift(other)
        return self._join(" - ", other, self.value - other.value, _SUM, _PRODUCT)

    def __mul__(self, other: "Operand") -> "Expr":
        other = _lift(other)
        return self._join(" * ", other, self.value * other.value, _PRODUCT, _PRODUCT)

    def __truediv__(self, other: "Operand") -> "Expr":
        other = _lift(other)
        return self._join(" / ", other, self.value / other.value, _PRODUCT, _POWER)

    def __pow__(self, other: "Operand") -> "Expr":
        other = _lift(other)
        value = self.value**other.value
        texts = _raised(self._plain, other._plain), _raised(self._shown, other._shown), _leaf(trimmed(value))
        return Expr(value, *texts, self.letters + other.letters)

    def __neg__(self) -> "Expr":
        return Expr(-self.value, _negated(self._plain), _negated(self._shown), _negated(self._reduced), self.letters)

    def __radd__(self, other: "Operand") -> "Expr":
        return _lift(other) + self

    def __rsub__(self, other: "Operand") -> "Expr":
        return _lift(other) - self

    def __rmul__(self, other: "Operand") -> "Expr":
        return _lift(other) * self

    def __rtruediv__(self, other: "Operand") -> "Expr":
        return _lift(other) / self

    def __rpow__(self, other: "Operand") -> "Expr":
        return _lift(other) ** self

    def exp(self) -> "Expr":
        return self._call("exp", self.value.exp())

    def ln(self) -> "Expr":
        return self._call("ln", self.value.ln())

    def _call(self, name: str, value: Decimal) -> "Expr":
        texts = (f"{name}({self.plain})", _ATOM), (f"{name}({self.shown})", _ATOM), _leaf(trimmed(value))
        return Expr(value, *texts, self.letters)

    def _join(self, sign: str, other: "Expr", value: Decimal, binding: int, right: int) -> "Expr":
        shown = _SHOWN_SIGNS.get(sign, sign)
        return Expr(
            value,
            _joined(self._plain, sign, other._plain, binding, right),
            _joined(self._shown, shown, other._shown, binding, right),
            _joined(self._reduced, shown, other._reduced, binding, right),
            self.letters + other.letters,
        )


Operand = Expr | Decimal | int
# A formula that takes these gives a bare figure from bare figures, and its working from expressions.
Number = TypeVar("Number", Expr, Decimal)


def number(value: Decimal | int, shown: str | None = None) -> Expr:
    value = Decimal(value)
    size = abs(value)
    shown = shown or trimmed(value, 8 if size < 1 else 6 if size < 100 else 2)
    text = _leaf(f"{shown}0" if size >= 100 and shown[-2] == "." else shown)  # cents come in pairs
    return Expr(value, _leaf(plain(value, 16)), text, text)


def percentage(value: Decimal) -> Expr:
    """A rate that is shown as a percentage."""
    return number(value, percent(value, 6))


def _leaf(text: str) -> _Text:
    return text, _SUM if text[0] == "-" else _ATOM


def _within(text: _Text, binding: int) -> str:
    return text[0] if text[1] >= binding else f"({text[0]})"


def _negated(text: _Text) -> _Text:
    return f"-{_within(text, _PRODUCT)}", _SUM


def _raised(base: _Text, exponent: _Text) -> _Text:
    return f"{_within(base, _ATOM)}^{_within(exponent, _ATOM)}", _POWER


def _joined(first: _Text, sign: str, second: _Text, binding: int, right: int) -> _Text:
    tail = f"({second[0]})" if second[0][0] == "-" else _within(second, right)
    return f"{_within(first, binding)}{sign}{tail}", binding


def _lift(operand: Operand) -> Expr:
    if isinstance(operand, int):
        return _whole_number(operand)
    return operand if isinstance(operand, Expr) else number(operand)


_whole_number = lru_cache(maxsize=64)(number)  # the 1 of (1 + i), again and again
