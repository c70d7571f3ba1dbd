"""The cost of capital: the capital asset pricing model, and the weighted average."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.expressions import Expr, number, percentage
from pvchat.core.figures import Style
from pvchat.core.problems import Unsolvable
from pvchat.core.solution import Solution, Working
from pvchat.families.capital.request import Capm, Wacc
from pvchat.families.shared.givens import needed, not_offered, still_unknown, tax_rate
from pvchat.families.shared.spreadsheet import arithmetic
from pvchat.finance import capital
from pvchat.finance.rates import after_tax

_LINE = "The required return is the risk-free rate plus beta times the market's risk premium."
_AGREEMENT = Decimal("1e-9")


def solve_capm(request: Capm, style: Style) -> Solution:
    work = Working(style)
    match request.ask:
        case Ask.RATE:
            label, result = "required return", _required_return(work, request, "Required return")
        case Ask.BETA:
            label, result = "beta", _beta(work, request)
        case Ask.RISK_FREE:
            label, result = "risk-free rate", _risk_free(work, request)
        case Ask.RISK_PREMIUM:
            label, result = "market risk premium", _premium(work, request)
        case Ask.MARKET_RETURN:
            label, result = "market return", _market_return(work, request)
        case _:
            raise not_offered(request.ask, "a share from its beta")
    work.answer(label, result.value, "number" if request.ask is Ask.BETA else "rate")
    return work.solution(arithmetic(result))


def solve_wacc(request: Wacc, style: Style) -> Solution:
    work = Working(style)
    named = (("equity", "E", request.equity), ("debt", "D", request.debt), ("preferred stock", "P", request.preferred))
    sources = [(name, letter, source) for name, letter, source in named if source]
    sizes = [number(source.size) for _, _, source in sources]
    total = sum(sizes[1:], sizes[0])
    if total.value <= 0 or any(size.value < 0 for size in sizes):
        raise Unsolvable("The amounts of equity and debt cannot be negative, or all zero.")
    parts = []
    for name, letter, source in sources:
        cost = source.cost
        if isinstance(cost, Capm):
            cost = _required_return(work, cost, f"Cost of {name}").value
        if letter == "D" and tax_rate(request.tax):
            why = "Interest is deducted from taxable profit, so tax relief bears part of its cost."
            net = after_tax(percentage(cost), percentage(request.tax))
            cost = work.step("Cost of debt after tax", "rD = pre-tax cost × (1 − tax)", net, "rate", why).value
        if cost != source.cost:
            work.detail(f"cost of {name}" + " after tax" * (letter == "D" and bool(request.tax)), cost, "rate")
        weight = source.size / total.value
        if total.value not in (1, 100):
            written = f"w{letter} = {letter} / ({' + '.join(each for _, each, _ in sources)})"
            why = "Each source counts by its share of all the capital."
            work.step(f"Weight of {name}", written, source.size / total, "rate", why)
        parts.append((percentage(weight), percentage(cost)))
    written = "WACC = " + " + ".join(f"w{letter} × r{letter}" for _, letter, _ in sources)
    average = capital.weighted_average(parts)
    work.step("Weighted average", written, average, "rate", "The firm pays each source's cost on that source's share.")
    work.answer("WACC", average.value, "rate")
    return work.solution(arithmetic(average))


def _required_return(work: Working, capm: Capm, title: str) -> Expr:
    still_unknown(capm.required, "required return")
    result = capital.required_return(_free(capm), _given_beta(capm), _given_premium(capm))
    work.step(title, f"r = rf + β × {_premium_symbol(capm)}", result, "rate", _LINE)
    return result


def _beta(work: Working, capm: Capm) -> Expr:
    still_unknown(capm.beta, "beta")
    premium = _given_premium(capm)
    if not premium.value:
        raise Unsolvable("With no market risk premium, every beta gives the same return.")
    result = capital.implied_beta(_required(capm), _free(capm), premium)
    why = "Beta is the share's risk premium as a multiple of the market's."
    work.step("Beta", f"β = (r − rf) / {_premium_symbol(capm)}", result, "number", why)
    return result


def _risk_free(work: Working, capm: Capm) -> Expr:
    still_unknown(capm.risk_free, "risk-free rate")
    if capm.market is not None and capm.premium is not None:
        written, result = "rf = rm − premium", percentage(capm.market) - percentage(capm.premium)
        _confirm(capm, result.value, capm.premium)
    elif capm.premium is not None:
        written = "rf = r − β × premium"
        result = capital.risk_free_from_premium(_required(capm), _given_beta(capm), _given_premium(capm))
    else:
        beta, market = needed(capm.beta, "the beta"), needed(capm.market, "the market's return or risk premium")
        if beta == 1:
            raise Unsolvable("A share with a beta of 1 earns the market's return, whatever the risk-free rate is.")
        written = "rf = (r − β × rm) / (1 − β)"
        result = capital.risk_free_from_market(_required(capm), number(beta), percentage(market))
    work.step("Risk-free rate", written, result, "rate", _LINE)
    return result


def _premium(work: Working, capm: Capm) -> Expr:
    still_unknown(capm.premium, "market risk premium")
    if capm.market is not None and capm.risk_free is not None:
        written, result = "premium = rm − rf", _given_premium(capm)
        _confirm(capm, capm.risk_free, result.value)
    elif capm.market is not None:
        written, result = "premium = rm − rf", percentage(capm.market) - percentage(_risk_free(work, capm).value)
    else:
        beta = needed(capm.beta, "the beta")
        if not beta:
            raise Unsolvable("A share with a beta of 0 earns the risk-free rate, whatever the market does.")
        written, result = "premium = (r − rf) / β", capital.implied_premium(_required(capm), _free(capm), number(beta))
    why = "The premium is what the market, with its beta of 1, earns above the risk-free rate."
    work.step("Market risk premium", written, result, "rate", why)
    return result


def _market_return(work: Working, capm: Capm) -> Expr:
    still_unknown(capm.market, "market return")
    free = capm.risk_free if capm.risk_free is not None or capm.premium is None else _risk_free(work, capm).value
    free = needed(free, "the risk-free rate")
    premium = _premium(work, capm).value if capm.premium is None else capm.premium
    _confirm(capm, free, premium)
    result = percentage(free) + percentage(premium)
    why = "The market earns the risk-free rate plus its risk premium."
    work.step("Market return", "rm = rf + premium", result, "rate", why)
    return result


def _given_premium(capm: Capm) -> Expr:
    if capm.premium is None:
        return percentage(needed(capm.market, "the market's return or risk premium")) - _free(capm)
    if capm.market is not None and abs(capm.market - _free(capm).value - capm.premium) > _AGREEMENT:
        raise Unsolvable("The market's return, less the risk-free rate, is not the risk premium given. Leave one out.")
    return percentage(capm.premium)


def _premium_symbol(capm: Capm) -> str:
    return "(rm − rf)" if capm.premium is None else "premium"


def _free(capm: Capm) -> Expr:
    if capm.risk_free is None and capm.market is not None and capm.premium is not None:
        return percentage(capm.market - capm.premium)
    return percentage(needed(capm.risk_free, "the risk-free rate"))


def _given_beta(capm: Capm) -> Expr:
    return number(needed(capm.beta, "the beta"))


def _required(capm: Capm) -> Expr:
    return percentage(needed(capm.required, "the share's required return"))


def _confirm(capm: Capm, risk_free: Decimal, premium: Decimal) -> None:
    """A beta and a required return that the answer did not need must not contradict it."""
    if capm.beta is None or capm.required is None:
        return
    if abs(capital.required_return(risk_free, capm.beta, premium) - capm.required) > _AGREEMENT:
        raise Unsolvable("The beta and the required return do not agree with the market's figures. Leave one out.")
