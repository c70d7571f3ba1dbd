"""The steps that every appraisal shares: valuing a project's flows, and carrying its last flow on for ever."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from itertools import groupby

from pvchat.core.expressions import Expr, number
from pvchat.core.figures import Style, percent, trimmed
from pvchat.core.flows import Listed, Series, Stretch, Sum
from pvchat.core.letters import marked
from pvchat.core.periods import period_name
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import FOREVER, NOW, ONE, ZERO, Quote, Rate, Term
from pvchat.core.solution import Working
from pvchat.families.project.request import Project
from pvchat.families.shared.compounding import check_rate, rate_per_period
from pvchat.families.shared.discounting import value_of
from pvchat.families.shared.givens import above_total_loss, needed
from pvchat.finance import cashflows, timeline
from pvchat.finance.appraisal import net_worth
from pvchat.finance.cashflows import DAYS_IN_A_YEAR, Flows
from pvchat.finance.timeline import Flow

_MOST_PARTS = 12
_LONGEST_LIST_SHOWN = 600
_SHORTEST_RUN = 4  # this many equal flows in a row are valued as an annuity
_CLOSE_TO_ZERO = Decimal("1e-6")


class Appraisal:
    """A project, and the page on which it is worked out. With an `origin`, times are days from that date."""

    def __init__(self, project: Project, style: Style, origin: date | None = None) -> None:
        self.project, self.flows, self.origin = project, project.flows, origin
        self.work = Working(style)
        self.per_year = cashflows.frequency(project.flows)
        self.sides = ("inflows", "outflows")  # what the steps call the flows that are added, and those taken off
        self._terminal: Sum | None = None

    @property
    def rate(self) -> Rate:
        rate = needed(self.project.rate, "a discount rate")
        check_rate(rate)
        return rate

    def compound_rate(self, per_year: int) -> Expr:
        if self.rate.basis.quote is Quote.SIMPLE:
            raise Unsolvable(f"The {self.project.ask.value} needs a rate that compounds, not simple interest.")
        return rate_per_period(self.work, self.rate, per_year)

    def when(self, time: Term) -> str:
        if self.origin:
            return str(self.origin + timedelta(int(time.periods(DAYS_IN_A_YEAR))))
        unit = time.per_year if time.periods(self.per_year) % 1 else self.per_year
        return f"{period_name(unit)} {trimmed(time.periods(unit), 2)}"

    def worth(self, flows: Flows, at: Term = NOW, rate: Rate | None = None, *, inflows_first: bool = False) -> Expr:
        """Show what each flow is worth at the time `at`, and give their signed total, not yet added up."""
        rate = rate or self.rate
        parts = textbook_parts(flows)
        if parts is None:
            inflows, outflows = self.totals(flows, rate, at)
            return inflows - outflows if inflows.value and outflows.value else inflows if inflows.value else -outflows
        values = [(self.value(self.work, part, rate, at), part.outgoing) for part in parts] or [(number(0), False)]
        if inflows_first:
            values.sort(key=lambda entry: entry[1])
        total = -values[0][0] if values[0][1] else values[0][0]
        for value, outgoing in values[1:]:
            total = total - value if outgoing else total + value
        return total

    def totals(self, flows: Flows, rate: Rate, at: Term = NOW) -> tuple[Expr, Expr]:
        """For a long list: one flow valued in full, then the worth of all inflows and of all outflows."""
        for series in (flow for flow in flows if isinstance(flow, Series)):
            self.value(Working(self.work.style), series, rate, at)  # says why, if it has no value at this rate
        example = next((flow for flow in _singles(flows) if flow.amount and flow.at.years != at.years), None)
        if example and not at.length:
            self.value(self.work, example, rate, at)
        kind, written = (
            ("Future", "Σ CF × (1 + i)^(periods left)") if at.length else ("Present", "Σ CF / (1 + i)^period")
        )
        why = "Each flow is valued on its own, and the values are added up."
        inflows, outflows = (
            self.work.found(f"{kind} value of the {side}", written, total, "money", why) if total else number(0)
            for side, total in zip(self.sides, net_worth(flows, rate, at), strict=True)
        )
        return inflows, outflows

    def value(self, work: Working, flow: Flow, rate: Rate, at: Term = NOW) -> Expr:
        """One flow's worth, without its sign."""
        name = self._name(flow)
        if isinstance(flow, Series) or rate.basis.quote is Quote.SIMPLE:
            return value_of(work, flow, (Stretch(rate),), at, name)
        amount, time = number(timeline.amount_of(flow)), flow.at.minus(at)
        if not time.length:
            return amount
        per_year = self.per_year if self.per_year > 1 else rate.basis.per_year
        i = rate_per_period(work, rate, per_year)
        count = abs(time.periods(per_year))
        n = number(abs(time.length)) / time.per_year if self.origin and per_year == 1 else number(count)
        growth = (1 + i if 1 + i.value > _CLOSE_TO_ZERO else number(1 + i.value)) ** n
        power = f"(days / {DAYS_IN_A_YEAR})" if self.origin else trimmed(count, 4)
        period = flow.at.periods(self.per_year)
        letter = "TV" if flow is self._terminal else "CF" if self.origin or period % 1 else marked("CF", int(period))
        if time.length > 0:
            why = "A later flow is worth the sum that would grow to it in the time."
            return work.step(f"Discount {name}", f"{letter} / (1 + i)^{power}", amount / growth, "money", why)
        why = f"The flow earns the rate until {self.when(at)}."
        return work.step(f"Compound {name}", f"{letter} × (1 + i)^{power}", amount * growth, "money", why)

    def continuation(self) -> tuple[Series, ...]:
        """The flows after the last one given, where that grows for ever."""
        if self.project.terminal_growth is None:
            return ()
        end, final, growth = self._final_flow()
        return (Series(abs(final) * (1 + growth), self.per_year, FOREVER, final < 0, end, growth=growth),)

    def terminal_value(self) -> tuple[Sum, Expr]:
        """Show what the flows after the last one are worth at its time."""
        end, final, growth = self._final_flow()
        i = self.compound_rate(self.per_year)
        if growth >= i.value:
            raise Unsolvable(
                f"Growth of {percent(self.project.terminal_growth or ZERO)} for ever is not below the discount rate "
                f"of {percent(self.rate.yearly)}, so the later flows have no finite value."
            )
        value = final * (1 + number(growth).called("g")) / (i - growth)
        why = f"The flows after {self.when(end)} are a growing perpetuity that starts one step above the last."
        self.work.step("Terminal value", "TV = last CF × (1 + g) / (i − g)", value, "money", why)
        self._terminal = Sum(abs(value.value), end, value.value < 0)
        return self._terminal, value

    def with_terminal_value(self) -> Flows:
        return self.flows if self.project.terminal_growth is None else (*self.flows, self.terminal_value()[0])

    def _name(self, flow: Flow) -> str:
        if isinstance(flow, Series):
            return f"the {self.sides[flow.outgoing]}"
        return "the terminal value" if flow is self._terminal else self.when(flow.at)

    def _final_flow(self) -> tuple[Term, Decimal, Decimal]:
        """Its time, its amount, and its growth from each period to the next."""
        growth = above_total_loss(self.project.terminal_growth, "the terminal growth rate")
        if cashflows.is_endless(self.flows):
            raise Unsolvable("These cash flows already go on for ever, so they have no terminal value.")
        if self.per_year > 1:
            growth = (1 + growth) ** (ONE / self.per_year) - 1
            note = f"Terminal growth is a yearly rate, which is {percent(growth)} a {period_name(self.per_year)}."
            self.work.assumptions += [note] * (note not in self.work.assumptions)
        return *cashflows.net_rows(self.flows)[-1], growth


