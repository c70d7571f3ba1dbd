"""A mistaken working beside the right one."""

from collections.abc import Sequence

from pvchat.core.figures import capitalised, percent, trimmed
from pvchat.core.quantities import Quote
from pvchat.core.reply import Figure, Step, Table
from pvchat.core.request import Request
from pvchat.families.inputs import periods_in_a_year, rates_of, series_of, term_of
from pvchat.teaching.checks.search import Rework


def side_by_side(wrong: Rework, request: Request, answer: Figure) -> Table:
    theirs, right = _inputs(wrong.slips[-1].request), _inputs(request)
    rows = [(name, theirs[name], right[name]) for name in right if name in theirs]
    rows = [row for row in rows if row[0] not in ("Payments fall", "Periods deferred") or row[1] != row[2]]
    rows.append((capitalised(answer.label), wrong.figure.display, answer.display))
    return Table("Side by side", ("", "Your figure", "As asked"), tuple(rows), ("number",) * 3)


def both_workings(wrong: Rework, right: Sequence[Step]) -> tuple[Step, ...]:
    """All of the mistaken steps, then the last of the right ones."""
    return (*wrong.steps, right[-1]._replace(title=f"{right[-1].title}, as asked"))


def _inputs(part: Request) -> dict[str, str]:
    rates, term, series, per_year = rates_of(part), term_of(part), series_of(part), periods_in_a_year(part)
    inputs = {}
    if len(rates) == 1 and rates[0].value > -1:
        rate, quote = rates[0], rates[0].basis.quote
        is_special = quote in (Quote.SIMPLE, Quote.CONTINUOUS) and not series
        shown = f"{percent(rate.value)} {quote.name.lower()}" if is_special else percent(rate.per_period(per_year), 6)
        inputs["Rate per period"] = shown
    if term:
        paying = series[0].length if len(series) == 1 and series[0].start.length else None
        inputs["Periods"] = trimmed((paying or term).periods(per_year))
    if series:
        inputs["Payments fall"] = "at the start" if series[0].due else "at the end"
        inputs["Periods deferred"] = trimmed(series[-1].start.periods(per_year))
    return inputs
