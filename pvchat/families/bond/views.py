"""What varies in a bond, and its payments one by one."""

from dataclasses import replace

from pvchat.core.asks import Ask
from pvchat.core.flows import Sum
from pvchat.core.quantities import NOW, ZERO, Basis, Rate, Term
from pvchat.families.bond.request import Bond
from pvchat.families.hooks.views import Subject, Timeline, Varied
from pvchat.families.inputs import flows_of
from pvchat.families.project.request import Project
from pvchat.families.project.streams import Stream, StreamViews
from pvchat.families.variants import attempt
from pvchat.finance.cashflows import Row


class BondViews(StreamViews[Bond]):
    rate_name = "yield"

    def varied(self) -> tuple[Varied, ...]:
        return (Varied("price", "price", "money"),)

    def is_varied_before_term(self) -> bool:
        return not self.request.yield_rate  # the price stands in for the yield

    def timelines(self, subject: Subject) -> list[Timeline]:
        """As the buyer sees it, with the price paid today."""
        bond = self.request
        priced = None if bond.price else attempt(replace(bond, ask=Ask.PRICE, later=NOW))
        price = priced.answers[0].value if priced else bond.price or ZERO
        return [each._replace(rows=[Row(NOW, -price), *each.rows]) for each in super().timelines(subject)]

    def streams(self) -> list[Stream]:
        bond = self.request
        return [Stream(_as_project(bond, bond.term))] if bond.coupon is not None and bond.term else []


def _as_project(bond: Bond, term: Term) -> Project:
    final, ask = bond.redemption or bond.face, Ask.YIELD
    if bond.ask is Ask.YIELD_TO_CALL and bond.call_term:
        final, term, ask = bond.call_price or bond.face, bond.call_term, bond.ask
    rate = bond.yield_rate if ask is Ask.YIELD else None
    if not rate and (solution := attempt(replace(bond, ask=ask))):
        rate = Rate(solution.answers[0].value, Basis(per_year=bond.per_year))
    redemption = () if term.endless else (Sum(final, term),)
    return Project(Ask.NPV, (*flows_of(replace(bond, term=term)), *redemption), rate)
