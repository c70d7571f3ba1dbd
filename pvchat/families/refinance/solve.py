"""How long a lower payment takes to repay the cost of refinancing."""

from dataclasses import replace
from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.expressions import number
from pvchat.core.figures import Style, rounded
from pvchat.core.problems import Never, Unsolvable
from pvchat.core.quantities import ZERO, Term
from pvchat.core.solution import Solution, Working
from pvchat.families.loan.request import Loan
from pvchat.families.loan.terms import Settled, schedule_of, settle
from pvchat.families.refinance.request import Refinance
from pvchat.families.shared.givens import positive
from pvchat.families.shared.spreadsheet import literal
from pvchat.families.shared.time_spans import answer_time, whole

EXTRA_COST = "overall extra cost, after the costs"


def solve(request: Refinance, style: Style) -> Solution:
    if request.costs < 0:
        raise Unsolvable("The cost of refinancing cannot be negative.")
    work = Working(style)
    old, old_loan = _monthly(work, request.old, "Old")
    new, new_loan = (ZERO, None) if request.new == 0 else _monthly(work, request.new, "New")
    money = work.style.money
    if new >= old:
        raise Never(f"The costs are never won back: the new payment of {money(new)} is not below {money(old)}.")
    saving = work.step("Monthly saving", "S = old − new", number(old) - new, "money", "The payment falls by this much.")
    why = "The refinance has paid for itself once the savings add up to its costs."
    months = work.step("Months to break even", "n = costs / S", number(request.costs) / saving, "months", why).value
    loans = [loan for loan in (old_loan, new_loan) if loan]
    if any(months > loan.terms.periods * 12 / loan.loan.per_year for loan in loans):
        raise Never(
            f"Saving {money(saving.value)} a month, the costs take {whole(months):,} months to win back, "
            "and the loan ends before that."
        )
    answer_time(work, "time to break even", Term(months, 12), months)
    work.detail("monthly saving", saving.value, "money")
    message = _over_the_whole_term(work, old_loan, new_loan, request.costs) if old_loan and new_loan else ""
    return work.solution(f"={literal(request.costs)}/({literal(old)}-{literal(new)})", message)


def _monthly(work: Working, side: Loan | Decimal, name: str) -> tuple[Decimal, Settled | None]:
    if isinstance(side, Decimal):
        return positive(side, f"the {name.lower()} payment"), None
    page = Working(work.style)
    settled = settle(page, replace(side, ask=Ask.PAYMENT))
    payment = settled.terms.payment
    if side.per_year != 12:
        why = "A year's payments are spread over twelve months, so that the two loans can be compared."
        payment = page.step("A month", "PMT × m / 12", number(payment) * side.per_year / 12, "money", why).value
    work.steps += [step._replace(title=f"{name} loan: {step.title.lower()}") for step in page.steps]
    work.assumptions += page.assumptions
    work.detail(f"{name.lower()} monthly payment", rounded(payment), "money")
    return rounded(payment), settled


def _over_the_whole_term(work: Working, old: Settled, new: Settled, costs: Decimal) -> str:
    """A lower payment can still cost more, if it goes on for longer."""
    saved = schedule_of(old.terms).interest() - schedule_of(new.terms).interest() - costs
    work.detail("overall saving, after the costs" if saved >= 0 else EXTRA_COST, abs(saved), "money")
    if saved >= 0:
        return ""
    return f"The payment is lower, but over the whole term the new loan costs {work.style.money(-saved)} more."
