"""The warnings for a question. A new one is a function from a `Case` to a `Caution`, listed here."""

from pvchat.core.question import Question
from pvchat.core.reply import Caution
from pvchat.core.solution import Solution
from pvchat.families import registry
from pvchat.families.inputs import parts_of
from pvchat.teaching.checks import inflation_checks, payment_checks, rate_checks
from pvchat.teaching.checks.case import Case

# Likeliest mistakes first.
_CHECKS = (
    rate_checks.rate_period_mismatch,
    rate_checks.rate_scale,
    rate_checks.multiple_irr,
    payment_checks.period_count,
    payment_checks.payment_timing,
    inflation_checks.inflation_double_count,
    inflation_checks.real_nominal_mix,
    rate_checks.low_rate_for_risk,
    rate_checks.tax_ignored,
    payment_checks.compounding_payment_mismatch,
    inflation_checks.inflation_ignored,
)


def cautions(question: Question, solution: Solution | None) -> tuple[Caution, ...]:
    """At most one for each code. `solution` is None where the request has none."""
    found: dict[str, Caution] = {}
    cases = []
    for part in parts_of(question.request):
        checks = registry.checks(part)
        for caution in checks.cautions(question.style):
            found.setdefault(caution.code, caution)
        if checks.takes_general_checks:
            cases.append(Case(part, question, solution))
    for check in _CHECKS:
        if first := next(filter(None, map(check, cases)), None):
            found.setdefault(first.code, first)
    return tuple(found.values())
