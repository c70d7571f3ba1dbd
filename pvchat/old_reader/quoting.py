"""How a rate is quoted, and how often payments fall: the defaults for both, each noted as an assumption."""

from decimal import Decimal

from pvchat.core.figures import exact_percent
from pvchat.core.periods import frequency_name, period_name
from pvchat.core.quantities import Basis, Quote, Rate
from pvchat.core.question import Mention
from pvchat.old_reader.clock import days_a_year
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.sheet import Missing, Sheet, distinct

_PLAINLY_FALLS = 1.5  # a leaning
_OPENERS = ("beginning", "starting", "commencing", "first")
_NEXT_TO, _NEAR = 1, 3  # gaps between facts


def rate_of(sheet: Sheet, fact: Fact, payments_a_year: int | None = None) -> Rate:
    """`payments_a_year` is None where there are no regular payments."""
    sheet.used.add(fact)
    value, period = signed_share(sheet, fact), period_of(sheet, fact)
    compounding = compounding_of(sheet, fact, payments_a_year)
    if period and period.has("small_rate") and not compounding:
        figure, unit = exact_percent(value), period_name(period.per)
        prompt = f"Is that {figure} each {unit}, or {figure} a year compounded {frequency_name(period.per)}?"
        choices = (f"{figure} per {unit}", f"{figure} a year compounded {frequency_name(period.per)}")
        raise Missing("rate_period", prompt, (fact.span,), choices)
    if period and period.value != 1:
        return Rate((1 + value) ** (period.per / period.value) - 1, Basis(Quote.EFFECTIVE))
    if period and period.per > 1:
        if not compounding or (compounding.per == period.per and not compounding.has("simple", "continuous")):
            return Rate(value, Basis(Quote.PERIODIC, period.per))
        value *= period.per
    if any(basis.has("effective") and basis.owner in (None, fact) for basis in sheet.every("basis")):
        return Rate(value, Basis(Quote.EFFECTIVE))
    if compounding and compounding.has("owned_adverb"):
        figure, unit = exact_percent(value), period_name(compounding.per)
        sheet.assume(
            f"“{fact.text}” is {figure} a year, compounded {frequency_name(compounding.per)}. "
            f"For {figure} each {unit}, say “{figure} per {unit}”."
        )
    return Rate(value, basis_of(sheet, compounding, payments_a_year))


def signed_share(sheet: Sheet, fact: Fact) -> Decimal:
    if fact.kind != "rate":
        sheet.assume(f"“{fact.text}” is a rate of {exact_percent(fact.share)}.")
    new_level = "to" in fact.lead and fact.lead & {"off", "rate", "growth rate", "growth"}  # `the rate falls to 3%`
    compares = fact in sheet.peek("rate") and not {"less", "lower"}.isdisjoint(fact.seen.get(">>", ()))  # `5% less tax`
    falls = fact.leaning("falls") > _PLAINLY_FALLS and not (new_level or compares) and "discount rate" not in fact.lead
    return -fact.share if falls and fact.value > 0 else fact.share


def period_of(sheet: Sheet, rate: Fact) -> Fact | None:
    return next((fact for fact in sheet.every("rate_period") if fact.owner is rate), None)


def compounding_of(sheet: Sheet, rate: Fact | None, payments_a_year: int | None) -> Fact | None:
    """The rate's own compounding, or else the only one that is named."""
    named = sheet.peek("compounds")
    if not named and payments_a_year is None:  # With no payments, a loose `monthly` is about the rate.
        loose = (fact for fact in sheet.peek("pays") if not fact.has("attached"))
        named = [fact for fact in loose if fact.has("adverb") or sheet.says("COMPOUNDS")]
    found = [fact for fact in named if rate and fact.owner is rate] or [fact for fact in named if not fact.owner]
    if not found and len(distinct(named)) == 1 and not (rate and rate.has("periodic")):
        found = named
    if not found:
        return None
    sheet.used.update(fact for fact in named if fact.same_as(found[0]) or fact.owner not in (None, rate))
    sheet.used.update(fact for fact in sheet.peek("pays") if fact.same_as(found[0]) and fact.gap(found[0]) < _NEXT_TO)
    return found[0]


