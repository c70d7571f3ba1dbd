"""The model of a project: its flows in a table, discounted, and the figure asked for."""

from decimal import Decimal

from pvchat.core.asks import Ask
from pvchat.core.quantities import Basis, Quote, Term
from pvchat.core.solution import Solution
from pvchat.families.project.dates import as_project, first_day
from pvchat.families.project.engineering import life_of, marks_a_life
from pvchat.families.project.request import DatedFlows, Project
from pvchat.families.project.workbook_table import Ledger, draw_ledger
from pvchat.families.project.worth import directions
from pvchat.families.shared.spreadsheet import literal
from pvchat.families.shared.workbook import flows
from pvchat.families.shared.workbook.quantities import Curve, LiveRate, Time, given_rate, rate_range, years_of
from pvchat.families.shared.workbook.sheet import Column, NoModel, Sheet, group, inline, product, total
from pvchat.finance import cashflows

_PAYBACKS = (Ask.PAYBACK, Ask.DISCOUNTED_PAYBACK)
_WORTHS = (
    Ask.PRESENT_VALUE,
    Ask.PRESENT_COST,
    Ask.FUTURE_VALUE,
    Ask.ANNUAL_WORTH,
    Ask.ANNUAL_COST,
    Ask.CAPITALIZED_COST,
)
_EASY_RATES = (Decimal("-0.3"), Decimal(2))  # which a spreadsheet's own search finds
_MOST_FOR_IRR = 1_200


def build(sheet: Sheet, request: Project | DatedFlows, solution: Solution) -> list[str]:
    project = as_project(request) if isinstance(request, DatedFlows) else request
    origin = first_day(request) if isinstance(request, DatedFlows) else None
    ask, answer = project.ask, solution.answers[0]
    quoted = project.rate or project.reinvestment
    rate = given_rate(sheet, "Discount rate", quoted) if quoted and ask not in (Ask.IRR, Ask.PAYBACK) else None
    horizon = Term(2 * years_of(answer.value, answer.unit) + 5) if ask in _PAYBACKS else None
    ledger = draw_ledger(sheet, project, origin, horizon)
    if ask is Ask.IRR:
        roots = [figure.value for figure in solution.answers]
        cells = [sheet.working("Rate of return", _irr(sheet, ledger, root, roots), "rate") for root in roots]
        _add_present_values(sheet, ledger, LiveRate(cells[0], Basis(Quote.NOMINAL, ledger.per_year), sheet.working))
        return cells
    if rate is None:
        return [_payback(sheet, ledger, "Cash flow")]
    _add_present_values(sheet, ledger, rate)
    if ask is Ask.DISCOUNTED_PAYBACK:
        return [_payback(sheet, ledger, "Present value")]
    if ask is Ask.MIRR:
        return [_mirr(sheet, ledger, rate)]
    if ask is Ask.TERMINAL_VALUE:
        return [ledger.terminal_value(rate)]
    present = sheet.working("Net present value", ledger.worth("SUM([Present value all])", rate), "money")
    return [_worth(sheet, ledger, rate, present) if ask in _WORTHS else _from_npv(sheet, ledger, present)]


def _add_present_values(sheet: Sheet, ledger: Ledger, rate: LiveRate) -> None:
    sheet.columns += [
        Column("Discount factor", "factor", [Curve([rate]).factor(ledger.time())] * ledger.rows),
        Column("Present value", "money", ["[Cash flow]*[Discount factor]"] * ledger.rows),
    ]


def _from_npv(sheet: Sheet, ledger: Ledger, npv: str) -> str:
    project = ledger.project
    if project.ask is Ask.PROFITABILITY_INDEX:
        return f"1+{npv}/{sheet.working('Outlay, valued today', ledger.outlay, 'money')}"
    if project.ask not in (Ask.EQUITY_VALUE, Ask.SHARE_VALUE):
        return npv
    debt, cash = sheet.optional("Debt", project.debt, "money"), sheet.optional("Cash", project.cash, "money")
    equity = sheet.working("Equity value", total([npv, cash], [debt]), "money")
    return (
        f"{equity}/{sheet.given('Shares', project.shares or 1, 'number')}" if project.ask is Ask.SHARE_VALUE else equity
    )


