"""Sums and series as input cells, and the closed formulas that value them."""

from typing import NamedTuple

from pvchat.core.flows import Series, Sum
from pvchat.core.periods import period_name
from pvchat.families.shared.workbook.quantities import TODAY, Curve, LiveRate, Time, given_time
from pvchat.families.shared.workbook.sheet import NoModel, Sheet, group, product, total
from pvchat.finance import timeline


class LiveSum(NamedTuple):
    name: str
    amount: str
    outgoing: bool
    at: Time


class LiveSeries(NamedTuple):
    name: str
    amount: str
    outgoing: bool
    shape: Series  # for its frequency and timing
    growth: str = "0"
    gradient: str = "0"
    start: Time = TODAY
    length: Time | None = None  # None where it never ends

    @property
    def is_level(self) -> bool:
        return self.growth == self.gradient == "0"

    def intervals(self, time: Time) -> str:
        return time.periods(self.shape.per_year, self.shape.every)

    def risen(self, rises: str) -> str:
        """The payment after so many rises."""
        grown = self.amount if self.growth == "0" or rises == "0" else f"{self.amount}*(1+{self.growth})^{group(rises)}"
        return total([grown, product(self.gradient, rises)])


LiveFlow = LiveSum | LiveSeries


def given_payments(sheet: Sheet, name: str, series: Series) -> LiveSeries:
    """The inputs that set the size of each payment. An amount that is unknown counts as 1."""
    period = period_name(series.per_year)
    each = f"each {period}" if series.every == 1 else f"every {series.every} {period}s"
    label = f"{name} {each}{', in advance' * series.due}{' (the first)' * bool(series.growth or series.gradient)}"
    amount = "1" if series.amount is None else sheet.given(label, series.amount, "money")
    rise = "each year" if series.steps_yearly else "each time"
    growth = sheet.optional(f"{name}: growth {rise}", series.growth, "rate")
    gradient = sheet.optional(f"{name}: rise {rise}", series.gradient, "money")
    return LiveSeries(name, amount, series.outgoing, series, growth, gradient)


def given_flow(sheet: Sheet, name: str, flow: Sum | Series, until: Time | None = None) -> LiveFlow:
    """With `until`, a series runs to that time, and has no length of its own."""
    if isinstance(flow, Sum):
        amount = "1" if flow.amount is None else sheet.given(name, flow.amount, "money")
        return LiveSum(name, amount, flow.outgoing, given_time(sheet, f"{name}: time from today", flow.at))
    return given_series(sheet, name, flow, until)


def given_series(sheet: Sheet, name: str, flow: Series, until: Time | None = None) -> LiveSeries:
    series = given_payments(sheet, name, flow)._replace(start=given_time(sheet, f"{name}: delay", flow.start))
    if until:
        return series._replace(length=until.minus(series.start))
    if flow.length is None or flow.length.endless:
        return series
    return series._replace(length=given_time(sheet, f"{name}: length", flow.length))


def cut(flow: LiveFlow, date: Time) -> LiveFlow:
    """The flow without what falls after `date`."""
    if isinstance(flow, LiveSum):
        arrived = f"IF({flow.at.years}<={date.years}+1E-9,{flow.amount},0)"
        return flow if flow.at == TODAY else flow._replace(amount=arrived)
    elapsed = date.minus(flow.start).formula
    elapsed = elapsed if flow.start == TODAY else f"MAX(0,{elapsed})"
    length = f"MIN({flow.length.periods(date.per_year)},{elapsed})" if flow.length else elapsed
    return flow._replace(length=Time(length, date.per_year))


def face_value(flow: LiveFlow) -> str:
    """The amounts added up, with no interest."""
    if isinstance(flow, LiveSum):
        return flow.amount
    count = flow.intervals(flow.length or TODAY)
    return product(flow.amount, count) if flow.is_level else _first_payments(flow, "0", count)


