"""Appraising cash flows: their net present value and what follows from it, and the way to every other figure."""

from decimal import Decimal

from pvchat.core import limits
from pvchat.core.asks import Ask
from pvchat.core.expressions import Expr
from pvchat.core.figures import Style
from pvchat.core.flows import Listed, Series, Sum
from pvchat.core.problems import Unsolvable
from pvchat.core.solution import Solution
from pvchat.families.project import engineering
from pvchat.families.project import formulas as project_formulas
from pvchat.families.project.payback import payback
from pvchat.families.project.request import Project
from pvchat.families.project.returns import irr, mirr
from pvchat.families.project.worth import Appraisal, directions
from pvchat.families.shared.annuities import check_series
from pvchat.families.shared.givens import not_offered, positive
from pvchat.families.shared.spreadsheet import arithmetic, literal
from pvchat.finance import cashflows, timeline
from pvchat.finance.cashflows import Flows

_OF_A_FIRM = (Ask.ENTERPRISE_VALUE, Ask.EQUITY_VALUE, Ask.SHARE_VALUE)


def solve(project: Project, style: Style) -> Solution:
    return appraise(Appraisal(project, style))


def appraise(appraisal: Appraisal) -> Solution:
    solvers = {
        Ask.NPV: _npv,
        Ask.IRR: irr,
        Ask.MIRR: mirr,
        Ask.PAYBACK: payback,
        Ask.DISCOUNTED_PAYBACK: payback,
        Ask.PROFITABILITY_INDEX: _profitability_index,
        Ask.PRESENT_VALUE: engineering.present_worth,
        Ask.PRESENT_COST: engineering.present_worth,
        Ask.FUTURE_VALUE: engineering.future_worth,
        Ask.ANNUAL_WORTH: engineering.annual_worth,
        Ask.ANNUAL_COST: engineering.annual_worth,
        Ask.CAPITALIZED_COST: engineering.capitalized_cost,
        Ask.TERMINAL_VALUE: _terminal_value,
    } | dict.fromkeys(_OF_A_FIRM, _firm_value)
    project = appraisal.project
    if project.ask not in solvers:
        raise not_offered(project.ask, "a set of cash flows")
    _check_flows(project.flows)
    if project.reinvestment and project.ask is not Ask.MIRR:
        appraisal.work.assumptions.append(f"The reinvestment rate plays no part in the {project.ask.value}.")
    if (project.debt or project.cash or project.shares) and project.ask not in _OF_A_FIRM:
        appraisal.work.assumptions.append(f"Debt, cash and shares play no part in the {project.ask.value}.")
    return solvers[project.ask](appraisal)


def _check_flows(flows: Flows) -> None:
    given = cashflows.flow_count([flow for flow in flows if not isinstance(flow, Series)])
    cashflows.check_count(given)
    series = [flow for flow in flows if isinstance(flow, Series)]
    if not given and not series:
        raise Unsolvable("There are no cash flows to work on.")
    if any(not isinstance(flow, Listed) and flow.amount is None for flow in flows):
        raise Unsolvable("Every cash flow needs an amount.")
    for each in series:
        check_series(each)
        positive(each.length and each.length.length, "the length of a series of cash flows")
        if not timeline.ends(each).endless and timeline.ends(each).years > limits.TERM_YEARS:
            raise Unsolvable(f"A term is limited to {limits.TERM_YEARS:,} years.")


def _npv(appraisal: Appraisal) -> Solution:
    work, flows = appraisal.work, appraisal.with_terminal_value()
    why = "The NPV is what the inflows are worth today, less what the outflows are."
    worth = appraisal.worth(flows, inflows_first=True)
    npv = work.step("Net present value", "NPV = PV of inflows − PV of outflows", worth, "money", why)
    work.answer("net present value", npv.value, "money")
    formula = project_formulas.present_value(appraisal, flows)
    return work.solution(formula and f"={formula}", _verdict(npv.value) * (len(directions(flows)) > 1))


def _verdict(npv: Decimal) -> str:
    if abs(npv) < Decimal("0.005"):
        return "The NPV is zero, so the project just breaks even."
    if npv > 0:
        return "The NPV is positive, so the project adds value: accept it."
    return "The NPV is negative, so the project loses value: reject it."


