"""A run of keys as what to press, each line with what it is for."""

from collections.abc import Iterator
from decimal import Decimal

from pvchat.core.figures import plain, rounded
from pvchat.core.periods import frequency_name, period_name
from pvchat.families.hooks.keys import CONTINUOUSLY, CashFlows, TimeValue, groups
from pvchat.teaching.calculator.display import KEY_NAMES, Keyed

Press = tuple[str, str]


def presses(keyed: Keyed, before: TimeValue | None) -> list[Press]:
    """`before` is the last run of the time-value keys, whose settings still hold."""
    run = keyed.run
    entered = _time_value(run, before) if isinstance(run, TimeValue) else _cash_flows(run)
    compute = f"CPT {keyed.key}" if isinstance(run, TimeValue) else "IRR CPT" if run.rate is None else "↓ CPT"
    return [*entered, (compute, f"shows {rounded(keyed.result, keyed.places):,f}")]


def _time_value(run: TimeValue, before: TimeValue | None) -> Iterator[Press]:
    if before is None:
        yield "2nd CLR TVM", "clears the time-value keys"
    if before is None or (before.py, before.cy) != (run.py, run.cy):
        compounding = f" ↓ C/Y {run.cy} ENTER" * (run.cy != run.py)
        yield f"2nd P/Y {run.py} ENTER{compounding} 2nd QUIT", _frequencies(run)
    if run.begin != bool(before and before.begin):
        yield "2nd BGN 2nd SET 2nd QUIT", "BGN shows: payments in advance" if run.begin else "BGN goes off again"
    meanings = (
        "payments" if run.pmt != 0 else "periods",
        "percent a year" if run.py > 1 or run.cy > 1 else "percent a period",
        _direction(run.pv, "at the start"),
        _direction(run.pmt, "each period"),
        _direction(run.fv, "at the end"),
    )
    for name, value, meaning in zip(KEY_NAMES, run[:5], meanings, strict=True):
        if value is not None:
            yield f"{_figure(value)} {name}", meaning


def _frequencies(run: TimeValue) -> str:
    if run.cy == run.py:
        return "I/Y is the rate for one period" if run.py == 1 else f"{run.py} periods a year"
    often = "continuously" if run.cy == CONTINUOUSLY else frequency_name(run.cy)
    return f"{run.py} a year, compounded {often}"


def _direction(amount: Decimal | None, when: str) -> str:
    return f"{'nothing' if not amount else 'paid out' if amount < 0 else 'received'} {when}"


def _cash_flows(run: CashFlows) -> Iterator[Press]:
    period = period_name(run.per_year)
    yield "CF 2nd CLR WORK", "opens and clears the cash flows"
    yield f"{_figure(run.amounts[0])} ENTER ↓", "CF0, today"
    first = 1
    for number, (amount, count) in enumerate(groups(run.amounts), 1):
        if count == 1:
            yield f"{_figure(amount)} ENTER ↓ ↓", f"C{number:02}, {period} {first}"
        else:
            meaning = f"C{number:02} and F{number:02}, {period}s {first} to {first + count - 1}"
            yield f"{_figure(amount)} ENTER ↓ {count} ENTER ↓", meaning
        first += count
    if run.rate is not None:
        yield f"NPV {_figure(run.rate)} ENTER", f"I, percent a {period}"


def _figure(value: Decimal) -> str:
    return plain(abs(value)) + " +/-" * (value < 0)
