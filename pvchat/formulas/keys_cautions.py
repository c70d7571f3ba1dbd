"""The common mistakes with calculator keys, one small function each."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.figures import Style, percent, plain
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import ZERO, Basis, Rate
from pvchat.core.reply import Caution
from pvchat.core.solution import Solution
from pvchat.formulas import mistakes
from pvchat.formulas.bounds import MOST_PERIODS
from pvchat.formulas.keys_solver import OTHER_RATE, solve
from pvchat.formulas.mistakes import Correction
from pvchat.formulas.readings import KEY_NAMES, reading
from pvchat.formulas.request import Keys

_ABSURD_RATE = 1_000_000


def keys_cautions(keys: Keys, style: Style) -> tuple[Caution, ...]:
    if abs(keys.n or ZERO) > MOST_PERIODS:
        return ()
    checks = (_rate_scale, _rate_period_mismatch, _sign_convention, _multiple_irr)
    return tuple(caution for check in checks if (caution := check(keys, style)))


def _rate_period_mismatch(keys: Keys, style: Style) -> Caution | None:
    if not keys.n or not mistakes.is_yearly_rate_per_period(_periodic_rate(keys), keys.n):
        return None
    per_year = mistakes.likely_per_year(keys.n)
    meant = replace(keys, py=per_year, cy=per_year if keys.cy == keys.py else keys.cy)
    mended = not mistakes.is_yearly_rate_per_period(_periodic_rate(meant), keys.n)
    fix = _correction(keys, meant, style) if mended and keys.py == 1 else None
    return mistakes.rate_period_mismatch(_periodic_rate(keys), keys.n, per_year, fix)._replace(mild=keys.py > 1)


def _rate_scale(keys: Keys, style: Style) -> Caution | None:
    rate = (keys.iy or ZERO) / 100
    yearly = rate * (mistakes.likely_per_year(keys.n or ZERO) if keys.py == 1 else 1)
    if not mistakes.is_tiny(yearly):
        return None
    fix = None if mistakes.is_tiny(yearly * 100) else _correction(keys, replace(keys, iy=rate * 10_000), style)
    return mistakes.rate_scale(
        f"I/Y is in percent, so {plain(rate * 100, 6)} is only {percent(rate)}.", rate * 100, fix
    )


def _sign_convention(keys: Keys, style: Style) -> Caution | None:
    if keys.pv is None or keys.pmt is None or keys.fv is None:
        return None
    amounts = {"pv": keys.pv, "pmt": keys.pmt, "fv": keys.fv}
    if not mistakes.have_one_sign(list(amounts.values())):
        return None
    outgoing = mistakes.paid_out(keys.pv, keys.pmt, keys.fv, keys.n or ZERO)
    pv, pmt, fv = (-abs(amount) if key in outgoing else abs(amount) for key, amount in amounts.items())
    names = " and ".join(KEY_NAMES[key] for key, amount in amounts.items() if amount and key in outgoing)
    fix = _correction(keys, replace(keys, pv=pv, pmt=pmt, fv=fv), style)
    return mistakes.sign_convention(f"only {names} negative", fix)


def _multiple_irr(keys: Keys, style: Style) -> Caution | None:
    # Two rates need two changes of sign, and so payments that run against both other amounts.
    if keys.iy is not None or not keys.pv or not keys.fv or keys.pv * keys.fv < 0:
        return None
    solution = _solution(keys, style)
    others = [detail.value for detail in solution.details if detail.label == OTHER_RATE] if solution else []
    return mistakes.multiple_irr(sorted([solution.answers[0].value, *others])) if solution and others else None


def _periodic_rate(keys: Keys) -> Decimal:
    """Zero where the rate is unknown or negative, or too high to compound."""
    rate = (keys.iy or ZERO) / 100
    return Rate(rate, Basis(per_year=keys.cy)).per_period(keys.py) if 0 < rate < _ABSURD_RATE else ZERO


def _correction(keys: Keys, meant: Keys, style: Style) -> Correction | None:
    original, corrected = _solution(keys, style), _solution(meant, style)
    if not corrected:
        return None
    answer = corrected.answers[0]
    before = original.answers[0].display if original else None
    return Correction(reading(meant), mistakes.outcome_words(answer.label, answer.display, before))


def _solution(keys: Keys, style: Style) -> Solution | None:
    try:
        return solve(keys, style)
    except Unsolvable:
        return None
