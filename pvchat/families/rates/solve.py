"""Rates on another basis, after tax, and net of inflation."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.expressions import number, percentage
from pvchat.core.figures import Style, exact_percent, plain
from pvchat.core.periods import frequency_name, period_name
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import Basis, Quote, Rate
from pvchat.core.solution import Solution, Working
from pvchat.families.rates.factors import FACTOR_LABELS, factor, factor_spreadsheet
from pvchat.families.rates.request import Conversion, Factor, Fisher
from pvchat.families.shared.givens import above_total_loss, needed, not_offered, tax_rate
from pvchat.finance.rates import after_tax, before_tax, deflated, inflated

_EFFECTIVE = Basis(Quote.EFFECTIVE)


def solve_conversion(request: Conversion, style: Style) -> Solution:
    work = Working(style)
    rate, formula = _after_tax(work, request.rate, request.tax)
    result, formula = convert(work, rate, request.basis, formula)
    if not work.steps:
        work.step("Same rate", "r", percentage(result), "rate", "The two bases agree, so there is nothing to convert.")
    unchanged = request.tax and request.basis == rate.basis
    work.answer(
        "after-tax rate" if unchanged else "after-tax " * bool(request.tax) + _label(request.basis), result, "rate"
    )
    if not any(basis.per_year == 1 and basis.quote is not Quote.CONTINUOUS for basis in (rate.basis, request.basis)):
        work.detail("effective annual rate", rate.effective, "rate")
    return work.solution(f"={formula}")


def convert(work: Working, rate: Rate, basis: Basis, formula: str = "") -> tuple[Decimal, str]:
    """Show `rate` restated on `basis`. Gives the figure, and `formula`, the rate's in a spreadsheet, restated too."""
    quotes = {rate.basis.quote, basis.quote}
    if Quote.SIMPLE in quotes and len(quotes) > 1:
        if Quote.PERIODIC in quotes:
            return _pro_rata(work, rate, basis, formula)
        work.assumptions.append("Simple and compound interest are matched over one year.")
    if rate.basis == basis or quotes in ({Quote.CONTINUOUS}, {Quote.SIMPLE}):
        return rate.value, formula
    own, target = _times_a_year(rate.basis), _times_a_year(basis)
    if rate.basis.quote is Quote.CONTINUOUS:
        why = "Continuous compounding grows money by e to the power of the rate times the time."
        written, force = "EAR = e^r − 1", percentage(rate.value).called("r")
        if target > 1:
            written, force, formula = "i = e^(r / q) − 1", force / target, f"{formula}/{target}"
        periodic = work.step(_period_title(target), written, force.exp() - 1, "rate", why).value
        return _quoted(work, periodic, basis, f"EXP({formula})-1")
    periodic = rate.value
    if rate.basis.quote is not Quote.PERIODIC and own > 1:
        why = "A nominal rate is shared equally among the year's compounding periods."
        periodic = work.step(
            _period_title(own), "i = r / m", percentage(rate.value).called("r") / own, "rate", why
        ).value
        formula = f"{formula}/{own}"
    growth = 1 + number(above_total_loss(periodic, "the rate for a period")).called("i")
    if basis.quote is Quote.CONTINUOUS:
        why = "The continuous rate is the natural logarithm of one year's growth."
        written, force = ("δ = m × ln(1 + i)", own * growth.ln()) if own > 1 else ("δ = ln(1 + i)", growth.ln())
        formula = f"{own}*" * (own > 1) + f"LN(1+{formula})"
        return work.step("Continuous rate", written, force, "rate", why).value, formula
    if own != target:
        why = f"Equivalent rates grow money by the same amount over a {period_name(target)}."
        written = "EAR = (1 + i)^m − 1" if target == 1 else f"j = (1 + i)^({'m' if own > 1 else 1} / q) − 1"
        power = number(own) if target == 1 else number(own) / target
        periodic = work.step(_period_title(target), written, growth**power - 1, "rate", why).value
        formula = f"(1+{formula})^{own if target == 1 else f'({own}/{target})'}-1"
    return _quoted(work, periodic, basis, formula)


def solve_fisher(request: Fisher, style: Style) -> Solution:
    work = Working(style)
    unknown = {Ask.REAL_RATE: request.real, Ask.RATE: request.nominal, Ask.INFLATION: request.inflation}
    if request.ask not in unknown:
        raise not_offered(request.ask, "a real or nominal rate")
    if unknown[request.ask] is not None:
        raise Unsolvable("Give two of the nominal rate, the real rate and inflation, and ask for the third.")
    if request.ask is Ask.RATE:
        return _nominal_rate(work, request)
    rate, formula = _after_tax(work, needed(request.nominal, "the nominal rate"), request.tax)
    nominal, formula = convert(work, rate, _EFFECTIVE, formula)
    above_total_loss(nominal, "the nominal rate")
    if request.ask is Ask.REAL_RATE:
        other = above_total_loss(request.inflation, "the rate of inflation")
        label, written = "after-tax " * bool(request.tax) + "real rate", "real = (1 + nominal) / (1 + inflation) − 1"
        why = "Dividing the growth of money by the growth of prices leaves the growth in buying power."
    else:
        other = above_total_loss(request.real, "the real rate")
        label, written = "inflation rate", "inflation = (1 + nominal) / (1 + real) − 1"
        why = "The part of money's growth that added no buying power is the rise in prices."
    result = work.step("Fisher equation", written, deflated(number(nominal), number(other)), "rate", why)
    work.answer(label, result.value, "rate")
    work.detail("rough figure, by subtracting", nominal - other, "rate")
    return work.solution(f"=(1+{formula})/(1+{exact_percent(other)})-1")


