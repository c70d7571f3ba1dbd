"""Places the moments of a cash-flow diagram across a page: to scale where they fit, and otherwise with gaps."""

from collections.abc import Callable, Hashable, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

_CLOSEST, _COMFORTABLE, _WIDEST = 2, 4, 12  # columns from one arrow to the next
_GAP_STEPS = 2
_MARGIN = 1


class Moment(NamedTuple):
    time: float
    received: float = 0
    paid: float = 0

    def amount(self, up: bool) -> float:
        return self.received if up else self.paid


class Spot(NamedTuple):
    moment: Moment
    column: int
    after_a_gap: bool = False


def moments_of(times: Sequence[float], amounts: Sequence[float]) -> list[Moment]:
    """From today to the last of `times`, so that cases drawn together span the same time."""
    moments = {time: Moment(time) for time in (0.0, max(times))}
    for time, amount in zip(times, amounts, strict=True):
        if amount:
            _, received, paid = moments.get(time, Moment(time))
            moments[time] = Moment(time, received + max(amount, 0), paid + min(amount, 0))
    return sorted(moments.values())


def laid_out(moments: Sequence[Moment], width: int) -> list[Spot]:
    width -= 2 * _MARGIN + 2  # room for a time beside the last arrow
    return _to_scale(moments, width) or _with_gaps(moments, width)


def _to_scale(moments: Sequence[Moment], width: int) -> list[Spot]:
    """With a tick for each period that has no flow, where there is room for them."""
    start, span = moments[0].time, moments[-1].time - moments[0].time or 1
    step: float = min(width / span, _WIDEST if span > 1 else width / 2 / span)
    if step >= _CLOSEST:
        step = int(step)
        taken = [moment.time for moment in moments]
        ticks = [Moment(k) for k in range(int(moments[-1].time)) if all(abs(k - t) * step >= _CLOSEST for t in taken)]
        moments = sorted((*moments, *ticks))
    spots = [Spot(moment, _MARGIN + round((moment.time - start) * step)) for moment in moments]
    return spots if all(after.column - before.column >= _CLOSEST for before, after in pairwise(spots)) else []


def _with_gaps(moments: Sequence[Moment], width: int) -> list[Spot]:
    """Leaves out the middle of each run of equal flows; failing that, of flows that go the same way; else of all."""
    likenesses: tuple[Callable[[Moment], Hashable], ...] = (
        lambda moment: (round(moment.received, 2), round(moment.paid, 2)),
        lambda moment: (bool(moment.received), bool(moment.paid)),
        lambda _: None,
    )
    usual = min(after.time - before.time for before, after in pairwise(moments))
    for likeness in likenesses:
        runs = [list(run) for _, run in groupby(moments, likeness)]
        for kept in range(width // _COMFORTABLE, 0, -1):
            shown = [each for run in runs for each in (run if len(run) <= 2 * kept else run[:kept] + run[-kept:])]
            steps = [_GAP_STEPS if b.time - a.time > 1.5 * usual else 1 for a, b in pairwise(shown)]
            if sum(steps) * _COMFORTABLE <= width:
                return _spaced(shown, steps, min(width // sum(steps), _WIDEST))
    return _spaced([moments[0], moments[-1]], [_GAP_STEPS], _COMFORTABLE)


def _spaced(moments: Sequence[Moment], steps: Sequence[int], columns: int) -> list[Spot]:
    spots = [Spot(moments[0], _MARGIN)]
    for moment, step in zip(moments[1:], steps, strict=True):
        spots.append(Spot(moment, spots[-1].column + step * columns, step > 1))
    return spots
