"""The slips of picking the wrong formula, or of leaving a fact out of the right one."""

from collections.abc import Iterator
from dataclasses import replace

from pvchat.core.asks import Ask
from pvchat.core.flows import Listed, Series, Stretch, Sum
from pvchat.core.quantities import ZERO
from pvchat.core.request import Request
from pvchat.families.bond.request import Bond
from pvchat.families.capital.request import Capm, Wacc
from pvchat.families.inputs import series_of
from pvchat.families.loan.request import Loan
from pvchat.families.plan.request import Plan
from pvchat.families.project.request import Project
from pvchat.families.rates.request import Conversion, Fisher
from pvchat.families.share.request import Stock
from pvchat.families.variants import with_series
from pvchat.teaching.checks.slips import Slip

_MIXED_UP = {
    Ask.PAYBACK: Ask.DISCOUNTED_PAYBACK,
    Ask.DISCOUNTED_PAYBACK: Ask.PAYBACK,
    Ask.MIRR: Ask.IRR,
    Ask.YIELD: Ask.CURRENT_YIELD,
    Ask.YIELD_TO_CALL: Ask.YIELD,
    Ask.MACAULAY_DURATION: Ask.MODIFIED_DURATION,
    Ask.MODIFIED_DURATION: Ask.MACAULAY_DURATION,
}


def wrong_formula(part: Request) -> Iterator[Slip]:
    match part:
        case Plan(ask=Ask.PRESENT_VALUE, closing=closing) if not (closing and part.flows):
            grown = replace(_turned_round(part), ask=Ask.FUTURE_VALUE, opening=closing, closing=None)
            yield Slip("you work out the future value in place of the present value", grown)
        case Plan(ask=Ask.FUTURE_VALUE, opening=opening) if not (opening and part.flows):
            discounted = replace(_turned_round(part), ask=Ask.PRESENT_VALUE, opening=None, closing=opening)
            yield Slip("you work out the present value in place of the future value", discounted)
        case Plan(ask=Ask.PAYMENT) if bool(part.opening) != bool(part.closing):
            swapped = replace(_turned_round(part), opening=part.closing, closing=part.opening)
            yield Slip(_swap_words(is_future=bool(part.opening)), swapped)
        case Loan(ask=Ask.PAYMENT, rate=rate) if rate:
            saved = Plan(Ask.PAYMENT, ZERO, part.principal, part.term, (Stretch(rate),), series_of(part))
            yield Slip(_swap_words(is_future=True), saved)
        case Project() | Bond() if part.ask in _MIXED_UP:
            other = _MIXED_UP[part.ask]
            yield Slip(f"you work out the {other.value} in place of the {part.ask.value}", replace(part, ask=other))
        case Stock(ask=Ask.PRICE | Ask.RATE):
            wrong, right = ("next year's", "just paid") if part.just_paid else ("just paid", "next year's")
            yield Slip(f"the dividend is taken as {wrong}, not as {right}", replace(part, just_paid=not part.just_paid))
        case Capm(market=market) if market is not None:
            words = "the market return is used as the risk premium, without taking off the risk-free rate"
            yield Slip(words, replace(part, premium=market, market=None))
        case Capm(premium=premium) if premium is not None:
            words = "the risk premium is used as the market return, so the risk-free rate comes off twice"
            yield Slip(words, replace(part, market=premium, premium=None))


def fact_left_out(part: Request) -> Iterator[Slip]:
    if isinstance(part, Plan | Wacc | Conversion | Fisher):
        yield Slip("the tax is left out", replace(part, tax=ZERO))
    if isinstance(part, Plan) and part.flows:
        if part.opening:
            yield Slip("the starting sum is left out", replace(part, opening=ZERO))
        if part.closing:
            yield Slip("the final sum is left out", replace(part, closing=ZERO))
    if isinstance(part, Loan):
        if part.principal:
            yield Slip("the down payment is not taken off", replace(part, principal=part.principal + part.down))
        yield Slip("the balloon is left out", replace(part, balloon=ZERO))
        yield Slip("the fees are left out", replace(part, fees=ZERO))
    if isinstance(part, Project) and part.ask is Ask.NPV:
        later = tuple(_without_outlay(flow) for flow in part.flows if not isinstance(flow, Sum) or flow.at.length)
        yield Slip("the outlay is not taken off", replace(part, flows=later))
    level = with_series(part, lambda series: series._replace(growth=ZERO, gradient=ZERO))
    yield Slip("the growth of the payments is left out", level)


def _turned_round(plan: Plan) -> Plan:
    return replace(plan, flows=tuple(flow._replace(outgoing=not flow.outgoing) for flow in plan.flows))


def _swap_words(is_future: bool) -> str:
    wrong, right = ("future", "present") if is_future else ("present", "future")
    return f"the sum goes in as the {wrong} value, not as the {right} value"


def _without_outlay(flow: Sum | Series | Listed) -> Sum | Series | Listed:
    return Listed(flow.amounts[1:], 1, flow.per_year) if isinstance(flow, Listed) and not flow.first else flow