def _worth(sheet: Sheet, ledger: Ledger, rate: LiveRate, npv: str) -> str:
    """The figures of engineering economy. Costs are positive where they are all there is, or what was asked for."""
    project = ledger.project
    ways = directions(project.flows)
    as_cost = ways == {False} or (
        project.ask in (Ask.PRESENT_COST, Ask.ANNUAL_COST, Ask.CAPITALIZED_COST) and False in ways
    )
    sign = "-" * as_cost
    if project.ask in (Ask.PRESENT_VALUE, Ask.PRESENT_COST):
        return sign + npv
    if rate.basis.quote is Quote.SIMPLE:
        raise NoModel
    lasting = [flow for flow in ledger.beyond if flow.length is None]
    cycle = [flow for flow in project.flows if not cashflows.is_endless([flow])]
    years = life_of(cycle).years
    if project.ask is Ask.CAPITALIZED_COST:
        wears_out = not lasting or as_cost in directions(cycle) or marks_a_life(cycle)
        if not years or ledger.growth or not wears_out:
            return sign + npv
    elif lasting or ledger.growth:
        return f"{sign}{npv}*{rate.periodic(1)}"
    life = sheet.given("Life (years)", years, "number")
    if project.ask is Ask.FUTURE_VALUE:
        return f"{sign}{npv}*{rate.growth(Time(life))}"
    for_ever = sheet.working("Worth of the lasting flows", flows.net_value(list(lasting), Curve([rate])), "money")
    annual = sheet.working(
        "Level yearly amount", f"-PMT({rate.periodic(1)},{life},{total([npv], [for_ever])})", "money"
    )
    if project.ask is not Ask.CAPITALIZED_COST:
        return sign + annual
    return sign + group(total([f"{annual}/{rate.periodic(1)}", for_ever]))


def _irr(sheet: Sheet, ledger: Ledger, root: Decimal, roots: list[Decimal]) -> str:
    per_year, guess = ledger.per_year, literal(round(root / ledger.per_year, 4) or Decimal("0.0001"))
    if len(roots) == 1 and _EASY_RATES[0] < root < _EASY_RATES[1] and not ledger.beyond and not ledger.growth:
        if ledger.is_dated and ledger.opens_with_a_flow and root > 0:
            return f"XIRR([Cash flow all],[Date all],{guess})"
        if ledger.is_regular and ledger.rows <= _MOST_FOR_IRR:
            return product(f"IRR([Cash flow all],{guess})", str(per_year))

    def gap(figure: str) -> str:
        rate = LiveRate(figure, Basis(Quote.NOMINAL, per_year), inline)
        return ledger.worth(f"SUMPRODUCT([Cash flow all]*{rate.discount(ledger.time(' all'))})", rate)

    low, high = rate_range(root, Basis(Quote.NOMINAL, per_year), cashflows.last_time(ledger.project.flows).years, roots)
    return sheet.search(gap, low, high, "rate")


def _mirr(sheet: Sheet, ledger: Ledger, finance: LiveRate) -> str:
    project, per_year = ledger.project, ledger.per_year
    both = project.rate and project.reinvestment
    reinvestment = (
        given_rate(sheet, "Reinvestment rate", project.reinvestment) if both and project.reinvestment else finance
    )
    if ledger.growth or Quote.SIMPLE in (finance.basis.quote, reinvestment.basis.quote):
        raise NoModel
    if ledger.is_regular:
        rates = f"{finance.periodic(per_year)},{reinvestment.periodic(per_year)}"
        return product(f"MIRR([Cash flow all],{rates})", str(per_year))
    spent = '-SUMIF([Present value all],"<0")/[Discount factor first]'
    carried = reinvestment.discount(ledger.time(" all").minus(ledger.time(" last")))
    earned = f"SUMPRODUCT(([Cash flow all]>0)*[Cash flow all]*{carried})"
    spent = sheet.working("Outflows, valued at the start", spent, "money")
    earned = sheet.working("Inflows, valued at the end", earned, "money")
    periods = ledger.time(" last").minus(ledger.time(" first")).periods(per_year)
    return product(f"({earned}/{spent})^(1/({periods}))-1", str(per_year))


def _payback(sheet: Sheet, ledger: Ledger, heading: str) -> str:
    if ledger.growth:
        raise NoModel
    now, before, flow = ledger.time(), ledger.time(" above"), f"[{heading}]"
    # A period's flow is taken to come in evenly; a dated one comes on its day.
    early = "0" if ledger.is_dated else f"MIN(1,{now.minus(before).formula})*[Running total]/{flow}"
    years = now.minus(Time(early, now.per_year)).years
    crossing = f'IF(AND([Running total above]<-1E-9,[Running total]>=-1E-9),{years},"")'
    sheet.columns += [
        Column("Running total", "money", [flow, *[f"[Running total above]+{flow}"] * (ledger.rows - 1)]),
        Column("Paid back after", "years", ['""', *[crossing] * (ledger.rows - 1)]),
    ]
    return "IF(COUNT([Paid back after all]),MIN([Paid back after all]),NA())"
