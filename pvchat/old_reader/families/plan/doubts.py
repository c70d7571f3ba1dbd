"""Readings as a plan that are possible, but that people seldom mean."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.flows import Series
from pvchat.core.quantities import ZERO
from pvchat.families.plan.request import Plan
from pvchat.old_reader.doubt_levels import GRAVE, MILD, MODERATE, SERIOUS, SLIGHT, STRONG
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.sheet import Sheet

INTEREST_FROM_A_GOAL_ALONE = SLIGHT
_LOAN_REPAID_IN_ONE_SUM = 2.8
_STAGES_THAT_ARE_SIGNALLED = 1
_LOSS_ON_SAVINGS, _LOSS_UNEXPLAINED = 2.9, 7

_NO_CUE, _FAINT_CUE, _FAIR_CUE, _CALLED_AN_OPENING = -2, 1, 2, 2.4  # scores for a role or an ask
_PLAINLY_OTHER_WAY, _PLAINLY_DRAWN, _JUST_PAID = 1.5, 1, 1  # leanings
_TRIFLES_IN_A_GOAL = 200


def of_the_ask(sheet: Sheet, ask: str) -> None:
    _of_a_loan(sheet, ask)
    _of_offers(sheet)
    if ask == "payment" and not sheet.peek("pays") and sheet.site.scores.get(ask, 0) < _FAINT_CUE:
        sheet.doubt(MILD)
    if ask == "pv" and sheet.peek("payment") and _discounts_at_the_growth_rate(sheet):
        sheet.doubt(SERIOUS)
    if ask == "interest" and any(time.marks >= {"point", "order_first"} for time in sheet.peek("aside", "first_at")):
        sheet.doubt(SERIOUS)  # Only one year's interest is wanted.
    if ask == "term" and sheet.asks_with("LASTS") and sheet.peek("closing") and not sheet.peek("opening"):
        sheet.doubt(GRAVE)  # What lasts is there from the start.
    just_paid = any(fact.leaning("just_paid") > _JUST_PAID for fact in sheet.peek("payment"))
    if just_paid and sheet.says("DIVIDEND") and sheet.peek("growth"):
        sheet.doubt(GRAVE)  # The first payment is the next dividend, which has grown.


def _of_a_loan(sheet: Sheet, ask: str) -> None:
    """The loan family reads these better."""
    if sheet.says("REPAID"):
        if ask in ("payment", "term") and sheet.peek("opening"):
            sheet.doubt(SLIGHT)
        if ask in ("fv", "total", "interest") and not _may_be_one_repayment(sheet):
            sheet.doubt(_LOAN_REPAID_IN_ONE_SUM)
    if ask in ("payment", "term") and _takes_a_debt_for_a_goal(sheet):
        sheet.doubt(SERIOUS)
    if ask in ("total", "interest") and _may_be_a_loan(sheet):
        sheet.doubt(SERIOUS)
    if ask == "fv" and _is_a_loan_left_to_grow(sheet):
        sheet.doubt(SERIOUS)


def _of_offers(sheet: Sheet) -> None:
    """Amounts with an `or` between them are to be compared, and not added up."""
    amounts = sheet.peek("opening", "closing", "payment")
    if len(amounts) > 1 and sheet.asks_with("CHOICE") and sheet.says("OR", "EITHER"):
        sheet.doubt(GRAVE)
    elif sheet.says("OR") and len({fact.side for fact in amounts if not fact.held}) > 1:
        sheet.doubt(STRONG if sheet.says("EITHER", "CHOICE") else SLIGHT)


def _discounts_at_the_growth_rate(sheet: Sheet) -> bool:
    rates = sheet.peek("rate")
    if len(rates) != 1 or sheet.peek("growth"):
        return False
    return "g" in rates[0].lead or (rates[0].likeliest == "growth" and bool(sheet.peek("forever")))


def _takes_a_debt_for_a_goal(sheet: Sheet) -> bool:
    saves = sheet.says("SINKING", "INVEST", "ADD", "DUE") or sheet.peek("opening")
    return sheet.says("CARD", "OWE") and bool(sheet.peek("closing")) and not saves


def _may_be_a_loan(sheet: Sheet) -> bool:
    """`total interest` and `pay in total` are said of loans, unless something says that the sum is invested."""
    invests = sheet.says("INVEST", "ADD", "HAVE", "GROW", "PROFIT") and not sheet.says("REPAID")
    earns = invests or sheet.says("earn", "earning", "WAS_fv", "WAS_pv", "@multiple") or sheet.peek("closing")
    said_of_loans = sheet.says("total interest") or (sheet.asks_with("?TOTAL") and not sheet.peek("pays"))
    return said_of_loans and not earns and not _may_be_one_repayment(sheet)


def _may_grow_untouched(sheet: Sheet) -> bool:
    return sheet.says("COMPOUNDS", "nothing", "!PAYMENTS") or bool(sheet.peek("payment", "compounds"))


def _may_be_one_repayment(sheet: Sheet) -> bool:
    return _may_grow_untouched(sheet) or sheet.says("ONE_REPAYMENT", "WITH_INTEREST", "DUE")


def _is_a_loan_left_to_grow(sheet: Sheet) -> bool:
    """`What is left on the mortgage after 5 years?` takes its payments for granted."""
    asks_what_is_owed = sheet.says("mortgage", "CARD", "REPAID") and sheet.asks_with("BALANCE", "LEFT")
    return asks_what_is_owed and not _may_grow_untouched(sheet)


def of_the_payments(sheet: Sheet, payments: list[Fact]) -> None:
    cue_needed = _FAINT_CUE if sheet.peek("pays") else _FAIR_CUE
    if any(fact.scores.get("payment", cue_needed) < cue_needed for fact in payments):
        sheet.doubt(MILD)
    recurs = sheet.peek("pays", "forever") or sheet.says("MONTHLY_BY_NAME")
    if not recurs and any(fact.scores.get("payment", 0) < _NO_CUE for fact in payments):
        sheet.doubt(GRAVE)
    gives_the_unknown = any(fact.has("unknown") for fact in payments) and any(
        fact.value and not fact.held for fact in payments
    )
    if gives_the_unknown and not sheet.scene.whole and not sheet.says("ON_TOP", "THEN", "WITHDRAW"):
        sheet.doubt(GRAVE)  # The follow-up has given what was asked for, and so asks for something else.
    if not payments and _speaks_of_payments(sheet):
        sheet.doubt(SERIOUS)


def _speaks_of_payments(sheet: Sheet) -> bool:
    return sheet.says("annuity", "annuity due", "sip", "emi") or any(time.has("count") for time in sheet.peek("term"))


def of_a_given_closing(sheet: Sheet) -> None:
    """The future value is all that is asked for, and yet the message gives one."""
    if len(sheet.asks) == 1 and any(not fact.held for fact in sheet.peek("closing")):
        sheet.doubt(MODERATE)


def of_a_dated_opening(sheet: Sheet, unknown: Ask) -> None:
    """`$500 in year 3` is seldom the sum at the start."""
    dated = any(fact.has("by_point") for fact in sheet.peek("opening"))
    if dated and unknown is not Ask.FUTURE_VALUE and not sheet.peek("calendar"):
        sheet.doubt(STRONG)


def of_a_trifling_opening(sheet: Sheet) -> None:
    """Beside regular payments, a starting sum must be called one, or be of a size that matters."""
    sizes = [fact.value for fact in sheet.peek("payment")]
    sizes = sizes or [fact.value / _TRIFLES_IN_A_GOAL for fact in sheet.peek("closing")]
    for opening in sheet.peek("opening"):
        if opening.scores.get("opening", 0) < _CALLED_AN_OPENING and any(opening.value < size for size in sizes):
            sheet.doubt(STRONG)


def of_the_term(sheet: Sheet) -> None:
    times = sheet.peek("term")
    counts = [time for time in times if time.has("count")]
    spans = (time for time in sheet.peek("aside") if time.has("span"))
    if any(0 < span.order - count.order <= 2 and span.sentence == count.sentence for span in spans for count in counts):
        sheet.doubt(GRAVE)  # In `27 deposits of $150 over 9 months`, the two must agree.
    if times and all(time.has("ordinal_only") or (time.has("from") and sheet.peek("payment")) for time in times):
        sheet.doubt(SERIOUS)


def of_a_missing_term(sheet: Sheet) -> None:
    if sheet.peek("first_at") and "payment" in sheet.asks:
        sheet.doubt(STRONG)  # The time taken for the first payment's is more likely the term.


def of_the_sizes(sheet: Sheet, plan: Plan, payments: list[Fact], per_year: int) -> None:
    """A rate or a term that would come out strangely."""
    opening, closing = plan.opening or ZERO, plan.closing or ZERO
    sizes = [abs(fact.value) for fact in payments]
    if plan.ask in (Ask.RATE, Ask.TERM) and any(size >= max(opening, closing) for size in sizes):
        sheet.doubt(GRAVE)  # One payment would do it all.
    if plan.ask is not Ask.RATE or not closing:
        return
    if sizes and not opening and plan.term and closing < sum(sizes) * plan.term.periods(per_year):
        # A loss on savings is rarer than a sum paid for a stream.
        saves = sheet.says("INVEST", "ADD", "LOSS") and not sheet.says("REPAID", "cash")
        sheet.doubt(_LOSS_ON_SAVINGS if saves else _LOSS_UNEXPLAINED)
    if not sizes and opening and closing < opening and not sheet.says("FALL", "LOSS", "lost", "only"):
        sheet.doubt(MILD)


def of_a_run(sheet: Sheet, series: Series) -> None:
    """One payment is no series, and cannot grow."""
    if series.length and series.length.periods(series.per_year) == 1:
        if series.growth or series.gradient:
            sheet.doubt(GRAVE)
        elif not sheet.peek("closing"):
            sheet.doubt(MODERATE)


def of_the_runs(sheet: Sheet, runs: list[Series]) -> None:
    """In a plan in stages, `a year from now` is when a run starts, and not how long it is."""
    for run in runs:
        of_a_run(sheet, run)
    is_one_payment = any(run.length and run.length.periods(run.per_year) == 1 for run in runs)
    if is_one_payment and len(runs) == 1 and any(time.has("one_period") for time in sheet.peek("term")):
        sheet.doubt(GRAVE)


def of_the_direction(sheet: Sheet, plan: Plan, payment: Fact, *, outgoing: bool) -> None:
    drawn = payment.leaning("withdrawn")
    if plan.ask is Ask.PAYMENT and plan.opening and plan.closing and outgoing and drawn < _PLAINLY_DRAWN:
        sheet.doubt(MILD)  # With nothing said of drawing it down, the larger sum is the goal.
    only_draws = sheet.says("withdraw", "withdrawals", "withdrawing", "withdraws") and not sheet.says("INVEST", "ADD")
    if plan.ask is Ask.FUTURE_VALUE and not plan.opening and only_draws:
        sheet.doubt(GRAVE)  # There is nothing to take them from.
    against = -drawn if outgoing else drawn - _PLAINLY_DRAWN
    if against > _PLAINLY_OTHER_WAY and plan.ask is not Ask.PRESENT_VALUE:
        sheet.doubt(min(against, GRAVE))


def of_stages(sheet: Sheet, unknown: Ask) -> None:
    signalled = sheet.says("THEN", "IDLE", "plus") or sheet.peek("flow")
    sheet.doubt(_STAGES_THAT_ARE_SIGNALLED if signalled else MODERATE)
    if unknown is Ask.PAYMENT and sheet.site.scores.get("payment", 0) < _FAIR_CUE:
        sheet.doubt(GRAVE)


def of_several_rates(sheet: Sheet, rates: list[Fact]) -> None:
    if any(fact.has("near_hundred") for fact in rates):
        sheet.doubt(SERIOUS)
    if sheet.says("before it matures") and sheet.says("SELL", "DISCOUNT"):
        sheet.doubt(GRAVE)  # A note that is sold grows at one rate, and is discounted at the other.


def of_a_rate_with_no_time(sheet: Sheet) -> None:
    if not sheet.says("THEN", "RESETS", "RISE", "FALL", "FIRST", "remaining"):
        sheet.doubt(GRAVE)


def of_a_tax(sheet: Sheet) -> None:
    """`Ann, who is in the 24% bracket, saves…` may not be asking for tax to come off."""
    in_passing = any("bracket" in fact.seen.get(">>", ()) and fact.has("in_story") for fact in sheet.peek("tax"))
    if in_passing and not sheet.says("AFTER_TAX", "PRE_TAX", "taxed"):
        sheet.doubt(SERIOUS)


def of_falling_prices(sheet: Sheet, opening: Decimal, closing: Decimal) -> None:
    if closing < opening:
        sheet.doubt(MODERATE)
