"""A choice between offers: what each is worth, which is better, and the rate at which that changes."""

from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.expressions import number
from pvchat.core.figures import Style, percent, rounded, time_words
from pvchat.core.flows import Series, Stretch, Sum
from pvchat.core.periods import period_name
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import FOREVER, NOW, ZERO, Basis, Quote, Rate, Term
from pvchat.core.solution import Solution, Working
from pvchat.families.choice.request import Choice
from pvchat.families.plan.formula import formula
from pvchat.families.plan.request import Plan
from pvchat.families.shared.compounding import rate_label
from pvchat.families.shared.discounting import add_up, date_words, value_of
from pvchat.families.shared.equation import Entry, several_rates, solve_rate
from pvchat.families.shared.givens import needed, not_offered
from pvchat.families.shared.time_spans import check_term
from pvchat.finance import timeline
from pvchat.finance.timeline import Flow

Option = tuple[Flow, ...]

_BREAK_EVEN = "break-even rate"
_NUDGE = Decimal("1.001")


def solve(request: Choice, style: Style) -> Solution:
    if request.ask not in (Ask.PRESENT_VALUE, Ask.FUTURE_VALUE, Ask.RATE):
        raise not_offered(request.ask, "a choice")
    if len(request.options) < 2 or not all(request.options):
        raise Unsolvable("A choice needs at least two options, each with an amount.")
    for flow in (flow for option in request.options for flow in option):
        needed(flow.amount, "every amount in each option")
        check_term(timeline.begins(flow))
        check_term(timeline.ends(flow).minus(timeline.begins(flow)))
    work = Working(style)
    return (_break_even if request.ask is Ask.RATE else _compare)(work, request, _names(request, work.style))


def decide(request: Choice, style: Style) -> str:
    """It names the option, since a bare yes could be taken for either."""
    if request.ask is Ask.RATE:
        return ""
    values = [rounded(figure.value) for figure in solve(request, style).answers]
    best = min(values) if request.costs else max(values)
    if values.count(best) > 1:
        return "It makes no difference."
    return f"{'Pay' if request.costs else 'Take'} {_names(request, style)[values.index(best)]}."


def _names(choice: Choice, style: Style) -> list[str]:
    return [" plus ".join(_words(flow, style) for flow in option) for option in choice.options]


def _compare(work: Working, choice: Choice, names: list[str]) -> Solution:
    rate = needed(choice.rate, "the rate that the money could earn")
    at = _horizon(choice.options) if choice.ask is Ask.FUTURE_VALUE else NOW
    if at.endless:
        raise Unsolvable("Payments that never end have no future value. Compare the present values.")
    values = [_worth(work, option, rate, at) for option in choice.options]
    for name, value in zip(names, values, strict=True):
        work.answer(f"{choice.ask.value} of {name}", value, "money")
    best, second, *_ = sorted(range(len(values)), key=values.__getitem__, reverse=not choice.costs)
    low, high = sorted((values[best], values[second]))
    why = f"The options are now valued at one date, so the {'lowest cost' if choice.costs else 'highest value'} wins."
    lead = work.step("Difference", "higher − lower", number(high) - low, "money", why).value
    work.detail("difference", lead, "money")
    when = date_words(at) if at.length else "in today's value"
    verdict = f"{names[best]} is {'cheaper' if choice.costs else 'better'}, by {work.style.money(lead)} {when}."
    if not rounded(lead):
        verdict = f"{names[best]} and {names[second]} come to the same at this rate."
    elif len(values) == 2 and rate.basis.quote is not Quote.SIMPLE:  # that search is too slow for a mere detail
        with suppress(Unsolvable):  # one option may win at every rate
            even = _even_rate(Working(work.style), choice, rate.basis)
            if even.value > 0:
                work.detail(_BREAK_EVEN, even.value, "rate")
                side = "above" if even.value > rate.value else "below"
                verdict += f" At a rate {side} {percent(even.value, 2)}, {names[second]} would win."
    return work.solution(_value_formula(choice.options[0], rate, at), verdict)


def _worth(work: Working, option: Option, rate: Rate, at: Term) -> Decimal:
    values = [value_of(work, flow, (Stretch(rate),), at, _words(flow, work.style)) for flow in option]
    if len(values) == 1:
        return values[0].value
    return work.step("Together", "sum of the parts", add_up(values), "money", "Values at one date can be added.").value


def _break_even(work: Working, choice: Choice, names: list[str]) -> Solution:
    if len(choice.options) > 2:
        raise Unsolvable("A break-even rate lies between two options. Compare them two at a time.")
    even = _even_rate(work, choice, choice.basis)
    work.answer(rate_label(_BREAK_EVEN, choice.basis), even.value, "rate")
    above = (Stretch(even._replace(value=(1 + even.value) * _NUDGE - 1)),)
    first, second = (sum(timeline.value(flow, above) for flow in option) for option in choice.options)
    high, low = names if (first > second) != choice.costs else reversed(names)
    word = "cheaper" if choice.costs else "better"
    message = f"Above {percent(even.value)}, {high} is {word}; below it, {low} is."
    return work.solution(_rate_formula(choice.options, even), message)


def _even_rate(work: Working, choice: Choice, basis: Basis) -> Rate:
    entries = [
        Entry(_words(flow, work.style), flow._replace(outgoing=bool(side)))
        for side, option in enumerate(choice.options)
        for flow in option
    ]
    rates = solve_rate(work, entries, basis, NOW)
    if not rates:
        raise Unsolvable("No rate makes the two equal: one of them is worth more at every rate.")
    if len(rates) > 1:
        raise several_rates(rates)
    return Rate(rates[0], basis)


def _horizon(options: Sequence[Option]) -> Term:
    return max((timeline.ends(flow) for option in options for flow in option), key=lambda date: date.years)


def _value_formula(option: Option, rate: Rate, at: Term) -> str | None:
    flows = tuple(flow._replace(outgoing=not at.length) for flow in option)
    if at.length:
        plan = Plan(Ask.FUTURE_VALUE, ZERO, None, at, (Stretch(rate),), flows)
    else:
        plan = Plan(Ask.PRESENT_VALUE, None, ZERO, _horizon([option]), (Stretch(rate),), flows)
    return formula(plan, plan, plan.ask)


def _rate_formula(options: Sequence[Option], even: Rate) -> str | None:
    match sorted(options, key=lambda option: _horizon([option]).years):
        case [(Sum(now, Term(length=0)),), (Sum(later, term),)]:
            plan = Plan(Ask.RATE, now, later, term, (Stretch(even),))
        case [(Sum(now, Term(length=0)),), (Series() as series,)]:
            plan = Plan(Ask.RATE, now, ZERO, timeline.ends(series), (Stretch(even),), (series._replace(outgoing=True),))
        case _:
            return None
    return formula(plan, plan, Ask.RATE)


def _words(flow: Flow, style: Style) -> str:
    amount = style.given(rounded(flow.amount or ZERO))
    if isinstance(flow, Sum):
        return f"{amount} {date_words(flow.at)}"
    period = period_name(flow.per_year)
    each = f"a {period}" if flow.every == 1 else f"every {flow.every} {period}s"
    change = flow.growth or flow.gradient
    trend = f", {'rising' if change > 0 else 'falling'}," * bool(change)
    start = f" starting {date_words(timeline.first_date(flow))}" * bool(flow.start.length or flow.due)
    return f"{amount} {each}{trend} for {time_words(flow.length or FOREVER)}{start}"
