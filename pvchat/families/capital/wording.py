"""Readings of the cost of capital."""

from pvchat.core.asks import Ask
from pvchat.core.figures import Style, exact_percent, plain
from pvchat.families.capital.request import Capm, Wacc
from pvchat.families.shared.wording import Wording, money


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