def solve_factor(request: Factor, style: Style) -> Solution:
    work = Working(style)
    i, n = number(above_total_loss(request.periodic, "the rate for a period")), number(request.periods)
    work.answer(FACTOR_LABELS[request.notation], factor(work, request.notation, [i], n).value, "number")
    formula = factor_spreadsheet(request.notation, [exact_percent(i.value), plain(n.value)], [i, n])
    return work.solution(formula and f"={formula}")


def _nominal_rate(work: Working, request: Fisher) -> Solution:
    real = above_total_loss(request.real, "the real rate")
    inflation = above_total_loss(request.inflation, "the rate of inflation")
    why = "Money must grow enough to keep up with prices, and by the real rate on top of that."
    rate = inflated(number(real), number(inflation))
    nominal = work.step("Fisher equation", "nominal = (1 + real) × (1 + inflation) − 1", rate, "rate", why).value
    formula = f"(1+{exact_percent(real)})*(1+{exact_percent(inflation)})-1"
    if tax_rate(request.tax) == 1:
        raise Unsolvable("A tax of 100% takes the whole return, so no rate is enough.")
    if request.tax:
        why = "Tax takes its share first, so the rate must be higher to leave this much."
        gross = before_tax(percentage(nominal), percentage(request.tax))
        nominal = work.step("Before tax", "r = nominal / (1 − tax)", gross, "rate", why).value
        formula = f"({formula})/(1-{exact_percent(request.tax)})"
    else:
        work.detail("rough figure, by adding", real + inflation, "rate")
    work.answer("nominal rate" + " before tax" * bool(request.tax), nominal, "rate")
    return work.solution(f"={formula}")


def _after_tax(work: Working, rate: Rate, tax: Decimal) -> tuple[Rate, str]:
    above_total_loss(rate.value / (rate.basis.per_year if rate.basis.quote is Quote.NOMINAL else 1), "a rate")
    if not tax_rate(tax):
        return rate, exact_percent(rate.value)
    kept = after_tax(percentage(rate.value), percentage(tax))
    work.step(
        "After tax", "r = rate × (1 − tax)", kept, "rate", "Tax takes its share of the return, and you keep the rest."
    )
    return rate._replace(value=kept.value), f"{exact_percent(rate.value)}*(1-{exact_percent(tax)})"


def _pro_rata(work: Working, rate: Rate, basis: Basis, formula: str) -> tuple[Decimal, str]:
    why = "Simple interest is in proportion to the time."
    if basis.quote is Quote.PERIODIC:
        title, share = _period_title(basis.per_year), percentage(rate.value) / basis.per_year
        return work.step(title, "i = r / m", share, "rate", why).value, f"{formula}/{basis.per_year}"
    yearly = percentage(rate.value) * rate.basis.per_year
    return work.step("Yearly rate", "r = i × m", yearly, "rate", why).value, f"{formula}*{rate.basis.per_year}"


def _quoted(work: Working, periodic: Decimal, basis: Basis, formula: str) -> tuple[Decimal, str]:
    """The rate for one period of `basis`, as that basis quotes it."""
    if basis.quote is Quote.PERIODIC or _times_a_year(basis) == 1:
        return periodic, formula
    why = "A nominal rate is the rate for a period times the periods in a year, with no compounding added."
    yearly = percentage(periodic) * basis.per_year
    work.step("Nominal annual rate", "r = rate per period × periods a year", yearly, "rate", why)
    return yearly.value, f"({formula})*{basis.per_year}"


def _times_a_year(basis: Basis) -> int:
    return basis.per_year if basis.quote in (Quote.NOMINAL, Quote.PERIODIC) else 1


def _period_title(per_year: int) -> str:
    return "Effective annual rate" if per_year == 1 else f"Rate per {period_name(per_year)}"


def _label(basis: Basis) -> str:
    match basis.quote:
        case Quote.PERIODIC:
            return f"rate per {period_name(basis.per_year)}"
        case Quote.EFFECTIVE:
            return "effective annual rate (APY)"
        case Quote.CONTINUOUS:
            return "continuously compounded rate"
        case Quote.SIMPLE:
            return "simple annual rate"
    return f"nominal rate (APR) compounded {frequency_name(basis.per_year)}"
