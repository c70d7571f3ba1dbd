"""The capital asset pricing model, for any one of its figures, and the weighted average cost of capital."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import percent
from pvchat.core.quantities import ONE, ZERO
from pvchat.families import registry
from pvchat.families.capital.request import Capital, Capm, Wacc
from pvchat.families.facts import Conflict, Facts, Way

_ASKS = {
    "rate": Ask.RATE, "beta": Ask.BETA, "riskfree": Ask.RISK_FREE, "market": Ask.MARKET_RETURN,
    "premium": Ask.RISK_PREMIUM,
}  # fmt: skip
_SOURCES = ("equity", "debt", "preferred")
_ROUNDING = Decimal("0.011")  # three weights of 33% will do


def build(facts: Facts, ask: str) -> Capm | Wacc:
    return _wacc(facts) if ask == "wacc" else _capm(facts, ask)


def required_return(facts: Facts) -> Decimal:
    """For a family that only needs it as its discount rate."""
    required = registry.solve(_capm(facts, "rate")).answers[0].value
    facts.assume(f"By the CAPM, the required return is {percent(required)}.")
    return required


def _capm(facts: Facts, ask: str) -> Capm:
    facts.refuse(ask)
    risk_free = None if ask == "riskfree" else facts.need("riskfree", facts.rate("riskfree"))
    beta = None if ask == "beta" else facts.need("beta", facts.number("beta"))
    required = None if ask == "rate" else facts.need("rate", facts.rate("rate"))
    if ask in ("market", "premium"):
        return Capm(_ASKS[ask], risk_free, beta, required)
    market = facts.rate("market")
    if market is not None and not facts.has("premium"):
        return Capm(_ASKS[ask], risk_free, beta, required, market=market)
    return Capm(_ASKS[ask], risk_free, beta, required, facts.need("premium", facts.rate("premium")))


def _wacc(facts: Facts) -> Wacc:
    equity, debt, preferred = _sizes(facts)
    equity_cost = _capm(facts, "rate") if facts.has("beta") else facts.need("rate", facts.rate("rate"))
    debt_cost, tax = facts.need("debtcost", facts.rate("debtcost")), facts.rate("tax")
    if facts.has("aftertax"):
        facts.assume("The cost of debt is already after tax.")
        tax = ZERO
    third = Capital(preferred, facts.need("prefcost", facts.rate("prefcost"))) if preferred else None
    return Wacc(Capital(equity, equity_cost), Capital(debt, debt_cost), facts.need("tax", tax), third)


def _sizes(facts: Facts) -> tuple[Decimal, Decimal, Decimal]:
    if (ratio := facts.number("leverage")) is not None:
        return ONE, ratio, ZERO
    equity, debt, preferred = (facts.money(name, of=ONE) for name in _SOURCES)
    given = [size for size in (equity, debt, preferred) if size]
    if not given or max(given) > 1 or (max(given) == 1 and len(given) > 1):
        return facts.need("equity", equity), facts.need("debt", debt), preferred or ZERO
    rest = ONE - sum(given)
    if equity and debt and abs(rest) > _ROUNDING:
        ways = (
            Way(f"{percent(equity)} equity", facts.slots("debt")),
            Way(f"{percent(debt)} debt", facts.slots("equity")),
        )
        raise Conflict("equity", "The weights do not add up to 100%. Which is right? The other takes the rest.", *ways)
    return equity or rest, debt or rest, preferred or ZERO
