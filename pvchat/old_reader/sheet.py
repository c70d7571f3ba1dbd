"""The facts of a question sorted by role. A family builds its request from this, and the sheet notes what it used."""

from collections.abc import Iterable
from decimal import Decimal
from operator import attrgetter

from pvchat.core.figures import Style
from pvchat.core.problems import Span
from pvchat.core.quantities import ZERO
from pvchat.core.question import Mention
from pvchat.old_reader.facts import Fact
from pvchat.old_reader.scene import Scene
from pvchat.old_reader.sites import Site

Entry = tuple[Fact, str]

_TELL_APART = frozenset({"simple", "continuous", "start", "order_more"})
_LEFT_EDGE = attrgetter("left")


class Missing(Exception):
    """The reading needs a fact that is not there. A bare value in the next message takes `role`."""

    def __init__(
        self, role: str, prompt: str = "", spans: tuple[Span, ...] = (), choices: tuple[str, ...] = ()
    ) -> None:
        self.role, self.prompt, self.spans, self.choices = role, prompt, spans, choices


class Misfit(Exception):
    """These roles make no request of this family."""


class Sheet:
    def __init__(self, entries: Iterable[Entry], scene: Scene, asks: tuple[str, ...]) -> None:
        self.scene, self.asks = scene, asks
        self.site: Site = scene.sites[0]
        self.style = Style(scene.style.currency, scene.style.grouping)
        self.used: set[Fact] = set()
        self.assumptions: list[str] = []
        self.mentions: set[Mention] = set()
        self.unapplied_inflation: Decimal | None = None
        self.doubts = 0.0
        self.extra_frequency: Fact | None = None
        self._roles: dict[str, list[Fact]] = {}
        for fact, role in entries:
            self._roles.setdefault(role, []).append(fact)

    def scratch(self) -> "Sheet":
        """The same facts on a sheet whose notes are thrown away."""
        return Sheet(((fact, role) for role, facts in self._roles.items() for fact in facts), self.scene, self.asks)

    def peek(self, *roles: str) -> list[Fact]:
        """The facts in these roles, in the order written, without using them."""
        if len(roles) == 1:
            return self._roles.get(roles[0], [])
        facts: list[Fact] = []
        for role in roles:
            if role in self._roles:
                facts += self._roles[role]
        return sorted(facts, key=_LEFT_EDGE) if len(facts) > 1 else facts

    def every(self, *roles: str) -> list[Fact]:
        facts = self.peek(*roles)
        self.used.update(facts)
        return facts

    def take(self, *roles: str) -> Fact | None:
        """The one fact in these roles. Any other that disagrees with it stays unused, and so stops the answer."""
        facts = self.peek(*roles)
        for fact in facts:
            if fact is facts[0] or fact.same_as(facts[0]):
                self.used.add(fact)
        return facts[0] if facts else None

    def need(self, role: str, *others: str, prompt: str = "") -> Fact:
        if fact := self.take(role, *others):
            return fact
        raise Missing(role, prompt)

    def amount(self, *roles: str) -> Decimal | None:
        fact = self.take(*roles)
        return abs(fact.value) if fact else None

    def share(self, *roles: str) -> Decimal | None:
        fact = self.take(*roles)
        return fact.share if fact else None

    def total(self, *roles: str, of: Decimal | None = None) -> Decimal:
        """The sum of these amounts. A percentage among them is a share `of` another amount."""
        if not (facts := distinct(self.every(*roles))):
            return ZERO
        if of is None and any(fact.kind == "rate" for fact in facts):
            raise Missing("opening")
        return sum((fact.value * (of or ZERO) if fact.kind == "rate" else abs(fact.value) for fact in facts), ZERO)

    def forget(self, fact: Fact) -> None:
        """Counts a fact as used, and hides it from here on."""
        self.used.add(fact)
        self._roles = {role: [other for other in facts if other is not fact] for role, facts in self._roles.items()}

    def recast(self, fact: Fact, role: str) -> None:
        self.forget(fact)
        self._roles.setdefault(role, []).append(fact)

    def refuse(self, *roles: str) -> None:
        """What is asked for cannot also be given, unless an earlier message gave it or another ask needs it."""
        if len(self.asks) == 1 and any(not fact.held for fact in self.peek(*roles)):
            raise Misfit

    def says(self, *tags: str) -> bool:
        return not self.scene.tags.isdisjoint(tags)

    def asks_with(self, *tags: str) -> bool:
        return not self.site.tags.isdisjoint(tags)

    def doubt(self, points: float) -> None:
        """This reading is possible, but people seldom mean it."""
        self.doubts = max(self.doubts, points)

    def assume(self, text: str) -> None:
        if text not in self.assumptions:
            self.assumptions.append(text)


def distinct(facts: list[Fact]) -> list[Fact]:
    """Without those that only say an earlier one again."""
    if len(facts) < 2:
        return facts
    kept: dict[object, Fact] = {}
    for fact in facts:
        size = fact.value / fact.per if fact.kind == "time" and fact.per else (fact.value, fact.per)
        is_another = fact.kind == "amount" and "another" in fact.lead
        kept.setdefault((size, fact.since, fact.items, frozenset(fact.marks & _TELL_APART), is_another), fact)
    return list(kept.values())
