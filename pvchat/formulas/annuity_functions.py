"""PV, FV, PMT, NPER and RATE, as spreadsheets and calculators have them: money paid out is negative.

Each solves PV + PMT × (1 − (1 + i)^−n) / i + FV × (1 + i)^−n = 0, and shows only the terms that are not zero.
"""

from pvchat.core.expressions import Expr, number
from pvchat.core.figures import percent
from pvchat.core.problems import Unsolvable
from pvchat.core.solution import Working
from pvchat.finance import factors
from pvchat.finance.annuity_rates import annuity_rates
from pvchat.finance.rates import periods_to_grow, steady_growth

Term = tuple[str, Expr]  # a piece of a formula, in symbols and in numbers

_SIGNS = "money paid out is negative and money received is positive"


def present_value(work: Working, i: Expr, n: Expr, pmt: Expr, fv: Expr, due: Expr) -> Expr:
    terms = [_balancing("PMT", pmt, _timed(annuity_factor(i, n), i, due)), _balancing("FV", fv, discount_factor(i, n))]
    why = f"The later amounts are discounted to today, and the sign turns over because {_SIGNS}."
    return _total(work, "Present value", "PV", terms, why)


def future_value(work: Working, i: Expr, n: Expr, pmt: Expr, pv: Expr, due: Expr) -> Expr:
    growth = _term(factors.COMPOUND_AMOUNT, i, n)
    series = _term(factors.ACCUMULATION, i, n) if i.value else ("n", n)
    terms = [_balancing("PV", pv, growth), _balancing("PMT", pmt, _timed(series, i, due))]
    why = f"Each amount earns interest until the end, and the sign turns over because {_SIGNS}."
    return _total(work, "Future value", "FV", terms, why)


def payment(work: Working, i: Expr, n: Expr, pv: Expr, fv: Expr, due: Expr) -> Expr:
    if not n.value:
        raise Unsolvable("With no periods there are no payments. Check the number of periods.")
    if i.value:
        recovery = _term(factors.CAPITAL_RECOVERY, i, n)
        sinking = _term(factors.SINKING_FUND, i, n)
    else:
        recovery = sinking = "1 / n", 1 / n
    if due.value:
        recovery, sinking = ((f"{symbols} / (1 + i)", factor / (1 + i)) for symbols, factor in (recovery, sinking))
    why = f"The sum is spread into equal payments with their interest, and the sign turns over because {_SIGNS}."
    return _total(work, "Payment", "PMT", [_balancing("PV", pv, recovery), _balancing("FV", fv, sinking)], why)


def periods(work: Working, i: Expr, pmt: Expr, pv: Expr, fv: Expr, due: Expr) -> Expr:
    if due.value and pmt.value:
        why = "A payment at the start of a period is worth one period's interest more than one at its end."
        pmt = work.step("Payment, moved to the period's end", "PMT × (1 + i)", pmt * (1 + i), "money", why)
    opening, closing = pmt.value + pv.value * i.value, pmt.value - fv.value * i.value
    if opening * closing <= 0:
        raise Unsolvable(_why_no_term(work, i, pmt, pv, fv))
    if not i.value:
        formula, count = "−(PV + FV) / PMT", -(pv + fv) / pmt
    elif not pmt.value:
        formula, count = "ln(−FV / PV) / ln(1 + i)", periods_to_grow(number(-fv.value) / pv, i)
    elif not fv.value:
        formula, count = "−ln(1 + PV × i / PMT) / ln(1 + i)", -(1 + pv * i / pmt).ln() / (1 + i).ln()
    else:
        formula = "ln((PMT − FV × i) / (PMT + PV × i)) / ln(1 + i)"
        count = periods_to_grow((pmt - fv * i) / (pmt + pv * i), i)
    if count.value < 0:
        work.assumptions.append("A negative number of periods means that going forward, these amounts never balance.")
    why = "This is the equation that balances the amounts, solved for n."
    return work.step("Number of periods", f"n = {formula}", count, "payments" if pmt.value else "number", why)


