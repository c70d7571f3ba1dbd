"""Readings of questions about rates alone."""

from pvchat.core.asks import Ask
from pvchat.core.figures import Style, exact_percent, plain, rate_words
from pvchat.core.quantities import Basis, Quote
from pvchat.families.rates.factors import FACTOR_LABELS
from pvchat.families.rates.request import Conversion, Factor, Fisher
from pvchat.families.shared.wording import Wording, basis_words, day_count


def conversion(request: Conversion, _style: Style) -> Wording:
    if request.tax and request.basis == request.rate.basis == Basis():
        return Wording(
            "after-tax rate", f"on {exact_percent(request.rate.value)} a year, with {exact_percent(request.tax)} tax"
        )
    tax = f", after {exact_percent(request.tax)} tax" if request.tax else ""
    days = day_count(
        *(basis.per_year for basis in (request.basis, request.rate.basis) if basis.quote is Quote.PERIODIC)
    )
    return Wording(basis_words(request.basis, "rate"), f"equivalent to {rate_words(request.rate)}{tax}{days}")


def fisher(request: Fisher, _style: Style) -> Wording:
    facts = (
        [f"a nominal rate of {rate_words(request.nominal).removesuffix(' compounded annually')}"]
        if request.nominal
        else []
    )
    rates = {"a real rate": request.real, "inflation": request.inflation, "tax": request.tax or None}
    facts += [f"{name} of {exact_percent(value)}" for name, value in rates.items() if value is not None]
    return Wording("nominal rate" if request.ask is Ask.RATE else request.ask.value, "with " + " and ".join(facts))


def factor(request: Factor, _style: Style) -> Wording:
    periods = f"{plain(request.periods, 12)} period{'s' * (request.periods != 1)}"
    return Wording(FACTOR_LABELS[request.notation], f"at {exact_percent(request.periodic)} for {periods}")
