"""An interest factor asked for by name, as in `annuity factor at 8% for 10 years`."""

from pvchat.core.figures import exact_percent, plain
from pvchat.formulas.request import Formula
from pvchat.old_reader import clock, quoting
from pvchat.old_reader.sheet import Missing, Sheet

_NOTATION = {
    "discount_factor": "P/F", "compound_factor": "F/P", "annuity_factor": "P/A", "savings_factor": "F/A",
    "recovery_factor": "A/P", "sinking_factor": "A/F",
}  # fmt: skip


def build(sheet: Sheet, ask: str) -> Formula:
    stated = quoting.stated_frequency(sheet)
    rate = quoting.rate_of(sheet, sheet.need("rate"), stated.per if stated else None)
    per_year = stated.per if stated and stated.per else rate.basis.per_year
    term = clock.needed_term(sheet, per_year)
    if any(time.since not in (None, 1) for time in sheet.peek("term")) or sheet.peek("timing", "due"):
        raise Missing("term", "I give factors only for payments at the end of each period, from the first.")
    return Formula(f"({_NOTATION[ask]}, {exact_percent(rate.per_period(per_year))}, {plain(term.periods(per_year))})")
