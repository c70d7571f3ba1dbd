"""What the calculator shows for a run of keys, and the fewest digits that need be typed to get it."""

from decimal import Decimal
from typing import NamedTuple, TypeVar

from pvchat.core.figures import plain, rounded
from pvchat.core.flows import Listed
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import ZERO
from pvchat.families import registry
from pvchat.families.hooks.keys import CashFlows, Run, TimeValue
from pvchat.finance.appraisal import internal_rates
from pvchat.formulas.recognise import recognise

KEY_NAMES = ("N", "I/Y", "PV", "PMT", "FV")
_AS_GIVEN = 4  # a figure with no more decimals than this is typed in full
_PLACES = (2, 4, 6, 8, 10, 12)

_Entry = TypeVar("_Entry", Decimal, Decimal | None)


class Keyed(NamedTuple):
    run: Run  # with its figures as they are typed
    key: str  # the one that is computed
    result: Decimal  # a rate is in percent
    places: int  # of the result that are worth showing


def keyed(run: Run) -> Keyed:
    """Raises `Unsolvable` or `Unclear` where the calculator would show an error."""
    key = _computed_key(run)
    is_factor = isinstance(run, TimeValue) and key != "N" and {abs(each) for each in run[2:5] if each} == {1}
    places = 4 if key in ("I/Y", "IRR") else 6 if is_factor else 2
    typed = [_typed(run, entered) for entered in _PLACES]
    shown = rounded(_result(typed[-1]), places)
    return next(Keyed(each, key, result, places) for each in typed if rounded(result := _result(each), places) == shown)


def one_line(run: TimeValue) -> str:
    """As pvchat reads keys."""
    entries = [f"{name}={plain(value)}" for name, value in zip(KEY_NAMES, run[:5], strict=True) if value is not None]
    entries += [f"P/Y={run.py}"] * (run.py > 1 or run.cy > 1) + [f"C/Y={run.cy}"] * (run.cy != run.py)
    return " ".join([*entries, *["BGN"] * run.begin, "CPT", _computed_key(run)])


def _computed_key(run: Run) -> str:
    if isinstance(run, CashFlows):
        return "IRR" if run.rate is None else "NPV"
    return KEY_NAMES[run.index(None)]


def _result(run: Run) -> Decimal:
    if isinstance(run, TimeValue):
        if not (read := recognise(one_line(run))):
            raise Unsolvable("These keys cannot be read.")
        return registry.solve(read.request).answers[0].value * (100 if run.iy is None else 1)
    if run.rate is None:
        rates = internal_rates((Listed(run.amounts),), 1)
        if len(rates) != 1:
            raise Unsolvable("The calculator would show only one of the rates.")
        return rates[0] * 100
    worth = ZERO
    for amount in reversed(run.amounts):
        worth = amount + worth / (1 + run.rate / 100)
    return worth


def _typed(run: Run, places: int) -> Run:
    if isinstance(run, CashFlows):
        amounts = tuple(_short(amount, places) for amount in run.amounts)
        return run._replace(amounts=amounts, rate=_short(run.rate, places + 2))
    n, iy = _short(run.n, places + 2), _short(run.iy, places + 2)
    return run._replace(n=n, iy=iy, pv=_short(run.pv, places), pmt=_short(run.pmt, places), fv=_short(run.fv, places))


def _short(figure: _Entry, places: int) -> _Entry:
    if figure is None:
        return None
    as_given = rounded(figure, _AS_GIVEN)
    return as_given if as_given == rounded(figure, _PLACES[-1]) else rounded(figure, places)
