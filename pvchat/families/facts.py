"""A case's slots as a builder takes them: typed, worked out, and checked against whatever restates them."""

from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple, TypeVar, cast

from pvchat.core.figures import Style, exact_percent, plain, term_words
from pvchat.core.frame import SET, Case, Derived, Earlier, Kind, Literal, Operation, Slot, Value
from pvchat.core.periods import frequency_name
from pvchat.core.problems import Unclear
from pvchat.core.quantities import ZERO, Quote, Term
from pvchat.families.slots import SlotType

T = TypeVar("T")
_SHARES = (Kind.PERCENT, Kind.FRACTION)
_CALENDAR_YEARS = range(1500, 2201)
_OLDEST_TERM = Decimal(45)  # beside a present age, a larger bare number is an age too
_ROUNDED_OFF = Decimal("0.005")  # a restated amount may be this share out
_SIGNS = {Operation.ADD: "+", Operation.SUBTRACT: "−", Operation.MULTIPLY: "×", Operation.DIVIDE: "/"}


class Misfit(Exception):
    """The slots make no question of this family, so the reading that gave them is wrong."""


class Way(NamedTuple):
    """One way to settle a question back: its words, and what it does to the case."""

    words: str
    without: Sequence[Slot] = ()
    adding: Sequence[Slot] = ()


class Missing(Unclear):
    """`group` and `option` say where the slot belongs, if the builder knows."""

    def __init__(self, slot: str, message: str, *ways: Way, group: int | None = None, option: int = 0) -> None:
        super().__init__(message, choices=tuple(way.words for way in ways))
        self.slot, self.ways, self.group, self.option = slot, ways, group, option


class Conflict(Unclear):
    """Two facts disagree. Each way keeps one of them."""

    def __init__(self, slot: str, message: str, *ways: Way) -> None:
        spans = sorted({each.span for way in ways for each in way.without if each.span})
        super().__init__(message, spans=tuple(spans), choices=tuple(way.words for way in ways))
        self.slot, self.ways = slot, ways


