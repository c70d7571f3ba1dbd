"""The capital asset pricing model, for any one of its figures."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import exact_percent
from pvchat.families.capital.request import Capm
from pvchat.old_reader.doubt_levels import GRAVE, MODERATE
from pvchat.old_reader.sheet import Missing, Sheet

_NAMED = 6  # as the score of a role
_ASKS = {
    "rate": Ask.RATE, "cost_of_equity": Ask.RATE, "beta": Ask.BETA, "risk_free": Ask.RISK_FREE,
    "market": Ask.MARKET_RETURN, "premium": Ask.RISK_PREMIUM,
}  # fmt: skip


def build(sheet: Sheet, ask: str) -> Capm:
    asked = _ASKS[ask]
    if any(fact.scores.get(role, 0) < _NAMED for role in ("risk_free", "market") for fact in sheet.peek(role)[1:]):
        sheet.doubt(GRAVE)  # It only happens to be the same figure.
    risk_free = None if asked is Ask.RISK_FREE else sheet.need("risk_free").share
    beta = None if asked is Ask.BETA else sheet.need("beta").value
    required = None if asked is Ask.RATE else sheet.need("rate", "equity_cost", prompt="What return is required?").share
    if asked in (Ask.MARKET_RETURN, Ask.RISK_PREMIUM):
        return Capm(asked, risk_free, beta, required)
    if sheet.peek("market") and not sheet.peek("premium"):
        _doubt_a_market_below(sheet, risk_free)
        return Capm(asked, risk_free, beta, required, market=sheet.share("market"))
    return Capm(asked, risk_free, beta, required, sheet.need("premium").share)


def market_premium(sheet: Sheet, risk_free: Decimal) -> Decimal:
    if (premium := sheet.share("premium")) is not None:
        return premium
    if (market := sheet.share("market")) is None:
        raise Missing("premium")
    _doubt_a_market_below(sheet, risk_free)
    return market - risk_free


def _doubt_a_market_below(sheet: Sheet, risk_free: Decimal | None) -> None:
    if risk_free is not None and sheet.need("market").share < risk_free:
        sheet.doubt(MODERATE)


def required_return(sheet: Sheet) -> Decimal:
    """For a family that only needs it as its discount rate."""
    risk_free = sheet.need("risk_free").share
    required = risk_free + sheet.need("beta").value * market_premium(sheet, risk_free)
    sheet.assume(f"By the CAPM, the required return is {exact_percent(required)}.")
    return required
