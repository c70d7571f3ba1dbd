"""The interest factors of engineering economy: (X/Y, i, n) turns an amount Y into its equivalent X."""

from typing import NamedTuple

from pvchat.core.expressions import Expr
from pvchat.core.figures import percent, trimmed
from pvchat.core.problems import Unsolvable
from pvchat.core.solution import Working
from pvchat.finance import factors


class _Entry(NamedTuple):
    factor: factors.Factor
    at_zero: factors.Factor
    spreadsheet: str


FACTOR_LABELS = {
    "F/P": "compound amount factor",
    "P/F": "present worth factor",
    "F/A": "series compound amount factor",
    "A/F": "sinking fund factor",
    "P/A": "series present worth factor",
    "A/P": "capital recovery factor",
    "P/G": "gradient present worth factor",
    "A/G": "gradient uniform series factor",
    "F/G": "gradient future worth factor",
}
_ONE = factors.Factor("1^n", lambda i, n: 1**n)
_COUNT = factors.Factor("n", lambda i, n: n)
_SHARE = factors.Factor("1 / n", lambda i, n: 1 / n)
_MIDDLE = factors.Factor("(n − 1) / 2", lambda i, n: (n - 1) / 2)
_FACTORS = {
    "F/P": _Entry(factors.COMPOUND_AMOUNT, _ONE, "FV({i},{n},0,-1)"),
    "P/F": _Entry(factors.PRESENT_WORTH, _ONE, "PV({i},{n},0,-1)"),
    "F/A": _Entry(factors.ACCUMULATION, _COUNT, "FV({i},{n},-1)"),
    "A/F": _Entry(factors.SINKING_FUND, _SHARE, "PMT({i},{n},0,-1)"),
    "P/A": _Entry(factors.ANNUITY, _COUNT, "PV({i},{n},-1)"),
    "A/P": _Entry(factors.CAPITAL_RECOVERY, _SHARE, "PMT({i},{n},-1)"),
    "P/G": _Entry(factors.TABLE_GRADIENT, factors.GRADIENT_AT_NO_INTEREST, "(PV({i},{n},-1,{n})/{i})"),
    "A/G": _Entry(factors.TABLE_GRADIENT_PAYMENT, _MIDDLE, "(1/{i}-{n}/((1+{i})^{n}-1))"),
    "F/G": _Entry(factors.TABLE_GRADIENT_ACCUMULATION, factors.GRADIENT_AT_NO_INTEREST, "((FV({i},{n},-1)-{n})/{i})"),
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
    else:
        level = entry.factor if i.value else entry.at_zero
        formula, value = level.symbols, level.at(i, n)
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
    growing = factors.growing(at_end=symbol != "P/A", keeps_pace=g.value == i.value)
    return growing.symbols, growing.at(i, g, n)
