"""Readings of questions about rates alone."""

from pvchat.figures import Style, exact_percent, plain, rate_words
from pvchat.language.wording.phrases import Wording, basis_words, money
from pvchat.quantities import Basis
from pvchat.requests import Ask, Capm, Conversion, Fisher, Wacc


def capm(request: Capm, _style: Style) -> Wording:
    return Wording("cost of equity" if request.ask is Ask.RATE else request.ask.value, "with " + _capm_facts(request))


def _capm_facts(request: Capm) -> str:
    rates = {
        "risk-free rate": request.risk_free,
        "market risk premium": request.premium,
        "market return": request.market,
        "required return": request.required,
    }
    facts = [f"{name} {exact_percent(value)}" for name, value in rates.items() if value is not None]
    return ", ".join([f"beta {plain(request.beta)}", *facts] if request.beta is not None else facts)


def wacc(request: Wacc, style: Style) -> Wording:
    sources = {"equity": request.equity, "debt": request.debt, "preferred": request.preferred}
    given = {name: source for name, source in sources.items() if source}
    in_shares = sum(source.size for source in given.values()) == 1
    facts = [f"{exact_percent(s.size) if in_shares else money(s.size, style)} {name}" for name, s in given.items()]
    for name, source in given.items():
        cost = source.cost
        facts.append(_capm_facts(cost) if isinstance(cost, Capm) else f"cost of {name} {exact_percent(cost)}")
    return Wording("WACC", f"with {', '.join(facts)}, tax {exact_percent(request.tax)}")


def conversion(request: Conversion, _style: Style) -> Wording:
    if request.tax and request.basis == request.rate.basis == Basis():
        return Wording(
            "after-tax rate", f"on {exact_percent(request.rate.value)} a year, with {exact_percent(request.tax)} tax"
        )
    tax = f", after {exact_percent(request.tax)} tax" if request.tax else ""
    return Wording(basis_words(request.basis, "rate"), f"equivalent to {rate_words(request.rate)}{tax}")


def fisher(request: Fisher, _style: Style) -> Wording:
    facts = (
        [f"a nominal rate of {rate_words(request.nominal).removesuffix(' compounded annually')}"]
        if request.nominal
        else []
    )
    rates = {"a real rate": request.real, "inflation": request.inflation, "tax": request.tax or None}
    facts += [f"{name} of {exact_percent(value)}" for name, value in rates.items() if value is not None]
    return Wording("nominal rate" if request.ask is Ask.RATE else request.ask.value, "with " + " and ".join(facts))