def rates(work: Working, n: Expr, pmt: Expr, pv: Expr, fv: Expr, due: Expr) -> list[Expr]:
    """Every rate per period that balances the amounts, lowest first."""
    if n.value <= 0:
        raise Unsolvable("A rate needs a number of periods above 0.")
    if not pmt.value and pv.value * fv.value < 0:
        why = "With no payments, the rate is the steady growth that turns one sum into the other."
        rate = steady_growth(number(-fv.value) / pv, n)
        return [work.step("Rate per period", "i = (−FV / PV)^(1 / n) − 1", rate, "rate", why)]
    roots = annuity_rates(n.value, pmt.value, pv.value, fv.value, bool(due.value))
    if not roots or _one_sided(pmt, pv, fv):
        raise Unsolvable(_one_sided(pmt, pv, fv) or "No rate above -100% balances these amounts. Check their signs.")
    found = []
    for root in roots:
        why = "No formula gives this rate, so it is found by a search that needs no guess."
        i = work.found("Rate per period", "the i at which the amounts balance", root, "rate", why)
        series = _balancing("PMT", pmt, _timed(annuity_factor(i, n), i, due))
        why = "At that rate, the later amounts are worth exactly the present value."
        _total(work, f"Check at {percent(root)}", "PV", [series, _balancing("FV", fv, discount_factor(i, n))], why)
        found.append(i)
    return found


def likeliest(roots: list[Expr], guess: Expr | None = None) -> Expr:
    """The rate nearest the guess. With none, the lowest that is not a loss, or else the smallest loss."""
    if guess is not None:
        return min(roots, key=lambda root: abs(root.value - guess.value))
    return next((root for root in roots if root.value >= 0), roots[-1])


def annuity_factor(i: Expr, n: Expr) -> Term:
    return _term(factors.ANNUITY, i, n) if i.value else ("n", n)


def discount_factor(i: Expr, n: Expr) -> Term:
    return _term(factors.PRESENT_WORTH, i, n)


def _term(factor: factors.Factor, i: Expr, n: Expr) -> Term:
    return factor.symbols, factor.at(i, n)


def _timed(factor: Term, i: Expr, due: Expr) -> Term:
    return (f"{factor[0]} × (1 + i)", factor[1] * (1 + i)) if due.value else factor


def _balancing(symbol: str, amount: Expr, factor: Term) -> Term | None:
    return (f"{symbol} × {factor[0]}", number(-amount.value) * factor[1]) if amount.value else None


def _total(work: Working, title: str, symbol: str, terms: list[Term | None], why: str) -> Expr:
    present = [term for term in terms if term]
    if not present:
        return work.step(title, f"{symbol} = 0", number(0), "money", "Every other amount is zero.")
    total = sum((value for _, value in present[1:]), present[0][1])
    return work.step(title, f"{symbol} = −{' − '.join(symbols for symbols, _ in present)}", total, "money", why)


def _one_sided(*amounts: Expr) -> str:
    """Why the amounts cannot balance, if they all go the same way."""
    signs = [amount.value > 0 for amount in amounts if amount.value]
    if len(signs) < 2:
        return "At least two of the present value, the payment and the future value must be other than 0."
    return "Every amount has the same sign, so nothing balances them." if len(set(signs)) == 1 else ""


def _why_no_term(work: Working, i: Expr, pmt: Expr, pv: Expr, fv: Expr) -> str:
    interest = abs(pv.value * i.value)
    if pmt.value * pv.value < 0 and i.value > 0 and abs(pmt.value) <= interest:
        return (
            f"The payment does not exceed the {work.style.money(interest)} of interest in each period, so the balance "
            f"never falls. Check that {percent(i.value)} is the rate for one period, and not for a year."
        )
    return _one_sided(pmt, pv, fv) or "At this rate the balance never reaches the future value."
