"""One rate on another basis, or after tax."""

from pvchat.core.quantities import ZERO, Basis, Quote, Rate
from pvchat.families.rates.request import Conversion
from pvchat.old_reader import quoting
from pvchat.old_reader.doubt_levels import STRONG
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.sheet import Misfit, Missing, Sheet, distinct

_PLAIN_ASK = 4  # as the score of an ask


def build(sheet: Sheet, ask: str) -> Conversion:
    if sheet.asks_with("INVEST", "ADD", "WITHDRAW", "PAY") and sheet.site.scores.get(ask, 0) < _PLAIN_ASK:
        raise Misfit
    fact = sheet.take("rate") or sheet.need("rate", "coupon")
    tax = sheet.share("tax") or ZERO
    sheet.used.update(time for time in sheet.peek("term") if time.term().years == 1 or time.value in (360, 365))
    period = quoting.period_of(sheet, fact)
    fixed = _needs_no_compounding(sheet, fact, period)
    named = _target_compounding(sheet, fact, ask, fixed)
    periodic = _target_period(sheet, fact)
    if ask == "effective" and not (fixed or periodic or quoting.compounding_of(sheet, fact, None) or period):
        raise Missing("compounds")
    only_divides = ask in ("rate", "nominal") and not sheet.says("EQUIVALENT", "REALLY")  # 6% is 0.5% a month
    rate = quoting.rate_of(sheet, fact, periodic.per if periodic and only_divides else None)
    basis = _named_basis(sheet, ask, named, periodic) or _implied_basis(sheet, ask, rate, taxed=bool(tax))
    already_effective = rate.basis == Basis() and basis.quote is Quote.EFFECTIVE and ask == "convert"
    if not tax and (basis == rate.basis or already_effective):
        raise Misfit
    return Conversion(rate, basis, tax)


def _needs_no_compounding(sheet: Sheet, rate: Fact, period: Fact | None) -> bool:
    """As with `1% a month` and `6% effective`."""
    if period and period.per > 1 and not period.has("small_rate"):
        return True
    return any(basis.owner is rate and basis.has("effective") for basis in sheet.peek("basis"))


def _target_period(sheet: Sheet, rate: Fact) -> Fact | None:
    """The `monthly` of `what is the monthly rate?`."""
    target = next((fact for fact in sheet.peek("quoted", "pays") if fact.per > 1 and _is_asked(sheet, fact)), None)
    if target:
        sheet.forget(target)
        if rate.left < target.left < sheet.site.place.left:
            sheet.doubt(STRONG)  # Between the rate and the ask, it more likely describes the rate.
    return target


def _named_basis(sheet: Sheet, ask: str, named: Fact | None, periodic: Fact | None) -> Basis | None:
    if ask == "continuous":
        return Basis(Quote.CONTINUOUS)
    if named and not (periodic and periodic.has("per") and named.kind == "frequency"):
        return quoting.basis_of(sheet, named, None)
    return Basis(Quote.PERIODIC, periodic.per) if periodic else None


def _implied_basis(sheet: Sheet, ask: str, rate: Rate, *, taxed: bool) -> Basis:
    wants_equivalent = ask in ("rate", "convert") and sheet.says("EQUIVALENT", "COMPOUNDS", "REALLY")
    if ask == "effective" or (wants_equivalent and not taxed):
        return Basis(Quote.EFFECTIVE)
    if rate.basis.quote is Quote.PERIODIC:
        return Basis(Quote.NOMINAL, rate.basis.per_year)
    if taxed:
        return rate.basis
    if rate.basis.quote is Quote.EFFECTIVE and ask in ("nominal", "apr"):
        raise Missing("compounds")
    raise Misfit


def _is_asked(sheet: Sheet, frequency: Fact) -> bool:
    return frequency in sheet.peek("quoted") or frequency.has("per", "released")


def _target_compounding(sheet: Sheet, rate: Fact, ask: str, fixed: bool) -> Fact | None:
    """The compounding that is not the given rate's own. It is hidden, so that the rate does not take it."""
    named = distinct(sheet.peek("compounds"))
    if ask in ("effective", "continuous") and len(named) < 2:
        target = next(
            (fact for fact in named if ask == "continuous" and fact.has("continuous") and fact.owner is not rate), None
        )
    elif fixed or len(named) > 1:
        others = named or [fact for fact in sheet.peek("pays") if fact.per > 1 and not fact.has("per", "released")]
        target = max(others, key=lambda fact: (fact.owner is not rate, fact.gap(rate)), default=None)
    else:
        target = next((fact for fact in named if fact.owner is not rate and sheet.says("EQUIVALENT")), None)
    if target:
        sheet.forget(target)
    return target