def basis_of(sheet: Sheet, compounding: Fact | None, payments_a_year: int | None) -> Basis:
    if compounding is None:
        if payments_a_year in (None, 1):
            sheet.assume("Interest compounds once a year.")
        else:
            sheet.assume(f"Interest compounds {frequency_name(payments_a_year or 1)}, as often as the payments fall.")
        return Basis(Quote.NOMINAL, payments_a_year or 1)
    if compounding.has("simple", "continuous"):
        return Basis(Quote.SIMPLE if compounding.has("simple") else Quote.CONTINUOUS)
    return Basis(Quote.NOMINAL, days_a_year(sheet) if compounding.per == 365 else compounding.per)


def asked_basis(sheet: Sheet, ask: str, payments_a_year: int | None) -> Basis:
    """The basis on which a solved rate is wanted."""
    compounding = compounding_of(sheet, None, payments_a_year)
    if ask in ("effective", "continuous"):
        return Basis(Quote.EFFECTIVE if ask == "effective" else Quote.CONTINUOUS)
    if period := next((fact for fact in sheet.every("quoted") if fact.per > 1), None):
        return Basis(Quote.PERIODIC, period.per)
    return basis_of(sheet, compounding, payments_a_year)


def stated_frequency(sheet: Sheet) -> Fact | None:
    """The one frequency of the payments. A stray `a year` beside another frequency is about something else."""
    named = sheet.peek("pays")
    for kept in (
        [
            fact
            for fact in named
            if not fact.has("edge") and (fact.per != 1 or fact.value > 1 or fact.has("attached", "paid"))
        ],
        [fact for fact in named if not fact.has("edge")],
        named,
    ):
        if kept:
            sheet.used.update(fact for fact in named if fact.same_as(kept[0]) or fact not in kept)
            return kept[0]
    return None


def implied_frequency(sheet: Sheet, default: int) -> int:
    """With no frequency named, a rate per period or a count of periods still shows it."""
    counts = (
        sheet.says("EACH_PERIOD")
        or any("r" in fact.lead for fact in sheet.peek("payment"))
        or any(fact.per == 0 or fact.kind == "number" for fact in sheet.peek("term"))
    )
    hints = [
        *(fact.per for fact in sheet.peek("rate_period")),
        *(fact.per for fact in sheet.peek("term") if fact.per < 365),
        *(fact.per for fact in sheet.peek("compounds") if counts and fact.per < 365),
    ]
    per_year = next((per for per in hints if per > 1), 12 if sheet.says("MONTHLY_BY_NAME") else default)
    if sheet.peek("timing", "due", "first_at"):  # Else the note on timing names the period.
        sheet.assume(f"Payments are made {frequency_name(per_year)}.")
    return per_year


def payments_a_year(sheet: Sheet, default: int = 1) -> int:
    stated = stated_frequency(sheet)
    return (stated.per or 1) if stated else implied_frequency(sheet, default)


def is_due(sheet: Sheet, per_year: int) -> bool:
    said = sheet.every("timing", "due")
    if not said and _start_on_the_first_date(sheet):
        sheet.mentions.add(Mention.TIMING)
        return True
    if said:
        sheet.mentions.add(Mention.TIMING)
    elif not sheet.peek("first_at"):
        sheet.assume(f"Payments fall at the end of each {period_name(per_year)}.")
    at_the_end = any(fact.has("end") for fact in said)
    edges = [fact for fact in said if fact.kind == "timing" and " each " in fact.text]
    if len(distinct(edges)) > 1 and len(sheet.peek("payment")) == 1 and edges[0].gap(edges[1]) < _NEAR:
        raise Missing("timing")
    return any(fact.has("start") or (fact.kind == "now" and not at_the_end) for fact in said)


def _start_on_the_first_date(sheet: Sheet) -> bool:
    """`signed on 1 May 2025, with rents beginning 1 May 2025`."""
    dates = sheet.peek("date")
    starts = (date for date in dates[1:] if any(word.startswith(_OPENERS) for word in date.lead))
    return any(date.items == dates[0].items for date in starts)
