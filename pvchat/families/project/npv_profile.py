"""A project's NPV against the rate, with its IRRs marked."""

from decimal import Decimal, DecimalException
from math import ceil, floor

from pvchat.core.figures import percent
from pvchat.core.quantities import NOW, ZERO, Basis, Quote, Rate
from pvchat.core.reply import NO_FIGURE, Chart, Table
from pvchat.families.hooks.views import Subject
from pvchat.families.project.request import Project
from pvchat.families.shared.ranges import Range, round_step
from pvchat.finance import cashflows
from pvchat.finance.appraisal import internal_rates, net_worth

_ROWS = 8
_POINTS = 60
_FEWER_POINTS, _MANY_FLOWS = 12, 2_000
_USUAL_TOP = Decimal("0.15")


class NpvProfile:
    def __init__(self, project: Project, subject: Subject) -> None:
        self.flows, self.style = project.flows, subject.style._replace(places=None)
        per_year = cashflows.frequency(project.flows)
        basis = project.rate.basis if project.rate else Basis(per_year=per_year)
        self.basis = Basis(per_year=basis.per_year) if basis.quote is Quote.PERIODIC else basis
        self.own = [project.rate.yearly] if project.rate else []
        periodic = internal_rates(project.flows, per_year)
        is_comparable = self.basis.quote is not Quote.SIMPLE
        self.irrs = [Rate.from_periodic(i, per_year, self.basis).value for i in periodic if is_comparable and i > -1]

    def summary(self) -> str:
        listed = " and ".join("just above " * (percent(rate) == "-100%") + percent(rate) for rate in self.irrs)
        if not self.irrs:
            if self.basis.quote is Quote.SIMPLE:
                return "The NPV is at simple interest, so no IRR is marked."
            return "The NPV does not cross zero at any rate."
        return f"The NPV is zero at {listed}, {'the IRRs' if len(self.irrs) > 1 else 'the IRR'}."

    def table(self, named: Range | None) -> Table:
        steps = (named or self._range()).values()
        notes = dict.fromkeys(steps, "")
        for rate, note in (*((rate, "your rate") for rate in self.own), *((rate, "IRR") for rate in self.irrs)):
            if steps[0] <= rate <= steps[-1]:
                same = next((step for step in notes if percent(step) == percent(rate)), rate)
                notes[same] = ", ".join(filter(None, (notes.get(same), note)))
        rows = tuple((rate, ZERO if "IRR" in notes[rate] else self._npv(rate), notes[rate]) for rate in sorted(notes))
        marked = tuple((place, 0) for place, row in enumerate(rows) if row[2])
        return Table("NPV by rate", ("rate", "NPV", ""), rows, ("rate", "money", "number"), self.style, marked)

    def chart(self, named: Range | None) -> Chart:
        low, high, *_ = named or self._range()
        is_long = not cashflows.is_endless(self.flows) and cashflows.flow_count(self.flows) > _MANY_FLOWS
        count = _FEWER_POINTS if is_long else _POINTS
        rates = (low + (high - low) * k / count for k in range(count + 1))
        points = [(float(rate * 100), float(npv)) for rate in rates if not isinstance(npv := self._npv(rate), str)]
        marks = tuple(float(rate * 100) for rate in self.irrs if low <= rate <= high)
        heights = (("NPV", tuple(npv for _, npv in points)),)
        return Chart("NPV against the rate", "line", "rate, %", tuple(x for x, _ in points), heights, marks)

    def _range(self) -> Range:
        """From zero to a little past every rate of interest."""
        rates = [*self.own, *self.irrs]
        low, high = min([ZERO, *rates]), max([*rates, ZERO]) * Decimal("1.25") or _USUAL_TOP
        step = round_step((high - low) / _ROWS * 2)
        return Range(max(floor(low / step) * step, (low - 1) / 2), ceil(high / step) * step, step, None)

    def _npv(self, rate: Decimal) -> Decimal | str:
        try:
            inflows, outflows = net_worth(self.flows, Rate(rate, self.basis), NOW)
            npv = inflows - outflows
        except DecimalException:
            return NO_FIGURE
        return npv if rate > -1 and npv.is_finite() else NO_FIGURE