def _profitability_index(appraisal: Appraisal) -> Solution:
    work = appraisal.work
    first, later = _first_and_later(appraisal.with_terminal_value())
    if first is None:
        raise Unsolvable("A profitability index needs an outlay before the other cash flows.")
    outlay = appraisal.value(work, first, appraisal.rate)
    why = "Values at the same date can be added."
    worth = work.step("Present value of later flows", "PV = sum of their values", appraisal.worth(later), "money", why)
    why = "The index is the present value that each unit of outlay buys; above 1, the project adds value."
    index = work.step("Profitability index", "PI = PV of later flows / outlay", worth / outlay, "number", why)
    work.answer("profitability index", index.value, "number")
    work.detail("net present value", worth.value - outlay.value, "money")
    formula = project_formulas.present_value(appraisal, later)
    return work.solution(formula and f"=({formula})/{literal(outlay.value)}", _verdict(worth.value - outlay.value))


def _first_and_later(flows: Flows) -> tuple[Sum | None, Flows]:
    """The single sums that open the project, if they come to an outlay, and all the rest."""
    series = [flow for flow in flows if isinstance(flow, Series)]
    rows = [row for row in cashflows.net_rows([flow for flow in flows if not isinstance(flow, Series)]) if row.amount]
    if not rows or rows[0].amount > 0 or any(timeline.first_date(each).years < rows[0].time.years for each in series):
        return None, flows
    opening = rows[0].time
    later: list[Sum | Series | Listed] = []
    for flow in flows:
        if isinstance(flow, Listed):
            gone = max(0, int(opening.periods(flow.per_year)) + 1 - flow.first)
            later.append(Listed(flow.amounts[gone:], flow.first + gone, flow.per_year))
        elif isinstance(flow, Series) or flow.at.years > opening.years:
            later.append(flow)
    return Sum(-rows[0].amount, opening), later


def _terminal_value(appraisal: Appraisal) -> Solution:
    terminal, value = appraisal.terminal_value()
    appraisal.work.answer("terminal value", value.value, "money")
    if cashflows.flow_count(appraisal.flows) > 1:
        appraisal.work.detail(
            "its present value", value.value / timeline.compounded(appraisal.rate, terminal.at), "money"
        )
    return appraisal.work.solution(arithmetic(value))


def _firm_value(appraisal: Appraisal) -> Solution:
    work, project = appraisal.work, appraisal.project
    flows = appraisal.with_terminal_value()
    why = "The business is worth the present value of all its free cash flows."
    value = work.step("Enterprise value", "EV = sum of the present values", appraisal.worth(flows), "money", why)
    equity = _less_net_debt(value, project)
    figures = {Ask.ENTERPRISE_VALUE: value.value}
    if project.debt or project.cash or project.ask is Ask.EQUITY_VALUE:
        figures[Ask.EQUITY_VALUE] = equity.value
    if project.shares is not None or project.ask is Ask.SHARE_VALUE:
        figures[Ask.SHARE_VALUE] = equity.value / positive(project.shares, "the number of shares")
    formula = project_formulas.present_value(appraisal, flows)
    if project.ask is not Ask.ENTERPRISE_VALUE and (project.debt or project.cash):
        why = "Lenders are paid first, and spare cash belongs to the owners."
        equity = work.step("Equity value", "E = EV − debt + cash", equity, "money", why)
        formula = formula and formula + f"-{literal(project.debt)}" * bool(project.debt)
        formula = formula and formula + f"+{literal(project.cash)}" * bool(project.cash)
    if project.ask is Ask.SHARE_VALUE and project.shares:
        why = "Each share owns an equal part of the equity."
        work.step("Value per share", "E / shares", equity / project.shares, "money", why)
        formula = formula and f"({formula})/{literal(project.shares)}"
    work.answer(project.ask.value, figures.pop(project.ask), "money")
    for ask, figure in figures.items():
        work.detail(ask.value, figure, "money")
    if project.terminal_growth is not None and isinstance(terminal := flows[-1], Sum):
        work.detail("terminal value", timeline.amount_of(terminal) * (-1 if terminal.outgoing else 1), "money")
    return work.solution(formula and f"={formula}")


def _less_net_debt(value: Expr, project: Project) -> Expr:
    value = value - project.debt if project.debt else value
    return value + project.cash if project.cash else value
