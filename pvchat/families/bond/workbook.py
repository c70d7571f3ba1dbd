"""The model of a bond: its price or yield, and every payment discounted."""

from decimal import Decimal
from math import ceil

from pvchat.core.asks import Ask
from pvchat.core.figures import Style
from pvchat.core.periods import frequency_name
from pvchat.core.quantities import Basis, Quote, Term
from pvchat.core.solution import Solution, Working
from pvchat.families.bond.pricing import to_call, to_maturity, yield_at
from pvchat.families.bond.request import Bond
from pvchat.families.shared.workbook.quantities import LiveRate, Time, given_rate, given_time, rate_range
from pvchat.families.shared.workbook.sheet import NoModel, Sheet, group, inline, product

_YIELDS = (Ask.YIELD, Ask.YIELD_TO_CALL)
_YEARS_OF_ROWS = 40


def build(sheet: Sheet, bond: Bond, solution: Solution) -> list[str]:
    ask, per_year, answer = bond.ask, bond.per_year, solution.answers[0].value
    if (bond.yield_rate and bond.yield_rate.basis.quote is Quote.SIMPLE) or (
        ask is Ask.YIELD_TO_CALL and not bond.price
    ):
        raise NoModel
    face = sheet.given("Face value", bond.face, "money")
    coupon_name = f"Coupon rate (a year, paid {frequency_name(per_year)})"
    coupon_rate = "0" if bond.coupon is None else sheet.given(coupon_name, bond.coupon, "rate")
    price = (
        None
        if bond.price is None or (ask is Ask.PRICE and bond.yield_rate)
        else sheet.given("Price", bond.price, "money")
    )
    if ask is Ask.CURRENT_YIELD and price:
        return [f"{face}*{coupon_rate}/{price}"]
    rate = given_rate(sheet, "Yield", bond.yield_rate) if bond.yield_rate and not (price and ask in _YIELDS) else None
    called = ask is Ask.YIELD_TO_CALL
    term, repaid = (bond.call_term, bond.call_price) if called else (bond.term, bond.redemption)
    final = face if repaid is None else sheet.given("Call price" if called else "Redemption value", repaid, "money")
    n = None
    if term and not term.endless:
        time = given_time(sheet, "Time to the call" if called else "Time to maturity", term)
        n = sheet.working("Number of periods", time.periods(per_year), "number")
    if ask is Ask.COUPON and rate:
        each = f"PMT({rate.periodic(per_year)},{n},-{price},{final})" if n else f"{price}*{rate.periodic(per_year)}"
        coupon_rate = sheet.working("Coupon rate", f"{each}*{per_year}/{face}", "rate")
    coupon = sheet.working("Each coupon", f"{face}*{coupon_rate}" + f"/{per_year}" * (per_year > 1), "money")
    if rate is None:
        figure = sheet.working("Yield", _yield(sheet, bond, coupon, final, n, price or "0"), "rate")
        rate = LiveRate(figure, Basis(Quote.NOMINAL, per_year), sheet.working)
    i = rate.periodic(per_year)
    if ask is Ask.TERM:
        n, term = sheet.working("Number of periods", f"NPER({i},{coupon},-{price},{final})", "number"), Term(answer)
    if n and term:
        _add_payments(sheet, max(ceil(term.years), _YEARS_OF_ROWS) * per_year, n, coupon, final, i)
    if ask in (Ask.COUPON, Ask.TERM):
        return [coupon_rate if ask is Ask.COUPON else Time(n or "0", per_year).years]
    if ask in _YIELDS:
        return [rate.figure if price else product(i, str(per_year))]
    if ask is Ask.PRICE and n and bond.later.length:
        n = f"{n}-{group(given_time(sheet, 'Time from today', bond.later).periods(per_year))}"
    worth = sheet.working("Worth of the payments", _price(i, n, coupon, final), "money")
    if ask in (Ask.PRICE, Ask.CURRENT_YIELD):
        return [worth if ask is Ask.PRICE else f"{face}*{coupon_rate}/{worth}"]
    macaulay = sheet.working(
        "Macaulay duration", f"({_time_weighted(i, n, coupon, final)})/{worth}/{per_year}", "years"
    )
    is_plain = ask is Ask.MACAULAY_DURATION or rate.basis.quote is Quote.CONTINUOUS
    return [macaulay if is_plain else f"{macaulay}/(1+{rate.periodic(rate.basis.per_year)})"]


def _price(i: str, n: str | None, coupon: str, final: str) -> str:
    return f"-PV({i},{n},{coupon},{final})" if n else f"{coupon}/{i}"


def _yield(sheet: Sheet, bond: Bond, coupon: str, final: str, n: str | None, price: str) -> str:
    if n is None:
        return f"{coupon}/{price}*{bond.per_year}"
    scratch = Working(Style())
    payments = (to_call if bond.ask is Ask.YIELD_TO_CALL else to_maturity)(scratch, bond)
    near, _ = yield_at(scratch, payments, bond.price or Decimal(1), "")
    if not payments.periods % 1:
        guess = round(near.per_period(bond.per_year), 4) or "1E-4"
        return product(f"RATE({n},{coupon},-{price},{final},0,{guess})", str(bond.per_year))

    def gap(figure: str) -> str:
        return f"{_price(LiveRate(figure, near.basis, inline).periodic(bond.per_year), n, coupon, final)}-{price}"

    return sheet.search(gap, *rate_range(near.value, near.basis, payments.term.years), "rate")


def _time_weighted(i: str, n: str | None, coupon: str, final: str) -> str:
    if n is None:
        return f"{coupon}*(1+{i})/{i}^2"
    rising = f"IF(ABS({i})<1E-7,{n}*({n}+1)/2,(PV({i},{n},-1,0,1)-{n}/(1+{i})^{n})/{i})"
    return f"{coupon}*{rising}+{n}*{final}/(1+{i})^{n}"


def _add_payments(sheet: Sheet, rows: int, n: str, coupon: str, final: str, i: str) -> None:
    """A broken last period earns the part of a coupon that the price formula gives it."""
    share = f"FV({i},[Period]-[Period above],-1)"
    sheet.counted_table(
        rows + 1,
        f"[Period above]>={n}-1E-9",
        ("Period", "number", "0", f"MIN([Period above]+1,{n})"),
        ("Coupon", "money", "0", f"{coupon}*{share}"),
        ("Redemption", "money", "0", f"IF([Period]>={n}-1E-9,{final},0)"),
        ("Discount factor", "factor", "1", f"1/(1+{i})^[Period]"),
        ("Present value", "money", "0", "([Coupon]+[Redemption])*[Discount factor]"),
    )
