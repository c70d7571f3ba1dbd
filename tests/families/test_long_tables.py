"""Tables, workbooks and charts at the edge of what they can hold."""

import time
from datetime import date, timedelta
from decimal import Decimal as D
from io import BytesIO

import pytest
from openpyxl import load_workbook
from talking import accumulated

from pvchat.core.asks import Ask
from pvchat.core.context import Answered, Context
from pvchat.core.figures import Style
from pvchat.core.flows import Series, Stretch, Sum
from pvchat.core.problems import Unsolvable
from pvchat.core.quantities import Basis, Rate, Term
from pvchat.core.question import Question
from pvchat.families.combined.request import Several
from pvchat.families.loan.request import Loan
from pvchat.families.plan import balances
from pvchat.families.plan.request import Plan
from pvchat.families.project.request import DatedFlows
from pvchat.families.registry import solve
from pvchat.files.workbooks.drawing import draw
from pvchat.files.workbooks.layout import workbook_bytes
from pvchat.formulas.request import Formula
from pvchat.teaching.explore import views

DAILY = Rate(D("0.01"), Basis(per_year=365))


def after(request):
    return Context(Answered(Question(request), solve(request)))


def test_a_workbook_keeps_the_limit_on_rows():
    loan = Loan(Ask.PAYMENT, D(10**7), DAILY, Term(D(274)), per_year=365)
    with pytest.raises(Unsolvable, match="limit of 100,000"):
        draw(loan, solve(loan), Style())


def test_a_long_schedule_is_quick():
    term = Term(D(270))
    context = after(Plan(Ask.FUTURE_VALUE, D(0), None, term, (Stretch(DAILY),), (Series(D(1), 365, term),)))
    started = time.process_time()
    (table,) = views.schedule("by payment", context).tables
    assert time.process_time() - started < 3
    assert float(table.rows[90_000][-1]) == pytest.approx(accumulated(0.01 / 365, 90_000))


@pytest.mark.parametrize("due", [False, True])
@pytest.mark.parametrize("rise", [{}, {"growth": D("0.001")}, {"growth": D("0.03"), "steps_yearly": True}])
def test_rows_worked_one_from_another_match_the_formulas(monkeypatch, due, rise):
    flows = (
        Series(D(200), 12, Term(D(10)), due=due, **rise),
        Sum(D(900), Term(D(4)), outgoing=True),
        Series(D(150), 12, Term(D(8)), outgoing=True, start=Term(D(12)), due=due),
    )
    rates = (Stretch(Rate(D("0.04")), Term(D(3))), Stretch(Rate(D("0.06"), Basis(per_year=12))))
    context = after(Plan(Ask.FUTURE_VALUE, D(1000), None, Term(D(20)), rates, flows))
    quick = views.schedule("by payment", context).tables[0].rows
    monkeypatch.setattr(balances, "_SHORT_TABLE", 1000)
    slow = views.schedule("by payment", context).tables[0].rows
    assert [float(cell) for row in quick for cell in row] == pytest.approx(
        [float(cell) for row in slow for cell in row]
    )


def test_limit_on_scenarios():
    def scenarios(count):
        rates = (Rate(D(n) / 100) for n in range(1, count + 1))
        return Several(tuple(Plan(Ask.FUTURE_VALUE, D(100), None, Term(D(2)), (Stretch(rate),)) for rate in rates))

    assert len(solve(scenarios(12)).answers) == 12
    with pytest.raises(Unsolvable, match="limit of 12"):
        solve(scenarios(13))


def test_the_chart_has_the_irr_when_another_is_nearly_a_total_loss():
    days = (date(2021, 1, 1) + timedelta(day) for day in (0, 364, 365))
    context = after(DatedFlows(Ask.IRR, tuple(zip(days, (D(-1000), D(1900), D(-700)), strict=True))))
    assert context.last.solution.answers[-1].display in views.chart("", context).message


def test_newer_functions_get_their_prefix_in_a_file():
    formula = Formula("=RRI(8,100,150)")
    book = load_workbook(BytesIO(workbook_bytes(draw(formula, solve(formula), Style()), "", (), Style())))
    cells = [str(cell) for row in book.active.values for cell in row]
    assert any(cell.startswith("=_xlfn.RRI(") for cell in cells)
