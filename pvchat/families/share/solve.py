"""A share valued by its dividends: level, growing steadily (Gordon's model), or growing in stages first."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core import limits
from pvchat.core.asks import Ask
from pvchat.core.expressions import Expr, number, percentage
from pvchat.core.figures import Style, exact_percent, percent, term_words
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import ONE
from pvchat.core.solution import Solution, Working
from pvchat.families.share.request import Stock
from pvchat.families.shared.givens import above_total_loss, not_offered, positive, still_unknown
from pvchat.families.shared.spreadsheet import Argument, arithmetic, call
from pvchat.finance.dividends import forecast, implied_return

_MOST_SHOWN = 10
_GORDON = "Dividends that grow steadily for ever are worth the next one over the required return less growth."


def solve(stock: Stock, style: Style) -> Solution:
    solvers = {Ask.PRICE: _price, Ask.RATE: _required_return, Ask.GROWTH: _growth, Ask.DIVIDEND: _next_dividend}
    if stock.ask not in solvers:
        raise not_offered(stock.ask, "a share")
    if stock.later.length and stock.ask is not Ask.PRICE:
        raise Unsolvable("I can give a share's price at a later date, but its other figures only as of today.")
    if stock.later.years < 0 or stock.later.years % 1:
        raise Unsolvable("Dividends come once a year, so ask for the price a whole number of years from now.")
    if max(sum(years for _, years in stock.stages), int(stock.later.years)) > limits.TERM_YEARS:
        raise Unsolvable(f"A forecast of dividends is limited to {limits.TERM_YEARS:,} years.")
    for growth, years in stock.stages:
        above_total_loss(growth, "the growth rate")
        positive(Decimal(years), "the length of a stage of growth")
    return solvers[stock.ask](Working(style), stock)


def _price(work: Working, stock: Stock) -> Solution:
    year = int(stock.later.years)
    label = f"price in {term_words(stock.later)}" if year else "price"
    growth = _steady_growth(stock)
    if year and stock.price is not None and not stock.stages and None in (stock.dividend, stock.required):
        why = "With steady growth and an unchanged return, the price grows as fast as the dividend."
        grown = positive(stock.price, "the price") * (1 + number(growth)) ** year
        work.answer(label, work.step("Later price", "Pt = P0 × (1 + g)^t", grown, "money", why).value, "money")
        return work.solution(arithmetic(grown))
    dividends = _dividends(work, stock)
    implied = year and stock.required is None and stock.price is not None
    required = _search(work, stock, dividends) if implied else _required(stock)
    price, formula = _value(work, dividends, growth, required, year)
    work.answer(label, price, "money")
    if not year and growth:
        work.detail("next dividend", dividends[0], "money")
        work.detail("dividend yield", dividends[0] / price, "rate")
    if stock.price is None or implied:
        return work.solution(formula)
    quoted = work.style.money(stock.price)
    if year:
        work.assumptions.append(f"The price comes from the dividends and the required return, not from {quoted}.")
        return work.solution(formula)
    verdict = (
        "fairly priced" if quoted == work.style.money(price) else "undervalued" if stock.price < price else "overvalued"
    )
    return work.solution(formula, f"At {quoted} the share is {verdict}.")


def _required_return(work: Working, stock: Stock) -> Solution:
    still_unknown(stock.required, "required return")
    growth, price = _steady_growth(stock), positive(stock.price, "the price")
    dividends = _dividends(work, stock)
    formula = None
    if stock.stages:
        required = _search(work, stock, dividends)
        _value(work, dividends, growth, required, 0)
    else:
        income = number(dividends[0]) / price
        written, total = ("r = D1 / P0 + g", income + percentage(growth)) if growth else ("r = D / P", income)
        why = "A shareholder earns the dividend yield, plus any growth in the price."
        required, formula = work.step("Required return", written, total, "rate", why).value, arithmetic(total)
    work.answer("required return", required, "rate")
    if growth or stock.stages:
        work.detail("dividend yield", dividends[0] / price, "rate")
        work.detail("capital gains yield", required - dividends[0] / price, "rate")
    return work.solution(formula)


def _growth(work: Working, stock: Stock) -> Solution:
    still_unknown(stock.growth, "growth rate")
    required, price = _required(stock), number(positive(stock.price, "the price"))
    why = "This is Gordon's formula, solved for the growth rate."
    if stock.stages:
        dividends = _dividends(work, stock)
        last, horizon = dividends[-1], len(dividends)
        rest = price - _discounted(work, dividends, required, "Value of the forecast dividends")
        if rest.value <= 0:
            raise Unsolvable("The forecast dividends alone are worth more than the price, so no later growth fits it.")
        written = f"P{horizon} = (P0 − their value) × (1 + r)^{horizon}"
        grown = rest * (1 + number(required)) ** horizon
        price = work.step(
            f"Price in year {horizon}", written, grown, "money", "The rest of the price is for later years."
        )
    else:
        last, horizon = positive(stock.dividend, "the dividend"), 0
    if stock.stages or stock.just_paid:
        written = f"g = (P{horizon} × r − D{horizon}) / (P{horizon} + D{horizon})"
        growth = (price * percentage(required) - last) / (price + last)
    else:
        written, growth = "g = r − D1 / P0", percentage(required) - last / price
    if growth.value <= -1:
        raise Unsolvable("The next dividend alone is worth more than the price, so no growth rate fits it.")
    work.answer("growth rate", work.step("Growth rate", written, growth, "rate", why).value, "rate")
    return work.solution(arithmetic(growth))


def _next_dividend(work: Working, stock: Stock) -> Solution:
    if stock.dividend is not None:
        if not stock.just_paid:
            still_unknown(stock.dividend, "next dividend")
        first = stock.stages[0][0] if stock.stages else _steady_growth(stock)
        written, why = "D1 = D0 × (1 + g)", "The next dividend is the last one after a year's growth."
        dividend = positive(stock.dividend, "the dividend") * (1 + number(first))
        if stock.price is not None or stock.required is not None:
            work.assumptions.append("The next dividend follows from the last, whatever the price and required return.")
    else:
        growth, required, price = _steady_growth(stock), _required(stock), positive(stock.price, "the price")
        if stock.stages:
            pattern = forecast(ONE, stock.just_paid, stock.stages)
            scaled = [each / pattern[0] for each in pattern]
            worth, _ = _value(Working(work.style), scaled, growth, required, 0)
            why = "The price is in proportion to the dividend, so first value a share whose next dividend is 1."
            factor = work.found("Price per 1 of dividend", "F = Σ (Dt / D1) / (1 + r)^t", worth, "number", why)
            written, dividend, why = "D1 = P0 / F", price / factor, "The price is that many times the next dividend."
        else:
            written, dividend, why = "D1 = P0 × (r − g)", price * _margin(required, growth), _GORDON
        first = stock.stages[0][0] if stock.stages else growth
        if first and (stock.just_paid or not stock.stages):
            work.detail("dividend just paid", dividend.value / (1 + first), "money")
    work.answer("next dividend", work.step("Next dividend", written, dividend, "money", why).value, "money")
    return work.solution(arithmetic(dividend))


def _dividends(work: Working, stock: Stock) -> list[Decimal]:
    """Show the dividends from year 1 until steady growth takes over."""
    given = positive(stock.dividend, "the dividend")
    if stock.just_paid and not stock.stages:
        stock = replace(stock, stages=((_steady_growth(stock), 1),))
    dividends = forecast(given, stock.just_paid, stock.stages)
    year, latest = int(not stock.just_paid), number(given)
    for growth, years in stock.stages:
        for leap in [1] * years if len(dividends) <= _MOST_SHOWN else [years]:
            if growth:
                written = f"D{year + leap} = D{year} × (1 + g)" + f"^{leap}" * (leap > 1)
                factor = 1 + number(growth).called("g")
                grown = latest * (factor if leap == 1 else factor**leap)
                why = f"The dividend grows by {percent(growth)} a year."
                latest = work.step(f"Dividend in year {year + leap}", written, grown, "number", why)
            year += leap
    return dividends


def _value(
    work: Working, dividends: list[Decimal], growth: Decimal, required: Decimal, year: int
) -> tuple[Decimal, str | None]:
    """Show the price just after the dividend of `year`. Gives it with its spreadsheet formula."""
    horizon, last = len(dividends), number(dividends[-1])
    margin, steady = _margin(required, growth), 1 + number(growth).called("g")
    if year >= horizon - 1:
        leap = year + 1 - horizon
        following = last if not leap or not growth else last * (steady if leap == 1 else steady**leap)
        written = f"P{year} = D{year + 1} / (r − g)" if growth else "P = D / r"
        why = _GORDON if growth else "A level dividend for ever is a perpetuity: the dividend over the required return."
        return work.step("Price", written, following / margin, "money", why).value, arithmetic(following / margin)
    written, beyond = f"P{horizon} = D{horizon} × (1 + g) / (r − g)", last * steady / margin
    resale = work.step(f"Price in year {horizon}", written, beyond, "money", _GORDON)
    income = _discounted(work, dividends[year:], required, "Value of the forecast dividends")
    written = f"P{year} = their value + P{horizon} / (1 + r)^{horizon - year}"
    why = "A share is worth its dividends until growth settles, plus its price at that time, both discounted."
    price = work.step("Price", written, income + resale / (1 + number(required)) ** (horizon - year), "money", why)
    flows: list[Argument] = [*dividends[year:-1], (last + beyond).plain.replace(" ", "")]
    return price.value, "=" + call("NPV", exact_percent(required), *flows) if len(flows) <= 30 else None


def _discounted(work: Working, dividends: list[Decimal], required: Decimal, title: str) -> Expr:
    written, why = "Σ Dt / (1 + r)^t", "Each dividend is discounted for the years until it is paid."
    terms = [dividend / (1 + number(required)) ** year for year, dividend in enumerate(dividends, 1)]
    if len(terms) > _MOST_SHOWN:
        return work.found(title, written, sum((term.value for term in terms), Decimal(0)), "money", why)
    return work.step(title, written, sum(terms[1:], terms[0]), "money", why)


def _search(work: Working, stock: Stock, dividends: list[Decimal]) -> Decimal:
    required = implied_return(dividends, _steady_growth(stock), positive(stock.price, "the price"))
    why = "No formula gives this rate, so it is found by search; the steps below put it back in."
    return work.found(
        "Required return", "the r at which the dividends are worth the price", required, "rate", why
    ).value


def _margin(required: Decimal, growth: Decimal) -> Expr:
    if growth >= required:
        raise Unsolvable(
            f"Growth of {percent(growth)} for ever is not below the required return of {percent(required)}, "
            "so the dividends have no finite value."
        )
    return number(required) - growth if growth else number(required)


def _steady_growth(stock: Stock) -> Decimal:
    return above_total_loss(stock.growth, "the long-run growth rate")


def _required(stock: Stock) -> Decimal:
    return above_total_loss(stock.required, "the required return")
