"""What sensitivity tables, schedules and charts ask of a family."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from pvchat.core.figures import Style, Unit
from pvchat.core.periods import period_name
from pvchat.core.quantities import Rate, Term
from pvchat.core.reply import Chart, Table
from pvchat.core.request import Request
from pvchat.families.hooks.inputs import Hooks, R, RateChange
from pvchat.families.shared.ranges import Range
from pvchat.finance.cashflows import Row

_SHORT_YEARS = 2


class Subject(NamedTuple):
    request: Request
    style: Style
    has_calendar: bool = True  # False for a formula or keys that do not say how long a period is
    is_lease: bool = False  # its payments were called rent, a lease or the like

    def period(self, per_year: int = 1) -> str:
        return period_name(per_year) if self.has_calendar else "period"


class Varied(NamedTuple):
    """A field of the request that a sensitivity table may vary."""

    field: str
    name: str
    unit: Unit


class Case(NamedTuple):
    name: str
    request: Request


class Course(NamedTuple):
    """A balance or a price over time, as one curve among others."""

    title: str
    years: tuple[float, ...]
    figures: tuple[float, ...]


class Timeline(NamedTuple):
    """Each payment on its own, money received being positive. Several may fall at one time."""

    rows: Sequence[Row]
    per_year: int = 1  # the period that its times are counted in
    name: str = ""
    goes_on: bool = False  # for ever, after the last row


class Profile(Protocol):
    """An answer against the rate, as a curve."""

    def summary(self) -> str: ...

    def table(self, named: Range | None) -> Table: ...

    def chart(self, named: Range | None) -> Chart: ...


class Views(Hooks[R]):
    rate_name = "rate"
    varies_payment = False
    answers_with_its_rate = False  # restated, so that a comparison of compounding would show it twice
    is_exported_by_payment = False
    table_note = ""  # says what the table and the chart show, where that is not plain

    def equivalent(self) -> Request:
        """A request with the same answer, but for its sign, whose inputs can be varied."""
        return self.request

    def subject(self, style: Style) -> Subject:
        return Subject(self.request, style)

    def moving_rates(self) -> tuple[Rate, ...]:
        """The rates that a sensitivity table moves, all together."""
        return self.inputs.rates()

    def with_moving_rates(self, change: RateChange) -> Request:
        return self.inputs.with_rates(change)

    def varied(self) -> tuple[Varied, ...]:
        """What else may be varied, after the rate, the term and the payment."""
        return ()

    def is_varied_before_term(self) -> bool:
        return False

    def table(self, subject: Subject, by_year: bool | None) -> Table | None:
        """The balance or the flows over time. With `by_year` None, the family chooses."""
        return None

    def cases(self, style: Style) -> list[Case]:
        """The problems that a chart draws together."""
        return [Case("", self.request)]

    def rivals(self) -> list[Case]:
        """What a single problem compares, such as a loan with and without its extra payments."""
        return []

    def chart(self, subject: Subject) -> Chart | None:
        """Its picture when it is drawn alone. With none, that is its timeline."""
        return None

    def course(self, subject: Subject) -> Course | None:
        return None

    def timelines(self, subject: Subject) -> list[Timeline]:
        return []

    def split_of_payments(self, subject: Subject) -> Chart | None:
        return None

    def profile(self, subject: Subject) -> Profile | None:
        return None


def is_by_year(chosen: bool | None, term: Term | None) -> bool:
    """Left to choose, a short term is shown payment by payment and a long one by year."""
    return (not term or term.years > _SHORT_YEARS) if chosen is None else chosen
