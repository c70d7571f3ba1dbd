"""A plan with one rate, one term, and at most one run of payments."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.flows import Series, Stretch
from pvchat.core.quantities import FOREVER, NOW, ONE, ZERO, Term
from pvchat.families.plan.request import Plan
from pvchat.old_reader import clock, quoting
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.families.plan import adjustments, doubts, prices
from pvchat.old_reader.series import shapes
from pvchat.old_reader.sheet import Missing, Sheet, distinct

_SAVED, _DRAWN, _EITHER_WAY = -2, 0.4, 1  # leanings to `withdrawn`
_RECEIVED = -1  # a leaning to `spent`


def build(sheet: Sheet, unknown: Ask, payments: list[Fact], rates: list[Fact], growths: list[Fact]) -> Plan:
    if unknown is Ask.FUTURE_VALUE:
        if not sheet.peek("opening", "payment"):
            sheet.refuse("closing")
        doubts.of_a_given_closing(sheet)
    plan = _with_sums(sheet, unknown, pays=bool(payments))
    doubts.of_a_dated_opening(sheet, unknown)
    sheet.used.update(payments)
    shaped = shapes(sheet, distinct(payments), growths)
    _check_enough(sheet, plan, pays=bool(shaped))
    if shaped and unknown is not Ask.PRESENT_VALUE:
        doubts.of_a_trifling_opening(sheet)
    per_year = next((series.per_year for series in shaped.values()), None) or _period_of_rate(sheet)
    if unknown is Ask.TERM:
        sheet.refuse("term")
    else:
        plan = replace(plan, term=_term(sheet, per_year, pays=bool(shaped)))
    doubts.of_the_sizes(sheet, plan, list(shaped), per_year)
    plan = _with_flows(sheet, plan, shaped)
    payments_a_year = next((series.per_year for series in shaped.values() if series.every == 1), None)
    stretches = tuple(Stretch(quoting.rate_of(sheet, fact, payments_a_year)) for fact in distinct(rates))
    sheet.used.update(rates)
    return replace(plan, rates=stretches)


def _with_sums(sheet: Sheet, unknown: Ask, *, pays: bool) -> Plan:
    """A plan with only its opening and closing sums. The one that is asked for is None."""
    opening = None if unknown is Ask.PRESENT_VALUE else sheet.amount("opening")
    if unknown is Ask.FUTURE_VALUE:
        return Plan(unknown, opening or ZERO, None, None, ())
    closing, relative = _closing(sheet, opening), False
    if closing is None and (multiple := _multiple(sheet)) is not None:
        relative = opening is None and not pays and unknown in (Ask.RATE, Ask.TERM)  # `how long to double`
        opening = ONE if relative else opening
        if opening is None:
            raise Missing("opening")
        closing = opening * multiple
    opening = None if unknown is Ask.PRESENT_VALUE else opening or ZERO
    return Plan(unknown, opening, closing or ZERO, None, (), relative=relative)


def _closing(sheet: Sheet, opening: Decimal | None) -> Decimal | None:
    goals = distinct(sheet.peek("closing"))
    if opening is not None and not goals:
        if (profit := sheet.amount("profit")) is not None:
            return opening + profit
        if sheet.peek("fee") and sheet.says("REPAID") and not sheet.peek("payment"):
            return opening + sheet.total("fee", of=opening)  # a payday loan's fee is its interest
    if _is_a_cost_and_its_salvage(sheet, goals):
        sheet.every("closing")
        goal = goals[0].value - goals[1].value
        sheet.assume(f"The goal is the new cost less the salvage: {sheet.style.given(goal)}.")
        return goal
    shares = [fact for fact in sheet.peek("down") if fact.kind == "rate"]
    if len(goals) == len(shares) == 1 and "payment" in sheet.asks:
        goal = sheet.total("down", of=sheet.amount("closing"))
        sheet.assume(f"The goal is the down payment: {sheet.style.given(goal)}.")
        return goal
    if not goals and "pv" not in sheet.asks and "price" not in sheet.asks and sheet.says("ADD"):
        return _down_payment_saved_for(sheet)
    return sheet.amount("closing") if goals or sheet.says("COUPON") else sheet.amount("face")


def _is_a_cost_and_its_salvage(sheet: Sheet, goals: list[Fact]) -> bool:
    if len(goals) != 2 or not (sheet.says("SALVAGE") and sheet.says("REPLACED")):
        return False
    cost, salvage = goals
    return salvage.leaning("spent") < _RECEIVED and cost.value > salvage.value


def _down_payment_saved_for(sheet: Sheet) -> Decimal | None:
    for role in ("down", "deposit"):
        if (facts := sheet.peek(role)) and facts[0].kind != "rate":
            return sheet.amount(role)
    return None


def _multiple(sheet: Sheet) -> Decimal | None:
    if gain := sheet.take("gain"):
        return 1 + quoting.signed_share(sheet, gain)
    return sheet.amount("multiple")


def _check_enough(sheet: Sheet, plan: Plan, *, pays: bool) -> None:
    unknown, opening, closing = plan.ask, plan.opening, plan.closing
    moves_one_sum = unknown in (Ask.FUTURE_VALUE, Ask.PRESENT_VALUE) and len(sheet.peek("opening", "closing")) == 1
    if moves_one_sum and not sheet.peek("rate", "real", "growth", "inflation"):
        raise prices.missing_rate(sheet)
    if unknown is Ask.FUTURE_VALUE and not (opening or pays):
        raise Missing("opening")
    if unknown is Ask.PRESENT_VALUE and not (closing or pays or sheet.peek("profit")):
        raise Missing("closing")
    if unknown is Ask.PAYMENT and not (opening or closing):
        raise Missing("opening" if sheet.site.place.leaning("withdrawn") > 0 else "closing")
    if unknown in (Ask.RATE, Ask.TERM) and bool(opening) + bool(closing) + pays < 2:
        if opening and sheet.says("LASTS", "LOAN", "WITHDRAW"):
            raise Missing("payment")
        raise Missing("opening" if closing else "closing")


def _period_of_rate(sheet: Sheet) -> int:
    return next((fact.per for fact in sheet.peek("rate_period", "compounds") if fact.per), 1)


def _term(sheet: Sheet, per_year: int, *, pays: bool) -> Term:
    term = clock.one_term(sheet, per_year)
    doubts.of_the_term(sheet)
    if term is not None:
        return term
    if pays and (sheet.every("forever") or sheet.says("PREFERRED")):
        return FOREVER
    doubts.of_a_missing_term(sheet)
    raise Missing("term", "How old is the saver now, or how many years is it?" if sheet.peek("age") else "")


def _with_flows(sheet: Sheet, plan: Plan, shaped: dict[Fact, Series]) -> Plan:
    runs = []
    for fact, series in shaped.items():
        outgoing = _is_outgoing(sheet, plan, fact)
        doubts.of_the_direction(sheet, plan, fact, outgoing=outgoing)
        runs.append(series._replace(outgoing=outgoing, length=_length(sheet, series, plan.term)))
        doubts.of_a_run(sheet, runs[-1])
    term = runs[0].start.plus(runs[0].length or NOW) if runs and plan.term is not None else plan.term
    return replace(plan, term=term, flows=(*adjustments.paid_down(sheet, plan.ask), *runs))


def _length(sheet: Sheet, series: Series, term: Term | None) -> Term | None:
    if term is not None and series.every > 1 and any(fact.has("count") for fact in sheet.peek("term")):
        return Term(term.length * series.every, series.per_year)
    return term


def _is_outgoing(sheet: Sheet, plan: Plan, payment: Fact) -> bool:
    drawn = payment.leaning("withdrawn")
    if plan.ask is Ask.PRESENT_VALUE:
        return not (plan.closing and drawn < 0 and sheet.says("GOAL", "GROW_TO") and not sheet.says("lease"))
    if not plan.opening:
        return False
    if plan.ask is Ask.FUTURE_VALUE:
        return drawn > _DRAWN or payment.value < 0
    if not plan.closing:
        return True
    if plan.ask is Ask.RATE and drawn > _SAVED and sheet.says("BUY", "SELL", "RECEIVE") and not sheet.says("ADD"):
        return True  # an asset that pays its owner, and is then sold
    return drawn > 0 if abs(drawn) > _EITHER_WAY else plan.closing <= plan.opening