class Facts:
    """A getter with no `group` looks in every group. Each notes the slots that it used."""

    def __init__(
        self, case: Case, types: dict[str, SlotType], style: Style, answer_to: Callable[[int], Literal]
    ) -> None:
        self.asks, self.style = case.asks, style
        self.option = 0  # of a choice, where these are the facts of one offer
        self.used: set[Slot] = set()
        self.assumptions: list[str] = []
        self.defaults: list[Slot] = []
        self.unapplied_inflation: Decimal | None = None
        self._case, self._types, self._answer_to = case, types, answer_to
        self._slots: dict[tuple[str, int | None], list[Slot]] = {}
        for slot in case.slots:
            for group in (None, slot.group):
                self._slots.setdefault((slot.name, group), []).append(slot)

    def options(self) -> list["Facts"]:
        """Each offer of a choice, with the slots that all of them share."""
        offers = []
        for option in sorted({slot.option for slot in self._case.slots} - {0}):
            own = [slot for slot in self._case.slots if slot.option == option]
            overridden = {slot.name for slot in own}
            shared = [slot for slot in self._case.slots if not slot.option and slot.name not in overridden]
            offer = Facts(Case("", self.asks, (*own, *shared)), self._types, self.style, self._answer_to)
            offer.used, offer.assumptions, offer.defaults = self.used, self.assumptions, self.defaults
            offer.option = option
            offers.append(offer)
        return offers

    def slots(self, name: str, group: int | None = None) -> list[Slot]:
        return self._slots.get((name, group), [])

    def has(self, *names: str, group: int | None = None) -> bool:
        return any((name, group) in self._slots for name in names)

    def groups(self, *names: str) -> list[int]:
        """Those that have any of these slots, in the order given."""
        return list(dict.fromkeys(slot.group for slot in self._case.slots if slot.name in names))

    def flag(self, *names: str, group: int | None = None) -> bool:
        self.ignore(*names, group=group)
        return self.has(*names, group=group)

    def ignore(self, *names: str, group: int | None = None) -> None:
        """These may be given, and make no difference."""
        for name in names:
            self.used.update(self.slots(name, group))

    def refuse(self, *names: str) -> None:
        if self.has(*names):
            raise Misfit

    def assume(self, text: str) -> None:
        self.assumptions.append(text)

    def default(self, name: str, value: Value = SET) -> None:
        """Notes what stands in for a slot that was not given, so that it can be shown and changed."""
        self.defaults.append(Slot(name, value))

    def missing(self, name: str, prompt: str = "", group: int | None = None) -> Missing:
        return Missing(name, prompt or self._types[name].question, group=group, option=self.option)

    def need(self, name: str, value: T | None, prompt: str = "", group: int | None = None) -> T:
        if value is None:
            raise self.missing(name, prompt, group)
        return value

    def check(self, name: str, worked_out: Decimal, what: str, of: Decimal | None = None, *, source: str) -> None:
        """The amount in `name`, if there is one, only restates what `source` and the other facts give."""
        said = self.money(name, of=of)
        if said is not None and not _about_equal(abs(said), abs(worked_out)):
            figures = f"{what} {self.style.money(worked_out)}, but you also give {self.style.given(said)}"
            ways = Way(self.style.money(worked_out), self.slots(name)), Way(self.style.given(said), self.slots(source))
            raise Conflict(name, f"{figures}. Which is right?", *ways)

    def same_time(self, name: str, one: Term, other: Term, sources: Sequence[Slot], group: int | None = None) -> None:
        """`one` is the time in `name`, and `other` is what `sources` give."""
        if not _same_time(one, other):
            question = f"Which is {self._types[name].title}: {term_words(one)} or {term_words(other)}?"
            ways = Way(term_words(one), sources), Way(term_words(other), self.slots(name, group))
            if not sources:
                given = f"The figures run for {term_words(other)}, but you also give {term_words(one)}."
                question = f"{given} Shall I go by the figures? If not, send them again."
            raise Conflict(name, question, *(way for way in ways if way.without))

    def literal(self, name: str, group: int | None = None) -> Literal | None:
        """The first figure that the slot is made of."""
        slots = self.slots(name, group)
        value = slots[0].value if slots else None
        while isinstance(value, Derived):
            value = value.left
        return value if isinstance(value, Literal) else None

    def is_share(self, name: str, group: int | None = None) -> bool:
        given = self.literal(name, group)
        return given is not None and given.kind in _SHARES

    def money(self, name: str, group: int | None = None, *, of: Decimal | None = None) -> Decimal | None:
        """`of` is what a percentage here is a share of."""
        if of is None and self.is_share(name, group):
            raise self.missing(name, f"What is {self._types[name].title}, as an amount?", group)
        return self._agreed(name, group, lambda value: self._money(value, of), self.style.given, _about_equal)

    def number(self, name: str, group: int | None = None) -> Decimal | None:
        return self._agreed(name, group, lambda value: self._money(value, Decimal(1)), plain, _about_equal)

    def rate(self, name: str, group: int | None = None) -> Decimal | None:
        return self._agreed(name, group, self._rate, exact_percent, Decimal.__eq__)

    def time(self, name: str, group: int | None = None, *, period: int = 1, bare: int = 1) -> Term | None:
        """A year has `period` payments, and `bare` of the unit that a bare number counts."""
        return self._agreed(name, group, lambda value: self._time(value, period, bare), term_words, _same_time)

    def literals(self, name: str, group: int | None = None) -> list[Literal]:
        self.ignore(name, group=group)
        return list(dict.fromkeys(slot.value for slot in self.slots(name, group) if isinstance(slot.value, Literal)))

    def days(self, per_year: int) -> int:
        return 360 if per_year == 365 and self.flag("360") else per_year

    def _agreed(
        self,
        name: str,
        group: int | None,
        work_out: Callable[[Value], T],
        show: Callable[[T], str],
        same: Callable[[T, T], bool],
    ) -> T | None:
        slots = self.slots(name, group)
        if not slots:
            return None
        self.used.update(slots)
        first, title = work_out(slots[0].value), self._types[name].title
        for other in slots[1:]:
            if not same(first, second := work_out(other.value)):
                ways = Way(show(first), [other]), Way(show(second), slots[:1])
                raise Conflict(name, f"Which is {title}: {show(first)} or {show(second)}?", *ways)
        if isinstance(given := slots[0].value, Derived) and given.left != Literal(Kind.NUMBER, ZERO):
            self.assume(f"For {title}, {self._shown(given)} comes to {show(_in_short(first))}.")
        return first

    def _resolved(self, value: Value) -> Literal | Derived:
        if isinstance(value, Earlier):
            return self._answer_to(value.case)
        if isinstance(value, Literal | Derived):
            return value
        raise Misfit

    def _money(self, given: Value, of: Decimal | None) -> Decimal:
        value = self._resolved(given)
        if isinstance(value, Literal):
            if value.kind not in _SHARES:
                return value.number
            if of is None:
                raise Misfit
            return value.number * of
        left = self._money(value.left, of)
        if value.operation in (Operation.MULTIPLY, Operation.DIVIDE):
            return _applied(value.operation, left, self._money(value.right, Decimal(1)))
        is_a_share = isinstance(value.left, Literal) and value.left.kind in _SHARES and of is not None
        return _applied(value.operation, left, self._money(value.right, of if is_a_share else left))

    def _rate(self, given: Value) -> Decimal:
        value = self._resolved(given)
        if isinstance(value, Derived):
            scales = value.operation in (Operation.MULTIPLY, Operation.DIVIDE)
            right = self._money(value.right, Decimal(1)) if scales else self._points(value.right)
            return _applied(value.operation, self._rate(value.left), right)
        return value.number if value.kind is Kind.PERCENT or abs(value.number) < 1 else value.number / 100

    def _points(self, given: Value) -> Decimal:
        """`Half a point` and `0.5 more` are percentage points, though a rate of 0.5 is 50%."""
        value = self._resolved(given)
        is_bare = isinstance(value, Literal) and value.kind is not Kind.PERCENT
        if isinstance(value, Literal) and is_bare and value.number >= Decimal("0.1"):
            return value.number / 100
        return self._rate(value)

    def _time(self, given: Value, period: int, bare: int) -> Term:
        value = self._resolved(given)
        if isinstance(value, Derived):
            left = self._time(value.left, period, bare)
            if value.operation in (Operation.MULTIPLY, Operation.DIVIDE):
                return Term(_applied(value.operation, left.length, self._money(value.right, Decimal(1))), left.per_year)
            if isinstance(share := value.right, Literal) and share.kind is Kind.PERCENT:
                return left._replace(length=_applied(value.operation, left.length, left.length * share.number))
            right = self._time(value.right, period, left.per_year if left.length else bare)
            return left.plus(right) if value.operation is Operation.ADD else left.minus(right)
        if value.kind is Kind.NUMBER and not value.per_year and bare == 1 and self._is_a_later_age(value):
            value = Literal(Kind.AGE, value.number)
        if value.kind is Kind.DATE or value.kind is Kind.AGE or is_calendar_year(value):
            return self._since_now(value)
        if value.kind is Kind.PERCENT:
            raise Misfit
        if value.kind is Kind.FRACTION:
            return Term(value.number)
        return Term(value.number, self.days(value.per_year) or (period if value.kind is Kind.TIME else bare))

    def _is_a_later_age(self, value: Literal) -> bool:
        now = self.literal("now")
        return (
            now is not None and _clock(now) == _clock(value) == "age" and max(now.number, _OLDEST_TERM) < value.number
        )

    def _since_now(self, then: Literal) -> Term:
        if then.kind is Kind.AGE and self.flag("newborn"):
            return Term(then.number)
        origins = [each for each in self.literals("now") if _clock(each) == _clock(then)] or self._earliest_when(then)
        if not origins:
            raise Missing("now", "How old is the saver now?" if then.kind is Kind.AGE else self._types["now"].question)
        if len(origins) > 1:
            raise Misfit
        now = origins[0]
        if then.kind is not Kind.DATE or now.kind is not Kind.DATE:
            return Term(_year_of(then) - _year_of(now))
        start, end = date.fromordinal(int(now.number)), date.fromordinal(int(then.number))
        counts_days = start.day != end.day or any(basis.quote is Quote.SIMPLE for basis in self.literals("comp"))
        if counts_days and (start.month, start.day) != (end.month, end.day):
            return Term(then.number - now.number, self.days(365))
        months = Decimal(12 * (end.year - start.year) + end.month - start.month)
        return Term(months, 12) if months % 12 else Term(months / 12)

    def _earliest_when(self, then: Literal) -> list[Literal]:
        dated = [slot.value for slot in self.slots("when") if isinstance(slot.value, Literal)]
        on_calendar = [each for each in dated if _clock(each) == _clock(then) == "calendar"]
        return [min(on_calendar, key=lambda each: each.number)] if on_calendar else []

    def _shown(self, given: Value) -> str:
        value = self._resolved(given)
        if isinstance(value, Derived):
            left, right = self._shown(value.left), self._shown(value.right)
            if value.operation in (Operation.MULTIPLY, Operation.DIVIDE):
                left, right = (
                    f"({text})" if isinstance(part, Derived) else text
                    for text, part in ((left, value.left), (right, value.right))
                )
            return f"{left} {_SIGNS[value.operation]} {right}"
        return literal_words(value, self.style)


