"""Readings of choices."""

from pvchat.core.asks import Ask
from pvchat.core.figures import Style, rate_words
from pvchat.families.choice.request import Choice
from pvchat.families.shared.wording import Wording, basis_words, flow_words, joined


def choice(request: Choice, style: Style) -> Wording:
    options = " or ".join(
        " plus ".join(flow_words(flow, style, verb=False) for flow in option) for option in request.options
    )
    if request.rate is None:
        return Wording(basis_words(request.basis, "break-even rate"), joined(f"between {options}"))
    measure = " by future value" * (request.ask is Ask.FUTURE_VALUE)
    return Wording(
        f"which is {'cheaper' if request.costs else 'better'}{measure},",
        joined(options.removesuffix(","), f", at {rate_words(request.rate)}"),
    )
