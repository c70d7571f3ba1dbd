"""The model of a plan: its equation of value, solved for the unknown, and its balance year by year."""

from collections import Counter
from decimal import Decimal
from math import ceil

from pvchat.core.asks import Ask
from pvchat.core.flows import Series, Stretch
from pvchat.core.limits import TERM_YEARS
from pvchat.core.reply import Figure
from pvchat.core.solution import Solution
from pvchat.families.plan.request import Earning, Plan
from pvchat.families.plan.timeline import unknown_of
from pvchat.families.plan.workbook_unknowns import Account, amount_format, solve
from pvchat.families.shared.workbook import flows
from pvchat.families.shared.workbook.flows import LiveFlow, LiveSum
from pvchat.families.shared.workbook.quantities import TODAY, Time, given_curve, given_time, years_of
from pvchat.families.shared.workbook.sheet import Sheet, group, total
from pvchat.finance import timeline

_YEARS_OF_A_PERPETUITY = 30


def build(sheet: Sheet, plan: Plan, solution: Solution) -> list[str]:
    unknown = unknown_of(plan)
    found = solution.answers[0] if plan.ask is unknown else solution.details[0]
    account, formula = solve(sheet, _given_account(sheet, plan), unknown, found)
    _add_years(sheet, account, _years(plan, found))
    if plan.ask is unknown:
        return [formula]
    went_in, came_out = (_face_total(account.entries, outgoing) for outgoing in (False, True))
    if plan.ask is Ask.INTEREST:
        return [total([came_out], [went_in])]
    if plan.ask is Ask.TOTAL_PAID:
        return [went_in if any(not flow.outgoing for flow in plan.flows) else _face_total(account.flows, True)]
    inflation = sheet.given("Inflation (a year)", plan.inflation or 0, "rate")
    return [f"{account.closing}/(1+{inflation})^{group((account.term or TODAY).years)}"]


def build_earning(sheet: Sheet, request: Earning, _solution: Solution) -> list[str]:
    interest = sheet.given("Interest earned", request.interest, "money")
    tax = sheet.optional("Tax on returns", request.tax, "rate")
    curve = given_curve(sheet, (Stretch(request.rate),), "Interest rate", tax)
    growth = flows.value(LiveSum("", "1", False, TODAY), curve, given_time(sheet, "Term", request.term))
    opening = f"{interest}/{sheet.working('Interest on 1', f'{growth}-1', 'factor')}"
    return [opening if request.ask is Ask.PRESENT_VALUE else f"{opening}+{interest}"]


def _given_account(sheet: Sheet, plan: Plan) -> Account:
    opening = sheet.optional("Sum today", plan.opening, amount_format(plan))
    closing = sheet.optional("Sum at the end", plan.closing, amount_format(plan))
    tax = sheet.optional("Tax on returns", plan.tax, "rate")
    curve = given_curve(sheet, plan.rates, "Inflation" if plan.prices else "Interest rate", tax)
    term = None if plan.term is None or plan.term.endless else given_time(sheet, "Term", plan.term)
    live = []
    for name, flow in zip(_names(plan), plan.flows, strict=True):
        fills_term = isinstance(flow, Series) and (flow.length is None or timeline.ends(flow).years == _term(plan))
        given = flows.given_flow(sheet, name, flow, term if fills_term else None)
        overruns = term and plan.closing != 0 and not fills_term and timeline.last_date(flow).years > _term(plan)
        live.append(flows.cut(given, term) if term and overruns else given)
    return Account(plan, opening, closing, live, curve, term, tax)


def _term(plan: Plan) -> Decimal:
    return plan.term.years if plan.term else Decimal("Infinity")


def _names(plan: Plan) -> list[str]:
    one_way = all(flow.outgoing for flow in plan.flows)
    names = ["Payment" if one_way else "Withdrawal" if flow.outgoing else "Deposit" for flow in plan.flows]
    seen = Counter[str]()
    for position, name in enumerate(kinds := list(names)):
        seen[name] += 1
        names[position] += f" {seen[name]}" * (kinds.count(name) > 1)
    return names


def _face_total(entries: list[LiveFlow], outgoing: bool) -> str:
    return total([flows.face_value(flow) for flow in entries if flow.outgoing is outgoing])


def _years(plan: Plan, found: Figure) -> Decimal:
    if plan.term is None:
        return years_of(found.value, found.unit)
    return Decimal(_YEARS_OF_A_PERPETUITY) if plan.term.endless else plan.term.years


def _add_years(sheet: Sheet, account: Account, years: Decimal) -> None:
    end, now = account.term.years if account.term else str(_YEARS_OF_A_PERPETUITY), Time("[Year]")
    so_far = [flows.cut(flow, now) for flow in (LiveSum("", account.opening, False, TODAY), *account.flows)]
    taken_out = _face_total(so_far, True)
    columns = (
        ("Paid in so far", _face_total(so_far, False)),
        *[("Taken out so far", taken_out)] * (taken_out != "0"),
        ("Interest so far", "[Balance]-[Paid in so far]" + "+[Taken out so far]" * (taken_out != "0")),
        ("Balance", flows.net_value(so_far, account.curve, now)),
    )
    sheet.counted_table(
        min(2 * ceil(years) + 20, TERM_YEARS + 1),
        f"[Year above]>={end}-1E-9",
        ("Year", "number", "0", f"MIN([Year above]+1,{end})"),
        *((heading, amount_format(account.plan), formula, formula) for heading, formula in columns),
    )
