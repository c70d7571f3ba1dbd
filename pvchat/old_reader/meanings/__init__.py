"""The facts that each rule of phrases.lark stands for: the function of the same name gives them."""

from collections.abc import Callable

from pvchat.old_reader.meanings import dates, figures, frequencies, times
from pvchat.old_reader.meanings.phrase import Facts, Phrase

__all__ = ["MEANINGS", "Phrase"]

MEANINGS: dict[str, Callable[[Phrase], Facts]] = {
    meaning.__name__: meaning
    for meaning in (
        figures.amount, figures.rate, figures.rates, figures.multiple,
        figures.rounding, figures.day_count, figures.aside,
        frequencies.compounding, frequencies.basis, frequencies.frequency, frequencies.timing,
        times.duration, times.durations, times.count, times.point, times.period_range, times.now, times.forever,
        dates.birthdays, dates.age, dates.date,
    )
}  # fmt: skip
