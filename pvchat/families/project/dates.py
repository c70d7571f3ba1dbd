"""Flows on calendar dates, as a project that starts on the first of them."""

from datetime import date
from decimal import Decimal

from pvchat.core.flows import Sum
from pvchat.core.quantities import Basis, Quote, Rate, Term
from pvchat.families.project.request import DatedFlows, Project
from pvchat.finance.cashflows import DAYS_IN_A_YEAR, check_count


def as_project(dated: DatedFlows) -> Project:
    check_count(len(dated.flows))
    origin = first_day(dated)
    days = [(Term(Decimal((day - origin).days), DAYS_IN_A_YEAR), amount) for day, amount in dated.flows]
    rate, reinvestment = (
        None if value is None else Rate(value, Basis(Quote.EFFECTIVE)) for value in (dated.rate, dated.reinvestment)
    )
    return Project(dated.ask, tuple(Sum(abs(amount), at, amount < 0) for at, amount in days), rate, reinvestment)


def first_day(dated: DatedFlows) -> date:
    return min((day for day, _ in dated.flows), default=date.min)
