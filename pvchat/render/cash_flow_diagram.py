"""Draws cash flows as a textbook does: a line of time, with an arrow up for each receipt and down for each payment."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby, pairwise

from pvchat.core.figures import rounded
from pvchat.core.reply import Chart
from pvchat.render.lines import cells
from pvchat.render.timeline_layout import Moment, Spot, laid_out, moments_of

_SHORTEST = 2  # a shaft and a head
_JOINTS = {(False, False): "┼", (True, False): "┴", (False, True): "┬", (True, True): "┼"}
_GAP = "┄┄┄"


def diagram_rows(chart: Chart, amounts: Sequence[float], width: int, height: int) -> list[str]:
    """One of the chart's series, on a scale that they all share. No arrow is shorter than a shaft and a head."""
    moments, goes_on = moments_of(chart.x, amounts), chart.goes_on
    spots = laid_out(moments, width - 2 - len(_GAP) * goes_on)
    sheet = _Sheet(width)
    _draw_axis(sheet, spots, goes_on)
    drawn = [0, *(amount for _, own in chart.series for amount in own)]
    highest, lowest = max(drawn), -min(drawn)
    room = max(height - 3 - _SHORTEST * bool(highest and lowest), _SHORTEST)
    scale = max(highest, lowest, (highest + lowest) * room / (room + _SHORTEST)) / room
    lengths = {
        (spot.column, up): max(round(abs(spot.moment.amount(up)) / scale), _SHORTEST)
        for spot in spots
        for up in (True, False)
        if spot.moment.amount(up)
    }
    for (column, up), length in lengths.items():
        for step in range(1, length + 1):
            sheet.put(step if up else -step, column, "│" if step < length else "▲" if up else "▼")
    _write_times(sheet, spots)
    for up in (True, False):
        _write_amounts(sheet, spots, moments, lengths, chart, up)
    return sheet.rows()


class _Sheet:
    """Characters by level and column. The line of time is level 0."""

    def __init__(self, width: int) -> None:
        self.width = width
        self._cells: dict[tuple[int, int], str] = {}

    def put(self, level: int, column: int, text: str) -> None:
        self._cells |= {(level, column + offset): letter for offset, letter in enumerate(text)}

    def write(self, level: int, column: int, text: str, margin: int = 1) -> bool:
        """Only where there is room, with a space on each side."""
        column = max(min(column, self.width - cells(text)), 0)
        is_free = all((level, at) not in self._cells for at in range(column - margin, column + len(text) + margin))
        if is_free:
            self.put(level, column, text)
        return is_free

    def rows(self) -> list[str]:
        levels = [level for level, _ in self._cells]
        return [
            "".join(self._cells.get((level, column), " ") for column in range(self.width)).rstrip()
            for level in range(max(levels), min(levels) - 1, -1)
        ]


def _draw_axis(sheet: _Sheet, spots: Sequence[Spot], goes_on: bool) -> None:
    sheet.put(0, 0, "─" * (spots[-1].column + 2) + _GAP * goes_on)
    for before, spot in pairwise(spots):
        if spot.after_a_gap:
            sheet.put(0, (before.column + spot.column) // 2 - 1, _GAP)
    for spot in spots:
        sheet.put(0, spot.column, _JOINTS[bool(spot.moment.received), bool(spot.moment.paid)])


def _write_times(sheet: _Sheet, spots: Sequence[Spot]) -> None:
    """On the side of the line that has no arrow. Where not all fit, the ends and the round times are given."""
    ends = {0, len(spots) - 1, *(k - side for k, spot in enumerate(spots) if spot.after_a_gap for side in (0, 1))}
    closest = min((after.column - before.column for before, after in pairwise(spots)), default=sheet.width)
    is_roomy = closest > max(len(_time(spot)) for spot in spots)
    for k, spot in sorted(enumerate(spots), key=lambda pair: pair[0] not in ends):
        if k in ends or is_roomy or spot.moment.time % 5 == 0 or spot.moment.time % 1:
            text = _time(spot)
            centred = spot.column - (len(text) - 1) // 2
            beside = [(level, spot.column + 1, 0) for level in (-1, 1)] * (k in ends)
            places = [(1 if spot.moment.paid else -1, centred, 1), *beside]
            any(sheet.write(level, column, text, margin) for level, column, margin in places)


def _write_amounts(
    sheet: _Sheet,
    spots: Sequence[Spot],
    moments: Sequence[Moment],
    lengths: dict[tuple[int, bool], int],
    chart: Chart,
    up: bool,
) -> None:
    """Equal arrows in a row share one label, which counts those that are not drawn too."""
    arrows = [spot for spot in spots if spot.moment.amount(up)]
    runs = [list(run) for _, run in groupby(arrows, lambda spot: round(spot.moment.amount(up), 2))]
    for run in (*runs[:1], *runs[1:][-1:], *runs[1:-1]):
        first, last = run[0], run[-1]
        within = [each.amount(up) for each in moments if first.moment.time <= each.time <= last.moment.time]
        count = sum(round(amount, 2) == round(first.moment.amount(up), 2) for amount in within)
        text = chart.style.given(rounded(Decimal(abs(first.moment.amount(up)))))
        if count > 1:
            text = f"{text} each" if chart.goes_on and last is spots[-1] else f"{count:,} × {text}"
        level, middle = lengths[first.column, up] + 1, (first.column + last.column) // 2
        must_show = run is runs[0] or run is runs[-1] or count > 1
        for lift in range(max(lengths.values()) + 1 if must_show else 1):
            if sheet.write((level + lift) * (1 if up else -1), middle - len(text) // 2, text):
                break


def _time(spot: Spot) -> str:
    return f"{round(spot.moment.time, 2):g}"
