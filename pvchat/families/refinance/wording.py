"""Readings of refinancing."""

from decimal import Decimal

from pvchat.core.figures import Style, rate_words, term_words
from pvchat.families.loan.request import Loan
from pvchat.families.refinance.request import Refinance
from pvchat.families.shared.wording import Wording, money


def refinance(request: Refinance, style: Style) -> Wording:
    def side(given: Loan | Decimal) -> str:
        if isinstance(given, Decimal):
            return f"paying {money(given, style)} a month"
        return f"{rate_words(given.rate)} over {term_words(given.term)}" if given.rate and given.term else ""

    fees = f"with {money(request.costs, style)} in fees"
    if isinstance(request.old, Decimal) and request.new == 0:
        return Wording("break-even time", f"for a refinance that saves {money(request.old, style)} a month, {fees}")
    loans = (given for given in (request.old, request.new) if isinstance(given, Loan))
    balance = next((f"a {money(given.principal, style)} loan " for given in loans), "")
    return Wording("break-even time", f"to refinance {balance}from {side(request.old)} to {side(request.new)}, {fees}")