def literal_words(value: Literal, style: Style) -> str:
    match value.kind:
        case Kind.PERCENT:
            return exact_percent(value.number)
        case Kind.TIME if value.per_year:
            return term_words(Term(value.number, value.per_year))
        case Kind.PERIOD:
            return frequency_name(value.per_year) if value.number == 1 else f"every {value.number} periods"
        case Kind.BASIS if value.quote:
            return value.quote.name.lower()
        case Kind.DATE:
            return str(date.fromordinal(int(value.number)))
        case Kind.MONEY:
            return style.given(value.number if value.number == round(value.number, 4) else round(value.number, 2))
    share = Fraction(value.number).limit_denominator(12)
    is_a_share = value.kind is Kind.FRACTION and value.number != round(value.number, 4)
    return str(share) if is_a_share and abs(share - Fraction(value.number)) < 1e-9 else plain(value.number, 9)


def _in_short(figure: T) -> T:
    """A figure that arithmetic left with a long tail, for a sentence."""
    if not isinstance(figure, Decimal) or figure.adjusted() > 18 or figure == round(figure, 6):
        return figure
    return cast(T, round(figure, 2 if abs(figure) >= 1 else 6))


def is_calendar_year(value: Literal) -> bool:
    return value.kind is Kind.NUMBER and value.number % 1 == 0 and int(value.number) in _CALENDAR_YEARS


def latest(times: Sequence[Term]) -> Term:
    return max(times, key=lambda time: time.years, default=Term(ZERO))


def _clock(value: Literal) -> str:
    return "calendar" if value.kind is Kind.DATE or is_calendar_year(value) else "age"


def _year_of(value: Literal) -> Decimal:
    if value.kind is Kind.DATE:
        return Decimal(date.fromordinal(int(value.number)).year)
    return value.number / value.per_year if value.kind is Kind.TIME and value.per_year else value.number


def _applied(operation: Operation, left: Decimal, right: Decimal) -> Decimal:
    match operation:
        case Operation.ADD:
            return left + right
        case Operation.SUBTRACT:
            return left - right
        case Operation.MULTIPLY:
            return round(left * right, 12).normalize() + 0
    if not right:
        raise Misfit
    return left / right


def _about_equal(one: Decimal, other: Decimal) -> bool:
    return abs(one - other) <= _ROUNDED_OFF * max(abs(one), abs(other))


def _same_time(one: Term, other: Term) -> bool:
    return one.years == other.years or abs(one.years - other.years) < Decimal("0.001")
