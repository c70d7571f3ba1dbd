"""Readings of loans."""

from pvchat.core.asks import Ask
from pvchat.core.figures import Style, rate_words, term_words
from pvchat.core.flows import Series
from pvchat.core.periods import frequency_adjective, frequency_name
from pvchat.core.quantities import Quote
from pvchat.families.loan.request import Extra, Loan
from pvchat.families.shared.wording import Wording, basis_words, day_count, each, joined, money

_NAMES = {
    Ask.TERM: "how long to pay off",
    Ask.PAYMENT_COUNT: "how many payments to pay off",
    Ask.LOAN_AMOUNT: "amount borrowed",
    Ask.TIME_SAVED: "time saved",
    Ask.PRICE: "affordable price",
    Ask.DOWN_PAYMENT: "down payment needed",
    Ask.EXTRA_PAYMENT: "extra payment needed",
}


def loan(request: Loan, style: Style) -> Wording:
    principal = "" if request.principal is None else money(request.principal + request.down, style) + " "
    subject = f"a {principal}{'purchase financed' if request.down and principal else 'loan'}"
    if request.price:
        subject = f"a {money(request.price, style)} purchase financed"
    series = Series(request.payment, request.per_year, None, due=request.due)
    terms = [
        f"with {money(request.down, style)} down" if request.down else "",
        f"at {rate_words(request.rate)}" if request.rate else "",
        f"over {term_words(request.term)}" if request.term else "",
        f", paying {money(request.payment, style)} {each(series)}"
        if request.payment is not None
        else _frequency(request),
        f", with a {money(request.balloon, style)} balloon" if request.balloon else "",
        f", with {money(request.fees, style)} in fees{' rolled in' * request.fees_rolled_in}" if request.fees else "",
        f", interest-only for {term_words(request.interest_only)}" if request.interest_only else "",
        day_count(request.per_year, request.term.per_year if request.term else 1, _rate_period(request)),
        *(_extra(extra, request.per_year, style) for extra in request.extras),
        f", to pay it off in {term_words(request.target)}" if request.target else "",
    ]
    if request.reset and request.reset.length:
        terms.append(
            f", when after {term_words(request.reset.length)} the rate changes to {rate_words(request.reset.rate)}"
        )
    link = "" if request.ask in (Ask.TERM, Ask.PAYMENT_COUNT) else "on"
    return Wording(_ask(request), joined(link, subject, *terms))


def _rate_period(request: Loan) -> int:
    """0 unless the rate is given for a period."""
    return request.rate.basis.per_year if request.rate and request.rate.basis.quote is Quote.PERIODIC else 0


def _frequency(request: Loan) -> str:
    if request.due:
        return f", paid {each(Series(None, request.per_year, None, due=True))}"
    in_years_or_months = not request.term or request.term.per_year in (1, 12)
    usual = request.per_year == 12 and in_years_or_months and not _rate_period(request)
    return "" if usual else f", repaid {frequency_name(request.per_year)}"


def _ask(request: Loan) -> str:
    if request.ask is Ask.PAYMENT:
        return f"{frequency_adjective(request.per_year)} payment"
    if request.ask is Ask.RATE and request.basis:
        return basis_words(request.basis)
    if request.window is None:
        return _NAMES.get(request.ask, request.ask.value)
    first, last = request.window
    if request.ask is Ask.BALANCE:
        return f"balance after {last} payments"
    name = "interest paid" if request.ask is Ask.INTEREST else request.ask.value
    return f"{name} in payment number {last}" if first == last else f"{name} in payments {first} to {last}"


def _extra(extra: Extra, per_year: int, style: Style) -> str:
    amount = money(extra.amount, style)
    if not extra.regular:
        return f", with a one-off extra {amount} " + (f"at payment number {extra.first}" if extra.first else "now")
    in_a_year, left_over = divmod(per_year, extra.every)
    how_often = each(Series(None, per_year, None, every=extra.every) if left_over else Series(None, in_a_year, None))
    return f", with an extra {amount} {how_often}" + f" from payment number {extra.first}" * (
        extra.first != extra.every
    )
