"""Works out the corpus's expected figures. It shares no code with pvchat."""

import math
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

_WRITTEN_FIGURE = re.compile(r"-?\d+(?:\.(\d+))?(%?)")


class Expected(NamedTuple):
    value: float
    margin: float  # half of the last digit, where a figure was written out


def expected(formula: str) -> Expected:
    if written := _WRITTEN_FIGURE.fullmatch(formula):
        scale = 100 if written[2] else 1
        value, digits = float(formula.rstrip("%")), len(written[1] or "")
        is_exact = abs(value) < 1 and digits < 3 and not written[2]  # as a rate of 0.06 is
        return Expected(value / scale, 0 if is_exact else 0.51 * 10.0**-digits / scale)
    return Expected(float(eval(formula, dict(_NAMES))), 0)


def _present(i: float, n: float) -> float:
    return (1 - (1 + i) ** -n) / i if i else n


def _future(i: float, n: float) -> float:
    return ((1 + i) ** n - 1) / i if i else n


def _nper(i: float, debt: float, payment: float) -> float:
    return -math.log(1 - debt * i / payment) / math.log(1 + i) if i else debt / payment


def _npv(i: float, flows: Sequence[float]) -> float:
    return sum(flow / (1 + i) ** time for time, flow in enumerate(flows))


def _root(function: Callable[[float], float], low: float, high: float) -> float:
    rises = function(low) < 0
    if rises == (function(high) < 0):
        raise ValueError("the root is not between these bounds")
    for _ in range(80):
        middle = (low + high) / 2
        low, high = (middle, high) if (function(middle) < 0) == rises else (low, middle)
    return low


def _payback(flows: Sequence[float], i: float = 0) -> float:
    owed = 0.0
    for time, flow in enumerate(flows):
        value = flow / (1 + i) ** time
        if owed < 0 <= owed + value:
            return time - 1 - owed / value
        owed += value
    raise ValueError("it never pays back")


_NAMES = {
    "__builtins__": {each.__name__: each for each in (abs, sum, range, min, max, round, len, enumerate, zip, int)},
    **{name: getattr(math, name) for name in ("exp", "log", "sqrt", "ceil", "floor", "prod")},
    "a": _present,
    "s": _future,
    "nper": _nper,
    "per": lambda nominal, compounds, pays: (1 + nominal / compounds) ** (compounds / pays) - 1,
    "npv": _npv,
    "irr": lambda flows: _root(lambda i: _npv(i, flows), -0.9, 20),
    "root": _root,
    "payback": _payback,
}
