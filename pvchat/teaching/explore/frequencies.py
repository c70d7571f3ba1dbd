"""The answer from annual to continuous compounding, with the effective rate of each."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.figures import percent
from pvchat.core.periods import frequency_name
from pvchat.core.problems import Unclear
from pvchat.core.quantities import Basis, Quote, Rate
from pvchat.core.reply import Table
from pvchat.families import registry
from pvchat.families.hooks.views import Subject
from pvchat.families.inputs import ask_of, rates_of
from pvchat.families.variants import attempt, on_basis
from pvchat.teaching.explore.grid import figures_for

_BASES = (*(Basis(per_year=per_year) for per_year in (1, 2, 4, 12, 52, 365)), Basis(Quote.CONTINUOUS))


def compared(subject: Subject) -> tuple[Table, str]:
    """The table, and a sentence on how much the frequency matters."""
    part, rates = subject.request, rates_of(subject.request)
    own = attempt(part, subject.style)
    solved_basis = registry.inputs(part).solved_basis()
    is_solved_rate = solved_basis is not None and ask_of(part) is Ask.RATE
    if not own or not (rates or is_solved_rate) or not subject.has_calendar:
        raise Unclear("The last question has no yearly rate whose compounding I could vary.")
    rate = Rate(own.answers[0].value, solved_basis) if solved_basis and not rates else rates[0]
    answers = () if registry.views(part).answers_with_its_rate else own.answers
    bases = _with_own(rate.basis)
    rows = tuple(
        (_name(basis), _effective(rate, basis, is_solved_rate), *figures_for(on_basis(part, basis), len(answers)))
        for basis in bases
    )
    labels = ("yearly rate",) if is_solved_rate else tuple(answer.label for answer in answers)
    own_basis = (
        Basis(per_year=rate.basis.per_year) if rate.basis.quote in (Quote.PERIODIC, Quote.EFFECTIVE) else rate.basis
    )
    table = Table(
        "the same growth, quoted each way" if is_solved_rate else f"{percent(rate.yearly)} a year, compounded each way",
        ("compounded", "effective rate", *labels),
        rows,
        ("number", "rate", *(answer.unit for answer in answers)),
        subject.style._replace(places=None),
        tuple((place, 0) for place, basis in enumerate(bases) if basis == own_basis),
    )
    first, last = (table.shown(row)[-1] for row in (rows[0], rows[-1]))
    return table, f"From annual to continuous compounding, the {table.columns[-1]} goes from {first} to {last}."


def _with_own(own: Basis) -> list[Basis]:
    periodic = {*_BASES[:-1], Basis(per_year=own.per_year)}
    return [*sorted(periodic, key=lambda basis: basis.per_year), _BASES[-1]]


def _name(basis: Basis) -> str:
    if basis.quote is Quote.CONTINUOUS:
        return "continuously"
    return "360 times a year" if basis.per_year == 360 else frequency_name(basis.per_year)


def _effective(rate: Rate, basis: Basis, is_solved: bool) -> Decimal:
    """A solved rate is one growth quoted many ways; a given figure grows more the more often it compounds."""
    return rate.effective if is_solved else Rate(rate.yearly, basis).effective
