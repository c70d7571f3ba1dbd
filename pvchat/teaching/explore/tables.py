"""The table over time that suits each family."""

from pvchat.core.reply import Table
from pvchat.families.inputs import periods_in_a_year, term_of
from pvchat.families.loan.request import Loan
from pvchat.families.plan.balances import loan_table, plan_table
from pvchat.families.plan.request import Plan
from pvchat.families.project.streams import flow_table, streams_of
from pvchat.families.refinance.request import Refinance
from pvchat.teaching.explore.subjects import Subject

_SHORT_YEARS = 2


def table_over_time(subject: Subject, by_year: bool | None = None) -> Table | None:
    """With `by_year` None, a short term is shown payment by payment and a long one by year."""
    part = subject.request
    part = part.new if isinstance(part, Refinance) and isinstance(part.new, Loan) else part
    if by_year is None:
        term = term_of(part)
        by_year = not term or term.years > _SHORT_YEARS
    if isinstance(part, Loan):
        return loan_table(part, subject, by_year=by_year)
    if isinstance(part, Plan):
        term = term_of(part)
        finest = max(periods_in_a_year(part), term.per_year if term and not part.flows else 1)
        return plan_table(part, subject, 1 if by_year else finest)
    streams = streams_of(part)
    return flow_table(streams, subject) if streams else None