def textbook_parts(flows: Flows) -> list[Flow] | None:
    """The flows as the sums and annuities that one would value by hand, or None where they are too many."""
    parts: list[Flow] = []
    for flow in flows:
        if not isinstance(flow, Listed):
            parts += [flow] * bool(flow.amount or (isinstance(flow, Series) and flow.gradient))
        elif len(flow.amounts) > _LONGEST_LIST_SHOWN:
            return None
        else:
            parts += _runs(flow)
        if len(parts) > _MOST_PARTS:
            return None
    return parts


def reversed_signs(flows: Flows) -> Flows:
    return [
        flow._replace(amounts=tuple(-amount for amount in flow.amounts))
        if isinstance(flow, Listed)
        else flow._replace(outgoing=not flow.outgoing)
        for flow in flows
    ]


def directions(flows: Flows) -> set[bool]:
    """True is among them if any money comes in, and False if any goes out."""
    found: set[bool] = set()
    for flow in flows:
        if isinstance(flow, Listed):
            found.update(amount > 0 for amount in flow.amounts if amount)
        elif size := flow.amount or (flow.gradient if isinstance(flow, Series) else ZERO):
            found.add((size > 0) != flow.outgoing)
    return found


def _runs(listed: Listed) -> list[Flow]:
    parts: list[Flow] = []
    per_year = listed.per_year
    for (amount, later), run in groupby(
        enumerate(listed.amounts, listed.first), lambda entry: (entry[1], entry[0] > 0)
    ):
        times = [Term(Decimal(period), per_year) for period, _ in run]
        if amount and later and len(times) >= _SHORTEST_RUN:
            length, start = Term(Decimal(len(times)), per_year), Term(times[0].length - 1, per_year)
            parts.append(Series(abs(amount), per_year, length, amount < 0, start))
        elif amount:
            parts += [Sum(abs(amount), time, amount < 0) for time in times]
    return parts


def _singles(flows: Flows) -> Iterator[Sum]:
    for flow in flows:
        if isinstance(flow, Listed):
            for period, amount in enumerate(flow.amounts, flow.first):
                yield Sum(abs(amount), Term(Decimal(period), flow.per_year), amount < 0)
        elif isinstance(flow, Sum):
            yield flow
