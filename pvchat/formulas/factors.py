"""The interest factors of engineering economy: (X/Y, i, n) turns an amount Y into its equivalent X."""

from collections.abc import Callable
from typing import NamedTuple

from pvchat.core.expressions import Expr
from pvchat.core.figures import percent, trimmed
from pvchat.core.problems import Unsolvable
from pvchat.core.solution import Working


class Factor(NamedTuple):
    formula: str
    value: Callable[[Expr, Expr], Expr]
    spreadsheet: str
    formula_at_zero: str
    value_at_zero: Callable[[Expr], Expr]


def _series(i: Expr, n: Expr) -> Expr:
    return ((1 + i) ** n - 1) / i


_FACTORS = {
    "F/P": Factor("(1 + i)^n", lambda i, n: (1 + i) ** n, "FV({i},{n},0,-1)", "1^n", lambda n: 1**n),
    "P/F": Factor("(1 + i)^−n", lambda i, n: (1 + i) ** -n, "PV({i},{n},0,-1)", "1^n", lambda n: 1**n),
    "F/A": Factor("((1 + i)^n − 1) / i", _series, "FV({i},{n},-1)", "n", lambda n: n),
    "A/F": Factor(
        "i / ((1 + i)^n − 1)", lambda i, n: i / ((1 + i) ** n - 1), "PMT({i},{n},0,-1)", "1 / n", lambda n: 1 / n
    ),
    "P/A": Factor("(1 − (1 + i)^−n) / i", lambda i, n: (1 - (1 + i) ** -n) / i, "PV({i},{n},-1)", "n", lambda n: n),
    "A/P": Factor(
        "i / (1 − (1 + i)^−n)", lambda i, n: i / (1 - (1 + i) ** -n), "PMT({i},{n},-1)", "1 / n", lambda n: 1 / n
    ),
    "P/G": Factor(
        "((1 + i)^n − 1 − i × n) / (i^2 × (1 + i)^n)",
        lambda i, n: ((1 + i) ** n - 1 - i * n) / (i**2 * (1 + i) ** n),
        "(PV({i},{n},-1,{n})/{i})",
        "n × (n − 1) / 2",
        lambda n: n * (n - 1) / 2,
    ),
    "A/G": Factor(
        "1 / i − n / ((1 + i)^n − 1)",
        lambda i, n: 1 / i - n / ((1 + i) ** n - 1),
        "(1/{i}-{n}/((1+{i})^{n}-1))",
        "(n − 1) / 2",
        lambda n: (n - 1) / 2,
    ),
    "F/G": Factor(
        "(((1 + i)^n − 1) / i − n) / i",
        lambda i, n: (_series(i, n) - n) / i,
        "((FV({i},{n},-1)-{n})/{i})",
        "n × (n − 1) / 2",
        lambda n: n * (n - 1) / 2,
    ),
}
_MEANINGS = {
    "P": "a sum today",
    "F": "a sum at the end",
    "A": "a level payment each period",
    "G": "payments of 0, 1, 2 and so on",
}


def factor(work: Working, symbol: str, rates: list[Expr], n: Expr) -> Expr:
    """`rates` is the interest rate, after the growth rate if the series is geometric."""
    if n.value < 0 or (not n.value and symbol[0] == "A"):
        raise Unsolvable(f"The {symbol} factor needs a number of periods above 0.")
    i, entry = rates[-1], _FACTORS[symbol]
    source = _MEANINGS[symbol[-1]]
    if len(rates) == 2:
        formula, value = _geometric(symbol, rates[0], i, n)
        source = "the first of a series of growing payments"
    elif i.value:
        formula, value = entry.formula, entry.value(i, n)
    else:
        formula, value = entry.formula_at_zero, entry.value_at_zero(n)
    title = f"({symbol}, {', '.join(percent(rate.value) for rate in rates)}, {trimmed(n.value)})"
    why = f"This factor turns {source} into {_MEANINGS[symbol[0]]} of the same worth."
    return work.step(title, f"{symbol} = {formula}", value, why=why)


def factor_spreadsheet(symbol: str, arguments: list[str], values: list[Expr]) -> str | None:
    """`arguments` are bracketed wherever they are more than a number."""
    *growth, i, n = arguments
    if growth:
        payment, rate = (f"-1/(1+{growth[0]})", f"(1+{i})/(1+{growth[0]})-1")
        present = f"PV({rate},{n},{payment})"
        return present if symbol == "P/A" else f"FV({i},{n},0,-{present})"
    return _FACTORS[symbol].spreadsheet.format(i=i, n=n) if values[0].value or symbol[-1] != "G" else None


def _geometric(symbol: str, g: Expr, i: Expr, n: Expr) -> tuple[str, Expr]:
    if g.value == i.value:
        return ("n / (1 + i)", n / (1 + i)) if symbol == "P/A" else ("n × (1 + i)^(n − 1)", n * (1 + i) ** (n - 1))
    if symbol == "P/A":
        return "(1 − ((1 + g) / (1 + i))^n) / (i − g)", (1 - ((1 + g) / (1 + i)) ** n) / (i - g)
    return "((1 + i)^n − (1 + g)^n) / (i − g)", ((1 + i) ** n - (1 + g) ** n) / (i - g)
