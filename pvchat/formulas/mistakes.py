"""When a formula or keys look mistaken, and how to say so: what the two kinds of warning share."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from pvchat.core.figures import percent, trimmed
from pvchat.core.periods import period_name
from pvchat.core.reply import Caution, WarningCode

_HIGH_RATE = Decimal("0.03")
_MANY_PERIODS = 60
_LOW_YEARLY_RATE = Decimal("0.002")


class Correction(NamedTuple):
    """A corrected question that is free of the mistake, and how its answer compares: "the payment is …"."""

    question: str
    outcome: str


def outcome_words(label: str, corrected: str, original: str | None) -> str:
    return f"the {label} is {corrected}" + (f", not {original}" if original else "")


def is_yearly_rate_per_period(rate: Decimal, periods: Decimal) -> bool:
    return rate >= _HIGH_RATE and periods >= _MANY_PERIODS


def is_tiny(yearly_rate: Decimal) -> bool:
    return 0 < yearly_rate < _LOW_YEARLY_RATE


def likely_per_year(periods: Decimal) -> int:
    """What the periods probably are, where nothing says: 360 are months, 730 are days and 10 are years."""
    if not periods:
        return 1
    for per_year in (365, 12, 52):
        if not periods % per_year:
            return per_year
    return 12 if periods >= _MANY_PERIODS else 1


def have_one_sign(amounts: Sequence[Decimal]) -> bool:
    signs = [amount > 0 for amount in amounts if amount]
    return len(signs) > 1 and len(set(signs)) == 1


def paid_out(pv: Decimal, pmt: Decimal, fv: Decimal, periods: Decimal) -> set[str]:
    """Which of the amounts were most likely meant to be negative."""
    if not fv:
        return {"pmt"}
    is_saving = not pv or abs(fv) > abs(pv) + abs(pmt) * periods
    return {"pv", "pmt"} if is_saving else {"pv"}


def rate_period_mismatch(rate: Decimal, periods: Decimal, per_year: int, fix: Correction | None) -> Caution:
    message = f"{percent(rate)} is applied to each of {trimmed(periods)} periods. "
    if not fix:
        return Caution("rate-period-mismatch", message + "Check that it is the rate for one period, not for a year.")
    message += f"If it is a yearly rate and these are {period_name(per_year)}s, {fix.outcome}."
    return Caution("rate-period-mismatch", message, fix.question)


def rate_scale(observation: str, meant: Decimal, fix: Correction | None) -> Caution:
    return _caution("rate-scale", observation, f"If you meant {percent(meant)}", fix)


def sign_convention(change: str, fix: Correction | None) -> Caution:
    observation = "Money paid out must be negative and money received positive, and here all have the same sign."
    return _caution("sign-convention", observation, f"With {change}", fix)


def outlay_discounted(outlay: str, fix: Correction | None) -> Caution:
    observation = f"NPV discounts its first value by one period, so the outlay of {outlay} is not counted as today's."
    return _caution("outlay-discounted", observation, "If it is paid today, it belongs outside NPV, and", fix, " ")


def multiple_irr(rates: Sequence[Decimal]) -> Caution:
    listed = f"{', '.join(map(percent, rates[:-1]))} and {percent(rates[-1])}"
    return Caution(
        "multiple-irr",
        f"The flows change sign more than once, and {listed} each balance them. A spreadsheet or calculator shows "
        "only one. None of them alone is the return: judge by the NPV at your own rate.",
    )


def _caution(code: WarningCode, observation: str, condition: str, fix: Correction | None, link: str = ", ") -> Caution:
    if not fix:
        return Caution(code, observation)
    return Caution(code, f"{observation} {condition}{link}{fix.outcome}.", fix.question)
