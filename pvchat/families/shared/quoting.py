"""How a rate is quoted, from its slots, with the defaults for what they leave unsaid."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.figures import exact_percent
from pvchat.core.frame import Kind, Literal
from pvchat.core.periods import frequency_name, period_name
from pvchat.core.quantities import Basis, Quote, Rate
from pvchat.families.facts import Facts, Misfit, Missing, Way

_AMBIGUOUS_BELOW = Decimal("0.025")  # `1% monthly` may be a month's rate, where `6% monthly` is a year's
_SHORT_PERIODS = (12, 52, 365)


def given_rate(facts: Facts, payments_a_year: int | None, group: int | None = None, name: str = "rate") -> Rate | None:
    """`payments_a_year` is None where there are no regular payments."""
    value = facts.rate(name, group)
    if value is None:
        return None
    periods, bases = _described(facts, "per", group), _described(facts, "comp", group)
    if facts.has("newrate") and facts.has("per", "comp", group=1):  # The new rate is quoted in its own way.
        periods, bases = (facts.literals(each, int(name == "newrate")) for each in ("per", "comp"))
    _ask_if_ambiguous(facts, value, [*periods, *bases])
    period, basis = period_of(facts, periods), basis_of(facts, bases)
    if period and period.number != 1:
        return Rate((1 + value) ** (period.per_year / period.number) - 1, Basis(Quote.EFFECTIVE))
    if period and period.per_year > 1:
        if basis in (None, Basis(), Basis(Quote.EFFECTIVE), Basis(Quote.NOMINAL, period.per_year)):
            return Rate(value, Basis(Quote.PERIODIC, period.per_year))
        value *= period.per_year
    if len(bases) == 1 and bases[0].after_rate and bases[0].per_year > 1:
        figure, unit, often = exact_percent(value), period_name(bases[0].per_year), frequency_name(bases[0].per_year)
        facts.assume(
            f"“{figure} {often}” is {figure} a year, compounded {often}. "
            f"For {figure} each {unit}, say “{figure} per {unit}”."
        )
    return Rate(value, basis or default_basis(facts, payments_a_year))


def asked_basis(facts: Facts, payments_a_year: int | None) -> Basis:
    """The basis on which a solved rate is wanted."""
    wanted, compounding = basis_of(facts, facts.literals("as")), basis_of(facts, facts.literals("comp"))
    period = period_of(facts, facts.literals("asper") or facts.literals("per"))
    if period and period.per_year > 1:
        if Basis(Quote.SIMPLE) in (wanted, compounding):
            raise Misfit
        return Basis(Quote.PERIODIC, period.per_year)
    return wanted or compounding or default_basis(facts, payments_a_year)


def default_basis(facts: Facts, payments_a_year: int | None) -> Basis:
    if payments_a_year in (None, 1):
        facts.assume("Interest compounds once a year.")
    else:
        facts.assume(f"Interest compounds {frequency_name(payments_a_year or 1)}, as often as the payments fall.")
    facts.default("comp", Literal(Kind.PERIOD, per_year=payments_a_year or 1))
    return Basis(Quote.NOMINAL, payments_a_year or 1)


def basis_of(facts: Facts, said: list[Literal]) -> Basis | None:
    """An effective, simple or continuous rate is so whatever compounding is named beside it."""
    quotes = {each.quote for each in said if each.quote} - {Quote.NOMINAL}
    if Quote.EFFECTIVE in quotes:
        return Basis(Quote.EFFECTIVE)
    if len(quotes) > 1:
        raise Misfit
    if quotes:
        return Basis(quotes.pop())
    period = period_of(facts, [each for each in said if not each.quote])
    if period and period.number != 1:
        raise Misfit
    return Basis(Quote.NOMINAL, period.per_year) if period else Basis() if said else None


def period_of(facts: Facts, said: list[Literal]) -> Literal | None:
    """The one period that these name. A bare number says how many there are in a year."""
    periods = {_as_period(facts, each) for each in said if each.per_year or each.kind is Kind.NUMBER}
    if len(periods) > 1:
        raise Misfit
    return periods.pop() if periods else None


def compounding_period(facts: Facts) -> int | None:
    """The periods in a year that the rate is given for, or else compounds in."""
    named = [slot.value for name in ("per", "comp") for slot in facts.slots(name) if isinstance(slot.value, Literal)]
    periods = (period_of(facts, [each]) for each in named if not each.quote)
    return next((period.per_year for period in periods if period and period.per_year > 1), None)


def _as_period(facts: Facts, given: Literal) -> Literal:
    if given.number < 1 or given.number % 1:
        raise Misfit
    if given.kind is Kind.NUMBER:
        return Literal(Kind.PERIOD, per_year=facts.days(int(given.number)))
    if given.per_year % given.number == 0:
        return Literal(Kind.PERIOD, per_year=facts.days(given.per_year // int(given.number)))
    if given.number % given.per_year == 0:
        return Literal(Kind.PERIOD, given.number / given.per_year, 1)
    return Literal(Kind.PERIOD, given.number, given.per_year)


def _described(facts: Facts, name: str, group: int | None) -> list[Literal]:
    """What is said of this rate, or else of none in particular. One compounding serves every rate."""
    if group is None or facts.has(name, group=group):
        return facts.literals(name, group)
    owners = facts.groups(name)
    loose = [owner for owner in owners if not facts.has("rate", group=owner)]
    if not loose and name == "comp" and len(owners) == 1 and not facts.has("per", group=group):
        loose = owners
    return [each for owner in loose for each in facts.literals(name, owner)]


def _ask_if_ambiguous(facts: Facts, value: Decimal, said: list[Literal]) -> None:
    if len(said) == 1 and said[0].after_rate and said[0].per_year in _SHORT_PERIODS and 0 < value < _AMBIGUOUS_BELOW:
        figure, unit, often = exact_percent(value), period_name(said[0].per_year), frequency_name(said[0].per_year)
        doubtful = [slot for name in ("comp", "per") for slot in facts.slots(name) if slot.value == said[0]]
        plain = replace(doubtful[0], name="comp", value=replace(said[0], after_rate=False))
        ways = (
            Way(f"{figure} per {unit}", doubtful[:1], [replace(plain, name="per")]),
            Way(f"{figure} a year compounded {often}", doubtful[:1], [plain]),
        )
        raise Missing("per", f"Is that {figure} each {unit}, or {figure} a year compounded {often}?", *ways)
