"""Solving for a number of periods, and saying a length of time as people do."""

from decimal import Decimal
from math import ceil

from pvchat.core import limits
from pvchat.core.asks import Ask
from pvchat.core.expressions import Expr, number
from pvchat.core.figures import Style, Unit, rounded, trimmed
from pvchat.core.periods import period_name
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import Term
from pvchat.core.solution import Working
from pvchat.families.shared.compounding import Worked, frequency_letter
from pvchat.finance.rates import periods_to_grow

BY_LOGARITHMS = "The term is an exponent in the equation of value, so logarithms bring it down."
_YEARS_SAID_IN_MONTHS = 2  # people say “18 months”, but “2 years 6 months”
_UNITS: dict[int, Unit] = {1: "years", 4: "quarters", 12: "months", 52: "weeks", 365: "days"}


def check_term(term: Term) -> None:
    if term.length < 0:
        raise Unsolvable("A length of time cannot be negative. Check the order of the dates.")
    if not term.endless and term.years > limits.TERM_YEARS:
        raise Unsolvable(f"That takes {trimmed(term.years, 0)} years, past the limit of {limits.TERM_YEARS:,} years.")


def periods_to_reach(opening: Decimal, closing: Decimal, payment: Decimal, i: Expr, due: bool) -> Worked | None:
    """The periods that take a balance from `opening` to `closing`, or None if none do. `payment` is signed."""
    pv, fv, name = number(opening).called("PV"), number(closing).called("FV"), "PMT"
    pmt = number(abs(payment)).called(name)
    if not i.value:
        if not payment or (closing - opening) / payment <= 0:
            return None
        if not opening or not closing:
            return Worked("n = FV / PMT", fv / pmt) if closing else Worked("n = PV / PMT", pv / pmt)
        if payment > 0:
            return Worked("n = (FV − PV) / PMT", (fv - pv) / pmt)
        return Worked("n = (PV − FV) / PMT", (pv - fv) / pmt)
    if due:
        payment, pmt, name = payment * (1 + i.value), pmt * (1 + i), "(PMT × (1 + i))"
    # A balance's change in one period itself grows by (1 + i) each period. Rounding noise is not a change.
    first_change, last_change = (rounded(balance * i.value + payment, 15) for balance in (opening, closing))
    if first_change * last_change <= 0 or (closing - opening) / first_change <= 0:
        return None
    if not payment:
        formula, growth = "ln(FV / PV)", fv / pv
    elif not opening and payment > 0:
        formula, growth = f"ln(1 + FV × i / {name})", 1 + fv * i / pmt
    elif not closing and payment < 0:
        formula, growth = f"ln({name} / ({name} − PV × i))", pmt / (pmt - pv * i)
    elif payment > 0:
        formula, growth = f"ln((FV × i + {name}) / (PV × i + {name}))", (fv * i + pmt) / (pv * i + pmt)
    else:
        formula, growth = f"ln(({name} − FV × i) / ({name} − PV × i))", (pmt - fv * i) / (pmt - pv * i)
    return Worked(f"n = {formula} / ln(1 + i)", periods_to_grow(growth, i))


def counting_unit(per_year: int) -> int:
    """How many to the year of the unit in which a term is given: the payments' own period, or else years."""
    return per_year if per_year in _UNITS else 1


def in_unit(work: Working, count: Expr, per_year: int, every: int, unit: int) -> Term:
    """A solved number of periods as a term in `unit`, with a step where that takes arithmetic."""
    often, count = frequency_letter(work, per_year), count.called("n")
    expr = count if every == 1 else count * every
    expr = expr if unit == per_year else expr / number(per_year).called(often)
    if expr is not count:
        why = f"The periods counted above are put into {period_name(unit)}s."
        formula = f"t = n / {often}" if every == 1 else "t = n × period"
        work.step(f"In {period_name(unit)}s", formula, expr, _UNITS[unit], why)
    return Term(expr.value, unit)


def time_unit(term: Term) -> Unit:
    return _UNITS[term.per_year]


def whole(count: Decimal) -> int:
    """The payments needed: a fraction of one is one more, unless it is only the error of a search."""
    return ceil(rounded(count, 6))


def time_display(style: Style, term: Term, payments: Decimal | None = None) -> str:
    """The time as people say it, with the whole number of any `payments`. It then runs to the last of them."""
    unit = time_unit(term)
    if payments is not None and unit != "years" and style.places is None:
        term = term._replace(length=Decimal(whole(term.length)))
    if unit != "years" and term.years >= _YEARS_SAID_IN_MONTHS and style.places is None:
        years, months = divmod(int(rounded(term.years * 12, 0)), 12)
        said = _counted(years, "year") + f" {_counted(months, 'month')}" * bool(months)
    else:
        said = style.show(term.length, unit)
    if payments is None or said == style.show(Decimal(whole(payments)), unit):
        return said
    return f"{said} ({_counted(whole(payments), 'payment')})"


def answer_time(work: Working, label: str, term: Term, payments: Decimal | None = None) -> None:
    work.answer(label, term.length, time_unit(term), time_display(work.answer_style, term, payments))


def answer_count(work: Working, count: Decimal) -> None:
    shown = work.style.show(count, "payments")
    note = f" ({whole(count):,} in all, the last one smaller)" if whole(count) != rounded(count, 6) else ""
    work.answer(Ask.PAYMENT_COUNT.value, count, "payments", shown + note)


def detail_time(work: Working, label: str, term: Term) -> None:
    unit = counting_unit(term.per_year)
    term = Term(term.periods(unit), unit)
    work.detail(label, term.length, time_unit(term), time_display(work.style, term))


def _counted(count: int, name: str) -> str:
    return f"{count:,} {name}{'s' * (count != 1)}"
