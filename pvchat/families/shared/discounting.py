"""The steps that take a sum or a series to its value at another date."""

from collections.abc import Iterable
from functools import reduce
from operator import add

from pvchat.core.expressions import Expr, number
from pvchat.core.figures import Unit, time_words
from pvchat.core.flows import Series, Stretch, Sum
from pvchat.core.quantities import NOW, Term
from pvchat.core.solution import Working
from pvchat.families.shared.annuities import annuity_value, check_series, check_simple_interest, describe
from pvchat.families.shared.compounding import Worked, check_rate, growth_factor, letter_of, rate_per_period
from pvchat.finance import timeline
from pvchat.finance.timeline import Flow, Rates, Spell


def value_of(work: Working, flow: Flow, rates: Rates, at: Term = NOW, name: str = "") -> Expr:
    """Record the steps that value `flow` at the date `at`, and give that value. `outgoing` is not read.

    `name` is what the steps call the flow, such as "the deposits". An amount of None gives the flow's factor.
    """
    for stretch in rates:
        check_rate(stretch.rate)
    valuer = _Valuer(work, rates, at, name, per_unit=flow.amount is None)
    return valuer.single(flow) if isinstance(flow, Sum) else valuer.series(flow)


def add_up(added: Iterable[Expr], taken: Iterable[Expr] = ()) -> Expr:
    first, *rest = [*added] or [number(0)]
    return reduce(Expr.__sub__, taken, reduce(add, rest, first))


def date_words(date: Term) -> str:
    return f"after {time_words(date)}" if date.length else "today"


class _Valuer:
    def __init__(self, work: Working, rates: Rates, at: Term, name: str, per_unit: bool) -> None:
        self.work, self.rates, self.at, self.name, self.per_unit = work, rates, at, name, per_unit
        self.unit: Unit = "number" if per_unit else "money"

    def single(self, flow: Sum) -> Expr:
        amount = number(timeline.amount_of(flow))
        return self._moved(amount, flow.at, self.at, self.rates, self.name)

    def series(self, series: Series) -> Expr:
        check_series(series)
        self.name = self.name or "the payments"
        if timeline.is_simple(self.rates):
            return self._at_simple_interest(series)
        pieces = list(timeline.pieces(series, self.rates))
        if len(pieces) == 1:
            return self._piece(*pieces[0], self.name)
        values = [self._piece(*piece, f"{self.name}, part {k}") for k, piece in enumerate(pieces, 1)]
        why = "Values at the same date can be added."
        return self._step(
            self._title(self.name, self.at),
            Worked("sum of the parts", add_up(values)),
            why,
            forward=bool(self.at.length),
        )

    def _piece(self, piece: Series, spell: Spell, name: str) -> Expr:
        """Value a part at whichever of its ends is nearer, then carry that to the date wanted."""
        anchor = spell.nearest(self.at)
        at_end = anchor.years > piece.start.years and timeline.last_date(piece).years <= anchor.years
        date = timeline.ends(piece) if at_end else piece.start
        worked = annuity_value(self.work, piece, spell.rate, at_end, self.per_unit)
        value = self._step(self._title(name, date), worked, describe(piece, at_end), at_end, date)
        if spell.nearest(date).years != date.years:
            # The rate changes inside the part's first or last period, which its formula took at the part's own rate.
            value, date = self._moved(value, date, anchor, (Stretch(spell.rate),), name), anchor
        return self._moved(value, date, self.at, self.rates, name, "d" if date.years > self.at.years else "n")

    def _moved(self, amount: Expr, start: Term, end: Term, rates: Rates, name: str, periods: str = "n") -> Expr:
        if start.years == end.years:
            return amount
        forward = start.years < end.years
        dates = timeline.earlier(start, end), timeline.later(start, end)
        formula, factor = growth_factor(self.work, rates, *dates, periods)
        letter = letter_of(amount, "PV" if forward else "FV")
        amount = amount.called(letter)
        time = time_words(dates[1].minus(dates[0]))
        bare = self.per_unit and amount.value == 1
        if forward:
            worked = Worked(formula, factor) if bare else Worked(f"{letter} × {formula}", amount * factor)
            simple = timeline.is_simple(rates)
            why = f"The sum earns {'simple interest' if simple else 'interest, and interest on that,'} for {time}."
            title = f"Grow {name}" if name else "Add interest" if simple else "Compound"
        else:
            divisor = f"({formula})" if "₂" in formula and not timeline.is_simple(rates) else formula
            worked = Worked(f"{'1' if bare else letter} / {divisor}", amount / factor)
            why = f"Dividing by the growth over {time} gives the earlier sum that would grow to this one."
            title = f"Discount {name}".strip()
        return self._step(title, worked, why, forward, end)

    def _at_simple_interest(self, series: Series) -> Expr:
        count = timeline.payment_count(series)
        check_simple_interest(series)
        title = self._title(self.name, self.at)
        rate = self.rates[0].rate
        level = not series.growth and not series.gradient and count == count.to_integral()
        if level and len(self.rates) == 1 and timeline.ends(series).years == self.at.years:
            i = rate_per_period(self.work, rate, series.per_year, series.every)
            n, payment = number(count).called("n"), number(timeline.amount_of(series)).called("PMT")
            expr = payment * (n + i * n * (n + 1 if series.due else n - 1) / 2)
            worked = Worked(f"PMT × (n + i × n × (n {'+' if series.due else '−'} 1) / 2)", expr)
            why = "Each payment earns simple interest for the periods left after it, and those add up as 1 + 2 + 3 do."
            return self._step(title, worked, why, forward=True)
        last = timeline.later(series.start, timeline.last_date(series))  # less than one period may be left
        for which, date in (("first", timeline.first_date(series)), ("last", last)):
            amount = timeline.payment(series, 0 if which == "first" else max(int(count) - 1, 0))
            self._moved(number(amount), date, self.at, self.rates, f"the {which} payment")
        why = "Simple interest has no annuity formula, so each payment is valued on its own and the values are added."
        total = timeline.value(series, self.rates, self.at)
        return self.work.found(title, "sum of each payment's value", total, self.unit, why)

    def _title(self, name: str, date: Term) -> str:
        if self.per_unit:
            return f"Factor for {name}"
        return f"Value of {name} {date_words(date)}" if date.length else f"Present value of {name}"

    def _step(self, title: str, worked: Worked, why: str, forward: bool = False, date: Term | None = None) -> Expr:
        is_on_the_way = date is not None and date.length and date.years != self.at.years
        symbol = "f" if self.per_unit else "V" if is_on_the_way else "FV" if forward else "PV"
        return self.work.step(title, f"{symbol} = {worked.formula}", worked.expr, self.unit, why)
