"""The model of a choice: each option's worth, or the rate at which two are worth the same."""

from pvchat.core.asks import Ask
from pvchat.core.quantities import ONE
from pvchat.core.solution import Solution
from pvchat.families.choice.request import Choice
from pvchat.families.shared.workbook import flows
from pvchat.families.shared.workbook.flows import LiveFlow, LiveSum
from pvchat.families.shared.workbook.quantities import TODAY, Curve, LiveRate, Time, given_rate, rate_range
from pvchat.families.shared.workbook.sheet import Sheet, inline, total
from pvchat.finance import timeline


def build(sheet: Sheet, choice: Choice, solution: Solution) -> list[str]:
    given = [flow for option in choice.options for flow in option]
    basis = choice.rate.basis if choice.rate and choice.ask is not Ask.RATE else choice.basis
    options = [
        [
            flows.given_flow(sheet, f"Option {number}" + f", part {part}" * (len(option) > 1), flow)
            for part, flow in enumerate(option, 1)
        ]
        for number, option in enumerate(choice.options, 1)
    ]
    if choice.rate and choice.ask is not Ask.RATE:
        curve = Curve([given_rate(sheet, "Interest rate", choice.rate)])
        at = _horizon(sheet, options) if choice.ask is Ask.FUTURE_VALUE else TODAY
        return [total([flows.value(flow, curve, at) for flow in option]) for option in options]

    def gap(figure: str) -> str:
        curve = Curve([LiveRate(figure, basis, inline)])
        return total(*([flows.value(flow, curve) for flow in option] for option in options))

    years = max((timeline.ends(flow).years for flow in given if not timeline.ends(flow).endless), default=ONE)
    low, high = rate_range(solution.answers[0].value, basis, years)
    return [sheet.search(gap, low, high, "rate")]


def _horizon(sheet: Sheet, options: list[list[LiveFlow]]) -> Time:
    flows = [flow for option in options for flow in option]
    ends = [flow.at if isinstance(flow, LiveSum) else flow.start.plus(flow.length or TODAY) for flow in flows]
    return Time(sheet.working("Years to the last flow", f"MAX({','.join(end.years for end in ends)})", "number"))
