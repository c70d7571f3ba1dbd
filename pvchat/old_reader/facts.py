"""A fact is what one phrase says, before it is given a role."""

from collections.abc import Mapping
from copy import copy
from datetime import date
from decimal import Decimal

from pvchat.core.problems import Span
from pvchat.core.quantities import ONE, Term

Seen = dict[str, Mapping[str, float]]  # for each place of cues.txt: the tags there, and how strongly each counts

AMOUNTS = frozenset({"amount", "number", "list"})
VALUES = AMOUNTS | {"rate"}
_MEANINGFUL_MARKS = frozenset({"simple", "continuous", "effective", "nominal", "start", "end"})


class Fact:
    """Facts compare by identity: two equal amounts in a message are two facts."""

    def __init__(
        self,
        kind: str,
        value: Decimal = ONE,
        *marks: str,
        per: int = 1,
        since: Decimal | None = None,
        items: tuple[Decimal, ...] = (),
    ) -> None:
        self.kind = kind
        self.value = value
        self.marks = set(marks)
        self.per = per  # periods a year; 0 where a time counts payments or bare periods
        self.since = since  # the first period of a range, whose last is `value`; for an amount, its repeats
        self.items = items  # a list's amounts, or a date's parts
        self.scores: dict[str, float] = {}
        self.fitted: dict[str, float] = {}  # what fitted.txt adds to each score
        self.seen: Seen = {}
        self.start = self.end = 0  # token positions
        self.first = self.last = 0  # piece positions
        self.span: Span = (0, 0)
        self.text = ""
        self.sentence = 0
        self.left = self.right = 0.0  # its edges, on a scale where a comma or a `then` is wider than a word
        self.order = 0  # how many figures come before it
        self.stage = 0  # how many `then`s come before it
        self.side = 0  # how many `or`s come before it
        self.lead: frozenset[str] = frozenset()  # the words between it and the figure before it
        self.owner: Fact | None = None  # the rate that this frequency or basis describes
        self.dates: tuple[date, ...] = ()  # of the flows in a file
        self.replaces: Fact | None = None  # the figure of the last request that this one edits
        self.likeliest = ""  # the role that its own words point to
        self.held: str | None = None  # its role in the last request, once it is carried into a follow-up

    def has(self, *marks: str) -> bool:
        return not self.marks.isdisjoint(marks)

    def leaning(self, name: str) -> float:
        return self.scores.get(f"~{name}", 0)

    def term(self, per_year: int = 1) -> Term:
        """This time as a term. `per_year` is what a bare period or a payment stands for."""
        return Term(self.value, self.per or per_year)

    @property
    def share(self) -> Decimal:
        """This figure as a rate. Without a percent sign, 0.05 and 5 are both 5%."""
        return self.value if self.kind == "rate" or abs(self.value) < 1 else self.value / 100

    def gap(self, other: "Fact") -> float:
        return max(self.left - other.right, other.left - self.right, 0)

    def same_as(self, other: "Fact") -> bool:
        if self.kind == other.kind == "time" and self.per and other.per:
            return self.value * other.per == other.value * self.per and self.since == other.since
        if (self.value, self.per, self.items) != (other.value, other.per, other.items):
            return False
        return self.marks & _MEANINGFUL_MARKS == other.marks & _MEANINGFUL_MARKS

    def twin(self) -> "Fact":
        twin = copy(self)
        twin.marks = set(self.marks)
        return twin

    def placed_as(self, other: "Fact") -> "Fact":
        """Takes `other`'s place in the message, so that it pairs with the same neighbours."""
        self.left, self.right, self.stage, self.side = other.left, other.right, other.stage, other.side
        self.sentence, self.lead, self.order = other.sentence, other.lead, other.order
        if not self.text:
            self.text, self.span = other.text, other.span
        return self