def value(flow: LiveFlow, curve: Curve, at: Time = TODAY) -> str:
    """The flow's worth at the time `at`, without its sign."""
    if isinstance(flow, LiveSum):
        return product(flow.amount, curve.factor(flow.at, at))
    count = flow.intervals(flow.length) if flow.length else None
    if curve.is_simple:
        return _at_simple_interest(flow, curve, count, at)
    if len(curve.rates) == 1:
        return product(_between(flow, curve.rates[0], "0", count), curve.factor(flow.start, at))
    # Each rate values the payments that fall while it holds, as of the day on which it starts.
    whole = "ROUNDUP" if flow.shape.due else "ROUNDDOWN"
    passed = [f"MAX(0,{whole}(ROUND({flow.intervals(start.minus(flow.start))},9),0))" for start in curve.starts]
    bounds = ["0", *(f"MIN({count},{gone})" if count else gone for gone in passed[1:])]
    return total([
        product(_between(flow, rate, first, last), rate.discount(flow.start.minus(start)), curve.factor(start, at))
        for rate, start, first, last in zip(curve.rates, curve.starts, bounds, [*bounds[1:], count], strict=True)
    ])  # fmt: skip


def net_value(flows: list[LiveFlow], curve: Curve, at: Time = TODAY) -> str:
    return total(*([value(flow, curve, at) for flow in flows if flow.outgoing is side] for side in (False, True)))


def _between(series: LiveSeries, rate: LiveRate, skipped: str, count: str | None) -> str:
    i = rate.periodic(series.shape.per_year, series.shape.every)
    count = rate.hold("Number of payments", count, "number") if count else None
    worth = total([_first_payments(series, i, count)], [_first_payments(series, i, skipped)] * (skipped != "0"))
    return product(worth, f"1+{i}" if series.shape.due else "1")


def _first_payments(series: LiveSeries, i: str, count: str | None) -> str:
    """The worth, one interval before the first, of so many payments."""
    shape = series.shape
    if not timeline.steps_yearly(shape):
        if shape.steps_yearly and shape.every != shape.per_year:
            interval = f"({shape.every}/{shape.per_year})"
            growth = "0" if series.growth == "0" else f"((1+{series.growth})^{interval}-1)"
            series = series._replace(growth=growth, gradient=group(product(series.gradient, interval)))
        return _annuity(series, i, count)
    in_a_year = shape.per_year // shape.every
    yearly = f"((1+{i})^{in_a_year}-1)"
    years = f"INT({group(count)}/{in_a_year})" if count else None
    whole = f"FV({i},{in_a_year},-1)*({_annuity(series, yearly, years)})"
    if not years:
        return whole
    return f"{whole}+({series.risen(years)})*PV({i},{count}-{in_a_year}*{years},-1)/(1+{yearly})^{years}"


def _annuity(series: LiveSeries, i: str, count: str | None) -> str:
    amount, growth, gradient = group(series.amount), series.growth, series.gradient
    if count is None:
        worth = total([f"{amount}/{group(total([i], [growth]))}", product(gradient, f"1/{i}^2")])
        return f"IF({i}>{growth},{worth},NA())"
    n = group(count)
    if growth != "0":
        return f"PV(ROUND(({i}-{growth})/(1+{growth}),14),{count},-{amount})/(1+{growth})"
    rises = f"IF(ABS({i})<1E-7,{n}*({n}-1)/2,(PV({i},{count},-1)-{n}/(1+{i})^{n})/{i})"
    return total([f"PV({i},{count},-{amount})", product(gradient, rises)])


def _at_simple_interest(series: LiveSeries, curve: Curve, count: str | None, at: Time) -> str:
    """Simple interest has no annuity formula, so each payment is valued on its own."""
    if count is None or len(curve.rates) > 1:
        raise NoModel
    shape, whole = series.shape, f"INT({count}+1E-9)"

    def worth(earlier: str, share: str) -> str:
        intervals = earlier if shape.due else f"{earlier}+{share}"
        wait = at.minus(series.start.plus(Time(product(intervals, str(shape.every)), shape.per_year))).years
        rises = f"INT({earlier}*{shape.every}/{shape.per_year})" if shape.steps_yearly else earlier
        return product(series.risen(rises), f"(1+{curve.rates[0].figure}*ABS({wait}))^SIGN({wait})")

    # The row numbers of an empty column count the payments. A broken last period brings that share of one.
    earlier, share = f'(ROW(INDIRECT("CZ1:CZ"&{whole}+1))-1)', f"({count}-{whole})"
    return f"SUMPRODUCT(({earlier}<{whole})*{group(worth(earlier, '1'))})+{share}*{group(worth(whole, share))}"
