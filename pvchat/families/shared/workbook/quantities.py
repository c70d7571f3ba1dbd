"""Rates and times as cells, which know their own period as `Rate` and `Term` do."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from pvchat.core.figures import Unit, rate_words
from pvchat.core.flows import Stretch
from pvchat.core.periods import PERIODS_IN_A_YEAR, period_name
from pvchat.core.quantities import ONE, ZERO, Basis, Quote, Rate, Term
from pvchat.families.shared.spreadsheet import periodic_of
from pvchat.families.shared.workbook.sheet import Hold, NoModel, Sheet, group, product, total

_LARGEST_POWER = Decimal(250)  # of e, well inside what a spreadsheet's numbers can hold


class Time(NamedTuple):
    formula: str
    per_year: int = 1

    @property
    def years(self) -> str:
        return self.periods(1)

    def periods(self, per_year: int, every: int = 1) -> str:
        """The time in intervals of `every` of `per_year` periods."""
        times, over = Fraction(per_year, self.per_year * every).as_integer_ratio()
        if self.formula == "0" or times == over:
            return self.formula
        return group(self.formula) + f"*{times}" * (times > 1) + f"/{over}" * (over > 1)

    def in_unit(self, unit: Unit) -> str:
        return self.periods(PERIODS_IN_A_YEAR.get(unit, self.per_year))

    def minus(self, other: "Time") -> "Time":
        return Time(total([self.formula], [other.periods(self.per_year)]), self.per_year)

    def plus(self, other: "Time") -> "Time":
        return Time(total([self.periods(other.per_year), other.formula]), other.per_year)


TODAY = Time("0")


class LiveRate(NamedTuple):
    figure: str
    basis: Basis
    hold: Hold

    def periodic(self, per_year: int, every: int = 1) -> str:
        period = period_name(per_year) if every == 1 else f"{every} {period_name(per_year)}s"
        return self.hold(f"Rate per {period}", periodic_of(self.figure, self.basis, per_year, every), "rate")

    def growth(self, time: Time) -> str:
        quote, per_year = self.basis
        if time.formula == "0":
            return "1"
        if quote is Quote.CONTINUOUS:
            return f"EXP({product(self.figure, time.years)})"
        return f"(1+{self.periodic(per_year)})^{group(time.periods(per_year))}"

    def discount(self, time: Time) -> str:
        # A negative power shrinks to 0 where a division by the growth would overflow.
        return self.growth(Time(total([], [time.formula]), time.per_year))


class Curve(NamedTuple):
    """Rates that hold one after another, each from its start."""

    rates: Sequence[LiveRate]
    starts: Sequence[Time] = (TODAY,)

    @property
    def is_simple(self) -> bool:
        simple = {rate.basis.quote is Quote.SIMPLE for rate in self.rates}
        if len(simple) > 1:
            raise NoModel
        return simple.pop()

    def factor(self, time: Time, at: Time = TODAY) -> str:
        """What 1 at `time` is worth at `at`."""
        if time == at:
            return "1"
        if self.is_simple:
            earned = total([self._simple_interest(at)], [self._simple_interest(time)])
            if TODAY in (time, at):
                return f"1+{earned}" if time == TODAY else f"1/(1+{self._simple_interest(time)})"
            return f"IF({time.years}<={at.years},1+{earned},1/(1-({earned})))"
        if len(self.rates) == 1:
            rate = self.rates[0]
            return rate.discount(time) if at == TODAY else rate.growth(at.minus(time))
        return self._discount(time) if at == TODAY else f"{group(self._discount(time))}/({self._discount(at)})"

    def _discount(self, time: Time) -> str:
        return product(*(rate.discount(held) for rate, held in self._held(time)))

    def _simple_interest(self, time: Time) -> str:
        return total([product(rate.figure, held.years) for rate, held in self._held(time)])

    def _held(self, time: Time) -> list[tuple[LiveRate, Time]]:
        """For how long each rate holds before `time`."""
        if time == TODAY or len(self.rates) == 1:
            return [(self.rates[0], time)]
        ends = [f"MIN({time.years},{start.years})" for start in self.starts[1:]] + [time.years]
        held = [Time(f"MAX(0,{total([end], [start.years])})") for start, end in zip(self.starts, ends, strict=True)]
        return list(zip(self.rates, held, strict=True))


def given_time(sheet: Sheet, label: str, term: Term) -> Time:
    if not term.length:
        return TODAY
    if period_name(term.per_year) == "period":
        term = Term(term.years)
    return Time(sheet.given(f"{label} ({period_name(term.per_year)}s)", term.length, "number"), term.per_year)


def given_rate(sheet: Sheet, label: str, rate: Rate, tax: str = "0") -> LiveRate:
    basis = rate_words(rate).partition(" ")[2].replace("a year ", "a year, ")
    figure = sheet.given(f"{label} ({basis})", rate.value, "rate")
    if tax != "0":
        figure = sheet.working(f"{label} after tax", f"{figure}*(1-{tax})", "rate")
    return LiveRate(figure, rate.basis, sheet.working)


def given_curve(sheet: Sheet, stretches: Sequence[Stretch], label: str, tax: str = "0") -> Curve:
    rates, starts = [], [TODAY]
    for number, (rate, length) in enumerate(stretches, 1):
        name = f"{label} {number}" if len(stretches) > 1 else label
        rates.append(given_rate(sheet, name, rate, tax))
        if number < len(stretches):
            starts.append(starts[-1].plus(given_time(sheet, f"{name} holds for", length or Term(ZERO))))
    return Curve(rates, starts)


def rate_range(root: Decimal, basis: Basis, years: Decimal, roots: Sequence[Decimal] = ()) -> tuple[Decimal, Decimal]:
    """A wide range of rates about `root` that holds none of the other `roots`, and in which no power overflows."""
    in_a_year = Rate(ONE, basis).yearly
    reach = min(ONE, _LARGEST_POWER / max(years, ONE)) / in_a_year
    low, high = min(root, ZERO) - reach / 4, max(root, ZERO) * 2 + reach
    if basis.quote is not Quote.CONTINUOUS:
        total_loss = -1 / (years or ONE) if basis.quote is Quote.SIMPLE else -basis.per_year / in_a_year
        low = max(low, (root + total_loss) / 2)
    halfway = [(root + other) / 2 for other in roots]
    return max([low, *(rate for rate in halfway if rate < root)]), min([high, *(r for r in halfway if r > root)])


def years_of(value: Decimal, unit: Unit) -> Decimal:
    return value / PERIODS_IN_A_YEAR.get(unit, 1)
