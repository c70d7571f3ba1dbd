"""The models of the cost of capital."""

from pvchat.core.asks import Ask
from pvchat.core.solution import Solution
from pvchat.families.capital.request import Capm, Wacc
from pvchat.families.shared.workbook.sheet import Sheet, product, total


def build_capm(sheet: Sheet, request: Capm, solution: Solution) -> list[str]:
    return [_capm(sheet, request, request.ask)]


def build_wacc(sheet: Sheet, request: Wacc, solution: Solution) -> list[str]:
    sizes, costs = [], []
    for name, source in (("Equity", request.equity), ("Debt", request.debt), ("Preferred stock", request.preferred)):
        if source is None:
            continue
        sizes.append(sheet.given(f"{name} (an amount or a share)", source.size, "number"))
        label = f"Cost of {name.lower()}"
        if isinstance(source.cost, Capm):
            costs.append(sheet.working(label, _capm(sheet, source.cost, Ask.RATE), "rate"))
        else:
            costs.append(sheet.given(label, source.cost, "rate"))
    costs[1] = sheet.working(
        "Cost of debt after tax", f"{costs[1]}*(1-{sheet.given('Tax', request.tax, 'rate')})", "rate"
    )
    capital = sheet.working("All the capital", total(sizes), "number")
    return [f"({total([product(size, cost) for size, cost in zip(sizes, costs, strict=True)])})/{capital}"]


def _capm(sheet: Sheet, capm: Capm, ask: Ask) -> str:
    rates = {
        "Risk-free rate": capm.risk_free,
        "Market risk premium": capm.premium,
        "Market return": None if None not in (capm.risk_free, capm.premium) else capm.market,
        "Required return": capm.required,
    }
    free, premium, market, required = (
        None if value is None else sheet.given(label, value, "rate") for label, value in rates.items()
    )
    beta = None if capm.beta is None else sheet.given("Beta", capm.beta, "number")
    if free is None:
        implied = f"{required}-{beta}*{premium}" if premium else f"({required}-{beta}*{market})/(1-{beta})"
        free = sheet.working("Risk-free rate", f"{market}-{premium}" if market and premium else implied, "rate")
    if premium is None:
        implied = f"{market}-{free}" if market else f"({required}-{free})/{beta}"
        premium = sheet.working("Market risk premium", implied, "rate")
    return {
        Ask.RATE: f"{free}+{beta}*{premium}",
        Ask.BETA: f"({required}-{free})/{premium}",
        Ask.RISK_FREE: free,
        Ask.RISK_PREMIUM: premium,
        Ask.MARKET_RETURN: f"{free}+{premium}",
    }[ask]
