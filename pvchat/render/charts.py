"""Draws a chart in characters, without colour: each series has its own shade."""

from math import ceil, floor, isfinite, log10

import plotext  # type: ignore[import-untyped]

from pvchat.core.figures import capitalised
from pvchat.core.reply import Chart
from pvchat.render.cash_flow_diagram import diagram_rows
from pvchat.render.lines import Line, Piece, paragraph, series_lines
from pvchat.render.safety import safe_line

_HEIGHT = 16
_TALLEST_DIAGRAM = 12
_WIDEST = 90
_SHADES = "█░▒▓"
_DOTS = "•○■+◆□▪x◇*#o"
_MOST_LEVELS = 6
_SCALES = ((1e12, "T"), (1e9, "B"), (1e6, "M"), (1e3, "k"))


def chart_lines(chart: Chart, width: int, height: int = _HEIGHT, *, fine: bool = False) -> list[Line]:
    """With `fine`, a single curve is drawn in Braille dots, eight to a character."""
    title = paragraph(capitalised(chart.title), width, "strong")
    heights = [height for _, values in chart.series for height in values]
    if not heights or not all(map(isfinite, (*heights, *chart.x))):
        return title + paragraph("These figures cannot be drawn.", width, "quiet")
    if chart.kind == "arrows":
        return _diagrams(chart, width, height)
    markers = _DOTS if chart.kind == "line" else _SHADES
    signs = [markers[number % len(markers)] for number in range(len(chart.series))]
    pens = ["braille"] if fine and chart.kind == "line" and len(signs) == 1 else signs
    drawing = _drawing(chart, pens, max(min(width, _WIDEST), 24), height)
    key = [f"{sign} {name}" for sign, (name, _) in zip(signs, chart.series, strict=True)]
    key += [f"│ at {', '.join(f'{mark:.4g}' for mark in chart.marks)}"] if chart.marks else []
    caption = series_lines((f"Across: {chart.x_label}", *key), width, "quiet", Piece("  "), "   ")
    return [*title, *((Piece(row.rstrip()),) for row in drawing.splitlines()), *caption]


def _diagrams(chart: Chart, width: int, height: int) -> list[Line]:
    """One under another."""
    room = min(height // len(chart.series), _TALLEST_DIAGRAM)
    lines: list[Line] = []
    for name, amounts in chart.series:
        heading = f"{chart.title}, by {chart.x_label}" + f": {name}" * (len(chart.series) > 1)
        lines += paragraph(capitalised(heading), width, "strong")
        if any(amounts):
            rows = diagram_rows(chart, amounts, max(min(width, _WIDEST), 24), room)
            lines += [(Piece(safe_line(row)),) for row in rows]
    return lines


def _drawing(chart: Chart, signs: list[str], width: int, height: int) -> str:
    # More points than columns would add only time.
    stride = -(-len(chart.x) // (width * 2))
    x = list(chart.x[::stride])
    series = [list(values[::stride]) for _, values in chart.series]
    plotext.clear_figure()
    plotext.limit_size(False, False)
    plotext.plot_size(width, height)
    heights = [height for values in series for height in values]
    if chart.kind == "line":
        for (_, values), sign in zip(chart.series, signs, strict=True):
            kept = [*range(0, len(values) - 1, stride), len(values) - 1]
            plotext.plot([chart.x[k] for k in kept], [values[k] for k in kept], marker=sign)
    else:
        plotext.stacked_bar(x, series, marker=signs, reset_ticks=False)
        heights += map(sum, zip(*series, strict=True))
    low, high = min(0, *heights), max(0, *heights)
    if low < 0 < high:
        plotext.horizontal_line(0)
    for mark in chart.marks:
        plotext.vertical_line(mark)
    plotext.ylim(low, high if high > low else 1)
    levels = _round_places(low, high, min(_MOST_LEVELS, height // 2))
    plotext.yticks(levels, [_short(level) for level in levels])
    is_bars = chart.kind != "line" and max(x) - min(x) >= 2
    # A last bar that stops just short of a whole period still gets that period's tick.
    places = _round_places(min(x), max(chart.x) + 0.25 * is_bars, width // 8, finest=int(is_bars))
    plotext.xticks(places, [f"{place:.6g}" for place in places])
    return str(plotext.uncolorize(plotext.build()))


def _round_places(low: float, high: float, most: int, finest: float = 0) -> list[float]:
    """At most `most` places from `low` to `high`, a step of 1, 2 or 5 times a power of ten apart."""
    if high <= low:
        return [low]
    power = 10.0 ** floor(log10((high - low) / most))
    steps = (max(size * power, finest) for size in (1, 2, 5, 10, 20))
    runs = ([k * step for k in range(ceil(low / step), floor(high / step + 1e-9) + 1)] for step in steps)
    return next(run for run in runs if len(run) <= most)


def _short(figure: float) -> str:
    if abs(figure) >= 1000 * _SCALES[0][0]:
        return f"{figure:.3g}"
    scale, suffix = next((pair for pair in _SCALES if abs(figure) >= pair[0] * 0.9995), (1, ""))
    return f"{figure / scale:.3g}{suffix}"
